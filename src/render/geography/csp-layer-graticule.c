/* Meridians and parallels, named at the top and the left of the picture. */
#include "csp-figure-path.h"
#include "csp-layers.h"
#include "csp-ticks.h"

#define LEAST_SPACING_PX 150.0
#define PIECES 24
#define OPACITY 0.16
#define LABEL_INSET 4.0
#define HIGHEST_LATITUDE 89.0

typedef struct
{
  gboolean is_parallel;
  gdouble value, step_deg;
  guint n;
  CspXY corners[PIECES + 1];
} Line;

/* Where the line enters the picture: a parallel from the left, and a meridian from the top. */
static void
label_line (CspPainter *painter, const Line *line)
{
  CspTextStyle style = { .size_px = CSP_TEXT_SMALL - 1, .quiet = TRUE, .anchor = { 0.5, 0.5 } };

  for (guint i = 0; i + 1 < line->n; i++)
    {
      CspXY from = csp_viewport_to_pixel (painter->viewport, line->corners[i]);
      CspXY to = csp_viewport_to_pixel (painter->viewport, line->corners[i + 1]);
      gdouble a = line->is_parallel ? from.x : from.y, b = line->is_parallel ? to.x : to.y;

      if ((a < 0) == (b < 0))
        continue;

      g_autofree char *text = csp_degree_format (line->value, line->is_parallel, line->step_deg);
      CspXY size = csp_pen_measure (&painter->pen, text, style), at = csp_xy_between (from, to, a / (a - b));

      at = line->is_parallel ? (CspXY){ LABEL_INSET + size.x / 2, at.y } : (CspXY){ at.x, LABEL_INSET + size.y / 2 };
      if (csp_painter_claim (painter, csp_box_around (at, size.x / 2, size.y / 2)))
        csp_pen_write_haloed (&painter->pen, text, at, style);
    }
}

static void
for_lines (CspPainter *painter, void (*func) (CspPainter *painter, const Line *line))
{
  const CspViewport *viewport = painter->viewport;
  CspBox degrees;

  if (painter->geography == NULL || (painter->map->layers & CSP_LAYER_GRATICULE) == 0
      || !csp_geography_box_to_degrees (painter->geography, painter->visible, &degrees))
    return;
  degrees.y0 = MAX (degrees.y0, -HIGHEST_LATITUDE);
  degrees.y1 = MIN (degrees.y1, HIGHEST_LATITUDE);
  for (gint is_parallel = FALSE; is_parallel <= TRUE; is_parallel++)
    {
      gdouble low = is_parallel ? degrees.y0 : degrees.x0, high = is_parallel ? degrees.y1 : degrees.x1;

      if (!(high > low))
        continue;

      gdouble step =
          csp_round_step ((high - low) * LEAST_SPACING_PX / (is_parallel ? viewport->height : viewport->width));
      CspTicks ticks = csp_ticks_linear (low, high, step);

      for (guint t = 0; t < ticks.n; t++)
        {
          Line line = { is_parallel, ticks.values[t], step, .n = 0 };
          CspXY from = is_parallel ? (CspXY){ degrees.x0, line.value } : (CspXY){ line.value, degrees.y0 };
          CspXY to = is_parallel ? (CspXY){ degrees.x1, line.value } : (CspXY){ line.value, degrees.y1 };

          for (guint i = 0; i <= PIECES; i++)
            line.n += csp_geography_to_plane (painter->geography, csp_xy_between (from, to, (gdouble) i / PIECES),
                                              &line.corners[line.n]);
          func (painter, &line);
        }
    }
}

static void
trace_line (CspPainter *painter, const Line *line)
{
  csp_path_polyline (painter->pen.cr, painter->viewport, line->corners, line->n);
}

void
csp_layer_graticule (CspPainter *painter)
{
  for_lines (painter, trace_line);
  csp_colour_use (painter->pen.cr, painter->pen.theme->ink, OPACITY);
  cairo_set_line_width (painter->pen.cr, 1);
  cairo_stroke (painter->pen.cr);
}

void
csp_layer_graticule_labels (CspPainter *painter)
{
  for_lines (painter, label_line);
}
