#include "csp-tiles.h"

#include "csp-pen.h"

#define HIGHEST_LATITUDE 85.0511
#define MAX_RANGE_TILES 256
#define MAX_LEVELS_APART 8 /* a coarser tile would be one blur */

/* Within a block of this size, the map from the picture to Mercator is taken as linear. That is off by a quarter of a
 * pixel when a pixel is 10 km, and by less in proportion below. */
#define BLOCK_PX 32

static void
tile_clear (gpointer data)
{
  g_bytes_unref (((CspTile *) data)->pixels);
}

CspTiles *
csp_tiles_new (const char *attribution)
{
  CspTiles *tiles = g_atomic_rc_box_new (CspTiles);

  *tiles = (CspTiles){ g_array_new (FALSE, FALSE, sizeof (CspTile)), g_strdup (attribution) };
  g_array_set_clear_func (tiles->tiles, tile_clear);
  return tiles;
}

void
csp_tiles_add (CspTiles *tiles, CspTileId id, GBytes *pixels)
{
  g_array_append_vals (tiles->tiles, &(CspTile){ id, g_bytes_ref (pixels) }, 1);
}

CspTiles *
csp_tiles_ref (CspTiles *tiles)
{
  return tiles != NULL ? g_atomic_rc_box_acquire (tiles) : NULL;
}

static void
tiles_clear (gpointer data)
{
  g_array_unref (((CspTiles *) data)->tiles);
  g_free (((CspTiles *) data)->attribution);
}

void
csp_tiles_unref (CspTiles *tiles)
{
  if (tiles != NULL)
    g_atomic_rc_box_release_full (tiles, tiles_clear);
}

gboolean
csp_tiles_are_empty (const CspTiles *tiles)
{
  return tiles == NULL || tiles->tiles->len == 0;
}

/* The world runs from 0,0 in the north-west to 1,1. */
static CspXY
to_mercator (CspXY degrees)
{
  gdouble latitude = CLAMP (degrees.y, -HIGHEST_LATITUDE, HIGHEST_LATITUDE) * CSP_RADIANS_PER_DEGREE;

  return (CspXY){ degrees.x / 360 + 0.5, 0.5 - asinh (tan (latitude)) / (2 * G_PI) };
}

gboolean
csp_tile_range_of_view (CspGeography *geography, const CspViewport *viewport, gint max_zoom, CspTileRange *range)
{
  CspBox degrees;

  if (!csp_geography_box_to_degrees (geography, csp_viewport_box (viewport, 0), &degrees))
    return FALSE;

  CspXY low = to_mercator ((CspXY){ degrees.x0, degrees.y1 }), high = to_mercator ((CspXY){ degrees.x1, degrees.y0 });
  gdouble world_px = sqrt (viewport->width * viewport->height / ((high.x - low.x) * (high.y - low.y)));
  gint zoom = (gint) fmax (fmin (round (log2 (world_px / CSP_TILE_PX)), max_zoom), 0);

  do
    {
      gdouble n = exp2 (zoom);

      *range = (CspTileRange){ zoom--, (gint) floor (low.x * n), (gint) floor (low.y * n), (gint) floor (high.x * n),
                               (gint) floor (high.y * n) };
    }
  while ((gdouble) (range->x1 - range->x0 + 1) * (range->y1 - range->y0 + 1) > MAX_RANGE_TILES);
  return TRUE;
}

static void
paint_tile (cairo_t *cr, const CspTile *tile, CspTileRange range)
{
  gdouble size = exp2 (range.zoom - tile->id.zoom), world = exp2 (range.zoom);
  /* A surface of its own, since several threads may draw these pixels at once. */
  cairo_surface_t *image =
      cairo_image_surface_create_for_data ((guchar *) g_bytes_get_data (tile->pixels, NULL), CAIRO_FORMAT_ARGB32,
                                           CSP_TILE_PX, CSP_TILE_PX, CSP_TILE_PX * sizeof (guint32));

  for (gint turns = -1; turns <= 1; turns++)
    {
      CspXY corner = { tile->id.x * size + turns * world - range.x0, tile->id.y * size - range.y0 };

      if (corner.x + size > 0 && corner.y + size > 0 && corner.x <= range.x1 - range.x0 + 1
          && corner.y <= range.y1 - range.y0 + 1)
        csp_paint_stretched (cr, image,
                             (CspBox){ corner.x * CSP_TILE_PX, corner.y * CSP_TILE_PX, (corner.x + size) * CSP_TILE_PX,
                                       (corner.y + size) * CSP_TILE_PX },
                             CAIRO_FILTER_BILINEAR);
    }
  cairo_surface_destroy (image);
}

