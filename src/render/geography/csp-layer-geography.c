/* The base map and the overlays: their areas under the shading, their lines over it, and their names. */
#include "csp-figure-path.h"
#include "csp-layers.h"
#include "csp-palette.h"

/* Natural Earth's ranks are about the zoom level of a web map from which a thing is worth showing. */
#define METRES_PER_PIXEL_AT_RANK_0 160000.0
#define FULL_DETAIL_RANK 8.5
#define RIVER_RANK_BONUS 1.5
#define PROVINCE_RANK_BONUS 1.0
#define OVERLAY_WIDTH 1.4
#define CASING_OPACITY 0.9
#define OVERLAY_POINT_RADIUS 2.6
#define OVERLAY_POINT_ROOM_PX 5.0
#define FIRST_OVERLAY_COLOUR 6
#define TOWN_RADIUS 2.4
#define TOWN_SPACING_PX 22.0 /* that a town's name keeps free of others' */
#define CITY_PEOPLE 100000
#define MAX_TOWN_TRIES 400
#define MAIN_TOWNS 10
#define MAX_NAME_TRIES 2000
#define MAX_NAME_WIDTH 160.0
#define LEAST_NAMED_PX 30.0

typedef struct
{
  CspColour sea, land, water_line, border, coast;
} Tints;

static const Tints *
tints_of (const CspPainter *painter)
{
  static const Tints light = { CSP_RGB (0xc9dcea), CSP_RGB (0xf4f2ec), CSP_RGB (0x3a78ad), CSP_RGB (0x573d5c),
                               CSP_RGB (0x17405f) };
  static const Tints dark = { CSP_RGB (0x111b26), CSP_RGB (0x282a2d), CSP_RGB (0x5e9bcc), CSP_RGB (0xc4aec8),
                              CSP_RGB (0xb4d4f0) };

  return painter->pen.theme->dark ? &dark : &light;
}

static const CspBaseMap *
base_of (const CspPainter *painter)
{
  return painter->geography != NULL && (painter->map->layers & CSP_LAYER_BASE_MAP) != 0 ? painter->geography->base
                                                                                        : NULL;
}

/* Street tiles have their own coasts and names, and better ones. */
static const CspBaseMap *
base_unless_tiled (const CspPainter *painter)
{
  return csp_tiles_are_empty (painter->map->tiles) ? base_of (painter) : NULL;
}

static const GPtrArray *
overlays_of (const CspPainter *painter)
{
  return painter->geography != NULL && (painter->map->layers & CSP_LAYER_OVERLAYS) != 0 ? painter->geography->overlays
                                                                                        : NULL;
}

gboolean
csp_layer_land (CspPainter *painter)
{
  const CspBaseMap *base = base_of (painter);
  cairo_t *cr = painter->pen.cr;

  if (base == NULL)
    return FALSE;
  csp_path_areas (cr, painter->viewport, base->layers[CSP_BASE_SEA]);
  csp_colour_use (cr, tints_of (painter)->sea, 1);
  cairo_fill (cr);
  csp_path_areas (cr, painter->viewport, base->layers[CSP_BASE_LAND]);
  csp_colour_use (cr, tints_of (painter)->land, 1);
  cairo_fill (cr);
  return TRUE;
}

static void
draw_base_lines (CspPainter *painter, const CspBaseMap *base)
{
  const Tints *tints = tints_of (painter);
  gdouble rank = log2 (METRES_PER_PIXEL_AT_RANK_0 * painter->viewport->scale);
  const struct
  {
    CspBaseLayer layer;
    gdouble max_rank, width, opacity;
    CspColour colour;
    gboolean is_cased;
  } lines[] = {
    { CSP_BASE_RIVERS, rank + RIVER_RANK_BONUS, 1.0, 0.8, tints->water_line, FALSE },
    { CSP_BASE_PROVINCES, rank + PROVINCE_RANK_BONUS, 0.8, 0.45, tints->border, FALSE },
    { CSP_BASE_COAST, G_MAXUINT8, 1.2, 1, tints->coast, TRUE },
    { CSP_BASE_COUNTRIES, G_MAXUINT8, 1.4, 1, tints->border, TRUE },
  };
  cairo_t *cr = painter->pen.cr;

  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      /* From the scale of a county on, everything that the data has is shown. */
      csp_path_outlines (cr, painter->viewport, base->layers[lines[i].layer],
                         rank > FULL_DETAIL_RANK ? G_MAXUINT8 : (guint) MAX (lines[i].max_rank, 0));
      if (lines[i].is_cased)
        {
          csp_colour_use (cr, tints->land, CASING_OPACITY);
          cairo_set_line_width (cr, lines[i].width + 2);
          cairo_stroke_preserve (cr);
        }
      csp_colour_use (cr, lines[i].colour, lines[i].opacity);
      cairo_set_line_width (cr, lines[i].width);
      cairo_stroke (cr);
    }
}

static void
draw_overlay (CspPainter *painter, const CspFigures *overlay, CspColour colour)
{
  g_auto (CspCrowd) dots = csp_crowd_new (painter->viewport, OVERLAY_POINT_ROOM_PX);

  csp_path_outlines (painter->pen.cr, painter->viewport, overlay, 0);
  for (guint i = 0; i < overlay->figures->len; i++)
    {
      const CspFigure *figure = &g_array_index (overlay->figures, CspFigure, i);
      CspXY pixel = csp_viewport_to_pixel (painter->viewport, csp_box_centre (figure->box));

      if (figure->kind == CSP_FIGURE_POINT && csp_crowd_add (&dots, pixel, 1))
        csp_path_shape (painter->pen.cr, CSP_SHAPE_SQUARE, pixel, OVERLAY_POINT_RADIUS);
    }
  csp_pen_stroke_cased (&painter->pen, colour, OVERLAY_WIDTH);
}

