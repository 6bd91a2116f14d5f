#include "csp-greedy.h"

#include "csp-pricing.h"

#define LEAST_LINK 0.004
/* A pass leaves points so little room that even the faintest leakage counts. */
#define LEAST_LEAKED_LOAD 1e-6F
/* Until a pass has shown the span. */
#define FIRST_GUESS_OF_SPAN 10
/* More rounds than this mean that some point cannot be covered. */
#define MOST_REPAIRS 100

const CspChoice csp_search_on_choices[] = {
  { "judged", N_ ("The points to cover") },
  { "reception", N_ ("Reception points") },
  { 0 },
};

static void
add_reception_points (CspWorkingSet *set, CspRun *run)
{
  const guint32 *first = run->problem->carriers->first;
  CspRequirement requirement = run->problem->scene->requirement;

  requirement.points = CSP_POINTS_RECEPTION;

  g_autoptr (CspScene) corners = csp_scene_derive (run->problem->scene, &requirement, &run->workers, NULL);
  for (gsize i = 0; corners != NULL && i < corners->points->n && !run->budget.over; i++)
    for (guint32 t = corners->points->points[i].server, c = first[t]; c < first[t + 1]; c++)
      csp_working_set_add (set, &(CspViolation){ corners->points->points[i], c, 0 }, &run->budget);
}

CspGreedy *
csp_greedy_new (CspRun *run, const CspGreedySettings *settings)
{
  const CspGraph *graph = run->graph;
  const CspRequirement *requirement = &graph->scene->requirement;
  g_autoptr (CspPlan) empty = csp_plan_new (graph->carriers->n);
  CspAssignment *current = csp_assignment_new (graph, empty);
  CspGreedy *greedy = g_new (CspGreedy, 1);

  current->window = (CspChannelWindow){ 1, 1 + FIRST_GUESS_OF_SPAN };
  *greedy = (CspGreedy){ current,
                         csp_working_set_new (current, LEAST_LINK, 0),
                         g_new (guint32, empty->n),
                         g_new0 (gboolean, empty->n),
                         .floor = graph->spectrum.reach_up,
                         .reserve = (gfloat) settings->reserve_percent / 100,
                         .limit = 1 };
  greedy->set->blocks->least_leaked = LEAST_LEAKED_LOAD;
  for (guint i = 0, n = 0; i < graph->n; i++)
    for (guint c = graph->carriers->first[graph->heaviest[i]]; c < graph->carriers->first[graph->heaviest[i] + 1]; c++)
      greedy->order[n++] = c;
  if (settings->search_on == CSP_SEARCH_ON_RECEPTION
      || (requirement->points != CSP_POINTS_GRID && requirement->coverage_percent >= 100))
    add_reception_points (greedy->set, run);
  return greedy;
}

void
csp_greedy_free (CspGreedy *greedy)
{
  csp_working_set_free (greedy->set);
  csp_assignment_free (greedy->current);
  g_free (greedy->order);
  g_free (greedy->forced);
  g_free (greedy);
}

/* A link's claim on the reserve. All that are too strong to share a channel claim alike. */
CSP_INLINE CspFloats
claim_of (const CspBlockLink *link)
{
  return lanes_min (link->loads, lanes_of (1));
}

/* Sets what each block holds back, and @scales to what that is for a claim of 1. A higher limit is a negative reserve.
 */
CSP_VECTORISED static void
hold_reserves (CspGreedy *greedy, CspFloats *scales)
{
  for (guint32 b = 0; b < greedy->set->blocks->list->len; b++)
    {
      CspFloats all = { 0 }, open = { 0 };

      CSP_FOR_LINKS (link, csp_block_at (greedy->set->blocks, b)->links)
        {
          all += claim_of (link);
          open += claim_of (link) * (gfloat) (greedy->current->plan->channels[link->index] < 1);
        }
      scales[b] = greedy->limit * greedy->reserve / lanes_at_least (all, 1);
      csp_loads_state (greedy->set->loads, b)->reserved = 1 - greedy->limit + scales[b] * open;
    }
  csp_loads_recount (greedy->set->loads);
}

CSP_VECTORISED static void
release_reserves (CspLoads *loads, guint32 carrier, const CspFloats *scales)
{
  CSP_FOR_LINKS (link, loads->blocks->victims[carrier])
    {
      csp_loads_state (loads, link->index)->reserved -= scales[link->index] * claim_of (link);
      csp_loads_state (loads, link->index)->loads -= scales[link->index] * claim_of (link);
    }
}

