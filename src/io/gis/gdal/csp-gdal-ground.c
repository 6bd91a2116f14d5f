/* Brings ground heights and land cover into the plane. Voids are told apart before anything is interpolated, since
 * blending one with its neighbours would dig a pit. */
#include "csp-gdal-private.h"

#include <gdal_alg.h>

/* A void is filled from heights up to this many cells away. */
#define VOID_REACH_CELLS 256
#define FOOTPRINT_ERROR_CELLS 0.125

/* A larger window is thinned out. It still has more cells than any mesh. */
#define MOST_WINDOW_CELLS (2.0 * CSP_MAX_RASTER_SIDE * CSP_MAX_RASTER_SIDE)

/* The shore of the Dead Sea lies a little higher. */
#define LOWEST_LAND_M (-450)

/* By default, both the kernel and the placing of cells would depend on how much of a file is read. */
#define WARP_HEIGHTS "-r bilinear -novshift -et 0.0001 -wo XSCALE=1 -wo YSCALE=1"
#define WARP_CLASSES "-r near"

static gsize
count_cells (const CspRaster *raster)
{
  return (gsize) raster->columns * raster->rows;
}

/* A canvas with the cells of @raster, on which NAN is no value. */
static GDALDatasetH
canvas_of (const CspRaster *raster, const char *crs)
{
  CspGdalMesh mesh = { raster->box, raster->columns, raster->rows };
  GDALDatasetH canvas = csp_gdal_canvas_new (&mesh, crs, 1, GDT_Float32);

  GDALSetRasterNoDataValue (GDALGetRasterBand (canvas, 1), NAN);
  csp_gdal_canvas_copy (canvas, GF_Write, raster->values, GDT_Float32);
  return canvas;
}

/* The values in @window, as a dataset in memory that lies where they do. */
static GDALDatasetH
read_piece (const CspGdalBand *band, CspGdalWindow window, GError **error)
{
  gdouble step = ceil (sqrt ((gdouble) window.columns * window.rows / MOST_WINDOW_CELLS)), whole[6];
  gint columns = (gint) ceil (window.columns / step), rows = (gint) ceil (window.rows / step);
  g_autofree gfloat *values = g_new (gfloat, (gsize) columns * rows);

  if (!csp_gdal_band_read (band, window, columns, rows, values, error))
    return NULL;
  GDALGetGeoTransform (band->source->dataset, whole);

  CspXY stride = { (gdouble) window.columns / columns, (gdouble) window.rows / rows };
  gdouble transform[] = { 0, whole[1] * stride.x, whole[2] * stride.y, 0, whole[4] * stride.x, whole[5] * stride.y };
  GDALDatasetH piece = GDALCreate (GDALGetDriverByName ("MEM"), "", columns, rows, 1, GDT_Float32, NULL);
  GDALApplyGeoTransform (whole, window.column, window.row, &transform[0], &transform[3]);
  GDALSetGeoTransform (piece, transform);
  GDALSetRasterNoDataValue (GDALGetRasterBand (piece, 1), NAN);
  csp_gdal_canvas_copy (piece, GF_Write, values, GDT_Float32);
  return piece;
}

/* Sets @covered for each cell of @canvas whose centre lies within @source. */
static void
mark_footprint (const CspGdalSource *source, GDALDatasetH canvas, guint8 *covered)
{
  gint columns = GDALGetRasterXSize (canvas), rows = GDALGetRasterYSize (canvas);
  gint width = GDALGetRasterXSize (source->dataset), height = GDALGetRasterYSize (source->dataset);
  gpointer transformer = csp_gdal_transformer_new (source, canvas, FOOTPRINT_ERROR_CELLS);

  if (transformer == NULL)
    return;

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
      GDALApproxTransform (transformer, TRUE, columns, x, y, z, valid);
      for (gint i = 0; i < columns; i++)
        covered[i] |= valid[i] && x[i] >= 0 && x[i] <= width && y[i] >= 0 && y[i] <= height;
    }
  GDALDestroyApproxTransformer (transformer);
}

gboolean
csp_gdal_add_ground (CspRaster *raster, guint8 *covered, const CspGdalBand *band, CspGdalWindow window, GError **error)
{
  g_auto (GDALDatasetH) values = read_piece (band, window, error);

  if (values == NULL)
    return FALSE;

  CspGdalSource piece = *band->source;
  g_auto (GDALDatasetH) canvas = canvas_of (raster, piece.plane_crs);
  piece.dataset = values;
  if (!csp_gdal_warp (&piece, canvas, band->quantity == CSP_GIS_CLASSES ? WARP_CLASSES : WARP_HEIGHTS))
    return csp_gdal_fail_to_read (piece.file, error);
  csp_gdal_canvas_copy (canvas, GF_Read, raster->values, GDT_Float32);
  if (covered != NULL)
    mark_footprint (&piece, canvas, covered);
  return TRUE;
}

void
csp_gdal_fill_voids (CspRaster *raster, const guint8 *covered)
{
  gsize n = count_cells (raster), first_void = 0;

  while (first_void < n && !(covered[first_void] && isnan (raster->values[first_void])))
    first_void++;
  if (first_void == n)
    return;

  g_auto (GDALDatasetH) canvas = canvas_of (raster, NULL);
  GDALFillNodata (GDALGetRasterBand (canvas, 1), NULL, VOID_REACH_CELLS, 0, 0,
                  CSP_GDAL_OPTIONS ("TEMP_FILE_DRIVER=MEM"), NULL, NULL);
  csp_gdal_canvas_copy (canvas, GF_Read, raster->values, GDT_Float32);
  for (gsize i = 0; i < n; i++)
    if (!covered[i])
      raster->values[i] = NAN;
}

gboolean
csp_gdal_flood_sea (CspRaster *raster)
{
  gsize n = count_cells (raster), deep = 0;

  while (deep < n && !(raster->values[deep] < LOWEST_LAND_M))
    deep++;
  for (gsize i = 0; deep < n && i < n; i++)
    if (raster->values[i] < 0)
      raster->values[i] = 0;
  return deep < n;
}
