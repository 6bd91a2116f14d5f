/* A search in progress, as one of its threads sees it. This is all that a method needs.
 *
 * Under a time limit the threads share one record of the best plan and bound. Under a step budget each sees only its
 * own, and the records are merged in order afterwards, so that the result does not depend on the machine's load. */
#pragma once

#include "csp-graph.h"
#include "csp-random.h"
#include "csp-record.h"

struct _CspRun
{
  CspProblem *problem;
  const CspGraph *graph;
  const CspRequest *request;
  const CspObjective *objective;
  CspBudget budget; /* also ends once the objective is reached */
  CspRandom random;
  CspWorkers workers;    /* the threads that this part of the search may use */
  CspRecord *record;     /* of the best plan and bound */
  CspProofCache *proofs; /* private: of the plan that this thread offered last */
};

/* Has the evaluator judge @plan, and keeps a copy if it is the best so far or on the frontier. It charges the budget.
 * Returns the evaluation, with at least @flags; NULL if cancelled. Plans that fall short feed the coverage chart. */
CspEvaluation *csp_run_offer (CspRun *run, const CspPlan *plan, CspEvaluateFlags flags);

/* The same for a plan from constraints that were made at the required ratio plus @margin_db. */
CspEvaluation *csp_run_offer_at_margin (CspRun *run, const CspPlan *plan, CspEvaluateFlags flags, gdouble margin_db);

/* A run on the same thread that ends after @share of what is left of the budget. It must not outlive @run. */
CspRun csp_run_part (CspRun *run, gdouble share);

typedef void (*CspBranchFunc) (CspRun *branch, guint index, gconstpointer data);

/* Calls @func on @n_branches threads at once, each with its own generator, all that is left of the budget and an
 * equal part of the run's threads, and waits for them. The run is charged what the busiest one spent. */
void csp_run_branch (CspRun *run, guint n_branches, CspBranchFunc func, gconstpointer data);
