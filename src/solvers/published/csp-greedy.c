#include "csp-greedy.h"

/* Until a pass has shown the span. */
#define FIRST_GUESS_OF_SPAN 10

CspGreedy *
csp_greedy_new (CspReceivers *receivers, const CspGraph *graph)
{
  const CspCarriers *carriers = receivers->carriers;
  CspGreedy *greedy = g_new (CspGreedy, 1);
  guint n = 0;

  *greedy = (CspGreedy){ .receivers = receivers,
                         .graph = graph,
                         .order = g_new (guint32, carriers->n),
                         .floor = 1,
                         .ceiling = 1,
                         .forced = g_new0 (gboolean, carriers->n),
                         .objections = g_new0 (gint32, CSP_MAX_CHANNEL + 2) };
  for (guint i = 0; i < graph->n; i++)
    for (guint c = carriers->first[graph->heaviest[i]]; c < carriers->first[graph->heaviest[i] + 1]; c++)
      {
        greedy->order[n++] = c;
        greedy->ceiling = MAX (greedy->ceiling, csp_carriers_next_allowed (carriers, c, 1));
      }
  csp_receivers_reset (receivers, FIRST_GUESS_OF_SPAN, 1);
  return greedy;
}

void
csp_greedy_free (CspGreedy *greedy)
{
  g_free (greedy->order);
  g_free (greedy->forced);
  g_free (greedy->objections);
  g_free (greedy);
}

/* Raises @weight objections to each channel that is less than @separation from @channel. */
static void
object_around (CspGreedy *greedy, gint32 channel, gint32 separation, gint32 weight)
{
  gint32 from = MAX (channel - separation + 1, 1), past = MIN (channel + separation, CSP_MAX_CHANNEL + 1);

  if (channel == 0 || separation == 0)
    return;
  greedy->objections[from] += weight;
  greedy->objections[past] -= weight;
  greedy->lowest_mark = MIN (greedy->lowest_mark, from);
  greedy->highest_mark = MAX (greedy->highest_mark, past);
}

static void
object_to_transmitter (CspGreedy *greedy, guint32 transmitter, gint32 separation, gint32 weight)
{
  const CspReceivers *receivers = greedy->receivers;

  for (guint c = receivers->carriers->first[transmitter]; c < receivers->carriers->first[transmitter + 1]; c++)
    object_around (greedy, receivers->plan->channels[c], separation, weight);
}

/* The load that a receiver can still bear gives a least separation from its channel, so it is looked at once and not
 * for each channel. */
static void
collect_objections (CspGreedy *greedy, guint carrier)
{
  /* A broken co-site or mast separation outweighs lost coverage. */
  const gint32 crowding_weight = 1 << 16;
  CspReceivers *receivers = greedy->receivers;
  const CspGraph *graph = greedy->graph;
  guint32 owner = receivers->carriers->owner[carrier];
  const GArray *victims = receivers->victims[owner];

  greedy->lowest_mark = CSP_MAX_CHANNEL;
  greedy->highest_mark = 0;
  CSP_FOR_SEPARATED (other, receivers->scene, carrier)
    object_around (greedy, receivers->plan->channels[other.carrier], other.separation, crowding_weight);
  if (greedy->screens)
    for (gsize a = graph->first[owner]; a < graph->first[owner + 1]; a++)
      object_to_transmitter (greedy, graph->arcs[a].to, graph->arcs[a].separation, 1);
  for (guint i = 0; i < victims->len; i++)
    {
      CspVictim victim = g_array_index (victims, CspVictim, i);
      gdouble spare = receivers->limit * (1 + victim.reserved) - receivers->loads[victim.receiver];

      if (victim.load > spare && spare > 0)
        object_around (greedy, receivers->plan->channels[victim.carrier],
                       (gint32) csp_scene_separation (receivers->scene, victim.load / spare), 1);
    }
  receivers->work += victims->len;
}

/* The carrier's own receivers that would be violated on @channel, counted up to @enough. Those that no channel could
 * serve are left out. */
static gint32
count_own_violations (const CspGreedy *greedy, guint carrier, gint32 channel, gint32 enough)
{
  CspReceivers *receivers = greedy->receivers;
  const GArray *tuned = receivers->tuned[carrier];
  gint32 count = 0;

  for (guint i = 0; i < tuned->len && count < enough; i++)
    {
      guint32 receiver = g_array_index (tuned, guint32, i);

      count += csp_receivers_sum (receivers, receiver, channel, receivers->limit) > receivers->limit
               && csp_receivers_background (receivers, receiver) < receivers->limit;
    }
  return count;
}

/* The lowest channel from @floor up with the fewest objections and violations, if those are fewer than @harm, which it
 * then lowers to them. Otherwise 0. */
