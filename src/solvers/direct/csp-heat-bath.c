#include "csp-heat-bath-private.h"

#define LINKS_PER_STEP 500
#define TERMS_PER_LINK 8
/* A channel that costs this many temperatures more than the best is never drawn. */
#define HOPELESS 12
/* Named pairs can leave a carrier no free channel, until one of its partners has moved. */
#define MENDING_ROUNDS 1000

CspHeatBath *
csp_heat_bath_new (const CspPointBlocks *blocks, CspAssignment *current)
{
  CspHeatBath *bath = g_new (CspHeatBath, 1);

  *bath = (CspHeatBath){
    .blocks = blocks,
    .current = current,
    .states = g_aligned_alloc0 (blocks->n_blocks + 1, sizeof (CspBlockState), CSP_CACHE_LINE),
    .block_channels = g_new (gint32, blocks->n_blocks),
    .lost = csp_channel_array_new (sizeof (CspFloats)),
    .sums = csp_channel_array_new (sizeof (CspFloats)),
    .costs = csp_channel_array_new (sizeof (gfloat)),
  };
  for (guint b = 0; b < blocks->n_blocks; b++)
    bath->states[b].weights = blocks->blocks[b].weights;
  csp_heat_bath_recount (bath);
  return bath;
}

void
csp_heat_bath_free (CspHeatBath *bath)
{
  g_aligned_free (bath->states);
  g_free (bath->block_channels);
  csp_channel_array_free (bath->lost, sizeof (CspFloats));
  csp_channel_array_free (bath->sums, sizeof (CspFloats));
  csp_channel_array_free (bath->costs, sizeof (gfloat));
  g_free (bath);
}

gdouble
csp_heat_bath_uncovered (const CspHeatBath *bath)
{
  return bath->uncovered;
}

/* Returns the change in the uncovered weight, lane by lane. */
CSP_INLINE CspFloats
set_loads (CspRamp ramp, CspBlockState *state, CspFloats loads)
{
  CspFloats change = state->weights * (csp_ramp_loss (ramp, loads) - csp_ramp_loss (ramp, state->loads));

  state->loads = loads;
  return change;
}

CSP_INLINE CspFloats
recount_block (CspHeatBath *bath, guint32 b)
{
  const CspBlock *block = &bath->blocks->blocks[b];
  const gint32 *channels = bath->current->plan->channels;
  const gfloat *leakage = bath->current->leakage;
  gint32 own = bath->block_channels[b] = channels[block->carrier];
  CspFloats loads = block->tails * bath->mean_leakage;

  for (const CspBlockLink *link = bath->blocks->heard + block->first_link; link < bath->blocks->heard + block->end_link;
       link++)
    loads += link->loads * leakage[abs (channels[link->index] - own)];
  return set_loads (bath->blocks->ramp, &bath->states[b], loads);
}

CSP_VECTORISED void
csp_heat_bath_recount (CspHeatBath *bath)
{
  bath->mean_leakage = csp_assignment_mean_leakage (bath->current);
  bath->uncovered = 0;
  for (guint32 b = 0; b < bath->blocks->n_blocks; b++)
    {
      bath->states[b].loads = (CspFloats){ 0 };
      bath->uncovered += csp_floats_sum (recount_block (bath, b));
    }
}

void
csp_heat_bath_set_emphasis (CspHeatBath *bath, const gfloat *emphasis)
{
  bath->uncovered = 0;
  for (guint32 b = 0; b < bath->blocks->n_blocks; b++)
    {
      const CspBlock *block = &bath->blocks->blocks[b];
      CspBlockState *state = &bath->states[b];

      state->weights = block->weights * emphasis[bath->current->carriers->owner[block->carrier]];
      bath->uncovered += csp_floats_sum (state->weights * csp_ramp_loss (bath->blocks->ramp, state->loads));
    }
}

void
csp_heat_bath_list_losses (const CspHeatBath *bath, gfloat *lost)
{
  const CspCarriers *carriers = bath->current->carriers;

  memset (lost, 0, carriers->network->n * sizeof (gfloat));
  for (guint32 b = 0; b < bath->blocks->n_blocks; b++)
    lost[carriers->owner[bath->blocks->blocks[b].carrier]] +=
        csp_floats_sum (bath->blocks->blocks[b].weights * csp_ramp_loss (bath->blocks->ramp, bath->states[b].loads));
}