static void
add_district (CspFigures *figures, const CspDistrict *district)
{
  const CspRegion *region = district->region;

  for (const CspRing *ring = region->rings; ring < region->rings + region->n_rings; ring++)
    {
      g_array_append_vals (figures->corners, &region->corners[ring->first], ring->n_corners);
      g_array_append_val (figures->corners, region->corners[ring->first]);
      csp_figures_finish (figures, CSP_FIGURE_RING, 0, ring->is_hole ? NULL : district->name);
    }
}

CspFigures *
csp_layer_trace_parts (const CspMap *map, const CspRegion *region)
{
  CspFigures *figures = csp_figures_new ();

  if ((map->layers & CSP_LAYER_OVERLAYS) == 0)
    return figures;
  for (guint i = 0; i < region->districts->len; i++)
    add_district (figures, &g_array_index (region->districts, CspDistrict, i));
  for (guint i = 0; i < region->routes->len; i++)
    {
      const CspRoute *route = &g_array_index (region->routes, CspRoute, i);

      g_array_append_vals (figures->corners, route->corners, route->n_corners);
      csp_figures_finish (figures, CSP_FIGURE_LINE, 0, route->name);
    }
  return figures;
}

void
csp_layer_lines (CspPainter *painter)
{
  const GPtrArray *overlays = overlays_of (painter);
  cairo_t *cr = painter->pen.cr;

  cairo_save (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  if (painter->is_draft)
    cairo_set_antialias (cr, CAIRO_ANTIALIAS_FAST);
  if (base_unless_tiled (painter) != NULL)
    draw_base_lines (painter, base_of (painter));
  if (painter->parts->figures->len > 0)
    draw_overlay (painter, painter->parts, csp_theme_get (FALSE)->ink);
  for (guint i = 0; overlays != NULL && i < overlays->len; i++)
    draw_overlay (painter, overlays->pdata[i],
                  csp_palette_series (FIRST_OVERLAY_COLOUR + (gint) i, csp_theme_get (FALSE)));
  cairo_restore (cr);
}

static void
name_towns (CspPainter *painter, const GArray *places, guint max_tries)
{
  CspBox in_view = csp_viewport_box (painter->viewport, 0);
  CspPen *pen = &painter->pen;

  for (guint i = 0, n_tries = 0; i < places->len && n_tries < max_tries; i++)
    {
      const CspPlace *place = &g_array_index (places, CspPlace, i);
      gboolean is_city = place->people >= CITY_PEOPLE && n_tries < MAIN_TOWNS * 3;
      CspTextStyle style = { .size_px = is_city ? CSP_TEXT_NORMAL + 1 : CSP_TEXT_SMALL, .bold = is_city };
      CspXY pixel = csp_viewport_to_pixel (painter->viewport, place->at);

      if (!csp_box_contains (in_view, place->at))
        continue;
      n_tries++;
      if (!csp_crowd_claim (&painter->towns, csp_box_around (pixel, 2 * TOWN_SPACING_PX, TOWN_SPACING_PX))
          || !csp_painter_name (painter, place->name, style, pixel, TOWN_RADIUS + 2))
        continue;
      if (csp_crowd_claim (&painter->claimed, csp_box_around (pixel, TOWN_RADIUS / 2, TOWN_RADIUS / 2)))
        {
          csp_path_shape (pen->cr, CSP_SHAPE_SQUARE, pixel, TOWN_RADIUS / 2);
          csp_pen_stroke_cased (pen, pen->theme->ink, TOWN_RADIUS);
        }
    }
}

static void
name_figures (CspPainter *painter, const CspFigures *figures)
{
  CspTextStyle style = { .size_px = CSP_TEXT_SMALL, .italic = TRUE, .max_width = MAX_NAME_WIDTH };
  CspBox in_view = csp_viewport_box (painter->viewport, 0);

  for (guint i = 0, n_tries = 0; i < figures->figures->len && n_tries < MAX_NAME_TRIES; i++)
    {
      const CspFigure *figure = &g_array_index (figures->figures, CspFigure, i);
      CspXY at = figure->kind == CSP_FIGURE_RING ? csp_box_centre (figure->box)
                                                 : csp_figure_corners (figures, figure)[figure->n_corners / 2];
      gdouble size_px =
          MAX (figure->box.x1 - figure->box.x0, figure->box.y1 - figure->box.y0) * painter->viewport->scale;

      if (figure->name == NULL || !csp_box_contains (in_view, at)
          || (figure->kind != CSP_FIGURE_POINT && size_px < LEAST_NAMED_PX))
        continue;
      n_tries++;
      csp_painter_name (painter, figure->name, style, csp_viewport_to_pixel (painter->viewport, at),
                        figure->kind == CSP_FIGURE_RING ? 0 : 2 * OVERLAY_POINT_RADIUS);
    }
}

void
csp_layer_main_names (CspPainter *painter)
{
  if (base_unless_tiled (painter) != NULL)
    name_towns (painter, base_of (painter)->places, MAIN_TOWNS);
  name_figures (painter, painter->parts);
}

void
csp_layer_other_names (CspPainter *painter)
{
  const GPtrArray *overlays = overlays_of (painter);

  if (base_unless_tiled (painter) != NULL)
    name_towns (painter, base_of (painter)->places, MAX_TOWN_TRIES);
  for (guint i = 0; overlays != NULL && i < overlays->len; i++)
    name_figures (painter, overlays->pdata[i]);
}
