/* The command import, and the options for reading a site list. */
#include "csp-test-cli.h"

static const char list[] =
    "Standort;Netz;Breite;Länge;ERP\n=A;1;52,51;13,4;20\n=A;1;52,51;13,4;10\nB;1;52,5;13,47;1\nC;2;-33,87;151,21;1\n";

static void
test_report_and_clean_list (void)
{
  csp_test_write ("list.csv", list);

  g_autoptr (CspOutcome) outcome =
      csp_test_cli (0, "import list.csv --filter Netz=1 --power-unit W --same-spot carriers -o clean.csv --json");
  g_assert_cmpfloat (csp_outcome_number (outcome, "rows"), ==, 4);
  g_assert_cmpfloat (csp_outcome_number (outcome, "transmitters"), ==, 2);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (outcome->json, "notes")), ==, 4);
  csp_test_assert_starts ("clean.csv", "id,lat,lon,power_dbm,carriers\n'=A,52.51,13.4,45.1602");
}

static void
test_wide_list_is_read_but_not_solved (void)
{
  csp_test_write ("list.csv", list);

  g_autoptr (CspOutcome) outcome = csp_test_cli (0, "import list.csv --json");
  g_assert_cmpfloat (csp_outcome_number (outcome, "transmitters"), ==, 3);
  g_assert_false (csp_outcome_is_true (outcome, "fits_plane"));
  csp_test_cli_refuses ("import list.csv -o list.cellspan", "too wide");
  csp_test_cli_refuses ("solve list.csv", "--within=13.4,52.5,13.5,52.6");
  csp_test_cli_step (0, "solve list.csv --within=13.4,52.5,13.5,52.6 " QUICKLY);
}

static void
test_project_keeps_settings_and_plan (void)
{
  csp_test_write ("list.csv", "x,y,channel\n0,0,1\n100,0,4\n");
  csp_test_cli_step (0, "import list.csv --points grid --grid 7 -o list.cellspan");

  g_autoptr (CspOutcome) outcome = csp_test_cli (0, "evaluate list.cellspan --json");
  g_assert_cmpfloat (csp_outcome_number (outcome, "points"), ==, 49);
  g_assert_cmpfloat (csp_outcome_number (outcome, "span"), ==, 3);
  csp_test_cli_step (0, "import list.cellspan -o again.csv");
  csp_test_assert_starts ("again.csv", "id,x,y,channel\n1,0,0,1\n2,100,0,4\n");
}

static void
assert_says (const char *arguments, const char *words, gboolean expected)
{
  g_autoptr (CspOutcome) outcome = csp_test_cli (0, "%s", arguments);

  g_assert_cmpint (strstr (outcome->err, words) != NULL, ==, expected);
}

static void
assert_cleans_to (const char *text, const char *start)
{
  csp_test_write ("list.csv", text);
  csp_test_cli_step (0, "import list.csv -o clean.csv");
  csp_test_assert_starts ("clean.csv", start);
}

static void
test_spreadsheets_keep_their_ids (void)
{
  assert_cleans_to ("Site,Position,\n,Lat,Long\nHill,48.1,11.5\n", "id,lat,lon\nHill,48.1,11.5\n");
  assert_cleans_to ("Site,Cell,x,y,Azimuth\nA,A1,0,0,0\nA,A2,0,0,180\n", "id,x,y,azimuth_deg,antenna\nA1,");
  assert_cleans_to ("Site,Cell,x,y\nA,A1,0,0\nA,A2,0,0\n", "id,x,y\nA,");
  assert_cleans_to ("wkt_geom\tname\nMultiPoint ((11.5 48.1))\tHill\n", "id,lat,lon\nHill,48.1,11.5\n");
}

static void
test_gis_fields_keep_every_carrier (void)
{
  assert_cleans_to ("id,x,y,channel,channels\nA,0,0,1,1 4\nB,9,0,7,7\n", "id,x,y,carriers,channel\nA,0,0,2,1 4\n");
  csp_test_cli_step (0, "evaluate clean.csv --plan list.csv");
  assert_cleans_to ("id,x,y,channel,channels\nA,0,0,1,2\n", "id,x,y,channel\nA,0,0,1\n");
}

static void
test_gis_export_is_read_back (void)
{
  csp_test_write ("list.csv",
                  "id,lat,lon,azimuth,antenna,channel\nA,48.1,11.5,90,sector:90:8:12,1 4\nB,48.2,11.6,,,7\n");
  csp_test_cli_step (0, "evaluate list.csv --points grid --grid 10 --features all.geojson");
  csp_test_cli_step (0, "evaluate list.csv --points grid --grid 10 --plan all.geojson");
  csp_test_cli_step (0, "import all.geojson -o again.csv");
  csp_test_assert_starts ("again.csv",
                          "id,lat,lon,azimuth_deg,antenna,carriers,channel\nA,48.1,11.5,90,sector:90:8:12,2,1 4\n");
}

/* Here the north of the national grid is three degrees off true north. */
static void
test_azimuths_come_back_from_a_gis (void)
{
  csp_test_write ("grid.csv", "id,x,y,azimuth\na,1000000,6800000,90\nb,1001000,6801000,0\n");
  csp_test_cli_step (0, "solve grid.csv --crs 2154 --points grid --grid 4 -o grid.gpkg " QUICKLY);
  csp_test_cli_step (0, "import grid.gpkg --column channel= -o back.csv");
  csp_test_assert_starts ("back.csv", "id,x,y,azimuth_deg,antenna\n"
                                      "a,1000000,6800000,90,sector:65:10:17\n"
                                      "b,1001000,6801000,0,sector:65:10:17\n");
}

static void
test_likely_mistakes_are_pointed_out (void)
{
  csp_test_write ("utm.csv", "UTM Zone,Easting,Northing\n32U,720000,5330000\n33U,280000,5331000\n32T,719000,5300000\n");
  assert_says ("import utm.csv", "several zones", TRUE);
  assert_says ("import utm.csv --filter 'UTM Zone~32'", "several zones", FALSE);

  csp_test_write ("list.csv", "lat,lon\n48.1,11.5\n48.2,11.6\n");
  assert_says ("import list.csv --region 48,11,49,12 -o list.cellspan", "No site lies within", TRUE);
  assert_says ("import list.csv --region 11,48,12,49 -o list.cellspan", "No site lies within", FALSE);
  assert_says ("solve list.cellspan --filter id=1 " QUICKLY, "--filter has no effect", TRUE);

  csp_test_write ("km.csv", "x (km),y (km)\n1.083,2.361\n9.738,0.665\n");
  assert_says ("import km.csv", "look like degrees", FALSE);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/import/report-and-clean-list", test_report_and_clean_list);
  g_test_add_func ("/import/wide-list-is-read-but-not-solved", test_wide_list_is_read_but_not_solved);
  g_test_add_func ("/import/project-keeps-settings-and-plan", test_project_keeps_settings_and_plan);
  g_test_add_func ("/import/spreadsheets-keep-their-ids", test_spreadsheets_keep_their_ids);
  g_test_add_func ("/import/gis-fields-keep-every-carrier", test_gis_fields_keep_every_carrier);
  g_test_add_func ("/import/gis-export-is-read-back", test_gis_export_is_read_back);
  g_test_add_func ("/import/azimuths-come-back-from-a-gis", test_azimuths_come_back_from_a_gis);
  g_test_add_func ("/import/likely-mistakes-are-pointed-out", test_likely_mistakes_are_pointed_out);
  return g_test_run ();
}
