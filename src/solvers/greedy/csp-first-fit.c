#include "csp-first-fit.h"

/* A transmitter may overtake this share of the others, which varies the plan from call to call. */
#define ORDER_NOISE 0.2
#define NEIGHBOURS_PER_STEP 16

/* A plan of this much work is finished even when the budget is over, since a plan that breaks constraints is of no use.
 */
#define OVERTIME_STEPS 200000

static gint
compare_ranges (gconstpointer first, gconstpointer second)
{
  return ((const CspChannelWindow *) first)->lowest - ((const CspChannelWindow *) second)->lowest;
}

static guint32 *
order_transmitters (const CspGraph *graph, const GArray *lead, CspRandom *random)
{
  g_autofree gfloat *urgency = g_new (gfloat, graph->n);

  for (guint rank = 0; rank < graph->n; rank++)
    urgency[graph->heaviest[rank]] =
        (gfloat) ((random != NULL ? ORDER_NOISE * csp_random_unit (random) : 0) - (gdouble) rank / graph->n);
  for (guint i = 0; lead != NULL && i < lead->len; i++)
    urgency[g_array_index (lead, guint32, i)] += 1 + (gfloat) ORDER_NOISE;
  return csp_order_by_weight (urgency, graph->n);
}

static void
block_around (const CspCarriers *carriers, guint32 t, gint32 separation, const CspPlan *plan, GArray *blocked)
{
  for (const gint32 *taken = plan->channels + carriers->first[t]; taken < plan->channels + carriers->first[t + 1];
       taken++)
    if (*taken != 0 && separation > 0)
      g_array_append_vals (blocked, &(CspChannelWindow){ *taken - separation + 1, *taken + separation - 1 }, 1);
}

/* Lists the channels that @t must avoid, by rising start. */
static void
list_blocked (const CspGraph *graph, guint32 t, gdouble margin, const CspPlan *plan, GArray *blocked)
{
  block_around (graph->carriers, t, graph->cosite[t], plan, blocked);
  CSP_FOR_ARCS (arc, graph, t)
    {
      gint32 with_margin = margin > 0 ? (gint32) csp_scene_separation (graph->scene, arc->load * margin) : 0;

      block_around (graph->carriers, arc->to, MAX (arc->separation, with_margin), plan, blocked);
    }
  g_array_sort (blocked, compare_ranges);
}

/* They take rising channels from @from, so one pass over the blocked ranges serves them all. Returns the lowest channel
 * that a further one could take, or 0 if one did not fit. */
static gint32
place_peers (const CspCarriers *carriers, CspCarrierRange peers, const GArray *blocked, gint32 from, gint32 separation,
             CspPlan *plan)
{
  const CspChannelWindow *ranges = (gconstpointer) blocked->data;

  for (guint c = peers.first, next = 0; c < peers.end; c++)
    {
      if (plan->channels[c] != 0)
        continue;

      gint32 channel = from > 0 ? csp_carriers_next_allowed (carriers, c, from) : 0;
      for (; channel != 0 && next < blocked->len && ranges[next].lowest <= channel; next++)
        if (ranges[next].highest >= channel)
          channel = csp_carriers_next_allowed (carriers, c, ranges[next].highest + 1);
      plan->channels[c] = channel != 0 ? channel : csp_carriers_next_allowed (carriers, c, 1);
      from = channel != 0 ? channel + separation : 0;
    }
  return from;
}

gboolean
csp_first_fit (const CspGraph *graph, CspFirstFit fit, CspPlan *plan, CspBudget *budget)
{
  const CspCarriers *carriers = graph->carriers;
  g_autofree guint32 *order = order_transmitters (graph, fit.lead, fit.random);
  g_autoptr (GArray) blocked = g_array_new (FALSE, FALSE, sizeof (CspChannelWindow));
  gboolean fits = TRUE, hurried = FALSE;
  guint64 before = budget->steps;

  for (guint c = 0; c < plan->n; c++)
    if (!csp_carriers_allow (carriers, c, plan->channels[c]))
      plan->channels[c] = carriers->locked[c];
  for (const guint32 *t = order; t < order + graph->n; t++)
    for (guint32 c = carriers->first[*t]; c < carriers->first[*t + 1]; c = csp_carriers_peers (carriers, c).end)
      {
        g_array_set_size (blocked, 0);
        if (!hurried)
          list_blocked (graph, *t, fit.margin, plan, blocked);

        gint32 above = place_peers (carriers, csp_carriers_peers (carriers, c), blocked, MAX (fit.from, 1),
                                    MAX (graph->cosite[*t], fit.stride), plan);
        fits &= above > 0 && !hurried;
        fit.from = fit.stride > 0 ? MAX (above, fit.from) : fit.from;
        hurried = !csp_budget_spend (budget, 1 + blocked->len / NEIGHBOURS_PER_STEP)
                  && budget->steps - before > OVERTIME_STEPS;
      }
  return fits;
}
