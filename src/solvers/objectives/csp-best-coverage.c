/* The objective in a given band: the best coverage and, among plans that cover equally much, the smallest span. */
#include "csp-objectives.h"

static gboolean
applies (const CspProblem *problem, G_GNUC_UNUSED const CspRequest *request)
{
  return problem->carriers->band != NULL;
}

static gboolean
is_better (const CspProblem *problem, const CspRequest *request, const CspFinding *a, const CspFinding *b)
{
  if (a->evaluation->coverage_lower_percent != b->evaluation->coverage_lower_percent)
    return a->evaluation->coverage_lower_percent > b->evaluation->coverage_lower_percent;
  return csp_is_narrower (problem, request, a, b);
}

/* While any point is uncovered, a wider plan may still be better, so no bound on the span ends the run. */
static gboolean
is_reached (const CspProblem *problem, const CspRequest *request, const CspFinding *best, gint32 lower_bound)
{
  return csp_is_span_reached (problem, request, best, csp_evaluation_is_full (best->evaluation) ? lower_bound : -1);
}

const CspObjective csp_objective_best_coverage = {
  .applies = applies,
  .check = csp_check_coverage_target,
  .is_better = is_better,
  .is_reached = is_reached,
  .report = csp_report_span,
};
