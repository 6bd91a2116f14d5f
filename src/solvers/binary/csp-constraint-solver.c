#include "csp-constraint-solver.h"

#include "csp-clique.h"
#include "csp-critical-search.h"
#include "csp-demand-beam.h"
#include "csp-first-fit.h"
#include "csp-local-search.h"

#define LEAST_PATIENCE 1000
#define PATIENCE_PER_CARRIER 20
#define LOCAL_CARRIERS 1000 /* a larger network is no harder in any one place, and gets no more patience */
#define CLIQUE_STEPS 200
#define CONSTRAINTS_PER_STEP 32

/* Of the beam and the local search, the one that has not found the last plan gets this much less time. */
#define RUNNER_UP_DIVISOR 4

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
  CspGraph *neighbours;   /* made when first needed, as are the next two */
  CspDemandBeam *beam;
  GArray *clique;
  CspCriticalSearch *critical; /* NULL unless it applies */
  gboolean
      has_only_separations; /* there are only least separations, which is all that first fit and the beams know of */

  CspPlan *plan, *failure;
  gboolean feasible;
  gint32 failure_lowest; /* of the window in which `failure` was reached, or 0 if it is of no more use */
  gint32 leap;           /* how much narrower than asked the next plan is tried */
  gboolean search_leads; /* the local search, not the beam, has found the last plan */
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
  g_clear_pointer (&solver->beam, csp_demand_beam_free);
  g_clear_pointer (&solver->neighbours, csp_graph_free);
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
  const CspConstraint *list = csp_constraints_list (constraints, &n);

  csp_constraints_ref (constraints);
  forget_constraints (solver);
  solver->constraints = constraints;
  if (!csp_budget_is_over (solver->budget))
    solver->graph = csp_carrier_graph_new (constraints, alternatives, solver->carriers);
  solver->has_only_separations = alternatives == NULL || alternatives->len == 0;
  for (gsize i = 0; i < n; i++)
    solver->has_only_separations &= !list[i].exact;
  if (solver->settings.critical_sets && solver->graph != NULL && solver->has_only_separations
      && solver->spectrum.uniform && solver->settings.search == CSP_SEARCH_TABU)
    solver->critical = csp_critical_search_new (solver->graph);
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
  solver->beam =
      solver->settings.demand_beam && solver->has_only_separations ? csp_demand_beam_new (solver->neighbours) : NULL;
}

/* Takes over @plan. */
static void
adopt (CspConstraintSolver *solver, CspPlan *plan, gboolean feasible)
{
  csp_spectrum_lower (&solver->spectrum, plan);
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
  return csp_first_fit (solver->neighbours, solver->clique, plan, solver->random, solver->budget)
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
  gboolean within = plan != NULL && csp_plan_span (plan) <= span;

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
      solver->graph != NULL ? csp_slot_window_new (&solver->spectrum, lowest, span) : NULL;
  if (window == NULL)
    return construct_again (solver, span);

  const CspPlan *from = solver->failure_lowest == lowest ? solver->failure : solver->plan;
  g_autoptr (CspConflicts) conflicts = csp_conflicts_new (solver->graph, window, from, solver->random, solver->budget);
  if (conflicts == NULL)
    return FALSE;

  if (search == CSP_SEARCH_TABU)
    csp_tabu_search (conflicts, patience, solver->random, solver->budget);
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
  return solver->spectrum.highest - solver->spectrum.lowest;
}

gboolean
csp_constraint_solver_fit (CspConstraintSolver *solver, gint32 span, guint64 patience)
{
  const CspSpectrum *spectrum = &solver->spectrum;
  gint32 lowest = csp_spectrum_place (spectrum, span, 1),
         highest = csp_spectrum_place (spectrum, span, CSP_MAX_CHANNEL);

  if (solver->feasible && csp_plan_span (solver->plan) <= span)
    return TRUE;

  /* Where carriers are restricted, it matters where the span lies. The lowest channels are preferred; then the plan
   * loses its top, or its bottom; and any other place gets its chance in time. */
  gint32 places[] = { lowest, csp_plan_lowest (solver->plan), csp_plan_highest (solver->plan) - span,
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
  gint32 widest = csp_constraint_solver_widest (solver), span = csp_plan_span (solver->plan);

  for (gint32 widening = 1 + span / WIDENING_DIVISOR; span < widest; span += widening, widening *= 2)
    if (csp_constraint_solver_fit (solver, span, patience))
      return TRUE;
  if (csp_constraint_solver_fit (solver, widest, patience)
      || search_window (solver, CSP_SEARCH_ANNEALING, solver->spectrum.lowest, widest, patience))
    return TRUE;
  if (solver->failure_lowest != 0)
    adopt (solver, csp_plan_copy (solver->failure), FALSE);
  return FALSE;
}

static gboolean
run_beam (CspConstraintSolver *solver, gint32 span, guint64 patience)
{
  const CspSpectrum *spectrum = &solver->spectrum;
  gint32 lowest = csp_spectrum_place (spectrum, span, 1);
  guint64 end = solver->budget->steps + patience;

  /* A pass is never cut short for patience, since only whole ones teach anything. */
  while (lowest != 0 && solver->budget->steps < end && !csp_budget_is_over (solver->budget))
    if (adopt_within (
            solver,
            csp_demand_beam_pass (solver->beam, lowest, spectrum->highest, span, solver->random, solver->budget), span))
      return TRUE;
  return FALSE;
}

static gboolean
solve_critical_set (CspConstraintSolver *solver, gint32 span, guint64 patience)
{
  if (solver->critical == NULL || solver->beam != NULL || solver->failure_lowest == 0)
    return FALSE;

  g_autoptr (CspSlotWindow) window = csp_slot_window_new (&solver->spectrum, solver->failure_lowest, span);
  return window != NULL
         && adopt_within (solver,
                          csp_critical_search_run (solver->critical, window, solver->failure, patience, solver->random,
                                                   solver->budget),
                          span);
}

gboolean
csp_constraint_solver_narrow (CspConstraintSolver *solver, gint32 span, guint64 patience)
{
  if (solver->carriers->n > solver->carriers->network->n)
    prepare_construction (solver);
  if (solver->beam != NULL)
    {
      if (run_beam (solver, span, solver->search_leads ? patience / RUNNER_UP_DIVISOR : patience))
        {
          solver->search_leads = FALSE;
          return TRUE;
        }
      patience /= solver->search_leads ? 1 : RUNNER_UP_DIVISOR;
    }

  gboolean leapt =
      solver->leap > 0 && csp_constraint_solver_fit (solver, span - solver->leap, patience / RUNNER_UP_DIVISOR);
  guint64 before = solver->budget->steps;
  gboolean found = leapt || csp_constraint_solver_fit (solver, span, patience);
  gboolean with_ease = solver->leap == 0 && solver->budget->steps - before < patience / RUNNER_UP_DIVISOR;

  solver->leap = leapt ? 2 * solver->leap : found && with_ease;

  /* With gaps in the allowed channels, a much narrower span can be easier: it shuts out choices that lead nowhere. */
  if (!found && !solver->spectrum.uniform)
    solver->leap = (gint32) csp_random_below (solver->random, MAX (span, 1));
  solver->search_leads |= found;
  return found || solve_critical_set (solver, span, CRITICAL_PATIENCE_FACTOR * patience);
}

gboolean
csp_constraint_solver_minimise (CspConstraintSolver *solver, guint64 patience)
{
  if (!csp_constraint_solver_repair (solver, patience))
    return FALSE;
  while (csp_constraint_solver_narrow (solver, csp_plan_span (solver->plan) - 1, patience))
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
