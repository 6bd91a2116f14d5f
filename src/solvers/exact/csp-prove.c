#include "csp-prove.h"

#include "csp-binary-bounds.h"
#include "csp-prover.h"

/* What the binary bounds may take. The share is of what is left of the budget. */
typedef struct
{
  gdouble share;
  guint64 steps_per_carrier, max_steps;
} Allowance;

static const Allowance quick = { 0.02, 12, 50000 }, thorough = { 0.05, 200, 200000 };

static CspBound *
raise_binary_bound (CspRun *run, const Allowance *allowance)
{
  guint n_carriers = run->problem->carriers->n;
  CspBudget share = csp_budget_part (&run->budget, allowance->share);
  CspBudget search =
      csp_budget_part_steps (&share, MIN (allowance->steps_per_carrier * n_carriers, allowance->max_steps));
  /* With one carrier each, the shortest path seldom gives more than the spanning tree, and takes far longer. */
  CspBoundKind last = allowance == &quick && n_carriers == run->graph->n ? CSP_BOUND_SPANNING_TREE : CSP_BOUND_TSP;
  g_auto (CspBounds) bounds = csp_find_binary_bounds (run->graph, last, &search);

  csp_record_raise_bound (run->record, csp_bounds_best (&bounds));
  return csp_bound_ref (csp_bounds_best (&bounds));
}

void
csp_prove_quickly (CspRun *run)
{
  if (csp_problem_is_strict (run->problem))
    csp_bound_unref (raise_binary_bound (run, &quick));
}

void
csp_prove (CspRun *run, const CspRefuterSettings *refuters)
{
  if (!csp_problem_is_strict (run->problem) || csp_budget_is_over (&run->budget))
    return;

  g_autoptr (CspBound) start = raise_binary_bound (run, &thorough);
  g_autoptr (CspProver) prover = csp_prover_new (run->graph, start, refuters, &run->budget);
  for (CspPlan *plan = NULL; csp_prover_take_turn (prover, csp_record_best_span (run->record), &plan);)
    {
      csp_record_raise_bound (run->record, csp_prover_bound (prover));
      if (plan != NULL)
        csp_evaluation_unref (csp_run_offer (run, plan, CSP_EVALUATE_COUNTS));
      g_clear_pointer (&plan, csp_plan_unref);
    }
}
