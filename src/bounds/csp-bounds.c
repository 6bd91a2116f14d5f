#include "csp-bounds.h"

#include "csp-binary-bounds.h"
#include "csp-prover.h"

#define GRAPH_SHARE 0.5
#define BINARY_SHARE 0.1 /* of the rest, when the SAT bound follows */

CspBounds
csp_find_bounds (const CspProblem *problem, gboolean with_sat, CspBudget *budget)
{
  CspBudget part = csp_budget_part (budget, GRAPH_SHARE);
  g_autoptr (CspGraph) graph = csp_graph_new_for_problem (problem, &part);

  part = csp_budget_part (budget, with_sat ? BINARY_SHARE : 1);

  CspBounds bounds = csp_find_binary_bounds (graph, CSP_BOUND_TSP, &part);
  if (!with_sat)
    return bounds;

  g_autoptr (CspBound) best =
      csp_find_sat_bound (problem, graph, csp_bounds_best (&bounds), &csp_all_refuters, NULL, budget);
  bounds.of_kind[CSP_BOUND_SAT] = csp_bound_ref (csp_bound_by_formula (best));
  bounds.of_kind[CSP_BOUND_SQUARES] = best->kind == CSP_BOUND_SQUARES ? csp_bound_ref (best) : NULL;
  return bounds;
}
