#include "csp-heatmap.h"
#include "csp-links.h"
#include "csp-number.h"
#include "csp-scene-private.h"
#include "csp-test.h"

static const CspWorkers two_threads = { .threads = 2 };

static void
assert_matches_plain (const CspScene *scene, const CspPlan *plan)
{
  g_autoptr (CspEvaluation) plain = csp_evaluate_plainly (scene, plan);
  g_autoptr (CspEvaluation) quick = csp_evaluate (scene, plan, CSP_EVALUATE_LOADS, NULL);
  g_autoptr (CspEvaluation) full = csp_evaluate (scene, plan, CSP_EVALUATE_FIGURES, &two_threads);
  gsize overloaded = 0;

  for (gsize p = 0; p < scene->points->n; p++)
    overloaded += quick->loads[p] > 1;
  g_assert_cmpuint (overloaded, ==, plain->uncovered);
  g_assert_cmpuint (quick->uncovered, ==, plain->uncovered);
  g_assert_cmpuint (full->uncovered, ==, plain->uncovered);
  g_assert_cmpfloat_with_epsilon (full->cost, plain->cost, 1e-9 * (1 + plain->cost));
  if (isfinite (plain->worst_sir_db))
    g_assert_cmpfloat_with_epsilon (full->worst_sir_db, plain->worst_sir_db, 0.001);
  else
    g_assert_cmpfloat (full->worst_sir_db, ==, plain->worst_sir_db);
}

static void
test_known_values (void)
{
  g_autoptr (CspNetwork) network = csp_test_network ((CspXY[]){ { 250, 500 }, { 750, 500 } }, 2);
  g_autoptr (CspScene) scene = csp_test_scene (network, 10, 100, CSP_POINTS_RECEPTION, 100);
  g_autoptr (CspPlan) same = csp_plan_new_from ((gint32[]){ 1, 1 }, 2),
                      adjacent = csp_plan_new_from ((gint32[]){ 3, 4 }, 2);
  g_autoptr (CspEvaluation) shared = csp_evaluate (scene, same, CSP_EVALUATE_FIGURES, NULL);
  g_autoptr (CspEvaluation) apart = csp_evaluate (scene, adjacent, CSP_EVALUATE_FIGURES, NULL);
  CspProbe probe = csp_field_probe (scene->field, adjacent, (CspXY){ 0, 500 });

  /* The shared corners have a ratio of 1, and the outer ones of (13/5)². */
  g_assert_cmpuint (shared->points, ==, 8);
  g_assert_cmpuint (shared->uncovered, ==, 8);
  g_assert_cmpfloat_with_epsilon (shared->cost, 4 * 81 + 4 * 3.24 * 3.24, 1e-9);
  g_assert_true (apart->meets);
  g_assert_cmpint (apart->span, ==, 1);
  g_assert_cmpfloat_with_epsilon (apart->worst_sir_db, 15, 1e-9);
  g_assert_cmpfloat_with_epsilon (probe.sir_db, 15 + csp_to_db (81), 1e-9);
  g_assert_cmpuint (probe.interferers[0].transmitter, ==, 1);
}

/* A load of exactly 1 is covered, which single precision could not tell. */
static void
test_on_the_threshold (void)
{
  g_autoptr (CspNetwork) network = csp_test_network ((CspXY[]){ { 123.4, 500 }, { 750, 432.1 } }, 2);
  g_autoptr (CspScene) exact = csp_test_scene (network, 15, 100, CSP_POINTS_RECEPTION, 100);
  g_autoptr (CspScene) above = csp_test_scene (network, 15.0000001, 100, CSP_POINTS_RECEPTION, 100);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 1, 2 }, 2);
  g_autoptr (CspEvaluation) covered = csp_evaluate (exact, plan, CSP_EVALUATE_COUNTS, NULL);
  g_autoptr (CspEvaluation) missed = csp_evaluate (above, plan, CSP_EVALUATE_COUNTS, NULL);

  g_assert_cmpuint (covered->uncovered, ==, 0);
  g_assert_cmpuint (missed->uncovered, ==, 4);
}

/* Varies the exponent, the carriers, the powers and the size of the coordinates. */
static CspScene *
varied_scene (guint n, guint seed)
{
  static const gdouble gammas[] = { 4, 2, 3, 3.5, 6 };
  g_autoptr (CspNetwork) network = csp_test_random_network (n, seed);
  CspRadio radio = csp_radio_default ();
  CspRequirement requirement = { .sir_db = 9, .coverage_percent = 100, .points = CSP_POINTS_BOTH, .grid = 20 };

  radio.gamma = gammas[seed % G_N_ELEMENTS (gammas)];
  g_clear_pointer (&network->region, csp_region_unref);
  for (guint t = 0; t < n; t++)
    {
      network->transmitters[t].at.y += seed % 2 * 6.8e6;
      network->transmitters[t].demand += seed % 3 == 1 && t % 4 == 0;
      network->transmitters[t].power_dbm += seed % 7 == 6 ? t % 5 : 0;
    }
  return csp_scene_new (network, &radio, &requirement, &two_threads, NULL);
}

