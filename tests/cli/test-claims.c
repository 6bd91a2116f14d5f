/* Small networks on which it is easy to claim too much. Their files are in cases/. */
#include "csp-test-cli.h"

#define BOX "--region 0,0,10000,10000"
#define WIDE_TOWN "town-45-30km.csv --region 0,0,30000,30000 --model hata --noise"
#define FIRMLY "--steps 100000 --threads 1"

static CspOutcome *
run (int status, const char *arguments)
{
  g_autofree char *folder = csp_test_source_path ("tests/cli/cases");
  g_autofree char *with_json = g_strconcat (arguments, " --json", NULL);
  g_autoptr (GSubprocessLauncher) launcher = csp_test_launcher ();

  g_subprocess_launcher_set_cwd (launcher, folder);

  g_autoptr (GSubprocess) process = csp_test_cli_start (launcher, with_json);
  CspOutcome *outcome = csp_test_finish (process);
  g_assert_cmpint (outcome->status, ==, status);
  return outcome;
}

static void
assert_certified_span (const char *arguments, gint span)
{
  g_autoptr (CspOutcome) outcome = run (0, arguments);

  g_assert_true (csp_outcome_is_true (outcome, "certified"));
  g_assert_cmpfloat (csp_outcome_number (outcome, "span"), ==, span);
  g_assert_cmpfloat (csp_outcome_number (outcome, "uncovered"), ==, 0);
  g_assert_cmpfloat (csp_outcome_number (outcome, "broken"), ==, 0);
}

/* Two sites stand a few metres apart. */
static void
test_close_pairs (void)
{
  g_autoptr (CspOutcome) known = run (0, "evaluate close-pair.csv --plan close-pair-plan.csv " BOX " --sir 14");

  g_assert_true (csp_outcome_is_true (known, "certified"));
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (known, "worst_sir_db"), 14.50, 0.01);
  assert_certified_span ("solve close-pair.csv " BOX " --sir 14 " FIRMLY, 5);
  assert_certified_span ("solve close-pair.csv " BOX " --sir 14 --channels 1-6 --method exact " FIRMLY, 5);
  assert_certified_span ("solve close-pair-hata.csv " BOX " --model hata --sir 14 " FIRMLY, 5);
  assert_certified_span (
      "solve close-pair-noise.csv " BOX " --model free-space --alpha 10 --noise --noise-margin 3 " FIRMLY, 5);
}

static void
test_narrow_band (void)
{
  assert_certified_span ("solve narrow-band.csv --cosite 5 --channels 1-6 " FIRMLY, 5);
}

static void
test_one_change (void)
{
  g_autoptr (CspOutcome) outcome =
      run (0, "solve one-change.csv --region 0,0,1000,1000 --sir 20 --cosite 3 --gamma 2 --rejections 30 "
              "--plan one-change-plan.csv --fewest-changes " FIRMLY);

  g_assert_cmpfloat (csp_outcome_number (outcome, "changed"), ==, 1);
}

static void
test_noise (void)
{
  g_autoptr (CspOutcome) faint = run (0, "solve " WIDE_TOWN " --noise-margin 3 --power 10 " QUICKLY);
  g_autoptr (CspOutcome) plain = run (0, "solve " WIDE_TOWN " " QUICKLY);

  g_assert_cmpfloat_with_epsilon (csp_outcome_number (faint, "within_reach"), 2, 0.5);
  g_assert_cmpfloat (csp_outcome_number (faint, "area_coverage_upper"), <, 2.5);
  g_assert_true (csp_outcome_is_true (plain, "certified"));
  g_assert_cmpfloat (csp_outcome_number (plain, "worst_sir_db"), >=, 9);
}

/* 144 dB may be lost, which is 3.15 km: two discs in 800 km². */
static void
test_far_apart (void)
{
  g_autoptr (CspOutcome) outcome =
      run (0, "evaluate far-apart.csv --model hata --power 42 --noise --noise-margin 3 --region 0,0,40000,20000");

  g_assert_cmpfloat_with_epsilon (csp_outcome_number (outcome, "within_reach"), 7.8, 0.1);
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (outcome, "area_coverage_lower"), 7.8, 0.1);
}

static void
assert_missed_with (const char *arguments, gdouble coverage_percent, gdouble tolerance)
{
  g_autoptr (CspOutcome) outcome = run (1, arguments);

  g_assert_cmpfloat_with_epsilon (csp_outcome_number (outcome, "coverage"), coverage_percent, tolerance);
}

/* 950 of 10,000 people live in a village 80 m wide, midway between two sites on one channel. */
static void
test_village (void)
{
  assert_missed_with ("evaluate village-sites.csv " BOX " --population village-people-20m.tif --coverage 95", 90.5,
                      0.01);
}

/* The raster covers the world, but the plane belongs around the region. */
static void
test_world_raster (void)
{
  g_autoptr (CspOutcome) outcome =
      run (0, "generate --population world-people.tif --region 77,28,78,29 --transmitters 20");

  g_assert_cmpfloat_with_epsilon (csp_outcome_number (outcome, "area") / 1e6, 10850, 20);
}

/* Diagonal strips 60 km long. The figures are from plain sums at 200,000 random points. */
static void
test_corridors (void)
{
  assert_missed_with ("evaluate corridor-1km-sites.csv --region corridor-1km.geojson --coverage 99", 96.1, 0.2);
  assert_missed_with ("evaluate corridor-60m-sites.csv --region corridor-60m.geojson --coverage 99", 88.6, 0.25);
}

/* Two sites are equally strong midway, so their ratio there is the rejection: 0 dB on one channel, and then 15 and 30.
 */
