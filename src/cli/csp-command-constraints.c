/* `constraints`: the binary constraints of a network, or those of a constraint problem in another format. */
#include "csp-cli-exports.h"
#include "csp-cli-figures.h"
#include "csp-problem-file.h"

typedef struct
{
  gdouble margin_db;
} Settings;

static const CspOption options[] = {
  { "margin", N_ ("Margin (dB)"), N_ ("Make the constraints at the required ratio plus this, in dB"), CSP_OPTION_REAL,
    G_STRUCT_OFFSET (Settings, margin_db), .min = -60, .max = 60 },
  { 0 },
};

static const CspFlag flags[] = {
  { "output", CSP_FLAG_OUTPUT, "FILE",
    .help = N_ ("Write them here and not to standard output: as a graph if the name ends in .col") },
  { "constraint-map", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw them"), CSP_CHART_EXTENSIONS },
  { 0 },
};

static const CspFlagGroup group = { N_ ("Constraints"), options, flags };

/* Returns how many of them bind. */
static gulong
report_constraints (CspCli *cli, const CspConstraints *constraints)
{
  gsize n = 0;
  const CspConstraint *list = csp_constraints_list (constraints, &n);
  gulong binding = 0;
  gint32 largest = 0;

  for (gsize i = 0; i < n; i++)
    {
      binding += list[i].separation > 0 || list[i].exact;
      largest = MAX (largest, list[i].separation);
    }
  csp_json_add_integer (cli->report, "constraints", (gint64) binding);
  csp_json_add_integer (cli->report, "largest_separation", largest);
  return binding;
}

static CspExit
run (CspCli *cli, GError **error)
{
  const char *output = csp_cli_get (cli, "output");
  g_auto (CspInput) input = { 0 };
  g_auto (CspExports) exports = { 0 };
  Settings settings = { 0 };

  csp_cli_apply (cli, options, &settings);
  if (!csp_cli_open (cli, &input, error)
      || (settings.margin_db != 0 && !csp_input_require_sites (&input, "margin", error))
      || !csp_exports_init (&exports, cli, &input, error) || !csp_input_prepare (&input, &cli->workers, error))
    return CSP_EXIT_FAILED;

  const CspNetwork *network = input.project->network;
  g_autoptr (CspConstraints) constraints =
      input.constraints != NULL ? csp_constraints_ref (input.constraints)
                                : csp_constraints_generate (input.problem->scene, settings.margin_db, &cli->workers);
  if (constraints == NULL || (output != NULL && !csp_problem_file_write (output, network, constraints, error))
      || !csp_exports_write (&exports, cli, input.problem, &(CspFindings){ .constraints = constraints }, error))
    return CSP_EXIT_FAILED;

  csp_cli_report_problem (cli, input.problem);

  gulong n = report_constraints (cli, constraints);
  if (output != NULL)
    csp_cli_say (cli, ngettext ("Wrote %lu constraint.", "Wrote %lu constraints.", n), n);
  else
    {
      g_autofree char *lines = csp_problem_file_format_lines (network, constraints);

      csp_json_add_string (cli->report, "lines", lines);
      csp_cli_say (cli, "%s", g_strchomp (lines));
    }
  csp_cli_report_seconds (cli, "seconds", csp_cli_seconds (cli));
  return CSP_EXIT_DONE;
}

const CspCommand csp_constraints_command = {
  .name = "constraints",
  .operands = "INPUT",
  .min_operands = 1,
  .max_operands = 1,
  .summary = N_ ("Makes binary constraints, as lines such as “2 5 > 1” or as a graph."),
  .groups = (const CspFlagGroup *const[]){ &group, CSP_INPUT_GROUPS, &csp_picture_group, NULL },
  .run = run,
};
