/* What a stop cuts short, and what it still gives. How soon is for tests/bench. */
#include "csp-cell-judge.h"
#include "csp-delayed-stop.h"
#include "csp-links.h"
#include "csp-test.h"

#define HOUR_MS 3600000

static CspScene *
hata_scene_new (guint n_sites, CspPointsKind points)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (n_sites, 1);
  CspRequirement requirement = csp_requirement_default ();
  CspRadio radio = csp_radio_default ();

  radio.loss = CSP_LOSS_HATA_CITY;
  requirement.points = points;
  requirement.grid = 20;
  return csp_scene_new (network, &radio, &requirement, NULL, NULL);
}

static void
test_delayed_stop (void)
{
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  g_autoptr (CspDelayedStop) brief = csp_delayed_stop_new (stop, 0), ample = csp_delayed_stop_new (stop, HOUR_MS);
  g_autoptr (CspDelayedStop) endless = csp_delayed_stop_new (NULL, 0);

  g_usleep (10 * G_TIME_SPAN_MILLISECOND);
  g_assert_false (g_cancellable_is_cancelled (csp_delayed_stop_get_cancellable (brief)));
  g_cancellable_cancel (stop);

  g_autoptr (CspDelayedStop) late = csp_delayed_stop_new (stop, 1);
  gint64 start_us = g_get_monotonic_time ();
  while (!g_cancellable_is_cancelled (csp_delayed_stop_get_cancellable (brief))
         || !g_cancellable_is_cancelled (csp_delayed_stop_get_cancellable (late)))
    csp_test_pause (start_us);
  g_assert_false (g_cancellable_is_cancelled (csp_delayed_stop_get_cancellable (ample)));
  g_assert_false (g_cancellable_is_cancelled (csp_delayed_stop_get_cancellable (endless)));
}

static void
test_stop_within_a_cell (void)
{
  g_autoptr (CspScene) scene = hata_scene_new (3, CSP_POINTS_GRID);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 1, 1, 1 }, 3);
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  g_auto (CspJudge) judge = csp_judge_new (scene, plan, 1, &(CspWorkers){ 1, stop });
  gsize n;
  const CspPoint *points = csp_points_of (scene->points, 0, &n);

  g_assert_cmpuint (csp_judge_points (&judge, 0, points, n, CSP_JUDGE_COUNT, NULL).uncovered, >, 0);
  g_cancellable_cancel (stop);
  g_assert_cmpuint (csp_judge_points (&judge, 0, points, n, CSP_JUDGE_COUNT, NULL).uncovered, ==, 0);
  g_assert_null (csp_evaluate (scene, plan, CSP_EVALUATE_FIGURES, &(CspWorkers){ 2, stop }));

  csp_links_of_cell_until (scene, 0, 1, stop, links);
  g_assert_cmpuint (links->len, ==, 0);
  csp_links_of_cell_until (scene, 0, 1, NULL, links);
  g_assert_cmpuint (links->len, >, 0);
}

static void
stop_once_met (const CspProgress *progress, gpointer stop)
{
  if (progress->best != NULL && progress->best->evaluation->meets)
    g_cancellable_cancel (stop);
}

/* Whether or not the last figures beat the delayed stop. */
static void
test_stop_keeps_certificate (void)
{
  g_autoptr (CspScene) scene = hata_scene_new (12, CSP_POINTS_AREA);
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  CspRequest request = { .method = csp_methods_find ("direct", NULL),
                         .seconds = 1e6,
                         .workers = { 2, stop },
                         .progress = stop_once_met,
                         .progress_data = stop };
  g_autoptr (CspResult) result = csp_solve (problem, &request, NULL);

  g_assert_true (result->best.evaluation->certified);
  g_assert_cmpfloat (result->best.evaluation->worst_sir_db, >=, scene->requirement.sir_db - 1e-3);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/stopping/delayed-stop", test_delayed_stop);
  g_test_add_func ("/stopping/within-a-cell", test_stop_within_a_cell);
  g_test_add_func ("/stopping/keeps-certificate", test_stop_keeps_certificate);
  return g_test_run ();
}
