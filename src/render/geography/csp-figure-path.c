#include "csp-figure-path.h"

#define CUT_MARGIN_PX 8
#define MIN_EDGE_PX 1.2
#define MIN_FIGURE_PX 1.5

/* One of the four half-planes whose common part is a box. */
typedef struct
{
  CspXY normal;
  gdouble offset;
} Side;

static void
list_sides (CspBox box, Side sides[4])
{
  sides[0] = (Side){ { 1, 0 }, box.x0 };
  sides[1] = (Side){ { -1, 0 }, -box.x1 };
  sides[2] = (Side){ { 0, 1 }, box.y0 };
  sides[3] = (Side){ { 0, -1 }, -box.y1 };
}

/* Negative outside. */
static gdouble
depth (const Side *side, CspXY at)
{
  return side->normal.x * at.x + side->normal.y * at.y - side->offset;
}

/* Returns whether any of the segment is left. */
static gboolean
cut_segment (const Side sides[4], CspXY *from, CspXY *to)
{
  for (const Side *side = sides; side < sides + 4; side++)
    {
      gdouble a = depth (side, *from), b = depth (side, *to);

      if (a < 0 && b < 0)
        return FALSE;
      if (a < 0 || b < 0)
        *(a < 0 ? from : to) = csp_xy_between (*from, *to, a / (a - b));
    }
  return TRUE;
}

/* The next corner after @i that is a visible step away, or else the last. */
static guint
skip_near (const CspViewport *viewport, const CspXY *corners, guint n, guint i)
{
  gdouble least = MIN_EDGE_PX / viewport->scale;
  guint next = i + 1;

  while (next + 1 < n && csp_xy_distance2 (corners[next], corners[i]) < least * least)
    next++;
  return next;
}

void
csp_path_polyline (cairo_t *cr, const CspViewport *viewport, const CspXY *corners, guint n)
{
  CspXY pen = { INFINITY, INFINITY };
  Side sides[4];

  list_sides (csp_viewport_box (viewport, CUT_MARGIN_PX), sides);
  for (guint i = 0, next; i + 1 < n; i = next)
    {
      next = skip_near (viewport, corners, n, i);

      CspXY from = corners[i], to = corners[next];

      if (!cut_segment (sides, &from, &to))
        continue;
      from = csp_viewport_to_pixel (viewport, from);
      if (csp_xy_distance2 (from, pen) > 0)
        cairo_move_to (cr, from.x, from.y);
      pen = csp_viewport_to_pixel (viewport, to);
      cairo_line_to (cr, pen.x, pen.y);
    }
}

static gboolean
is_in_sight (const CspViewport *viewport, const CspFigure *figure)
{
  CspBox box = figure->box;

  return MAX (box.x1 - box.x0, box.y1 - box.y0) * viewport->scale >= MIN_FIGURE_PX
         && csp_box_distance2 (box, csp_viewport_box (viewport, CUT_MARGIN_PX)) == 0;
}

void
csp_path_outlines (cairo_t *cr, const CspViewport *viewport, const CspFigures *figures, guint max_rank)
{
  for (guint i = 0; i < figures->figures->len; i++)
    {
      const CspFigure *figure = &g_array_index (figures->figures, CspFigure, i);

      if (figure->rank <= max_rank && is_in_sight (viewport, figure))
        csp_path_polyline (cr, viewport, csp_figure_corners (figures, figure), figure->n_corners);
    }
}

/* One step of Sutherland and Hodgman's clipping. @kept has room for twice @n corners. Returns how many it has. */
static guint
cut_ring (const Side *side, const CspXY *corners, guint n, CspXY *kept)
{
  guint n_kept = 0;

  for (guint i = 0, before = n - 1; i < n; before = i++)
    {
      gdouble a = depth (side, corners[before]), b = depth (side, corners[i]);

      if ((a < 0) != (b < 0))
        kept[n_kept++] = csp_xy_between (corners[before], corners[i], a / (a - b));
      if (b >= 0)
        kept[n_kept++] = corners[i];
    }
  return n_kept;
}

static void
path_area (cairo_t *cr, const CspViewport *viewport, const CspXY *corners, guint n)
{
  g_autofree CspXY *ring = NULL;
  Side sides[4];

  list_sides (csp_viewport_box (viewport, CUT_MARGIN_PX), sides);
  for (const Side *side = sides; side < sides + 4; side++)
    {
      g_autofree CspXY *former G_GNUC_UNUSED = ring;

      ring = g_new (CspXY, 2 * (gsize) n + 1);
      n = cut_ring (side, corners, n, ring);
      corners = ring;
    }
  cairo_new_sub_path (cr);
  for (guint i = 0; i < n; i = skip_near (viewport, ring, n, i))
    {
      CspXY pixel = csp_viewport_to_pixel (viewport, ring[i]);

      cairo_line_to (cr, pixel.x, pixel.y);
    }
  cairo_close_path (cr);
}

void
csp_path_areas (cairo_t *cr, const CspViewport *viewport, const CspFigures *figures)
{
  for (guint i = 0; i < figures->figures->len; i++)
    {
      const CspFigure *figure = &g_array_index (figures->figures, CspFigure, i);

      if (figure->kind == CSP_FIGURE_RING && is_in_sight (viewport, figure))
        path_area (cr, viewport, csp_figure_corners (figures, figure), figure->n_corners);
    }
}
