#include "csp-prove.h"

#include "csp-binary-bounds.h"
#include "csp-prover.h"

/* What the binary bounds may take. A share is of what is left of the budget. */
typedef struct
{
  gdouble graph_share, search_share;
  guint64 steps_per_carrier, max_steps; /* of the search */
} Allowance;

static const Allowance quick = { 0.02, 0.01, 12, 50000 }, thorough = { 0.25, 0.05, 200, 200000 };

static CspBound *
raise_binary_bound (CspRun *run, const Allowance *allowance, CspGraph **graph)
{
  const CspCarriers *carriers = run->problem->carriers;
  CspBudget share = csp_budget_part (&run->budget, allowance->graph_share);

  *graph = csp_graph_new_for_problem (run->problem, &share);
  share = csp_budget_part (&run->budget, allowance->search_share);

  /* With one carrier each, the shortest path seldom gives more than the spanning tree, and takes far longer. */
  CspBoundKind last = allowance == &quick && carriers->n == (*graph)->n ? CSP_BOUND_SPANNING_TREE : CSP_BOUND_TSP;
  CspBudget search =
      csp_budget_part_steps (&share, MIN (allowance->steps_per_carrier * carriers->n, allowance->max_steps));
  g_auto (CspBounds) bounds = csp_find_binary_bounds (*graph, last, &search);

  csp_run_raise_bound (run, csp_bounds_best (&bounds));
  return csp_bound_ref (csp_bounds_best (&bounds));
}

void
csp_prove_quickly (CspRun *run)
{
  g_autoptr (CspGraph) graph = NULL;

  if (csp_problem_is_strict (run->problem))
    csp_bound_unref (raise_binary_bound (run, &quick, &graph));
}

static void
raise_bound (CspBound *bound, gpointer run)
{
  csp_run_raise_bound (run, bound);
}

static void
offer_plan (const CspPlan *plan, gpointer run)
{
  csp_evaluation_unref (csp_run_offer (run, plan, CSP_EVALUATE_COUNTS));
}

static gint32
best_span (gpointer run)
{
  return csp_run_best_span (run);
}

static gfloat *
dup_hardness (gpointer run)
{
  return csp_run_dup_hardness (run);
}

void
csp_prove (CspRun *run, const CspRefuterSettings *refuters)
{
  if (!csp_problem_is_strict (run->problem) || csp_budget_is_over (&run->budget))
    return;

  CspProverHooks hooks = { raise_bound, offer_plan, best_span, dup_hardness, run };
  g_autoptr (CspGraph) graph = NULL;
  g_autoptr (CspBound) start = raise_binary_bound (run, &thorough, &graph);

  csp_bound_unref (csp_find_sat_bound (run->problem, graph, start, refuters, &hooks, &run->budget));
}
