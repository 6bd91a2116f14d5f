/* The default objective: the smallest span that meets the coverage target. */
#include "csp-objectives.h"

/* Coverage decides among plans that miss the target, and among those of one span. */
static gboolean
is_better (const CspProblem *problem, const CspRequest *request, const CspFinding *a, const CspFinding *b)
{
  const CspEvaluation *first = a->evaluation, *second = b->evaluation;

  if (first->coverage_lower_percent != second->coverage_lower_percent && (!first->meets || first->span == second->span))
    return first->coverage_lower_percent > second->coverage_lower_percent;
  return csp_is_narrower (problem, request, a, b);
}

const CspObjective csp_objective_smallest_span = {
  .check = csp_check_coverage_target,
  .is_better = is_better,
  .is_reached = csp_is_span_reached,
  .report = csp_report_span,
};
