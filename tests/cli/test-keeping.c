/* No command destroys what the user has. */
#include "csp-test-cli.h"

#include <unistd.h>

#define SITES "id,x,y\na,0,0\nb,100,0\nc,0,100\n"
#define PLAN "id,channel\na,1\nb,3\nc,5\n"
#define GRID "ncols 1\nnrows 1\nxllcorner -500\nyllcorner -500\ncellsize 1000\n7\n"
#define PRECIOUS "what the user has\n"

static void
assert_holds (const char *name, const char *expected)
{
  g_autofree char *text = csp_test_read (name);

  g_assert_cmpstr (text, ==, expected);
}

static void
make_link (int (*make) (const char *, const char *), const char *target, const char *name)
{
  g_autofree char *from = csp_test_scratch_file (name, NULL), *to = csp_test_scratch_file (target, NULL);

  g_assert_cmpint (make (to, from), ==, 0);
}

typedef struct
{
  const char *command, *inputs, *outputs; /* "-" is the operand */
} Files;

#define NETWORK_INPUTS "- region population terrain antenna separations"
#define PLAN_OUTPUTS                                                                                                   \
  "sir-map cost-map channel-map level-map server-map features cells holes districts matrix gaps report"

/* The maps and tables of `evaluate` are those of `solve`. */
static const Files commands[] = {
  { "solve", NETWORK_INPUTS " plan background overlay clutter",
    "output changes progress evidence witness-map " PLAN_OUTPUTS },
  { "evaluate", NETWORK_INPUTS " plan background", "output" },
  { "bound", NETWORK_INPUTS " background", "evidence witness-map" },
  { "constraints", NETWORK_INPUTS " background", "output constraint-map" },
  { "compare", NETWORK_INPUTS, "output chart" },
  { "import", "- region population terrain", "output" },
  { "generate", "region population", "output" },
  { "study", "- test", "output save-fit residuals spans-chart means-chart fit-chart" },
};

/* A name without an extension suits every option. */
static void
test_every_pair (gconstpointer data)
{
  const Files *files = data;
  g_auto (GStrv) inputs = g_strsplit (files->inputs, " ", -1), outputs = g_strsplit (files->outputs, " ", -1);

  csp_test_write ("sites.csv", SITES);
  csp_test_write ("mine", PRECIOUS);
  for (char **input = inputs; *input != NULL; input++)
    for (char **output = outputs; *output != NULL; output++)
      {
        g_autofree char *arguments = **input == '-'
                                         ? g_strdup_printf ("%s mine --%s ./mine", files->command, *output)
                                         : g_strdup_printf ("%s %s --%s mine --%s ./mine", files->command,
                                                            **inputs == '-' ? "sites.csv" : "", *input, *output);

        csp_test_cli_refuses (arguments, "is the input");
        assert_holds ("mine", PRECIOUS);
      }
}

static void
test_links_and_side_files (void)
{
  static const char *const cases[][2] = {
    { "--terrain ground.asc --sir-map soft.tif", "is the input" },
    { "--terrain ground.asc --sir-map hard.tif", "is the input" },
    { "--background map.png --sir-map map.pgw", "would replace “map.png”" },
    { "--background map.png -o world.csv", "which the input “map.png” needs" },
    { "--terrain tiles --sir-map tiles/one.tif", "is the input" },
    { "--terrain tiles --sir-map tiles/new.tif", "one of the tiles" },
    { "--sir-map m.png --cost-map m.pgw", "written twice" },
    { "--sir-map ahead.png --cost-map later.png", "written twice" },
    { "--plan plan.csv --changes plan.csv", "is the input" },
    { "--plan remarks.csv -o remarks.csv", "more columns than a plan" },
  };

  csp_test_write ("sites.csv", SITES);
  csp_test_write ("plan.csv", PLAN);
  csp_test_write ("remarks.csv", "id,channel,remark\na,1,old\nb,3,\nc,5,\n");
  csp_test_write ("ground.asc", GRID);
  csp_test_write ("tiles/one.tif", PRECIOUS);
  csp_test_write ("map.png", PRECIOUS);
  csp_test_write ("map.pgw", PRECIOUS);
  make_link (symlink, "ground.asc", "soft.tif");
  make_link (link, "ground.asc", "hard.tif");
  make_link (symlink, "map.pgw", "world.csv");
  make_link (symlink, "later.png", "ahead.png");
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *arguments = g_strconcat ("solve sites.csv " QUICKLY " ", cases[i][0], NULL);

      csp_test_cli_refuses (arguments, cases[i][1]);
    }
  csp_test_cli_step (0, "import sites.csv --population ground.asc -o job.cellspan");
  csp_test_cli_refuses ("solve job.cellspan --sir-map soft.tif", "is the input");
  csp_test_cli_refuses ("solve sites.csv --plan job.cellspan --sir-map soft.tif", "is the input");
  assert_holds ("ground.asc", GRID);
  assert_holds ("map.pgw", PRECIOUS);
}

