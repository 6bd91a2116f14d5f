/* `trade`: channels against the highest ratio, and against the best coverage. */
#include "csp-cli-exports.h"
#include "csp-cli-figures.h"
#include "csp-picture.h"
#include "csp-shown.h"
#include "csp-trade-charts.h"
#include "csp-trade-file.h"

static const CspFlag flags[] = {
  { "output", CSP_FLAG_OUTPUT, "FILE", N_ ("Write the table"), ".csv" },
  { "sir-chart", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the highest ratio against the channels"), CSP_CHART_EXTENSIONS },
  { "coverage-chart", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the best coverage against the channels"),
    CSP_CHART_EXTENSIONS },
  { "size", CSP_FLAG_TEXT, "WxH", .help = N_ ("The size of the chart in pixels, such as 1200x800, or its width") },
  { 0 },
};

static const CspFlagGroup group = { N_ ("Results"), .flags = flags };

static gboolean
write_files (const CspCli *cli, const GArray *rows, CspPictureSize size, GError **error)
{
  g_autoptr (CspChart) ratios = csp_chart_new_traded_ratios (rows);
  g_autoptr (CspChart) coverages = csp_chart_new_traded_coverages (rows);
  const struct
  {
    const char *flag;
    const CspChart *chart;
  } outputs[] = { { "output", NULL }, { "sir-chart", ratios }, { "coverage-chart", coverages } };

  for (gsize i = 0; i < G_N_ELEMENTS (outputs); i++)
    for (const char *const *path = csp_cli_get_all (cli, outputs[i].flag); path != NULL && *path != NULL; path++)
      if (!(outputs[i].chart != NULL ? csp_chart_write (outputs[i].chart, *path, size, error)
                                     : csp_trade_write (rows, *path, error)))
        return FALSE;
  return TRUE;
}

static void
report_figure (CspCli *cli, GPtrArray *cells, const char *key, gdouble value, gdouble shown, gint decimals)
{
  csp_json_add_number (cli->report, key, value);
  g_ptr_array_add (cells, isnan (value) ? g_strdup ("") : g_strdup_printf ("%.*f", decimals, shown));
}

static void
report (CspCli *cli, const GArray *rows)
{
  const char *const header[] = { _ ("Channels"), _ ("Highest SIR (dB)"), _ ("Proved impossible (dB)"),
                                 _ ("Coverage (%)") };
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);

  for (gsize i = 0; i < G_N_ELEMENTS (header); i++)
    g_ptr_array_add (cells, g_strdup (header[i]));
  csp_json_begin_array (cli->report, "rows");
  for (guint i = 0; i < rows->len; i++)
    {
      const CspTradeRow *row = &g_array_index (rows, CspTradeRow, i);

      csp_json_begin_object (cli->report, NULL);
      report_figure (cli, cells, "channels", row->n_channels, row->n_channels, 0);
      report_figure (cli, cells, "best_sir_db", row->best_sir_db, row->best_sir_db, 1);
      report_figure (cli, cells, "sir_bound_db", row->sir_bound_db, row->sir_bound_db, 1);
      report_figure (cli, cells, "coverage", row->coverage_percent, csp_shown_percent (row->coverage_percent), 2);
      csp_json_end (cli->report);
    }
  csp_json_end (cli->report);
  csp_cli_say_table (cli, cells, G_N_ELEMENTS (header), 0);
}

static CspExit
run (CspCli *cli, GError **error)
{
  g_auto (CspInput) input = { 0 };
  CspRequest request = { .method = csp_methods_find ("auto", NULL), .workers = cli->workers };
  CspPictureSize size;

  if (!csp_cli_get_picture_size (cli, &size, error) || !csp_cli_get_steps (cli, &request.steps, error)
      || !csp_cli_open (cli, &input, error) || !csp_input_require_sites (&input, "trade", error)
      || !csp_input_prepare (&input, &cli->workers, error))
    return CSP_EXIT_FAILED;
  request.seed = input.project->effort.seed;
  request.seconds = MAX (input.project->effort.time_limit_s - csp_cli_seconds (cli), 0);

  g_autoptr (GArray) rows = csp_trade_run (input.problem->scene, &request, NULL, NULL, error);
  if (rows == NULL || !write_files (cli, rows, size, error))
    return CSP_EXIT_FAILED;
  csp_cli_report_problem (cli, input.problem);
  report (cli, rows);
  csp_cli_report_seconds (cli, "seconds", csp_cli_seconds (cli));
  return CSP_EXIT_DONE;
}

const CspCommand csp_trade_command = {
  .name = "trade",
  .operands = "INPUT",
  .min_operands = 1,
  .max_operands = 1,
  .summary = N_ ("Shows the ratio and the coverage that ever more of a band can buy."),
  .groups = (const CspFlagGroup *const[]){ &group, &csp_effort_group, CSP_INPUT_GROUPS, NULL },
  .run = run,
};
