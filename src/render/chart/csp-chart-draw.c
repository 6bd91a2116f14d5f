#include "csp-chart-layout.h"
#include "csp-error.h"
#include "csp-palette.h"

#define LINE_WIDTH 2.0
#define GUIDE_WIDTH 1.4
#define MARK_RADIUS 3.3
#define CROWDED_MARK_RADIUS 2.2
#define CROWDED_POINTS 60
#define CROWDED_OPACITY 0.55
#define BAND_OPACITY 0.16
#define AREA_OPACITY 0.7
#define BAR_FILL 0.8 /* of its slot */
#define BAR_RADIUS 1.5
#define WHISKER_HALF_WIDTH 3.0
#define AXIS_OPACITY 0.4
#define SWATCH_LENGTH 16.0
#define NEAR_PX 24.0

typedef struct
{
  CspPen pen;
  const CspChart *chart;
  CspChartLayout layout;
} Drawing;

static const CspChartPoint *
points_of (const CspSeries *series)
{
  return (gpointer) series->points->data;
}

static gboolean
place (const CspChartLayout *layout, gdouble x, gdouble y, CspXY *pixel)
{
  *pixel = (CspXY){ csp_ruler_place (&layout->x, x), csp_ruler_place (&layout->y, y) };
  return isfinite (pixel->x) && isfinite (pixel->y);
}

static gboolean
has_marks (const CspSeries *series)
{
  return series->marked || series->kind == CSP_SERIES_DOTS
         || (series->kind != CSP_SERIES_BARS && series->points->len == 1);
}

static void
use_series_colour (const Drawing *drawing, const CspSeries *series, gdouble alpha)
{
  csp_colour_use (drawing->pen.cr, csp_palette_series (series->colour, drawing->pen.theme), alpha);
}

static void
draw_rule (const Drawing *drawing, gdouble y, gdouble alpha)
{
  cairo_rectangle (drawing->pen.cr, drawing->layout.plot.x0, round (y),
                   drawing->layout.plot.x1 - drawing->layout.plot.x0, 1);
  csp_colour_use (drawing->pen.cr, drawing->pen.theme->ink, alpha);
  cairo_fill (drawing->pen.cr);
}

static void
draw_y_axis (Drawing *drawing)
{
  const CspChartLayout *layout = &drawing->layout;
  CspTextStyle style = layout->text_style;

  style.anchor = (CspXY){ 0, 0.5 };
  if (drawing->chart->y.label != NULL)
    csp_pen_write (&drawing->pen, drawing->chart->y.label, (CspXY){ 0, layout->y_label_top + layout->line_px / 2 },
                   style);
  style.anchor = (CspXY){ 1, 0.5 };
  for (guint i = 0; i < layout->y.ticks.n; i++)
    {
      g_autofree char *text = csp_axis_format (layout->y.axis, layout->y.ticks.values[i]);
      gdouble y = csp_ruler_place (&layout->y, layout->y.ticks.values[i]);

      draw_rule (drawing, y, CSP_INK_FAINT * 0.7);
      if (!layout->is_empty)
        csp_pen_write (&drawing->pen, text, (CspXY){ layout->plot.x0 - CSP_CHART_GAP, y }, style);
    }
}

static void
draw_x_axis (Drawing *drawing)
{
  const CspChartLayout *layout = &drawing->layout;
  CspTextStyle style = layout->text_style;
  gdouble taken_to = -INFINITY;

  style.anchor = (CspXY){ 0.5, 0 };
  draw_rule (drawing, layout->plot.y1, AXIS_OPACITY);
  if (drawing->chart->x.label != NULL)
    csp_pen_write (&drawing->pen, drawing->chart->x.label,
                   (CspXY){ (layout->plot.x0 + layout->plot.x1) / 2, layout->plot.y1 + layout->line_px + 2 }, style);
  for (guint i = 0; i < layout->x.ticks.n && !layout->is_empty; i++)
    {
      g_autofree char *text = csp_axis_format (layout->x.axis, layout->x.ticks.values[i]);
      gdouble tick = csp_ruler_place (&layout->x, layout->x.ticks.values[i]);
      gdouble half = csp_pen_measure (&drawing->pen, text, style).x / 2, x = CLAMP (tick, half, layout->plot.x1 - half);

      if (x - half < taken_to)
        continue;
      taken_to = x + half + CSP_CHART_GAP;
      cairo_rectangle (drawing->pen.cr, floor (tick), layout->plot.y1 + 1, 1, 3);
      csp_colour_use (drawing->pen.cr, drawing->pen.theme->ink, AXIS_OPACITY);
      cairo_fill (drawing->pen.cr);
      csp_pen_write (&drawing->pen, text, (CspXY){ x, layout->plot.y1 + 4 }, style);
    }
}

