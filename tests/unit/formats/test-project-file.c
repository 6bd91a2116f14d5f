#include "csp-gis-raster.h"
#include "csp-project-file.h"
#include "csp-random.h"
#include "csp-test.h"

#include <glib/gstdio.h>

static GString *
fixture_text (void)
{
  g_autofree char *path = csp_test_source_path ("tests/unit/formats/fixtures/version-1.cellspan");
  g_autofree char *text = csp_test_read (path);

  return g_string_new (text);
}

/* Takes over @text. */
static CspProject *
parse (GString *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (text);

  return csp_project_parse (bytes, "/plans/p.cellspan", error);
}

/* Files of version 1 must open for ever, so this test and its fixture never change. */
static void
test_version_1 (void)
{
  g_autoptr (CspProject) project = parse (fixture_text (), NULL);
  const CspTransmitter *second = &project->network->transmitters[1];
  const CspNamedPlan *plans = &g_array_index (project->plans, CspNamedPlan, 0);

  g_assert_cmpint (project->radio.loss, ==, CSP_LOSS_HATA_CITY);
  g_assert_cmpfloat (project->radio.rejection_db[1], ==, 50.5);
  g_assert_true (project->radio.noise);
  g_assert_cmpuint (project->requirement.band->n, ==, 13);
  g_assert_cmpint (project->effort.seed, ==, 7);
  g_assert_cmpstr (project->method_options[0], ==, "cooling=0.9");
  g_assert_cmpstr (project->background, ==, "/plans/maps/town.png");
  g_assert_cmpfloat (csp_region_area (project->network->region), ==, 995000);
  g_assert_cmpfloat (project->network->transmitters[0].at.x, ==, 250.1);
  g_assert_cmpfloat (second->antenna->horizontal_width_deg, ==, 65);
  g_assert_cmpint (second->locked->channels[0], ==, 9);
  g_assert_true (plans[0].outdated);
  g_assert_cmpint (csp_project_current_plan (project)->channels[0], ==, 5);
  g_assert_cmpfloat (g_array_index (plans[1].history, CspSample, 0).coverage_percent, ==, 96.25);
}

static void
randomise (const CspOption *table, gpointer settings, CspRandom *random)
{
  for (const CspOption *option = table; option->name != NULL; option++)
    csp_option_set (option, settings,
                    option->max > option->min ? option->min + csp_random_unit (random) * (option->max - option->min)
                                              : csp_random_below (random, 2));
}

static CspProject *
random_project (guint64 seed)
{
  CspRandom random = csp_random_new (seed, 0);
  g_autoptr (CspNetwork) network = csp_test_random_network (20, seed);
  g_autoptr (CspAntenna) antenna = csp_antenna_new_table ("Kathrein \"742\"", csp_random_unit (&random));

  for (guint i = 0; i < CSP_ANTENNA_ANGLES; i++)
    antenna->vertical_db[i] = 40 * csp_random_unit (&random);
  for (CspTransmitter *transmitter = network->transmitters; transmitter < network->transmitters + 10; transmitter++)
    {
      transmitter->power_dbm = 60 * csp_random_unit (&random);
      transmitter->height_m = 60 * csp_random_unit (&random);
      transmitter->azimuth_deg = 360 * csp_random_unit (&random);
      transmitter->tilt_deg = -csp_random_unit (&random);
      transmitter->antenna = csp_antenna_ref (antenna);
      transmitter->demand = 1 + csp_random_below (&random, 3);
      transmitter->allowed = csp_test_channel_range (2, 2 + (gint32) csp_random_below (&random, 9));
    }

  CspProject *project = csp_project_new (network);
  g_autoptr (CspPlan) plan = csp_test_random_plan (csp_network_count_carriers (network), 30, seed);
  randomise (csp_radio_options, &project->radio, &random);
  randomise (csp_requirement_options, &project->requirement, &random);
  randomise (csp_effort_options, &project->effort, &random);
  csp_project_set_plan (project, "Première\n", "direct", plan, NULL);
  return project;
}

static void
assert_same_settings (const CspOption *table, gconstpointer a, gconstpointer b)
{
  for (const CspOption *option = table; option->name != NULL; option++)
    g_assert_cmpfloat (csp_option_get (option, a), ==, csp_option_get (option, b));
}

static void
assert_same_transmitter (const CspTransmitter *a, const CspTransmitter *b)
{
  g_assert_cmpstr (a->id, ==, b->id);
  g_assert_true (a->at.x == b->at.x && a->at.y == b->at.y && a->demand == b->demand);
  g_assert_true (a->power_dbm == b->power_dbm && a->height_m == b->height_m);
  g_assert_true (a->azimuth_deg == b->azimuth_deg && a->tilt_deg == b->tilt_deg);
  if (a->antenna != NULL)
    g_assert_cmpmem (a->antenna->vertical_db, sizeof a->antenna->vertical_db, b->antenna->vertical_db,
                     sizeof b->antenna->vertical_db);
}

