/* Finding the header, the positions and the rows of a site list. */
#include "csp-test-import.h"

static void
test_clean_list_needs_no_note (void)
{
  g_autoptr (CspImport) import = import_text ("id,x,y\na,1.5,2\nb,1.500001,2\n", NULL);
  const CspNetwork *network = network_of (import);

  g_assert_cmpuint (import->notes->len, ==, 0);
  g_assert_cmpuint (network->n, ==, 2);
  g_assert_cmpstr (network->name, ==, "sites");
  g_assert_cmpstr (network->transmitters[1].id, ==, "b");
  g_assert_cmpfloat (network->transmitters[1].at.x, ==, 1.500001);
  g_assert_null (network->plane_crs);
}

static void
test_same_plane_however_saved (void)
{
  static const char *const texts[] = {
    "Y,X\n20,10.5\n1040,1300.25\n",
    "1,10.5,20\n2,1300.25,1040\n",
    "id,x,y\n1.0,１０．５,20\n2.0,1300.25,1040\n",
    "10.5 20\n1300.25 1040\n",
    "Sites of 2024;;\n;;\nNr.;Rechtswert (m);Hochwert (m)\n1;10,5;20\n2;1.300,25;1.040\n;;\nSumme;1310,75;1060\n",
    "id,x,y\n,m,m\n1,10.5,20,\n# moved\nid,x,y\n2,\"1,300.25\",\"1,040\"\nSource: our survey\n",
    ",id,x,y\n0,1,10.5 m,20 m\n1,2,1.30025E+03,1040\n",
    "| id | x | y |\n|---|---|---|\n| 1 | 10.5 | 20 |\n| 2 | 1300.25 | 1040 |\n",
    "WKT,id\nPOINT (10.5 20),1\nPOINT (1300.25 1040),2\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (CspImport) import = import_text (texts[i], NULL);
      const CspNetwork *network = network_of (import);

      g_assert_cmpuint (import->n_rows, ==, 2);
      g_assert_cmpstr (network->transmitters[1].id, ==, "2");
      g_assert_null (network->plane_crs);
      assert_box (csp_network_box (network), (CspBox){ 10.5, 20, 1300.25, 1040 }, 1e-12);
    }
}

