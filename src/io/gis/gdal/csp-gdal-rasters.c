/* Reads terrain, land cover, population and background images. */
#include "csp-gdal-private.h"

#include <gdal_alg.h>

/* A void is filled from heights up to this many cells away. */
#define VOID_REACH_CELLS 256
#define FOOTPRINT_ERROR_CELLS 0.125

/* Files often mark voids by -32768 or -9999 without saying so. No ground lies this low. */
#define LOWEST_GROUND_M (-1000)

/* Overviews hold means, which would lose people. */
#define WARP_COUNTS "-r sum -ovr NONE"

#define WARP_CLASSES "-r near -ovr NONE"

/* By default, both the kernel and the placing of cells would depend on how much of a file is read. */
#define WARP_HEIGHTS "-r bilinear -novshift -et 0.0001 -wo XSCALE=1 -wo YSCALE=1"

static gsize
count_cells (const CspRaster *raster)
{
  return (gsize) raster->columns * raster->rows;
}

/* Sets @covered for each cell of @canvas whose centre lies within @source. */
static void
mark_footprint (const CspGdalSource *source, GDALDatasetH canvas, guint8 *covered)
{
  gint columns = GDALGetRasterXSize (canvas), rows = GDALGetRasterYSize (canvas);
  gint width = GDALGetRasterXSize (source->dataset), height = GDALGetRasterYSize (source->dataset);
  g_autofree char *option = g_strconcat ("SRC_SRS=", source->crs, NULL);
  gpointer exact = GDALCreateGenImgProjTransformer2 (source->dataset, canvas, CSP_GDAL_OPTIONS (option));

  if (exact == NULL)
    return;

  gpointer quick = GDALCreateApproxTransformer (GDALGenImgProjTransform, exact, FOOTPRINT_ERROR_CELLS);
  g_autofree gdouble *x = g_new (gdouble, columns);
  g_autofree gdouble *y = g_new (gdouble, columns);
  g_autofree gdouble *z = g_new0 (gdouble, columns);
  g_autofree gint *valid = g_new0 (gint, columns);

  for (gint row = 0; row < rows; row++, covered += columns)
    {
      for (gint i = 0; i < columns; i++)
        {
          x[i] = i + 0.5;
          y[i] = row + 0.5;
        }
      GDALApproxTransform (quick, TRUE, columns, x, y, z, valid);
      for (gint i = 0; i < columns; i++)
        covered[i] |= valid[i] && x[i] >= 0 && x[i] <= width && y[i] >= 0 && y[i] <= height;
    }
  GDALDestroyApproxTransformer (quick);
  GDALDestroyGenImgProjTransformer (exact);
}

/* Adds @source to @raster, and to @covered unless that is NULL. */
static gboolean
add_tile (CspRaster *raster, guint8 *covered, const CspGdalSource *source, CspGisQuantity quantity, GError **error)
{
  CspGdalMesh mesh = { raster->box, raster->columns, raster->rows };
  g_auto (GDALDatasetH) canvas = csp_gdal_canvas_new (&mesh, source->plane_crs, 1, GDT_Float32);
  GDALRasterBandH band = GDALGetRasterBand (source->dataset, 1), drawn = GDALGetRasterBand (canvas, 1);
  gdouble scale = GDALGetRasterScale (band, NULL), offset = GDALGetRasterOffset (band, NULL);

  if (GDALGetRasterCount (source->dataset) > 1)
    return csp_fail_at (
        error, CSP_ERROR_INPUT, source->file->path, 0,
        _ ("the file has several bands, like a picture; heights, land cover or people need a file with one"));
  GDALSetRasterNoDataValue (drawn, NAN);
  GDALFillRaster (drawn, NAN, 0);

  if (!csp_gdal_warp (source, canvas,
                      quantity == CSP_GIS_COUNTS    ? WARP_COUNTS
                      : quantity == CSP_GIS_CLASSES ? WARP_CLASSES
                                                    : WARP_HEIGHTS))
    return csp_gdal_fail_to_read (source->file, error);

  g_autofree gfloat *values = g_new (gfloat, count_cells (raster));
  csp_gdal_canvas_copy (canvas, GF_Read, values, GDT_Float32);
  for (gsize i = 0; i < count_cells (raster); i++)
    {
      gfloat value = (gfloat) (values[i] * scale + offset);

      if (quantity == CSP_GIS_COUNTS && isfinite (value) && value > 0)
        raster->values[i] += value;
      else if (quantity != CSP_GIS_COUNTS && isfinite (value) && value > LOWEST_GROUND_M)
        raster->values[i] = value;
    }
  if (covered != NULL)
    mark_footprint (source, canvas, covered);
  return TRUE;
}

