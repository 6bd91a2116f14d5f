/* The commands generate, study and predict. */
#include "csp-test-cli.h"

#define STUDY "transmitters = 12\nheight = 2, 12\nsir = 9 dB, 17dB\npoints = grid\ngrid = 20\nrepeats = 4\n"
#define STEPS "--steps 1500"

static void
assert_same_files (const char *name, const char *other_name)
{
  g_autofree char *text = csp_test_read (name), *other = csp_test_read (other_name);

  g_assert_cmpstr (text, ==, other);
}

static void
test_generate (void)
{
  g_autoptr (CspOutcome) made =
      csp_test_cli (0, "generate --transmitters 30 --town 300,300,20,150 --town 800,700,5,100 -o a.csv --json");

  g_assert_cmpfloat (csp_outcome_number (made, "transmitters"), ==, 30);
  csp_test_assert_starts ("a.csv", "id,x,y\n1,");
  csp_test_cli_step (0, "generate --transmitters 30 --town 300,300,20,150 --town 800,700,5,100 -o b.csv");
  assert_same_files ("a.csv", "b.csv");

  csp_test_cli_step (0, "generate --transmitters 19 --pattern hexagonal --region -50,0,50,90 -o hex.cellspan");
  g_autoptr (CspOutcome) solved = csp_test_cli (0, "solve hex.cellspan --steps 20000 --threads 1 --json");
  g_assert_cmpfloat (csp_outcome_number (solved, "transmitters"), ==, 19);
}

static void
test_generate_from_real_figures (void)
{
  g_autoptr (CspOutcome) counted = csp_test_cli (
      0, "generate --people 250000 --area 400 --people-per-site 2000 --settlement 9000,9000,150000,30 --json");

  g_assert_cmpfloat (csp_outcome_number (counted, "transmitters"), ==, 125);
  g_assert_cmpfloat (csp_outcome_number (counted, "area"), ==, 400e6);

  csp_test_write ("people.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 100\n0 5000\n");
  g_autoptr (CspOutcome) drawn = csp_test_cli (0, "generate --population people.asc --people-per-site 1000 --json");
  g_assert_cmpfloat (csp_outcome_number (drawn, "transmitters"), ==, 5);
}

static void
test_generate_on_earth (void)
{
  csp_test_write ("isle.geojson", "{\"type\":\"Polygon\",\"coordinates\":[[[10,50],[10.2,50],[10.1,50.1],[10,50]]]}");
  g_autoptr (CspOutcome) isle =
      csp_test_cli (0, "generate --region isle.geojson --town 10.1,50.04,9,2000 -o isle.csv --json");
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (isle, "area"), 14340 * 11123 / 2.0, 1e6);
  csp_test_assert_starts ("isle.csv", "id,lat,lon\n1,50.0");

  csp_test_cli_step (0, "generate --region 10,50,10.2,50.1 --crs EPSG:4326 -o box.csv");
  csp_test_assert_starts ("box.csv", "id,lat,lon\n1,50.0");
}

static void
run_whole (void)
{
  csp_test_write ("my.study", STUDY);
  csp_test_cli_step (0, "study my.study " STEPS " -o whole.csv --save-fit whole.json");
}

static void
test_shards_equal_the_whole (void)
{
  run_whole ();
  for (guint shard = 1; shard <= 3; shard++)
    csp_test_cli_step (0, "study my.study " STEPS " --shard %u/3 -o part-%u.csv --threads 1", shard, shard);

  g_autoptr (CspOutcome) lacking = csp_test_cli (1, "study my.study --merge part-1.csv part-2.csv part-2.csv");
  g_assert_nonnull (strstr (lacking->err, "Missing runs: "));
  g_assert_nonnull (strstr (lacking->err, "part-2.csv: repeated runs"));

  csp_test_cli_step (0, "study my.study --merge part-3.csv part-1.csv part-2.csv -o merged.csv --save-fit merged.json");
  assert_same_files ("merged.csv", "whole.csv");
  assert_same_files ("merged.json", "whole.json");

  csp_test_cli_step (0, "study my.study " STEPS " --seed 2 --shard 1/8 -o alien.csv");
  g_autoptr (CspOutcome) mixed = csp_test_cli (1, "study my.study --merge whole.csv alien.csv --json");
  g_assert_nonnull (strstr (mixed->err, "alien.csv: foreign runs"));
  g_assert_cmpfloat (csp_outcome_number (mixed, "foreign"), ==, 2);
  csp_test_cli_refuses ("study my.study " STEPS " -o alien.csv", "another study");
}

static void
test_killed_study_resumes (void)
{
  g_autoptr (GSubprocessLauncher) launcher = csp_test_launcher ();
  g_autofree char *path = csp_test_scratch_file ("killed.csv", "");

  run_whole ();

  g_autoptr (GSubprocess) process = csp_test_cli_start (launcher, "study my.study " STEPS " -o killed.csv --threads 1");
  gint64 start_us = g_get_monotonic_time ();
  for (gboolean has_a_run = FALSE; !has_a_run; csp_test_pause (start_us))
    {
      g_autofree char *text = csp_test_read ("killed.csv");

      has_a_run = strstr (text, "design=") != NULL;
    }
  g_subprocess_force_exit (process);
  g_assert_true (g_subprocess_wait (process, NULL, NULL));

  g_autoptr (CspOutcome) resumed = csp_test_cli (0, "study my.study " STEPS " -o killed.csv --json");
  g_assert_cmpfloat (csp_outcome_number (resumed, "resumed"), >, 0);
  assert_same_files ("killed.csv", "whole.csv");
}