static void
test_same_degrees_however_spelled (void)
{
  static const char *const texts[] = {
    "lon,lat\n-100.25,40.5\n-100.5,40.75\n",
    "Breite;Länge\n40,5;259,75\n40,75;259,5\n",
    "a,b\n40°30'N,100°15'W\n40°45'N,100°30'W\n",
    "Nord;Ost\n40°30'00\";-100°15'00\"\n40°45'00\";-100°30'00\"\n",
    "lat_deg,lat_min,lat_sec,lat_dir,long_deg,long_min,long_sec,long_dir\n40,30,0,N,100,15,0,W\n40,45,0,N,100,30,,W\n",
    "Latitude,,,Longitude,,\n40,30,0,-100,15,0\n40,45,0,-100,30,0\n",
    "A,40,30,0,N,100,15,0,W\nB,40,45,0,N,100,30,0,W\n",
    "Latitude (N),Longitude (W)\n40.5,100.25\n40.75,100.5\n",
    ",Latitude,,Longitude,\nid,deg,min,deg,min\nA,40,30,-100,15\nB,40,45,-100,30\n",
    "lat,ns,lon,ew\n40.5,N,100.25,W\n40.75,N,100.5,W\n",
    "Lon/Lat\n\"-100.25, 40.5\"\n\"-100.5, 40.75\"\n",
    "site,where\nA,100W15 00 40N30 00\nB,100W30 00 40N45 00\n",
    "7,-100.2500,40.5000\n8,-100.5000,40.7500\n",
    "Breite Grad;N/S;Breite Min;Länge Grad;E/W;Länge Min\n40;N;30;100;W;15\n40;N;45;100;W;30\n",
    "lat_d,lon_d,lat_m,lon_m,lat_s,lon_s\n40,-100,30,15,0,0\n40,-100,45,30,0,0\n",
    "lon,lat,name,Hemisphere lat,Hemisphere lon\n100.25,40.5,a,N,W\n100.5,40.75,b,N,W\n",
    "lat,lon,Estado\n40.5,-100.25,E\n40.75,-100.5,O\n",
    "lat,lon,h1,h2\n40.5,100.25,N,W\n40.75,100.5,N,W\n",
    "lat,Type,lon\n40.5,S,-100.25\n40.75,S,-100.5\n",
    "Breite (GGMMSS);Länge (GGGMMSS)\n403000;-1001500\n404500;-1003000\n",
    "lat [dd.mmss],lon [ddd.mmss],EW\n40.3,100.15,W\n40.4500,100.30,W\n",
    "Lat DDMM.MMM,Lon DDDMM.MMM,E/W\n4030.000,10015.000,W\n4045.000,10030.000,W\n",
    "Lat (DMS),Long (DMS)\n403000,-1001500\n404500,-1003000\n",
    "lat,lon\nDDMMSS,DDDMMSS\n403000,-1001500\n404500,-1003000\n",
    "latitudeE7,longitudeE7\n405000000,-1002500000\n407500000,-1005000000\n",
    "A,40.5,-100.25\nname,lat,lon\nB,40.75,-100.5\n",
    "[{\"site\": {\"lat\": 40.5, \"lng\": -100.25}}, {\"site\": {\"lng\": -100.5, \"lat\": \"40.75\"}}]",
    "{\"n\": 2, \"result\": {\"records\": [[\"lat\", \"lon\"], [40.5, -100.25], [40.75, -100.5]]}}",
    "{\"lat\": 40.5, \"lon\": -100.25}\n{\"lat\": 40.75, \"lon\": -100.5, \"on\": true}\n",
    "[{\"at\":{\"type\":\"Point\", \"coordinates\":[-100.25, 40.5]}}, {\"at.coordinates\":\"POINT (-100.5 40.75)\"}]",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (CspImport) import = import_text (texts[i], NULL);

      g_assert_cmpstr (network_of (import)->user_crs, ==, CSP_WGS84);
      assert_box (user_box (network_of (import)), (CspBox){ -100.5, 40.5, -100.25, 40.75 }, 1e-9);
    }
}

static void
test_headings_that_name_no_side (void)
{
  static const char *const headers[] = {
    "Latitude (N/S),Longitude (E/W)",   "Breite (N/S),Länge (O/W)",
    "Lat (d m s),Lon (d m s)",          "s_lat,s_lon",
    "Site's latitude,Site's longitude", "Latitude (south negative),Longitude (west negative)",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (headers); i++)
    {
      g_autofree char *text = g_strconcat (headers[i], "\n50.5,-0.25\n51,0.5\n", NULL);
      g_autoptr (CspImport) import = import_text (text, NULL);

      assert_box (user_box (network_of (import)), (CspBox){ -0.25, 50.5, 0.5, 51 }, 1e-9);
    }

  g_autoptr (CspImport) sided = import_text ("Lat (deg S),W Long\n33.5,70.5\n33,70\n", NULL);
  assert_box (user_box (network_of (sided)), (CspBox){ -70.5, -33.5, -70, -33 }, 1e-9);
  g_assert_nonnull (find_note (sided, "read as degrees south"));
}

static void
test_neighbour_is_not_taken_for_minutes (void)
{
  g_autoptr (CspImport) import = import_text ("lat,lon,height_m\n50,10,30\n51,11,45\n", NULL);

  assert_box (user_box (network_of (import)), (CspBox){ 10, 50, 11, 51 }, 1e-9);
}

