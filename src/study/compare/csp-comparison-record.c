/* Turns a comparison into what a project keeps of it, and back. */
#include "csp-comparison.h"

static void
record_run (CspComparisonRecord *record, const CspComparison *comparison, const CspCompareRun *run,
            const CspResult *result)
{
  CspRecordedRun *recorded = csp_comparison_record_add_run (record, comparison->methods[run->method]->name,
                                                            run->target_percent, result->history);
  const CspFinding *last = NULL;

  for (guint t = 0; t < comparison->n_targets; t++)
    {
      const CspFinding *finding = csp_result_at_target (result, comparison->targets_percent[t]);

      if (finding != NULL && finding != last)
        g_array_append_vals (recorded->plans,
                             &(CspRecordedPlan){ csp_plan_ref (finding->plan), finding->seconds, finding->margin_db },
                             1);
      last = finding;
    }
}

CspComparisonRecord *
csp_comparison_record (const CspComparison *comparison, const CspProject *project)
{
  CspComparisonRecord *record = csp_comparison_record_new (project);

  record->seconds = comparison->effort.seconds;
  record->methods = g_new0 (char *, comparison->n_methods + 1);
  for (guint m = 0; m < comparison->n_methods; m++)
    record->methods[m] = g_strdup (comparison->methods[m]->name);
  g_array_append_vals (record->targets_percent, comparison->targets_percent, comparison->n_targets);
  for (guint r = 0; r < comparison->n_runs; r++)
    {
      const CspResult *result = g_atomic_pointer_get (&comparison->runs[r].result);

      if (result != NULL)
        record_run (record, comparison, &comparison->runs[r], result);
    }
  return record;
}

static void
finding_clear (gpointer data)
{
  CspFinding *finding = data;

  csp_plan_unref (finding->plan);
  csp_evaluation_unref (finding->evaluation);
}

/* NULL if cancelled. */
static CspResult *
judge_run (const CspScene *scene, const CspRecordedRun *run, const CspWorkers *workers)
{
  g_autoptr (CspResult) result = g_new0 (CspResult, 1);

  result->history = g_array_ref (run->history);
  result->frontier = g_array_new (FALSE, FALSE, sizeof (CspFinding));
  g_array_set_clear_func (result->frontier, finding_clear);
  for (guint i = 0; i < run->plans->len; i++)
    {
      const CspRecordedPlan *found = &g_array_index (run->plans, CspRecordedPlan, i);
      CspEvaluation *evaluation = csp_evaluate (scene, found->plan, CSP_EVALUATE_FIGURES, workers);

      if (evaluation == NULL)
        return NULL;
      g_array_append_vals (result->frontier,
                           &(CspFinding){ csp_plan_ref (found->plan), evaluation, found->seconds, found->margin_db },
                           1);
    }
  return g_steal_pointer (&result);
}

static const CspRecordedRun *
find_run (const CspComparisonRecord *record, const char *method, gdouble target_percent)
{
  for (guint i = 0; i < record->runs->len; i++)
    {
      const CspRecordedRun *run = &g_array_index (record->runs, CspRecordedRun, i);

      if (g_str_equal (run->method, method) && run->target_percent == target_percent)
        return run;
    }
  return NULL;
}

CspComparison *
csp_comparison_restore (const CspComparisonRecord *record, const CspWorkers *workers, GError **error)
{
  g_autofree const CspMethod **methods = g_new0 (const CspMethod *, g_strv_length (record->methods) + 1);
  CspCompareRequest request = { .methods = methods,
                                .targets_percent = (gpointer) record->targets_percent->data,
                                .n_targets = record->targets_percent->len,
                                .seconds = record->seconds };

  for (guint m = 0; record->methods[m] != NULL; m++)
    if ((methods[m] = csp_methods_find (record->methods[m], error)) == NULL)
      return NULL;

  g_autoptr (CspComparison) comparison = csp_comparison_new (record->subject, &request, workers, error);

  for (guint r = 0; comparison != NULL && r < comparison->n_runs; r++)
    {
      CspCompareRun *run = &comparison->runs[r];
      const CspRecordedRun *recorded = find_run (record, comparison->methods[run->method]->name, run->target_percent);

      if (recorded != NULL && (run->result = judge_run (comparison->scene, recorded, workers)) == NULL)
        {
          csp_fail_cancelled (error);
          return NULL;
        }
    }
  return g_steal_pointer (&comparison);
}
