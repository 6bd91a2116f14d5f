#include "csp-constraint-solver.h"

#include "csp-channel-fill.h"
#include "csp-clique.h"
#include "csp-critical-search.h"
#include "csp-first-fit.h"

#define LEAST_PATIENCE 1000
#define PATIENCE_PER_CARRIER 20
#define LOCAL_CARRIERS 1000   /* a larger network is no harder in any one place, and gets no more patience */
#define LEAST_MEAN_DEMAND 1.5 /* for filling channel by channel */
#define CLIQUE_STEPS 200
#define CONSTRAINTS_PER_STEP 32

/* A leap gets this much less patience, and a success within that counts as easy. */
#define LEAP_DIVISOR 4

/* The search of the critical set has this many times the patience of a search that has failed. */
#define CRITICAL_PATIENCE_FACTOR 2

/* A plan that cannot be repaired is widened by this part of its span, and by twice as much each further time. */
#define WIDENING_DIVISOR 16

const CspChoice csp_search_choices[] = {
  { "tabu", N_ ("Tabu search") },
  { "annealing", N_ ("Annealing") },
  { NULL, NULL },
};

struct _CspConstraintSolver
{
  const CspCarriers *carriers;
  CspSolverSettings settings;
  CspRandom *random;
  CspBudget *budget;
  CspSpectrum spectrum;

  CspConstraints *constraints;
  CspCarrierGraph *graph; /* NULL if too large */
  CspGraph *neighbours;   /* made when first needed, as are the next three */
  GArray *clique;
  gfloat *prices;              /* for csp_fill_channels(); NULL unless that applies */
  CspCriticalSearch *critical; /* NULL unless it applies */
  gboolean
      has_only_separations; /* there are only least separations, which is all that first fit and the beam know of */

  CspPlan *plan, *failure;
  gboolean feasible;
  gint32 failure_lowest; /* of the window in which `failure` was reached, or 0 if it is of no more use */
  gint32 leap;           /* how much narrower than asked the next plan is tried */
  guint way;             /* whose turn it is to narrow the plan */
  guint64 turn_start;
};

CspConstraintSolver *
csp_constraint_solver_new (const CspCarriers *carriers, const CspSolverSettings *settings, CspRandom *random,
                           CspBudget *budget)
{
  CspConstraintSolver *solver = g_new (CspConstraintSolver, 1);

  *solver = (CspConstraintSolver){ .carriers = carriers,
                                   .settings = *settings,
                                   .random = random,
                                   .budget = budget,
                                   .spectrum = csp_spectrum_of (carriers) };
  return solver;
}

static void
forget_constraints (CspConstraintSolver *solver)
{
  g_clear_pointer (&solver->constraints, csp_constraints_unref);
  g_clear_pointer (&solver->critical, csp_critical_search_free);
  g_clear_pointer (&solver->graph, csp_carrier_graph_free);
  g_clear_pointer (&solver->neighbours, csp_graph_free);
  g_clear_pointer (&solver->prices, g_free);
  g_clear_pointer (&solver->clique, g_array_unref);
}

void
csp_constraint_solver_free (CspConstraintSolver *solver)
{
  forget_constraints (solver);
  csp_spectrum_clear (&solver->spectrum);
  csp_plan_unref (solver->plan);
  csp_plan_unref (solver->failure);
  g_free (solver);
}

void
csp_constraint_solver_set_constraints (CspConstraintSolver *solver, CspConstraints *constraints,
                                       const GArray *alternatives)
{
  gsize n;

  csp_constraints_list (constraints, &n);
  csp_constraints_ref (constraints);
  forget_constraints (solver);
  solver->constraints = constraints;
  if (!csp_budget_is_over (solver->budget))
    solver->graph = csp_carrier_graph_new (constraints, alternatives, solver->carriers);
  solver->has_only_separations = alternatives == NULL || alternatives->len == 0;
  solver->feasible = FALSE;
  solver->failure_lowest = solver->leap = 0;
  csp_budget_spend (solver->budget, 1 + n / CONSTRAINTS_PER_STEP);
}