static void
test_saving_changes_nothing (void)
{
  g_autofree char *path = csp_test_scratch_file ("p.cellspan", NULL);

  for (guint64 seed = 0; seed < 20; seed++)
    {
      g_autoptr (CspProject) saved = seed == 0 ? parse (fixture_text (), NULL) : random_project (seed);
      g_autoptr (CspProject) loaded = csp_project_write (path, saved, NULL) ? csp_project_read (path, NULL) : NULL;

      g_assert_nonnull (loaded);
      assert_same_settings (csp_radio_options, &saved->radio, &loaded->radio);
      assert_same_settings (csp_requirement_options, &saved->requirement, &loaded->requirement);
      assert_same_settings (csp_effort_options, &saved->effort, &loaded->effort);
      for (guint t = 0; t < saved->network->n; t++)
        assert_same_transmitter (&saved->network->transmitters[t], &loaded->network->transmitters[t]);
      g_assert_true (csp_plan_equal (csp_project_current_plan (saved), csp_project_current_plan (loaded)));

      g_autofree char *before = csp_project_format (saved, path);
      g_autofree char *after = csp_project_format (loaded, path);
      g_assert_cmpstr (after, ==, before);
    }
}

static void
test_raster_goes_by_path (void)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *grid =
      csp_test_scratch_file ("people.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 500\n1 2\n3 4\n");
  g_autofree char *path = csp_test_scratch_file ("p.cellspan", NULL);
  g_autoptr (CspProject) saved = random_project (1);

  saved->requirement.population = csp_gis_read_population (grid, saved->network, &error);
  g_assert_no_error (error);
  g_assert_true (csp_project_write (path, saved, NULL));

  g_autofree char *text = csp_project_format (saved, path);
  g_autoptr (CspProject) loaded = csp_project_read (path, NULL);
  g_assert_nonnull (strstr (text, "\"population\": \"people.asc\""));
  g_assert_cmpfloat (csp_raster_value_at (loaded->requirement.population, (CspXY){ 700, 200 }), ==,
                     csp_raster_value_at (saved->requirement.population, (CspXY){ 700, 200 }));
  g_remove (grid);
  g_assert_null (csp_project_read (path, &error));
  g_assert_nonnull (strstr (error->message, "people.asc"));
}

static void
test_newer_version_is_left_alone (void)
{
  const char *newer = "{\"stations\": [], \"version\" : 3}";
  g_autofree char *path = csp_test_scratch_file ("next.cellspan", newer);
  g_autoptr (CspProject) project = random_project (1);
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  g_assert_null (csp_project_read (path, &error));
  g_assert_error (error, CSP_ERROR, CSP_ERROR_UNSUPPORTED);
  g_assert_nonnull (
      strstr (error->message, "next.cellspan: the project is from a newer Cellspan: it has format version 3"));
  g_assert_false (csp_project_check_writable (path, NULL));
  g_assert_false (csp_project_write (path, project, NULL));
  text = csp_test_read (path);
  g_assert_cmpstr (text, ==, newer);
}

static void
test_every_truncation_is_refused (void)
{
  g_autoptr (GString) whole = fixture_text ();

  for (gsize length = 0; length + 1 < whole->len; length++)
    g_assert_null (parse (g_string_new_len (whole->str, (gssize) length), NULL));
}

static void
test_damage_is_named (void)
{
  static const char *const cases[][3] = {
    { "cellspan-project", "other", "not a Cellspan project" },
    { "\"power_dbm\"", "\"powex_dbm\"", "“powex_dbm” is not known" },
    { "250.1", "\"west\"", "“x”: a number is expected" },
    { "\"sir\": 12", "\"sir\": 1200", "“sir”: 1200 is not between" },
    { "\"hata\"", "\"beta\"", "“beta” is not a value of model" },
    { "\"id\": \"version\"", "\"id\": \"=1+1\"", "is repeated" },
    { "\"antenna\": 0", "\"antenna\": 1", "“antenna”" },
    { "\"locked\": \"9\"", "\"locked\": \"7-9\"", "more locked channels than carriers" },
    { "[5, 9, 1]", "[5, 9]", "“Best” does not fit" },
    { "\"current_plan\": 1", "\"current_plan\": 2", "“current_plan”" },
    { "\"user_crs\": null", "\"user_crs\": \"EPSG:4326\"", "no place on Earth" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      GString *text = fixture_text ();

      g_assert_cmpuint (g_string_replace (text, cases[i][0], cases[i][1], 1), ==, 1);
      g_assert_null (parse (text, &error));
      g_test_message ("%s", error->message);
      g_assert_nonnull (strstr (error->message, cases[i][2]));
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/project-file/version-1", test_version_1);
  g_test_add_func ("/project-file/saving-changes-nothing", test_saving_changes_nothing);
  g_test_add_func ("/project-file/raster-goes-by-path", test_raster_goes_by_path);
  g_test_add_func ("/project-file/newer-version-is-left-alone", test_newer_version_is_left_alone);
  g_test_add_func ("/project-file/every-truncation-is-refused", test_every_truncation_is_refused);
  g_test_add_func ("/project-file/damage-is-named", test_damage_is_named);
  return g_test_run ();
}
