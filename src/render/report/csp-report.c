/* The first page, the pictures and the order of the sections. */
#include "csp-report-private.h"

#include "csp-chart.h"
#include "csp-config.h"
#include "csp-coverage-text.h"
#include "csp-legend.h"
#include "csp-map-file.h"
#include "csp-plan-charts.h"
#include "csp-shown.h"

#define TITLE_SIZE 24.0
#define TITLE_HEIGHT 34.0
#define VERDICT_SIZE 15.0
#define FIGURE_SIZE 22.0
#define PANEL_HEIGHT 112.0
#define PANEL_PADDING 14.0
#define SPACE 12.0

#define LEAST_MAP_HEIGHT 260.0
#define SECOND_MAP_HEIGHT 560.0
#define MAP_PADDING 22.0
#define GAP_WIDTH 4.0
#define MAP_ZOOM 2.0
#define CHART_HEIGHT 190.0
#define CHART_POINTS 700
#define SEPARATOR " · "

static const char *
title_of (const CspReport *report)
{
  const char *name = report->project->network->name;

  return *name != '\0' ? name : _ ("Channel plan");
}

static void
add_title (const CspReporter *reporter)
{
  const CspMap *map = reporter->report->map;
  CspBooklet *booklet = reporter->booklet;
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *date = g_date_time_format (now, "%F");
  g_autofree char *place =
      csp_map_geography (map) != NULL ? csp_geography_name_place (map->geography, reporter->scene->region->box) : NULL;
  g_autofree char *subtitle = g_strjoin (SEPARATOR, _ ("Channel plan"), date, place, NULL);

  csp_pen_write (&booklet->pen, title_of (reporter->report), (CspXY){ 0, booklet->y },
                 (CspTextStyle){ .size_px = TITLE_SIZE, .bold = TRUE, .max_width = CSP_BOOKLET_WIDTH });
  booklet->y += TITLE_HEIGHT;
  csp_booklet_add_paragraph (booklet, subtitle, CSP_PROSE_QUIET);
}

/* The verdict, over the four figures that matter most. */
static void
add_panel (const CspReporter *reporter)
{
  const CspMap *map = reporter->report->map;
  const CspEvaluation *evaluation = map->evaluation;
  CspBooklet *booklet = reporter->booklet;
  CspColour colour = evaluation->meets ? booklet->pen.theme->accent : booklet->pen.theme->alarm;
  const char *labels[] = { evaluation->within_reach_percent < 100 ? _ ("Coverage within reach") : _ ("Coverage"),
                           _ ("Worst SIR"), _ ("Span"), _ ("Channels used") };
  char *figures[] = {
    g_strdup_printf ("%g%%", csp_shown_percent (evaluation->coverage_percent)),
    isfinite (evaluation->worst_sir_db) ? g_strdup_printf (_ ("%.1f dB"), csp_shown_db (evaluation->worst_sir_db))
                                        : g_strdup ("–"),
    g_strdup_printf ("%d", evaluation->span),
    g_strdup_printf ("%u", csp_own_count_channels (map->network, map->plan)),
  };
  g_autofree char *verdict =
      g_strdup_printf (evaluation->meets ? _ ("The plan meets its target of %g%% at %g dB")
                                         : _ ("The plan falls short of its target of %g%% at %g dB"),
                       reporter->scene->requirement.coverage_percent, reporter->scene->requirement.sir_db);
  const guint n_figures = G_N_ELEMENTS (labels);
  gdouble width = (CSP_BOOKLET_WIDTH - 2 * PANEL_PADDING) / n_figures, bottom = booklet->y + PANEL_HEIGHT;

  csp_path_rounded_box (booklet->cr, (CspBox){ 0, booklet->y, CSP_BOOKLET_WIDTH, bottom }, 8);
  csp_colour_use (booklet->cr, colour, 0.08);
  cairo_fill (booklet->cr);
  csp_pen_write (&booklet->pen, verdict, (CspXY){ PANEL_PADDING, booklet->y + PANEL_PADDING },
                 (CspTextStyle){ .size_px = VERDICT_SIZE,
                                 .bold = TRUE,
                                 .colour = &colour,
                                 .max_width = CSP_BOOKLET_WIDTH - 2 * PANEL_PADDING });
  for (guint i = 0; i < n_figures; i++)
    {
      CspXY corner = { PANEL_PADDING + i * width, bottom - 2 * PANEL_PADDING };

      csp_pen_write (&booklet->pen, figures[i], corner,
                     (CspTextStyle){ .size_px = FIGURE_SIZE, .bold = TRUE, .anchor = { 0, 1 } });
      csp_pen_write (&booklet->pen, labels[i], corner,
                     (CspTextStyle){ .size_px = CSP_TEXT_SMALL, .quiet = TRUE, .max_width = width });
      g_free (figures[i]);
    }
  booklet->y = bottom + SPACE;
}

