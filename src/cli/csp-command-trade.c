/* `trade`: channels against the highest ratio, and against the best coverage. */
#include "csp-cli-exports.h"
#include "csp-cli-figures.h"
#include "csp-csv-writer.h"
#include "csp-picture.h"
#include "csp-shown.h"
#include "csp-trade.h"

static const CspFlag flags[] = {
  { "output", CSP_FLAG_OUTPUT, "FILE", N_ ("Write the table"), ".csv" },
  { "sir-chart", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the highest ratio against the channels"), CSP_CHART_EXTENSIONS },
  { "coverage-chart", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the best coverage against the channels"),
    CSP_CHART_EXTENSIONS },
  { "size", CSP_FLAG_TEXT, "WxH", .help = N_ ("The size of the chart in pixels, such as 1200x800, or its width") },
  { 0 },
};

static const CspFlagGroup group = { N_ ("Results"), .flags = flags };

/* The figures of a row, in the order of the table. */
static const struct
{
  const char *key, *label;
  gsize offset;
} figures[] = {
  { "best_sir_db", N_ ("Highest SIR (dB)"), offsetof (CspTradeRow, best_sir_db) },
  { "sir_bound_db", N_ ("Proved impossible (dB)"), offsetof (CspTradeRow, sir_bound_db) },
  { "coverage", N_ ("Coverage (%)"), offsetof (CspTradeRow, coverage_percent) },
};

enum
{
  FIGURE_SIR,
  FIGURE_BOUND,
  FIGURE_COVERAGE,
  N_FIGURES,
};

static gdouble
figure_of (const GArray *rows, guint row, guint figure)
{
  return G_STRUCT_MEMBER (gdouble, &g_array_index (rows, CspTradeRow, row), figures[figure].offset);
}

static gboolean
write_table (const GArray *rows, const char *path, GError **error)
{
  g_autoptr (CspCsv) csv = csp_csv_new ("channels,best_sir_db,sir_bound_db,coverage");

  for (guint row = 0; row < rows->len; row++)
    {
      csp_csv_add_integer (csv, g_array_index (rows, CspTradeRow, row).n_channels);
      for (guint figure = 0; figure < N_FIGURES; figure++)
        csp_csv_add_number (csv, figure_of (rows, row, figure));
      csp_csv_end_row (csv);
    }
  return csp_csv_save (csv, path, error);
}

static CspSeries *
add_line (CspChart *chart, const GArray *rows, guint figure, const char *label)
{
  CspSeries *series = csp_chart_add_series (chart, CSP_SERIES_LINE, label);

  chart->x.whole = series->marked = TRUE;
  for (guint row = 0; row < rows->len; row++)
    csp_series_add (series, g_array_index (rows, CspTradeRow, row).n_channels, figure_of (rows, row, figure));
  return series;
}

static gboolean
write_files (const CspCli *cli, const GArray *rows, CspPictureSize size, GError **error)
{
  g_autoptr (CspChart) ratios = csp_chart_new (NULL, _ ("Channels"), _ ("SIR (dB)"));
  g_autoptr (CspChart) coverages = csp_chart_new (NULL, _ ("Channels"), _ ("Coverage (%)"));
  const struct
  {
    const char *flag;
    const CspChart *chart;
  } outputs[] = { { "output", NULL }, { "sir-chart", ratios }, { "coverage-chart", coverages } };

  add_line (ratios, rows, FIGURE_SIR, _ (figures[FIGURE_SIR].label));
  add_line (ratios, rows, FIGURE_BOUND, _ (figures[FIGURE_BOUND].label))->dashed = TRUE;
  add_line (coverages, rows, FIGURE_COVERAGE, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (outputs); i++)
    for (const char *const *path = csp_cli_get_all (cli, outputs[i].flag); path != NULL && *path != NULL; path++)
      if (!(outputs[i].chart != NULL ? csp_chart_write (outputs[i].chart, *path, size, error)
                                     : write_table (rows, *path, error)))
        return FALSE;
  return TRUE;
}

static void
report (CspCli *cli, const GArray *rows)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (cells, g_strdup (_ ("Channels")));
  for (guint figure = 0; figure < N_FIGURES; figure++)
    g_ptr_array_add (cells, g_strdup (_ (figures[figure].label)));
  csp_json_begin_array (cli->report, "rows");
  for (guint row = 0; row < rows->len; row++)
    {
      csp_json_begin_object (cli->report, NULL);
      csp_json_add_integer (cli->report, "channels", g_array_index (rows, CspTradeRow, row).n_channels);
      g_ptr_array_add (cells, g_strdup_printf ("%u", g_array_index (rows, CspTradeRow, row).n_channels));
      for (guint figure = 0; figure < N_FIGURES; figure++)
        {
          gdouble value = figure_of (rows, row, figure);

          csp_json_add_number (cli->report, figures[figure].key, value);
          g_ptr_array_add (cells, isnan (value)               ? g_strdup ("")
                                  : figure == FIGURE_COVERAGE ? g_strdup_printf ("%.2f", csp_shown_percent (value))
                                                              : g_strdup_printf ("%.1f", value));
        }
      csp_json_end (cli->report);
    }
  csp_json_end (cli->report);
  csp_cli_say_table (cli, cells, N_FIGURES + 1, 0);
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

  g_autoptr (GArray) rows = csp_trade_run (input.problem->scene, &request, error);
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
