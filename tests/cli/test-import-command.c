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
  csp_test_cli_refuses ("import utm.csv", "several zones");
  assert_says ("import utm.csv --column x=Easting", "several zones", FALSE);
  assert_says ("import utm.csv --filter 'UTM Zone~32'", "several zones", FALSE);

  csp_test_write ("list.csv", "lat,lon\n48.1,11.5\n48.2,11.6\n");
  assert_says ("import list.csv --region 48,11,49,12 -o list.cellspan", "No site lies within", TRUE);
  assert_says ("import list.csv --region 11,48,12,49 -o list.cellspan", "No site lies within", FALSE);
  assert_says ("solve list.cellspan --filter id=1 " QUICKLY, "--filter has no effect", TRUE);

  csp_test_write ("km.csv", "x (km),y (km)\n1.083,2.361\n9.738,0.665\n");
  assert_says ("import km.csv", "look like degrees", FALSE);
}

static void
test_verdict_says_what_is_assumed (void)
{
  csp_test_write ("list.csv", "x,y,PAR\n0,0,20\n100,0,5\n");
  csp_test_cli_step (0, "solve list.csv -o list.cellspan " QUICKLY);

  g_autoptr (CspOutcome) said = csp_test_cli (0, "evaluate list.cellspan");
  g_autoptr (CspOutcome) listed = csp_test_cli (0, "evaluate list.cellspan --json");
  g_autoptr (CspOutcome) given = csp_test_cli (0, "evaluate list.cellspan --power 30");
  JsonObject *assumption =
      json_array_get_object_element (json_object_get_array_member (listed->json, "assumptions"), 0);
  g_assert_nonnull (strstr (said->out, "assumes a power of 43 dBm"));
  g_assert_cmpstr (json_object_get_string_member (assumption, "column"), ==, "PAR");
  g_assert_null (strstr (given->out, "assumes"));
}

static void
test_frequencies_stay_under_another_spacing (void)
{
  csp_test_write ("list.csv", "id,x,y,Owner,Freq\nA,0,0,=Us,1805.2\nB,900,0,Us,1805.8\n");
  csp_test_cli_step (
      0, "solve list.csv --details all --improve --fewest-changes --channel-spacing 200 -o plan.csv " QUICKLY);
  csp_test_assert_starts ("plan.csv", "id,channel,frequency_mhz,Owner\nA,1,1805.2,'=Us\nB,4,1805.8,Us\n");
  csp_test_cli_refuses ("evaluate list.csv --details all --plan plan.csv", "channel 4 lies at 1807 MHz here");
  csp_test_cli_refuses ("evaluate list.csv --details all --channel-spacing 400", "1805.8 MHz is in use");
}

static void
test_real_channel_numbers (void)
{
  csp_test_write ("list.csv", "id,x,y\nMill\u00a0Hill,0,0\nB,900,0\n");
  csp_test_write ("arfcn.csv", "id,channel\nMill  Hill,1023\nB,0\n");
  csp_test_write ("mhz.csv", "id;MHz\nMill Hill;889,8\nB;935,0\n");

  g_autoptr (CspOutcome) by_number = csp_test_cli (0, "evaluate list.csv --numbering gsm900 --plan arfcn.csv --json");
  g_autoptr (CspOutcome) by_frequency = csp_test_cli (0, "evaluate list.csv --numbering GSM-900 --plan mhz.csv --json");
  g_assert_cmpfloat (csp_outcome_number (by_number, "span"), ==, 1);
  g_assert_cmpfloat (csp_outcome_number (by_frequency, "lowest_channel"), ==, 1023);
  g_assert_cmpfloat (csp_outcome_number (by_frequency, "highest_channel"), ==, 0);
  csp_test_cli_refuses ("evaluate list.csv --plan arfcn.csv", "--numbering");

  csp_test_cli_step (0, "solve list.csv --numbering dab --channels 12D-13A -o dab.cellspan " QUICKLY);
  g_autoptr (CspOutcome) blocks = csp_test_cli (0, "evaluate dab.cellspan");
  g_assert_nonnull (strstr (blocks->out, "channels 12D to 13A"));

  g_autoptr (CspOutcome) overrun = csp_test_cli (1, "solve list.csv --numbering dab --carriers 2 --cosite 40 " QUICKLY);
  g_assert_nonnull (strstr (overrun->out, "past 13F"));
}

