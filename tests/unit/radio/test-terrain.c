/* The ray sweep against separate paths, its meshes, the ground's zones, the sharing of its maps, and the margins for
 * locations. */
#include "csp-heatmap.h"
#include "csp-loss-maps.h"
#include "csp-loss-model.h"
#include "csp-number.h"
#include "csp-path-account.h"
#include "csp-shadowing.h"
#include "csp-test-paths.h"
#include "csp-test.h"

/* 12 by 9 km of ridges some 300 m high, in cells that are not square. */
static CspRadio
hilly_radio (CspLossKind model)
{
  CspRadio radio = csp_radio_default ();
  CspRaster *terrain = radio.terrain = csp_raster_new ((CspBox){ 0, 0, 12000, 9000 }, 200, 100);
  CspMesh mesh = csp_mesh_of_raster (terrain);

  radio.loss = model;
  radio.frequency_mhz = 450;
  radio.time_percent = 10;
  for (gsize i = 0; i < (gsize) terrain->columns * terrain->rows; i++)
    {
      CspXY at = csp_mesh_centre (&mesh, i);

      terrain->values[i] = (gfloat) (200 + 120 * sin (at.x / 1300) * cos (at.y / 900)
                                     + 40 * sin (at.x / 410 + at.y / 530) + 8 * cos (at.x / 170 - at.y / 230));
    }
  return radio;
}

/* WorldCover's trees, grass and buildings in patches of 200 m, and water wherever the ground is lowered below 0. */
static void
add_land_cover (CspRadio *radio, gfloat lowering_m)
{
  CspRaster *terrain = radio->terrain;
  CspMesh mesh = csp_mesh_of_raster (terrain);

  radio->land_cover = csp_raster_new (terrain->box, terrain->columns, terrain->rows);
  for (gsize i = 0; i < csp_mesh_count (&mesh); i++)
    {
      CspXY at = csp_mesh_centre (&mesh, i);
      guint patch = (guint) (at.x / 200) * 7919 + (guint) (at.y / 200) * 104729;

      terrain->values[i] = MAX (terrain->values[i] - lowering_m, 0);
      radio->land_cover->values[i] = terrain->values[i] == 0 ? 80 : (gfloat) (10 + patch * 2654435761u % 97 % 3 * 20);
    }
}

static CspLossMap *
map_of (const CspRadio *radio, const CspMesh *mesh, CspMastPlace mast)
{
  g_autoptr (GPtrArray) maps =
      csp_loss_maps_compute (radio, csp_loss_model_of (radio->loss)->fill_map, mesh, &mast, 1, NULL);

  return g_ptr_array_steal_index (maps, 0);
}

/* Every cell has a loss, and 95% of some 400 are within 1 dB of their own path's. */
static void
assert_follows_profiles (const CspRadio *radio, const CspMesh *mesh, CspMastPlace mast)
{
  g_autoptr (CspLossMap) map = map_of (radio, mesh, mast);
  g_autoptr (CspGround) ground = csp_ground_new (radio);
  guint n = 0, n_close = 0;

  for (gsize cell = 0; cell < csp_mesh_count (mesh); cell++)
    g_assert_true (map->interfering[cell] > 0 && map->interfering[cell] <= map->wanted[cell]);
  for (gsize cell = 0; cell < csp_mesh_count (mesh); cell += csp_mesh_count (mesh) / 410 + 1, n++)
    {
      g_autoptr (CspPathAccount) path =
          csp_path_account_trace (radio, ground, mast.at, mast.height_m, csp_mesh_centre (mesh, cell));

      n_close += fabs (map->wanted[cell] * CSP_LOSS_STEP_DB - path->median_db) <= 1
                 && fabs (map->interfering[cell] * CSP_LOSS_STEP_DB - path->loss_db) <= 1;
    }
  g_test_message ("%u of %u", n_close, n);
  g_assert_cmpfloat (n_close, >=, 0.95 * n);
}

static void
test_sweep (gconstpointer model)
{
  static const CspMastPlace masts[] = {
    { { 2040, 5650 }, 30 },  /* on a hill */
    { { 6030, 4545 }, 10 },  /* on a cell's centre */
    { { 6000, 4500 }, 600 }, /* on a cell's corner, and in sight of most */
    { { 0, 9000 }, 30 },     /* on the raster's corner */
    { { -7000, 3000 }, 50 }, /* outside it */
  };
  g_auto (CspRadio) radio = hilly_radio (GPOINTER_TO_INT (model));
  const CspMesh meshes[] = {
    csp_mesh_covering (radio.terrain, radio.terrain->box, G_MAXINT),
    csp_mesh_covering (radio.terrain, radio.terrain->box, 6000),
    csp_mesh_covering (radio.terrain, radio.terrain->box, 2500),
    csp_mesh_covering (radio.terrain, (CspBox){ 9000, -2000, 14000, 2000 }, G_MAXINT),
    csp_mesh_covering (radio.terrain, (CspBox){ 100, 4510, 11000, 4520 }, G_MAXINT),
  };

  for (guint i = 0; i < G_N_ELEMENTS (meshes); i++)
    for (guint j = 0; j < G_N_ELEMENTS (masts); j++)
      assert_follows_profiles (&radio, &meshes[i], masts[j]);
}

