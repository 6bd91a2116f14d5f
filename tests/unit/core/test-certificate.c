#include "csp-direct.h"
#include "csp-polygon.h"
#include "csp-test.h"

static CspEvaluation *
evaluate_on (CspNetwork *network, const CspPlan *plan, gdouble sir_db, CspPointsKind points, gint grid)
{
  g_autoptr (CspScene) scene = csp_test_scene (network, sir_db, 100, points, grid);

  return csp_evaluate (scene, plan, CSP_EVALUATE_AREA_SHARE, NULL);
}

/* By plain sums at many points of every border. */
static gdouble
worst_on_borders_db (const CspScene *scene, const CspPlan *plan, guint steps)
{
  const CspCells *cells = scene->cells;
  gdouble worst_db = INFINITY;

  for (guint32 t = 0; t < cells->n; t++)
    for (guint32 r = cells->first_ring[t]; r < cells->first_ring[t + 1]; r++)
      for (guint i = 0, n = cells->rings[r].n_corners; i < n * steps; i++)
        {
          const CspXY *corners = cells->corners + cells->rings[r].first;
          CspXY at = csp_xy_between (corners[i / steps], corners[(i / steps + 1) % n], (gdouble) (i % steps) / steps);
          /* A hair inside, so that the point is tuned to this cell. */
          gdouble sir_db =
              csp_field_probe (scene->field, plan, csp_xy_between (at, scene->network->transmitters[t].at, 1e-9))
                  .sir_db;

          worst_db = MIN (worst_db, sir_db);
        }
  return worst_db;
}

static CspEvaluation *
evaluate_with_powers (const CspPlan *plan, gdouble sir_db, CspPointsKind points)
{
  g_autoptr (CspNetwork) network = csp_test_network ((CspXY[]){ { 300, 500 }, { 700, 500 } }, 2);

  network->transmitters[1].power_dbm -= 10;
  return evaluate_on (network, plan, sir_db, points, 20);
}

/* In the base model no plan can do this: see the next test. With unequal powers the border between two servers, where
 * adjacent channels give exactly 15 dB, passes between the samples. */
static void
test_rejects_what_samples_pass (void)
{
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 1, 2 }, 2);
  g_autoptr (CspEvaluation) sampled = evaluate_with_powers (plan, 15.01, CSP_POINTS_BOTH);
  g_autoptr (CspEvaluation) area = evaluate_with_powers (plan, 15.01, CSP_POINTS_AREA);

  g_assert_true (sampled->meets);
  g_assert_false (area->meets || area->certified);
  g_assert_cmpfloat (area->coverage_percent, <, 100);
}

static void
test_corners_are_worst (void)
{
  for (guint seed = 0; seed < 24; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (2 + seed, seed);

      if (seed % 3 == 0)
        network->transmitters[0].at.x = 0;
      if (seed % 4 == 0)
        network->transmitters[1].at = (CspXY){ network->transmitters[0].at.x + 1e-6, network->transmitters[0].at.y };
      network->transmitters[1].demand += seed % 5 == 0;

      g_autoptr (CspScene) scene = csp_test_scene (network, 9, 100, CSP_POINTS_AREA, 3);
      g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 4 + seed * seed, seed);
      g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_COUNTS, NULL);
      gdouble sampled_db = worst_on_borders_db (scene, plan, 100);

      g_assert_cmpfloat (evaluation->worst_sir_db, <=, sampled_db + 0.001);
      g_assert_cmpfloat (evaluation->worst_sir_db, >=, sampled_db - 0.001);
      g_assert_cmpint (evaluation->certified, ==, sampled_db > 9);
    }
}

static void
test_area_limits_hold_a_fine_grid (void)
{
  static const CspXY corners[] = { { 0, 0 },    { 1000, 0 },  { 500, 400 }, { 1000, 1000 },
                                   { 0, 1000 }, { 200, 200 }, { 300, 200 }, { 250, 300 } };

  for (guint seed = 0; seed < 4; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (12, seed);
      g_autoptr (CspPlan) plan = csp_test_random_plan (12, 7, seed);

      if (seed % 2 == 1)
        {
          csp_region_unref (network->region);
          network->region = csp_polygon_make_region (corners, (CspRing[]){ { 0, 5, FALSE }, { 5, 3, TRUE } }, 2, NULL);
        }

      g_autoptr (CspEvaluation) area = evaluate_on (network, plan, 12, CSP_POINTS_AREA, 10);
      g_autoptr (CspEvaluation) grid = evaluate_on (network, plan, 12, CSP_POINTS_GRID, 400);
      g_assert_cmpfloat (area->area_upper_percent - area->area_lower_percent, <, 0.5);
      g_assert_cmpfloat (area->area_lower_percent, <, grid->coverage_percent + 0.03);
      g_assert_cmpfloat (area->area_upper_percent, >, grid->coverage_percent - 0.03);
    }
}

static void
test_certified_plans_survive_sampling (void)
{
  static const guint sizes[] = { 10, 40, 650 };

  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (sizes[i], i);
      g_autoptr (CspScene) scene = csp_test_scene (network, 9, 100, CSP_POINTS_AREA, 3);
      g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
      g_autoptr (CspResult) result = csp_solve (
          problem, &(CspRequest){ .method = &csp_method_direct, .steps = 30000, .workers.threads = 1 }, NULL);
      g_autoptr (CspEvaluation) grid = evaluate_on (network, result->best.plan, 9, CSP_POINTS_GRID, 300);

      g_assert_true (result->best.evaluation->certified);
      g_assert_cmpuint (grid->uncovered, ==, 0);
      g_assert_cmpfloat (worst_on_borders_db (scene, result->best.plan, 4), >=,
                         result->best.evaluation->worst_sir_db - 0.001);
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/certificate/rejects-what-samples-pass", test_rejects_what_samples_pass);
  g_test_add_func ("/certificate/corners-are-worst", test_corners_are_worst);
  g_test_add_func ("/certificate/area-limits-hold-a-fine-grid", test_area_limits_hold_a_fine_grid);
  g_test_add_func ("/certificate/certified-plans-survive-sampling", test_certified_plans_survive_sampling);
  return g_test_run ();
}
