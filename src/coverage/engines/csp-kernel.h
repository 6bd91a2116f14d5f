/* The hot loop of the base model: interference summed over points × transmitters, in single precision and eight points
 * at a time. */
#pragma once

#include "csp-vector.h"

#include <math.h>

/* No sum of the kernel is further than this share from the true one. */
#define CSP_KERNEL_ERROR 2e-5

/* Positions are relative to the transmitter that the points are tuned to, so that a national grid's large coordinates
 * lose no digits. */
typedef struct
{
  gsize n;
  guint32 *transmitter;
  gfloat *weight; /* the leakage into the wanted channel */
  gfloat *x, *y;  /* set in the base model only */
} CspSources;

/* sums[p] = Σ weight · (distance of p from the origin / distance of p from the source)^gamma.
 * No source may be nearer to a point than the origin is. The arrays of points must be padded to whole vectors. */
void csp_kernel_sum (const CspSources *sources, gdouble gamma, const gfloat *x, const gfloat *y, gsize n_points,
                     gfloat *sums);

/* Raises a ratio of squared distances to the power that makes it a ratio of signals. */
static inline gdouble
csp_power_of_squares (gdouble ratio2, gdouble gamma)
{
  return gamma == 4 ? ratio2 * ratio2 : pow (ratio2, gamma / 2);
}
