/* The one engine of incremental loads: it keeps the loads of some points up to date as channels change.
 * All searches on summed interference use it. It belongs to one thread.
 *
 * Sums are in single precision and gather rounding, so a search recounts now and then. */
#pragma once

#include "csp-assignment.h"
#include "csp-point-blocks.h"

/* What a point of weight 1 loses at a given load. From 0 to 1 the loss follows a ramp around a load of 1. A point of a
 * grid is covered or not, so its ramp is a step. A point of the area stands for a patch of it, and a gentle ramp keeps
 * the search from fitting its plan to the points. */
typedef struct
{
  gfloat steepness; /* of the ramp */
  CspFloats most; /* 1, unless the loss goes on rising with the load: see csp_loss_with_excess(). A vector, for speed */
  gfloat near_slope, far_slope, far_start;
} CspLoss;

#define CSP_STEP_STEEPNESS 5000

/* A step, and @cost more for each unit of load up to 1.5, so that a near miss is preferred. Beyond that it rises
 * gently, so that one loud neighbour does not outweigh many points. */
static inline CspLoss
csp_loss_with_excess (gfloat cost)
{
  return (CspLoss){ CSP_STEP_STEEPNESS, lanes_of (1 + 1.5F * cost), cost, cost / 30, 1 + cost / 2 };
}

/* The ramp alone. With constant slopes of 0, the compiler drops the terms for an excess. */
CSP_INLINE CspLoss
csp_loss_ramp (CspLoss loss)
{
  return (CspLoss){ .steepness = loss.steepness, .most = loss.most };
}

CSP_INLINE CspFloats
csp_loss_at (CspLoss loss, CspFloats loads)
{
  CspFloats excess = loads - 1, lost = lanes_min (excess * loss.steepness + 0.5F, loss.most);

  if (loss.near_slope > 0)
    lost = lanes_min (lost, lanes_min (1 + loss.near_slope * excess, loss.far_start + loss.far_slope * excess));
  return lanes_at_least (lost, 0);
}

typedef struct
{
  CspFloats loads, weights;
  gint32 channel;
  guint32 place;      /* one past its place in `violated`, or 0 */
  CspFloats reserved; /* a part of the loads that is held free for carriers without a channel */
} CspBlockState;

typedef struct
{
  CspAssignment *current;       /* borrowed */
  const CspPointBlocks *blocks; /* borrowed */
  CspLoss loss;
  GArray *states;   /* of CspBlockState, by block */
  GArray *violated; /* of guint32: the blocks with a load above 1 */
  gdouble lost;     /* the sum of weight times loss, by carrier and point. Meaningless with a cost of excess */
  gfloat *costs;    /* by channel: see csp_price_channels() */

  gboolean counts_tails; /* unlisted carriers count as spread evenly over the window. At first TRUE */
  gfloat change_cost;    /* of leaving a home channel. At first 0 */
  gfloat pair_cost;      /* of a load of 1 between neighbours, when a carrier is placed. At first 0 */

  /* private */
  gfloat tail_share;
  CspFloats *rises, *sums; /* scratch, by channel */
  CspChannelWindow tabled; /* the channels of `table`, of which the first stands for all others. Empty if too large */
  GArray *table;           /* of CspFloats: what each block hears on each channel */
} CspLoads;

CspLoads *csp_loads_new (CspAssignment *current, const CspPointBlocks *blocks, CspLoss loss);
void csp_loads_free (CspLoads *loads);

static inline CspBlockState *
csp_loads_state (const CspLoads *loads, guint32 block)
{
  return &g_array_index (loads->states, CspBlockState, block);
}

/* Sums one block afresh. It must follow any change to the block. */
void csp_loads_recount_block (CspLoads *loads, guint32 block);

/* Sums everything afresh. It must follow any change to the plan, the window or the weights from outside. */
void csp_loads_recount (CspLoads *loads);

/* The part of the loads of @block that no link causes. */
CSP_INLINE CspFloats
csp_loads_background (const CspLoads *loads, guint32 index)
{
  const CspBlock *block = csp_block_at (loads->blocks, index);

  return block->unlisted + block->tails * loads->tail_share + csp_loads_state (loads, index)->reserved;
}

/* What the loads of @block would be on @channel. */
CSP_INLINE CspFloats
csp_loads_sum (const CspLoads *loads, guint32 index, gint32 channel)
{
  const gint32 *channels = loads->current->plan->channels;
  const gfloat *leakage = loads->current->leakage;
  CspFloats sum = csp_loads_background (loads, index);

  CSP_FOR_LINKS (link, csp_block_at (loads->blocks, index)->links)
    sum += link->loads * leakage[abs (channels[link->index] - channel)];
  return sum;
}

/* What @block hears on each channel, indexed by that, for the window and within reach of it. It holds until the next
 * call. */
const CspFloats *csp_loads_by_channel (CspLoads *loads, guint32 block);

/* The loads on @channel, from such @sums. */
CSP_INLINE CspFloats
csp_spread_sums (const gfloat *leakage, const CspFloats *sums, gint32 channel, gint32 reach)
{
  CspFloats sum = sums[channel];

  for (gint32 offset = 1; offset <= reach; offset++)
    sum += leakage[offset] * (sums[channel - offset] + sums[channel + offset]);
  return sum;
}

/* Follows a reversal of the channels of @run, which has been made in the plan. */
void csp_loads_follow_reversal (CspLoads *loads, CspChannelWindow run);

/* Takes time for each block that hears @carrier, and for each link of its own blocks. */
void csp_loads_move (CspLoads *loads, guint32 carrier, gint32 channel);

/* Draws a violated block, and a violated point of it. Fills @carriers with up to @n of its interferers, drawn by their
 * loads, and returns their number. None is locked. If rounding alone had made the block violated, it returns 0. */
guint csp_loads_draw_interferers (CspLoads *loads, guint n, CspRandom *random, guint32 *block, guint32 *carriers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspLoads, csp_loads_free)
