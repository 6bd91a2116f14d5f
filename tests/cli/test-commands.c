/* What each command promises to scripts: its JSON, its files and its exit status. */
#include "csp-test-cli.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#define TOWN "town-15.csv " TOWN_REGION
#define PNG_START "\x89PNG"

/* The example of the report's section 2.4.3, whose smallest span is 3. */
#define REPORT_CONSTRAINTS "1 2 > 0\n1 3 > 1\n1 5 > 0\n2 3 > 0\n2 5 > 1\n3 4 > 0\n"

static void
assert_has_keys (JsonObject *object, const char *keys)
{
  g_auto (GStrv) names = g_strsplit (keys, " ", -1);

  for (char **name = names; *name != NULL; name++)
    if (!json_object_has_member (object, *name))
      g_error ("the JSON lacks “%s”", *name);
}

static guint
count_lines (const char *name)
{
  g_autofree char *text = csp_test_read (name);
  guint count = 0;

  for (const char *c = text; *c != '\0'; c++)
    count += *c == '\n';
  return count;
}

static void
test_solve_and_evaluate (void)
{
  g_autoptr (CspOutcome) solved = csp_test_cli (0, "solve " TOWN " " QUICKLY " -o plan.csv --progress p.csv --json");
  g_autoptr (CspOutcome) judged = csp_test_cli (0, "evaluate " TOWN " --plan plan.csv --json");
  const char *shared_keys = "transmitters span coverage points uncovered cost worst_sir_db seconds certified";

  assert_has_keys (solved->json, shared_keys);
  assert_has_keys (solved->json, "method lower_bound optimal");
  assert_has_keys (judged->json, shared_keys);
  g_assert_cmpstr (json_object_get_string_member (solved->json, "method"), ==, "auto");
  g_assert_true (csp_outcome_is_true (judged, "certified"));
  g_assert_cmpfloat (csp_outcome_number (judged, "span"), ==, csp_outcome_number (solved, "span"));
  g_assert_cmpfloat (csp_outcome_number (solved, "lower_bound"), <=, csp_outcome_number (solved, "span"));
  g_assert_cmpfloat (csp_outcome_number (judged, "worst_sir_db"), >=, 9 - 1e-3);
  csp_test_assert_starts ("plan.csv", "id,channel");
  g_assert_cmpuint (count_lines ("plan.csv"), ==, 1 + 15);
  g_assert_cmpuint (count_lines ("p.csv"), >, 1);

  g_autoptr (CspOutcome) stricter = csp_test_cli (1, "evaluate " TOWN " --plan plan.csv --sir 20 --json");
  g_assert_false (csp_outcome_is_true (stricter, "certified"));
  g_assert_cmpfloat (csp_outcome_number (stricter, "area_coverage_lower"), <=,
                     csp_outcome_number (stricter, "area_coverage_upper"));
  g_assert_cmpfloat (csp_outcome_number (stricter, "area_coverage_upper"), <, 100);

  csp_test_cli_step (0, "evaluate " TOWN " --plan plan.csv --points grid --grid 20 -o points.csv");
  g_assert_cmpuint (count_lines ("points.csv"), ==, 1 + 20 * 20);
}

static void
test_no_bound_below_full_coverage (void)
{
  g_autoptr (CspOutcome) solved =
      csp_test_cli (0, "solve " TOWN " " QUICKLY " --coverage 95 --points grid --grid 30 --json");

  g_assert_true (json_object_get_null_member (solved->json, "lower_bound"));
  g_assert_false (csp_outcome_is_true (solved, "optimal"));
  g_assert_cmpfloat (csp_outcome_number (solved, "points"), ==, 30 * 30);
  g_assert_cmpfloat (csp_outcome_number (solved, "coverage"), >=, 95);
}

static void
test_steps_repeat (void)
{
  csp_test_cli_step (0, "solve town-27.csv --steps 3000 --threads 2 --seed 7 -o a.csv");
  csp_test_cli_step (0, "solve town-27.csv --steps=3000 --threads=2 --seed=7 --output=b.csv");

  g_autofree char *a = csp_test_read ("a.csv"), *b = csp_test_read ("b.csv");
  g_assert_cmpstr (a, ==, b);
}

static void
test_narrow_band (void)
{
  g_autoptr (CspOutcome) solved =
      csp_test_cli (1, "solve " TOWN " " QUICKLY " --grid 30 --channels 3-4,6 -o plan.csv --json");

  g_assert_cmpfloat (csp_outcome_number (solved, "coverage"), <, 100);
  g_assert_cmpfloat (csp_outcome_number (solved, "lowest_channel"), >=, 3);
  g_assert_cmpfloat (csp_outcome_number (solved, "highest_channel"), <=, 6);
  g_assert_nonnull (strstr (solved->err, "within these channels"));
  g_assert_cmpuint (count_lines ("plan.csv"), ==, 1 + 15);
}