/* Takes over @sentences. */
static void
append_sentences (GString *text, GStrv sentences)
{
  for (char **sentence = sentences; *sentence != NULL; sentence++)
    g_string_append_printf (text, "%s ", *sentence);
  g_strfreev (sentences);
}

static void
add_verdict (const CspReporter *reporter)
{
  const CspMap *map = reporter->report->map;
  const CspEvaluation *evaluation = map->evaluation;
  g_autoptr (GString) text = g_string_new (NULL);

  append_sentences (text, csp_coverage_describe (reporter->scene, evaluation));
  if (reporter->line != NULL)
    append_sentences (text, csp_line_coverage_describe (reporter->line, reporter->scene));
  if (evaluation->broken > 0)
    g_string_append_printf (
        text, ngettext ("%zu rule on channels is broken.", "%zu rules on channels are broken.", evaluation->broken),
        evaluation->broken);
  else if (map->bound != NULL && evaluation->meets && map->bound->span == evaluation->span)
    g_string_append (text, _ ("It is proved that no smaller span meets the target."));
  else if (map->bound != NULL && map->bound->span > 0)
    g_string_append_printf (text, _ ("No full solution has a span below %d."), map->bound->span);
  csp_booklet_add_paragraph (reporter->booklet, text->str, CSP_PROSE_PLAIN);
}

/* Dark and square, unlike the labels of channels, and with a corner at @pixel. */
static void
tag_hole (CspPen *pen, const char *name, CspXY pixel)
{
  const gdouble padding = 3;
  CspTextStyle style = {
    .size_px = CSP_TEXT_SMALL, .bold = TRUE, .colour = &pen->theme->paper, .anchor = { 0.5, 0.5 }
  };
  CspXY size = csp_pen_measure (pen, name, style);
  CspBox box = { pixel.x, pixel.y - size.y - padding, pixel.x + size.x + 2 * padding, pixel.y };

  csp_path_rounded_box (pen->cr, box, 1);
  csp_colour_use (pen->cr, pen->theme->ink, 1);
  cairo_fill_preserve (pen->cr);
  csp_colour_use (pen->cr, pen->theme->paper, 1);
  cairo_set_line_width (pen->cr, 1);
  cairo_stroke (pen->cr);
  csp_pen_write (pen, name, csp_box_centre (box), style);
}

static void
number_holes (const CspReporter *reporter, const CspViewport *viewport)
{
  const GArray *holes = reporter->breakdown->holes;
  CspBox bounds = { 0, 0, viewport->width, viewport->height };

  /* The largest comes last, and so lies on top. */
  for (guint i = MIN (holes->len, CSP_REPORT_ROWS); i > 0; i--)
    {
      CspXY pixel = csp_viewport_to_pixel (viewport, g_array_index (holes, CspHole, i - 1).deepest.at);
      g_autofree char *name = csp_report_name_hole (i - 1);

      if (csp_box_contains (bounds, pixel))
        tag_hole (&reporter->booklet->pen, name, pixel);
    }
}

