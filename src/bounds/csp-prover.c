#include "csp-prover.h"

#include "csp-cycle-bound.h"
#include "csp-sat-refuter.h"
#include "csp-spectrum.h"
#include "csp-squares-refuter.h"

#define SCENE_PLACES 12
#define CONSTRAINT_PLACES 3
#define HARDEST_SITES 10
#define HARDNESS_AFTER_STEPS 200000 /* by when a search beside the prover has learnt something */
#define EASY_SPANS_BEFORE_LEAP 8
#define LEADER_FACTOR 4 /* on the share of the refuter that has refuted the last span */

static const CspRefuter *const refuters[] = {
  &csp_refuter_formula,
  &csp_refuter_window,
  &csp_refuter_cycles,
  &csp_refuter_squares,
};

#define N_REFUTERS G_N_ELEMENTS (refuters)

const CspRefuterSettings csp_all_refuters = { .formula = TRUE, .cycles = TRUE, .squares = TRUE };

typedef struct
{
  const CspProblem *problem;
  const CspRefuterSettings *settings;
  const CspProverHooks *hooks;
  CspBudget *budget;
  CspChannelSet *usable;
  CspPlaces *places;
  GArray *attempts[N_REFUTERS]; /* of CspAttempt */
  guint64 steps[N_REFUTERS];    /* spent on the span in question */
  guint leader;                 /* the refuter that has found the bound, or N_REFUTERS */
  CspBound *bound;
  gint32 span;      /* in question: the bound's own, or a higher one during a leap */
  guint easy_spans; /* refuted in a row within one turn each */
  gboolean has_plan;
} Prover;

/* @place may be NULL. */
static void
enter_place (Prover *prover, const CspPlace *place)
{
  for (guint r = 0; r < N_REFUTERS && place != NULL; r++)
    if (refuters[r]->serves (prover->settings, place))
      g_array_append_vals (prover->attempts[r], &(CspAttempt){ .place = place, .span = prover->span }, 1);
}

static void
enter_crowded_places (Prover *prover)
{
  CspPlaces *places = prover->places;
  const GArray *witness = prover->bound->transmitters;

  enter_place (prover, csp_places_add_main (places, prover->budget));
  enter_place (prover,
               csp_places_add_among (places, (gconstpointer) witness->data, MIN (witness->len, 1), prover->budget));
  for (guint k = places->list->len; k < (prover->problem->scene != NULL ? SCENE_PLACES : CONSTRAINT_PLACES); k++)
    enter_place (prover, csp_places_add_among (places, places->graph->heaviest, places->graph->n, prover->budget));
}

/* Sums of weak interferers can make a place hard that has few binary constraints. A search notices where. */
static void
enter_hardest_places (Prover *prover)
{
  guint n = prover->places->graph->n;
  g_autofree gfloat *hardness = prover->hooks->dup_hardness (prover->hooks->data);

  if (hardness == NULL)
    return;

  g_autofree guint32 *order = csp_order_by_weight (hardness, n);
  for (guint k = 0; k < MIN (n, HARDEST_SITES); k++)
    enter_place (prover, csp_places_add_among (prover->places, &order[k], 1, prover->budget));
}

/* The open attempt of refuter @r with the lowest cost, or NULL. */
static CspAttempt *
choose_attempt (const Prover *prover, guint r)
{
  CspAttempt *best = NULL;

  for (guint k = 0; k < prover->attempts[r]->len; k++)
    {
      CspAttempt *attempt = &g_array_index (prover->attempts[r], CspAttempt, k);

      if (!attempt->has_ended && (best == NULL || attempt->cost < best->cost))
        best = attempt;
    }
  return best;
}

/* The one rule for sharing time: the turn goes to the refuter that has spent least on this span, relative to its share.
 * Returns N_REFUTERS if all attempts have ended. */
static guint
choose_refuter (const Prover *prover)
{
  guint best = N_REFUTERS;
  guint64 least = G_MAXUINT64;

  for (guint r = 0; r < N_REFUTERS; r++)
    {
      guint64 spent = prover->steps[r] / refuters[r]->share / (r == prover->leader ? LEADER_FACTOR : 1);

      if (spent < least && choose_attempt (prover, r) != NULL)
        {
          best = r;
          least = spent;
        }
    }
  return best;
}

static gint32
best_span (const Prover *prover)
{
  return prover->hooks != NULL ? prover->hooks->best_span (prover->hooks->data) : G_MAXINT32;
}

static gint32
widest_span (const Prover *prover)
{
  return prover->usable->channels[prover->usable->n - 1] - prover->usable->channels[0];
}

/* Turns to the bound's own span. Restrictions can make thousands of spans easy to refute, so after a run of easy ones
 * it leaps ever further ahead instead. */