/* Fills the cells that a tile covers without giving a height. What no tile covers stays unknown. */
static void
fill_voids (CspRaster *raster, const guint8 *covered)
{
  gsize n = count_cells (raster), first_void = 0;

  while (first_void < n && !(covered[first_void] && isnan (raster->values[first_void])))
    first_void++;
  if (first_void == n)
    return;

  CspGdalMesh mesh = { raster->box, raster->columns, raster->rows };
  g_auto (GDALDatasetH) canvas = csp_gdal_canvas_new (&mesh, NULL, 1, GDT_Float32);
  GDALRasterBandH band = GDALGetRasterBand (canvas, 1);

  GDALSetRasterNoDataValue (band, NAN);
  csp_gdal_canvas_copy (canvas, GF_Write, raster->values, GDT_Float32);
  GDALFillNodata (band, NULL, VOID_REACH_CELLS, 0, 0, CSP_GDAL_OPTIONS ("TEMP_FILE_DRIVER=MEM"), NULL, NULL);
  csp_gdal_canvas_copy (canvas, GF_Read, raster->values, GDT_Float32);
  for (gsize i = 0; i < n; i++)
    if (!covered[i])
      raster->values[i] = NAN;
}

/* Tiles are opened once to find the mesh and again to be drawn, so that only one is open at a time. */
CspRaster *
csp_gdal_read_raster (const char *path, const CspGisFile *tiles, guint n_tiles, CspGisQuantity quantity,
                      const CspNetwork *network, CspBox wanted, GError **error)
{
  g_autofree gboolean *needed = g_new (gboolean, n_tiles);
  CspGdalCover cover = CSP_GDAL_NO_COVER;
  CspGdalMesh mesh;

  for (guint i = 0; i < n_tiles; i++)
    {
      g_auto (CspGdalSource) source = { 0 };

      if (!csp_gdal_source_open (&source, &tiles[i], network, error))
        return NULL;
      needed[i] = csp_gdal_cover_add (&cover, &source, wanted);
    }
  if (!csp_gdal_cover_to_mesh (&cover, path, network, &mesh, error))
    return NULL;

  g_autoptr (CspRaster) raster = csp_raster_new (mesh.box, mesh.columns, mesh.rows);
  g_autofree guint8 *covered = quantity == CSP_GIS_HEIGHTS ? g_new0 (guint8, count_cells (raster)) : NULL;

  for (gsize i = 0; quantity != CSP_GIS_COUNTS && i < count_cells (raster); i++)
    raster->values[i] = NAN;
  for (guint i = 0; i < n_tiles; i++)
    {
      g_auto (CspGdalSource) source = { 0 };

      if (needed[i]
          && (!csp_gdal_source_open (&source, &tiles[i], network, error)
              || !add_tile (raster, covered, &source, quantity, error)))
        return NULL;
    }
  if (covered != NULL)
    fill_voids (raster, covered);
  return g_steal_pointer (&raster);
}

/* How the bands of a warped image become colours. */
typedef struct
{
  gint n_colours; /* the bands before the alpha */
  GDALColorTableH palette;
  gdouble black, white;
} Colouring;

