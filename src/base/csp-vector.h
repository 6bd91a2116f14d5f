/* Eight floats side by side, in the compiler's portable vector types. */
#pragma once

#include <glib.h>

#define CSP_LANES 8

/* Both may lie at any float's address. */
typedef gfloat CspFloats __attribute__ ((vector_size (32), aligned (4), may_alias));
typedef gint32 CspMask __attribute__ ((vector_size (32), aligned (4), may_alias));

/* Compiles a function twice, for AVX2 and for any processor; the loader picks. Its resolver would run before
 * ThreadSanitizer is ready, so that build has the portable one only. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && !defined(__clang__)
#define CSP_VECTORISED __attribute__ ((target_clones ("arch=x86-64-v3", "default")))
#else
#define CSP_VECTORISED
#endif

/* For the helpers of such a function, which must be compiled into each of its forms. */
#define CSP_INLINE static inline __attribute__ ((always_inline))

CSP_INLINE CspFloats
csp_floats_load (const gfloat *values)
{
  return *(const CspFloats *) values;
}

CSP_INLINE void
csp_floats_store (gfloat *values, CspFloats vector)
{
  *(CspFloats *) values = vector;
}

/* @values where @mask is set, and 0 elsewhere. */
CSP_INLINE CspFloats
csp_floats_where (CspMask mask, CspFloats values)
{
  return (CspFloats) (mask & (CspMask) values);
}

CSP_INLINE gfloat
csp_floats_sum (CspFloats v)
{
  v += __builtin_shufflevector (v, v, 4, 5, 6, 7, 0, 1, 2, 3);
  v += __builtin_shufflevector (v, v, 2, 3, 0, 1, 6, 7, 4, 5);
  return v[0] + v[1];
}

/* @n rounded up to whole vectors. */
static inline gsize
csp_lanes_round_up (gsize n)
{
  return (n + CSP_LANES - 1) / CSP_LANES * CSP_LANES;
}