static gint32
find_channel (const CspGreedy *greedy, guint carrier, gint32 floor, gint32 *harm)
{
  const CspCarriers *carriers = greedy->receivers->carriers;
  gint32 best = 0, objections = 0, counted = greedy->lowest_mark;

  for (gint32 channel = csp_carriers_next_allowed (carriers, carrier, floor); channel != 0;
       channel = csp_carriers_next_allowed (carriers, carrier, channel + 1))
    {
      for (; counted <= channel; counted++)
        objections += greedy->objections[counted];
      if (objections >= *harm)
        continue;

      gint32 total = objections + count_own_violations (greedy, carrier, channel, *harm - objections);
      if (total < *harm)
        {
          best = channel;
          *harm = total;
        }
      if (*harm == 0)
        break;
    }
  return best;
}

static void
place (CspGreedy *greedy, guint carrier)
{
  gint32 harm = 1;

  collect_objections (greedy, carrier);

  gint32 channel = find_channel (greedy, carrier, greedy->floor, &harm);
  if (channel == 0)
    {
      harm = G_MAXINT32;
      channel = find_channel (greedy, carrier, 1, &harm);
    }
  for (gint32 mark = greedy->lowest_mark; mark <= greedy->highest_mark; mark++)
    greedy->objections[mark] = 0;
  greedy->forced[carrier] = harm > 0;
  csp_receivers_tune (greedy->receivers, carrier, channel);
}

static gboolean
fill_either (CspGreedy *greedy, gboolean locked, CspBudget *budget)
{
  CspReceivers *receivers = greedy->receivers;

  for (guint i = 0; i < receivers->plan->n; i++)
    {
      guint carrier = greedy->order[i];

      if (receivers->plan->channels[carrier] != 0 || (receivers->carriers->locked[carrier] != 0) != locked)
        continue;
      if (!csp_receivers_spend (receivers, budget))
        return FALSE;
      place (greedy, carrier);
    }
  return TRUE;
}

gboolean
csp_greedy_fill (CspGreedy *greedy, CspBudget *budget)
{
  return fill_either (greedy, TRUE, budget) && fill_either (greedy, FALSE, budget);
}

gboolean
csp_greedy_pass (CspGreedy *greedy, gint32 span, gdouble limit, CspBudget *budget)
{
  csp_receivers_reset (greedy->receivers, span > 0 ? span : FIRST_GUESS_OF_SPAN, limit);
  return csp_greedy_fill (greedy, budget);
}

/* Takes the channel from each carrier that has a violation above the limit. Returns whether there was any. */
static gboolean
withdraw (CspGreedy *greedy, const GArray *violations)
{
  gboolean any = FALSE;

  for (guint i = 0; i < violations->len; i++)
    if (g_array_index (violations, CspViolation, i).load >= greedy->receivers->limit)
      {
        csp_receivers_tune (greedy->receivers, g_array_index (violations, CspViolation, i).carrier, 0);
        any = TRUE;
      }
  return any;
}

gboolean
csp_greedy_offer (CspGreedy *greedy, CspRun *run, CspBudget *budget)
{
  /* More rounds than this mean that some point cannot be covered. */
  const guint most_repairs = 100;

  for (guint repairs = 0; repairs < most_repairs; repairs++)
    {
      g_autoptr (CspEvaluation) evaluation = csp_run_offer (run, greedy->receivers->plan, CSP_EVALUATE_COUNTS);

      if (evaluation == NULL || evaluation->meets)
        return evaluation != NULL;

      gboolean was_forced = csp_receivers_count_violated (greedy->receivers) > 0;
      csp_receivers_learn (greedy->receivers, evaluation->violations, budget);
      if (was_forced || !withdraw (greedy, evaluation->violations) || !csp_greedy_fill (greedy, budget)
          || csp_plan_span (greedy->receivers->plan) >= csp_run_best_span (run))
        break;
    }
  return FALSE;
}

typedef struct
{
  const CspGraph *graph;
  const CspGreedySettings *shared;
  CspGreedyFunc func;
  gconstpointer settings;
} Branching;

static void
run_branch (CspRun *branch, G_GNUC_UNUSED guint index, gconstpointer data)
{
  const Branching *branching = data;
  g_autoptr (CspReceivers) receivers =
      csp_receivers_new (branch->problem->scene, branching->shared->reserve_percent / 100);
  g_autoptr (CspGreedy) greedy = csp_greedy_new (receivers, branching->graph);

  csp_receivers_add_reception (receivers, branching->shared->search_on, branch);
  branching->func (branch, greedy, branching->settings);
}

void
csp_greedy_branch (CspRun *run, const CspGreedySettings *shared, CspGreedyFunc func, gconstpointer settings)
{
  const gdouble share_for_graph = 0.2;
  CspBudget part = csp_budget_part (&run->budget, share_for_graph);
  g_autoptr (CspGraph) graph = csp_graph_new_for_problem (run->problem, &part);

  csp_run_branch (run, csp_workers_count (&run->workers), run_branch, &(Branching){ graph, shared, func, settings });
}
