#include "csp-shade.h"

#include "csp-heatmap.h"
#include "csp-number.h"
#include "csp-scale.h"

#define MAX_SITES_FOR_FRESH_CELLS 3000 /* more would hold up a drag */
#define RAMP_COLOURS 256
#define COVERED_SHARE (-1.0f)
#define SERVER_STRIDE 97 /* through the colours, so that neighbours in the list differ */

static gsize
count_samples (const CspShade *shade)
{
  return (gsize) shade->width * shade->height;
}

static void
sample_density (CspShade *shade, const CspRaster *density)
{
  gdouble highest = G_MINFLOAT;

  for (gsize i = 0; i < (gsize) density->columns * density->rows; i++)
    highest = fmax (highest, density->values[i]);
  shade->values = g_new (gfloat, count_samples (shade));
  for (guint row = 0; row < shade->height; row++)
    for (guint column = 0; column < shade->width; column++)
      shade->values[(gsize) row * shade->width + column] =
          (gfloat) (csp_raster_value_at (density, csp_shade_place (shade, column, row)) / highest);
}

static void
look_up_channels (CspShade *shade, const CspMap *map)
{
  g_autoptr (CspCarriers) carriers = csp_carriers_new (map->network, NULL);

  shade->values = g_new (gfloat, count_samples (shade));
  for (gsize i = 0; i < count_samples (shade); i++)
    {
      gint32 channel = map->plan->channels[carriers->first[shade->server[i]]];

      shade->values[i] = channel > 0 ? (gfloat) channel : NAN;
    }
}

/* From 1, in the order of the list. */
static void
number_servers (CspShade *shade)
{
  shade->values = g_new (gfloat, count_samples (shade));
  for (gsize i = 0; i < count_samples (shade); i++)
    shade->values[i] = (gfloat) shade->server[i] + 1;
}

static void
mark_out_of_reach (CspShade *shade, const CspMap *map, const gfloat *snr_db)
{
  gdouble needed_db = map->required_sir_db + csp_field_radio (map->field)->noise_margin_db;

  shade->out_of_reach = g_new (guint8, count_samples (shade));
  for (gsize i = 0; i < count_samples (shade); i++)
    shade->out_of_reach[i] = snr_db[i] < needed_db;
}

static void
turn_into_missing_shares (CspShade *shade, gdouble required_db)
{
  for (gsize i = 0; i < count_samples (shade); i++)
    shade->values[i] =
        shade->values[i] >= required_db ? COVERED_SHARE : (gfloat) (1 - csp_from_db (shade->values[i] - required_db));
}

static gboolean
turn_into_differences (CspShade *shade, const CspMap *map, const CspWorkers *workers)
{
  g_autoptr (CspHeatmap) other =
      csp_heatmap_new (map->field, map->other_plan, shade->box, shade->width, shade->height, workers);

  if (other == NULL)
    return FALSE;
  /* Two infinite ratios do not differ. */
  for (gsize i = 0; i < count_samples (shade); i++)
    shade->values[i] = other->sir_db[i] == shade->values[i] ? 0 : other->sir_db[i] - shade->values[i];
  return TRUE;
}

static gboolean
sample_field (CspShade *shade, const CspMap *map, CspShading shading, const CspWorkers *workers)
{
  gboolean needs_ratios = csp_shading_needs_plan (shading) && shading != CSP_SHADING_CHANNELS;
  g_autoptr (CspHeatmap) heatmap =
      csp_heatmap_new (map->field, needs_ratios ? map->plan : NULL, shade->box, shade->width, shade->height, workers);

  if (heatmap == NULL)
    return FALSE;
  shade->server = g_steal_pointer (&heatmap->server);
  if (shading == CSP_SHADING_CHANNELS)
    look_up_channels (shade, map);
  if (shading == CSP_SHADING_SERVER)
    number_servers (shade);
  if (shading == CSP_SHADING_LEVEL || shading == CSP_SHADING_FIELD_STRENGTH)
    shade->values = g_steal_pointer (&heatmap->level_dbm);
  for (gsize i = 0; shading == CSP_SHADING_FIELD_STRENGTH && i < count_samples (shade); i++)
    shade->values[i] += (gfloat) csp_scale_field_strength_db (map);
  if (!needs_ratios)
    return TRUE;
  shade->values = g_steal_pointer (&heatmap->sir_db);
  if (heatmap->snr_db != NULL)
    mark_out_of_reach (shade, map, heatmap->snr_db);
  if (shading == CSP_SHADING_COST)
    turn_into_missing_shares (shade, map->required_sir_db);
  return shading != CSP_SHADING_DIFFERENCE || turn_into_differences (shade, map, workers);
}

static gboolean
shows_cells (const CspMap *map)
{
  return (map->layers & CSP_LAYER_CELLS) != 0 && map->field != NULL;
}

static CspCells *
dup_voronoi_cells (const CspMap *map, const CspWorkers *workers)
{
  if (!shows_cells (map) || !csp_field_has_voronoi_cells (map->field))
    return NULL;
  if (map->scene != NULL)
    return csp_cells_ref (map->scene->cells);
  if (map->network->n > MAX_SITES_FOR_FRESH_CELLS)
    return NULL;

  g_autoptr (CspRegion) region = csp_network_dup_region (map->network);

  return csp_cells_new (csp_field_sites (map->field), region, workers);
}