CSP_VECTORISED void
csp_heat_bath_move (CspHeatBath *bath, guint32 carrier, gint32 channel)
{
  const CspPointBlocks *blocks = bath->blocks;
  const gfloat *leakage = bath->current->leakage;
  const CspBlockLink *end = blocks->victims + blocks->first_victim[carrier + 1];
  gint32 old = bath->current->plan->channels[carrier];
  CspRamp ramp = blocks->ramp;
  CspFloats change = { 0 };

  csp_assignment_set (bath->current, carrier, channel);
  for (const CspBlockLink *link = blocks->victims + blocks->first_victim[carrier]; link < end; link++)
    {
      CspBlockState *state = &bath->states[link->index];
      gint32 theirs = bath->block_channels[link->index];

      change += set_loads (
          ramp, state, state->loads + link->loads * (leakage[abs (theirs - channel)] - leakage[abs (theirs - old)]));
    }
  for (guint32 b = blocks->first_block[carrier]; b < blocks->first_block[carrier + 1]; b++)
    change += recount_block (bath, b);
  bath->uncovered += csp_floats_sum (change);
}

CSP_INLINE void
price_victims (CspHeatBath *bath, guint32 carrier)
{
  const CspPointBlocks *blocks = bath->blocks;
  const gfloat *leakage = bath->current->leakage;
  const CspBlockLink *end = blocks->victims + blocks->first_victim[carrier + 1];
  const CspBlockState *states = bath->states;
  const gint32 *block_channels = bath->block_channels;
  gint32 present = bath->current->plan->channels[carrier], reach = csp_assignment_reach (bath->current);
  CspFloats *lost = bath->lost;
  CspRamp ramp = blocks->ramp;

  for (const CspBlockLink *link = blocks->victims + blocks->first_victim[carrier]; link < end; link++)
    {
      gint32 theirs = block_channels[link->index], depth = MIN ((gint32) link->depth, reach + 1);
      /* These two are on the ramp's scale. */
      CspFloats loads = link->loads * ramp.slope;
      CspFloats without =
          states[link->index].loads * ramp.slope + ramp.offset - loads * leakage[abs (theirs - present)];
      CspFloats weights = states[link->index].weights, anyway = weights * lanes_clamp (without, 0, 1);

      lost[theirs] += weights * lanes_clamp (without + loads, 0, 1) - anyway;
      for (gint32 offset = 1; offset < depth; offset++)
        {
          CspFloats lost_there = weights * lanes_clamp (without + loads * leakage[offset], 0, 1) - anyway;

          lost[theirs - offset] += lost_there;
          lost[theirs + offset] += lost_there;
        }
    }
}

/* Sums the interferers by channel, and spreads each sum by the leakage. */
CSP_INLINE void
price_own_block (CspHeatBath *bath, guint32 b)
{
  const gfloat *leakage = bath->current->leakage;
  CspChannelWindow window = bath->current->window;
  CspRamp ramp = bath->blocks->ramp;
  gint32 reach = MIN (csp_assignment_reach (bath->current), (gint32) bath->blocks->blocks[b].depth - 1);
  CspFloats *sums = bath->sums, *lost = bath->lost, weights = bath->states[b].weights;
  CspFloats tails = bath->blocks->blocks[b].tails * bath->mean_leakage;

  csp_heat_bath_sum_by_channel (bath, b, reach);
  for (gint32 channel = window.lowest; channel <= window.highest; channel++)
    {
      CspFloats loads = tails + sums[channel];

      for (gint32 offset = 1; offset <= reach; offset++)
        loads += leakage[offset] * (sums[channel - offset] + sums[channel + offset]);
      lost[channel] += weights * csp_ramp_loss (ramp, loads);
    }
}

