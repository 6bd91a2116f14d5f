#include "csp-chart-layout.h"

#define ROOMY_HEIGHT 320 /* a taller chart has larger text */
#define MIN_PLOT_HEIGHT 44.0
#define X_TICK_SPACING_PX 58.0
#define Y_TICK_SPACING_PX 24.0
#define ROOMY_Y_TICK_SPACING_PX 40.0
#define EDGE_ROOM_PX 7.0 /* keeps marks off the plot's edges */
#define MAX_BAR_SLOT_PX 90.0
#define KEY_GAP 12.0

typedef struct
{
  gdouble low, high;
} Range;

static gboolean
can_show (const CspAxis *axis, gdouble value)
{
  return isfinite (value) && (!axis->logarithmic || value > 0);
}

static void
range_extend (Range *range, const CspAxis *axis, gdouble value)
{
  if (can_show (axis, value))
    *range = (Range){ MIN (range->low, value), MAX (range->high, value) };
}

/* The least distance between neighbouring bars. */
static gdouble
bar_pitch (const CspChart *chart)
{
  gdouble pitch = INFINITY;

  for (guint s = 0; s < chart->series->len; s++)
    {
      const CspSeries *series = chart->series->pdata[s];
      const CspChartPoint *points = (gpointer) series->points->data;

      for (guint i = 1; series->kind == CSP_SERIES_BARS && i < series->points->len; i++)
        if (points[i].x != points[i - 1].x)
          pitch = fmin (pitch, fabs (points[i].x - points[i - 1].x));
    }
  return isfinite (pitch) ? pitch : 1;
}

static void
measure_data (const CspChart *chart, gdouble pitch, Range *x, Range *y)
{
  for (guint s = 0; s < chart->series->len; s++)
    {
      const CspSeries *series = chart->series->pdata[s];
      gboolean is_bars = series->kind == CSP_SERIES_BARS;

      for (guint i = 0; i < series->points->len; i++)
        {
          CspChartPoint point = g_array_index (series->points, CspChartPoint, i);

          if (!can_show (&chart->x, point.x) || !can_show (&chart->y, point.y))
            continue;
          range_extend (x, &chart->x, point.x);
          range_extend (x, &chart->x, point.x - is_bars * pitch / 2);
          range_extend (x, &chart->x, point.x + is_bars * pitch / 2);
          range_extend (y, &chart->y, point.y);
          range_extend (y, &chart->y, point.low);
          range_extend (y, &chart->y, point.high);
          range_extend (y, &chart->y, is_bars ? 0 : NAN);
        }
    }
}

static CspRuler
ruler_new (const CspAxis *axis, Range range)
{
  range_extend (&range, axis, axis->from);
  range_extend (&range, axis, axis->to);
  if (range.low > range.high)
    range = axis->logarithmic ? (Range){ 1, 10 } : (Range){ 0, 1 };
  else if (range.high - range.low <= fabs (range.high) * FLT_EPSILON)
    range = axis->logarithmic ? (Range){ range.low / 2, range.high * 2 }
                              : (Range){ range.low - MAX (1, fabs (range.low) * 2 * FLT_EPSILON), range.high + 1 };
  return (CspRuler){ .axis = axis, .low = range.low, .high = range.high };
}

/* With @to_ticks, a linear ruler grows so that it ends on ticks. */
static void
ruler_settle (CspRuler *ruler, gdouble low_px, gdouble high_px, gdouble spacing_px, gboolean to_ticks)
{
  gdouble wanted = CLAMP (fabs (high_px - low_px) / spacing_px, 2, CSP_MAX_TICKS / 2.0);

  ruler->low_px = low_px;
  ruler->high_px = high_px;
  if (ruler->axis->logarithmic)
    {
      ruler->ticks = csp_ticks_logarithmic (ruler->low, ruler->high, (guint) wanted);
      return;
    }

  gdouble step = csp_round_step ((ruler->high - ruler->low) / wanted);

  if (ruler->axis->whole || ruler->axis->names != NULL)
    step = MAX (step, 1);
  if (to_ticks)
    {
      ruler->low = floor (ruler->low / step) * step;
      ruler->high = ceil (ruler->high / step) * step;
    }
  ruler->ticks = csp_ticks_linear (ruler->low, ruler->high, step);
}

gdouble
csp_ruler_place (const CspRuler *ruler, gdouble value)
{
  gdouble share = ruler->axis->logarithmic ? log (value / ruler->low) / log (ruler->high / ruler->low)
                                           : (value - ruler->low) / (ruler->high - ruler->low);

  return ruler->low_px + share * (ruler->high_px - ruler->low_px);
}

char *
csp_axis_format (const CspAxis *axis, gdouble value)
{
  if (axis->numbering.kind != CSP_NUMBERING_PLAIN)
    return g_strdup (csp_channel_name (&axis->numbering, (gint32) lround (value)).text);
  if (axis->names == NULL)
    return csp_tick_label (value);
  return g_strdup (value > -0.5 && round (value) < g_strv_length (axis->names) ? axis->names[lround (value)] : "");
}

