/* The inside of a heat bath, for its own files only. */
#pragma once

#include "csp-heat-bath.h"
#include "csp-lane-math.h"

typedef struct
{
  CspFloats loads, weights;
} CspBlockState;

struct _CspHeatBath
{
  const CspPointBlocks *blocks;
  CspAssignment *current;
  CspBlockState *states;
  gint32 *block_channels;
  gfloat mean_leakage;
  gdouble uncovered;
  CspFloats *lost, *sums; /* scratch, by channel */
  gfloat *costs;          /* scratch, by channel */
};

/* The share of its weight that a point loses at @loads. */
CSP_INLINE CspFloats
csp_ramp_loss (CspRamp ramp, CspFloats loads)
{
  return lanes_clamp (loads * ramp.slope + ramp.offset, 0, 1);
}

/* Fills the bath's `sums` with what block @b hears on each channel of the window, and @margin channels beyond. */
CSP_INLINE void
csp_heat_bath_sum_by_channel (CspHeatBath *bath, guint32 b, gint32 margin)
{
  const CspBlock *block = &bath->blocks->blocks[b];
  const CspBlockLink *end = bath->blocks->heard + block->end_link;
  const gint32 *channels = bath->current->plan->channels;
  CspChannelWindow window = bath->current->window;
  CspFloats *sums = bath->sums;

  for (gint32 channel = window.lowest - margin; channel <= window.highest + margin; channel++)
    sums[channel] = (CspFloats){ 0 };
  for (const CspBlockLink *link = bath->blocks->heard + block->first_link; link < end; link++)
    sums[channels[link->index]] += link->loads;
}
