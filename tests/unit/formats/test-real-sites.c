/* Regulators' lists as they were published, against the figures that come with them. */
#include "csp-open.h"
#include "csp-test-import.h"

/* NULL if the shared data is absent. */
static CspImport *
open_list (const char *name, const CspImportOptions *options)
{
  g_autofree char *relative = g_build_filename ("data", "sites", name, NULL);
  g_autofree char *path = csp_test_shared_path (relative);
  CspImport *import = NULL;
  g_autoptr (CspProject) project = path != NULL ? csp_open (path, options, &import, NULL) : NULL;

  g_test_message ("%s", name);
  g_assert_true (path == NULL || (project != NULL) == (import->error == NULL));
  return import;
}

static void
test_positions (void)
{
  const struct
  {
    const char *name;
    guint rows, positions;
    CspBox box;
    CspImportOptions options;
  } lists[] = {
    { "melbourne-cbd-optus.csv", 125, 125, .box = { 144.9521, -37.8209, 144.9748, -37.8090 } },
    { "opencellid-first-999.csv", 999, 715, .box = { -99.2893, -34.5385, 152.9018, 54.0887 } },
    { "uke-gsmr-2024-06.csv", 771, 767, .box = { 14.4436, 49.3619, 23.7856, 54.6089 } },
    { "sitefinder-cambridge.csv", 1368, 538, .box = { -0.4636, 52.0231, 0.4903, 52.7037 } },
    { "anfr-emitters-2020-03.csv", 705, 48, .box = { -1.5753, 43.2808, 5.3794, 47.2142 } },
    { "anfr-emitters-2020-03.csv",
      705,
      48,
      { -1.5753, 43.2808, 5.3794, 47.2142 },
      { .columns = STRV ("lat=COR_NB_DG_LAT", "lon=22+23+24+25") } },
    { "ofcom-dab-antennas.csv", 1214, 558, .box = { -7.6423, 49.2460, 1.7229, 60.1403 } },
    { "tartu-cells.geojson", 1996, 1838, .box = { 26.6693, 58.3395, 26.7945, 58.4072 } },
    { "arcep-paris-region-l93.csv",
      10703,
      10558,
      { 612023, 6822025, 691743, 6901954 },
      { .crs = (char *) "EPSG:2154" } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    {
      CspImportOptions options = lists[i].options;

      options.same_spot = CSP_SAME_SPOT_MERGE;

      g_autoptr (CspImport) import = open_list (lists[i].name, &options);

      if (import == NULL)
        return;
      g_assert_cmpint (import->error != NULL, ==, g_str_has_prefix (lists[i].name, "opencellid"));
      g_assert_cmpuint (import->n_rows, ==, lists[i].rows);
      g_assert_cmpuint (import->project->network->n, ==, lists[i].positions);
      assert_box (user_box (import->project->network), lists[i].box, 1e-4);
    }
}

static void
test_details (void)
{
  CspImportOptions options = { .columns = STRV ("position=Longitude/Latitude"),
                               .details = CSP_DETAILS_ALL,
                               .power_unit = CSP_POWER_UNIT_W };
  g_autoptr (CspImport) import = open_list ("ofcom-dab-antennas.csv", &options);

  if (import == NULL)
    return;
  assert_box (user_box (network_of (import)), (CspBox){ -7.6423, 49.2460, 1.7229, 60.1403 }, 0.002);
  g_assert_nonnull (find_note (import, "4 rows have no power"));
}

static void
test_default_details (void)
{
  g_autoptr (CspImport) cambridge = open_list ("sitefinder-cambridge.csv", NULL);

  if (cambridge == NULL)
    return;

  g_autoptr (CspImport) anfr = open_list ("anfr-emitters-2020-03.csv", NULL);
  g_autoptr (CspImport) dab = open_list ("ofcom-dab-antennas.csv", NULL);
  g_assert_nonnull (find_note (cambridge, "power = Powerdbw; height = Antennaht"));
  g_assert_cmpfloat (network_of (anfr)->transmitters[0].height_m, ==, 32.8);
  g_assert_nonnull (network_of (anfr)->transmitters[0].antenna);
  g_assert_cmpfloat (network_of (dab)->transmitters[0].height_m, ==, 230);
  g_assert_cmpstr (network_of (dab)->assumptions[CSP_ASSUMED_POWER].column, ==, "In-Use ERP Total");
}

static void
test_list_without_positions (void)
{
  g_autoptr (CspImport) import = open_list ("ofcom-dab-params.csv", NULL);

  if (import != NULL)
    g_assert_nonnull (strstr (import->error->message, "no columns with positions"));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/real-sites/positions", test_positions);
  g_test_add_func ("/real-sites/details", test_details);
  g_test_add_func ("/real-sites/list-without-positions", test_list_without_positions);
  g_test_add_func ("/real-sites/default-details", test_default_details);
  return g_test_run ();
}
