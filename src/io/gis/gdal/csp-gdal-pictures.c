/* Encodes heatmaps as GeoTIFF, PNG with a world file, and KMZ. */
#include "csp-gdal-private.h"

#include "csp-crs.h"
#include "csp-number.h"

#define RGBA_BANDS 4
#define OVERLAY_NAME "overlay.png"

static void
copy_to_scratch (GDALDatasetH canvas, CspGisFormat format, const char *path, char **options)
{
  CPLErrorReset ();

  g_auto (GDALDatasetH) copy G_GNUC_UNUSED =
      GDALCreateCopy (csp_gdal_driver (format), path, canvas, FALSE, options, NULL, NULL);
}

GBytes *
csp_gdal_encode_geotiff (const CspRaster *raster, const char *crs, const char *description, GError **error)
{
  CspGdalMesh mesh = { raster->box, raster->columns, raster->rows };
  g_auto (GDALDatasetH) canvas = csp_gdal_canvas_new (&mesh, crs, 1, GDT_Float32);
  g_autofree char *path = csp_gdal_scratch_path (".tif");

  GDALSetRasterNoDataValue (GDALGetRasterBand (canvas, 1), NAN);
  GDALSetDescription (GDALGetRasterBand (canvas, 1), description);
  csp_gdal_canvas_copy (canvas, GF_Write, raster->values, GDT_Float32);
  copy_to_scratch (canvas, CSP_GIS_GEOTIFF, path, CSP_GDAL_OPTIONS ("COMPRESS=DEFLATE", "PREDICTOR=3", "TILED=YES"));
  return csp_gdal_finish_scratch (path, error);
}

static GDALDatasetH
rgba_canvas_new (const CspGdalMesh *mesh, const char *crs)
{
  GDALDatasetH canvas = csp_gdal_canvas_new (mesh, crs, RGBA_BANDS, GDT_Byte);

  for (gint i = 0; i < RGBA_BANDS; i++)
    GDALSetRasterColorInterpretation (GDALGetRasterBand (canvas, i + 1), GCI_RedBand + i);
  return canvas;
}

/* Files hold colours that are not multiplied by their alpha. */
static GDALDatasetH
image_to_canvas (const CspGisImage *image, const char *crs)
{
  CspGdalMesh mesh = { image->box, image->width, image->height };
  GDALDatasetH canvas = rgba_canvas_new (&mesh, crs);
  gint width = (gint) image->width;
  g_autofree guint8 *bytes = g_new (guint8, (gsize) width * RGBA_BANDS);

  for (gint row = 0; row < (gint) image->height; row++)
    {
      guint8 *byte = bytes;

      for (gint i = 0; i < width; i++)
        {
          guint32 pixel = image->pixels[(gsize) row * width + i], alpha = pixel >> 24;

          for (gint shift = 16; shift >= 0; shift -= 8)
            *byte++ = alpha > 0 ? MIN (((pixel >> shift & 0xff) * 255 + alpha / 2) / alpha, 255) : 0;
          *byte++ = alpha;
        }
      g_warn_if_fail (GDALDatasetRasterIO (canvas, GF_Write, 0, row, width, 1, bytes, width, 1, GDT_Byte, RGBA_BANDS,
                                           NULL, RGBA_BANDS, 0, 1)
                      == CE_None);
    }
  return canvas;
}

static gboolean
encode_canvas (GDALDatasetH canvas, CspGisPngFiles *files, GError **error)
{
  g_autofree char *stem = csp_gdal_scratch_path ("");
  g_autofree char *path = g_strconcat (stem, ".png", NULL);
  g_autofree char *world_path = g_strconcat (stem, ".wld", NULL);
  g_autofree char *auxiliary_path = g_strconcat (path, ".aux.xml", NULL);

  copy_to_scratch (canvas, CSP_GIS_PNG, path, CSP_GDAL_OPTIONS ("WORLDFILE=YES"));

  g_autoptr (GBytes) png = csp_gdal_take_scratch (path);
  g_autoptr (GBytes) world = csp_gdal_take_scratch (world_path);
  g_autoptr (GBytes) auxiliary = csp_gdal_take_scratch (auxiliary_path);

  if (png == NULL || world == NULL || auxiliary == NULL || csp_gdal_has_failed ())
    return csp_gdal_fail_to_write (error);
  *files = (CspGisPngFiles){ g_steal_pointer (&png), g_steal_pointer (&world), g_steal_pointer (&auxiliary) };
  return TRUE;
}

gboolean
csp_gdal_encode_png (const CspGisImage *image, const char *crs, CspGisPngFiles *files, GError **error)
{
  g_auto (GDALDatasetH) canvas = image_to_canvas (image, crs);

  return encode_canvas (canvas, files, error);
}

static GBytes *
format_overlay (const char *title, CspBox degrees)
{
  char *text = g_markup_printf_escaped (
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n"
      "  <GroundOverlay>\n"
      "    <name>%s</name>\n"
      "    <Icon><href>" OVERLAY_NAME "</href></Icon>\n"
      "    <LatLonBox><north>%s</north><south>%s</south><east>%s</east><west>%s</west></LatLonBox>\n"
      "  </GroundOverlay>\n"
      "</kml>\n",
      title, csp_number_format (degrees.y1).text, csp_number_format (degrees.y0).text,
      csp_number_format (degrees.x1).text, csp_number_format (degrees.x0).text);

  return g_bytes_new_take (text, strlen (text));
}

static void
add_to_archive (gpointer archive, const char *name, GBytes *bytes)
{
  CPLCreateFileInZip (archive, name, NULL);
  CPLWriteFileInZip (archive, g_bytes_get_data (bytes, NULL), (gint) g_bytes_get_size (bytes));
  CPLCloseFileInZip (archive);
}

/* An overlay is stretched evenly in degrees, so corners alone would misplace the middle of a country by kilometres. */
static GDALDatasetH
warp_to_degrees (const CspGisImage *image, const char *crs, CspBox *degrees)
{
  /* The box in degrees is larger than the image; this keeps its pixels about as fine. */
  const gdouble oversampling = 1.25;

  if (!csp_gdal_transform_box (crs, CSP_WGS84, image->box, degrees))
    return NULL;

  CspGdalMesh mesh = { *degrees, (guint) (image->width * oversampling), (guint) (image->height * oversampling) };
  g_auto (CspGdalSource) source = { .dataset = image_to_canvas (image, crs), .crs = g_strdup (crs) };
  g_auto (GDALDatasetH) canvas = rgba_canvas_new (&mesh, CSP_WGS84);

  return csp_gdal_warp (&source, canvas, "-r near") ? g_steal_pointer (&canvas) : NULL;
}

GBytes *
csp_gdal_encode_kmz (const CspGisImage *image, const char *crs, const char *title, GError **error)
{
  CspBox degrees;
  CspGisPngFiles files = { 0 };
  g_auto (GDALDatasetH) canvas = warp_to_degrees (image, crs, &degrees);

  if (!(canvas != NULL ? encode_canvas (canvas, &files, error) : csp_gdal_fail_to_write (error)))
    return NULL;

  g_autofree char *path = csp_gdal_scratch_path (".kmz");
  g_autoptr (GBytes) overlay = format_overlay (title, degrees);
  gpointer archive = CPLCreateZip (path, NULL);

  add_to_archive (archive, "doc.kml", overlay);
  add_to_archive (archive, OVERLAY_NAME, files.png);
  CPLCloseZip (archive);
  g_bytes_unref (files.png);
  g_bytes_unref (files.world);
  g_bytes_unref (files.auxiliary);
  return csp_gdal_finish_scratch (path, error);
}
