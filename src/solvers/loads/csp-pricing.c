#include "csp-pricing.h"

#define TERMS_PER_STEP 1500
#define TERMS_PER_VICTIM 4
#define SIFTED_AT_ONCE 256
/* What a link adds to a point that is uncovered anyway is priced only down to this load. */
#define LEAST_PRICED 0.02F

CSP_INLINE void
price_victims (CspLoads *loads, const CspBlockLink *links, guint n_links, gint32 present, CspLoss loss, gboolean sifts)
{
  const gfloat *leakage = loads->current->leakage, harmless = 1 - 0.5F / loss.steepness;
  const CspBlockState *states = csp_loads_state (loads, 0);
  gint32 reach = csp_assignment_reach (loads->current);
  const CspBlockLink *felt[SIFTED_AT_ONCE];
  CspFloats *rises = loads->rises;
  guint n_felt = sifts ? 0 : n_links;

  /* Near full coverage, most blocks would lose nothing on any channel. Sifting them out takes no branch. */
  for (const CspBlockLink *link = links; sifts && link < links + n_links; link++)
    {
      felt[n_felt] = link;
      n_felt += lanes_any (states[link->index].loads + link->loads > harmless);
    }
  for (guint i = 0; i < n_felt; i++)
    {
      const CspBlockLink *link = sifts ? felt[i] : &links[i];
      const CspBlockState *state = &states[link->index];
      gint32 theirs = state->channel, depth = MIN ((gint32) link->depth, reach + 1);
      CspFloats heard = link->loads, without = state->loads - heard * leakage[abs (theirs - present)];
      CspFloats weights = state->weights, anyway = csp_loss_at (loss, without);
      CspFloats room = lanes_choose (without < 1, harmless - without, lanes_of (LEAST_PRICED));

      csp_prefetch_links (link);
      rises[theirs] += weights * (csp_loss_at (loss, without + heard) - anyway);
      for (gint32 offset = 1; offset < depth && (!sifts || lanes_any (heard * leakage[offset] > room)); offset++)
        {
          CspFloats rise = weights * (csp_loss_at (loss, without + heard * leakage[offset]) - anyway);

          rises[theirs - offset] += rise;
          rises[theirs + offset] += rise;
        }
    }
}

/* Sums the interferers by channel, and spreads each sum by the leakage. Returns the number of terms. */
CSP_INLINE guint
price_own_block (CspLoads *loads, guint32 index, CspLoss loss)
{
  const CspBlock *block = csp_block_at (loads->blocks, index);
  const CspBlockState *state = csp_loads_state (loads, index);
  const gfloat *leakage = loads->current->leakage;
  CspChannelWindow window = loads->current->window;
  gint32 reach = MIN (csp_assignment_reach (loads->current), (gint32) block->depth - 1);
  CspFloats background = csp_loads_background (loads, index), weights = state->weights, *rises = loads->rises;
  const CspFloats *sums = csp_loads_by_channel (loads, index);

  for (gint32 channel = window.lowest; channel <= window.highest; channel++)
    rises[channel] += weights * csp_loss_at (loss, background + csp_spread_sums (leakage, sums, channel, reach));
  return block->links->len + (csp_window_span (window) + 1) * (reach + 1);
}

CSP_INLINE guint
price (CspLoads *loads, guint32 carrier, CspLoss loss, gboolean sifts)
{
  const GArray *victims = loads->blocks->victims[carrier];
  CspChannelWindow window = loads->current->window;
  gsize n_terms = (gsize) TERMS_PER_VICTIM * victims->len + csp_window_span (window);

  for (gint32 channel = window.lowest; channel <= window.highest; channel++)
    loads->rises[channel] = (CspFloats){ 0 };
  for (guint i = 0; i < victims->len; i += SIFTED_AT_ONCE)
    price_victims (loads, &g_array_index (victims, CspBlockLink, i), MIN (victims->len - i, SIFTED_AT_ONCE),
                   loads->current->plan->channels[carrier], loss, sifts);
  CSP_FOR_BLOCKS (b, loads->blocks, carrier)
    n_terms += price_own_block (loads, b, loss);
  for (gint32 channel = window.lowest; channel <= window.highest; channel++)
    loads->costs[channel] = csp_floats_sum (loads->rises[channel]);
  csp_assignment_restrict (loads->current, carrier, loads->change_cost, loads->costs);
  return n_terms / TERMS_PER_STEP;
}

/* Each of the calls is compiled on its own. */
CSP_VECTORISED guint
csp_price_channels (CspLoads *loads, guint32 carrier)
{
  if (loads->loss.near_slope > 0)
    return price (loads, carrier, loads->loss, TRUE);
  return price (loads, carrier, csp_loss_ramp (loads->loss), FALSE);
}