static void
test_fewest_changes (void)
{
  csp_test_write ("sites.csv", "id,x,y\nwest,0,0\nmiddle,100,0\neast,200,0\n");
  csp_test_write ("live.csv", "id,channel\nwest,1\nmiddle,1\neast,1\n");

  g_autoptr (CspOutcome) solved =
      csp_test_cli (0, "solve sites.csv " QUICKLY " --plan live.csv --fewest-changes --changes changes.csv --json");
  JsonArray *changes = json_object_get_array_member (solved->json, "changes");
  g_assert_cmpuint (json_array_get_length (changes), ==, 1);
  g_assert_cmpstr (json_object_get_string_member (json_array_get_object_element (changes, 0), "id"), ==, "middle");
  g_assert_cmpuint (count_lines ("changes.csv"), ==, 2);
}

static void
test_project (void)
{
  g_autoptr (CspOutcome) solved = csp_test_cli (0, "solve " TOWN " " QUICKLY " --sir 12 --points grid --grid 30 "
                                                   "--method sequential --set eta=10 -o town.cellspan --json");
  g_autoptr (CspOutcome) judged = csp_test_cli (0, "evaluate town.cellspan --json");
  g_autoptr (CspOutcome) again = csp_test_cli (0, "solve town.cellspan " QUICKLY " -o town.cellspan --json");

  g_assert_cmpfloat (csp_outcome_number (judged, "sir_db"), ==, 12);
  g_assert_cmpfloat (csp_outcome_number (judged, "worst_sir_db"), ==, csp_outcome_number (solved, "worst_sir_db"));
  g_assert_cmpfloat (csp_outcome_number (again, "worst_sir_db"), ==, csp_outcome_number (solved, "worst_sir_db"));
  csp_test_cli_step (1, "evaluate town.cellspan --sir 30");
  csp_test_cli_step (0, "evaluate " TOWN " --plan town.cellspan --points grid --grid 30");
}

static void
test_region_in_degrees (void)
{
  csp_test_write ("sites.csv", "id,lat,lon\na,51.50,-3.20\nb,51.51,-3.17\nc,51.48,-3.16\n");

  g_autoptr (CspOutcome) solved =
      csp_test_cli (0, "solve sites.csv " QUICKLY " --region -3.25,51.45,-3.1,51.55 --json");
  JsonObject *worst = json_object_get_object_member (solved->json, "worst_point");
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (worst, "lon"), -3.175, 0.0751);
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (worst, "lat"), 51.5, 0.0501);
}

static void
test_radio_options (void)
{
  csp_test_write ("sites.csv", "id,x,y\na,0,0\nb,9000,0\nc,0,9000\n");

  g_autoptr (CspOutcome) solved = csp_test_cli (
      0, "solve sites.csv " QUICKLY " --grid 20 --model hata --frequency 2500 --noise --noise-margin 3 --power 30 "
         "--antenna sector --carriers 2 --rejections 18,50 -o plan.csv --json");
  g_assert_cmpfloat (csp_outcome_number (solved, "out_of_reach"), >, 0);
  g_assert_nonnull (strstr (solved->err, "MHz"));
  g_assert_cmpuint (count_lines ("plan.csv"), ==, 1 + 3 * 2);
}

static void
test_idle_options (void)
{
  static const char *const cases[][2] = {
    { "constraints town-15.csv --demand", "demand" },
    { "constraints town-15.csv --grid 5 --model free-space --gamma 3", "gamma" },
    { "constraints town-15.csv --leakage gsm --alpha 20", "alpha" },
    { "constraints town-15.csv --noise-figure 5", "noise-figure" },
    { "constraints town-15.csv --layers cells", "layers" },
    { "constraints pair.col --rejections 18", "rejections" },
    { "bound pair.col --wider", "wider" },
    { "import town-15.csv --sheet Sites", "sheet" },
    { "import town-15.csv --sir 17 -o clean.csv", "sir" },
  };

  csp_test_write ("pair.col", "p edge 2 1\ne 1 2\n");
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CspOutcome) outcome = csp_test_cli (0, "%s", cases[i][0]);
      g_autofree char *warning = g_strdup_printf ("--%s has no effect", cases[i][1]);

      g_assert_nonnull (strstr (outcome->err, warning));
    }

  g_autoptr (CspOutcome) quiet = csp_test_cli (0, "constraints town-15.csv --gamma 3 --alpha 20dB");
  g_assert_cmpstr (quiet->err, ==, "");
}

