#include "csp-crowd.h"
#include "csp-layers.h"
#include "csp-shown.h"

#define GRID_DOT_PX 1.5
#define GRID_OPACITY 0.55
#define MIN_GRID_SPACING_PX 5.0
#define CORNER_RADIUS 1.9
#define CORNER_ROOM_PX 7.0
#define UNCOVERED_RADIUS 2.4
#define UNCOVERED_ROOM_PX 6.0
#define HOLE_ROOM_PX 28.0 /* between the signs of whole cells, which would bury a crowded map */
#define UNCOVERED_RIM 0.9
#define MAX_DRAFT_POINTS 1500
#define WORST_RADIUS 6.5
#define WORST_WIDTH 1.6
#define WORST_TAG_GAP 12.0
#define WORST_TAG_RINGS 9
#define WORST_TAG_PADDING ((CspXY){ 7, 2 })

/* Tells which of many points get a sign: the first in each small square of the picture. */
typedef struct
{
  const CspPainter *painter;
  CspCrowd crowd;
  guint n_left;
} Sieve;

static Sieve
sieve_new (const CspPainter *painter, gdouble room_px)
{
  return (Sieve){ painter, csp_crowd_new (painter->viewport, room_px),
                  painter->is_draft ? MAX_DRAFT_POINTS : G_MAXUINT };
}

static gboolean
sieve_passes (Sieve *sieve, CspXY at, CspXY *pixel)
{
  *pixel = csp_viewport_to_pixel (sieve->painter->viewport, at);
  if (sieve->n_left == 0 || !csp_crowd_add (&sieve->crowd, *pixel, 1))
    return FALSE;
  sieve->n_left--;
  return TRUE;
}

/* Leaves out whole rows and columns where they would be too close. */
static void
draw_grid (const CspPainter *painter, guint n)
{
  CspBox box = painter->region->box;
  CspXY step = { (box.x1 - box.x0) / n, (box.y1 - box.y0) / n };
  guint column_stride = (guint) MIN (ceil (MIN_GRID_SPACING_PX / (step.x * painter->viewport->scale)), n);
  guint row_stride = (guint) MIN (ceil (MIN_GRID_SPACING_PX / (step.y * painter->viewport->scale)), n);

  csp_colour_use (painter->pen.cr, painter->line, GRID_OPACITY);
  for (guint row = 0; row < n; row += row_stride)
    {
      for (guint column = 0; column < n; column += column_stride)
        {
          CspXY at = { box.x0 + (column + 0.5) * step.x, box.y0 + (row + 0.5) * step.y };
          CspXY pixel = csp_viewport_to_pixel (painter->viewport, at);

          if (csp_box_contains (painter->visible, at) && csp_region_contains (painter->region, at))
            cairo_rectangle (painter->pen.cr, pixel.x - GRID_DOT_PX / 2, pixel.y - GRID_DOT_PX / 2, GRID_DOT_PX,
                             GRID_DOT_PX);
        }
      cairo_fill (painter->pen.cr);
    }
}

static void
draw_reception_points (const CspPainter *painter, const CspCells *cells)
{
  Sieve sieve = sieve_new (painter, CORNER_ROOM_PX);
  CspXY pixel;

  csp_colour_use (painter->pen.cr, painter->line, 1);
  for (guint i = 0; i < cells->n_corners; i++)
    if (sieve_passes (&sieve, cells->corners[i], &pixel))
      {
        csp_path_shape (painter->pen.cr, CSP_SHAPE_DIAMOND, pixel, CORNER_RADIUS);
        cairo_fill (painter->pen.cr);
      }
  csp_crowd_clear (&sieve.crowd);
}

void
csp_sign_uncovered (CspPen *pen, CspXY pixel)
{
  csp_path_shape (pen->cr, CSP_SHAPE_DIAMOND, pixel, UNCOVERED_RADIUS + UNCOVERED_RIM);
  csp_colour_use (pen->cr, csp_theme_get (FALSE)->paper, 1);
  cairo_fill (pen->cr);
  csp_path_shape (pen->cr, CSP_SHAPE_DIAMOND, pixel, UNCOVERED_RADIUS);
  csp_colour_use (pen->cr, pen->theme->alarm, 1);
  cairo_fill (pen->cr);
}

/* The worst point of each cell always, and all the others where points are shown at all. */
static void
draw_uncovered (CspPainter *painter, const CspEvaluation *evaluation)
{
  const CspMap *map = painter->map;
  gboolean shows_all =
      (map->layers & (CSP_LAYER_GRID | CSP_LAYER_RECEPTION)) != 0 && map->scene != NULL && evaluation->loads != NULL;
  Sieve sieve = sieve_new (painter, shows_all ? UNCOVERED_ROOM_PX : HOLE_ROOM_PX);
  CspXY pixel;

  for (guint i = 0; i < evaluation->violations->len; i++)
    if (sieve_passes (&sieve, g_array_index (evaluation->violations, CspViolation, i).point.at, &pixel))
      csp_sign_uncovered (&painter->pen, pixel);
  for (gsize i = 0; shows_all && i < map->scene->points->n; i++)
    if (evaluation->loads[i] > CSP_COVERED_LOAD && sieve_passes (&sieve, map->scene->points->points[i].at, &pixel))
      csp_sign_uncovered (&painter->pen, pixel);
  csp_crowd_clear (&sieve.crowd);
}