/* Flows the legend's entries on from @start, wrapping at @width, for as long as they stay above @limit. Returns the
 * bottom of the last line that was used, or start.y if there was none. */
static gdouble
flow_keys (CspChartLayout *layout, const CspChart *chart, CspPen *pen, CspXY start, gdouble width, gdouble limit)
{
  CspXY at = start;
  gdouble bottom = start.y;

  for (guint s = 0; s < chart->series->len; s++)
    {
      const CspSeries *series = chart->series->pdata[s];
      CspXY key = { NAN, NAN };

      if (series->label != NULL && series->points->len > 0)
        {
          gdouble key_width = CSP_CHART_SWATCH_WIDTH + csp_pen_measure (pen, series->label, layout->text_style).x;

          if (at.x > 0 && at.x + key_width > width)
            at = (CspXY){ 0, at.y + layout->line_px };
          if (at.y + layout->line_px <= limit)
            {
              key = (CspXY){ at.x, at.y + layout->line_px / 2 };
              bottom = at.y + layout->line_px;
            }
          at.x += key_width + KEY_GAP;
        }
      g_array_append_val (layout->keys, key);
    }
  return bottom;
}

/* The title, and then the y axis's label with the legend beside it. Returns their bottom. */
static gdouble
lay_out_head (CspChartLayout *layout, const CspChart *chart, CspPen *pen, gdouble width, gdouble limit)
{
  gdouble top = chart->title != NULL ? csp_pen_measure (pen, chart->title, layout->title_style).y + 1 : 0;
  gdouble left = chart->y.label != NULL ? csp_pen_measure (pen, chart->y.label, layout->text_style).x + 2 * KEY_GAP : 0;
  gdouble bottom = flow_keys (layout, chart, pen, (CspXY){ left, top }, width, MAX (limit, top + layout->line_px));

  layout->y_label_top = top;
  return chart->y.label != NULL ? MAX (bottom, top + layout->line_px) : bottom;
}

static gdouble
widest_tick (const CspChartLayout *layout, const CspRuler *ruler, CspPen *pen)
{
  gdouble widest = 0;

  for (guint i = 0; i < ruler->ticks.n; i++)
    {
      g_autofree char *text = csp_axis_format (ruler->axis, ruler->ticks.values[i]);

      widest = MAX (widest, csp_pen_measure (pen, text, layout->text_style).x);
    }
  return widest;
}

CspChartLayout
csp_chart_layout_new (const CspChart *chart, CspPen *pen, gdouble width, gdouble height)
{
  gboolean roomy = height >= ROOMY_HEIGHT;
  Range x = { INFINITY, -INFINITY }, y = x;
  gdouble pitch = bar_pitch (chart);
  CspChartLayout layout = {
    .title_style = { .size_px = CSP_TEXT_NORMAL + (roomy ? 4 : 1), .bold = TRUE, .max_width = width },
    .text_style = { .size_px = roomy ? CSP_TEXT_NORMAL : CSP_TEXT_SMALL, .quiet = TRUE, .max_width = width },
    .keys = g_array_new (FALSE, FALSE, sizeof (CspXY)),
  };

  for (guint s = 0; s < chart->series->len; s++)
    layout.n_bar_series += ((CspSeries *) chart->series->pdata[s])->kind == CSP_SERIES_BARS;
  measure_data (chart, pitch, &x, &y);
  layout.is_empty = x.low > x.high;
  layout.x = ruler_new (&chart->x, x);
  layout.y = ruler_new (&chart->y, y);
  layout.line_px = ceil (csp_pen_measure (pen, "0", layout.text_style).y) + (roomy ? 3 : 0);
  layout.plot.y1 = floor (height - layout.line_px * (chart->x.label != NULL ? 2 : 1) - 2);
  layout.plot.y0 =
      ceil (lay_out_head (&layout, chart, pen, width, layout.plot.y1 - MIN_PLOT_HEIGHT) + layout.line_px * 0.7);
  /* Bars stand on the x axis, but a line along it would be lost. */
  ruler_settle (&layout.y, layout.plot.y1 - (layout.n_bar_series > 0 ? 0 : EDGE_ROOM_PX), layout.plot.y0,
                roomy ? ROOMY_Y_TICK_SPACING_PX : Y_TICK_SPACING_PX, TRUE);
  layout.plot.x0 = ceil (widest_tick (&layout, &layout.y, pen) + CSP_CHART_GAP);
  layout.plot.x1 = floor (width);
  ruler_settle (&layout.x, layout.plot.x0 + EDGE_ROOM_PX, layout.plot.x1 - EDGE_ROOM_PX,
                X_TICK_SPACING_PX * (chart->x.whole ? 0.6 : 1), FALSE);

  layout.bar_slot_px = fmin (csp_ruler_place (&layout.x, layout.x.low + pitch) - layout.x.low_px, MAX_BAR_SLOT_PX);
  return layout;
}

void
csp_chart_layout_clear (CspChartLayout *layout)
{
  g_clear_pointer (&layout->keys, g_array_unref);
}
