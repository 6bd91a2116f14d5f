#include "csp-cli-fit.h"

#include "csp-fit-file.h"
#include "csp-picture.h"
#include "csp-results.h"
#include "csp-study-charts.h"

static const CspFlag flags[] = {
  { "formula", CSP_FLAG_TEXT, "TEXT", .help = N_ ("The form of the fit, such as “span ~ height + width”") },
  { "test", CSP_FLAG_INPUT, "FIT", .help = N_ ("Also say how well this other fit predicts the runs") },
  { "save-fit", CSP_FLAG_OUTPUT, "FILE", N_ ("Write the fit, for “predict --fit”"), ".json" },
  { "residuals", CSP_FLAG_OUTPUT, "FILE", N_ ("Write each run's fitted span, residual and interval"), ".csv" },
  { "spans-chart", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the span of each network"), CSP_CHART_EXTENSIONS },
  { "means-chart", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the mean span of each setting"), CSP_CHART_EXTENSIONS },
  { "fit-chart", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the fit against the actual spans"), CSP_CHART_EXTENSIONS },
  { "at", CSP_FLAG_TEXT, "NAME=VALUE",
    .help = N_ ("Hold a parameter at this level in the charts, not at its first (repeated)") },
  { "size", CSP_FLAG_TEXT, "WxH", .help = N_ ("The size of charts in pixels, such as 1920x1080, or their width") },
  { 0 },
};

const CspFlagGroup csp_fit_group = { N_ ("Fit and charts"), .flags = flags };

static gboolean
hold_parameter (const CspStudy *study, const char *assignment, CspValues *slice, GError **error)
{
  g_auto (GStrv) sides = g_strsplit (assignment, "=", 2);
  CspVariable parameter = g_strv_length (sides) == 2 ? csp_variable_find (sides[0]) : CSP_N_VARIABLES;

  if (parameter >= CSP_N_PARAMETERS)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("--at needs a parameter and its level, such as sir=17, unlike “%s”"),
                     assignment);
  if (!csp_variable_parse (parameter, sides[1], &slice->of[parameter], error))
    return FALSE;
  for (guint l = 0; l < study->levels[parameter]->len; l++)
    if (g_array_index (study->levels[parameter], gdouble, l) == slice->of[parameter])
      return TRUE;
  return csp_fail (error, CSP_ERROR_OPTION, _ ("the study has no runs with %s"), assignment);
}

gboolean
csp_fit_request_init (CspFitRequest *request, const CspCli *cli, const CspStudy *study, GError **error)
{
  const char *formula = csp_cli_get (cli, "formula"), *tested = csp_cli_get (cli, "test");

  *request = (CspFitRequest){ .formula = csp_study_formula (study), .slice = csp_study_first_slice (study) };
  for (const char *const *at = csp_cli_get_all (cli, "at"); at != NULL && *at != NULL; at++)
    if (!hold_parameter (study, *at, &request->slice, error))
      return FALSE;
  return (formula == NULL || csp_fit_formula_parse (formula, &request->formula, error))
         && (tested == NULL || csp_fit_read (tested, &request->tested, error))
         && csp_cli_get_picture_size (cli, &request->size, error);
}

static void
say_fit (CspCli *cli, const CspFit *fit)
{
  g_autoptr (GPtrArray) cells = csp_fit_tabulate (fit);
  g_autofree char *equation = csp_fit_format_equation (fit);
  g_autofree char *quality = csp_fit_describe_quality (fit);

  csp_cli_say (cli, "\n%s\n", equation);
  csp_cli_say_table (cli, cells, CSP_FIT_COLUMNS, 1);
  csp_cli_say (cli, "\n%s", quality);
}

static void
report_fit (CspJson *json, const CspFit *fit)
{
  g_autofree char *formula = csp_fit_formula_format (&fit->formula);

  csp_json_begin_object (json, "fit");
  csp_json_add_string (json, "formula", formula);
  csp_json_add_integer (json, "runs", fit->n_runs);
  csp_json_add_number (json, "r_squared", fit->r_squared);
  csp_json_add_number (json, "residual_sd", fit->residual_sd);
  csp_json_add_number (json, "left_out_rms", fit->left_out_rms);
  csp_json_add_number (json, "left_out_percent", fit->left_out_percent);
  csp_json_begin_array (json, "terms");
  for (guint t = 0; t < fit->formula.n_terms; t++)
    {
      g_autofree char *term = csp_term_format (&fit->formula.terms[t]);

      csp_json_begin_object (json, NULL);
      csp_json_add_string (json, "term", term);
      csp_json_add_number (json, "coefficient", fit->coefficients[t]);
      csp_json_add_number (json, "standard_error", csp_fit_standard_error (fit, t));
      csp_json_end (json);
    }
  csp_json_end (json);
  csp_json_end (json);
}

static gboolean
test_other_fit (CspCli *cli, const CspFit *fit, const GArray *outcomes, GError **error)
{
  CspFitScore score;

  if (!csp_fit_score (fit, outcomes, &score, error))
    return FALSE;
  csp_json_begin_object (cli->report, "test");
  csp_json_add_integer (cli->report, "runs", score.n_runs);
  csp_json_add_number (cli->report, "error_percent", score.error_percent);
  csp_json_add_number (cli->report, "held_percent", score.held_percent);
  csp_json_end (cli->report);
  csp_cli_say (cli, _ ("The fit “%s” misses these spans by %.1f%% on average."), csp_cli_get (cli, "test"),
               score.error_percent);
  if (!isnan (score.held_percent))
    csp_cli_say (cli, _ ("Its %d%% intervals hold %.1f%% of them."), CSP_INTERVAL_PERCENT, score.held_percent);
  return TRUE;
}

static gboolean
write_chart (const CspFitRequest *request, const char *path, CspChart *taken_chart, GError **error)
{
  g_autoptr (CspChart) chart = taken_chart;

  return csp_chart_write (chart, path, request->size, error);
}

static guint
count_fitted_runs (const GArray *outcomes)
{
  guint count = 0;

  for (guint i = 0; i < outcomes->len; i++)
    count += g_array_index (outcomes, CspOutcome, i).meets;
  return count;
}

static gboolean
has_enough_runs (const CspFitRequest *request, const GArray *outcomes)
{
  return count_fitted_runs (outcomes) > request->formula.n_terms;
}

gboolean
csp_fit_request_falls_short (const CspFitRequest *request, const CspCli *cli, const GArray *outcomes)
{
  return !has_enough_runs (request, outcomes)
         && (csp_cli_get (cli, "save-fit") != NULL || csp_cli_get (cli, "residuals") != NULL
             || csp_cli_get (cli, "fit-chart") != NULL);
}

static gboolean
serve_fit (const CspFitRequest *request, CspCli *cli, const GArray *outcomes, GError **error)
{
  const char *fit_path = csp_cli_get (cli, "save-fit"), *residuals_path = csp_cli_get (cli, "residuals");
  const char *dots_path = csp_cli_get (cli, "fit-chart");
  CspFit fit;

  if (!has_enough_runs (request, outcomes))
    {
      csp_json_add_null (cli->report, "fit");
      csp_cli_note (cli, _ ("There are too few runs for a fit: it needs at least %u, and has %u. Raise “repeats”."),
                    request->formula.n_terms + 1, count_fitted_runs (outcomes));
      return TRUE;
    }
  if (!csp_fit_outcomes (&request->formula, outcomes, &fit, error))
    return FALSE;
  say_fit (cli, &fit);
  report_fit (cli->report, &fit);
  return (fit_path == NULL || csp_fit_write (fit_path, &fit, error))
         && (residuals_path == NULL || csp_residuals_write (residuals_path, outcomes, &fit, error))
         && (dots_path == NULL || write_chart (request, dots_path, csp_chart_new_study_fit (&fit, outcomes), error));
}

gboolean
csp_fit_request_serve (const CspFitRequest *request, CspCli *cli, const CspStudy *study, const GArray *outcomes,
                       GError **error)
{
  const char *spans_path = csp_cli_get (cli, "spans-chart"), *means_path = csp_cli_get (cli, "means-chart");

  return (spans_path == NULL
          || write_chart (request, spans_path, csp_chart_new_study_spans (study, outcomes, &request->slice), error))
         && (means_path == NULL
             || write_chart (request, means_path, csp_chart_new_study_means (study, outcomes, &request->slice), error))
         && serve_fit (request, cli, outcomes, error)
         && (request->tested.formula.n_terms == 0 || count_fitted_runs (outcomes) == 0
             || test_other_fit (cli, &request->tested, outcomes, error));
}
