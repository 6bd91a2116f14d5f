/* What a row of weight 1 costs at a given load.
 *
 * An uncovered row costs 1, and more for its excess load: steeply at first, so that a near miss is preferred, and then
 * gently, so that one loud neighbour does not outweigh many rows. */
#pragma once

#include "csp-vector.h"

#define CSP_NEAR_SLOPE 3.0F
#define CSP_NEAR_EXCESS 0.5F
#define CSP_FAR_SLOPE 0.1F
#define CSP_FAR_EXCESS 30.0F

CSP_INLINE gfloat
csp_penalty (gfloat load)
{
  gfloat excess = load - 1;

  return excess > 0 ? 1 + CSP_NEAR_SLOPE * MIN (excess, CSP_NEAR_EXCESS) + CSP_FAR_SLOPE * MIN (excess, CSP_FAR_EXCESS)
                    : 0;
}

CSP_INLINE CspFloats
csp_floats_at_most (CspFloats values, gfloat limit)
{
  for (guint lane = 0; lane < CSP_LANES; lane++)
    values[lane] = MIN (values[lane], limit);
  return values;
}

CSP_INLINE CspFloats
csp_penalties (CspFloats loads)
{
  CspFloats excess = loads - 1;

  return csp_floats_where (excess > 0, 1 + CSP_NEAR_SLOPE * csp_floats_at_most (excess, CSP_NEAR_EXCESS)
                                           + CSP_FAR_SLOPE * csp_floats_at_most (excess, CSP_FAR_EXCESS));
}
