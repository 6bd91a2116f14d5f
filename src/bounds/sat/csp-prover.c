#include "csp-prover.h"

#include <math.h>

#include "csp-places.h"
#include "csp-proof.h"
#include "csp-spectrum.h"

#define TURN_STEPS 20000
#define CROWDED_PLACES 12
#define FORMULA_PLACES 3 /* the others are only for the search over partitions, which needs little memory */
#define HARDEST_SITES 10
#define HARDNESS_AFTER_STEPS 200000 /* by when a search beside the prover has learnt something */
#define MAX_CLASS_SEPARATION 4      /* beyond it, the view of classes has too many layers */
#define WINDOW_HANDICAP 4           /* while a view without restrictions, which is easier, may still do */
#define PARTITION_TURNS 4           /* for each turn of a formula */
#define OPENING_TURNS 25            /* after which cycles that can decide all that a formula can get longer turns */
#define LONG_TURN_STEPS 500000
#define SHARED_TURN_STEPS 4000000 /* on several threads, which wait for each other at its end */
#define COUNTING_STEPS 300000
#define CYCLES_PAY_FROM_STEPS 1e6 /* of a search over partitions; the cycle bound takes the root of what is beyond */
#define EASY_SPANS_BEFORE_LEAP 8

typedef enum
{
  ROLE_FREE,       /* a formula without the restrictions */
  ROLE_RESTRICTED, /* one with them */
  ROLE_PARTITIONS,
  ROLE_CYCLES, /* comes right after the partitions of its place */
} Role;

/* The attempts take turns, since nothing tells beforehand which will succeed. */
typedef struct
{
  const CspPlace *place;
  Role role;
  CspAttempt *attempt;
  gboolean is_counted; /* weights have been sought on its table */
} Contender;

typedef struct
{
  const CspProblem *problem;
  const CspProverHooks *hooks;
  guint threads;
  CspBudget *budget;
  CspChannelSet *usable;
  CspPlaces *places;
  GArray *contenders;
  CspBound *bound;
  gint32 span;      /* in question: the bound's own, or a higher one during a leap */
  guint turns;      /* on that span */
  guint easy_spans; /* refuted in a row within a turn */
  gboolean has_plan;
} Prover;

static Contender *
contender_at (const Prover *prover, guint k)
{
  return &g_array_index (prover->contenders, Contender, k);
}

static gboolean
is_formula (const Contender *contender)
{
  return contender->role == ROLE_FREE || contender->role == ROLE_RESTRICTED;
}

static CspView
choose_view (const Contender *contender, gint32 span)
{
  const CspPlace *place = contender->place;

  if (contender->role == ROLE_RESTRICTED)
    return CSP_VIEW_WINDOW;
  if (!is_formula (contender))
    return contender->role == ROLE_CYCLES ? CSP_VIEW_CYCLES : CSP_VIEW_PARTITIONS;
  return span > 0 && span < CSP_MAX_CLASSES && place->widest_separation <= MAX_CLASS_SEPARATION
                 && place->patch->equalities->len == 0
             ? CSP_VIEW_CLASSES
             : CSP_VIEW_CHANNELS;
}

static gboolean
can_serve (const Prover *prover, const Contender *contender)
{
  if (!is_formula (contender))
    return prover->span >= (contender->role == ROLE_CYCLES ? CSP_MIN_CYCLE_SPAN : 1)
           && prover->span <= CSP_MAX_PARTITION_SPAN && contender->place->patch->first[1] <= CSP_TABLE_NODES;
  /* Usable channels that lie far apart make a small formula only where the others are left out. */
  return contender->role == ROLE_RESTRICTED || (guint) prover->span < prover->usable->n;
}

static void
pose_question (const Prover *prover, const Contender *contender)
{
  csp_attempt_reset (contender->attempt, choose_view (contender, prover->span), prover->span,
                     contender->place->core_sites);
  if (!can_serve (prover, contender))
    contender->attempt->state = CSP_ATTEMPT_STUCK;
}

static void
add_contender (Prover *prover, const CspPlace *place, Role role)
{
  Contender contender = { place, role, csp_attempt_new (place->patch, place->cutter), FALSE };

  pose_question (prover, &contender);
  g_array_append_val (prover->contenders, contender);
}

/* @place may be NULL. */
static void
enter_place (Prover *prover, const CspPlace *place)
{
  if (place != NULL && prover->places->list->len <= FORMULA_PLACES)
    add_contender (prover, place, ROLE_FREE);
  if (place != NULL && place->cutter != NULL)
    {
      add_contender (prover, place, ROLE_PARTITIONS);
      add_contender (prover, place, ROLE_CYCLES);
    }
}