static void
prepare_construction (CspConstraintSolver *solver)
{
  if (solver->neighbours != NULL)
    return;
  solver->neighbours = csp_graph_new (solver->constraints, solver->carriers);
  solver->has_only_separations &= !solver->neighbours->has_equalities;
  if (!solver->has_only_separations || solver->carriers->control_band != solver->carriers->traffic_band)
    return;
  if (solver->settings.critical_sets && solver->settings.search == CSP_SEARCH_TABU)
    solver->critical =
        csp_critical_search_new (solver->neighbours, &solver->settings.tabu, solver->settings.beam_width);
  if (solver->settings.channel_fill && solver->carriers->n >= LEAST_MEAN_DEMAND * solver->neighbours->n)
    solver->prices = g_new0 (gfloat, solver->neighbours->n);
}

/* Moves the whole of @plan down as far as every carrier is allowed to go. */
static void
lower_plan (const CspConstraintSolver *solver, CspPlan *plan)
{
  for (gint32 shift = csp_plan_lowest (plan) - solver->spectrum.widest.lowest; shift > 0; shift--)
    {
      guint c = 0;

      while (c < plan->n && csp_carriers_allow (solver->carriers, c, plan->channels[c] - shift))
        c++;
      for (guint k = 0; c == plan->n && k < plan->n; k++)
        plan->channels[k] -= shift;
      if (c == plan->n || solver->carriers->locked[c] != 0)
        return;
    }
}

/* Takes over @plan. */
static void
adopt (CspConstraintSolver *solver, CspPlan *plan, gboolean feasible)
{
  lower_plan (solver, plan);
  csp_plan_unref (solver->plan);
  solver->plan = plan;
  solver->feasible = feasible;
  solver->failure_lowest = 0;
}

/* Completes @plan, and returns whether what was added is feasible. */
static gboolean
construct (CspConstraintSolver *solver, CspPlan *plan)
{
  prepare_construction (solver);
  if (solver->settings.clique_first && solver->clique == NULL && !csp_budget_is_over (solver->budget))
    {
      CspBudget part = csp_budget_part_steps (solver->budget, CLIQUE_STEPS + plan->n);

      solver->clique = csp_graph_find_clique (solver->neighbours, 1, &part);
    }
  return csp_first_fit (solver->neighbours, (CspFirstFit){ .lead = solver->clique, .random = solver->random }, plan,
                        solver->budget)
         && solver->has_only_separations;
}

void
csp_constraint_solver_start (CspConstraintSolver *solver, const CspPlan *start)
{
  CspPlan *plan = start != NULL ? csp_plan_copy (start) : csp_plan_new (solver->carriers->n);
  gboolean fits = construct (solver, plan);

  adopt (solver, plan,
         fits && (start == NULL || csp_constraints_count_broken (solver->constraints, solver->carriers, plan) == 0));
  solver->leap = 0;
}

/* Takes over @plan, which may be NULL, and adopts it if it lies within @span. */
static gboolean
adopt_within (CspConstraintSolver *solver, CspPlan *plan, gint32 span)
{
  gboolean within = plan != NULL && csp_own_span (solver->carriers->network, plan) <= span;

  if (within)
    adopt (solver, plan, TRUE);
  else
    csp_plan_unref (plan);
  return within;
}

/* All that can be done for a problem whose tables would not fit in memory. */
static gboolean
construct_again (CspConstraintSolver *solver, gint32 span)
{
  g_autoptr (CspPlan) plan = csp_plan_new (solver->carriers->n);

  return construct (solver, plan) && adopt_within (solver, g_steal_pointer (&plan), span);
}