static guint32
colour_pixel (const Colouring *colouring, const gfloat *bands)
{
  gdouble alpha = MIN (bands[colouring->n_colours], 255) / 255, levels[3];
  guint32 pixel = 0;

  for (gint i = 0; i < 3; i++)
    levels[i] =
        (bands[colouring->n_colours >= 3 ? i : 0] - colouring->black) / (colouring->white - colouring->black) * 255;
  if (colouring->palette != NULL)
    {
      const GDALColorEntry *entry = GDALGetColorEntry (colouring->palette, (gint) bands[0]);

      if (entry == NULL)
        return 0;
      levels[0] = entry->c1;
      levels[1] = entry->c2;
      levels[2] = entry->c3;
      alpha *= entry->c4 / 255.0;
    }
  for (gint i = 0; i < 3; i++)
    pixel = pixel << 8 | (guint32) (fmin (fmax (levels[i], 0), 255) * alpha + 0.5);
  return pixel | (guint32) (255 * alpha + 0.5) << 24;
}

static CspGisImage *
colour_image (GDALDatasetH canvas, const CspGdalMesh *mesh, const Colouring *colouring)
{
  gint n_bands = colouring->n_colours + 1, width = (gint) mesh->columns;
  g_autofree gfloat *bands = g_new0 (gfloat, (gsize) width * n_bands);
  CspGisImage *image = g_new (CspGisImage, 1);

  *image = (CspGisImage){ mesh->box, mesh->columns, mesh->rows, g_new0 (guint32, (gsize) mesh->columns * mesh->rows) };
  for (gint row = 0; row < (gint) mesh->rows; row++)
    if (GDALDatasetRasterIO (canvas, GF_Read, 0, row, width, 1, bands, width, 1, GDT_Float32, n_bands, NULL,
                             n_bands * (gint) sizeof *bands, 0, sizeof *bands)
        == CE_None)
      for (gint i = 0; i < width; i++)
        image->pixels[(gsize) row * width + i] = colour_pixel (colouring, &bands[i * n_bands]);
  return image;
}

CspGisImage *
csp_gdal_read_image (const CspGisFile *file, const CspNetwork *network, CspBox wanted, GError **error)
{
  g_auto (CspGdalSource) source = { 0 };
  CspGdalCover cover = CSP_GDAL_NO_COVER;
  CspGdalMesh mesh;

  if (!csp_gdal_source_open (&source, file, network, error))
    return NULL;
  csp_gdal_cover_add (&cover, &source, wanted);
  if (!csp_gdal_cover_to_mesh (&cover, file->path, network, &mesh, error))
    return NULL;

  gint n_bands = GDALGetRasterCount (source.dataset);
  GDALRasterBandH first = GDALGetRasterBand (source.dataset, 1), last = GDALGetRasterBand (source.dataset, n_bands);
  gboolean has_alpha = n_bands > 1 && GDALGetRasterColorInterpretation (last) == GCI_AlphaBand;
  Colouring colouring = { n_bands - has_alpha, GDALGetRasterColorTable (first), 0, 255 };
  GDALDataType type = GDALGetRasterDataType (first);
  g_auto (GDALDatasetH) canvas = csp_gdal_canvas_new (&mesh, source.plane_crs, colouring.n_colours + 1, type);

  GDALSetRasterColorInterpretation (GDALGetRasterBand (canvas, colouring.n_colours + 1), GCI_AlphaBand);
  if (!csp_gdal_warp (&source, canvas,
                      colouring.palette != NULL ? "-r near -wo DST_ALPHA_MAX=255"
                                                : "-r bilinear -wo DST_ALPHA_MAX=255"))
    {
      csp_gdal_fail_to_read (file, error);
      return NULL;
    }
  /* Deeper pixels, as of satellite images and relief, seldom fill their range. */
  if (type != GDT_Byte)
    {
      gdouble range[2] = { 0, 0 };

      GDALComputeRasterMinMax (GDALGetRasterBand (canvas, 1), FALSE, range);
      colouring.black = range[0];
      colouring.white = MAX (range[1], range[0] + 1);
    }
  return colour_image (canvas, &mesh, &colouring);
}