static void
turn_to_next_span (Prover *prover)
{
  gint32 limit = MIN (best_span (prover) - 1, widest_span (prover));

  prover->span = prover->bound->span;
  if (prover->easy_spans > EASY_SPANS_BEFORE_LEAP && prover->span < limit)
    prover->span = MIN (prover->span + (1 << (prover->easy_spans - EASY_SPANS_BEFORE_LEAP)), limit);
  memset (prover->steps, 0, sizeof prover->steps);
  for (guint r = 0; r < N_REFUTERS; r++)
    for (guint k = 0; k < prover->attempts[r]->len; k++)
      {
        CspAttempt *attempt = &g_array_index (prover->attempts[r], CspAttempt, k);

        if (attempt->work != NULL && refuters[r]->forget_span != NULL)
          refuters[r]->forget_span (attempt->work);
        *attempt = (CspAttempt){ .place = attempt->place, .span = prover->span, .work = attempt->work };
      }
}

static void
accept_bound (Prover *prover, CspAttempt *attempt)
{
  if (attempt->bound->kind == CSP_BOUND_SQUARES)
    attempt->bound->by_formula = csp_bound_ref (csp_bound_by_formula (prover->bound));
  csp_bound_unref (prover->bound);
  prover->bound = g_steal_pointer (&attempt->bound);
  if (prover->hooks != NULL)
    prover->hooks->raise (prover->bound, prover->hooks->data);
  prover->easy_spans = attempt->steps < CSP_TURN_STEPS ? prover->easy_spans + 1 : 0;
  turn_to_next_span (prover);
}

static void
accept_plan (Prover *prover, CspAttempt *attempt)
{
  g_autoptr (CspPlan) plan = g_steal_pointer (&attempt->plan);

  if (csp_carriers_count_misplaced (prover->problem->carriers, plan) > 0)
    return;
  prover->has_plan = prover->span == prover->bound->span;
  if (prover->hooks != NULL)
    prover->hooks->offer (plan, prover->hooks->data);
}

/* Returns FALSE if there is nothing left to try. */
static gboolean
take_turn (Prover *prover)
{
  guint r = choose_refuter (prover);
  CspAttempt *attempt = r < N_REFUTERS ? choose_attempt (prover, r) : NULL;
  gboolean is_leap = prover->span > prover->bound->span;
  guint64 before = prover->budget->steps;

  if (attempt != NULL)
    {
      refuters[r]->run (attempt, prover->budget);
      attempt->steps += prover->budget->steps - before;
      prover->steps[r] += prover->budget->steps - before;
      if (attempt->plan != NULL)
        accept_plan (prover, attempt);
    }
  if (attempt != NULL && attempt->bound != NULL)
    {
      prover->leader = r;
      accept_bound (prover, attempt);
    }
  else if (is_leap && (attempt == NULL || attempt->steps >= CSP_TURN_STEPS))
    {
      prover->easy_spans = 0;
      turn_to_next_span (prover);
    }
  return attempt != NULL || is_leap;
}

static gboolean
is_finished (const Prover *prover)
{
  return prover->has_plan || prover->bound->span >= best_span (prover) || prover->bound->span > widest_span (prover)
         || csp_budget_is_over (prover->budget);
}

static void
free_attempts (GArray *attempts, const CspRefuter *refuter)
{
  for (guint k = 0; k < attempts->len; k++)
    if (g_array_index (attempts, CspAttempt, k).work != NULL)
      refuter->free_work (g_array_index (attempts, CspAttempt, k).work);
  g_array_unref (attempts);
}

static void
prove (Prover *prover)
{
  guint64 hardness_due = prover->hooks != NULL ? prover->budget->steps + HARDNESS_AFTER_STEPS : G_MAXUINT64;

  for (guint r = 0; r < N_REFUTERS; r++)
    prover->attempts[r] = g_array_new (FALSE, FALSE, sizeof (CspAttempt));
  enter_crowded_places (prover);
  while (!is_finished (prover) && take_turn (prover))
    if (prover->budget->steps >= hardness_due)
      {
        hardness_due = G_MAXUINT64;
        enter_hardest_places (prover);
      }
  for (guint r = 0; r < N_REFUTERS; r++)
    free_attempts (prover->attempts[r], refuters[r]);
}

CspBound *
csp_find_sat_bound (const CspProblem *problem, const CspGraph *graph, const CspBound *start,
                    const CspRefuterSettings *settings, const CspProverHooks *hooks, CspBudget *budget)
{
  g_autoptr (CspChannelSet) usable = csp_list_usable_channels (problem->carriers);
  Prover prover = { .problem = problem,
                    .settings = settings,
                    .hooks = hooks,
                    .budget = budget,
                    .usable = usable,
                    .places = csp_places_new (problem, graph),
                    .leader = N_REFUTERS,
                    .bound = csp_bound_new (CSP_BOUND_SAT, start->span),
                    .span = start->span };

  g_array_append_vals (prover.bound->transmitters, start->transmitters->data, start->transmitters->len);
  g_array_append_vals (prover.bound->edges, start->edges->data, start->edges->len);
  if (usable != NULL && !is_finished (&prover))
    prove (&prover);
  csp_places_free (prover.places);
  return prover.bound;
}