/* A corridor may be too narrow for its colours to show. */
static void
mark_gaps (const CspReporter *reporter, const CspViewport *viewport)
{
  cairo_t *cr = reporter->booklet->cr;
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (CspXY));

  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, viewport->width, viewport->height);
  cairo_clip (cr);
  for (guint i = 0; i < reporter->line->gaps->len; i++)
    {
      csp_gap_trace (&g_array_index (reporter->line->gaps, CspGap, i), reporter->scene->region,
                     g_array_set_size (corners, 0));
      cairo_new_sub_path (cr);
      for (guint j = 0; j < corners->len; j++)
        {
          CspXY pixel = csp_viewport_to_pixel (viewport, g_array_index (corners, CspXY, j));

          cairo_line_to (cr, pixel.x, pixel.y);
        }
    }
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  csp_pen_stroke_cased (&reporter->booklet->pen, reporter->booklet->pen.theme->alarm, GAP_WIDTH);
  cairo_restore (cr);
}

/* Sites far outside the region would leave little of it to see. */
static CspBox
view_of (const CspReport *report)
{
  return report->view != NULL ? *report->view : report->map->scene->region->box;
}

static gdouble
fit_map_height (const CspReport *report, gdouble most)
{
  CspBox box = view_of (report);
  gdouble natural = (CSP_BOOKLET_WIDTH - 2 * MAP_PADDING) * (box.y1 - box.y0) / (box.x1 - box.x0) + 2 * MAP_PADDING;

  return MAX (MIN (natural, most), LEAST_MAP_HEIGHT);
}

/* Returns FALSE if cancelled. */
static gboolean
add_map (const CspReporter *reporter, CspShading shading, gdouble height, const CspWorkers *workers)
{
  const CspReport *report = reporter->report;
  CspBooklet *booklet = reporter->booklet;
  CspViewport viewport = csp_viewport_fit (view_of (report), CSP_BOOKLET_WIDTH, height, MAP_PADDING);
  CspMap map = *report->map;

  map.shading = shading;
  map.dark = FALSE;
  map.selection = NULL;
  map.other_plan = NULL;
  map.layers &= shading == CSP_SHADING_SIR ? ~0U : ~(guint) CSP_LAYER_VIOLATIONS;
  csp_booklet_make_room (booklet, height + CSP_LEGEND_HEIGHT);
  cairo_save (booklet->cr);
  cairo_translate (booklet->cr, 0, booklet->y);

  gboolean is_drawn = csp_map_draw_with_legend (&map, booklet->cr, &viewport, 1 / MAP_ZOOM, workers);
  if (shading == CSP_SHADING_SIR && reporter->line != NULL)
    mark_gaps (reporter, &viewport);
  if (shading == CSP_SHADING_SIR)
    number_holes (reporter, &viewport);
  cairo_restore (booklet->cr);
  booklet->y += height + CSP_LEGEND_HEIGHT + SPACE;
  return is_drawn;
}

/* Takes over @chart. */
static void
add_chart (CspBooklet *booklet, CspChart *chart)
{
  csp_booklet_make_room (booklet, CHART_HEIGHT);
  cairo_save (booklet->cr);
  cairo_translate (booklet->cr, 0, booklet->y);
  csp_chart_draw (chart, booklet->cr, CSP_BOOKLET_WIDTH, CHART_HEIGHT, booklet->pen.theme);
  cairo_restore (booklet->cr);
  booklet->y += CHART_HEIGHT + SPACE;
  csp_chart_unref (chart);
}

/* Each point is the worst of its stretch, so that no gap is drawn over. Near a mast the ratio is out of all scale. */
static CspChart *
chart_line (const CspLineCoverage *line, gdouble required_db)
{
  const gdouble most_above_db = 40, m_per_km = 1000;
  CspChart *chart = csp_chart_new (NULL, _ ("Distance along the line (km)"), _ ("SIR (dB)"));
  CspSeries *ratio = csp_chart_add_series (chart, CSP_SERIES_LINE, _ ("Worst carrier"));
  CspSeries *required = csp_chart_add_series (chart, CSP_SERIES_LINE, _ ("Required"));
  guint stride = (line->sir_db->len + CHART_POINTS - 1) / CHART_POINTS;

  for (guint first = 0; first < line->sir_db->len; first += stride)
    {
      gdouble worst_db = required_db + most_above_db;

      for (guint i = first; i < MIN (first + stride, line->sir_db->len); i++)
        worst_db = MIN (worst_db, g_array_index (line->sir_db, gdouble, i));
      csp_series_add (ratio, g_array_index (line->along_m, gdouble, first) / m_per_km, worst_db);
    }
  required->colour = CSP_SERIES_NEUTRAL;
  required->dashed = TRUE;
  csp_series_add (required, 0, required_db);
  csp_series_add (required, line->length_m / m_per_km, required_db);
  return chart;
}

