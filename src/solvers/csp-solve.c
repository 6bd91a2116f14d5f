#include "csp-solve.h"

#include "csp-delayed-stop.h"
#include "csp-first-plan.h"
#include "csp-run.h"

/* After a stop, the last figures may take this long. */
#define LAST_FIGURES_MS 150

/* The search leaves time for the last figures, up to this share of its own. */
#define MOST_RESERVED 0.3

/* So that there is always a plan to show, however short the time or narrow the band. */
static void
offer_any_plan (CspRun *run)
{
  g_autoptr (CspPlan) plan = csp_make_first_plan (run->graph, run->request->start, run->workers.cancellable);

  csp_evaluation_unref (csp_run_offer (run, plan, CSP_EVALUATE_COUNTS));
}

static gdouble
seconds_for_search (const CspProblem *problem, const CspRequest *request)
{
  gdouble figures_s = problem->scene != NULL ? csp_figures_seconds (problem->scene, &request->workers) : 0;

  return request->seconds - MIN (figures_s, request->seconds * MOST_RESERVED);
}

/* A search's evaluation settles the requirement. This adds the other figures, as far as that leaves a stop prompt. */
static void
complete_figures (const CspScene *scene, const CspWorkers *workers, CspFinding *finding)
{
  if (finding->evaluation->is_final)
    return;

  g_autoptr (CspDelayedStop) delayed = csp_delayed_stop_new (workers->cancellable, LAST_FIGURES_MS);
  CspEvaluation *complete =
      csp_evaluate (scene, finding->plan, CSP_EVALUATE_FIGURES,
                    &(CspWorkers){ workers->threads, csp_delayed_stop_get_cancellable (delayed) });
  if (complete != NULL)
    {
      csp_evaluation_unref (finding->evaluation);
      finding->evaluation = complete;
    }
}

static CspResult *
conclude (const CspRun *run, const CspMethod *method)
{
  CspResult *result = csp_record_make_result (run->record);

  result->method = method;
  result->steps = run->budget.steps;
  if (run->objective->report != NULL)
    run->objective->report (run->problem, result);
  return result;
}

static CspResult *
search (CspProblem *problem, const CspRequest *request, GError **error)
{
  const CspObjective *objective = csp_objectives_find (problem, request);
  const CspMethod *method = csp_methods_find_stand_in (request->method, objective->stand_in_traits);
  g_autofree gpointer settings = g_malloc0 (MAX (request->method->settings_size, 1));

  g_return_val_if_fail (request->start == NULL || request->start->n == problem->carriers->n, NULL);
  csp_options_reset (request->method->options, settings);
  if (!csp_options_apply (request->method->options, settings, request->options, error)
      || !objective->check (problem, request, error) || !csp_carriers_check (problem->carriers, error))
    return NULL;

  g_autoptr (CspRecord) record = csp_record_new (problem, request, objective);
  g_autoptr (CspProofCache) proofs = csp_proof_cache_new ();
  CspBudget budget = csp_budget_new (request->seconds, request->steps, request->workers.cancellable);
  g_autoptr (CspGraph) graph = csp_graph_new_for_problem (problem, &request->workers);
  CspRun run = {
    .problem = problem,
    .graph = graph,
    .request = request,
    .objective = objective,
    .budget = budget,
    .random = csp_random_new (request->seed, 0),
    .workers = { csp_workers_count (&request->workers), request->workers.cancellable },
    .record = record,
    .proofs = proofs,
  };

  run.budget.halt = csp_record_settled (record);
  if (request->start != NULL && csp_plan_is_complete (request->start))
    csp_evaluation_unref (
        csp_run_offer (&run, request->start, request->is_yes_or_no ? CSP_EVALUATE_COUNTS : CSP_EVALUATE_AREA_SHARE));
  if (graph != NULL && method == request->method)
    method->search (&run, settings);
  else if (graph != NULL)
    csp_method_search_by_default (method, &run);
  if (graph != NULL && !csp_record_has_plan (record) && !g_cancellable_is_cancelled (run.workers.cancellable))
    offer_any_plan (&run);
  if (!csp_record_has_plan (record))
    {
      csp_fail_cancelled (error);
      return NULL;
    }
  return conclude (&run, method);
}

CspResult *
csp_solve (CspProblem *problem, const CspRequest *request, GError **error)
{
  const CspObjective *objective = csp_objectives_find (problem, request);
  CspRequest shortened = *request;

  if (!objective->check (problem, request, error))
    return NULL;
  shortened.seconds = seconds_for_search (problem, request);

  CspResult *result = objective->pursue != NULL ? objective->pursue (problem, &shortened, search, error)
                                                : search (problem, &shortened, error);
  if (result == NULL || problem->scene == NULL)
    return result;
  complete_figures (result->problem != NULL ? result->problem->scene : problem->scene, &request->workers,
                    &result->best);
  /* The last figures have the last word. */
  result->optimal &= result->best.evaluation->meets;
  return result;
}

const CspFinding *
csp_result_at_target (const CspResult *result, gdouble coverage_percent)
{
  for (guint i = 0; i < result->frontier->len; i++)
    {
      const CspFinding *finding = &g_array_index (result->frontier, CspFinding, i);

      if (csp_coverage_reaches (finding->evaluation->coverage_lower_percent, coverage_percent)
          && finding->evaluation->cells_below_floor == 0)
        return finding;
    }
  return NULL;
}
