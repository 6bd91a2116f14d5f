#include "csp-map-file.h"
#include "csp-coverage-text.h"
#include "csp-file.h"
#include "csp-gis-export.h"
#include "csp-legend.h"
#include "csp-map-draw.h"
#include "csp-margins.h"
#include "csp-pen.h"
#include "csp-scale.h"
#include "csp-sheet.h"

#define USUAL_SIDE 1600
#define USUAL_ZOOM 2.0
#define LEAST_SIDE 640.0 /* in logical pixels */
#define MARGIN 24.0
#define LEGEND_MARGIN 12.0
#define HEAD_HEIGHT 90.0
#define FOOT_HEIGHT (CSP_LEGEND_HEIGHT + LEGEND_MARGIN)
#define MAP_PADDING 12.0
#define TITLE_SIZE 20.0
#define TITLE_TOP 18.0
#define SUBTITLE_TOP 47.0
#define MODEL_TOP 66.0
#define SEPARATOR " · "

static gboolean
is_geotiff (const char *path)
{
  return csp_file_has_extension (path, ".tif") || csp_file_has_extension (path, ".tiff");
}

/* The shape of @box with its longer side @longest. */
static CspXY
shape_of (CspBox box, gdouble longest)
{
  gdouble scale = csp_viewport_fit (box, longest, longest, 0).scale;

  return (CspXY){ (box.x1 - box.x0) * scale, (box.y1 - box.y0) * scale };
}

static char *
describe_figures (const CspMap *map)
{
  const CspEvaluation *evaluation = map->other_plan == NULL ? map->evaluation : NULL;
  g_autoptr (GPtrArray) parts = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  g_ptr_array_add (parts,
                   g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u transmitter", "%u transmitters", map->network->n),
                                    map->network->n));
  if (map->field != NULL)
    g_ptr_array_add (parts, g_strdup_printf (_ ("required SIR %g dB"), map->required_sir_db));
  if (evaluation != NULL)
    {
      g_ptr_array_add (parts, g_strdup_printf (_ ("span %d"), evaluation->span));
      if (map->scene != NULL)
        g_ptr_array_add (parts, csp_coverage_summarise (map->scene, evaluation));
    }
  if (evaluation != NULL && map->shading == CSP_SHADING_COST)
    g_ptr_array_add (parts, g_strdup_printf (_ ("cost %.6g"), evaluation->cost));
  return g_strjoinv (SEPARATOR, (GStrv) parts->pdata);
}

/* The radio model, and the place. */
static char *
describe_setting (const CspMap *map, CspBox box)
{
  const CspRadio *radio = map->field != NULL ? csp_field_radio (map->field) : NULL;
  g_autofree char *place = csp_map_geography (map) != NULL ? csp_geography_name_place (map->geography, box) : NULL;
  GString *text = g_string_new (NULL);

  if (radio != NULL && radio->loss == CSP_LOSS_POWER_LAW)
    g_string_printf (text, _ ("Power law with exponent %g"), radio->gamma);
  else if (radio != NULL)
    /* Translators: a model of path loss, and a frequency. */
    g_string_printf (text, _ ("%s at %g MHz"),
                     _ (csp_options_find (csp_radio_options, "model")->choices[radio->loss].label),
                     radio->frequency_mhz);
  if (place != NULL)
    g_string_append_printf (text, "%s%s", text->len > 0 ? SEPARATOR : "", place);
  return g_string_free (text, FALSE);
}

static const char *
title_of (const CspMap *map, const CspMapFraming *framing)
{
  if (framing->title != NULL)
    return framing->title;
  return map->network->name != NULL && *map->network->name != '\0' ? map->network->name
                                                                   : csp_shading_label (map->shading);
}