static void
add_command (const CspReporter *reporter)
{
  const CspReport *report = reporter->report;

  if (report->command == NULL)
    return;
  csp_booklet_add_heading (reporter->booklet, _ ("To repeat it"), 5 * SPACE);
  csp_booklet_add_paragraph (reporter->booklet, report->command, CSP_PROSE_CODE);
  if (report->caveat != NULL)
    csp_booklet_add_paragraph (reporter->booklet, report->caveat, CSP_PROSE_QUIET);
}

static gboolean
add_sections (const CspReporter *reporter, const CspWorkers *workers)
{
  const CspReport *report = reporter->report;
  CspBooklet *booklet = reporter->booklet;
  gdouble second_height = fit_map_height (report, SECOND_MAP_HEIGHT);

  add_title (reporter);
  add_panel (reporter);
  add_verdict (reporter);
  if (!add_map (reporter, CSP_SHADING_SIR, fit_map_height (report, csp_booklet_room (booklet) - CSP_LEGEND_HEIGHT - 1),
                workers))
    return FALSE;
  if (reporter->line != NULL)
    {
      csp_booklet_add_heading (booklet, _ ("Along the line"), CHART_HEIGHT);
      if (reporter->line->gaps->len > 0)
        csp_booklet_add_paragraph (booklet,
                                   _ ("The gaps are drawn in red on the map. A stretch is also a gap where its signal "
                                      "has less than the noise margin to spare."),
                                   CSP_PROSE_QUIET);
      add_chart (booklet, chart_line (reporter->line, reporter->scene->requirement.sir_db));
      csp_report_add_gaps (reporter);
    }
  csp_report_add_inputs (reporter);
  csp_report_add_districts (reporter);
  csp_report_add_cells (reporter);
  csp_report_add_holes (reporter);
  csp_report_add_neighbours (reporter);
  csp_booklet_add_heading (booklet, _ ("Channels"), second_height + CSP_LEGEND_HEIGHT);
  if (!add_map (reporter, CSP_SHADING_CHANNELS, second_height, workers))
    return FALSE;
  add_chart (booklet, csp_chart_new_channel_use (report->map->plan, &report->map->network->numbering));
  csp_report_add_changes (reporter);
  add_command (reporter);
  return TRUE;
}

gboolean
csp_report_write (const CspReport *report, const char *path, const CspWorkers *workers, GError **error)
{
  const CspMap *map = report->map;
  gboolean has_line = map->scene->region->routes->len > 0;
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (map->network, error);

  if (projection == NULL)
    return FALSE;

  g_autoptr (CspBreakdown) breakdown =
      csp_breakdown_new (map->scene, map->plan, map->evaluation,
                         CSP_BREAKDOWN_CELLS | CSP_BREAKDOWN_HOLES | CSP_BREAKDOWN_DISTRICTS, workers);
  g_autoptr (CspLineCoverage) line = has_line ? csp_line_coverage_new (map->scene, map->plan, workers) : NULL;
  g_autofree char *footer = g_strjoin (SEPARATOR, "Cellspan " CSP_VERSION, title_of (report), NULL);
  g_autoptr (CspBooklet) booklet = csp_booklet_new (title_of (report), footer);

  if (breakdown == NULL || (has_line && line == NULL)
      || !add_sections (&(CspReporter){ report, booklet, map->scene, breakdown, line, projection }, workers))
    return csp_fail_cancelled (error);
  return csp_booklet_write (booklet, path, error);
}
