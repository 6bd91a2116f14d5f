#include "csp-chart.h"

static void
series_free (gpointer data)
{
  CspSeries *series = data;

  g_free (series->label);
  g_array_unref (series->points);
  g_free (series);
}

CspChart *
csp_chart_new (const char *title, const char *x_label, const char *y_label)
{
  CspChart *chart = g_atomic_rc_box_new0 (CspChart);

  chart->title = g_strdup (title);
  chart->x = (CspAxis){ .label = g_strdup (x_label), .from = NAN, .to = NAN };
  chart->y = (CspAxis){ .label = g_strdup (y_label), .from = NAN, .to = NAN };
  chart->series = g_ptr_array_new_with_free_func (series_free);
  return chart;
}

CspChart *
csp_chart_ref (CspChart *chart)
{
  return chart != NULL ? g_atomic_rc_box_acquire (chart) : NULL;
}

static void
chart_clear (gpointer data)
{
  CspChart *chart = data;

  g_free (chart->title);
  g_free (chart->x.label);
  g_free (chart->y.label);
  g_strfreev (chart->x.names);
  g_strfreev (chart->y.names);
  g_ptr_array_unref (chart->series);
}

void
csp_chart_unref (CspChart *chart)
{
  if (chart != NULL)
    g_atomic_rc_box_release_full (chart, chart_clear);
}

CspSeries *
csp_chart_add_series (CspChart *chart, CspSeriesKind kind, const char *label)
{
  CspSeries *series = g_new0 (CspSeries, 1);

  series->kind = kind;
  series->label = g_strdup (label);
  series->colour = chart->series->len;
  series->points = g_array_new (FALSE, FALSE, sizeof (CspChartPoint));
  g_ptr_array_add (chart->series, series);
  return series;
}

void
csp_series_add (CspSeries *series, gdouble x, gdouble y)
{
  csp_series_add_range (series, x, y, NAN, NAN);
}

void
csp_series_add_range (CspSeries *series, gdouble x, gdouble y, gdouble low, gdouble high)
{
  CspChartPoint point = { x, y, low, high };

  g_array_append_val (series->points, point);
}
