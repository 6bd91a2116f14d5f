#include "csp-prove.h"

#include "csp-binary-bounds.h"

#define QUICK_SHARE 0.03
#define QUICK_STEPS 300
#define QUICK_STEPS_PER_CARRIER 10

void
csp_prove_quickly (CspRun *run)
{
  const CspCarriers *carriers = run->problem->carriers;

  if (!csp_problem_is_strict (run->problem))
    return;

  CspBudget share = csp_budget_part (&run->budget, QUICK_SHARE), survey = csp_budget_part (&share, 0.6);
  g_autoptr (CspGraph) graph = csp_graph_new_for_problem (run->problem, &survey);
  CspBudget search = csp_budget_part_steps (&share, QUICK_STEPS + QUICK_STEPS_PER_CARRIER * carriers->n);
  g_auto (CspBounds) bounds = csp_find_binary_bounds (graph, CSP_BOUND_TSP, &search);

  csp_run_raise_bound (run, csp_bounds_best (&bounds));
}

void
csp_prove (CspRun *run)
{
  if (!csp_problem_is_strict (run->problem))
    return;

  CspBudget share = csp_budget_part (&run->budget, 0.25);
  g_auto (CspBounds) bounds = csp_find_bounds (run->problem, FALSE, &share, NULL);

  csp_run_raise_bound (run, csp_bounds_best (&bounds));
}
