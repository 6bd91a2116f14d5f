#include "csp-trade-charts.h"

/* The figure at @offset in each row. */
static CspSeries *
add_line (CspChart *chart, const GArray *rows, gsize offset, const char *label)
{
  CspSeries *series = csp_chart_add_series (chart, CSP_SERIES_LINE, label);

  chart->x.whole = series->marked = TRUE;
  for (guint i = 0; i < rows->len; i++)
    {
      const CspTradeRow *row = &g_array_index (rows, CspTradeRow, i);

      csp_series_add (series, row->n_channels, G_STRUCT_MEMBER (gdouble, row, offset));
    }
  return series;
}

CspChart *
csp_chart_new_traded_ratios (const GArray *rows)
{
  CspChart *chart = csp_chart_new (NULL, _ ("Channels"), _ ("SIR (dB)"));

  add_line (chart, rows, offsetof (CspTradeRow, best_sir_db), _ ("Highest SIR (dB)"));
  add_line (chart, rows, offsetof (CspTradeRow, sir_bound_db), _ ("Proved impossible (dB)"))->dashed = TRUE;
  return chart;
}

CspChart *
csp_chart_new_traded_coverages (const GArray *rows)
{
  CspChart *chart = csp_chart_new (NULL, _ ("Channels"), _ ("Coverage (%)"));

  add_line (chart, rows, offsetof (CspTradeRow, coverage_percent), NULL);
  return chart;
}