static void
draw_out_of_reach (const CspPainter *painter, const GArray *points)
{
  Sieve sieve = sieve_new (painter, UNCOVERED_ROOM_PX);
  CspXY pixel;

  csp_colour_use (painter->pen.cr, (CspColour) CSP_RGB (CSP_OUT_OF_REACH_GREY), 1);
  for (guint i = 0; i < points->len; i++)
    if (sieve_passes (&sieve, g_array_index (points, CspPoint, i).at, &pixel))
      {
        csp_path_shape (painter->pen.cr, CSP_SHAPE_SQUARE, pixel, CORNER_RADIUS);
        cairo_fill (painter->pen.cr);
      }
  csp_crowd_clear (&sieve.crowd);
}

void
csp_layer_points (CspPainter *painter)
{
  const CspMap *map = painter->map;
  const CspScene *scene = map->scene;

  if (scene != NULL && (map->layers & CSP_LAYER_GRID) != 0 && !painter->is_draft)
    draw_grid (painter, scene->requirement.grid);
  if (scene != NULL && (map->layers & CSP_LAYER_RECEPTION) != 0)
    draw_reception_points (painter, scene->cells);
  if ((map->layers & CSP_LAYER_VIOLATIONS) == 0)
    return;
  if (scene != NULL && scene->points->out_of_reach != NULL && painter->shade->out_of_reach == NULL)
    draw_out_of_reach (painter, scene->points->out_of_reach);
  if (map->evaluation != NULL)
    draw_uncovered (painter, map->evaluation);
}

static gboolean
find_worst_pixel (const CspPainter *painter, CspXY *pixel)
{
  const CspEvaluation *evaluation = painter->map->evaluation;

  if ((painter->map->layers & CSP_LAYER_VIOLATIONS) == 0 || evaluation == NULL || !isfinite (evaluation->worst_sir_db))
    return FALSE;
  *pixel = csp_viewport_to_pixel (painter->viewport, evaluation->worst.at);
  return csp_box_contains ((CspBox){ 0, 0, painter->viewport->width, painter->viewport->height }, *pixel);
}

static const CspTextStyle worst_style = { .size_px = CSP_TEXT_SMALL, .bold = TRUE, .anchor = { 0.5, 0.5 } };

static char *
describe_worst (const CspPainter *painter)
{
  return g_strdup_printf (_ ("Worst: %.1f dB"), csp_shown_db (painter->map->evaluation->worst_sir_db));
}

void
csp_layer_place_worst_ring (CspPainter *painter)
{
  CspXY pixel;

  if (find_worst_pixel (painter, &pixel))
    csp_crowd_fill (&painter->claimed, csp_box_around (pixel, WORST_RADIUS + WORST_WIDTH, WORST_RADIUS + WORST_WIDTH));
}

void
csp_layer_place_worst_tag (CspPainter *painter)
{
  CspXY pixel, centre;

  if (!find_worst_pixel (painter, &pixel))
    return;

  g_autofree char *text = describe_worst (painter);
  CspXY size = csp_pen_measure (&painter->pen, text, worst_style);
  CspXY half = { size.x / 2 + WORST_TAG_PADDING.x, size.y / 2 + WORST_TAG_PADDING.y };

  if (csp_painter_find_spot (painter, pixel, half, WORST_TAG_GAP, WORST_TAG_RINGS, &centre))
    painter->worst_tag = csp_box_around (centre, half.x, half.y);
}

static void
draw_worst_tag (CspPainter *painter, CspXY pixel)
{
  g_autofree char *text = describe_worst (painter);
  CspPen *pen = &painter->pen;
  CspBox box = painter->worst_tag;
  gdouble radius = (box.y1 - box.y0) / 2;
  CspXY end = { CLAMP (pixel.x, box.x0 + radius, box.x1 - radius), box.y0 + radius };

  csp_path_line (pen->cr, csp_xy_between (pixel, end, WORST_RADIUS / sqrt (csp_xy_distance2 (pixel, end))), end);
  csp_pen_stroke_cased (pen, csp_theme_get (FALSE)->paper, 1);
  csp_path_rounded_box (pen->cr, box, radius);
  csp_colour_use (pen->cr, pen->theme->paper, 1);
  cairo_fill (pen->cr);
  csp_pen_write (pen, text, csp_box_centre (box), worst_style);
}

void
csp_layer_worst_point (CspPainter *painter)
{
  CspXY pixel;

  if (!find_worst_pixel (painter, &pixel))
    return;
  if (painter->worst_tag.x0 < painter->worst_tag.x1)
    draw_worst_tag (painter, pixel);
  csp_path_shape (painter->pen.cr, CSP_SHAPE_CIRCLE, pixel, WORST_RADIUS);
  csp_pen_stroke_cased (&painter->pen, csp_theme_get (FALSE)->paper, WORST_WIDTH);
}
