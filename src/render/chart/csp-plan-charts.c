#include "csp-plan-charts.h"

#define EARLIEST_S 0.001
#define SHORTEST_AXIS_S 0.1
#define COVERAGE_TIME_RATIO 1.03 /* samples that are closer than this share a pixel of the time axis */

/* Most of a search's progress comes in its first moments, so time runs on a logarithmic axis. */
static CspChart *
time_chart_new (const char *y_label)
{
  CspChart *chart = csp_chart_new (NULL, _ ("Time (s)"), y_label);

  chart->x.logarithmic = TRUE;
  chart->when_empty = _ ("Solve to watch the search here");
  chart->x.to = SHORTEST_AXIS_S;
  return chart;
}

static guint
count_samples (const GArray *history)
{
  return history != NULL ? history->len : 0;
}

static gdouble
time_of (const GArray *history, guint index)
{
  return MAX (g_array_index (history, CspSample, index).seconds, EARLIEST_S);
}

/* The changes of the gint32 at @offset in each sample, and its last value. */
static CspSeries *
add_steps (CspChart *chart, const char *label, const GArray *history, gsize offset)
{
  CspSeries *series = csp_chart_add_series (chart, CSP_SERIES_STEPS, label);
  gint32 last = -1;

  for (guint i = 0; i < count_samples (history); i++)
    {
      gint32 value = G_STRUCT_MEMBER (gint32, &g_array_index (history, CspSample, i), offset);

      if (value >= 0 && (value != last || i + 1 == history->len))
        csp_series_add (series, time_of (history, i), value);
      last = value;
    }
  return series;
}

CspSeries *
csp_chart_add_spans (CspChart *chart, const char *label, const GArray *history)
{
  return add_steps (chart, label, history, offsetof (CspSample, best_span));
}

CspSeries *
csp_chart_add_coverages (CspChart *chart, const char *label, const GArray *history)
{
  CspSeries *series = csp_chart_add_series (chart, CSP_SERIES_LINE, label);
  gdouble next_s = 0;

  /* A bound may be announced before any plan has been judged. */
  for (guint i = 0; i < count_samples (history); i++)
    if (g_array_index (history, CspSample, i).coverage_percent > 0
        && (time_of (history, i) >= next_s || i + 1 == history->len))
      {
        csp_series_add (series, time_of (history, i), g_array_index (history, CspSample, i).coverage_percent);
        next_s = time_of (history, i) * COVERAGE_TIME_RATIO;
      }
  return series;
}

CspChart *
csp_chart_new_span (const GArray *history)
{
  CspChart *chart = time_chart_new (_ ("Span"));

  chart->y.whole = TRUE;
  if (history != NULL)
    {
      csp_chart_add_spans (chart, _ ("Best plan"), history);
      add_steps (chart, _ ("Lower bound"), history, offsetof (CspSample, lower_bound))->dashed = TRUE;
    }
  return chart;
}

CspChart *
csp_chart_new_coverage (const GArray *history, gdouble target_percent)
{
  CspChart *chart = time_chart_new (_ ("Coverage (%)"));

  chart->y.from = MIN (target_percent, 99);
  chart->y.to = 100;
  if (count_samples (history) > 0)
    {
      CspSeries *target = csp_chart_add_series (chart, CSP_SERIES_LINE, _ ("Target"));

      target->colour = CSP_SERIES_NEUTRAL;
      target->dashed = TRUE;
      csp_series_add (target, time_of (history, 0), target_percent);
      csp_series_add (target, MAX (time_of (history, history->len - 1), SHORTEST_AXIS_S), target_percent);
      csp_chart_add_coverages (chart, _ ("Plans tried"), history)->colour = 0;
    }
  return chart;
}

CspChart *
csp_chart_new_channel_use (const CspPlan *plan, const CspNumbering *numbering)
{
  CspChart *chart = csp_chart_new (NULL, _ ("Channel"), _ ("Carriers"));
  CspSeries *bars = csp_chart_add_series (chart, CSP_SERIES_BARS, NULL);

  chart->x.whole = chart->y.whole = bars->by_channel = TRUE;
  chart->x.numbering = *numbering;
  chart->when_empty = _ ("No channels have been given yet");
  if (plan == NULL || csp_plan_highest (plan) == 0)
    return chart;

  gint32 lowest = csp_plan_lowest (plan), highest = csp_plan_highest (plan);

  for (gint32 channel = lowest; channel <= highest; channel++)
    csp_series_add (bars, channel, 0);
  for (guint i = 0; i < plan->n; i++)
    if (plan->channels[i] > 0)
      g_array_index (bars->points, CspChartPoint, plan->channels[i] - lowest).y++;
  return chart;
}
