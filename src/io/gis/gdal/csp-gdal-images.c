/* Reads background images. */
#include "csp-gdal-private.h"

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
