/* `path`, and the options of terrain and clutter that it shares with the other commands. */
#include "csp-test-cli.h"

#include <math.h>

/* The shortest of the profiles with which ITU-R Study Group 3 validates P.1812, as Ivica Stevanovic publishes them with
 * Py1812, and the settings of its cases. */
#define KIPPURE_ROWS                                                                                                   \
  "0,754.4,10,inland\n0.2,754.4,10,inland\n0.4,729.9,10,inland\n0.6,685.3,10,inland\n0.8,634.3,10,inland\n1,610.3,10," \
  "inland\n"
#define KIPPURE_CASE                                                                                                   \
  "--from -6.3333333333,53.1833333333 --to -6.3202462429,53.187688585 --frequency 95.3 --mast-height 60 "              \
  "--receiver-height 7 --polarization horizontal --delta-n 45 --n0 326.079979"
#define KIPPURE_MEDIAN_DB 87.489871

#define PROFILE_HEADER "distance_km,height_m,clutter_m,zone\n"
#define TOLERANCE_DB 0.001

static gdouble
term_of (const CspOutcome *outcome, const char *name)
{
  return json_object_get_double_member (json_object_get_object_member (outcome->json, "terms"), name);
}

static gdouble
loss_of (const char *arguments)
{
  g_autoptr (CspOutcome) outcome = csp_test_cli (0, "path %s --json", arguments);

  return csp_outcome_number (outcome, "loss_db");
}

static void
test_terms (void)
{
  csp_test_write ("kippure.csv", PROFILE_HEADER KIPPURE_ROWS);

  g_autoptr (CspOutcome) rare = csp_test_cli (0, "path --profile kippure.csv " KIPPURE_CASE
                                                 " --time-percent 1 --power 60 --chart path.png --json");
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (rare, "loss_db"), 87.038543, TOLERANCE_DB);
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (rare, "median_loss_db"), KIPPURE_MEDIAN_DB, TOLERANCE_DB);
  g_assert_cmpfloat_with_epsilon (term_of (rare, "free_space_db"), 72.14738, TOLERANCE_DB);
  g_assert_cmpfloat_with_epsilon (term_of (rare, "line_of_sight_db"), 71.72702, TOLERANCE_DB);
  g_assert_cmpfloat_with_epsilon (term_of (rare, "median_diffraction_db"), 15.34253, TOLERANCE_DB);
  g_assert_cmpfloat_with_epsilon (term_of (rare, "troposcatter_db"), 96.62572, TOLERANCE_DB);
  g_assert_cmpfloat_with_epsilon (term_of (rare, "ducting_db"), 112.98585, TOLERANCE_DB);
  g_assert_cmpstr (rare->err, ==, "");
  csp_test_assert_starts ("path.png", "\x89PNG");

  /* Equation 70 is for 1 kW from a dipole, which gains 2.15 dB. */
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (rare, "field_strength_dbuv_m") + 2.15,
                                  199.36 + 20 * log10 (0.0953) - 87.038543, 0.01);
}

static void
test_published_cases (void)
{
  g_autofree char *folder = csp_test_shared_path ("data/p1812");

  if (folder == NULL)
    return;

  g_autofree char *path = g_build_filename (folder, "cases.csv", NULL);
  g_autofree char *text = csp_test_read (path);
  g_auto (GStrv) lines = g_strsplit (g_strstrip (text), "\n", -1);
  g_assert_cmpuint (g_strv_length (lines), ==, 1 + 63);
  for (char **line = lines + 1; *line != NULL; line++)
    {
      g_auto (GStrv) cell = g_strsplit (*line, ",", -1);
      g_autofree char *arguments = g_strdup_printf ("--profile '%s/profiles/%s.csv' --model p1812 --frequency %s "
                                                    "--time-percent %s --mast-height %s --receiver-height %s "
                                                    "--polarization %s --from %s,%s --to %s,%s --delta-n %s --n0 %s",
                                                    folder, cell[0], cell[2], cell[3], cell[4], cell[5], cell[6],
                                                    cell[8], cell[7], cell[10], cell[9], cell[11], cell[12]);

      g_assert_cmpfloat_with_epsilon (loss_of (arguments), g_ascii_strtod (cell[13], NULL), TOLERANCE_DB);
    }
}

static void
test_profile_files (void)
{
  static const struct
  {
    const char *text, *cause;
  } faults[] = {
    { KIPPURE_ROWS, "bad.csv:1: a profile needs a header" },
    { "distance,height\n0,1\n1,2\n", "distance_km (or distance_m)" },
    { "km,height,ground\n0,1,1\n1,2,2\n", "“ground” means the same" },
    { PROFILE_HEADER "0,1,0,sea\n", "each of its two ends" },
    { PROFILE_HEADER "1,1,0,sea\n2,1,0,sea\n", "bad.csv:2: distances must start at 0" },
    { PROFILE_HEADER "0,1,0,sea\n2,1,0,sea\n2,1,0,sea\n", "bad.csv:4: distances must" },
    { PROFILE_HEADER "0,1,0,sea\n2,-32768,0,sea\n", "bad.csv:3: “-32768” in the column “height_m”" },
    { PROFILE_HEADER "0,1,0,sea\n2,\"1,200\",0,sea\n", "bad.csv:3: the comma" },
    { PROFILE_HEADER "0,1,0,sea\n2,1,0,swamp\n", "is none of inland, coast, sea" },
  };

  csp_test_write ("saved.csv",
                  "\xef\xbb\xbfKippure;;\r\nClutter (m);Distance (m);Height (m)\r\n10;0;754,4\r\n10;200;754,4\r\n"
                  "10;400;729,9\r\n10;600;685,3\r\n10;800;634,3\r\n10;1000;610,3\r\n");
  g_assert_cmpfloat_with_epsilon (loss_of ("--profile saved.csv " KIPPURE_CASE), KIPPURE_MEDIAN_DB, TOLERANCE_DB);
  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      csp_test_write ("bad.csv", faults[i].text);
      csp_test_cli_refuses ("path --profile bad.csv", faults[i].cause);
    }
}

