#include "csp-cost.h"

#define LINKS_PER_STEP 500

CSP_INLINE CspFloats
cost_at (const CspBlockState *state, CspFloats loads, gdouble exponent)
{
  CspFloats deficit = 1 - 1 / lanes_at_least (loads, 1);

  if (exponent == 2)
    return state->weights * deficit * deficit;
  return state->weights * csp_floats_where (deficit > 0, lanes_exp2 ((gfloat) exponent * lanes_log2 (deficit)));
}

gdouble
csp_cost (const CspLoads *loads, gdouble exponent)
{
  gdouble cost = 0;

  for (guint32 b = 0; b < loads->states->len; b++)
    cost += csp_floats_sum (cost_at (csp_loads_state (loads, b), csp_loads_state (loads, b)->loads, exponent));
  return cost;
}

CSP_VECTORISED gdouble
csp_cost_of_move (const CspLoads *loads, gdouble exponent, CspPlacement move, gdouble enough, CspBudget *budget)
{
  const gfloat *leakage = loads->current->leakage;
  gint32 old = loads->current->plan->channels[move.carrier];
  CspFloats before = { 0 }, after = { 0 };

  CSP_FOR_BLOCKS (b, loads->blocks, move.carrier)
    {
      const CspBlockState *state = csp_loads_state (loads, b);

      before += cost_at (state, state->loads, exponent);
      after += cost_at (state, csp_loads_sum (loads, b, move.channel), exponent);
      if (csp_floats_sum (after) > enough)
        return INFINITY;
    }
  CSP_FOR_LINKS (link, loads->blocks->victims[move.carrier])
    {
      const CspBlockState *state = csp_loads_state (loads, link->index);
      CspFloats moved =
          state->loads
          + link->loads * (leakage[abs (state->channel - move.channel)] - leakage[abs (state->channel - old)]);

      if (lanes_any (lanes_max (moved, state->loads) > 1))
        after += cost_at (state, moved, exponent) - cost_at (state, state->loads, exponent);
    }
  csp_budget_spend (budget, loads->blocks->victims[move.carrier]->len / LINKS_PER_STEP);
  return csp_floats_sum (after - before);
}
