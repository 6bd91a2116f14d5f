#include "csp-bounds.h"

#include "csp-binary-bounds.h"
#include "csp-prover.h"

#define BINARY_SHARE 0.1 /* when the SAT bound follows */

CspBounds
csp_find_bounds (const CspProblem *problem, gboolean with_sat, CspBudget *budget)
{
  g_autoptr (CspGraph) graph = csp_graph_new_for_problem (problem, &(CspWorkers){ 1, budget->cancellable });
  CspBudget part = csp_budget_part (budget, with_sat ? BINARY_SHARE : 1);
  CspBounds bounds = { { NULL } };
  CspRefuterSettings settings;

  if (graph != NULL)
    bounds = csp_find_binary_bounds (graph, CSP_BOUND_TSP, &part);
  for (CspBoundKind kind = 0; graph == NULL && kind <= (with_sat ? CSP_BOUND_SAT : CSP_BOUND_TSP); kind++)
    bounds.of_kind[kind] = csp_bound_new (kind, 0);
  if (!with_sat || graph == NULL)
    return bounds;
  csp_options_reset ((const CspOption[]){ CSP_REFUTER_OPTIONS (0), { 0 } }, &settings);

  g_autoptr (CspProver) prover = csp_prover_new (graph, csp_bounds_best (&bounds), &settings, budget);
  for (CspPlan *plan = NULL; csp_prover_take_turn (prover, G_MAXINT32, &plan);)
    g_clear_pointer (&plan, csp_plan_unref);

  CspBound *best = csp_prover_bound (prover);
  bounds.of_kind[CSP_BOUND_SAT] = csp_bound_ref (csp_bound_by_formula (best));
  bounds.of_kind[CSP_BOUND_SQUARES] = best->kind == CSP_BOUND_SQUARES ? csp_bound_ref (best) : NULL;
  return bounds;
}