/* One image of @range in Mercator, so that the seams between tiles do not show once it is bent. */
static cairo_surface_t *
make_mosaic (const CspTiles *tiles, CspTileRange range)
{
  cairo_surface_t *mosaic = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (range.x1 - range.x0 + 1) * CSP_TILE_PX,
                                                        (range.y1 - range.y0 + 1) * CSP_TILE_PX);
  cairo_t *cr = cairo_create (mosaic);

  /* The level that suits the view comes last, after the next finer one. */
  for (gint step = -MAX_LEVELS_APART; step <= 1; step++)
    for (guint i = 0; i < tiles->tiles->len; i++)
      if (g_array_index (tiles->tiles, CspTile, i).id.zoom == range.zoom + (step < 0 ? step : 1 - step))
        paint_tile (cr, &g_array_index (tiles->tiles, CspTile, i), range);
  cairo_destroy (cr);
  return mosaic;
}

static gboolean
to_mosaic (CspGeography *geography, const CspViewport *viewport, CspTileRange range, CspXY pixel, CspXY *place)
{
  gdouble world = exp2 (range.zoom), middle = (range.x0 + range.x1 + 1) / 2.0;
  CspXY degrees;

  if (!csp_geography_to_degrees (geography, csp_viewport_to_plane (viewport, pixel), &degrees))
    return FALSE;

  CspXY at = to_mercator (degrees);

  *place = (CspXY){ (middle + remainder (at.x * world - middle, world) - range.x0) * CSP_TILE_PX,
                    (at.y * world - range.y0) * CSP_TILE_PX };
  return TRUE;
}

/* The tangent of the map to the mosaic in the middle of the block at @corner. */
static gboolean
fit_block (CspGeography *geography, const CspViewport *viewport, CspTileRange range, CspXY corner,
           cairo_matrix_t *matrix)
{
  CspXY middle = { corner.x + BLOCK_PX / 2.0, corner.y + BLOCK_PX / 2.0 }, at, right, below;

  if (!to_mosaic (geography, viewport, range, middle, &at)
      || !to_mosaic (geography, viewport, range, (CspXY){ middle.x + 1, middle.y }, &right)
      || !to_mosaic (geography, viewport, range, (CspXY){ middle.x, middle.y + 1 }, &below))
    return FALSE;
  cairo_matrix_init (matrix, right.x - at.x, right.y - at.y, below.x - at.x, below.y - at.y, at.x, at.y);
  cairo_matrix_translate (matrix, -middle.x, -middle.y);

  cairo_matrix_t inverse = *matrix;

  return cairo_matrix_invert (&inverse) == CAIRO_STATUS_SUCCESS;
}

static gint
finest_zoom (const CspTiles *tiles)
{
  gint zoom = 0;

  for (guint i = 0; i < tiles->tiles->len; i++)
    zoom = MAX (zoom, g_array_index (tiles->tiles, CspTile, i).id.zoom);
  return zoom;
}

/* They are bent into one image first, which a PDF or SVG then holds once. */
void
csp_tiles_draw (const CspTiles *tiles, CspGeography *geography, cairo_t *cr, const CspViewport *viewport)
{
  CspTileRange range;
  cairo_matrix_t matrix;

  if (!csp_tile_range_of_view (geography, viewport, finest_zoom (tiles), &range))
    return;
  cairo_get_matrix (cr, &matrix);

  gdouble zoom = matrix.xx;
  gint width = (gint) ceil (viewport->width * zoom), height = (gint) ceil (viewport->height * zoom);
  cairo_surface_t *mosaic = make_mosaic (tiles, range),
                  *bent = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  cairo_t *bender = cairo_create (bent);

  cairo_scale (bender, zoom, zoom);
  cairo_set_antialias (bender, CAIRO_ANTIALIAS_NONE);
  cairo_set_operator (bender, CAIRO_OPERATOR_SOURCE);
  cairo_set_source_surface (bender, mosaic, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (bender), CAIRO_FILTER_BILINEAR);
  for (gint y = 0; y < viewport->height; y += BLOCK_PX)
    for (gint x = 0; x < viewport->width; x += BLOCK_PX)
      if (fit_block (geography, viewport, range, (CspXY){ x, y }, &matrix))
        {
          cairo_pattern_set_matrix (cairo_get_source (bender), &matrix);
          cairo_rectangle (bender, x, y, BLOCK_PX, BLOCK_PX);
          cairo_fill (bender);
        }
  cairo_destroy (bender);
  csp_paint_stretched (cr, bent, (CspBox){ 0, 0, width / zoom, height / zoom }, CAIRO_FILTER_NEAREST);
  cairo_surface_destroy (bent);
  cairo_surface_destroy (mosaic);
}