/* Sets the costs to the uncovered weight with @carrier on each channel, give or take a constant. */
CSP_VECTORISED static void
price (CspHeatBath *bath, guint32 carrier)
{
  const CspPointBlocks *blocks = bath->blocks;
  CspChannelWindow window = bath->current->window;

  for (gint32 channel = window.lowest; channel <= window.highest; channel++)
    bath->lost[channel] = (CspFloats){ 0 };
  price_victims (bath, carrier);
  for (guint32 b = blocks->first_block[carrier]; b < blocks->first_block[carrier + 1]; b++)
    price_own_block (bath, b);
  for (gint32 channel = window.lowest; channel <= window.highest; channel++)
    bath->costs[channel] = csp_floats_sum (bath->lost[channel]);
}

/* Returns 0 if every channel is forbidden. */
static gint32
draw_channel (CspHeatBath *bath, gfloat temperature, CspRandom *random)
{
  CspChannelWindow window = bath->current->window;
  gint32 drawn = csp_assignment_cheapest (bath->current, bath->costs, random);
  gfloat *costs = bath->costs, least = costs[drawn], total = 0;

  if (drawn == 0 || temperature == 0)
    return drawn;
  for (gint32 channel = window.lowest; channel <= window.highest; channel++)
    {
      gfloat excess = (costs[channel] - least) / temperature;

      total += excess < HOPELESS ? expf (-excess) : 0;
      costs[channel] = total;
    }
  total *= (gfloat) csp_random_unit (random);
  for (gint32 channel = window.lowest; channel <= window.highest; channel++)
    if (costs[channel] > total)
      return channel;
  return drawn;
}

void
csp_heat_bath_draw (CspHeatBath *bath, guint32 carrier, gfloat temperature, gfloat change_cost, CspRandom *random,
                    CspBudget *budget)
{
  const CspCarriers *carriers = bath->current->carriers;
  const gsize *first_victim = bath->blocks->first_victim + carrier;
  const guint32 *first_block = bath->blocks->first_block + carrier;
  guint32 t = carriers->owner[carrier];

  if (!csp_budget_spend (budget, 1
                                     + (first_victim[1] - first_victim[0]
                                        + (first_block[1] - first_block[0])
                                              * csp_assignment_spreading_work (bath->current) / TERMS_PER_LINK)
                                           / LINKS_PER_STEP)
      || csp_carriers_is_foreign (carriers, carrier))
    return;
  price (bath, carrier);
  csp_assignment_restrict (bath->current, carrier, change_cost, bath->costs);

  gint32 channel = draw_channel (bath, temperature, random);
  if (channel != 0 && channel != bath->current->plan->channels[carrier])
    csp_heat_bath_move (bath, carrier, channel);

  g_autoptr (GArray) packed = channel == 0 ? csp_pack_mast (bath->current->scene, t, bath->current->window) : NULL;
  for (guint i = 0; packed != NULL && i < packed->len; i++)
    csp_heat_bath_move (bath, g_array_index (packed, CspPlacement, i).carrier,
                        g_array_index (packed, CspPlacement, i).channel);
}

/* Returns whether any carrier was misplaced. */
static gboolean
place_misplaced (CspHeatBath *bath, gboolean makes_room, CspRandom *random, CspBudget *budget)
{
  gboolean any = FALSE;

  for (guint32 c = 0; c < bath->current->plan->n && !budget->over; c++)
    if (csp_assignment_is_misplaced (bath->current, c))
      {
        CspPlacement aside =
            makes_room ? csp_assignment_draw_move_near (bath->current, c, bath->costs, random) : (CspPlacement){ 0 };

        if (aside.channel != 0)
          csp_heat_bath_move (bath, aside.carrier, aside.channel);
        csp_heat_bath_draw (bath, c, 0, 0, random, budget);
        any = TRUE;
      }
  return any;
}

void
csp_heat_bath_set_window (CspHeatBath *bath, CspChannelWindow window, CspRandom *random, CspBudget *budget)
{
  guint n_rounds = bath->current->scene->pair_rules != NULL ? MENDING_ROUNDS : 1;

  bath->current->window = window;
  csp_heat_bath_recount (bath);
  for (guint round = 0; round < n_rounds && place_misplaced (bath, round > 0, random, budget); round++)
    continue;
}
