#include "csp-first-fit.h"

/* Varies the order from call to call. */
#define ORDER_NOISE 0.2
#define NEIGHBOURS_PER_STEP 16

/* A plan of this much work is finished even when the budget is over, since any other would be of no use. */
#define GRACE_STEPS 200000

typedef struct
{
  gint32 lowest, highest;
} Range;

typedef struct
{
  gdouble difficulty;
  guint32 transmitter;
} Turn;

static gint
compare_ranges (gconstpointer first, gconstpointer second)
{
  return ((const Range *) first)->lowest - ((const Range *) second)->lowest;
}

static int
compare_turns (const void *first, const void *second)
{
  const Turn *p = first, *q = second;

  return (p->difficulty < q->difficulty) - (p->difficulty > q->difficulty);
}

static Turn *
order_transmitters (const CspNeighbours *neighbours, const GArray *lead, CspRandom *random)
{
  const CspNetwork *network = neighbours->carriers->network;
  Turn *turns = g_new (Turn, network->n);
  gdouble highest = 0;

  for (guint t = 0; t < network->n; t++)
    {
      gdouble blocked = 1;

      for (gsize i = neighbours->first[t]; i < neighbours->first[t + 1]; i++)
        blocked += (gdouble) neighbours->list[i].separation * network->transmitters[neighbours->list[i].transmitter].demand;
      turns[t] = (Turn){ blocked * (1 + ORDER_NOISE * csp_random_unit (random)), t };
      highest = MAX (highest, turns[t].difficulty);
    }
  for (guint i = 0; lead != NULL && i < lead->len; i++)
    turns[g_array_index (lead, guint32, i)].difficulty += highest;
  qsort (turns, network->n, sizeof (Turn), compare_turns);
  return turns;
}

/* Lists the channels that @t must avoid, by rising start. Returns the separation of its own carriers. */
static gint32
list_blocked (const CspNeighbours *neighbours, guint32 t, const CspPlan *plan, GArray *blocked)
{
  const CspCarriers *carriers = neighbours->carriers;
  gint32 own_separation = 0;

  for (gsize i = neighbours->first[t]; i < neighbours->first[t + 1]; i++)
    {
      CspNeighbour neighbour = neighbours->list[i];

      if (neighbour.transmitter == t)
        own_separation = neighbour.separation;
      for (guint c = carriers->first[neighbour.transmitter]; c < carriers->first[neighbour.transmitter + 1]; c++)
        if (plan->channels[c] != 0)
          {
            Range range = { plan->channels[c] - neighbour.separation + 1, plan->channels[c] + neighbour.separation - 1 };

            g_array_append_val (blocked, range);
          }
    }
  g_array_sort (blocked, compare_ranges);
  return own_separation;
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
csp_first_fit (const CspNeighbours *neighbours, const GArray *lead, CspPlan *plan, CspRandom *random, CspBudget *budget)
{
  const CspCarriers *carriers = neighbours->carriers;
  g_autofree Turn *turns = order_transmitters (neighbours, lead, random);
  g_autoptr (GArray) blocked = g_array_new (FALSE, FALSE, sizeof (Range));
  gboolean fits = TRUE, hurried = FALSE;
  guint64 spent = 0;

  for (guint c = 0; c < plan->n; c++)
    if (!csp_carriers_allow (carriers, c, plan->channels[c]))
      plan->channels[c] = carriers->locked[c];
  for (guint i = 0; i < carriers->network->n; i++)
    {
      guint32 t = turns[i].transmitter;

      g_array_set_size (blocked, 0);

      gint32 own_separation = hurried ? 0 : list_blocked (neighbours, t, plan, blocked);
      guint steps = 1 + blocked->len / NEIGHBOURS_PER_STEP;
      fits &= place_transmitter (carriers, t, blocked, own_separation, plan) && !hurried;
      spent += steps;
      hurried = !csp_budget_spend (budget, steps) && spent > GRACE_STEPS;
    }
  return fits;
}