CspShade *
csp_shade_new (const CspMap *map, CspBox box, guint width, guint height, const CspWorkers *workers)
{
  g_autoptr (CspShade) shade = g_atomic_rc_box_new (CspShade);
  CspShading shading = csp_map_shading (map);

  *shade = (CspShade){ .box = box, .width = width, .height = height };
  if (count_samples (shade) == 0)
    return g_steal_pointer (&shade);
  shade->cells = dup_voronoi_cells (map, workers);
  if (shading == CSP_SHADING_DENSITY)
    sample_density (shade, map->density);
  else if (shading != CSP_SHADING_NONE || (shows_cells (map) && shade->cells == NULL))
    return sample_field (shade, map, shading, workers) ? g_steal_pointer (&shade) : NULL;
  return g_cancellable_is_cancelled (csp_workers_cancellable (workers)) ? NULL : g_steal_pointer (&shade);
}

CspShade *
csp_shade_new_for_view (const CspMap *map, const CspViewport *viewport, gdouble step_px, const CspWorkers *workers)
{
  g_autoptr (CspRegion) region = csp_network_dup_region (map->network);
  CspBox pixels = csp_viewport_box_to_pixels (viewport, region->box);
  /* Whole steps from the picture's corner, so that at full detail each sample is exactly one pixel. */
  gdouble left = floor (MAX (pixels.x0, 0) / step_px), right = ceil (MIN (pixels.x1, viewport->width) / step_px);
  gdouble top = floor (MAX (pixels.y0, 0) / step_px), bottom = ceil (MIN (pixels.y1, viewport->height) / step_px);
  CspXY south_west = csp_viewport_to_plane (viewport, (CspXY){ left * step_px, bottom * step_px });
  CspXY north_east = csp_viewport_to_plane (viewport, (CspXY){ right * step_px, top * step_px });

  return csp_shade_new (map, (CspBox){ south_west.x, south_west.y, north_east.x, north_east.y },
                        (guint) MAX (right - left, 0), (guint) MAX (bottom - top, 0), workers);
}

CspShade *
csp_shade_ref (CspShade *shade)
{
  return g_atomic_rc_box_acquire (shade);
}

static void
shade_clear (gpointer data)
{
  CspShade *shade = data;

  g_free (shade->values);
  g_free (shade->server);
  g_free (shade->out_of_reach);
  g_clear_pointer (&shade->cells, csp_cells_unref);
}

void
csp_shade_unref (CspShade *shade)
{
  g_atomic_rc_box_release_full (shade, shade_clear);
}

gboolean
csp_shade_is_shared (const CspMap *a, const CspMap *b)
{
  return a->network == b->network && a->field == b->field && a->plan == b->plan && a->other_plan == b->other_plan
         && a->density == b->density && a->shading == b->shading && a->required_sir_db == b->required_sir_db
         && shows_cells (a) == shows_cells (b);
}

/* Premultiplied. */
static guint32
pixel_of (CspColour colour, gdouble opacity)
{
  gdouble full = 255 * opacity;

  return (guint32) (lround (full) << 24 | lround (colour.red * full) << 16 | lround (colour.green * full) << 8
                    | lround (colour.blue * full));
}

cairo_surface_t *
csp_shade_colour (const CspShade *shade, const CspMap *map, gdouble opacity)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, shade->width, shade->height);
  guint32 *pixels = (gpointer) cairo_image_surface_get_data (image);
  CspScale scale = csp_scale_of_map (map);
  /* Each side of the pivot has a table of its own, so that the break falls exactly there. */
  gfloat pivot = (gfloat) scale.pivot;
  gfloat steps[2] = { (gfloat) (RAMP_COLOURS / (scale.high - scale.pivot)),
                      (gfloat) (RAMP_COLOURS / (scale.low - scale.pivot)) };
  guint32 tables[2][RAMP_COLOURS], grey = pixel_of ((CspColour) CSP_RGB (CSP_OUT_OF_REACH_GREY), opacity);

  for (guint side = 0; side < 2; side++)
    for (guint k = 0; k < RAMP_COLOURS; k++)
      tables[side][k] = pixel_of (
          csp_scale_colour (&scale, scale.pivot + (k + 0.5) / steps[side], csp_theme_get (map->dark)), opacity);
  for (gsize i = 0; pixels != NULL && i < count_samples (shade); i++)
    {
      guint side = shade->values[i] < pivot;
      gfloat place = (shade->values[i] - pivot) * steps[side];

      if (isnan (place))
        continue;
      if (shade->out_of_reach != NULL && shade->out_of_reach[i])
        pixels[i] = grey;
      else if (map->shading == CSP_SHADING_SERVER)
        pixels[i] = tables[0][shade->server[i] * SERVER_STRIDE % RAMP_COLOURS];
      else
        pixels[i] = tables[side][(gint) CLAMP (place, 0, RAMP_COLOURS - 1)];
    }
  cairo_surface_mark_dirty (image);
  return image;
}

cairo_surface_t *
csp_shade_borders (const CspShade *shade)
{
  cairo_surface_t *mask = cairo_image_surface_create (CAIRO_FORMAT_A8, shade->width, shade->height);
  guint8 *pixels = cairo_image_surface_get_data (mask);
  gsize stride = cairo_image_surface_get_stride (mask);

  for (guint row = 1; pixels != NULL && row < shade->height; row++)
    for (guint column = 1; column < shade->width; column++)
      {
        const guint32 *server = &shade->server[(gsize) row * shade->width + column];

        if (*server != *(server - 1) || *server != *(server - shade->width))
          pixels[row * stride + column] = G_MAXUINT8;
      }
  cairo_surface_mark_dirty (mask);
  return mask;
}
