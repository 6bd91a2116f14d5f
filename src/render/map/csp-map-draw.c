#include "csp-map-draw.h"

#include "csp-layers.h"

#define MARK_REACH_PX 48
#define CLAIM_CELL_PX 2.0
#define TOWN_CELL_PX 12.0
#define CURVE_TOLERANCE_PX 0.15
#define DIVIDER_WIDTH 2.0
#define HANDLE_RADIUS 13.0
#define HANDLE_ARROW 4.0
#define NAME_GAP 10.0

guint8 *
csp_flag_transmitters (const CspNetwork *network, const GArray *transmitters)
{
  if (transmitters == NULL || transmitters->len == 0)
    return NULL;

  guint8 *flags = g_new0 (guint8, network->n);

  for (guint i = 0; i < transmitters->len; i++)
    if (g_array_index (transmitters, guint32, i) < network->n)
      flags[g_array_index (transmitters, guint32, i)] = TRUE;
  return flags;
}

static void
place_main_texts (CspPainter *painter)
{
  csp_layer_place_worst_tag (painter);
  csp_layer_main_names (painter);
}

/* Whatever comes earlier has the first claim to room. */
static void
draw_marks_and_names (CspPainter *painter)
{
  CspSites *sites = csp_sites_lay_out (painter);

  csp_layer_place_worst_ring (painter);
  if (csp_sites_are_crowded (sites))
    place_main_texts (painter);
  csp_layer_sites (sites);
  if (!csp_sites_are_crowded (sites))
    place_main_texts (painter);
  csp_layer_graticule_labels (painter);
  csp_layer_other_names (painter);
  for (guint i = 0; i < painter->names->len; i++)
    {
      const CspPlacedName *name = &g_array_index (painter->names, CspPlacedName, i);

      csp_pen_write_haloed (&painter->pen, name->text, name->centre, name->style);
    }
  csp_layer_worst_point (painter);
  csp_sites_free (sites);
}

void
csp_map_draw (const CspMap *map, cairo_t *cr, const CspViewport *viewport, const CspShade *shade, gboolean is_draft)
{
  g_autoptr (CspRegion) region = csp_network_dup_region (map->network);
  const CspTheme *theme = csp_theme_get (map->dark);
  CspShading shading = csp_map_shading (map);
  gboolean is_saturated = shading == CSP_SHADING_SIR || shading == CSP_SHADING_CHANNELS || shading == CSP_SHADING_LEVEL
                          || shading == CSP_SHADING_FIELD_STRENGTH;
  CspPainter painter = {
    .pen = csp_pen_new (cr, theme),
    .map = map,
    .viewport = viewport,
    .shade = shade,
    .region = region,
    .visible = csp_viewport_box (viewport, MARK_REACH_PX),
    .line = is_saturated ? csp_theme_get (FALSE)->paper : theme->ink,
    .is_draft = is_draft,
    .selected = csp_flag_transmitters (map->network, map->selection),
    .geography = csp_map_geography (map),
    .claimed = csp_crowd_new (viewport, CLAIM_CELL_PX),
    .towns = csp_crowd_new (viewport, TOWN_CELL_PX),
    .names = g_array_new (FALSE, FALSE, sizeof (CspPlacedName)),
    .worst_tag = CSP_BOX_EMPTY,
    .parts = csp_layer_trace_parts (map, region),
  };

  cairo_save (cr);
  cairo_rectangle (cr, 0, 0, viewport->width, viewport->height);
  cairo_clip (cr);
  cairo_set_tolerance (cr, CURVE_TOLERANCE_PX);
  csp_layer_ground (&painter);
  csp_layer_graticule (&painter);
  csp_layer_lines (&painter);
  csp_layer_constraints (&painter);
  csp_layer_points (&painter);
  csp_layer_witness (&painter);
  draw_marks_and_names (&painter);
  cairo_restore (cr);
  csp_pen_clear (&painter.pen);
  g_free (painter.selected);
  csp_crowd_clear (&painter.claimed);
  csp_crowd_clear (&painter.towns);
  g_array_unref (painter.names);
  csp_figures_free (painter.parts);
}

static void
draw_handle (CspPen *pen, CspXY centre)
{
  csp_pen_plate (pen, csp_box_around (centre, HANDLE_RADIUS, HANDLE_RADIUS), HANDLE_RADIUS);
  for (gint side = -1; side <= 1; side += 2)
    {
      cairo_move_to (pen->cr, centre.x + side * HANDLE_ARROW, centre.y - HANDLE_ARROW);
      cairo_rel_line_to (pen->cr, side * HANDLE_ARROW, HANDLE_ARROW);
      cairo_rel_line_to (pen->cr, -side * HANDLE_ARROW, HANDLE_ARROW);
    }
  csp_colour_use (pen->cr, pen->theme->ink, 1);
  cairo_stroke (pen->cr);
}

void
csp_map_draw_divider (const CspMap *map, cairo_t *cr, const CspViewport *viewport, gboolean with_handle)
{
  g_auto (CspPen) pen = csp_pen_new (cr, csp_theme_get (map->dark));
  gdouble x = round (map->divider * viewport->width);
  CspBox bounds = { -INFINITY, 0, INFINITY, viewport->height };

  csp_path_line (cr, (CspXY){ x, 0 }, (CspXY){ x, viewport->height });
  csp_pen_stroke_cased (&pen, pen.theme->paper, DIVIDER_WIDTH);
  if (with_handle)
    draw_handle (&pen, (CspXY){ x, viewport->height / 2 });
  if (map->plan_name != NULL)
    csp_pen_tag (&pen, map->plan_name, (CspXY){ x - NAME_GAP, NAME_GAP }, (CspXY){ 1, 0 }, bounds);
  if (map->other_name != NULL)
    csp_pen_tag (&pen, map->other_name, (CspXY){ x + NAME_GAP, NAME_GAP }, (CspXY){ 0, 0 }, bounds);
}