static void
test_fast_against_plain (void)
{
  for (guint seed = 0; seed < 30; seed++)
    {
      g_autoptr (CspScene) scene = varied_scene (1 + seed * seed / 8, seed);
      g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 1 + seed, seed);

      if (seed % 4 == 3)
        plan->channels[0] = 0;
      assert_matches_plain (scene, plan);
    }
}

static gdouble
highest_load (const CspScene *scene, const CspPlan *plan, const CspPoint *points, gsize n)
{
  gdouble highest = 0;
  guint32 carrier;

  for (gsize p = 0; p < n; p++)
    highest = fmax (highest, csp_plain_load (scene, plan, points[p].at, points[p].server, &carrier));
  return highest;
}

/* The coarse grids leave cells with no point, one point or a single row. */
static void
test_outermost_points_decide (void)
{
  gsize n_outermost = 0, n_points = 0, n_covered_cells = 0;

  for (guint seed = 0; seed < 40; seed++)
    {
      g_autoptr (CspScene) both = varied_scene (2 + seed, seed);
      CspRequirement grid = { .sir_db = 9, .coverage_percent = 100, .points = CSP_POINTS_GRID, .grid = 3 + 2 * seed };
      g_autoptr (CspScene) scene = csp_scene_derive (both, &grid, NULL, NULL);
      g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 6 + seed, seed);
      g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_COUNTS, NULL);

      assert_matches_plain (scene, plan);
      for (guint32 t = 0; t < scene->network->n; t++)
        {
          gsize n = 0, n_all = scene->points->first[t + 1] - scene->points->first[t];
          const CspPoint *outermost = csp_scene_outermost_points (scene, t, &n);
          gdouble highest = highest_load (scene, plan, scene->points->points + scene->points->first[t], n_all);

          g_assert_cmpfloat_with_epsilon (highest_load (scene, plan, outermost, n), highest, 1e-9 * (1 + highest));
          n_outermost += n;
        }
      n_points += scene->points->n;
      n_covered_cells += scene->network->n - evaluation->violations->len;
    }
  g_assert_cmpuint (n_covered_cells, >, 200);
  g_assert_cmpuint (n_outermost, <, n_points / 3);
}

static void
test_groups_against_plain (void)
{
  for (guint seed = 0; seed < 2; seed++)
    {
      g_autoptr (CspScene) scene = varied_scene (900, seed * 10);
      g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 25, seed);

      assert_matches_plain (scene, plan);
    }
}

static void
test_heatmap_against_probe (void)
{
  static const guint sizes[] = { 2, 40, 1200, 1, 1, 1, 30 };

  for (guint seed = 0; seed < G_N_ELEMENTS (sizes); seed++)
    {
      g_autoptr (CspScene) scene = varied_scene (sizes[seed], seed);
      g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 12, seed);
      CspBox box = scene->region->box;
      g_autoptr (CspHeatmap) heatmap = csp_heatmap_new (scene->field, plan, box, 101, 53, &two_threads);

      for (guint row = 0; row < 53; row += 2)
        for (guint column = 0; column < 101; column += 5)
          {
            CspProbe probe = csp_field_probe (scene->field, plan,
                                              (CspXY){ box.x0 + (column + 0.5) * (box.x1 - box.x0) / 101,
                                                       box.y1 - (row + 0.5) * (box.y1 - box.y0) / 53 });

            g_assert_cmpuint (heatmap->server[row * 101 + column], ==, probe.server);
            g_assert_cmpfloat_with_epsilon (MIN (heatmap->sir_db[row * 101 + column], 200), MIN (probe.sir_db, 200),
                                            0.1);
          }
    }
}

/* A fine picture of a part of the map has many pixels in each cell, so faint interferers are skipped. */
static void
test_fine_heatmap (void)
{
  enum
  {
    SIDE = 150
  };

  for (guint seed = 0; seed < 6; seed++)
    {
      g_autoptr (CspScene) scene = varied_scene (300, seed);
      g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 4 + 10 * seed, seed);
      CspBox box = csp_box_grow (csp_box_of_point (scene->network->transmitters[seed].at), 0.5 * SIDE);
      g_autoptr (CspHeatmap) heatmap = csp_heatmap_new (scene->field, plan, box, SIDE, SIDE, &two_threads);

      for (guint row = 0; row < SIDE; row += 7)
        for (guint column = 0; column < SIDE; column += 7)
          g_assert_cmpfloat_with_epsilon (
              heatmap->sir_db[row * SIDE + column],
              csp_field_probe (scene->field, plan, (CspXY){ box.x0 + column + 0.5, box.y1 - row - 0.5 }).sir_db, 0.01);
    }
}

