#include "csp-bounds.h"

#include "csp-binary-bounds.h"
#include "csp-prover.h"

#define SURVEY_SHARE 0.5
#define BINARY_SHARE 0.1 /* of the rest, when the SAT bound follows */

CspBound *
csp_find_binary_bound (CspBoundKind kind, const CspConstraints *constraints, const CspCarriers *carriers,
                       CspBudget *budget)
{
  g_autoptr (CspGraph) graph = csp_graph_new (constraints, carriers);
  g_auto (CspBounds) bounds = csp_find_binary_bounds (graph, kind, budget);

  return csp_bound_ref (bounds.of_kind[kind]);
}

CspBounds
csp_find_bounds_on_threads (const CspProblem *problem, gboolean with_sat, guint threads, CspBudget *budget)
{
  CspBudget part = csp_budget_part (budget, SURVEY_SHARE);
  g_autoptr (CspGraph) graph = csp_graph_new_for_problem (problem, &part);

  part = csp_budget_part (budget, with_sat ? BINARY_SHARE : 1);

  CspBounds bounds = csp_find_binary_bounds (graph, CSP_BOUND_TSP, &part);
  if (with_sat)
    bounds.of_kind[CSP_BOUND_SAT] =
        csp_find_sat_bound (problem, graph, csp_bounds_best (&bounds), NULL, threads, budget);
  return bounds;
}

CspBounds
csp_find_bounds (const CspProblem *problem, gboolean with_sat, CspBudget *budget)
{
  return csp_find_bounds_on_threads (problem, with_sat, 1, budget);
}

CspBound *
csp_bounds_best (const CspBounds *bounds)
{
  CspBound *best = NULL;

  for (guint kind = 0; kind < CSP_N_BOUND_KINDS; kind++)
    if (bounds->of_kind[kind] != NULL && (best == NULL || bounds->of_kind[kind]->span > best->span))
      best = bounds->of_kind[kind];
  return best;
}

void
csp_bounds_clear (CspBounds *bounds)
{
  for (guint kind = 0; kind < CSP_N_BOUND_KINDS; kind++)
    g_clear_pointer (&bounds->of_kind[kind], csp_bound_unref);
}
