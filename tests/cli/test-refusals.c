/* Wrong usage and bad input: exit status 2, a message with the file, the line and the cause, and no file damaged. */
#include "csp-test-cli.h"

#define SITES "id,x,y\na,0,0\nb,10,0\nc,0,10\n"
#define OLD_PLAN "id,channel\na,1\nb,3\nc,5\n"

/* No refusal may wait for the search. */
#define SOLVE "solve --time-limit 1000 -o old.csv "

typedef struct
{
  const char *name, *arguments;
  const char *file; /* the contents of bad.csv and bad.col */
  const char *cause;
} Refusal;

static const Refusal refusals[] = {
  { "no-command", "", NULL, "a command is missing" },
  { "unknown-command", "slove sites.csv", NULL, "“slove” is not a command" },
  { "no-input", SOLVE, NULL, "needs INPUT" },
  { "two-inputs", SOLVE "sites.csv more.csv", NULL, "“more.csv” is one argument too many" },
  { "unknown-option", SOLVE "sites.csv --snr 9", NULL, "no option --snr" },
  { "no-value", SOLVE "sites.csv --sir", NULL, "--sir needs a value" },
  { "option-for-value", "solve sites.csv -o --json", NULL, "-o needs a value" },
  { "value-for-switch", SOLVE "sites.csv --json=no", NULL, "--json takes no value" },
  { "text-for-number", SOLVE "sites.csv --sir nan", NULL, "“nan” is not a value of sir" },
  { "out-of-range", SOLVE "sites.csv --coverage 101", NULL, "1 to 100" },
  { "other-unit", SOLVE "sites.csv --power 20W", NULL, "-50 to 120 dBm" },
  { "no-steps", SOLVE "sites.csv --steps 0", NULL, "not a value of steps" },
  { "negative-span", SOLVE "sites.csv --stop-at -1", NULL, "not a value of stop-at" },
  { "unknown-method", SOLVE "sites.csv --method magic", NULL, "sequential" },
  { "unknown-method-option", SOLVE "sites.csv --method anneal --set heat=1", NULL, "unknown option “heat”" },
  { "option-of-no-method", "compare sites.csv --method anneal --set eta=1", NULL, "“eta=1” sets no option" },
  { "bad-target", "compare sites.csv --targets 95,200", NULL, "“200”" },
  { "short-region", SOLVE "sites.csv --region 0,0,10", NULL, "neither four numbers" },
  { "empty-region", SOLVE "sites.csv --region 0,0,0,10", NULL, "region" },
  { "bad-channels", SOLVE "sites.csv --channels 1-x", NULL, "1-x" },
  { "table-without-values", SOLVE "sites.csv --leakage table", NULL, "needs --rejections" },
  { "bad-size", SOLVE "sites.csv --sir-map map.png --size big", NULL, "big" },
  { "bad-layer", SOLVE "sites.csv --sir-map map.png --layers cells,roads", NULL, "“roads” is not a layer" },
  { "evidence-below-100", SOLVE "sites.csv --coverage 95 --evidence why.cnf", NULL, "no lower bound" },
  { "nothing-to-change", SOLVE "sites.csv --fewest-changes", NULL, "sites.csv: holds no plan" },

  { "missing-file", SOLVE "absent.csv", NULL, "absent.csv: cannot be read" },
  { "empty-file", SOLVE "bad.csv", "", "bad.csv" },
  { "no-coordinates", SOLVE "bad.csv", "id,name\na,north\n", "bad.csv" },
  { "text-for-coordinate", SOLVE "bad.csv", "id,x,y\na,0,0\nb,ten,0\nc,3,4\n", "bad.csv:3:" },
  { "nan-for-coordinate", SOLVE "bad.csv", "id,x,y\na,0,0\nb,1,1\nc,NaN,4\n", "bad.csv:4:" },
  { "repeated-id", SOLVE "bad.csv", "id,x,y\na,0,0\na,1,1\n", "bad.csv:3:" },
  { "vertex-out-of-range", SOLVE "bad.col", "p edge 2 1\ne 1 3\n", "bad.col:2:" },
  { "map-of-graph", SOLVE "bad.col --sir-map map.png", "p edge 2 1\ne 1 2\n", "has no positions" },
  { "plan-misses-one", "evaluate sites.csv --plan bad.csv", "id,channel\na,1\nb,3\n", "“c”" },
  { "plan-invents-one", SOLVE "sites.csv --plan bad.csv", OLD_PLAN "d,7\n", "bad.csv:5:" },

  { "no-such-folder", SOLVE "sites.csv --cost-map absent/map.png", NULL, "absent/map.png: cannot be written" },
  { "unknown-format", SOLVE "sites.csv --sir-map map.bmp", NULL, ".png" },
  { "output-is-input", SOLVE "sites.csv -o ./sites.csv", NULL, "is the input" },
  { "dash-for-output", SOLVE "sites.csv --progress -", NULL, "/dev/stdout" },
  { "output-twice", SOLVE "sites.csv --progress old.csv", NULL, "twice" },
  { "points-over-plan", "evaluate sites.csv --plan old.csv -o old.csv", NULL, "is the input" },
};

static void
test_refusal (gconstpointer data)
{
  const Refusal *refusal = data;

  csp_test_write ("sites.csv", SITES);
  csp_test_write ("old.csv", OLD_PLAN);
  if (refusal->file != NULL)
    {
      csp_test_write ("bad.csv", refusal->file);
      csp_test_write ("bad.col", refusal->file);
    }
  csp_test_cli_refuses (refusal->arguments, refusal->cause);

  g_autofree char *sites = csp_test_read ("sites.csv"), *plan = csp_test_read ("old.csv");
  g_assert_cmpstr (sites, ==, SITES);
  g_assert_cmpstr (plan, ==, OLD_PLAN);
}

static void
test_full_standard_output (void)
{
  g_autoptr (GSubprocessLauncher) launcher = csp_test_launcher ();

  g_subprocess_launcher_set_flags (launcher, G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_subprocess_launcher_set_stdout_file_path (launcher, "/dev/full");

  g_autoptr (GSubprocess) process = csp_test_cli_start (launcher, "methods --json");
  g_autoptr (CspOutcome) outcome = csp_test_finish (process);
  g_assert_cmpint (outcome->status, ==, 2);
  g_assert_nonnull (strstr (outcome->err, "standard output cannot be written"));
}

static void
test_control_characters (void)
{
  csp_test_cli_refuses ("'\033[2J'", "“?[2J”");
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (refusals); i++)
    {
      g_autofree char *name = g_strconcat ("/cli/refuses/", refusals[i].name, NULL);

      g_test_add_data_func (name, &refusals[i], test_refusal);
    }
  g_test_add_func ("/cli/full-standard-output", test_full_standard_output);
  g_test_add_func ("/cli/control-characters", test_control_characters);
  return g_test_run ();
}
