/* Arithmetic on eight floats at once. The functions are good to about one part in ten million. */
#pragma once

#include "csp-vector.h"

#include <math.h>

#define CSP_LANE_NUMBERS ((CspMask){ 0, 1, 2, 3, 4, 5, 6, 7 })

CSP_INLINE CspFloats
lanes_of (gfloat value)
{
  return (CspFloats){ value, value, value, value, value, value, value, value };
}

CSP_INLINE CspFloats
lanes_from_integers (CspMask integers)
{
  return __builtin_convertvector(integers, CspFloats);
}

/* Rounds towards zero. */
CSP_INLINE CspMask
lanes_to_integers (CspFloats values)
{
  return __builtin_convertvector(values, CspMask);
}

CSP_INLINE CspFloats
lanes_choose (CspMask mask, CspFloats where_set, CspFloats elsewhere)
{
  return (CspFloats) ((mask & (CspMask) where_set) | (~mask & (CspMask) elsewhere));
}

CSP_INLINE gboolean
lanes_any (CspMask mask)
{
  typedef gint64 Pairs __attribute__ ((vector_size (32)));
  Pairs pairs = (Pairs) mask;

  pairs |= __builtin_shufflevector (pairs, pairs, 2, 3, 0, 1);
  return (pairs[0] | pairs[1]) != 0;
}

/* These two give @b where @a is NAN. Each loop compiles to one instruction. */
CSP_INLINE CspFloats
lanes_max (CspFloats a, CspFloats b)
{
  CspFloats result;

  for (guint lane = 0; lane < CSP_LANES; lane++)
    result[lane] = a[lane] > b[lane] ? a[lane] : b[lane];
  return result;
}

CSP_INLINE CspFloats
lanes_min (CspFloats a, CspFloats b)
{
  CspFloats result;

  for (guint lane = 0; lane < CSP_LANES; lane++)
    result[lane] = a[lane] < b[lane] ? a[lane] : b[lane];
  return result;
}

/* NAN becomes @low. */
CSP_INLINE CspFloats
lanes_clamp (CspFloats values, gfloat low, gfloat high)
{
  return lanes_min (lanes_max (values, lanes_of (low)), lanes_of (high));
}

CSP_INLINE CspFloats
lanes_at_least (CspFloats values, gfloat low)
{
  return lanes_max (values, lanes_of (low));
}

CSP_INLINE CspFloats
lanes_nan_to_zero (CspFloats values)
{
  return csp_floats_where (values >= -INFINITY, values);
}

CSP_INLINE CspFloats
lanes_gather (const gfloat *values, CspMask at)
{
  return (CspFloats){ values[at[0]], values[at[1]], values[at[2]], values[at[3]],
                      values[at[4]], values[at[5]], values[at[6]], values[at[7]] };
}

CSP_INLINE CspFloats
lanes_sqrt (CspFloats values)
{
  CspFloats result;

  for (guint lane = 0; lane < CSP_LANES; lane++)
    result[lane] = sqrtf (values[lane]);
  return result;
}

/* For positive numbers; 0 gives -127. With the mantissa m between √½ and √2, ln m is 2 artanh ((m - 1) / (m + 1)). */
CSP_INLINE CspFloats
lanes_log2 (CspFloats values)
{
  const gint32 bits_of_root_half = 0x3f3504f3, mantissa_bits = 0x7fffff;
  CspMask above = ((CspMask) values & G_MAXINT32) - bits_of_root_half;
  CspFloats mantissa = (CspFloats) ((above & mantissa_bits) + bits_of_root_half);
  CspFloats t = (mantissa - 1) / (mantissa + 1), t2 = t * t;

  return lanes_from_integers (above >> 23) + t * (2.88539008f + t2 * (0.96179669f + t2 * (0.5770780f + t2 * 0.4213f)));
}

/* Powers beyond ±126 are taken as those. The polynomial is Taylor's, for the part within ±½. */
CSP_INLINE CspFloats
lanes_exp2 (CspFloats powers)
{
  CspFloats within = lanes_clamp (powers, -126, 126);
  CspMask biased = lanes_to_integers (within + 127.5f);
  CspFloats x = within - lanes_from_integers (biased - 127), x2 = x * x;
  CspFloats high = 0.00961813f + 0.00133336f * x + x2 * (0.00015404f + 0.00001525f * x);

  return (CspFloats) (biased << 23) * (1 + 0.69314718f * x + x2 * (0.24022651f + 0.05550411f * x + x2 * high));
}

CSP_INLINE CspFloats
lanes_log10 (CspFloats values)
{
  return lanes_log2 (values) * (gfloat) (G_LN2 / G_LN10);
}

CSP_INLINE CspFloats
lanes_exp (CspFloats powers)
{
  return lanes_exp2 (powers * (gfloat) (1 / G_LN2));
}

CSP_INLINE CspFloats
lanes_exp10 (CspFloats powers)
{
  return lanes_exp2 (powers * (gfloat) (G_LN10 / G_LN2));
}
