/* Each function moves its argument into a short interval, and sums a Taylor series there. */
#include "csp-batch-math.h"

#include "csp-vector.h"

#include <string.h>

#define LANES 4

#define MANTISSA_BITS 52
#define MANTISSA_MASK ((1ULL << MANTISSA_BITS) - 1)
#define EXPONENT_BIAS 1023
#define SIGN_BIT (1ULL << 63)

/* Adding this rounds to a whole number, which then stands in the low bits. */
#define ROUNDER 0x1.8p52

typedef gdouble Doubles __attribute__ ((vector_size (LANES * sizeof (gdouble))));
typedef guint64 Bits __attribute__ ((vector_size (LANES * sizeof (gdouble))));

CSP_INLINE Doubles
all (gdouble value)
{
  return (Doubles){ value, value, value, value };
}

/* The first @n of @values, and ones after them. */
CSP_INLINE Doubles
load (const gdouble *values, gsize n)
{
  Doubles vector;

  if (n < LANES)
    return (Doubles){ values[0], n > 1 ? values[1] : 1, n > 2 ? values[2] : 1, 1 };
  memcpy (&vector, values, sizeof vector);
  return vector;
}

CSP_INLINE void
store (gdouble *values, gsize n, Doubles vector)
{
  if (n >= LANES)
    memcpy (values, &vector, sizeof vector);
  else
    for (gsize i = 0; i < n; i++)
      values[i] = vector[i];
}

CSP_INLINE Doubles
choose (Bits mask, Doubles where_set, Doubles elsewhere)
{
  return (Doubles) ((mask & (Bits) where_set) | (~mask & (Bits) elsewhere));
}

/* 1 + x/3 + x²/5 + …, which is atanh (z) / z at x = z², and atan (z) / z at x = -z². */
CSP_INLINE Doubles
odd_series (Doubles x, gint n_terms)
{
  Doubles sum = all (0);

#pragma GCC unroll 16
  for (gint k = n_terms - 1; k >= 0; k--)
    sum = sum * x + 1.0 / (2 * k + 1);
  return sum;
}

/* With x = 2^e m and m near 1, ln x = e ln 2 + 2 atanh ((m - 1) / (m + 1)). */
CSP_VECTORISED void
csp_batch_log (gdouble *values, gsize n)
{
  for (gsize i = 0; i < n; i += LANES)
    {
      Bits least = (Bits) all (G_SQRT2 / 2);
      Bits shifted = (Bits) load (values + i, n - i) + ((Bits) all (1) - least);
      Doubles exponent = (Doubles) ((shifted >> MANTISSA_BITS) + (Bits) all (ROUNDER)) - (ROUNDER + EXPONENT_BIAS);
      Doubles mantissa = (Doubles) ((shifted & MANTISSA_MASK) + least);
      Doubles z = (mantissa - 1) / (mantissa + 1);

      store (values + i, n - i, exponent * G_LN2 + 2 * z * odd_series (z * z, 9));
    }
}

/* With x = k ln 2 + r, exp x = 2^k exp r. */
CSP_VECTORISED void
csp_batch_exp (gdouble *values, gsize n)
{
  static const gdouble inverse_factorials[] = {
    1,         1,          1.0 / 2,     1.0 / 6,      1.0 / 24,      1.0 / 120,
    1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800
  };

  for (gsize i = 0; i < n; i += LANES)
    {
      Doubles x = load (values + i, n - i), rounded = x * (1 / G_LN2) + ROUNDER;
      Doubles rest = x - (rounded - ROUNDER) * G_LN2, sum = all (0);

#pragma GCC unroll 16
      for (gint k = G_N_ELEMENTS (inverse_factorials) - 1; k >= 0; k--)
        sum = sum * rest + inverse_factorials[k];
      store (values + i, n - i, (Doubles) ((Bits) sum + ((Bits) rounded << MANTISSA_BITS)));
    }
}

/* The angle is mirrored into the first eighth of a turn, and taken from whichever end of that is nearer. */
CSP_VECTORISED void
csp_batch_atan2_deg (gdouble *values, const gdouble *xs, gsize n)
{
  const gdouble tan_of_sixteenth_turn = G_SQRT2 - 1;

  for (gsize i = 0; i < n; i += LANES)
    {
      Doubles y = load (values + i, n - i), x = load (xs + i, n - i);
      Doubles rise = (Doubles) ((Bits) y & ~SIGN_BIT), run = (Doubles) ((Bits) x & ~SIGN_BIT);
      Bits steep = (Bits) (rise > run);
      Doubles small = choose (steep, run, rise), large = choose (steep, rise, run) + G_MINDOUBLE;
      Bits near_diagonal = (Bits) (small > large * tan_of_sixteenth_turn);
      Doubles z = choose (near_diagonal, small - large, small) / choose (near_diagonal, small + large, large);
      Doubles angle = z * odd_series (-z * z, 16) * (180 / G_PI) + choose (near_diagonal, all (45), all (0));

      angle = choose (steep, 90 - angle, angle);
      angle = choose ((Bits) (x < 0), 180 - angle, angle);
      store (values + i, n - i, choose ((Bits) (y < 0), -angle, angle));
    }
}
