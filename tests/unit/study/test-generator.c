#include "csp-generator.h"
#include "csp-number.h"
#include "csp-test.h"

#include <gsl/gsl_cdf.h>

#define BINS 10
#define SPOTS_PER_BIN 40

static const CspBox square = { 0, 0, 1000, 1000 };

/* The second is cut by the border, and the third reaches in from outside. */
static const CspTown towns[] = { { { 300, 600 }, 12, 250 }, { { 950, 100 }, 30, 150 }, { { -200, 200 }, 8, 400 } };

static CspNetwork *
generate (CspPattern pattern, gint n, gdouble spacing, gint seed, const CspDensity *density)
{
  g_autoptr (GError) error = NULL;
  CspNetwork *network = csp_generate (&(CspGenerator){ pattern, n, spacing, seed }, density, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (network->n, ==, n);
  for (guint t = 0; t < network->n; t++)
    g_assert_true (csp_region_contains (density->region, network->transmitters[t].at));
  return network;
}

/* An L with a hole. */
static CspRegion *
make_polygon (void)
{
  static const CspXY corners[] = { { 0, 0 },    { 1000, 0 },  { 1000, 450 }, { 550, 450 }, { 550, 1000 },
                                   { 0, 1000 }, { 150, 150 }, { 350, 150 },  { 350, 300 }, { 150, 300 } };

  return csp_region_new (corners, (const CspRing[]){ { 0, 6, FALSE }, { 6, 4, TRUE } }, 2);
}

static guint
bin_of (CspXY at)
{
  return MIN ((guint) (at.y * BINS / square.y1), BINS - 1) * BINS + MIN ((guint) (at.x * BINS / square.x1), BINS - 1);
}

/* The p-value of Pearson's test that the sites follow @density. */
static gdouble
goodness_of_fit (const CspNetwork *network, const CspDensity *density)
{
  gdouble expected[BINS * BINS] = { 0 }, seen[BINS * BINS] = { 0 }, total = 0, chi2 = 0;
  gdouble step = square.x1 / (BINS * SPOTS_PER_BIN);
  guint n_bins = 0;

  for (guint row = 0; row < BINS * SPOTS_PER_BIN; row++)
    for (guint column = 0; column < BINS * SPOTS_PER_BIN; column++)
      {
        CspXY at = { (column + 0.5) * step, (row + 0.5) * step };

        expected[bin_of (at)] += csp_density_at (density, at);
        total += csp_density_at (density, at);
      }
  for (guint t = 0; t < network->n; t++)
    seen[bin_of (network->transmitters[t].at)]++;
  for (guint b = 0; b < BINS * BINS; b++)
    if (expected[b] > 0)
      {
        chi2 += pow (seen[b] - expected[b] * network->n / total, 2) / (expected[b] * network->n / total);
        n_bins++;
      }
  return gsl_cdf_chisq_Q (chi2, n_bins - 1);
}

static void
test_stated_density (void)
{
  g_autoptr (CspRegion) region = csp_region_new_box (square);
  CspDensity density = { region, 1, NULL, towns, 1 };

  g_assert_cmpfloat (csp_density_at (&density, (CspXY){ 300, 600 }), ==, 13);
  g_assert_cmpfloat (csp_density_at (&density, (CspXY){ 425, 600 }), ==, 1 + 12 * 0.75 * 0.75);
  g_assert_cmpfloat (csp_density_at (&density, (CspXY){ 550, 600 }), ==, 1);
  g_assert_cmpfloat (csp_density_at (&density, (CspXY){ -1, 600 }), ==, 0);
}

static void
test_sites_follow_density (void)
{
  g_autoptr (CspRegion) box = csp_region_new_box (square), polygon = make_polygon ();
  g_autoptr (CspRaster) people = csp_raster_new (square, 5, 4);

  for (guint cell = 0; cell < 20; cell++)
    people->values[cell] = cell == 7 ? NAN : (gfloat) (cell % 6);

  const CspDensity densities[] = { { box, 1, NULL, towns, 3 },
                                   { polygon, 1, NULL, towns, 3 },
                                   { polygon, 2, people, towns, 1 } };
  for (gsize d = 0; d < G_N_ELEMENTS (densities); d++)
    {
      g_autoptr (CspNetwork) network = generate (CSP_PATTERN_TOWNS, 50000, 0, 1, &densities[d]);
      CspDensity other = densities[d];

      g_assert_cmpfloat (goodness_of_fit (network, &densities[d]), >, 0.001);
      /* The test has the power to tell a background that is a fifth too high. */
      other.background *= 1.2;
      g_assert_cmpfloat (goodness_of_fit (network, &other), <, 1e-6);
    }
}

static void
test_uniform_ignores_towns (void)
{
  g_autoptr (CspRegion) region = make_polygon ();
  g_autoptr (CspNetwork) network =
      generate (CSP_PATTERN_UNIFORM, 20000, 0, 1, &(CspDensity){ region, 1, NULL, towns, 3 });

  g_assert_cmpfloat (goodness_of_fit (network, &(CspDensity){ region, .background = 1 }), >, 0.001);
}

static void
test_seed_decides (void)
{
  g_autoptr (CspRegion) region = csp_region_new_box (square);
  CspDensity density = { region, 1, NULL, towns, 3 };
  g_autoptr (CspNetwork) first = generate (CSP_PATTERN_TOWNS, 50, 0, 7, &density);
  g_autoptr (CspNetwork) again = generate (CSP_PATTERN_TOWNS, 50, 0, 7, &density);
  g_autoptr (CspNetwork) other = generate (CSP_PATTERN_TOWNS, 50, 0, 8, &density);

  for (guint t = 0; t < first->n; t++)
    {
      g_assert_cmpfloat (csp_xy_distance2 (first->transmitters[t].at, again->transmitters[t].at), ==, 0);
      g_assert_cmpfloat (csp_xy_distance2 (first->transmitters[t].at, other->transmitters[t].at), >, 0);
    }
}

static void
test_least_spacing (void)
{
  g_autoptr (CspRegion) region = make_polygon ();
  CspDensity density = { region, 1, NULL, towns, 3 };
  g_autoptr (CspNetwork) network = generate (CSP_PATTERN_TOWNS, 600, 25, 1, &density);
  g_autoptr (GError) error = NULL;

  for (guint a = 0; a < network->n; a++)
    for (guint b = 0; b < a; b++)
      g_assert_cmpfloat (csp_xy_distance2 (network->transmitters[a].at, network->transmitters[b].at), >=, 25 * 25);
  g_assert_null (csp_generate (&(CspGenerator){ CSP_PATTERN_TOWNS, 600, 400, 1 }, &density, NULL, &error));
  g_assert_nonnull (strstr (error->message, "found room"));
}

static void
test_real_figures (void)
{
  g_autoptr (CspRegion) region = csp_region_new_box ((CspBox){ 0, 0, 10000, 10000 });
  CspTown whole = csp_town_of_people (region, (CspXY){ 5000, 5000 }, 30000, 10);
  CspTown coastal = csp_town_of_people (region, (CspXY){ 0, 5000 }, 30000, 10);
  CspGenerator generator = { 0 };

  /* The bump's mean over its disc is a third of its peak. */
  g_assert_cmpfloat_with_epsilon (whole.height, 3 * 30000 / 10.0, 1);
  g_assert_cmpfloat_with_epsilon (G_PI * whole.width * whole.width, 10e6, 1e-3);
  g_assert_cmpfloat_with_epsilon (coastal.height, 2 * whole.height, 1);
  g_assert_true (csp_generator_serve_people (&generator, 100001, 2000, NULL));
  g_assert_cmpint (generator.transmitters, ==, 51);
  g_assert_false (csp_generator_serve_people (&generator, 1e9, 1, NULL));
}

static void
test_lattice_has_any_size (void)
{
  g_autoptr (CspRegion) polygon = make_polygon (), strip = csp_region_new_box ((CspBox){ 0, 0, 1000, 1 });

  for (gint n = 1; n < 200; n += 1 + n / 4)
    {
      csp_network_unref (generate (CSP_PATTERN_HEXAGONAL, n, 0, 1, &(CspDensity){ .region = polygon }));
      csp_network_unref (generate (CSP_PATTERN_HEXAGONAL, n, 0, 1, &(CspDensity){ .region = strip }));
    }
}

/* The SIR at a cell's corner on the endless lattice, for a cluster of @size cells and a path-loss exponent of 4.
 * Co-channel cells are the lattice stretched by the complex number (i + j·e^(iπ/3)); lengths are in site spacings. */
static gdouble
textbook_corner_sir_db (gint i, gint j, gdouble corner_angle)
{
  gdouble radius = 1 / sqrt (3), sum = 0;

  for (gint m = -60; m <= 60; m++)
    for (gint n = -60; n <= 60; n++)
      {
        gdouble along = m * i - n * j, across = m * j + n * (i + j);
        gdouble x = along + across / 2 - radius * cos (corner_angle),
                y = across * sqrt (3) / 2 - radius * sin (corner_angle);

        sum += m != 0 || n != 0 ? pow (x * x + y * y, -2) : 0;
      }
  return csp_to_db (pow (radius, -4) / sum);
}

/* On a large network the evaluator is exact about which side of the requirement a point is on, so that brackets the
 * SIR. */
static guint
count_covered_corners (const CspScene *scene, const CspPlan *plan, guint32 cell, gdouble sir_db)
{
  CspRequirement requirement = scene->requirement;
  guint covered = 0;

  requirement.sir_db = sir_db;
  g_autoptr (CspScene) derived = csp_scene_derive (scene, &requirement, NULL, NULL);
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (derived, plan, CSP_EVALUATE_LOADS, NULL);
  for (gsize p = derived->points->first[cell]; p < derived->points->first[cell + 1]; p++)
    covered += evaluation->loads[p] <= 1;
  return covered;
}

static void
test_textbook_reuse (void)
{
  /* The rule of thumb, (3N)² / 6, counts only the first ring and measures from the cell's middle. */
  static const struct
  {
    gint i, j, size;
    gdouble rule_of_thumb_db;
  } clusters[] = { { 1, 1, 3, 11.3 }, { 2, 0, 4, 13.8 }, { 2, 1, 7, 18.7 } };
  g_autoptr (CspRegion) region = csp_region_new_box (square);
  g_autoptr (CspNetwork) network = generate (CSP_PATTERN_HEXAGONAL, 6000, 0, 1, &(CspDensity){ .region = region });
  g_autoptr (CspScene) whole = csp_test_scene (network, 9, 100, CSP_POINTS_RECEPTION, 1);
  gdouble pitch = csp_site_tree_clearance (csp_field_sites (whole->field), network->n / 2);
  g_auto (CspRadio) radio = csp_radio_default ();
  CspRequirement requirement = whole->requirement;

  radio.alpha_db = 1000;
  g_autoptr (CspScene) scene = csp_scene_new (network, &radio, &requirement, NULL, NULL);
  guint32 middle = csp_field_server (scene->field, csp_box_centre (square));
  for (gsize c = 0; c < G_N_ELEMENTS (clusters); c++)
    {
      g_autoptr (CspPlan) plan = csp_plan_new (network->n);
      gint size = clusters[c].size;

      for (guint t = 0; t < network->n; t++)
        {
          CspXY at = network->transmitters[t].at;
          glong across = lround ((at.y - 500) / (pitch * sqrt (3) / 2)),
                along = lround ((at.x - 500) / pitch - (gdouble) across / 2);
          glong colour = size == 4 ? (along & 1) + 2 * (across & 1) : along + (size == 3 ? 2 : 5) * across;

          plan->channels[t] = (gint32) (1 + (colour % size + size) % size);
        }

      gdouble expected_db = textbook_corner_sir_db (clusters[c].i, clusters[c].j, G_PI / 6);
      g_assert_cmpuint (count_covered_corners (scene, plan, middle, expected_db - 0.01), ==, 6);
      g_assert_cmpuint (count_covered_corners (scene, plan, middle, expected_db + 0.01), ==, 0);
      g_test_message ("%d cells: %.2f dB", size, expected_db);
      g_assert_cmpfloat (expected_db, <, clusters[c].rule_of_thumb_db);
      g_assert_cmpfloat (expected_db, >, clusters[c].rule_of_thumb_db - 3.5);
    }
}

static void
test_bad_input (void)
{
  static const char *const bad_towns[] = { "", "1,2,3", "1,2,3,4,5", "1,2,x,4", "1,2,-3,4", "1,2,3,0", "1e99,2,3,4" };
  g_autoptr (CspRegion) region = csp_region_new_box (square);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  CspTown town;

  for (gsize i = 0; i < G_N_ELEMENTS (bad_towns); i++)
    g_assert_false (csp_town_parse (bad_towns[i], &town, NULL));
  g_assert_null (csp_generate (&(CspGenerator){ .transmitters = 5 }, &(CspDensity){ .region = region }, NULL, &error));
  g_assert_error (error, CSP_ERROR, CSP_ERROR_OPTION);
  g_clear_error (&error);
  g_cancellable_cancel (cancellable);
  g_assert_null (csp_generate (&(CspGenerator){ .transmitters = 5 }, &(CspDensity){ region, .background = 1 },
                               cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/generator/stated-density", test_stated_density);
  g_test_add_func ("/generator/sites-follow-density", test_sites_follow_density);
  g_test_add_func ("/generator/uniform-ignores-towns", test_uniform_ignores_towns);
  g_test_add_func ("/generator/seed-decides", test_seed_decides);
  g_test_add_func ("/generator/least-spacing", test_least_spacing);
  g_test_add_func ("/generator/real-figures", test_real_figures);
  g_test_add_func ("/generator/lattice-has-any-size", test_lattice_has_any_size);
  g_test_add_func ("/generator/bad-input", test_bad_input);
  g_test_add_func ("/generator/textbook-reuse", test_textbook_reuse);
  return g_test_run ();
}
