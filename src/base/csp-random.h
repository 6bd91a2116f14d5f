/* A small seeded generator (SplitMix64; Steele, Lea and Flood, 2014). Each search owns one, which keeps runs
 * repeatable, and it is inlined, which GRand cannot be. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  guint64 state;
} CspRandom;

static inline guint64
csp_random_next (CspRandom *random)
{
  guint64 z = (random->state += 0x9e3779b97f4a7c15U);

  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31);
}

/* Different @streams of one @seed are unrelated. */
static inline CspRandom
csp_random_new (guint64 seed, guint64 stream)
{
  CspRandom random = { seed };

  random.state = csp_random_next (&random) + stream;
  random.state = csp_random_next (&random);
  return random;
}

/* From 0 to @n - 1. */
static inline guint32
csp_random_below (CspRandom *random, guint32 n)
{
  return (guint32) (((csp_random_next (random) >> 32) * n) >> 32);
}

/* From 0 up to, but not including, 1. */
static inline gdouble
csp_random_unit (CspRandom *random)
{
  return (gdouble) (csp_random_next (random) >> 11) * 0x1p-53;
}

/* From @low to @high, with every doubling equally likely. */
static inline gdouble
csp_random_between_by_ratio (CspRandom *random, gdouble low, gdouble high)
{
  return low * pow (high / low, csp_random_unit (random));
}