static void
enter_crowded_places (Prover *prover)
{
  const CspGraph *graph = prover->places->graph;
  const GArray *witness = prover->bound->transmitters;
  const CspPlace *place = csp_places_add_main (prover->places, prover->budget);

  enter_place (prover, place);
  if (prover->problem->carriers->restricted)
    add_contender (prover, place, ROLE_RESTRICTED);
  enter_place (prover, csp_places_add_among (prover->places, (gconstpointer) witness->data, MIN (witness->len, 1),
                                             prover->budget));
  for (guint k = prover->places->list->len; k < (prover->problem->scene != NULL ? CROWDED_PLACES : FORMULA_PLACES); k++)
    enter_place (prover, csp_places_add_among (prover->places, graph->heaviest, graph->n, prover->budget));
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

/* Counting is worth its time where the search over partitions looks like taking longer. */
static gboolean
is_counting_due (const Contender *contender)
{
  return !contender->is_counted && contender->attempt->estimated_steps > COUNTING_STEPS;
}

/* The plain search of the same place goes first, for its estimate and for counting. */
static gdouble
guess_steps_with_cycles (const Contender *plain)
{
  if (is_counting_due (plain) && plain->attempt->state == CSP_ATTEMPT_OPEN)
    return INFINITY;
  return sqrt (CYCLES_PAY_FROM_STEPS * MAX (plain->attempt->estimated_steps, CYCLES_PAY_FROM_STEPS));
}

/* The lower, the sooner it runs. Of the formulas, one that is still open on few sites is the likeliest to end in a
 * refutation. Of the partitions, the smallest tree runs alone until it has outlasted the estimate of another. */
static gdouble
claim_of (const Contender *contender)
{
  const CspAttempt *attempt = contender->attempt;
  gdouble square = (gdouble) attempt->n_sites * attempt->n_sites;

  if (contender->role == ROLE_PARTITIONS)
    return MAX (attempt->estimated_steps, (gdouble) attempt->steps);
  if (contender->role == ROLE_CYCLES)
    return MAX (guess_steps_with_cycles (contender - 1), (gdouble) attempt->steps);
  return (gdouble) (attempt->steps + TURN_STEPS) * square * square
         * (contender->role == ROLE_RESTRICTED ? WINDOW_HANDICAP : 1);
}

static gboolean
may_run (const Prover *prover, const Contender *contender)
{
  if (contender->role != ROLE_CYCLES || contender->attempt->state != CSP_ATTEMPT_OPEN)
    return contender->attempt->state == CSP_ATTEMPT_OPEN;
  /* A part of a place that nearly fits is no ground for a proof. */
  if (contender[-1].attempt->state == CSP_ATTEMPT_STUCK && contender->place->patch->n_nodes >= CSP_TABLE_NODES)
    return FALSE;
  /* A cycle bound takes much memory, so only one is at work at a time. */
  for (guint k = 0; k < prover->contenders->len; k++)
    if (contender_at (prover, k) != contender && contender_at (prover, k)->attempt->subtrees != NULL)
      return FALSE;
  return TRUE;
}

static Contender *
choose_among (const Prover *prover, gboolean partitions)
{
  Contender *best = NULL;

  for (guint k = 0; k < prover->contenders->len; k++)
    {
      Contender *contender = contender_at (prover, k);

      if (is_formula (contender) != partitions && may_run (prover, contender)
          && (best == NULL || claim_of (contender) < claim_of (best)))
        best = contender;
    }
  return best;
}

/* A formula goes first, since its refutations are the quicker for others to confirm. */
static Contender *
choose_contender (const Prover *prover)
{
  Contender *formula = choose_among (prover, FALSE), *other = choose_among (prover, TRUE);

  return other == NULL || (formula != NULL && prover->turns % (1 + PARTITION_TURNS) == 0) ? formula : other;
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

/* After a run of easy refutations, which restrictions can make thousands long, it leaps ever further ahead. */
static void
turn_to_next_span (Prover *prover)
{
  gint32 limit = MIN (best_span (prover) - 1, widest_span (prover));

  prover->span = prover->bound->span;
  if (prover->easy_spans > EASY_SPANS_BEFORE_LEAP && prover->span < limit)
    prover->span = MIN (prover->span + (1 << (prover->easy_spans - EASY_SPANS_BEFORE_LEAP)), limit);
  prover->turns = 0;
  for (guint k = 0; k < prover->contenders->len; k++)
    pose_question (prover, contender_at (prover, k));
}

/* Takes over @bound. */
static void
raise_bound (Prover *prover, CspBound *bound, gboolean was_easy)
{
  csp_bound_unref (prover->bound);
  prover->bound = bound;
  if (prover->hooks != NULL)
    prover->hooks->raise (bound, prover->hooks->data);
  prover->easy_spans = was_easy ? prover->easy_spans + 1 : 0;
  turn_to_next_span (prover);
}

static void
count_weights (Prover *prover, Contender *contender)
{
  CspBudget part = csp_budget_part_steps (prover->budget, COUNTING_STEPS);
  CspWeights weights = csp_find_weights (contender->attempt->table, prover->bound->span, &part);

  contender->is_counted = TRUE;
  if (weights.span > 0)
    raise_bound (prover, csp_proof_make_counted_bound (contender->place->patch, contender->attempt->table, &weights),
                 FALSE);
}

static void
accept_refutation (Prover *prover, const Contender *contender)
{
  gint32 span = contender->role == ROLE_RESTRICTED ? csp_next_span (prover->usable, prover->span) : prover->span + 1;

  raise_bound (prover, csp_proof_make_bound (contender->attempt, span), contender->attempt->steps < TURN_STEPS);
}

/* A patch that fits is a plan if it is the whole network. */
static void
accept_fit (Prover *prover, const CspAttempt *attempt)
{
  const CspCarriers *carriers = prover->problem->carriers;
  gint32 shift = attempt->view == CSP_VIEW_WINDOW ? 0 : prover->usable->channels[0] - 1;

  if (attempt->patch->n_nodes < carriers->n)
    return;

  g_autoptr (CspPlan) plan = csp_plan_new (carriers->n);
  for (guint node = 0; node < carriers->n; node++)
    plan->channels[csp_patch_carrier (attempt->patch, node)] = attempt->channels[node] + shift;
  /* No attempt without restrictions can refute this span any more. */
  for (guint k = 0; k < prover->contenders->len; k++)
    if (contender_at (prover, k)->role != ROLE_RESTRICTED)
      contender_at (prover, k)->attempt->state = CSP_ATTEMPT_STUCK;
  if (csp_carriers_count_misplaced (carriers, plan) > 0)
    return;
  prover->has_plan = prover->span == prover->bound->span;
  if (prover->hooks != NULL)
    prover->hooks->offer (plan, prover->hooks->data);
}

static gboolean
deserves_long_turn (const Prover *prover, const CspAttempt *attempt)
{
  return prover->turns > OPENING_TURNS && attempt->subtrees != NULL
         && csp_subtrees_count_bounded_nodes (attempt->subtrees) == attempt->patch->n_nodes;
}

static void
run_attempt (Prover *prover, CspAttempt *attempt)
{
  if (!deserves_long_turn (prover, attempt))
    {
      csp_attempt_run (attempt, TURN_STEPS, prover->budget);
      return;
    }

  attempt->threads = prover->threads;
  csp_attempt_run (attempt, attempt->threads > 1 ? SHARED_TURN_STEPS : LONG_TURN_STEPS, prover->budget);
  attempt->threads = 1;
}

/* Returns FALSE if there is nothing left to try. */
static gboolean
take_turn (Prover *prover)
{
  Contender *contender = choose_contender (prover);
  gboolean is_leap = prover->span > prover->bound->span;

  if (contender != NULL && is_counting_due (contender))
    {
      count_weights (prover, contender);
      return TRUE;
    }
  if (contender != NULL)
    {
      prover->turns++;
      run_attempt (prover, contender->attempt);
      if (contender->attempt->state == CSP_ATTEMPT_REFUTED)
        {
          accept_refutation (prover, contender);
          return TRUE;
        }
      if (contender->attempt->state == CSP_ATTEMPT_FITS)
        accept_fit (prover, contender->attempt);
    }
  if (is_leap && (contender == NULL || contender->attempt->steps >= TURN_STEPS))
    {
      prover->easy_spans = 0;
      turn_to_next_span (prover);
    }
  return contender != NULL || is_leap;
}

static gboolean
is_finished (const Prover *prover)
{
  return prover->has_plan || prover->bound->span >= best_span (prover) || prover->bound->span > widest_span (prover)
         || csp_budget_is_over (prover->budget);
}

static void
prove (Prover *prover)
{
  guint64 hardness_due = prover->hooks != NULL ? prover->budget->steps + HARDNESS_AFTER_STEPS : G_MAXUINT64;

  enter_crowded_places (prover);
  while (!is_finished (prover) && take_turn (prover))
    if (prover->budget->steps >= hardness_due)
      {
        hardness_due = G_MAXUINT64;
        enter_hardest_places (prover);
      }
}

CspBound *
csp_find_sat_bound (const CspProblem *problem, const CspGraph *graph, const CspBound *start,
                    const CspProverHooks *hooks, guint threads, CspBudget *budget)
{
  g_autoptr (CspChannelSet) usable = csp_list_usable_channels (problem->carriers);
  g_autoptr (GArray) contenders = g_array_new (FALSE, FALSE, sizeof (Contender));
  Prover prover = { .problem = problem,
                    .hooks = hooks,
                    .threads = threads,
                    .budget = budget,
                    .usable = usable,
                    .places = csp_places_new (problem, graph),
                    .contenders = contenders,
                    .bound = csp_bound_new (CSP_BOUND_SAT, start->span),
                    .span = start->span };

  g_array_append_vals (prover.bound->transmitters, start->transmitters->data, start->transmitters->len);
  g_array_append_vals (prover.bound->edges, start->edges->data, start->edges->len);
  if (usable != NULL && !is_finished (&prover))
    prove (&prover);
  for (guint k = 0; k < contenders->len; k++)
    csp_attempt_free (contender_at (&prover, k)->attempt);
  csp_places_free (prover.places);
  return prover.bound;
}