static void
test_foreign_transmitters_get_their_channels (void)
{
  csp_test_write ("list.csv", "id,x,y,Owner\nA,0,0,Us\nB,900,0,Them\nC,0,900,Others\n");
  csp_test_write ("theirs.csv", "id,channel\nB,7\nC,9\n");
  csp_test_cli_refuses ("solve list.csv --foreign Owner=Them", "“B” lacks a channel");
  csp_test_cli_refuses ("solve list.csv --foreign Owner=Nobody", "--foreign");
  csp_test_cli_step (0, "import list.csv --foreign Owner=Them --foreign-plan theirs.csv -o one.cellspan");
  csp_test_cli_step (0, "import one.cellspan --foreign Owner=Others --foreign-plan theirs.csv -o two.csv");
  csp_test_assert_starts ("two.csv", "id,x,y,locked,foreign\nA,0,0,,no\nB,900,0,7,yes\nC,0,900,9,yes\n");
}

static void
test_every_command_tells_the_kind_alike (void)
{
  csp_test_write ("marks.kml",
                  "<?xml version = \"1.0\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Placemark><name>A</name>"
                  "<Point><coordinates>7,50</coordinates></Point></Placemark></kml>\n");
  csp_test_write ("titled.txt", "Total sites = 2\nx y\n0 0\n9 9\n");
  csp_test_write ("graph.txt", "p edge 2 1\nd 2 L2\nv 1 0 0\nx SEED 1\ne 1 2\n");
  csp_test_cli_step (0, "solve marks.kml " QUICKLY);
  csp_test_cli_step (0, "solve titled.txt -o saved.cellspan " QUICKLY);
  csp_test_cli_step (0, "solve graph.txt " QUICKLY);
  csp_test_cli_refuses ("import graph.txt", "constraint problem");

  g_autofree char *project = csp_test_read ("saved.cellspan");
  csp_test_write ("renamed.json", project);
  csp_test_cli_step (0, "evaluate renamed.json");
  assert_says ("generate --region 0,0,10,10 -o made.csv", "No site", FALSE);
}

/* Asserts that no side of any ring within @node goes round the Earth, and returns the number of sides. */
static guint
check_sides (JsonNode *node)
{
  JsonArray *parts = JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
  guint n = 0;

  for (guint i = 0; parts != NULL && i < json_array_get_length (parts); i++)
    {
      JsonNode *element = json_array_get_element (parts, i);
      gboolean is_corner = JSON_NODE_HOLDS_ARRAY (element)
                           && JSON_NODE_HOLDS_VALUE (json_array_get_element (json_node_get_array (element), 0));

      if (is_corner && i > 0)
        g_assert_cmpfloat (fabs (json_array_get_double_element (json_node_get_array (element), 0)
                                 - json_array_get_double_element (json_array_get_array_element (parts, i - 1), 0)),
                           <, 1);
      n += is_corner ? i > 0 : check_sides (element);
    }
  return n;
}

static void
test_cells_across_the_antimeridian (void)
{
  csp_test_write ("list.csv", "lat,lon,channel\n51.5,179.93,1\n51.52,-179.97,4\n51.58,179.98,7\n51.44,-179.99,10\n");
  csp_test_cli_step (0, "evaluate list.csv --features cells.geojson");

  g_autofree char *text = csp_test_read ("cells.geojson");
  g_autoptr (JsonNode) root = json_from_string (text, NULL);
  g_autoptr (JsonNode) shapes = json_path_query ("$.features[*].geometry.coordinates", root, NULL);
  guint n_sides = 0;
  for (guint i = 0; i < json_array_get_length (json_node_get_array (shapes)); i++)
    n_sides += check_sides (json_array_get_element (json_node_get_array (shapes), i));
  g_assert_cmpuint (n_sides, >=, 4 * 3);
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
  g_test_add_func ("/import/verdict-says-what-is-assumed", test_verdict_says_what_is_assumed);
  g_test_add_func ("/import/frequencies-stay-under-another-spacing", test_frequencies_stay_under_another_spacing);
  g_test_add_func ("/import/real-channel-numbers", test_real_channel_numbers);
  g_test_add_func ("/import/foreign-transmitters-get-their-channels", test_foreign_transmitters_get_their_channels);
  g_test_add_func ("/import/every-command-tells-the-kind-alike", test_every_command_tells_the_kind_alike);
  g_test_add_func ("/import/cells-across-the-antimeridian", test_cells_across_the_antimeridian);
  return g_test_run ();
}
