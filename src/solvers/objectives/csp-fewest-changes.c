/* The objective of replanning: to meet the requirement while retuning as few carriers of a given plan as possible. */
#include "csp-objectives.h"

static gboolean
applies (G_GNUC_UNUSED const CspProblem *problem, const CspRequest *request)
{
  return request->fewest_changes;
}

static gboolean
check (const CspProblem *problem, const CspRequest *request, GError **error)
{
  if (request->start == NULL)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("replanning with the fewest changes needs a plan to start from"));
  if (problem->scene == NULL)
    return csp_fail (error, CSP_ERROR_UNSUPPORTED,
                     _ ("replanning with the fewest changes needs sites, not bare constraints"));
  return TRUE;
}

/* Among plans that miss the target, a change must pay for itself in coverage. */
static gdouble
merit (const CspCarriers *carriers, const CspPlan *start, const CspFinding *finding)
{
  return (finding->evaluation->meets ? 0 : finding->evaluation->coverage_lower_percent / 100)
         - CSP_WORTHWHILE_SHARE * csp_carriers_count_changes (carriers, start, finding->plan) / carriers->n;
}

static gboolean
is_better (const CspProblem *problem, const CspRequest *request, const CspFinding *a, const CspFinding *b)
{
  return merit (problem->carriers, request->start, a) > merit (problem->carriers, request->start, b);
}

static gboolean
is_reached (const CspProblem *problem, const CspRequest *request, const CspFinding *best,
            G_GNUC_UNUSED gint32 lower_bound)
{
  return csp_carriers_count_changes (problem->carriers, request->start, best->plan) == 0;
}

const CspObjective csp_objective_fewest_changes = {
  .applies = applies,
  .check = check,
  .stand_in_traits = CSP_METHOD_REPLANS,
  .keeps_numbering = TRUE,
  .is_better = is_better,
  .is_reached = is_reached,
};