/* The finest grid takes several blocks, and reception points follow it in the last. */
static void
test_servers_against_plain (void)
{
  for (guint seed = 0; seed < 8; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (1 + 7 * seed * seed, seed);
      g_autoptr (CspScene) scene =
          csp_test_scene (network, 12, 100, seed % 2 == 0 ? CSP_POINTS_GRID : CSP_POINTS_BOTH, 2 + 30 * seed);

      for (const CspPoint *point = scene->points->points; point < scene->points->points + scene->points->n; point++)
        {
          CspXY nearest = network->transmitters[csp_field_server (scene->field, point->at)].at;

          g_assert_cmpfloat_with_epsilon (csp_xy_distance2 (point->at, network->transmitters[point->server].at),
                                          csp_xy_distance2 (point->at, nearest), 1e-6);
        }
    }
}

static void
test_links_add_up (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (300, 4);
  g_autoptr (CspScene) scene = csp_test_scene (network, 12, 100, CSP_POINTS_GRID, 10);
  g_autofree gdouble *strengths = g_new (gdouble, network->n);

  for (const CspPoint *point = scene->points->points; point < scene->points->points + scene->points->n; point++)
    {
      g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
      CspLinkRest rest = csp_links_of_point (scene, point, 0.05, links);
      gdouble unlisted = 0;

      csp_field_strengths (scene->field, point->at, point->server, strengths);
      for (guint i = 0; i < links->len; i++)
        {
          CspLink link = g_array_index (links, CspLink, i);

          g_assert_cmpfloat (link.load, <=, scene->sigma * strengths[link.transmitter]);
          g_assert_cmpfloat (link.load, >, scene->sigma * strengths[link.transmitter] * (1 - 1e-6));
          strengths[link.transmitter] = 0;
        }
      for (guint t = 0; t < network->n; t++)
        {
          g_assert_cmpfloat (scene->sigma * strengths[t], <, 0.05);
          unlisted += scene->sigma * strengths[t];
        }
      g_assert_cmpfloat_with_epsilon (rest.tail, unlisted, 0.25 * unlisted);
    }
}

static void
test_population_weights (void)
{
  g_autoptr (CspNetwork) network = csp_test_network ((CspXY[]){ { 250, 500 }, { 750, 500 } }, 2);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 1, 0 }, 2);
  g_auto (CspRequirement) requirement = csp_requirement_default ();
  CspRadio radio = csp_radio_default ();

  requirement.population = csp_raster_new (network->region->box, 4, 1);
  memcpy (requirement.population->values, (gfloat[]){ 0, 30, 10, NAN }, 4 * sizeof (gfloat));

  g_autoptr (CspScene) area = csp_scene_new (network, &radio, &requirement, NULL, NULL);
  g_autoptr (CspEvaluation) of_area = csp_evaluate (area, plan, CSP_EVALUATE_COUNTS, NULL);
  g_assert_cmpfloat_with_epsilon (of_area->coverage_percent, 75, 1e-4);

  requirement.points = CSP_POINTS_GRID;

  g_autoptr (CspScene) grid = csp_scene_derive (area, &requirement, NULL, NULL);
  g_autoptr (CspEvaluation) of_grid = csp_evaluate (grid, plan, CSP_EVALUATE_COUNTS, NULL);
  g_assert_cmpuint (of_grid->points, ==, 5000);
  g_assert_cmpfloat_with_epsilon (of_grid->coverage_percent, 75, 1e-9);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/evaluation/known-values", test_known_values);
  g_test_add_func ("/evaluation/on-the-threshold", test_on_the_threshold);
  g_test_add_func ("/evaluation/fast-against-plain", test_fast_against_plain);
  g_test_add_func ("/evaluation/outermost-points-decide", test_outermost_points_decide);
  g_test_add_func ("/evaluation/groups-against-plain", test_groups_against_plain);
  g_test_add_func ("/evaluation/heatmap-against-probe", test_heatmap_against_probe);
  g_test_add_func ("/evaluation/fine-heatmap", test_fine_heatmap);
  g_test_add_func ("/evaluation/servers-against-plain", test_servers_against_plain);
  g_test_add_func ("/evaluation/links-add-up", test_links_add_up);
  g_test_add_func ("/evaluation/population-weights", test_population_weights);
  return g_test_run ();
}
