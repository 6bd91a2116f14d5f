#include "csp-channel-fill.h"

#include <math.h>

#define PRICE_NOISE 0.2
#define PRICE_STEP 0.2    /* the most that a pass takes off, on a logarithmic scale */
#define EARLY_SHARE 0.1   /* of the span: finishing this much early takes off the most */
#define LOWEST_PRICE (-4) /* on the same scale */
#define TRANSMITTERS_PER_STEP 256
#define CARRIERS_PER_STEP 8

typedef struct
{
  gfloat unit;      /* its price for each open carrier */
  gfloat wait_cost; /* likewise, for a channel that it must wait: what it gains per channel on average */
  guint n_open;     /* carriers without a channel */
  gint32 free_from; /* no lower channel fits */
  gint32 latest;
} Progress;

static gboolean
is_near_lock (const CspCarriers *carriers, guint32 t, gint32 separation, gint32 channel)
{
  for (guint c = carriers->first[t]; c < carriers->first[t + 1] && carriers->locked[c] != 0; c++)
    if (ABS (carriers->locked[c] - channel) < separation)
      return TRUE;
  return FALSE;
}

gboolean
csp_is_barred (const CspGraph *graph, guint32 transmitter, gint32 channel)
{
  if (graph->spectrum.is_uniform)
    return FALSE;
  CSP_FOR_ARCS (arc, graph, transmitter)
    if (is_near_lock (graph->carriers, arc->to, arc->separation, channel))
      return TRUE;
  return is_near_lock (graph->carriers, transmitter, graph->cosite[transmitter], channel)
         || !csp_carriers_allow (graph->carriers, graph->carriers->first[transmitter + 1] - 1, channel);
}

/* What the neighbours of @t would lose by having to wait, if it took @channel. */
static gfloat
harm_of (const CspGraph *graph, const Progress *progress, guint32 t, gint32 channel)
{
  gfloat harm = 0;

  CSP_FOR_ARCS (arc, graph, t)
    harm += progress[arc->to].wait_cost * (gfloat) progress[arc->to].n_open
            * (gfloat) MAX (channel + arc->separation - MAX (progress[arc->to].free_from, channel + 1), 0);
  return harm;
}

/* Returns how many carriers have taken @channel. */
static guint
fill_channel (const CspGraph *graph, Progress *progress, gint32 channel, CspPlan *plan)
{
  g_autofree guint32 *ready = g_new (guint32, graph->n);
  g_autofree gfloat *urgency = g_new (gfloat, graph->n);
  guint n_ready = 0, n_placed = 0;

  for (guint32 t = 0; t < graph->n; t++)
    if (progress[t].free_from <= channel && progress[t].n_open > 0)
      {
        urgency[n_ready] = progress[t].unit * (gfloat) progress[t].n_open;
        ready[n_ready++] = t;
      }

  g_autofree guint32 *order = csp_order_by_weight (urgency, n_ready);
  for (guint i = 0; i < n_ready; i++)
    {
      guint32 t = ready[order[i]];

      if (progress[t].free_from > channel || csp_is_barred (graph, t, channel)
          || (i > 0 && harm_of (graph, progress, t, channel) > urgency[order[i]]))
        continue;
      plan->channels[graph->carriers->first[t + 1] - progress[t].n_open--] = progress[t].latest = channel;
      progress[t].free_from = channel + graph->cosite[t];
      CSP_FOR_ARCS (arc, graph, t)
        progress[arc->to].free_from = MAX (progress[arc->to].free_from, channel + arc->separation);
      n_placed++;
    }
  return n_placed;
}

CspPlan *
csp_fill_channels (const CspGraph *graph, gint32 lowest, gint32 span, gfloat *prices, CspRandom *random,
                   CspBudget *budget)
{
  g_autoptr (CspPlan) plan = csp_plan_new_from (graph->carriers->locked, graph->carriers->n);
  g_autofree Progress *progress = g_new0 (Progress, graph->n);
  gint32 channel = lowest;
  guint n_open = 0;

  for (guint c = 0; c < plan->n; c++)
    progress[graph->carriers->owner[c]].n_open += plan->channels[c] == 0;
  for (guint32 t = 0; t < graph->n; t++)
    {
      progress[t].unit =
          (gfloat) (exp (prices[t] + PRICE_NOISE * csp_random_unit (random)) / MAX (progress[t].n_open, 1));
      progress[t].wait_cost = progress[t].unit * (gfloat) progress[t].n_open / (gfloat) (span + 1);
      n_open += progress[t].n_open;
    }
  for (; n_open > 0 && channel <= graph->spectrum.widest.highest; channel++)
    {
      guint n_placed = fill_channel (graph, progress, channel, plan);

      n_open -= n_placed;
      if (!csp_budget_spend (budget, 1 + graph->n / TRANSMITTERS_PER_STEP + n_placed / CARRIERS_PER_STEP))
        return NULL;
    }

  gfloat highest = -INFINITY;
  for (guint32 t = 0; t < graph->n; t++)
    {
      gdouble early =
          progress[t].n_open > 0 ? 0 : (channel - 1 - progress[t].latest) / (EARLY_SHARE * (channel - lowest + 1));

      prices[t] -= (gfloat) (PRICE_STEP * MIN (early, 1));
      highest = MAX (highest, prices[t]);
    }
  for (guint32 t = 0; t < graph->n; t++)
    prices[t] = MAX (prices[t] - highest, LOWEST_PRICE);
  return n_open == 0 ? g_steal_pointer (&plan) : NULL;
}
