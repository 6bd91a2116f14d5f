#include "csp-comparison.h"
#include "csp-test.h"

static const CspWorkers two_threads = { .threads = 2 };

static CspComparison *
comparison_new (CspCompareRequest request, GError **error)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (12, 1);
  g_autoptr (CspProject) project = csp_project_new (network);

  project->requirement.grid = 20;
  request.steps = 10000;
  return csp_comparison_new (project, &request, &two_threads, error);
}

static void
count_event (const CspCompareEvent *event, gpointer data)
{
  guint *counts = data;

  counts[event->kind]++;
}

static void
test_table (void)
{
  g_autoptr (CspComparison) comparison = comparison_new ((CspCompareRequest){ 0 }, NULL);
  guint counts[CSP_COMPARE_BOUNDED + 1] = { 0 };

  g_assert_cmpuint (comparison->n_targets, ==, 6);
  g_assert_cmpuint (comparison->n_runs, <, comparison->n_methods * comparison->n_targets);
  g_assert_null (csp_comparison_cell (comparison, 0, 0));
  g_assert_true (csp_comparison_run (comparison, &two_threads, count_event, counts, NULL));
  g_assert_cmpuint (counts[CSP_COMPARE_STARTED], ==, comparison->n_runs);
  g_assert_cmpuint (counts[CSP_COMPARE_FINISHED], ==, comparison->n_runs);
  g_assert_cmpuint (counts[CSP_COMPARE_PROGRESS], >=, comparison->n_runs);
  g_assert_cmpuint (counts[CSP_COMPARE_BOUNDED], ==, CSP_N_BASES);

  for (guint m = 0; m < comparison->n_methods; m++)
    {
      gint32 span = 0;

      for (guint t = 0; t < comparison->n_targets; t++)
        {
          const CspFinding *cell = csp_comparison_cell (comparison, m, t);
          g_autoptr (CspEvaluation) plain = csp_evaluate_plainly (comparison->scene, cell->plan);

          g_assert_cmpfloat (plain->coverage_percent, >=, comparison->targets_percent[t]);
          g_assert_cmpint (plain->span, >=, span);
          span = plain->span;
        }
      g_assert_cmpint (span, >=, csp_comparison_bound (comparison, CSP_BASIS_GRID)->span);
    }
}

static void
test_same_on_any_threads (void)
{
  CspCompareRequest request = { .targets_percent = (const gdouble[]){ 100, 90, 100 }, .n_targets = 3 };
  g_autoptr (CspComparison) alone = comparison_new (request, NULL);
  g_autoptr (CspComparison) shared = comparison_new (request, NULL);

  g_assert_cmpuint (alone->n_targets, ==, 2);
  g_assert_true (csp_comparison_run (alone, NULL, NULL, NULL, NULL));
  g_assert_true (csp_comparison_run (shared, &two_threads, NULL, NULL, NULL));
  for (guint m = 0; m < alone->n_methods; m++)
    for (guint t = 0; t < alone->n_targets; t++)
      g_assert_true (
          csp_plan_equal (csp_comparison_cell (alone, m, t)->plan, csp_comparison_cell (shared, m, t)->plan));
}

static void
cancel_when_finished (const CspCompareEvent *event, gpointer cancellable)
{
  if (event->kind == CSP_COMPARE_FINISHED)
    g_cancellable_cancel (cancellable);
}

static void
test_stop_keeps_results (void)
{
  g_autoptr (CspComparison) comparison = comparison_new ((CspCompareRequest){ 0 }, NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  g_assert_true (
      csp_comparison_run (comparison, &(CspWorkers){ 1, cancellable }, cancel_when_finished, cancellable, NULL));
  g_assert_nonnull (csp_comparison_cell (comparison, 0, 0));
  g_assert_null (csp_comparison_cell (comparison, 1, 0));
}

static void
test_options_reach_their_methods (void)
{
  const CspMethod *const methods[] = { csp_methods_find ("anneal", NULL), csp_methods_find ("sequential", NULL), NULL };
  const char *const options[] = { "search-on=reception", "eta=9", "anneal.search-on=judged", NULL };
  g_autoptr (CspComparison) comparison = comparison_new ((CspCompareRequest){ methods, .options = options }, NULL);
  const char *const of_anneal[] = { "search-on=reception", "search-on=judged", NULL };
  const char *const of_sequential[] = { "search-on=reception", "eta=9", NULL };
  g_autoptr (GError) error = NULL;

  g_assert_true (g_strv_equal ((const char *const *) comparison->options[0], of_anneal));
  g_assert_true (g_strv_equal ((const char *const *) comparison->options[1], of_sequential));
  g_assert_null (comparison_new (
      (CspCompareRequest){ methods, .options = (const char *const[]){ "anneal.eta=9", NULL } }, &error));
  g_assert_error (error, CSP_ERROR, CSP_ERROR_OPTION);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/comparison/table", test_table);
  g_test_add_func ("/comparison/same-on-any-threads", test_same_on_any_threads);
  g_test_add_func ("/comparison/stop-keeps-results", test_stop_keeps_results);
  g_test_add_func ("/comparison/options-reach-their-methods", test_options_reach_their_methods);
  return g_test_run ();
}