static void
test_bad_input (void)
{
  static const char *const cases[][2] = {
    { "id,x,y\n", "no row with a site" },
    { "id,a,b\n1,2,3\n", ":1: no columns with positions" },
    { "id,x,y\n1,2,3\n2,abc,4\n", ":3: “abc” in column “x” is not a number" },
    { "id,x,y\n1,NaN,NaN\n", ":2: “NaN”" },
    { "id,x,y\n1,2,3\n2,4\n", ":3: column “y” is empty" },
    { "id,x,y\n1,2,3\n2\n", ":3: column “x” is empty" },
    { "id,x,y\n1,2,3\n2,1,1\n3;4;5\n", ":4: column “x” is empty" },
    { "id,x,y\n1,2,3\n2,4,5,6\n", ":3: the row has 4 cells where 3" },
    { "id,x,y\n1,2,1e300\n", ":2: “1e300”" },
    { "id,x,y\n1,2,3\n\n1,4,5\n", ":4: the id “1” is repeated: line 2" },
    { "lat,lon\n144.9,-37.8\n", "swapped" },
    { "lat,lon\n6853642,612023\n", "--crs" },
    { "lat,lon\n13°24'E,52°30'N\n", ":2: “52°30'N” in column “lon” is not a longitude" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_refused (cases[i][0], NULL, CSP_ERROR_INPUT, cases[i][1]);
}

static void
test_ambiguity_is_asked (void)
{
  const char *degrees = "52.5101,13.4012\n52.5002,13.4713\n", *numbers = "x,y\n\"612,023\",5\n";

  assert_refused (degrees, NULL, CSP_ERROR_AMBIGUOUS, "which is the latitude");
  assert_refused (numbers, NULL, CSP_ERROR_AMBIGUOUS, ":2: “612,023”");

  g_autoptr (CspImport) named = import_text (degrees, &(CspImportOptions){ .columns = STRV ("latitude=1") });
  assert_box (user_box (network_of (named)), (CspBox){ 13.4012, 52.5002, 13.4713, 52.5101 }, 1e-9);

  g_autoptr (CspImport) marked = import_text (numbers, &(CspImportOptions){ .decimal_mark = CSP_DECIMAL_POINT });
  g_assert_cmpfloat (network_of (marked)->transmitters[0].at.x, ==, 612023);

  g_autoptr (CspImport) guessed = import_text ("x;y\n612.023;5\n", NULL);
  g_assert_true (find_note (guessed, "read as a fraction")->warning);
}

static void
test_rows_are_accounted_for (void)
{
  const char *text = "id,x,y,band\n1,0,0,900\n2,,,900\n3,x,1,900\n4,5,5,1800\n5,50,5,900\n6,7,7,GSM-R\n";
  CspImportOptions options = { .filters = STRV ("BAND=900.0|gsm-r"),
                               .within = (char *) "0,0,10,10",
                               .skip_bad_rows = TRUE };
  g_autoptr (CspImport) import = import_text (text, &options);

  g_assert_cmpuint (network_of (import)->n, ==, 2);
  g_assert_cmpuint (import->n_rows, ==, 6);
  g_assert_cmpuint (import->n_used_rows, ==, 2);
  g_assert_nonnull (find_note (import, "filters leave out 2 rows"));
  g_assert_true (find_note (import, "no position and is left out. (Line 3)")->warning);
  g_assert_true (find_note (import, "is not a number. (Line 4)")->warning);
  assert_refused (text, &(CspImportOptions){ .filters = STRV ("band>2000") }, CSP_ERROR_INPUT, "no row passes");
  assert_refused (text, &(CspImportOptions){ .filters = STRV ("operator=a") }, CSP_ERROR_OPTION, "id, x, y, band");
  assert_refused (text, &(CspImportOptions){ .columns = STRV ("size=x") }, CSP_ERROR_OPTION, "“size”");
}

static void
test_strays (void)
{
  g_autoptr (GString) text = g_string_new ("lat,lon\n0,0\n21.01,45.02\n48,21\n");

  for (guint i = 0; i < 30; i++)
    g_string_append_printf (text, "45.0%u,21.0%u\n", i / 5, i % 5);

  g_autoptr (CspImport) import = import_text (text->str, NULL);
  g_assert_cmpuint (network_of (import)->n, ==, 32);
  g_assert_nonnull (find_note (import, "unknown position, and is left out. (Line 2)"));
  g_assert_nonnull (find_note (import, "swapped. (Line 3)"));
  g_assert_nonnull (find_note (import, "far from the rest. (Line 4)"));
}

static void
test_too_wide (void)
{
  const char *text = "lat,lon\n-16.8,179.95\n-16.7,-179.95\n-16.9,-179.9\n-16.75,179.9\n52.5,13.4\n";
  g_autoptr (CspImport) wide = import_text (text, NULL);

  g_assert_error (wide->error, CSP_ERROR, CSP_ERROR_LIMIT);
  g_assert_cmpuint (wide->project->network->n, ==, 5);

  g_autoptr (CspImport) narrowed = import_text (text, &(CspImportOptions){ .within = wide->cluster });
  CspBox box = csp_network_box (network_of (narrowed));
  g_assert_cmpuint (network_of (narrowed)->n, ==, 4);
  g_assert_cmpfloat_with_epsilon (box.x1 - box.x0, 21300, 100);
}

static void
test_projected (void)
{
  const char *text = "x,y,lat,lon\n650000,6860000,1,1\n651000,6860000,2,2\n";
  g_autoptr (CspImport) grid = import_text (text, &(CspImportOptions){ .crs = (char *) "2154" });

  g_assert_cmpstr (network_of (grid)->plane_crs, ==, "EPSG:2154");
  g_assert_null (network_of (grid)->user_crs);
  assert_box (csp_network_box (network_of (grid)), (CspBox){ 650000, 6860000, 651000, 6860000 }, 1e-12);

  /* A kilometre of a web map at 52.3° N is 612 m. */
  g_autoptr (CspImport) web = import_text (text, &(CspImportOptions){ .crs = (char *) "EPSG:3857" });
  CspBox box = csp_network_box (network_of (web));
  g_assert_cmpfloat_with_epsilon (box.x1 - box.x0, 612, 2);
  assert_box (user_box (network_of (web)), (CspBox){ 650000, 6860000, 651000, 6860000 }, 1e-4);

  g_autoptr (CspImport) swapped = import_text ("y,x\n650000,6860000\n", &(CspImportOptions){ .crs = (char *) "2154" });
  g_assert_nonnull (find_note (swapped, "x and y are swapped"));
  assert_refused ("lat,lon\n48,2\n", &(CspImportOptions){ .crs = (char *) "2154" }, CSP_ERROR_OPTION, "holds degrees");
}

static void
test_many_titles (void)
{
  g_autoptr (GString) text = g_string_new ("Total sites = 2\n");

  for (guint i = 0; i < 300; i++)
    g_string_append_printf (text, "Auflage %u gilt.\n", i);

  g_autoptr (CspImport) import = import_text (g_string_append (text, "Nr;x;y\n1;0,5;2\n2;4;5\n")->str, NULL);
  assert_box (csp_network_box (network_of (import)), (CspBox){ 0.5, 2, 4, 5 }, 1e-12);
}

static void
test_comments_and_ids (void)
{
  g_autoptr (CspImport) import = import_text ("id,x,y\n\"# 7\",1,2\n# 8,3,4\n\"# a remark\",,\n\"//b\",5,6\n", NULL);

  g_assert_cmpuint (network_of (import)->n, ==, 2);
  g_assert_cmpstr (network_of (import)->transmitters[0].id, ==, "# 7");
  g_assert_true (find_note (import, "would keep it. (Line 3)")->warning);
}

static void
test_doubtful_degrees (void)
{
  g_autoptr (CspImport) degrees = import_text ("a,48.1,11.6\nb,48.3,11.4\n", NULL);
  g_autoptr (CspImport) square = import_text ("x,y\n0.1,0.6\n0.9,0.4\n", NULL);
  g_autoptr (CspImport) told =
      import_text ("lat,lon\n48.0730,11.3\n", &(CspImportOptions){ .packing = CSP_PACKING_DD_MMSS });

  g_assert_true (find_note (degrees, "look like degrees")->warning);
  g_assert_cmpuint (square->notes->len, ==, 0);

  g_autoptr (CspImport) mode = import_text ("lat,lon,Mode\n33.5,70.5,W\n", NULL);
  assert_box (user_box (network_of (mode)), (CspBox){ 70.5, 33.5, 70.5, 33.5 }, 1e-9);
  g_assert_true (find_note (mode, "(--column lon=2+3)")->warning);
  assert_box (user_box (network_of (told)), (CspBox){ 11.5, 48.125, 11.5, 48.125 }, 1e-9);
  assert_refused ("lat (DDMMSS),lon (DDMMSS)\n487000,113000\n", NULL, CSP_ERROR_INPUT, ":2: “487000”");
}

static void
test_axes (void)
{
  CspImportOptions gauss_krueger = { .crs = (char *) "EPSG:31468" };
  g_autoptr (CspImport) surveyed = import_text ("X,Y\n5334000,4468000\n", &gauss_krueger);
  g_autoptr (CspImport) exported = import_text ("X,Y\n4468000,5334000\n", &gauss_krueger);

  g_assert_cmpfloat (network_of (surveyed)->transmitters[0].at.x, ==, 4468000);
  g_assert_nonnull (find_note (surveyed, "“X” is read as the northing"));
  g_assert_cmpfloat (network_of (exported)->transmitters[0].at.x, ==, 4468000);
  g_assert_nonnull (find_note (exported, "“X” is read as the easting"));

  /* In Krovak's system x runs south and y west, so B lies east of A, where A's antenna points. */
  g_autoptr (CspImport) mirrored = import_text ("id,x,y,azimuth\nA,1160000,598000,90\nB,1160000,597000,\n",
                                                &(CspImportOptions){ .crs = (char *) "EPSG:5513" });
  const CspTransmitter *sites = network_of (mirrored)->transmitters;
  g_assert_cmpfloat_with_epsilon (atan2 (sites[1].at.x - sites[0].at.x, sites[1].at.y - sites[0].at.y)
                                      / CSP_RADIANS_PER_DEGREE,
                                  sites[0].azimuth_deg, 10);
  assert_box (user_box (network_of (mirrored)), (CspBox){ 1160000, 597000, 1160000, 598000 }, 0.01);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/sites/clean-list-needs-no-note", test_clean_list_needs_no_note);
  g_test_add_func ("/sites/same-plane-however-saved", test_same_plane_however_saved);
  g_test_add_func ("/sites/same-degrees-however-spelled", test_same_degrees_however_spelled);
  g_test_add_func ("/sites/headings-that-name-no-side", test_headings_that_name_no_side);
  g_test_add_func ("/sites/neighbour-is-not-taken-for-minutes", test_neighbour_is_not_taken_for_minutes);
  g_test_add_func ("/sites/bad-input", test_bad_input);
  g_test_add_func ("/sites/ambiguity-is-asked", test_ambiguity_is_asked);
  g_test_add_func ("/sites/rows-are-accounted-for", test_rows_are_accounted_for);
  g_test_add_func ("/sites/strays", test_strays);
  g_test_add_func ("/sites/too-wide", test_too_wide);
  g_test_add_func ("/sites/projected", test_projected);
  g_test_add_func ("/sites/many-titles", test_many_titles);
  g_test_add_func ("/sites/comments-and-ids", test_comments_and_ids);
  g_test_add_func ("/sites/doubtful-degrees", test_doubtful_degrees);
  g_test_add_func ("/sites/axes", test_axes);
  return g_test_run ();
}