static gboolean
search_window (CspConstraintSolver *solver, CspSearchKind search, gint32 lowest, gint32 span, guint64 patience)
{
  if (!csp_budget_spend (solver->budget, 1))
    return FALSE;

  g_autoptr (CspSlotWindow) window =
      solver->graph != NULL ? csp_slot_window_new (solver->carriers, &solver->spectrum, lowest, span) : NULL;
  if (window == NULL)
    return construct_again (solver, span);

  const CspPlan *from = solver->failure_lowest == lowest ? solver->failure : solver->plan;
  g_autoptr (CspConflicts) conflicts = csp_conflicts_new (solver->graph, window, from, solver->random, solver->budget);
  if (conflicts == NULL)
    return FALSE;

  if (search == CSP_SEARCH_TABU)
    csp_tabu_search (conflicts, &solver->settings.tabu, patience, solver->random, solver->budget);
  else
    {
      CspBudget cooling = csp_budget_part_steps (solver->budget, patience * (1 + solver->carriers->n / LOCAL_CARRIERS));

      csp_annealing_search (conflicts, solver->random, &cooling);
    }

  CspPlan *plan = csp_plan_new_from (conflicts->channels, solver->carriers->n);
  if (conflicts->n_broken == 0)
    return adopt_within (solver, plan, span);
  if (solver->critical != NULL)
    csp_critical_search_learn (solver->critical, conflicts);
  csp_plan_unref (solver->failure);
  solver->failure = plan;
  solver->failure_lowest = lowest;
  return FALSE;
}

gboolean
csp_constraint_solver_has_room (const CspConstraintSolver *solver, gint32 span)
{
  return csp_spectrum_place (&solver->spectrum, span, 1) != 0;
}

gint32
csp_constraint_solver_widest (const CspConstraintSolver *solver)
{
  return csp_window_span (solver->spectrum.widest);
}

gboolean
csp_constraint_solver_fit (CspConstraintSolver *solver, gint32 span, guint64 patience)
{
  const CspSpectrum *spectrum = &solver->spectrum;
  gint32 lowest = csp_spectrum_place (spectrum, span, 1),
         highest = csp_spectrum_place (spectrum, span, CSP_MAX_CHANNEL);

  if (solver->feasible && csp_own_span (solver->carriers->network, solver->plan) <= span)
    return TRUE;

  /* Where carriers are restricted, it matters where the span lies. The lowest channels are preferred; then the plan
   * loses its top, or its bottom; and any other place gets its chance in time. */
  gint32 places[] = { lowest, csp_own_lowest (solver->carriers->network, solver->plan),
                      csp_own_highest (solver->carriers->network, solver->plan) - span,
                      lowest + (gint32) csp_random_below (solver->random, highest - lowest + 1) };
  for (gsize i = 0; i < G_N_ELEMENTS (places) && lowest != 0; i++)
    {
      gboolean tried = FALSE;

      places[i] = csp_spectrum_place (spectrum, span, places[i]);
      for (gsize k = 0; k < i; k++)
        tried |= places[k] == places[i];
      if (!tried && search_window (solver, solver->settings.search, places[i], span, patience))
        return TRUE;
    }
  return FALSE;
}

gboolean
csp_constraint_solver_repair (CspConstraintSolver *solver, guint64 patience)
{
  gint32 widest = csp_constraint_solver_widest (solver), span = csp_own_span (solver->carriers->network, solver->plan);

  for (gint32 widening = 1 + span / WIDENING_DIVISOR; span < widest; span += widening, widening *= 2)
    if (csp_constraint_solver_fit (solver, span, patience))
      return TRUE;
  if (csp_constraint_solver_fit (solver, widest, patience)
      || search_window (solver, CSP_SEARCH_ANNEALING, solver->spectrum.widest.lowest, widest, patience))
    return TRUE;
  if (solver->failure_lowest != 0)
    adopt (solver, csp_plan_copy (solver->failure), FALSE);
  return FALSE;
}

