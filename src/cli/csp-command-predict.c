/* `predict`: a span from a fit, for a site list or for a kind of network. */
#include "csp-cli-input.h"
#include "csp-fit-file.h"
#include "csp-prediction.h"

static const CspFlag fit_flags[] = {
  { "fit", CSP_FLAG_INPUT, "NAME|FILE",
    .help = N_ (
        "A fit from “study --save-fit”, or one of full, partial, report and report-sir; by default the first two") },
  { "method", CSP_FLAG_METHOD, "NAME", .help = N_ ("The method, for a fit that tells methods apart") },
  { 0 },
};

static const CspFlag setting_flags[] = {
  { "transmitters", CSP_FLAG_TEXT, "N", .help = N_ ("How many transmitters there are") },
  { "pattern", CSP_FLAG_TEXT, "NAME", .help = N_ ("How they are placed: towns, uniform or hexagonal") },
  { 0 },
};

static const CspFlagGroup fit_group = { N_ ("Fit"), .flags = fit_flags };
static const CspFlagGroup setting_group = { N_ ("A kind of network, in place of INPUT"), csp_shape_options,
                                            setting_flags };

/* The name of the first option of @group that was given and is no parameter of a study, or NULL. */
static const char *
find_non_parameter (const CspCli *cli, const CspFlagGroup *group)
{
  for (const CspOption *option = group->options; option->name != NULL; option++)
    if (csp_cli_get (cli, option->name) != NULL && csp_variable_find (option->name) >= CSP_N_PARAMETERS)
      return option->name;
  return csp_cli_find_given (cli, &(CspFlagGroup){ .flags = group->flags });
}

static gboolean
read_parameters (const CspCli *cli, CspValues *values, GError **error)
{
  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    {
      const char *text = csp_cli_get (cli, csp_variable_name (p));

      if (text != NULL && !csp_variable_parse (p, text, &values->of[p], error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_fit (CspCli *cli, gdouble coverage_percent, CspFit *fit, GError **error)
{
  const char *name =
      csp_cli_get (cli, "fit") != NULL ? csp_cli_get (cli, "fit") : csp_fit_shipped_for (coverage_percent);

  csp_json_add_string (cli->report, "fit", name);
  if (g_str_equal (name, CSP_FIT_REPORT) || g_str_equal (name, CSP_FIT_REPORT_SIR))
    csp_cli_note (
        cli,
        _ ("The report's fits take heights and widths in the units of its own generator, such as 0.067 and 0.005."));
  return csp_fit_read (name, fit, error);
}

static CspPrediction *
predict_for_input (CspCli *cli, GError **error)
{
  const char *stray = csp_cli_find_given (cli, &setting_group);
  g_auto (CspInput) input = { 0 };
  CspValues known = csp_values_unknown ();
  CspFit fit;

  if (stray != NULL)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("give INPUT or --%s, not both"), stray);
      return NULL;
    }
  if (!read_parameters (cli, &known, error) || !csp_cli_open (cli, &input, error)
      || !csp_input_require_sites (&input, cli->command->name, error)
      || !read_fit (cli, input.project->requirement.coverage_percent, &fit, error)
      || !csp_input_prepare (&input, &cli->workers, error))
    return NULL;
  return csp_predict_scene (&fit, input.problem->scene, &known, &cli->workers, error);
}

/* A default is no fair stand-in for what a fit is about. */
static gboolean
check_setting (const CspCli *cli, const CspFit *fit, GError **error)
{
  static const CspVariable needed[] = { CSP_VARIABLE_TRANSMITTERS, CSP_VARIABLE_HEIGHT, CSP_VARIABLE_WIDTH };
  const char *stray = find_non_parameter (cli, &csp_radio_group);

  if (csp_cli_find_given (cli, &setting_group) == NULL && csp_cli_get (cli, "fit") == NULL)
    return csp_fail (error, CSP_ERROR_OPTION,
                     _ ("name a site list, or describe a network with --transmitters, --height and --width"));
  if (stray == NULL)
    stray = find_non_parameter (cli, &csp_requirement_group);
  if (stray != NULL)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("--%s needs a site list"), stray);
  for (gsize i = 0; i < G_N_ELEMENTS (needed) && !csp_fit_formula_uses_features (&fit->formula); i++)
    if (csp_fit_formula_uses (&fit->formula, needed[i]) && csp_cli_get (cli, csp_variable_name (needed[i])) == NULL)
      return csp_fail (error, CSP_ERROR_OPTION, _ ("this fit needs --%s"), csp_variable_name (needed[i]));
  return TRUE;
}

static CspPrediction *
predict_for_setting (CspCli *cli, GError **error)
{
  CspValues setting = csp_values_unknown ();
  CspFit fit;

  if (!read_parameters (cli, &setting, error)
      || !read_fit (cli, fmin (setting.of[CSP_VARIABLE_COVERAGE], 100), &fit, error)
      || !check_setting (cli, &fit, error))
    return NULL;
  csp_cli_note_idle (cli, csp_cli_find_given (cli, &csp_import_group), _ ("the input is not a site list"));
  csp_fit_complete_setting (&fit, &setting);
  return csp_predict_setting (&fit, &setting, &(CspLandscape){ .grid = csp_requirement_default ().grid }, &cli->workers,
                              error);
}

static void
report (CspCli *cli, const CspPrediction *prediction)
{
  CspJson *json = cli->report;

  csp_json_add_number (json, "span", prediction->estimate.span);
  csp_json_add_number (json, "low", prediction->estimate.low);
  csp_json_add_number (json, "high", prediction->estimate.high);
  csp_json_add_integer (json, "networks_drawn", prediction->n_networks);
  csp_json_begin_object (json, "values");
  for (CspVariable v = 0; v < CSP_N_VARIABLES; v++)
    {
      gdouble value = prediction->values.of[v];
      g_autofree char *level = csp_variable_is_choice (v) && !isnan (value) ? csp_variable_format (v, value) : NULL;

      if (level != NULL)
        csp_json_add_string (json, csp_variable_name (v), level);
      else if (!isnan (value))
        csp_json_add_number (json, csp_variable_name (v), value);
    }
  csp_json_end (json);
  csp_json_begin_array (json, "warnings");
  for (guint w = 0; w < prediction->warnings->len; w++)
    csp_json_add_string (json, NULL, prediction->warnings->pdata[w]);
  csp_json_end (json);
}

static CspExit
run (CspCli *cli, GError **error)
{
  g_autoptr (CspPrediction) prediction =
      cli->operands->len > 0 ? predict_for_input (cli, error) : predict_for_setting (cli, error);

  if (prediction == NULL)
    return CSP_EXIT_FAILED;

  g_autofree char *sentence = csp_prediction_describe (prediction);
  for (guint w = 0; w < prediction->warnings->len; w++)
    csp_cli_note (cli, "%s", (const char *) prediction->warnings->pdata[w]);
  csp_cli_say (cli, "%s", sentence);
  report (cli, prediction);
  return CSP_EXIT_DONE;
}

const CspCommand csp_predict_command = {
  .name = "predict",
  .operands = "[INPUT]",
  .max_operands = 1,
  .summary = N_ ("Predicts the span of a site list, or of a kind of network, without a search."),
  .groups = (const CspFlagGroup *const[]){ &fit_group, &setting_group, &csp_requirement_group, &csp_radio_group,
                                           &csp_import_group, NULL },
  .run = run,
};
