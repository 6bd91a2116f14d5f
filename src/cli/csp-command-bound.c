/* `bound`: lower bounds on the span for full coverage. */
#include "csp-bounds.h"
#include "csp-cli-exports.h"
#include "csp-cli-figures.h"
#include "csp-ticker.h"

/* Of what is left of the time limit; the rest is for stopping and writing. */
#define SHARE_FOR_SEARCH 0.97

static const CspFlag flags[] = {
  { "no-sat", CSP_FLAG_SWITCH, .help = N_ ("Leave out the SAT bound, which may take all of the time") },
  { 0 },
};

static const CspFlagGroup group = { N_ ("Bounds"), .flags = flags };

static void
describe_progress (GString *line, G_GNUC_UNUSED gpointer data)
{
  g_string_append (line, _ ("Raising the lower bound"));
}

static CspBounds
find_bounds (CspCli *cli, const CspInput *input, guint64 steps)
{
  gdouble left_s = input->project->effort.time_limit_s - csp_cli_seconds (cli);
  gdouble seconds = MAX (left_s * SHARE_FOR_SEARCH - csp_exports_estimate_seconds (cli), left_s / 2);
  CspBudget budget = csp_budget_new (seconds, steps, cli->workers.cancellable);
  G_GNUC_UNUSED g_autoptr (CspTicker) ticker = csp_ticker_start (cli, steps > 0 ? 0 : seconds, describe_progress, NULL);

  return csp_find_bounds (input->problem, csp_cli_get (cli, "no-sat") == NULL, &budget);
}

static void
report_bounds (CspCli *cli, const CspBounds *bounds)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  const char *const header[] = { _ ("Bound"), _ ("Span"), _ ("Transmitters") };

  for (gsize i = 0; i < G_N_ELEMENTS (header); i++)
    g_ptr_array_add (cells, g_strdup (header[i]));
  csp_json_begin_object (cli->report, "bounds");
  for (CspBoundKind kind = 0; kind < CSP_N_BOUND_KINDS; kind++)
    {
      const CspBound *bound = bounds->of_kind[kind];

      if (bound == NULL)
        continue;
      csp_json_add_integer (cli->report, csp_bound_kind_name (kind), bound->span);
      g_ptr_array_add (cells, g_strdup (csp_cli_name_bound (kind)));
      g_ptr_array_add (cells, g_strdup_printf ("%d", bound->span));
      g_ptr_array_add (cells, g_strdup_printf ("%u", bound->transmitters->len));
    }
  csp_json_end (cli->report);
  csp_cli_say_table (cli, cells, G_N_ELEMENTS (header), 1);
}

static CspExit
run (CspCli *cli, GError **error)
{
  g_auto (CspInput) input = { 0 };
  g_auto (CspExports) exports = { .follow_a_search = TRUE };
  guint64 steps = 0;

  if (!csp_cli_get_steps (cli, &steps, error) || !csp_cli_open (cli, &input, error))
    return CSP_EXIT_FAILED;
  if (input.project->requirement.coverage_percent < 100)
    /* xgettext:no-c-format */
    csp_cli_note (cli, "%s", _ ("These bounds are for 100% coverage, and none of them holds below that."));
  input.project->requirement.coverage_percent = 100;
  if (!csp_exports_init (&exports, cli, &input, error) || !csp_input_prepare (&input, &cli->workers, error))
    return CSP_EXIT_FAILED;

  g_auto (CspBounds) bounds = find_bounds (cli, &input, steps);
  CspBound *best = csp_bounds_best (&bounds);
  if (best == NULL || !csp_exports_write (&exports, cli, input.problem, &(CspFindings){ .bound = best }, error))
    return CSP_EXIT_FAILED;

  csp_cli_report_problem (cli, input.problem);
  csp_json_add_integer (cli->report, "lower_bound", best->span);
  report_bounds (cli, &bounds);
  csp_cli_report_witness (cli, input.problem, best);
  csp_cli_report_seconds (cli, "seconds", csp_cli_seconds (cli));
  csp_cli_say (cli, _ ("No full solution has a span below %d."), best->span);
  return CSP_EXIT_DONE;
}

const CspCommand csp_bound_command = {
  .name = "bound",
  .operands = "INPUT",
  .min_operands = 1,
  .max_operands = 1,
  /* xgettext:no-c-format */
  .summary = N_ ("Proves lower bounds on the span for 100% coverage."),
  .groups = (const CspFlagGroup *const[]){ &group, &csp_effort_group, CSP_INPUT_GROUPS, &csp_evidence_group,
                                           &csp_picture_group, NULL },
  .run = run,
};
