#include "csp-kernel.h"

/* Partial sums move to double precision after this many sources, which keeps rounding below CSP_KERNEL_ERROR. */
#define CHUNK_SOURCES 128
/* Keeps 0 / 0 away where a point lies on two transmitters at once. */
#define TINY 1e-36F

typedef gdouble Doubles __attribute__ ((vector_size (CSP_LANES * sizeof (gdouble))));

typedef enum
{
  POWER_FOURTH,
  POWER_WHOLE,
  POWER_ANY
} PowerKind;

/* weight · ratio2^(gamma / 2) */
CSP_INLINE CspFloats
weighted_power (CspFloats ratio2, gfloat weight, gfloat gamma, PowerKind kind)
{
  CspFloats result = ratio2;

  if (kind == POWER_FOURTH)
    return weight * ratio2 * ratio2;
  if (kind == POWER_ANY)
    {
      for (guint lane = 0; lane < CSP_LANES; lane++)
        result[lane] = powf (ratio2[lane], gamma / 2);
      return weight * result;
    }
  if ((guint) gamma % 2 == 1)
    for (guint lane = 0; lane < CSP_LANES; lane++)
      result[lane] = sqrtf (ratio2[lane]);
  for (guint power = 2; power < (guint) gamma; power += 2)
    result *= ratio2;
  return weight * result;
}

CSP_INLINE CspFloats
term (const CspSources *sources, gsize s, CspFloats x, CspFloats y, CspFloats own2, gfloat gamma, PowerKind kind)
{
  CspFloats dx = x - sources->x[s], dy = y - sources->y[s];

  return weighted_power (own2 / (dx * dx + (dy * dy + TINY)), sources->weight[s], gamma, kind);
}

CSP_INLINE void
sum_with (const CspSources *sources, gfloat gamma, PowerKind kind, const gfloat *xs, const gfloat *ys, gsize n_points,
          gfloat *sums)
{
  for (gsize p = 0; p < n_points; p += CSP_LANES)
    {
      CspFloats x = csp_floats_load (xs + p), y = csp_floats_load (ys + p);
      CspFloats own2 = x * x + y * y;
      Doubles total = { 0 };

      for (gsize s = 0; s < sources->n;)
        {
          gsize end = MIN (s + CHUNK_SOURCES, sources->n);
          /* Two sums, so that one addition need not wait for the last. */
          CspFloats even = { 0 }, odd = { 0 };

          for (; s + 1 < end; s += 2)
            {
              even += term (sources, s, x, y, own2, gamma, kind);
              odd += term (sources, s + 1, x, y, own2, gamma, kind);
            }
          if (s < end)
            even += term (sources, s++, x, y, own2, gamma, kind);
          total += __builtin_convertvector(even + odd, Doubles);
        }
      csp_floats_store (sums + p, __builtin_convertvector(total, CspFloats));
    }
}

CSP_VECTORISED void
csp_kernel_sum (const CspSources *sources, gdouble gamma, const gfloat *x, const gfloat *y, gsize n_points,
                gfloat *sums)
{
  if (gamma == 4)
    sum_with (sources, 4, POWER_FOURTH, x, y, n_points, sums);
  else if (gamma == floor (gamma))
    sum_with (sources, (gfloat) gamma, POWER_WHOLE, x, y, n_points, sums);
  else
    sum_with (sources, (gfloat) gamma, POWER_ANY, x, y, n_points, sums);
}
