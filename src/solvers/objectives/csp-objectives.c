#include "csp-objectives.h"

#include "csp-spectrum.h"

gboolean
csp_check_coverage_target (const CspProblem *problem, const CspRequest *request, GError **error)
{
  return csp_problem_is_strict (problem) || (request->method->traits & CSP_METHOD_PARTIAL)
         || csp_fail (error, CSP_ERROR_UNSUPPORTED, _ ("the method “%s” works only for 100%% coverage"),
                      request->method->name);
}

gboolean
csp_is_narrower (const CspProblem *problem, G_GNUC_UNUSED const CspRequest *request, const CspFinding *a,
                 const CspFinding *b)
{
  if (a->evaluation->span != b->evaluation->span)
    return a->evaluation->span < b->evaluation->span;
  return csp_own_highest (problem->carriers->network, a->plan) < csp_own_highest (problem->carriers->network, b->plan);
}

gboolean
csp_is_span_reached (G_GNUC_UNUSED const CspProblem *problem, const CspRequest *request, const CspFinding *best,
                     gint32 lower_bound)
{
  return best->evaluation->span <= lower_bound || (request->has_stop_at && best->evaluation->span <= request->stop_at);
}

gint32
csp_widest_span (const CspCarriers *carriers)
{
  g_auto (CspSpectrum) spectrum = csp_spectrum_of (carriers);

  return csp_window_span (spectrum.widest);
}

void
csp_report_span (const CspProblem *problem, CspResult *result)
{
  const CspEvaluation *best = result->best.evaluation;

  result->optimal = result->bound != NULL && best->meets && best->span == result->bound->span;
  result->impossible = result->bound != NULL && result->bound->span > csp_widest_span (problem->carriers);
}