static void
stroke_series (const Drawing *drawing, const CspSeries *series)
{
  static const gdouble dashes[] = { 4, 4.5 };
  cairo_t *cr = drawing->pen.cr;

  use_series_colour (drawing, series, 1);
  cairo_set_dash (cr, dashes, series->dashed ? G_N_ELEMENTS (dashes) : 0, 0);
  cairo_set_line_width (cr, series->colour < 0 ? GUIDE_WIDTH : LINE_WIDTH);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
draw_line (const Drawing *drawing, const CspSeries *series)
{
  cairo_t *cr = drawing->pen.cr;
  CspXY pixel, last = { NAN, NAN };

  for (guint i = 0; i < series->points->len; i++, last = pixel)
    {
      gboolean is_shown = place (&drawing->layout, points_of (series)[i].x, points_of (series)[i].y, &pixel);

      if (series->kind == CSP_SERIES_STEPS && cairo_has_current_point (cr) && isfinite (pixel.x))
        cairo_line_to (cr, pixel.x, last.y);
      if (is_shown)
        cairo_line_to (cr, pixel.x, pixel.y);
      else
        cairo_new_sub_path (cr);
    }
  stroke_series (drawing, series);
}

static void
draw_band (const Drawing *drawing, const CspSeries *series)
{
  const CspChartPoint *points = points_of (series);
  CspXY pixel;

  for (guint i = 0; i < series->points->len; i++)
    if (place (&drawing->layout, points[i].x, points[i].high, &pixel))
      cairo_line_to (drawing->pen.cr, pixel.x, pixel.y);
  for (guint i = series->points->len; i-- > 0;)
    if (place (&drawing->layout, points[i].x, points[i].low, &pixel))
      cairo_line_to (drawing->pen.cr, pixel.x, pixel.y);
  use_series_colour (drawing, series, BAND_OPACITY);
  cairo_fill (drawing->pen.cr);
}

/* Each run of points between gaps is one polygon: along their values, and back along their feet. */
static void
draw_area (const Drawing *drawing, const CspSeries *series)
{
  const CspChartPoint *points = points_of (series);
  cairo_t *cr = drawing->pen.cr;
  CspXY pixel;

  for (guint first = 0, end = 0; first < series->points->len; first = ++end)
    {
      cairo_new_sub_path (cr);
      for (; end < series->points->len && place (&drawing->layout, points[end].x, points[end].y, &pixel); end++)
        cairo_line_to (cr, pixel.x, pixel.y);
      for (guint i = end; i-- > first;)
        {
          gboolean has_foot = place (&drawing->layout, points[i].x, points[i].low, &pixel);

          cairo_line_to (cr, pixel.x, has_foot ? pixel.y : drawing->layout.plot.y1);
        }
    }
  use_series_colour (drawing, series, AREA_OPACITY);
  cairo_fill (cr);
}

/* In the current colour. */
static void
draw_whisker (const Drawing *drawing, const CspChartPoint *point, gdouble x)
{
  gdouble low = csp_ruler_place (&drawing->layout.y, point->low),
          high = csp_ruler_place (&drawing->layout.y, point->high);
  cairo_t *cr = drawing->pen.cr;

  if (!isfinite (low) || !isfinite (high))
    return;
  csp_path_line (cr, (CspXY){ x, low }, (CspXY){ x, high });
  csp_path_line (cr, (CspXY){ x - WHISKER_HALF_WIDTH, low }, (CspXY){ x + WHISKER_HALF_WIDTH, low });
  csp_path_line (cr, (CspXY){ x - WHISKER_HALF_WIDTH, high }, (CspXY){ x + WHISKER_HALF_WIDTH, high });
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

static void
fill_mark (const Drawing *drawing, const CspSeries *series, CspXY pixel, gdouble radius)
{
  csp_path_shape (drawing->pen.cr,
                  (series->colour < 0 ? CSP_SERIES_NEUTRAL - series->colour : series->colour) % CSP_N_SHAPES, pixel,
                  radius);
  cairo_fill (drawing->pen.cr);
}

static void
draw_marks (const Drawing *drawing, const CspSeries *series)
{
  gboolean crowded = series->points->len > CROWDED_POINTS;
  CspXY pixel;

  use_series_colour (drawing, series, crowded ? CROWDED_OPACITY : 1);
  for (guint i = 0; i < series->points->len; i++)
    if (place (&drawing->layout, points_of (series)[i].x, points_of (series)[i].y, &pixel))
      {
        draw_whisker (drawing, &points_of (series)[i], pixel.x);
        fill_mark (drawing, series, pixel, crowded ? CROWDED_MARK_RADIUS : MARK_RADIUS);
      }
}

/* @rank is the series' place among those with bars. */
static void
draw_bars (const Drawing *drawing, const CspSeries *series, guint rank)
{
  const CspChartLayout *layout = &drawing->layout;
  const CspChartPoint *points = points_of (series);
  gdouble width = layout->bar_slot_px * BAR_FILL / layout->n_bar_series;
  gdouble base = fmin (csp_ruler_place (&layout->y, 0), layout->plot.y1);
  CspXY top;

  for (guint i = 0; i < series->points->len; i++)
    if (place (layout, points[i].x, points[i].y, &top))
      {
        gdouble x = top.x + (rank + 0.5 - layout->n_bar_series / 2.0) * width, half = MAX (width, 1) / 2;

        if (series->by_channel)
          csp_colour_use (
              drawing->pen.cr,
              csp_palette_channel (points[i].x, points[0].x, points[series->points->len - 1].x, drawing->pen.theme), 1);
        else
          use_series_colour (drawing, series, 1);
        csp_path_rounded_box (drawing->pen.cr, (CspBox){ x - half, MIN (top.y, base), x + half, MAX (top.y, base) },
                              BAR_RADIUS);
        cairo_fill (drawing->pen.cr);
        csp_colour_use (drawing->pen.cr, drawing->pen.theme->ink, CSP_INK_QUIET);
        draw_whisker (drawing, &points[i], x);
      }
}

static void
draw_key (Drawing *drawing, const CspSeries *series, CspXY at)
{
  CspTextStyle style = drawing->layout.text_style;
  CspXY middle = { at.x + SWATCH_LENGTH / 2, at.y };

  use_series_colour (drawing, series, 1);
  if (series->kind == CSP_SERIES_BARS || series->kind == CSP_SERIES_AREA)
    {
      csp_path_shape (drawing->pen.cr, CSP_SHAPE_SQUARE, middle, 1.5 * MARK_RADIUS);
      cairo_fill (drawing->pen.cr);
    }
  else if (series->kind != CSP_SERIES_DOTS)
    {
      csp_path_line (drawing->pen.cr, (CspXY){ at.x + 1, at.y }, (CspXY){ at.x + SWATCH_LENGTH, at.y });
      stroke_series (drawing, series);
    }
  if (has_marks (series))
    fill_mark (drawing, series, middle, MARK_RADIUS);
  style.anchor.y = 0.5;
  csp_pen_write (&drawing->pen, series->label, (CspXY){ at.x + CSP_CHART_SWATCH_WIDTH, at.y }, style);
}

/* Lines that only guide the eye are no data. */
static gboolean
has_data (const CspChart *chart)
{
  for (guint s = 0; s < chart->series->len; s++)
    {
      const CspSeries *series = chart->series->pdata[s];

      if (series->points->len > 0 && series->colour != CSP_SERIES_NEUTRAL)
        return TRUE;
    }
  return FALSE;
}

static void
draw_empty (const CspChart *chart, cairo_t *cr, gdouble width, gdouble height, const CspTheme *theme)
{
  g_auto (CspPen) pen = csp_pen_new (cr, theme);
  CspTextStyle style = {
    .size_px = CSP_TEXT_NORMAL, .bold = TRUE, .quiet = TRUE, .anchor = { 0.5, 1 }, .max_width = width
  };
  const char *name = chart->title != NULL ? chart->title : chart->y.label;
  CspXY middle = { width / 2, height / 2 };

  if (name != NULL)
    csp_pen_write (&pen, name, middle, style);
  style.bold = FALSE;
  style.anchor.y = 0;
  csp_pen_write (&pen, chart->when_empty != NULL ? chart->when_empty : _ ("Nothing to show yet"), middle, style);
}

void
csp_chart_draw (const CspChart *chart, cairo_t *cr, gdouble width, gdouble height, const CspTheme *theme)
{
  if (!has_data (chart))
    {
      draw_empty (chart, cr, width, height, theme);
      return;
    }

  Drawing drawing = { .pen = csp_pen_new (cr, theme), .chart = chart };
  guint n_bar_series = 0;

  drawing.layout = csp_chart_layout_new (chart, &drawing.pen, width, height);
  cairo_save (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  if (chart->title != NULL)
    csp_pen_write (&drawing.pen, chart->title, (CspXY){ 0, 0 }, drawing.layout.title_style);
  draw_y_axis (&drawing);
  draw_x_axis (&drawing);
  for (guint s = 0; s < chart->series->len; s++)
    {
      const CspSeries *series = chart->series->pdata[s];
      CspXY key = g_array_index (drawing.layout.keys, CspXY, s);

      if (series->kind == CSP_SERIES_BARS)
        draw_bars (&drawing, series, n_bar_series++);
      else if (series->kind == CSP_SERIES_AREA)
        draw_area (&drawing, series);
      else if (!has_marks (series))
        draw_band (&drawing, series);
      if (series->kind == CSP_SERIES_LINE || series->kind == CSP_SERIES_STEPS)
        draw_line (&drawing, series);
      if (has_marks (series))
        draw_marks (&drawing, series);
      if (!isnan (key.x))
        draw_key (&drawing, series, key);
    }
  cairo_restore (cr);
  csp_chart_layout_clear (&drawing.layout);
  csp_pen_clear (&drawing.pen);
}

static void
append_value (GString *text, const CspAxis *axis, gdouble value)
{
  g_autofree char *number = csp_axis_format (axis, value);

  if (text->len > 0)
    g_string_append_c (text, '\n');
  if (axis->label != NULL)
    /* Translators: an axis's label, and a value on it. */
    g_string_append_printf (text, _ ("%s: %s"), axis->label, number);
  else
    g_string_append (text, number);
}

char *
csp_chart_describe_at (const CspChart *chart, gdouble width, gdouble height, gdouble x, gdouble y)
{
  g_auto (CspPen) pen = csp_pen_new (NULL, csp_theme_get (FALSE));
  g_auto (CspChartLayout) layout = csp_chart_layout_new (chart, &pen, width, height);
  const CspChartPoint *nearest = NULL;
  const char *label = NULL;
  gdouble least = NEAR_PX * NEAR_PX;
  CspXY pixel;

  for (guint s = 0; s < chart->series->len; s++)
    {
      const CspSeries *series = chart->series->pdata[s];

      for (guint i = 0; i < series->points->len; i++)
        {
          if (!place (&layout, points_of (series)[i].x, points_of (series)[i].y, &pixel))
            continue;
          if (series->kind == CSP_SERIES_BARS)
            pixel.y = CLAMP (y, pixel.y, layout.plot.y1);
          if (csp_xy_distance2 (pixel, (CspXY){ x, y }) < least)
            {
              least = csp_xy_distance2 (pixel, (CspXY){ x, y });
              nearest = &points_of (series)[i];
              label = series->label;
            }
        }
    }
  if (nearest == NULL)
    return NULL;

  GString *text = g_string_new (label);

  append_value (text, &chart->y, nearest->y);
  append_value (text, &chart->x, nearest->x);
  return g_string_free (text, FALSE);
}