/* Stretched to 240 km and mostly drowned, the hills are islands, between which ducts and troposcatter carry. */
static void
test_clutter_and_sea (void)
{
  static const struct
  {
    gfloat lowering_m;
    gdouble stretch, frequency_mhz, time_percent;
  } cases[] = { { 0, 1, 450, 10 }, { 0, 1, 100, 50 }, { 200, 1, 2000, 10 }, { 290, 20, 100, 1 }, { 290, 20, 2000, 5 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (CspRadio) radio = hilly_radio (CSP_LOSS_P1812);
      gdouble stretch = cases[i].stretch;

      add_land_cover (&radio, cases[i].lowering_m);
      radio.terrain->box = radio.land_cover->box = (CspBox){ 0, 0, 12000 * stretch, 9000 * stretch };
      radio.frequency_mhz = cases[i].frequency_mhz;
      radio.time_percent = cases[i].time_percent;

      CspMesh mesh = csp_mesh_of_raster (radio.terrain);
      assert_follows_profiles (&radio, &mesh, (CspMastPlace){ { 2040 * stretch, 5650 * stretch }, 30 });
      assert_follows_profiles (&radio, &mesh, (CspMastPlace){ { 6500 * stretch, 100 * stretch }, 60 });
    }
}

/* From west to east: sea, 60 km of lowland with a lake, and a hill with lowland behind it. */
static void
test_zones (void)
{
  g_auto (CspRadio) radio = csp_radio_default ();

  radio.loss = CSP_LOSS_P1812;
  radio.terrain = csp_raster_new ((CspBox){ 0, 0, 80e3, 1e3 }, 80, 1);
  radio.land_cover = csp_raster_new (radio.terrain->box, 80, 1);
  for (guint i = 0; i < 80; i++)
    {
      radio.terrain->values[i] = i < 10 ? 0 : 20;
      radio.land_cover->values[i] = i < 10 || i == 30 ? 80 : 10;
    }

  g_autoptr (CspGround) flat = csp_ground_new (&radio);
  for (guint i = 0; i < 80; i++)
    {
      g_assert_cmpint (flat->zones[i], ==, i < 10 ? CSP_ZONE_SEA : i < 60 ? CSP_ZONE_COAST : CSP_ZONE_INLAND);
      g_assert_cmpfloat (flat->clutter_m[i], ==, i < 10 || i == 30 ? 0 : 15);
    }

  g_autoptr (CspPathProfile) profile = csp_path_profile_trace (flat, (CspXY){ 12500, 500 }, (CspXY){ 500, 500 });
  g_assert_cmpuint (profile->n, ==, 13);
  g_assert_cmpfloat_with_epsilon (profile->to_coast_m[0], 2500, 1e-6);
  g_assert_cmpfloat (profile->to_coast_m[1], ==, 0);

  radio.terrain->values[20] = 101;
  g_autoptr (CspGround) hilly = csp_ground_new (&radio);
  for (guint i = 10; i < 80; i++)
    g_assert_cmpint (hilly->zones[i], ==, i < 20 ? CSP_ZONE_COAST : CSP_ZONE_INLAND);
}

/* Missing heights are the sea's, and a raster may be a single cell. */
static void
test_odd_rasters (void)
{
  g_auto (CspRadio) radio = hilly_radio (CSP_LOSS_TERRAIN);
  CspMesh mesh = csp_mesh_covering (radio.terrain, radio.terrain->box, G_MAXINT);

  for (guint i = 0; i < 200 * 30; i++)
    radio.terrain->values[i] = NAN;
  assert_follows_profiles (&radio, &mesh, (CspMastPlace){ { 2040, 5650 }, 30 });

  g_autoptr (CspLossMap) remote = map_of (&radio, &mesh, (CspMastPlace){ { 3e11, -1e11 }, 30 });
  for (gsize cell = 0; cell < csp_mesh_count (&mesh); cell++)
    g_assert_cmpuint (remote->wanted[cell], >, 25000);

  csp_raster_unref (radio.terrain);
  radio.terrain = csp_raster_new ((CspBox){ 0, 0, 100, 100 }, 1, 1);
  mesh = csp_mesh_covering (radio.terrain, (CspBox){ -3000, -3000, 3000, 3000 }, G_MAXINT);
  assert_follows_profiles (&radio, &mesh, (CspMastPlace){ { 20, 30 }, 30 });
}

static void
test_meshes (void)
{
  g_auto (CspRadio) radio = hilly_radio (CSP_LOSS_TERRAIN);
  CspMesh whole = csp_loss_maps_choose_mesh (&radio, radio.terrain->box, 300);
  CspMesh part = csp_loss_maps_choose_mesh (&radio, (CspBox){ 70, 100, 200, 170 }, 300);
  CspMesh coarse = csp_loss_maps_choose_mesh (&radio, radio.terrain->box, 100000);
  CspMesh vast = csp_loss_maps_choose_mesh (&radio, (CspBox){ -1e12, 0, 1e12, 1 }, 1);

  g_assert_true (csp_mesh_equal (&whole, &(CspMesh){ radio.terrain->box, 200, 100 }));
  g_assert_true (csp_mesh_equal (&part, &(CspMesh){ { 60, 90, 240, 180 }, 3, 1 }));
  g_assert_true (csp_mesh_equal (&coarse, &(CspMesh){ { -90, -45, 12030, 9135 }, 101, 51 }));
  g_assert_cmpuint (vast.columns, <=, CSP_MAX_MESH_SIDE);
  g_assert_cmpuint (csp_mesh_cell_at (&whole, csp_mesh_centre (&whole, 1234)), ==, 1234);
  g_assert_cmpuint (csp_mesh_cell_at (&whole, (CspXY){ 1e9, -1e9 }), ==, 19999);
}

static void
test_sharing (void)
{
  g_auto (CspRadio) radio = hilly_radio (CSP_LOSS_TERRAIN);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  CspWorkers workers = { 2, cancellable };
  CspMesh mesh = csp_mesh_covering (radio.terrain, radio.terrain->box, 2500);
  CspMastPlace masts[] = { { { 1000, 1000 }, 30 }, { { 1000, 1000 }, 31 }, { { 1000, 1000 }, 30 } };
  g_autoptr (GPtrArray) before =
      csp_loss_maps_compute (&radio, csp_loss_model_of (radio.loss)->fill_map, &mesh, masts, 3, &workers);

  g_assert_true (before->pdata[0] == before->pdata[2] && before->pdata[0] != before->pdata[1]);

  masts[1].at.x++;
  radio.alpha_db++;
  g_autoptr (GPtrArray) after =
      csp_loss_maps_compute (&radio, csp_loss_model_of (radio.loss)->fill_map, &mesh, masts, 3, &workers);
  g_assert_true (after->pdata[0] == before->pdata[0] && after->pdata[1] != before->pdata[1]);

  radio.frequency_mhz++;
  g_autoptr (CspLossMap) retuned = map_of (&radio, &mesh, masts[0]);
  g_assert_true (retuned != before->pdata[0] && retuned->wanted == retuned->interfering);

  g_cancellable_cancel (cancellable);
  g_assert_null (csp_loss_maps_compute (&radio, csp_loss_model_of (radio.loss)->fill_map, &mesh, masts, 3, &workers));
}

static gdouble
draw_shadowed (GRand *random, gdouble shadowing_db)
{
  gdouble normal = sqrt (-2 * log (1 - g_rand_double (random))) * cos (2 * G_PI * g_rand_double (random));

  return csp_from_db (shadowing_db * normal);
}

/* The percentage of locations that are covered where the margins are just met, at a required ratio of 1. Noise takes
 * @noise_share of the allowance, and equal interferers the rest. */
static gdouble
simulate_locations (const CspRadio *radio, gdouble noise_share, guint n_interferers)
{
  const guint n_locations = 40000;
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  gdouble noise = noise_share / csp_from_db (csp_shadowing_noise_margin_db (radio));
  gdouble each = (1 - noise_share) / csp_from_db (csp_shadowing_interference_margin_db (radio)) / n_interferers;
  guint n_covered = 0;

  for (guint i = 0; i < n_locations; i++)
    {
      gdouble unwanted = noise;

      for (guint j = 0; j < n_interferers; j++)
        unwanted += each * draw_shadowed (random, radio->shadowing_db);
      n_covered += draw_shadowed (random, radio->shadowing_db) >= unwanted;
    }
  return 100.0 * n_covered / n_locations;
}

/* The margins are exact for noise alone and for one interferer. For sums they are cautious at high percentages with
 * little shadowing, and hopeful otherwise. docs/terrain.md gives these figures. */
static void
test_location_margins (void)
{
  static const struct
  {
    gdouble location_percent, shadowing_db, noise_share;
    guint n_interferers;
    gdouble reached_percent;
  } cases[] = {
    { 95, 5.5, 1, 1, 95 },   { 95, 5.5, 0, 1, 95 }, { 95, 5.5, 0.5, 1, 95.2 }, { 95, 5.5, 0, 6, 95.2 },
    { 99, 5.5, 0, 6, 99.4 }, { 95, 8, 0, 6, 93.4 }, { 70, 5.5, 0, 6, 59.9 },
  };
  CspRadio radio = csp_radio_default ();

  g_assert_cmpfloat (csp_shadowing_interference_margin_db (&radio), ==, 0);
  radio.location_percent = 99.9;
  g_assert_cmpfloat_with_epsilon (csp_shadowing_noise_margin_db (&radio), 3.090232 * 5.5, 1e-5);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      gdouble share = cases[i].reached_percent / 100;

      radio.location_percent = cases[i].location_percent;
      radio.shadowing_db = cases[i].shadowing_db;
      g_assert_cmpfloat_with_epsilon (simulate_locations (&radio, cases[i].noise_share, cases[i].n_interferers),
                                      cases[i].reached_percent, 0.05 + 1.5 * sqrt (share * (1 - share)));
    }
}

