#include "csp-comparison-charts.h"

#include "csp-plan-charts.h"

typedef CspSeries *(*AddHistoryFunc) (CspChart *chart, const char *label, const GArray *history);

const char *
csp_basis_label (CspBasis basis)
{
  return basis == CSP_BASIS_GRID ? _ ("Bound, grid") : _ ("Bound, reception points");
}

/* A bound holds for full coverage only, so it is a mark there and no line. */
static void
add_bounds (CspChart *chart, const CspComparison *comparison)
{
  for (CspBasis basis = 0; basis < CSP_N_BASES; basis++)
    {
      const CspBound *bound = csp_comparison_bound (comparison, basis);
      CspSeries *series = csp_chart_add_series (chart, CSP_SERIES_DOTS, csp_basis_label (basis));

      series->colour = CSP_SERIES_NEUTRAL - (gint) basis;
      if (bound != NULL)
        csp_series_add (series, 100, bound->span);
    }
}

CspChart *
csp_chart_new_comparison (const CspComparison *comparison)
{
  CspChart *chart = csp_chart_new (NULL, _ ("Coverage target (%)"), _ ("Span"));

  chart->y.whole = TRUE;
  chart->x.whole = comparison->targets_percent[comparison->n_targets - 1] - comparison->targets_percent[0] >= 2;
  chart->x.from = comparison->targets_percent[0];
  for (guint method = 0; method < comparison->n_methods; method++)
    {
      CspSeries *series = csp_chart_add_series (chart, CSP_SERIES_LINE, _ (comparison->methods[method]->label));

      series->marked = TRUE;
      for (guint target = 0; target < comparison->n_targets; target++)
        {
          const CspFinding *cell = csp_comparison_cell (comparison, method, target);

          csp_series_add (series, comparison->targets_percent[target],
                          cell != NULL ? (gdouble) cell->evaluation->span : NAN);
        }
    }
  add_bounds (chart, comparison);
  return chart;
}

/* A run that sweeps aims higher than @percent, so its best span there must be found from the plans that it tried. */
static GArray *
history_at_target (const GArray *history, gdouble percent)
{
  GArray *samples = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (CspSample)), history->data, history->len);
  gint32 best = G_MAXINT32;

  for (guint i = 0; i < samples->len; i++)
    {
      CspSample *sample = &g_array_index (samples, CspSample, i);

      if (sample->best_span >= 0)
        best = MIN (best, sample->best_span);
      if (csp_coverage_reaches (sample->coverage_percent, percent))
        best = MIN (best, sample->span);
      sample->best_span = best < G_MAXINT32 ? best : -1;
    }
  return samples;
}

static CspChart *
overlay_runs (CspChart *chart, const CspComparison *comparison, guint target, const GPtrArray *histories,
              AddHistoryFunc add)
{
  gdouble percent = comparison->targets_percent[target];

  for (guint method = 0; method < comparison->n_methods; method++)
    for (guint i = 0; i < comparison->n_runs; i++)
      {
        const CspCompareRun *run = &comparison->runs[i];

        if (run->method == method && percent >= run->lowest_target_percent && percent <= run->target_percent)
          {
            g_autoptr (GArray) history = history_at_target (histories->pdata[i], percent);

            add (chart, _ (comparison->methods[method]->label), history)->colour = method;
          }
      }
  return chart;
}

CspChart *
csp_chart_new_compared_spans (const CspComparison *comparison, guint target, const GPtrArray *histories)
{
  CspChart *chart = csp_chart_new_span (NULL);

  g_free (chart->y.label);
  chart->y.label = g_strdup_printf (_ ("Span at %g%%"), comparison->targets_percent[target]);
  return overlay_runs (chart, comparison, target, histories, csp_chart_add_spans);
}

CspChart *
csp_chart_new_compared_coverages (const CspComparison *comparison, guint target, const GPtrArray *histories)
{
  return overlay_runs (csp_chart_new_coverage (NULL, comparison->targets_percent[target]), comparison, target,
                       histories, csp_chart_add_coverages);
}
