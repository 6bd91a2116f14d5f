/* `evaluate`: judges a plan. */
#include "csp-cli-exports.h"
#include "csp-cli-figures.h"
#include "csp-cli-tables.h"
#include "csp-result-tables.h"

static const CspFlag flags[] = {
  { "plan", CSP_FLAG_INPUT, "FILE", .help = N_ ("The plan to judge; by default the one that the input holds") },
  { "output", CSP_FLAG_OUTPUT, "FILE", N_ ("Write a row for each point"), ".csv .txt" },
  { 0 },
};

static const CspFlagGroup group = { N_ ("Plan"), .flags = flags };

static CspExit
run (CspCli *cli, GError **error)
{
  const char *output = csp_cli_get (cli, "output");
  g_auto (CspInput) input = { 0 };
  g_auto (CspExports) exports = { 0 };

  if (!csp_cli_open (cli, &input, error) || (output != NULL && !csp_input_require_sites (&input, "output", error)))
    return CSP_EXIT_FAILED;

  g_autoptr (CspPlan) plan = csp_cli_read_plan (cli, &input, FALSE, error);
  if (plan == NULL || !csp_exports_init (&exports, cli, &input, error)
      || !csp_input_prepare (&input, &cli->workers, error))
    return CSP_EXIT_FAILED;

  CspEvaluateFlags wanted = CSP_EVALUATE_FIGURES | (output != NULL ? CSP_EVALUATE_LOADS : 0);
  g_autoptr (CspEvaluation) evaluation = csp_problem_evaluate (input.problem, plan, wanted, &cli->workers);
  if (evaluation == NULL
      || (output != NULL && !csp_points_write (output, input.problem->scene, plan, evaluation, error))
      || !csp_exports_write (&exports, cli, input.problem, &(CspFindings){ .plan = plan, .evaluation = evaluation },
                             error))
    return CSP_EXIT_FAILED;

  csp_cli_report_problem (cli, input.problem);
  csp_cli_report_evaluation (cli, input.problem, plan, evaluation);
  csp_cli_report_seconds (cli, "seconds", csp_cli_seconds (cli));
  csp_cli_say (cli, "%s",
               evaluation->meets ? _ ("The plan meets the target.") : _ ("The plan falls short of the target."));
  return evaluation->meets ? CSP_EXIT_DONE : CSP_EXIT_UNMET;
}

const CspCommand csp_evaluate_command = {
  .name = "evaluate",
  .operands = "INPUT",
  .min_operands = 1,
  .max_operands = 1,
  .summary = N_ ("Judges a plan: its coverage, cost and worst point."),
  .groups = (const CspFlagGroup *const[]){ &group, CSP_INPUT_GROUPS, &csp_plan_exports_group, &csp_tables_group,
                                           &csp_picture_group, NULL },
  .run = run,
};
