#include "csp-layers.h"

#define BORDER_OPACITY 0.36
#define BORDER_WIDTH 0.9
#define OUTLINE_OPACITY 0.4
#define MIN_CELL_PX 12.0 /* the borders of smaller cells would hide the shading */
#define MAX_DRAFT_CELLS 1000
#define MIN_EDGE_PX 0.75
#define VEIL_OPACITY 0.5

/* A box is put on whole pixels, where it looks sharp and clips quickly. */
static void
trace_region (const CspPainter *painter)
{
  const CspRegion *region = painter->region;

  for (const CspRing *ring = region->rings; ring < region->rings + region->n_rings; ring++)
    {
      CspXY last = { INFINITY, INFINITY };

      cairo_new_sub_path (painter->pen.cr);
      for (guint k = 0; k < ring->n_corners; k++)
        {
          CspXY pixel = csp_viewport_to_pixel (painter->viewport, region->corners[ring->first + k]);

          if (csp_xy_distance2 (pixel, last) < MIN_EDGE_PX * MIN_EDGE_PX)
            continue;
          last = region->is_box ? (CspXY){ round (pixel.x), round (pixel.y) } : pixel;
          cairo_line_to (painter->pen.cr, last.x, last.y);
        }
      cairo_close_path (painter->pen.cr);
    }
}

static void
draw_shading (const CspPainter *painter)
{
  cairo_surface_t *image = csp_shade_colour (painter->shade, painter->map, csp_map_opacity (painter->map));

  csp_paint_stretched (painter->pen.cr, image, csp_viewport_box_to_pixels (painter->viewport, painter->shade->box),
                       CAIRO_FILTER_BILINEAR);
  cairo_surface_destroy (image);
}

static gboolean
cell_is_shown (const CspPainter *painter, CspBox box)
{
  return MAX (box.x1 - box.x0, box.y1 - box.y0) * painter->viewport->scale >= MIN_CELL_PX
         && csp_box_distance2 (box, painter->visible) == 0;
}

/* Two cells run along their common edge in opposite directions, so only the one that runs east draws it. */
static void
trace_ring (const CspPainter *painter, const CspXY *corners, guint n_corners)
{
  for (guint k = 0; k < n_corners; k++)
    {
      CspXY from = csp_viewport_to_pixel (painter->viewport, corners[k]);
      CspXY to = csp_viewport_to_pixel (painter->viewport, corners[(k + 1) % n_corners]);

      if (from.x < to.x || (from.x == to.x && from.y < to.y))
        csp_path_line (painter->pen.cr, from, to);
    }
}

static void
draw_voronoi_borders (const CspPainter *painter, const CspCells *cells)
{
  cairo_t *cr = painter->pen.cr;
  guint n_shown = 0;

  for (guint t = 0; t < cells->n; t++)
    n_shown += cell_is_shown (painter, cells->boxes[t]);
  if (painter->is_draft && n_shown > MAX_DRAFT_CELLS)
    return;
  for (guint t = 0; t < cells->n; t++)
    if (cell_is_shown (painter, cells->boxes[t]))
      for (guint32 r = cells->first_ring[t]; r < cells->first_ring[t + 1]; r++)
        trace_ring (painter, &cells->corners[cells->rings[r].first], cells->rings[r].n_corners);
  csp_colour_use (cr, painter->line, BORDER_OPACITY);
  cairo_set_line_width (cr, BORDER_WIDTH);
  cairo_set_antialias (cr, painter->is_draft ? CAIRO_ANTIALIAS_FAST : CAIRO_ANTIALIAS_DEFAULT);
  cairo_stroke (cr);
}

/* These borders are one sample wide, so coarse ones are made fainter. */
static void
draw_sampled_borders (const CspPainter *painter)
{
  cairo_surface_t *mask = csp_shade_borders (painter->shade);
  CspBox pixels = csp_viewport_box_to_pixels (painter->viewport, painter->shade->box);
  gdouble sample_px = (pixels.x1 - pixels.x0) / painter->shade->width;

  csp_colour_use (painter->pen.cr, painter->line, MIN (BORDER_OPACITY / sample_px, 2 * BORDER_OPACITY));
  csp_paint_stretched (painter->pen.cr, mask, pixels, CAIRO_FILTER_BILINEAR);
  cairo_surface_destroy (mask);
}

/* Returns whether there is anything. */
static gboolean
draw_underlay (CspPainter *painter)
{
  const CspMap *map = painter->map;
  gboolean has_land = csp_layer_land (painter);
  gboolean has_tiles = painter->geography != NULL && !csp_tiles_are_empty (map->tiles);
  gboolean has_backdrop = (map->layers & CSP_LAYER_BACKDROP) != 0 && map->backdrop != NULL;

  if (has_tiles)
    csp_tiles_draw (map->tiles, painter->geography, painter->pen.cr, painter->viewport);
  if (has_backdrop)
    csp_backdrop_draw (map->backdrop, painter->pen.cr, painter->viewport);
  return has_land || has_tiles || has_backdrop;
}

static void
draw_region (CspPainter *painter, gboolean has_underlay)
{
  cairo_t *cr = painter->pen.cr;
  const CspMap *map = painter->map;
  const CspShade *shade = painter->shade;

  cairo_save (cr);
  trace_region (painter);
  cairo_clip (cr);
  if (!has_underlay)
    {
      csp_colour_use (cr, painter->pen.theme->paper, 1);
      cairo_paint (cr);
    }
  if (shade->values != NULL)
    draw_shading (painter);
  if (shade->cells != NULL)
    draw_voronoi_borders (painter, shade->cells);
  else if (shade->server != NULL && (map->layers & CSP_LAYER_CELLS) != 0)
    draw_sampled_borders (painter);
  /* The ground steps back behind a witness, whose lines would be lost in its colours. */
  if ((map->layers & CSP_LAYER_WITNESS) != 0 && map->bound != NULL && shade->values != NULL)
    {
      csp_colour_use (cr, csp_theme_get (TRUE)->ground, VEIL_OPACITY);
      cairo_paint (cr);
    }
  cairo_restore (cr);

  trace_region (painter);
  csp_colour_use (cr, painter->pen.theme->ink, OUTLINE_OPACITY);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

void
csp_layer_ground (CspPainter *painter)
{
  gboolean has_underlay = draw_underlay (painter);

  if (csp_box_distance2 (painter->region->box, painter->visible) == 0)
    draw_region (painter, has_underlay);
  if ((painter->map->layers & CSP_LAYER_RELIEF) != 0 && painter->geography != NULL
      && painter->geography->relief != NULL)
    csp_backdrop_draw (painter->geography->relief, painter->pen.cr, painter->viewport);
}