static void
draw_head (const CspSheet *sheet, const CspMap *map, const CspMapFraming *framing)
{
  g_auto (CspPen) pen = csp_pen_new (sheet->cr, csp_theme_get (map->dark));
  g_autofree char *subtitle = framing->subtitle != NULL ? g_strdup (framing->subtitle) : describe_figures (map);
  g_autofree char *setting = describe_setting (map, framing->box != NULL ? *framing->box : csp_map_box (map));
  gdouble room = sheet->width - 2 * MARGIN;

  csp_pen_write (&pen, title_of (map, framing), (CspXY){ MARGIN, TITLE_TOP },
                 (CspTextStyle){ .size_px = TITLE_SIZE, .bold = TRUE, .max_width = room });
  csp_pen_write (&pen, subtitle, (CspXY){ MARGIN, SUBTITLE_TOP },
                 (CspTextStyle){ .size_px = CSP_TEXT_NORMAL + 1, .quiet = TRUE, .max_width = room });
  csp_pen_write (&pen, setting, (CspXY){ MARGIN, MODEL_TOP },
                 (CspTextStyle){ .size_px = CSP_TEXT_NORMAL, .quiet = TRUE, .max_width = room });
}

static gboolean
draw_sides (const CspMap *map, cairo_t *cr, const CspViewport *viewport, gdouble step_px, const CspWorkers *workers)
{
  gboolean is_split = csp_map_is_split (map);
  gdouble edges[] = { 0, is_split ? round (map->divider * viewport->width) : viewport->width, viewport->width };

  for (guint side = 0; side < (is_split ? 2U : 1U); side++)
    {
      CspMap one = csp_map_side (map, side);
      g_autoptr (CspShade) shade = csp_shade_new_for_view (&one, viewport, step_px, workers);

      if (shade == NULL)
        return FALSE;
      cairo_save (cr);
      cairo_rectangle (cr, edges[side], 0, edges[side + 1] - edges[side], viewport->height);
      cairo_clip (cr);
      csp_map_draw (&one, cr, viewport, shade, FALSE);
      cairo_restore (cr);
    }
  if (is_split)
    csp_map_draw_divider (map, cr, viewport, FALSE);
  return TRUE;
}

gboolean
csp_map_draw_with_legend (const CspMap *map, cairo_t *cr, const CspViewport *viewport, gdouble step_px,
                          const CspWorkers *workers)
{
  if (!draw_sides (map, cr, viewport, step_px, workers))
    return FALSE;
  csp_margins_draw_north (map, cr, viewport);
  csp_margins_draw_credits (map, cr, (CspXY){ viewport->width, viewport->height });
  csp_legend_draw (map, cr, viewport, viewport->height, 0);
  return TRUE;
}

static gboolean
write_picture (const CspMap *map, const char *path, const CspMapFraming *framing, const CspWorkers *workers,
               GError **error)
{
  CspBox box = framing->box != NULL ? *framing->box : csp_map_box (map);
  CspXY shape = shape_of (box, USUAL_SIDE / USUAL_ZOOM - 2 * MARGIN);
  CspXY room = { MAX (shape.x + 2 * MARGIN, LEAST_SIDE),
                 MAX (shape.y + 2 * MAP_PADDING, LEAST_SIDE / 3) + HEAD_HEIGHT + FOOT_HEIGHT };
  CspPictureSize usual = { (guint) round (room.x * USUAL_ZOOM), (guint) round (room.y * USUAL_ZOOM) };
  g_auto (CspSheet) sheet =
      csp_sheet_new (path, csp_picture_size_complete (framing->size, usual), room, csp_theme_get (map->dark)->paper);
  gdouble side_room = MARGIN - MAP_PADDING;
  CspViewport viewport = csp_viewport_fit (box, sheet.width - 2 * side_room, sheet.height - HEAD_HEIGHT - FOOT_HEIGHT,
                                           framing->box != NULL ? 0 : MAP_PADDING);

  sheet.cancellable = workers != NULL ? workers->cancellable : NULL;
  draw_head (&sheet, map, framing);
  cairo_translate (sheet.cr, side_room, HEAD_HEIGHT);
  if (!csp_map_draw_with_legend (map, sheet.cr, &viewport, 1 / sheet.zoom, workers))
    return csp_fail_cancelled (error);
  return csp_sheet_write (&sheet, path, error);
}