/* The rules come through a project, with the user's own channel numbers. */
static void
test_equipment_rules (void)
{
  csp_test_write ("pair.csv", "id,x,y,carriers\nNorth A,0,0,2\nb,100,0,1\n");
  csp_test_write ("rules.ctr", "# From the filter's data sheet\r\n\"North A\";b;>=;5\r\n");
  csp_test_cli_step (0, "import pair.csv --numbering gsm1800 --channels 512-520 --control-channels 521-530 "
                        "--control-margin 3 --separations rules.ctr -o pair.cellspan");

  g_autoptr (CspOutcome) solved = csp_test_cli (0, "solve pair.cellspan " FIRMLY " -o plan.csv --json");
  g_assert_cmpfloat (csp_outcome_number (solved, "span"), ==, 7);
  csp_test_cli_step (0, "evaluate pair.cellspan --plan plan.csv");

  csp_test_write ("bad.csv", "id,channel\nNorth A,515\nNorth A,519\nb,521\n");

  g_autoptr (CspOutcome) judged = csp_test_cli (1, "evaluate pair.cellspan --plan bad.csv");
  g_assert_nonnull (strstr (judged->out, "Channel 515, the first of “North A”, is not a control channel."));
  g_assert_nonnull (strstr (judged->out, "Channel 519 of “North A” and channel 521 of “b” break that pair’s"));

  csp_test_write ("typo.ctr", "b \"North A\" > 1\nb c > 1\n");
  csp_test_cli_refuses ("solve pair.csv --separations typo.ctr", "typo.ctr:2: the network has no transmitter “c”");
  csp_test_write ("exact.ctr", "b \"North A\" = 4\n");
  csp_test_cli_refuses ("solve pair.csv --separations exact.ctr", "only least separations");
}

static void
test_trade (void)
{
  const gdouble rejections_db[] = { 0, 15, 30 };

  csp_test_write ("pair.csv", "id,x,y\na,0,0\nb,100,0\n");

  g_autoptr (CspOutcome) outcome = csp_test_cli (
      0, "trade pair.csv --channels 1-3 --steps 200000 --threads 1 -o trade.csv --sir-chart trade.svg --json");
  JsonArray *rows = json_object_get_array_member (outcome->json, "rows");
  g_assert_cmpuint (json_array_get_length (rows), ==, 3);
  for (guint i = 0; i < 3; i++)
    {
      JsonObject *row = json_array_get_object_element (rows, i);

      g_assert_cmpfloat_with_epsilon (json_object_get_double_member (row, "best_sir_db"), rejections_db[i], 0.11);
      g_assert_cmpint (json_object_get_double_member (row, "coverage") == 100, ==, i > 0);
    }
  csp_test_assert_starts ("trade.csv", "channels,best_sir_db,sir_bound_db,coverage\n1,");
  csp_test_assert_starts ("trade.svg", "<?xml");
  csp_test_cli_refuses ("trade pair.csv", "needs a band");
}

/* Raises by a tenth, or at least by 1, the @place-th word of the first line that begins with @start. */
static void
write_with_raised_number (const char *text, const char *start, guint place)
{
  const char *word = strstr (text, start) + 1;
  char *rest;

  for (guint i = 0; i < place; i++)
    word = strchr (word, ' ') + 1;

  gint64 number = g_ascii_strtoll (word, &rest, 10);
  g_autofree char *changed =
      g_strdup_printf ("%.*s%" G_GINT64_FORMAT "%s", (int) (word - text), text, number + 1 + number / 10, rest);
  csp_test_write ("squares.txt", changed);
}

static int
check_bound (void)
{
  g_autofree char *path = csp_test_source_path ("data/cellspan-check-bound"), *checker = g_shell_quote (path);
  g_autoptr (CspOutcome) outcome = csp_test_command ("python3 %s squares.txt", checker);

  return outcome->status;
}

static void
test_sum_of_squares (void)
{
  g_autoptr (CspOutcome) found =
      csp_test_cli (0, "bound town-458.csv " TOWN_REGION
                       " --sir 17 --steps 200000 --evidence squares.txt --evidence weaker.cnf --json");
  JsonObject *bounds = json_object_get_object_member (found->json, "bounds");
  g_autofree char *text = csp_test_read ("squares.txt");

  g_assert_cmpint (json_object_get_int_member (bounds, "squares"), >, json_object_get_int_member (bounds, "sat"));
  g_assert_nonnull (strstr (found->err, "is a sum of squares"));
  g_assert_cmpint (check_bound (), ==, 0);
  write_with_raised_number (text, "\nspan", 1);
  g_assert_cmpint (check_bound (), ==, 1);
  write_with_raised_number (text, "\npoint", 7);
  g_assert_cmpint (check_bound (), ==, 1);
  csp_test_write ("squares.txt", "span twelve\n");
  g_assert_cmpint (check_bound (), ==, 2);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/claims/close-pairs", test_close_pairs);
  g_test_add_func ("/claims/narrow-band", test_narrow_band);
  g_test_add_func ("/claims/one-change", test_one_change);
  g_test_add_func ("/claims/noise", test_noise);
  g_test_add_func ("/claims/far-apart", test_far_apart);
  g_test_add_func ("/claims/village", test_village);
  g_test_add_func ("/claims/world-raster", test_world_raster);
  g_test_add_func ("/claims/corridors", test_corridors);
  g_test_add_func ("/claims/sum-of-squares", test_sum_of_squares);
  g_test_add_func ("/claims/equipment-rules", test_equipment_rules);
  g_test_add_func ("/claims/trade", test_trade);
  return g_test_run ();
}
