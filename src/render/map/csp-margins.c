#include "csp-margins.h"

#include "csp-pen.h"

#define NORTH_INSET ((CspXY){ 26, 42 })
#define NORTH_RADIUS 16.0
#define CREDITS_SIZE 10.0
#define CREDITS_PADDING 6.0

void
csp_margins_draw_north (const CspMap *map, cairo_t *cr, const CspViewport *viewport)
{
  CspGeography *geography = csp_map_geography (map);
  CspXY centre = { viewport->width - NORTH_INSET.x, NORTH_INSET.y };

  if (geography == NULL || geography->plane_crs == NULL)
    return;

  g_auto (CspPen) pen = csp_pen_new (cr, csp_theme_get (map->dark));

  csp_pen_plate (&pen, csp_box_around (centre, NORTH_RADIUS, NORTH_RADIUS), NORTH_RADIUS);
  cairo_save (cr);
  cairo_translate (cr, centre.x, centre.y);
  cairo_rotate (cr,
                csp_geography_north_deg (geography, csp_viewport_to_plane (viewport, centre)) * CSP_RADIANS_PER_DEGREE);
  /* Translators: north, on a compass. */
  csp_pen_write (&pen, _ ("N"), (CspXY){ 0, 7 },
                 (CspTextStyle){ .size_px = CREDITS_SIZE, .bold = TRUE, .anchor = { 0.5, 0.5 } });
  cairo_move_to (cr, 0, -13);
  cairo_line_to (cr, 5, 1);
  cairo_line_to (cr, 0, -2);
  cairo_line_to (cr, -5, 1);
  cairo_fill (cr);
  cairo_restore (cr);
}

char *
csp_margins_dup_credits (const CspMap *map)
{
  const CspGeography *geography = csp_map_geography (map);

  if (geography == NULL || geography->plane_crs == NULL)
    return NULL;
  if (!csp_tiles_are_empty (map->tiles))
    return g_strdup (map->tiles->attribution);
  return geography->base != NULL && (map->layers & CSP_LAYER_BASE_MAP) != 0
             ? g_strdup (_ ("Base map: Natural Earth, and GeoNames (CC BY 4.0)"))
             : NULL;
}

void
csp_margins_draw_credits (const CspMap *map, cairo_t *cr, CspXY bottom_right)
{
  g_autofree char *credits = csp_margins_dup_credits (map);

  if (credits == NULL)
    return;

  g_auto (CspPen) pen = csp_pen_new (cr, csp_theme_get (map->dark));
  CspTextStyle style = {
    .size_px = CREDITS_SIZE, .quiet = TRUE, .anchor = { 1, 0.5 }, .max_width = bottom_right.x - 2 * CREDITS_PADDING
  };
  gdouble width = csp_pen_measure (&pen, credits, style).x + 2 * CREDITS_PADDING;

  csp_pen_plate (
      &pen, (CspBox){ bottom_right.x - width, bottom_right.y - CSP_CREDITS_HEIGHT, bottom_right.x, bottom_right.y }, 0);
  csp_pen_write (&pen, credits, (CspXY){ bottom_right.x - CREDITS_PADDING, bottom_right.y - CSP_CREDITS_HEIGHT / 2 },
                 style);
}