static void
test_standard_output_is_appended_to (void)
{
  g_autofree char *program = g_test_build_filename (G_TEST_BUILT, "src", "cli", "cellspan-cli", NULL);

  csp_test_write ("log", "earlier\n");
  csp_outcome_free (csp_test_command ("sh -c '\"$0\" import town-15.csv -o /dev/stdout >>log' '%s'", program));
  csp_test_assert_starts ("log", "earlier\nid,x,y\n");
}

static void
test_awkward_networks (void)
{
  static const char *const networks[] = {
    "x,y\n5,5\n",
    "x,y\n0,0\n10,10\n",
    "x,y\n1,5\n3,5\n5,5\n7,5\n",
    "x,y\n2,2\n2,8\n8,2\n8,8\n",
    "x,y\n5,5\n5.000001,5\n1,1\n",
    "x,y\n0,5\n10,10\n5,5\n-40,5\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (networks); i++)
    {
      csp_test_write ("sites.csv", networks[i]);
      csp_test_cli_step (0, "solve sites.csv --region 0,0,10,10 --grid 20 " QUICKLY " -o plan.csv");
      csp_test_cli_step (0, "evaluate sites.csv --region 0,0,10,10 --plan plan.csv --points both");
    }
}

static void
test_constraint_problem (void)
{
  csp_test_write ("report.txt", REPORT_CONSTRAINTS);
  csp_test_cli_step (0, "constraints report.txt -o report.col");
  csp_test_write ("bad.csv", "id,channel\n1,1\n2,2\n3,3\n4,1\n5,3\n");

  g_autoptr (CspOutcome) solved = csp_test_cli (0, "solve report.col " QUICKLY " -o plan.csv --json");
  g_autoptr (CspOutcome) judged = csp_test_cli (1, "evaluate report.txt --plan bad.csv --json");
  g_assert_cmpfloat (csp_outcome_number (solved, "span"), ==, 3);
  g_assert_cmpfloat (csp_outcome_number (judged, "broken"), ==, 1);
  csp_test_cli_step (0, "evaluate report.txt --plan plan.csv");
}

static void
test_constraints_and_bounds (void)
{
  g_autoptr (CspOutcome) printed = csp_test_cli (0, "constraints " TOWN " --points grid");
  g_autoptr (CspOutcome) bounded =
      csp_test_cli (0, "bound " TOWN " " QUICKLY " --points grid --evidence why.cnf --json");

  csp_test_cli_step (0, "constraints " TOWN " --points grid -o lines.txt");
  g_autofree char *written = csp_test_read ("lines.txt");
  g_assert_cmpstr (printed->out, ==, written);

  /* The optimum is 9, as a SAT solver has proved independently. */
  JsonObject *bounds = json_object_get_object_member (bounded->json, "bounds");
  assert_has_keys (bounds, "clique spanning_tree tsp sat");
  g_assert_cmpint (json_object_get_int_member (bounds, "clique"), >, 0);
  g_assert_cmpfloat (csp_outcome_number (bounded, "lower_bound"), >=, json_object_get_double_member (bounds, "tsp"));
  g_assert_cmpfloat (csp_outcome_number (bounded, "lower_bound"), <=, 9);

  g_autofree char *formula = csp_test_read ("why.cnf");
  g_assert_nonnull (strstr (formula, "p cnf "));
}

static void
test_compare (void)
{
  g_autoptr (CspOutcome) compared = csp_test_cli (0, "compare " TOWN " --grid 30 --steps 20000 --targets 100,95 "
                                                     "--set sequential.eta=10 -o table.csv --chart chart.svg --json");
  JsonArray *rows = json_object_get_array_member (compared->json, "rows");

  g_assert_cmpuint (json_array_get_length (rows), ==, 5 * 2);
  for (guint i = 0; i < json_array_get_length (rows); i++)
    {
      JsonObject *row = json_array_get_object_element (rows, i);

      assert_has_keys (row, "method target span coverage seconds margin_db");
      g_assert_cmpfloat (json_object_get_double_member (row, "coverage"), >=,
                         json_object_get_double_member (row, "target"));
    }
  assert_has_keys (json_object_get_object_member (compared->json, "bounds"), "reception grid");
  csp_test_assert_starts ("table.csv", "method,target,span,coverage,seconds,margin_db");
  g_assert_cmpuint (count_lines ("table.csv"), ==, 1 + 5 * 2 + 2);
  csp_test_assert_starts ("chart.svg", "<?xml");
}

static void
test_pictures (void)
{
  csp_test_cli_step (0, "solve " TOWN " " QUICKLY " --size 300 --layers cells,constraints --sir-map sir.png --cost-map "
                        "cost.pdf --witness-map why.svg --progress progress.png --features sites.geojson");
  csp_test_assert_starts ("sir.png", PNG_START);
  csp_test_assert_starts ("progress.png", PNG_START);
  csp_test_assert_starts ("cost.pdf", "%PDF");
  csp_test_assert_starts ("why.svg", "<?xml");
  csp_test_assert_starts ("sites.geojson", "{");
}

static void
test_methods (void)
{
  g_autoptr (CspOutcome) listed = csp_test_cli (0, "methods --json");
  g_autoptr (CspOutcome) one = csp_test_cli (0, "methods sequential");
  JsonArray *methods = json_object_get_array_member (listed->json, "methods");

  g_assert_cmpuint (json_array_get_length (methods), ==, g_strv_length ((GStrv) csp_methods_list ()));
  g_assert_nonnull (strstr (one->out, "vary-eta"));
  g_assert_null (strstr (one->out, "anneal"));
}

/* Reads the terminal until the progress line shows a span. */
static void
wait_for_span (int terminal)
{
  g_autoptr (GString) shown = g_string_new (NULL);
  char block[256];

  while (strstr (shown->str, "Span ") == NULL || strstr (shown->str, "s left") == NULL)
    {
      gssize n = read (terminal, block, sizeof block);

      g_assert_cmpint (n, >, 0);
      g_string_append_len (shown, block, n);
    }
}

static void
test_interrupt (gconstpointer signal_number)
{
  g_autoptr (GSubprocessLauncher) launcher = csp_test_launcher ();
  int terminal = posix_openpt (O_RDWR | O_NOCTTY);

  /* The tests themselves may run under nohup. */
  signal (SIGHUP, SIG_DFL);
  g_assert_no_errno (unlockpt (terminal));
  g_subprocess_launcher_setenv (launcher, "TERM", "xterm", TRUE);
  g_subprocess_launcher_set_flags (launcher, G_SUBPROCESS_FLAGS_STDOUT_PIPE);
  g_subprocess_launcher_take_stderr_fd (launcher, open (ptsname (terminal), O_WRONLY | O_NOCTTY));

  g_autoptr (GSubprocess) process =
      csp_test_cli_start (launcher, "solve town-95.csv --time-limit 1000 --threads 1 -o plan.csv --json");
  g_subprocess_launcher_close (launcher);
  wait_for_span (terminal);
  g_subprocess_send_signal (process, GPOINTER_TO_INT (signal_number));

  g_autoptr (CspOutcome) stopped = csp_test_finish (process);
  close (terminal);
  g_assert_cmpint (stopped->status, ==, 0);
  g_assert_true (csp_outcome_is_true (stopped, "interrupted"));
  csp_test_cli_step (0, "evaluate town-95.csv --plan plan.csv");
}

static void
test_interrupt_while_reading (void)
{
  g_autoptr (GSubprocessLauncher) launcher = csp_test_launcher ();
  g_autofree char *path = csp_test_scratch_file ("endless.csv", NULL);

  g_assert_no_errno (mkfifo (path, 0600));

  g_autoptr (GSubprocess) process = csp_test_cli_start (launcher, "solve endless.csv");
  int writer = open (path, O_WRONLY | O_CLOEXEC); /* waits for the reader */
  g_subprocess_send_signal (process, SIGINT);

  g_autoptr (CspOutcome) stopped = csp_test_finish (process);
  close (writer);
  g_assert_cmpint (stopped->status, ==, 1);
  g_assert_nonnull (strstr (stopped->err, "Stopped before there was a result"));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/cli/solve-and-evaluate", test_solve_and_evaluate);
  g_test_add_func ("/cli/no-bound-below-full-coverage", test_no_bound_below_full_coverage);
  g_test_add_func ("/cli/steps-repeat", test_steps_repeat);
  g_test_add_func ("/cli/narrow-band", test_narrow_band);
  g_test_add_func ("/cli/fewest-changes", test_fewest_changes);
  g_test_add_func ("/cli/project", test_project);
  g_test_add_func ("/cli/region-in-degrees", test_region_in_degrees);
  g_test_add_func ("/cli/radio-options", test_radio_options);
  g_test_add_func ("/cli/idle-options", test_idle_options);
  g_test_add_func ("/cli/standard-output-is-appended-to", test_standard_output_is_appended_to);
  g_test_add_func ("/cli/awkward-networks", test_awkward_networks);
  g_test_add_func ("/cli/constraint-problem", test_constraint_problem);
  g_test_add_func ("/cli/constraints-and-bounds", test_constraints_and_bounds);
  g_test_add_func ("/cli/compare", test_compare);
  g_test_add_func ("/cli/pictures", test_pictures);
  g_test_add_func ("/cli/methods", test_methods);
  g_test_add_data_func ("/cli/interrupt", GINT_TO_POINTER (SIGINT), test_interrupt);
  g_test_add_data_func ("/cli/hang-up", GINT_TO_POINTER (SIGHUP), test_interrupt);
  g_test_add_func ("/cli/interrupt-while-reading", test_interrupt_while_reading);
  return g_test_run ();
}