static void
screen (const CspAssignment *current, guint32 carrier, gfloat *costs)
{
  CSP_FOR_ARCS (arc, current->graph, current->carriers->owner[carrier])
    for (guint32 c = current->carriers->first[arc->to]; c < current->carriers->first[arc->to + 1]; c++)
      for (gint32 offset = 1 - arc->separation; current->plan->channels[c] > 0 && offset < arc->separation; offset++)
        costs[current->plan->channels[c] + offset] += 1;
}

/* The lowest of the least harmful channels from @floor up, or 0. No carrier lies above @top yet. */
static gint32
find_channel (CspGreedy *greedy, guint32 carrier, gint32 floor, gint32 top, CspRun *run)
{
  CspAssignment *current = greedy->current;
  const gfloat *costs = greedy->set->loads->costs;
  gint32 best = csp_carriers_next_allowed (current->carriers, carrier, floor), clear = top + current->reach + 1;

  if (best == 0)
    return 0;
  CSP_FOR_SEPARATED (other, current->scene, carrier)
    clear = MAX (clear, top + other.separation);
  clear = csp_carriers_next_allowed (current->carriers, carrier, MAX (clear, best));
  current->window =
      (CspChannelWindow){ MAX (best - current->reach, 1),
                          clear != 0 ? clear : csp_carriers_highest_allowed (current->carriers, carrier) };
  csp_budget_spend (&run->budget, csp_price_channels (greedy->set->loads, carrier));
  if (greedy->screens)
    screen (current, carrier, greedy->set->loads->costs);
  for (gint32 channel = best + 1; channel <= current->window.highest; channel++)
    best = costs[channel] < costs[best] ? channel : best;
  greedy->forced[carrier] = costs[best] > 0;
  return best;
}

/* Places the carriers that lack a channel, the locked ones first. */
static gboolean
fill (CspGreedy *greedy, CspRun *run)
{
  CspAssignment *current = greedy->current;
  g_autofree CspFloats *scales = g_new0 (CspFloats, greedy->set->blocks->list->len + 1);
  gint32 top = csp_plan_highest (current->plan);
  guint n = current->plan->n;

  hold_reserves (greedy, scales);
  for (guint i = 0; i < 2 * n; i++)
    {
      guint32 carrier = greedy->order[i % n];

      if (current->plan->channels[carrier] > 0 || (current->carriers->locked[carrier] != 0) != (i < n))
        continue;
      if (!csp_budget_spend (&run->budget, 1))
        return FALSE;
      release_reserves (greedy->set->loads, carrier, scales);

      gint32 channel = find_channel (greedy, carrier, greedy->floor, top, run);
      if (channel == 0 || (greedy->forced[carrier] && greedy->floor > current->graph->spectrum.widest.lowest))
        channel = find_channel (greedy, carrier, 1, top, run);
      csp_loads_move (greedy->set->loads, carrier, channel);
      top = MAX (top, channel);
    }
  current->window = csp_window_of_plan (current->scene, current->plan);
  return TRUE;
}

/* Out of reach of every channel. */
static void
withdraw (CspAssignment *current, guint32 carrier)
{
  current->plan->channels[carrier] = -current->reach;
}

gboolean
csp_greedy_pass (CspGreedy *greedy, const CspPlan *start, gint32 span, CspRun *run)
{
  CspAssignment *current = greedy->current;

  for (guint32 c = 0; c < current->plan->n; c++)
    if (start != NULL && csp_carriers_allow (current->carriers, c, start->channels[c]))
      current->plan->channels[c] = start->channels[c];
    else
      withdraw (current, c);
  current->window = (CspChannelWindow){ 1, 1 + (span > 0 ? span : FIRST_GUESS_OF_SPAN) };
  return fill (greedy, run);
}

gboolean
csp_greedy_offer (CspGreedy *greedy, CspRun *run)
{
  for (guint repairs = 0; repairs < MOST_REPAIRS; repairs++)
    {
      g_autoptr (CspEvaluation) evaluation = csp_run_offer (run, greedy->current->plan, CSP_EVALUATE_COUNTS);
      gboolean was_forced = greedy->set->loads->violated->len > 0, any = FALSE;

      if (evaluation == NULL || evaluation->meets)
        return evaluation != NULL;

      const CspViolation *violations = (gconstpointer) evaluation->violations->data;
      for (guint i = 0; i < evaluation->violations->len && !run->budget.over; i++)
        if (violations[i].load >= greedy->limit)
          {
            csp_working_set_add (greedy->set, &violations[i], &run->budget);
            any = TRUE;
          }
      if (was_forced || !any)
        break;
      for (guint i = 0; i < evaluation->violations->len; i++)
        if (violations[i].load >= greedy->limit)
          withdraw (greedy->current, violations[i].carrier);
      if (!fill (greedy, run) || csp_window_span (greedy->current->window) >= csp_record_best_span (run->record))
        break;
    }
  return FALSE;
}