static void
test_fit_and_its_files (void)
{
  run_whole ();

  g_autoptr (CspOutcome) fitted = csp_test_cli (0, "study my.study --merge whole.csv --residuals residuals.csv --at "
                                                   "sir=17 --means-chart m.svg --spans-chart s.pdf --fit-chart f.png");
  g_assert_nonnull (strstr (fitted->out, "Standard error"));
  csp_test_assert_starts ("residuals.csv", "run,span,fitted,residual,low,high\n1,");
  csp_test_assert_starts ("m.svg", "<?xml");
  csp_test_assert_starts ("s.pdf", "%PDF");
  csp_test_assert_starts ("f.png", "\211PNG");
  csp_test_cli_refuses ("study my.study --merge whole.csv --formula 'span ~ sir + width' --json", "collinear");

  g_autoptr (CspOutcome) low = csp_test_cli (0, "predict --fit whole.json --height 5 --sir 9 --json");
  g_autoptr (CspOutcome) high = csp_test_cli (0, "predict --fit whole.json --height 5 --sir 20 --json");
  g_assert_cmpstr (low->err, ==, "");
  g_assert_nonnull (strstr (high->err, "Outside the fitted range: sir is 20"));
  g_assert_cmpfloat (csp_outcome_number (high, "span"), >, csp_outcome_number (low, "span"));
  csp_test_cli_refuses ("predict town-15.csv --fit whole.json", "needs a value for “height”");
}

static void
test_too_small_for_a_fit (void)
{
  csp_test_write ("one.study", "transmitters = 5\nrepeats = 1\n");

  g_autoptr (CspOutcome) plain = csp_test_cli (0, "study one.study " STEPS " -o one.csv --json");
  g_assert_nonnull (strstr (plain->err, "too few runs"));
  g_assert_cmpfloat (csp_outcome_number (plain, "finished"), ==, 1);
  g_assert_true (json_object_get_null_member (plain->json, "fit"));
  csp_test_assert_starts ("one.csv", "run,");

  g_autoptr (CspOutcome) asked = csp_test_cli (1, "study one.study --merge one.csv --save-fit one.json --json");
  g_assert_true (json_object_get_null_member (asked->json, "fit"));
}

static void
test_predict_presets (void)
{
  g_autoptr (CspOutcome) outcome = csp_test_cli (0, "predict --fit report --height 0.067 --width 0.005");

  g_assert_nonnull (strstr (outcome->out, "20.498"));
}

static void
test_built_in_fits (void)
{
  static const char *const cases[] = { "town-27.csv --sir 17", "town-95.csv --sir 9",
                                       "town-45.csv --sir 17 --coverage 97" };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CspOutcome) predicted = csp_test_cli (0, "predict %s " TOWN_REGION " --json", cases[i]);
      g_autoptr (CspOutcome) solved =
          csp_test_cli (0, "solve %s " TOWN_REGION " --method direct --steps 40000 --threads 1 --json", cases[i]);

      g_assert_cmpstr (predicted->err, ==, "");
      g_assert_cmpfloat (csp_outcome_number (solved, "span"), >=, floor (csp_outcome_number (predicted, "low")));
      g_assert_cmpfloat (csp_outcome_number (solved, "span"), <=, ceil (csp_outcome_number (predicted, "high")));
    }

  g_autoptr (CspOutcome) village = csp_test_cli (0, "predict --transmitters 40 --height 1 --json");
  g_autoptr (CspOutcome) city = csp_test_cli (0, "predict --transmitters 40 --height 60 --json");
  g_assert_cmpfloat (csp_outcome_number (city, "span"), >, csp_outcome_number (village, "span"));
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "generate", "-o" },
    { "generate --town 1,2,3 -o a.csv", "not a town" },
    { "generate --transmitters 2000000 -o a.csv", "1000000" },
    { "generate --spacing 900 -o a.csv", "found room" },
    { "generate --people-per-site 5 -o a.csv", "--people" },
    { "generate --people 10 --settlement 5,5,20,1 -o a.csv", "more people" },
    { "generate --pattern uniform --town 1,2,3,4 -o a.csv", "no towns" },
    { "study bad.study", "bad.study:2: unknown key" },
    { "study my.study --shard 0/2 -o a.csv", "not a shard" },
    { "study my.study --shard 1/2", "-o" },
    { "study my.study --merge", "--merge" },
    { "study my.study --merge town-15.csv", "not the results" },
    { "study my.study --at sir=3", "no runs" },
    { "predict", "site list" },
    { "predict --fit report", "needs --height" },
    { "predict --fit nothing --height 1", "built-in" },
    { "predict town-15.csv --height 3", "not both" },
    { "predict --height 3 --model hata", "needs a site list" },
  };

  csp_test_write ("my.study", STUDY);
  csp_test_write ("bad.study", "sir = 9\ncolour = red\n");
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    csp_test_cli_refuses (cases[i][0], cases[i][1]);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/studies/generate", test_generate);
  g_test_add_func ("/studies/generate-from-real-figures", test_generate_from_real_figures);
  g_test_add_func ("/studies/generate-on-earth", test_generate_on_earth);
  g_test_add_func ("/studies/shards-equal-the-whole", test_shards_equal_the_whole);
  g_test_add_func ("/studies/killed-study-resumes", test_killed_study_resumes);
  g_test_add_func ("/studies/fit-and-its-files", test_fit_and_its_files);
  g_test_add_func ("/studies/too-small-for-a-fit", test_too_small_for_a_fit);
  g_test_add_func ("/studies/predict-presets", test_predict_presets);
  g_test_add_func ("/studies/refusals", test_refusals);
  g_test_add_func ("/studies/built-in-fits", test_built_in_fits);
  return g_test_run ();
}