static void
assert_share (gdouble percent, guint count, guint total)
{
  gdouble share = (gdouble) count / total;

  g_test_message ("%.2f%% against %.2f%%", percent, 100 * share);
  g_assert_cmpfloat_with_epsilon (percent / 100, share, 0.005 + 3 * sqrt (share * (1 - share) / total));
}

/* Six sites on three channels over 60 km, where noise, the time and the locations each cost a good share. */
static void
test_verdict (gconstpointer model)
{
  g_auto (CspRadio) radio = hilly_radio (GPOINTER_TO_INT (model));
  g_auto (CspRequirement) requirement = csp_requirement_default ();
  g_autoptr (CspNetwork) network = csp_network_new ("");
  g_autoptr (CspPlan) plan = csp_plan_new (6);

  radio.terrain->box = (CspBox){ 0, 0, 60e3, 45e3 };
  radio.time_percent = 1;
  radio.noise = TRUE;
  radio.location_percent = 90;
  requirement.coverage_percent = 50;
  network->region = csp_region_new_box (radio.terrain->box);
  for (guint t = 0; t < plan->n; t++)
    {
      csp_network_add (network, csp_number_format (t).text, (CspXY){ 6e3 + 9500 * t, t % 2 == 0 ? 12e3 : 29e3 })
          ->power_dbm = 50;
      plan->channels[t] = 1 + (gint32) t % 3;
    }

  g_autoptr (CspScene) scene = csp_scene_new (network, &radio, &requirement, NULL, NULL);
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_FIGURES, NULL);
  CspTestTally tally = csp_test_sum_over_paths (network, &radio, plan, requirement.sir_db, 2000);
  assert_share (evaluation->within_reach_percent, tally.within_reach, tally.points);
  assert_share (evaluation->coverage_percent, tally.covered, tally.within_reach);

  /* The map and the probe show ratios that compare with the requirement as the verdict does. */
  g_autoptr (CspHeatmap) map = csp_heatmap_new (scene->field, plan, radio.terrain->box, 200, 100, NULL);
  CspTestTally pixels = { map->width * map->height, 0, 0 };
  for (guint i = 0; i < pixels.points; i++)
    if (map->snr_db[i] >= requirement.sir_db + radio.noise_margin_db)
      {
        pixels.within_reach++;
        pixels.covered += map->sir_db[i] >= requirement.sir_db;
      }
  assert_share (evaluation->within_reach_percent, pixels.within_reach, pixels.points);
  assert_share (evaluation->coverage_percent, pixels.covered, pixels.within_reach);
  g_assert_cmpfloat_with_epsilon (csp_field_probe (scene->field, plan, evaluation->worst.at).sir_db,
                                  evaluation->worst_sir_db, 0.01);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_data_func ("/terrain/sweep/bullington", GINT_TO_POINTER (CSP_LOSS_TERRAIN), test_sweep);
  g_test_add_data_func ("/terrain/sweep/p1812", GINT_TO_POINTER (CSP_LOSS_P1812), test_sweep);
  g_test_add_func ("/terrain/sweep/clutter-and-sea", test_clutter_and_sea);
  g_test_add_func ("/terrain/zones", test_zones);
  g_test_add_func ("/terrain/odd-rasters", test_odd_rasters);
  g_test_add_func ("/terrain/meshes", test_meshes);
  g_test_add_func ("/terrain/sharing", test_sharing);
  g_test_add_func ("/terrain/location-margins", test_location_margins);
  g_test_add_data_func ("/terrain/verdict/p1812", GINT_TO_POINTER (CSP_LOSS_P1812), test_verdict);
  g_test_add_data_func ("/terrain/verdict/hata", GINT_TO_POINTER (CSP_LOSS_HATA_OPEN), test_verdict);
  return g_test_run ();
}
