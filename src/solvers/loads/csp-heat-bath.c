#include "csp-heat-bath.h"

#include "csp-pricing.h"

/* A channel that costs this many temperatures more than the best is never drawn. */
#define HOPELESS 12
#define MENDING_ROUNDS 1000

/* Returns 0 if every channel is forbidden. */
static gint32
draw_channel (CspLoads *loads, gfloat temperature, CspRandom *random)
{
  CspChannelWindow window = loads->current->window;
  gint32 drawn = csp_assignment_cheapest (loads->current, loads->costs, random);
  gfloat *costs = loads->costs, least = costs[drawn], total = 0;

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
csp_heat_bath_draw (CspLoads *loads, guint32 carrier, gfloat temperature, CspRun *run)
{
  const CspAssignment *current = loads->current;

  if (!csp_budget_spend (&run->budget, 1) || csp_carriers_is_foreign (current->carriers, carrier))
    return;
  csp_budget_spend (&run->budget, csp_price_channels (loads, carrier));
  if (loads->pair_cost > 0)
    csp_assignment_add_pair_costs (current, carrier, loads->pair_cost, loads->costs);

  gint32 channel = draw_channel (loads, temperature, &run->random);
  if (channel != 0)
    csp_loads_move (loads, carrier, channel);

  g_autoptr (GArray) packed =
      channel == 0 ? csp_pack_mast (current->scene, current->carriers->owner[carrier], current->window) : NULL;
  for (guint i = 0; packed != NULL && i < packed->len; i++)
    csp_loads_move (loads, g_array_index (packed, CspPlacement, i).carrier,
                    g_array_index (packed, CspPlacement, i).channel);
}

gboolean
csp_heat_bath_mend_pairs (CspLoads *loads, CspRun *run)
{
  gboolean any = FALSE;

  for (guint32 c = 0; loads->current->scene->pair_rules != NULL && c < loads->current->plan->n; c++)
    if (!run->budget.over && csp_assignment_is_misplaced (loads->current, c))
      {
        CspPlacement aside = csp_assignment_draw_move_near (loads->current, c, loads->costs, &run->random);

        if (aside.channel != 0)
          csp_loads_move (loads, aside.carrier, aside.channel);
        csp_heat_bath_draw (loads, c, 0, run);
        any = TRUE;
      }
  return any;
}

void
csp_heat_bath_set_window (CspLoads *loads, CspChannelWindow window, CspRun *run)
{
  loads->current->window = window;
  csp_loads_recount (loads);
  for (guint32 c = 0; c < loads->current->plan->n && !run->budget.over; c++)
    if (csp_assignment_is_misplaced (loads->current, c))
      csp_heat_bath_draw (loads, c, 0, run);
  for (guint round = 0; round < MENDING_ROUNDS && csp_heat_bath_mend_pairs (loads, run); round++)
    continue;
}