static guint
count_plans (const char *name)
{
  g_autofree char *text = csp_test_read (name);
  g_autoptr (JsonNode) root = json_from_string (text, NULL);

  return json_array_get_length (json_object_get_array_member (json_node_get_object (root), "plans"));
}

static gdouble
current_span (const char *name)
{
  g_autoptr (CspOutcome) outcome = csp_test_cli (CSP_TEST_ANY_RESULT, "evaluate %s --json", name);

  return csp_outcome_number (outcome, "span");
}

/* Each start is good enough to end the search, so the span of each result is known. */
static void
test_stored_plans (void)
{
  csp_test_write ("sites.csv", SITES);
  csp_test_write ("narrow.csv", PLAN);
  csp_test_write ("middle.csv", "id,channel\na,1\nb,4\nc,7\n");
  csp_test_write ("wide.csv", "id,channel\na,1\nb,5\nc,9\n");
  csp_test_write ("fewer.csv", "id,x,y\na,0,0\nb,100,0\n");
#define KEEP " --fewest-changes " QUICKLY " -o job.cellspan"
  csp_test_cli_step (0, "solve sites.csv --plan middle.csv" KEEP);
  csp_test_cli_step (0, "solve job.cellspan --plan wide.csv" KEEP);
  g_assert_cmpuint (count_plans ("job.cellspan"), ==, 2);
  g_assert_cmpfloat (current_span ("job.cellspan"), ==, 6);

  csp_test_cli_step (0, "solve job.cellspan --plan narrow.csv" KEEP);
  g_assert_cmpuint (count_plans ("job.cellspan"), ==, 2);
  g_assert_cmpfloat (current_span ("job.cellspan"), ==, 4);

  csp_test_cli_step (0, "solve sites.csv --plan job.cellspan --sir 40 --fewest-changes " QUICKLY " -o job.cellspan");
  g_assert_cmpuint (count_plans ("job.cellspan"), ==, 3);

  gdouble span = current_span ("job.cellspan");
  csp_test_cli_step (1, "solve job.cellspan --improve --channels 1-2 " QUICKLY " -o job.cellspan");
  g_assert_cmpuint (count_plans ("job.cellspan"), ==, 4);
  g_assert_cmpfloat (current_span ("job.cellspan"), ==, span);
  csp_test_cli_refuses ("solve fewer.csv --plan job.cellspan" KEEP, "would lose channels of transmitter “c”");
#undef KEEP
}

static void
test_plan_that_misses (void)
{
  csp_test_write ("sites.csv", SITES);
  csp_test_write ("plan.csv", PLAN);
  csp_test_cli_step (1, "solve sites.csv --plan plan.csv --channels 1 " QUICKLY " -o plan.csv");
  assert_holds ("plan.csv", PLAN);
  csp_test_cli_step (0, "solve sites.csv --plan plan.csv --channels 1-3 " QUICKLY " -o plan.csv");
  csp_test_cli_step (0, "evaluate sites.csv --plan plan.csv --channels 1-3");
}

/* The note that nothing meets the target is what first sends standard output on its way. */
static void
test_cause_of_failure (void)
{
  g_autoptr (GSubprocessLauncher) launcher = csp_test_launcher ();

  csp_test_write ("sites.csv", SITES);
  g_subprocess_launcher_set_flags (launcher, G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_subprocess_launcher_set_stdout_file_path (launcher, "/dev/full");

  g_autoptr (GSubprocess) process = csp_test_cli_start (launcher, "solve sites.csv --channels 1 " QUICKLY);
  g_autoptr (CspOutcome) outcome = csp_test_finish (process);
  g_assert_cmpint (outcome->status, ==, 2);
  g_assert_nonnull (strstr (outcome->err, "cannot be written: No space left"));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autofree char *name = g_strconcat ("/cli/keeping/every-pair/", commands[i].command, NULL);

      g_test_add_data_func (name, &commands[i], test_every_pair);
    }
  g_test_add_func ("/cli/keeping/links-and-side-files", test_links_and_side_files);
  g_test_add_func ("/cli/keeping/stored-plans", test_stored_plans);
  g_test_add_func ("/cli/keeping/plan-that-misses", test_plan_that_misses);
  g_test_add_func ("/cli/keeping/cause-of-failure", test_cause_of_failure);
  return g_test_run ();
}
