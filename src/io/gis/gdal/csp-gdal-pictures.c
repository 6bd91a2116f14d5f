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

/* Only the pixels: what GDAL writes beside them is dropped. */
static GBytes *
encode_canvas (GDALDatasetH canvas, GError **error)
{
  g_autofree char *path = csp_gdal_scratch_path (".png");
  g_autofree char *auxiliary_path = g_strconcat (path, ".aux.xml", NULL);

  copy_to_scratch (canvas, CSP_GIS_PNG, path, NULL);
  VSIUnlink (auxiliary_path);
  return csp_gdal_finish_scratch (path, error);
}

static GBytes *
take_text (char *text)
{
  return g_bytes_new_take (text, strlen (text));
}

/* A world file gives the size of a pixel and the centre of the first. */
static GBytes *
format_world (const CspGisImage *image)
{
  CspBox box = image->box;
  CspXY step = { (box.x1 - box.x0) / image->width, (box.y0 - box.y1) / image->height };

  return take_text (g_strdup_printf ("%s\n0\n0\n%s\n%s\n%s\n", csp_number_format (step.x).text,
                                     csp_number_format (step.y).text, csp_number_format (box.x0 + step.x / 2).text,
                                     csp_number_format (box.y1 + step.y / 2).text));
}

static GBytes *
format_auxiliary (const char *crs)
{
  g_auto (OGRSpatialReferenceH) system = csp_gdal_system_new (crs);
  g_autofree char *name = csp_gdal_system_dup_name (system);

  if (name == NULL)
    return take_text (g_strdup ("<PAMDataset/>\n"));
  return take_text (g_markup_printf_escaped ("<PAMDataset>\n  <SRS>%s</SRS>\n</PAMDataset>\n", name));
}

gboolean
csp_gdal_encode_png (const CspGisImage *image, const char *crs, CspGisPngFiles *files, GError **error)
{
  g_auto (GDALDatasetH) canvas = image_to_canvas (image, NULL);
  GBytes *png = encode_canvas (canvas, error);

  if (png != NULL)
    *files = (CspGisPngFiles){ png, format_world (image), format_auxiliary (crs) };
  return png != NULL;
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

  return take_text (text);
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

  g_auto (GDALDatasetH) canvas = warp_to_degrees (image, crs, &degrees);

  g_autoptr (GBytes) png = canvas != NULL ? encode_canvas (canvas, error) : NULL;

  if (canvas == NULL)
    csp_gdal_fail_to_write (error);
  if (png == NULL)
    return NULL;

  g_autofree char *path = csp_gdal_scratch_path (".kmz");
  g_autoptr (GBytes) overlay = format_overlay (title, degrees);
  gpointer archive = CPLCreateZip (path, NULL);

  add_to_archive (archive, "doc.kml", overlay);
  add_to_archive (archive, OVERLAY_NAME, png);
  CPLCloseZip (archive);
  return csp_gdal_finish_scratch (path, error);
}
