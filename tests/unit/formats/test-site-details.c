/* The columns beside the position, rows on one spot, and clean lists. */
#include "csp-site-list.h"
#include "csp-test-import.h"

static const char sectors[] = "id,lat,lon,Power (W),height_ft,azimuth,tilt,carriers,allowed,locked,channel\n"
                              "=A,50,10,20,100,0,2,2,1-12,9,3 9\n"
                              "=A,50,10,10 dBW,100,120,,,,,5\n"
                              "=A,50,10,40,50,120,,,,,7.0\n"
                              "B,50,14,1,,,,,,yes,2\n";

static void
assert_plan (const CspImport *import, const gint32 *channels, gsize size)
{
  const CspPlan *plan = csp_project_current_plan (import->project);

  g_assert_cmpmem (plan->channels, plan->n * sizeof (gint32), channels, size);
}

#define assert_channels(import, ...)                                                                                   \
  assert_plan (import, (const gint32[]){ __VA_ARGS__ }, sizeof ((const gint32[]){ __VA_ARGS__ }))

static void
test_plain_columns_are_used (void)
{
  g_autoptr (CspImport) import = import_text (sectors, NULL);
  const CspTransmitter *transmitters = network_of (import)->transmitters;

  g_assert_cmpuint (network_of (import)->n, ==, 3);
  g_assert_cmpstr (transmitters[1].id, ==, "=A-2");
  g_assert_cmpfloat_with_epsilon (transmitters[0].power_dbm, 43.0103, 1e-4);
  g_assert_cmpfloat_with_epsilon (transmitters[0].height_m, 30.48, 1e-9);
  g_assert_cmpfloat_with_epsilon (transmitters[1].height_m, 15.24, 1e-9);
  /* Two degrees west of the plane's middle, true north leans to the east. */
  g_assert_cmpfloat_with_epsilon (transmitters[1].azimuth_deg, 120 + 2 * sin (50 * CSP_RADIANS_PER_DEGREE), 0.01);
  g_assert_cmpfloat (transmitters[0].tilt_deg, ==, 2);
  g_assert_cmpuint (transmitters[0].allowed->n, ==, 12);
  g_assert_nonnull (transmitters[0].antenna);
  g_assert_null (transmitters[2].antenna);
  g_assert_cmpint (transmitters[2].locked->channels[0], ==, 2);
  assert_channels (import, 9, 3, 5, 7, 2);
  g_assert_nonnull (find_note (import, "no height and gets 30 m. (Line 5)"));
}

static void
test_units_of_headings (void)
{
  const char *text = "x (ft),y (ft),ERP (dBkW),Height (km),Azimuth (rad),M-Tilt,E-Tilt\n0,0,-3,0.05,1.5,2,4\n";
  g_autoptr (CspImport) first = import_text (text, &(CspImportOptions){ .details = CSP_DETAILS_ALL });
  g_autoptr (CspImport) both = import_text (text, &(CspImportOptions){ .columns = STRV ("tilt=M-Tilt+E-Tilt") });
  g_autoptr (CspImport) mega = import_text ("x,y,Power (MW)\n0,0,1\n", NULL);
  const CspTransmitter *site = network_of (first)->transmitters;

  g_assert_cmpfloat (site->power_dbm, ==, 57);
  g_assert_cmpfloat (site->height_m, ==, 50);
  g_assert_cmpfloat_with_epsilon (site->azimuth_deg, 85.9437, 1e-4);
  g_assert_true (find_note (first, "is in feet")->warning);
  g_assert_nonnull (find_note (first, "not used: tilt = E-Tilt"));
  g_assert_cmpfloat (network_of (both)->transmitters[0].tilt_deg, ==, 6);
  g_assert_cmpfloat (network_of (mega)->transmitters[0].power_dbm, ==, CSP_DEFAULT_POWER_DBM);
  g_assert_true (find_note (mega, "is not used")->warning);
}

static void
test_same_spot (void)
{
  const char *bare = "x,y\n0,0\n5,5\n0,0\n0,0\n";
  g_autoptr (CspImport) merged = import_text (bare, NULL);
  g_autoptr (CspImport) carriers = import_text (bare, &(CspImportOptions){ .same_spot = CSP_SAME_SPOT_CARRIERS });
  g_autoptr (CspImport) spread = import_text (bare, &(CspImportOptions){ .same_spot = CSP_SAME_SPOT_SECTORS });
  g_autoptr (CspImport) strongest = import_text (sectors, &(CspImportOptions){ .same_spot = CSP_SAME_SPOT_MERGE });

  g_assert_cmpuint (csp_network_count_carriers (network_of (merged)), ==, 2);
  g_assert_nonnull (find_note (merged, "(Lines 4, 5)"));
  g_assert_cmpuint (network_of (carriers)->transmitters[0].demand, ==, 3);
  g_assert_cmpuint (network_of (spread)->n, ==, 4);
  g_assert_cmpfloat (network_of (spread)->transmitters[3].azimuth_deg, ==, 240);
  g_assert_null (network_of (spread)->transmitters[1].antenna);
  g_assert_null (network_of (strongest)->transmitters[0].antenna);
  assert_channels (strongest, 7, 2);
}