/* Samples outside the region have no value. */
static void
blank_outside (CspShade *shade, const CspRegion *region)
{
  cairo_surface_t *mask = cairo_image_surface_create (CAIRO_FORMAT_A8, shade->width, shade->height);
  cairo_t *cr = cairo_create (mask);
  CspBox box = shade->box;

  cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  for (const CspRing *ring = region->rings; ring < region->rings + region->n_rings; ring++, cairo_new_sub_path (cr))
    for (const CspXY *corner = &region->corners[ring->first]; corner < &region->corners[ring->first + ring->n_corners];
         corner++)
      cairo_line_to (cr, (corner->x - box.x0) / (box.x1 - box.x0) * shade->width,
                     (box.y1 - corner->y) / (box.y1 - box.y0) * shade->height);
  cairo_fill (cr);
  cairo_destroy (cr);
  cairo_surface_flush (mask);

  const guint8 *inside = cairo_image_surface_get_data (mask);
  gsize stride = cairo_image_surface_get_stride (mask);

  for (gsize i = 0; inside != NULL && i < (gsize) shade->width * shade->height; i++)
    if (inside[i / shade->width * stride + i % shade->width] == 0)
      shade->values[i] = NAN;
  cairo_surface_destroy (mask);
}

static gboolean
write_values (const CspMap *map, CspShade *shade, const char *path, GError **error)
{
  CspRaster raster = { .box = shade->box, .columns = shade->width, .rows = shade->height, .values = shade->values };
  /* Band descriptions are data, and so are not translated. */
  static const char *const quantities[] = {
    [CSP_SHADING_SIR] = "sir_db",       [CSP_SHADING_COST] = "cost",
    [CSP_SHADING_CHANNELS] = "channel", [CSP_SHADING_DIFFERENCE] = "sir_difference_db",
    [CSP_SHADING_DENSITY] = "density",  [CSP_SHADING_SERVER] = "server",
    [CSP_SHADING_LEVEL] = "level_dbm",  [CSP_SHADING_FIELD_STRENGTH] = "field_strength_dbuv_m",
  };

  for (gsize i = 0; map->shading == CSP_SHADING_COST && i < (gsize) shade->width * shade->height; i++)
    shade->values[i] = (gfloat) csp_scale_cost (shade->values[i], map->required_sir_db);
  return csp_gis_write_geotiff (path, map->network, &raster, quantities[map->shading], error);
}

static gboolean
write_colours (const CspMap *map, const CspShade *shade, const char *path, const char *title, GError **error)
{
  cairo_surface_t *surface = csp_shade_colour (shade, map, 1);
  CspGisImage image = { shade->box, shade->width, shade->height, (gpointer) cairo_image_surface_get_data (surface) };
  g_autofree char *png_path = csp_file_replace_extension (path, ".png");
  gboolean written = csp_file_has_extension (path, ".kmz")
                         ? csp_gis_write_kmz (path, map->network, &image, title, error)
                         : csp_gis_write_png (png_path, map->network, &image, error);

  cairo_surface_destroy (surface);
  return written;
}

static gboolean
write_for_gis (const CspMap *map, const char *path, const CspMapFraming *framing, const CspWorkers *workers,
               GError **error)
{
  if (csp_map_shading (map) == CSP_SHADING_NONE)
    return csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0, _ ("There is no heatmap to write"));

  g_autoptr (CspRegion) region = csp_network_dup_region (map->network);
  CspBox box = framing->box != NULL ? *framing->box : region->box;
  CspXY shape = shape_of (box, USUAL_SIDE);
  CspPictureSize size = csp_picture_size_complete (
      framing->size, (CspPictureSize){ (guint) MAX (round (shape.x), 1), (guint) MAX (round (shape.y), 1) });
  g_autoptr (CspShade) shade = csp_shade_new (map, box, size.width, size.height, workers);

  if (shade == NULL)
    return csp_fail_cancelled (error);
  blank_outside (shade, region);
  return is_geotiff (path) ? write_values (map, shade, path, error)
                           : write_colours (map, shade, path, title_of (map, framing), error);
}

gboolean
csp_map_write (const CspMap *map, const char *path, const CspMapFraming *framing, const CspWorkers *workers,
               GError **error)
{
  static const CspMapFraming usual_framing = { 0 };

  if (framing == NULL)
    framing = &usual_framing;
  if (!csp_picture_size_check (framing->size, error) || !csp_map_check_path (path, error))
    return FALSE;
  return csp_sheet_knows (path) ? write_picture (map, path, framing, workers, error)
                                : write_for_gis (map, path, framing, workers, error);
}
