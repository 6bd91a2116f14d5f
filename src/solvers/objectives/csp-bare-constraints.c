/* The objective for constraints from a file, which come without sites: the smallest span that obeys them all. */
#include "csp-objectives.h"

static gboolean
applies (const CspProblem *problem, G_GNUC_UNUSED const CspRequest *request)
{
  return problem->scene == NULL;
}

static gboolean
check (G_GNUC_UNUSED const CspProblem *problem, const CspRequest *request, GError **error)
{
  return (request->method->traits & CSP_METHOD_CONSTRAINTS)
         || csp_fail (error, CSP_ERROR_UNSUPPORTED, _ ("the method “%s” needs sites, not bare constraints"),
                      request->method->name);
}

const CspObjective csp_objective_bare_constraints = {
  .applies = applies,
  .check = check,
  .is_better = csp_is_narrower,
  .is_reached = csp_is_span_reached,
  .report = csp_report_span,
};