static void
test_other_columns_wait_to_be_asked (void)
{
  const char *text = "x;y;Sendeleistung;Antennenhöhe\n0;0;2;12,5\n";
  g_autoptr (CspImport) left = import_text (text, NULL);
  g_autoptr (CspImport) named = import_text (text, &(CspImportOptions){ .columns = STRV ("height=antennenhohe") });
  g_autoptr (CspImport) all =
      import_text (text, &(CspImportOptions){ .details = CSP_DETAILS_ALL, .power_unit = CSP_POWER_UNIT_KW });
  g_autoptr (CspImport) unitless = import_text ("x,y,power\n0,0,20\n", NULL);

  g_assert_cmpfloat (network_of (left)->transmitters[0].height_m, ==, CSP_DEFAULT_HEIGHT_M);
  g_assert_nonnull (find_note (left, "not used: power = Sendeleistung; height = Antennenhöhe"));
  g_assert_cmpfloat (network_of (named)->transmitters[0].height_m, ==, 12.5);
  g_assert_cmpfloat_with_epsilon (network_of (all)->transmitters[0].power_dbm, 63.0103, 1e-4);
  g_assert_cmpfloat (network_of (unitless)->transmitters[0].power_dbm, ==, CSP_DEFAULT_POWER_DBM);
  g_assert_true (find_note (unitless, "does not say its unit")->warning);
  assert_refused (text, &(CspImportOptions){ .details = CSP_DETAILS_ALL }, CSP_ERROR_AMBIGUOUS, "unit");
}

static void
test_frequencies_become_channels (void)
{
  g_autoptr (CspImport) import =
      import_text ("x,y,Frequenz\n0,0,88.1\n1,1,87.9\n2,2,88.4\n", &(CspImportOptions){ .details = CSP_DETAILS_ALL });

  assert_channels (import, 3, 1, 6);
  g_assert_cmpfloat_with_epsilon (csp_radio_channel_mhz (&import->project->radio, 6), 88.4, 1e-9);
}

static void
test_bad_details (void)
{
  static const char *const cases[][3] = { { "power_w", "20", "-1" },  { "height", "20", "tall" },
                                          { "azimuth", "20", "400" }, { "tilt", "2", "91" },
                                          { "carriers", "2", "0" },   { "allowed", "1-3", "3-1" },
                                          { "channel", "2", "2.5" },  { "antenna", "omni", "lost.msi" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strdup_printf ("x,y,%s\n0,0,%s\n1,1,%s\n", cases[i][0], cases[i][1], cases[i][2]);

      assert_refused (text, NULL, CSP_ERROR_INPUT, "sites.csv:3: ");
    }
  assert_refused ("x,y,carriers,locked\n0,0,1,3 5\n", NULL, CSP_ERROR_INPUT,
                  ":2: there are more channels than carriers");
}

static char *
write_clean (const CspImport *import)
{
  g_autofree char *path = csp_test_scratch_file ("clean.csv", NULL);

  g_assert_true (csp_site_list_write (path, network_of (import), csp_project_current_plan (import->project), NULL));
  return csp_test_read (path);
}

static void
test_clean_list_reads_back (void)
{
  g_autoptr (CspImport) plain = import_text ("Name;Ost;Nord\nA;0,1;2\n", NULL);
  g_autofree char *plain_text = write_clean (plain);
  g_autoptr (CspImport) first = import_text (sectors, NULL);
  g_autofree char *first_text = write_clean (first);
  g_autoptr (CspImport) second = import_text (first_text, NULL);
  g_autofree char *second_text = write_clean (second);

  g_assert_cmpstr (plain_text, ==, "id,x,y\nA,0.1,2\n");
  g_assert_true (g_str_has_suffix (first_text, ",15.24,120,0,sector:65:10:17,2,,,5 7\nB,50,14,30,30,,0,omni,1,,2,2\n"));
  g_assert_cmpstr (second_text, ==, first_text);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/details/plain-columns-are-used", test_plain_columns_are_used);
  g_test_add_func ("/details/units-of-headings", test_units_of_headings);
  g_test_add_func ("/details/same-spot", test_same_spot);
  g_test_add_func ("/details/other-columns-wait-to-be-asked", test_other_columns_wait_to_be_asked);
  g_test_add_func ("/details/frequencies-become-channels", test_frequencies_become_channels);
  g_test_add_func ("/details/bad-details", test_bad_details);
  g_test_add_func ("/details/clean-list-reads-back", test_clean_list_reads_back);
  return g_test_run ();
}
