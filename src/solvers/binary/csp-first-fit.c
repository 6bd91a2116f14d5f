#include "csp-first-fit.h"

/* A transmitter may overtake this share of the others, which varies the plan from call to call. */
#define ORDER_NOISE 0.2
#define NEIGHBOURS_PER_STEP 16

/* A plan of this much work is finished even when the budget is over, since a plan that breaks constraints is of no use.
 */
#define OVERTIME_STEPS 200000

typedef struct
{
  gint32 lowest, highest;
} Range;

static gint
compare_ranges (gconstpointer first, gconstpointer second)
{
  return ((const Range *) first)->lowest - ((const Range *) second)->lowest;
}

static guint32 *
order_transmitters (const CspGraph *graph, const GArray *lead, CspRandom *random)
{
  g_autofree gfloat *urgency = g_new (gfloat, graph->n);

  for (guint rank = 0; rank < graph->n; rank++)
    urgency[graph->heaviest[rank]] = (gfloat) (ORDER_NOISE * csp_random_unit (random) - (gdouble) rank / graph->n);
  for (guint i = 0; lead != NULL && i < lead->len; i++)
    urgency[g_array_index (lead, guint32, i)] += 1 + (gfloat) ORDER_NOISE;
  return csp_order_by_weight (urgency, graph->n);
}

static void
block_around (const CspCarriers *carriers, CspArc arc, const CspPlan *plan, GArray *blocked)
{
  for (guint c = carriers->first[arc.to]; c < carriers->first[arc.to + 1]; c++)
    if (plan->channels[c] != 0)
      {
        Range range = { plan->channels[c] - arc.separation + 1, plan->channels[c] + arc.separation - 1 };

        g_array_append_val (blocked, range);
      }
}

/* Lists the channels that @t must avoid, by rising start. */
static void
list_blocked (const CspGraph *graph, guint32 t, const CspPlan *plan, GArray *blocked)
{
  block_around (graph->carriers, (CspArc){ t, graph->cosite[t] }, plan, blocked);
  for (gsize i = graph->first[t]; i < graph->first[t + 1]; i++)
    block_around (graph->carriers, graph->arcs[i], plan, blocked);
  g_array_sort (blocked, compare_ranges);
}

/* Its carriers take rising channels, so one pass over the blocked ranges serves them all. */
static gboolean
place_transmitter (const CspCarriers *carriers, guint32 t, const GArray *blocked, gint32 own_separation, CspPlan *plan)
{
  const Range *ranges = (gconstpointer) blocked->data;
  gboolean fits = TRUE;
  gint32 from = 1;
  guint next = 0;

  for (guint c = carriers->first[t]; c < carriers->first[t + 1]; c++)
    {
      if (plan->channels[c] != 0)
        continue;

      gint32 channel = fits ? csp_carriers_next_allowed (carriers, c, from) : 0;
      for (; channel != 0 && next < blocked->len && ranges[next].lowest <= channel; next++)
        if (ranges[next].highest >= channel)
          channel = csp_carriers_next_allowed (carriers, c, ranges[next].highest + 1);
      fits = channel != 0;
      plan->channels[c] = fits ? channel : csp_carriers_next_allowed (carriers, c, 1);
      from = channel + own_separation;
    }
  return fits;
}

gboolean
csp_first_fit (const CspGraph *graph, const GArray *lead, CspPlan *plan, CspRandom *random, CspBudget *budget)
{
  const CspCarriers *carriers = graph->carriers;
  g_autofree guint32 *order = order_transmitters (graph, lead, random);
  g_autoptr (GArray) blocked = g_array_new (FALSE, FALSE, sizeof (Range));
  gboolean fits = TRUE, hurried = FALSE;
  guint64 spent = 0;

  for (guint c = 0; c < plan->n; c++)
    if (!csp_carriers_allow (carriers, c, plan->channels[c]))
      plan->channels[c] = carriers->locked[c];
  for (guint i = 0; i < carriers->network->n; i++)
    {
      guint32 t = order[i];

      g_array_set_size (blocked, 0);
      if (!hurried)
        list_blocked (graph, t, plan, blocked);

      guint steps = 1 + blocked->len / NEIGHBOURS_PER_STEP;
      fits &= place_transmitter (carriers, t, blocked, graph->cosite[t], plan) && !hurried;
      spent += steps;
      hurried = !csp_budget_spend (budget, steps) && spent > OVERTIME_STEPS;
    }
  return fits;
}