static void
test_ends (void)
{
  csp_test_write ("sites.csv", "id,x,y,antenna,azimuth,height\nA,0,0,sector:65:90:17,90,1.5\nB,0,1000,omni,0,30\n");

  g_autoptr (CspOutcome) ahead = csp_test_cli (0, "path sites.csv --model free-space --from A --to 1000,0 --json");
  g_autoptr (CspOutcome) aside = csp_test_cli (0, "path sites.csv --model free-space --from A --to B --json");
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (ahead, "received_dbm"), 43 + 17 - 32.4478 - 20 * log10 (900),
                                  TOLERANCE_DB);
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (aside, "antenna_gain_dbi"), 17 - 12 * pow (90.0 / 65, 2),
                                  TOLERANCE_DB);

  /* A degree of the equator. */
  g_autoptr (CspOutcome) far = csp_test_cli (0, "path --from -0.5,0 --to 0.5,0 --json");
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (far, "distance_km"), 111.319, 0.01);

  csp_test_cli_refuses ("path --from 1,2", "both --from and --to");
  csp_test_cli_refuses ("path --from A --to 1,2", "LON,LAT");
  csp_test_cli_refuses ("path sites.csv --from C --to 1,2", "neither the id");
  csp_test_cli_refuses ("path --from 1,2 --to 1,3 --model p1812", "--terrain or --profile");
}

/* 10 km of level ground in cells of 1 km, with @class in the seventh. */
static void
write_grid (const char *name, guint elsewhere, guint class)
{
  g_autoptr (GString) text = g_string_new ("ncols 10\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 1000\n");

  for (guint i = 0; i < 30; i++)
    g_string_append_printf (text, "%u%c", i % 10 == 6 ? class : elsewhere, i % 10 == 9 ? '\n' : ' ');
  csp_test_write (name, text->str);
}

#define OVER_THE_GRID "sites.csv --terrain ground.asc --from A --to 7500,1500"

static void
test_clutter (void)
{
  csp_test_write ("sites.csv", "id,x,y\nA,2500,1500\nB,8500,1500\n");
  csp_test_write ("wood.csv", "distance_km,height_m,clutter_m\n0,50,0\n1,50,0\n2,50,0\n3,50,0\n4,50,15\n5,50,0\n");
  csp_test_write ("own.csv", "Class;Name;Height (m)\n1;field;0\n2;wood;15\n");
  write_grid ("ground.asc", 50, 50);
  write_grid ("worldcover.asc", 30, 10);
  write_grid ("corine.asc", 231, 312);
  write_grid ("corine-grid.asc", 18, 24);
  write_grid ("own.asc", 1, 2);

  gdouble wooded_db = loss_of ("--profile wood.csv");
  g_assert_cmpfloat (loss_of (OVER_THE_GRID " --model p1812"), <, wooded_db - 1);
  g_assert_cmpfloat (loss_of (OVER_THE_GRID " --clutter worldcover.asc"), ==, wooded_db);
  g_assert_cmpfloat (loss_of (OVER_THE_GRID " --clutter corine.asc"), ==, wooded_db);
  g_assert_cmpfloat (loss_of (OVER_THE_GRID " --clutter corine-grid.asc"), ==, wooded_db);

  csp_test_cli_step (0,
                     "import sites.csv --terrain ground.asc --clutter own.asc --clutter-table own.csv -o own.cellspan");
  csp_test_cli_step (
      0, "import sites.csv --terrain ground.asc --clutter corine.asc --clutter-table corine -o corine.cellspan");
  g_assert_cmpfloat (loss_of ("own.cellspan --from A --to 7500,1500"), ==, wooded_db);
  g_assert_cmpfloat (loss_of ("corine.cellspan --terrain ground.asc --from A --to 7500,1500"), ==, wooded_db);
  csp_test_cli_refuses ("solve own.cellspan -o own.csv", "own.csv");

  csp_test_cli_refuses ("path " OVER_THE_GRID " --clutter own.asc", "give a clutter table");
  csp_test_cli_refuses ("path " OVER_THE_GRID " --clutter corine.asc --clutter-table own.csv",
                        "the class 231 is not in");
  csp_test_cli_refuses ("path " OVER_THE_GRID " --clutter corine.asc --model terrain", "only “--model p1812”");
  csp_test_write ("own.csv", "class,height_m\n1,0\n1,15\n");
  csp_test_cli_refuses ("path own.cellspan --from A --to B", "own.csv:3: the class 1 is listed twice");
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/path/terms", test_terms);
  g_test_add_func ("/path/published-cases", test_published_cases);
  g_test_add_func ("/path/profile-files", test_profile_files);
  g_test_add_func ("/path/ends", test_ends);
  g_test_add_func ("/path/clutter", test_clutter);
  return g_test_run ();
}