static gboolean
solve_critical_set (CspConstraintSolver *solver, gint32 span, guint64 patience)
{
  gint32 lowest =
      csp_spectrum_place (&solver->spectrum, span, csp_own_lowest (solver->carriers->network, solver->plan));
  g_autoptr (CspSlotWindow) window = solver->critical != NULL && lowest != 0
                                         ? csp_slot_window_new (solver->carriers, &solver->spectrum, lowest, span)
                                         : NULL;
  const CspPlan *rest = solver->failure_lowest != 0 ? solver->failure : solver->plan;

  return window != NULL
         && adopt_within (solver,
                          csp_critical_search_run (solver->critical, window, rest, CRITICAL_PATIENCE_FACTOR * patience,
                                                   solver->random, solver->budget),
                          span);
}

static gboolean
fill_channels (CspConstraintSolver *solver, gint32 span, guint64 patience)
{
  gint32 lowest = csp_spectrum_place (&solver->spectrum, span, 1);

  /* A pass is never cut short for patience, since only whole ones teach anything. */
  for (guint64 end = solver->budget->steps + patience;
       solver->prices != NULL && lowest != 0 && solver->budget->steps < end && !solver->budget->over;)
    if (adopt_within (
            solver,
            csp_fill_channels (solver->neighbours, lowest, span, solver->prices, solver->random, solver->budget), span))
      return TRUE;
  return FALSE;
}

static gboolean
search_locally (CspConstraintSolver *solver, gint32 span, guint64 patience)
{
  gboolean leapt = solver->leap > 0 && csp_constraint_solver_fit (solver, span - solver->leap, patience / LEAP_DIVISOR);
  guint64 before = solver->budget->steps;
  gboolean found = leapt || csp_constraint_solver_fit (solver, span, patience);
  gboolean with_ease = solver->leap == 0 && solver->budget->steps - before < patience / LEAP_DIVISOR;

  solver->leap = leapt ? 2 * solver->leap : found && with_ease;

  /* With gaps in the allowed channels, a much narrower span can be easier: it shuts out choices that lead nowhere. */
  if (!found && !solver->spectrum.is_uniform)
    solver->leap = (gint32) csp_random_below (solver->random, MAX (span, 1));
  return found;
}

/* The ways take turns. A turn ends with a failure, or once its successes have taken @patience steps. */
gboolean
csp_constraint_solver_narrow (CspConstraintSolver *solver, gint32 span, guint64 patience)
{
  static gboolean (*const ways[]) (CspConstraintSolver *, gint32, guint64) = { solve_critical_set, fill_channels,
                                                                               search_locally };

  prepare_construction (solver);
  for (gsize n_failed = 0; n_failed < G_N_ELEMENTS (ways); n_failed++)
    {
      gboolean found = ways[solver->way](solver, span, patience);

      if (!found || solver->budget->steps - solver->turn_start > patience)
        {
          solver->way = (solver->way + 1) % G_N_ELEMENTS (ways);
          solver->turn_start = solver->budget->steps;
        }
      if (found)
        return TRUE;
    }
  return FALSE;
}

gboolean
csp_constraint_solver_minimise (CspConstraintSolver *solver, guint64 patience)
{
  if (!csp_constraint_solver_repair (solver, patience))
    return FALSE;
  while (csp_constraint_solver_narrow (solver, csp_own_span (solver->carriers->network, solver->plan) - 1, patience))
    continue;
  return TRUE;
}

CspPlan *
csp_constraint_solver_plan (const CspConstraintSolver *solver)
{
  return solver->plan;
}

CspPlan *
csp_constraint_solver_failure (const CspConstraintSolver *solver)
{
  return solver->failure_lowest != 0 ? solver->failure : NULL;
}

guint64
csp_constraint_solver_patience (guint n_carriers, guint round)
{
  return (LEAST_PATIENCE + (guint64) PATIENCE_PER_CARRIER * MIN (n_carriers, LOCAL_CARRIERS))
         << g_bit_nth_lsf (round + 1, -1);
}
