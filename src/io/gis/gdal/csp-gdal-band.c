/* Reads a raster's one band as heights in metres, classes or people, with NAN where it has no value. */
#include "csp-gdal-private.h"

#define DEEPEST_SEA_M (-11000)
#define HIGHEST_GROUND_M 8900
#define MOST_PEOPLE_IN_A_CELL 1e10

/* Files often mark voids by one of these without saying so. */
static const gfloat height_voids[] = { -32768, -32767, -10000, -9999, -9998, -8888, -999, 9999, 32767, 65535 };

/* Known by how their names start, in small letters and without spaces or punctuation. The first that fits counts. */
static const struct
{
  const char *start;
  gdouble metres;
} units[] = {
  { "ussurveyf", 1200.0 / 3937 },
  { "usft", 1200.0 / 3937 },
  { "usf", 1200.0 / 3937 },
  { "ftus", 1200.0 / 3937 },
  { "footus", 1200.0 / 3937 },
  { "internationalf", 0.3048 },
  { "ft", 0.3048 },
  { "foot", 0.3048 },
  { "feet", 0.3048 },
  { "km", 1000 },
  { "kilomet", 1000 },
  { "dm", 0.1 },
  { "decimet", 0.1 },
  { "cm", 0.01 },
  { "centimet", 0.01 },
  { "mm", 0.001 },
  { "millimet", 0.001 },
  { "m", 1 },
};

static char *
dup_plain_unit (GDALRasterBandH band)
{
  GString *plain = g_string_new (NULL);

  for (const char *c = GDALGetRasterUnitType (band); c != NULL && *c != '\0'; c++)
    if (g_ascii_isalnum (*c))
      g_string_append_c (plain, g_ascii_tolower (*c));
  return g_string_free (plain, FALSE);
}

/* By the band's unit, or else by the file's vertical system. NAN if neither names one. */
static gdouble
metres_per_unit (const CspGdalSource *source, const char *unit)
{
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_str_has_prefix (unit, units[i].start))
      return units[i].metres;

  g_auto (OGRSpatialReferenceH) system = csp_gdal_dup_own_system (source->dataset);
  return system != NULL && OSRIsCompound (system) ? OSRGetTargetLinearUnits (system, "VERT_CS", NULL) : NAN;
}

static gboolean
has_coordinates_in_feet (const CspGdalSource *source)
{
  g_auto (OGRSpatialReferenceH) system = csp_gdal_dup_own_system (source->dataset);

  return system != NULL && OSRIsProjected (system) && fabs (OSRGetLinearUnits (system, NULL) - 0.3048) < 1e-3;
}

gboolean
csp_gdal_band_open (CspGdalBand *band, const CspGdalSource *source, CspGisQuantity quantity, GError **error)
{
  GDALRasterBandH handle = GDALGetRasterBand (source->dataset, 1);
  gint n_bands = GDALGetRasterCount (source->dataset);
  gboolean has_alpha =
      n_bands == 2 && GDALGetRasterColorInterpretation (GDALGetRasterBand (source->dataset, 2)) == GCI_AlphaBand;
  g_autofree char *unit = dup_plain_unit (handle);
  gdouble factor = quantity == CSP_GIS_HEIGHTS ? metres_per_unit (source, unit) : 1;

  if (n_bands > 1 && !has_alpha)
    return csp_fail_at (
        error, CSP_ERROR_INPUT, source->file->path, 0,
        _ ("the file has several bands, like a picture; heights, land cover or people need a file with one"));
  if (quantity != CSP_GIS_CLASSES && GDALGetRasterColorTable (handle) != NULL)
    return csp_fail_at (error, CSP_ERROR_INPUT, source->file->path, 0,
                        _ ("the band has a palette, so it holds classes or colours, not heights or people"));
  *band = (CspGdalBand){
    .source = source,
    .handle = handle,
    .quantity = quantity,
    .scale = GDALGetRasterScale (handle, NULL) * (isnan (factor) ? 1 : factor),
    .offset = GDALGetRasterOffset (handle, NULL) * (isnan (factor) ? 1 : factor),
    .may_be_feet = isnan (factor) && has_coordinates_in_feet (source),
    .is_per_km2 = quantity == CSP_GIS_COUNTS && (strstr (unit, "km") != NULL || strstr (unit, "kilomet") != NULL),
  };
  return TRUE;
}

static gfloat
to_height (const CspGdalBand *band, gfloat stored)
{
  gdouble height_m = stored * band->scale + band->offset;

  for (gsize i = 0; i < G_N_ELEMENTS (height_voids) && (stored <= -999 || stored >= 9999); i++)
    if (stored == height_voids[i])
      return NAN;
  return height_m >= DEEPEST_SEA_M && height_m <= HIGHEST_GROUND_M ? (gfloat) height_m : NAN;
}

/* The greatest value of a type marks a void, except in a band of bytes, where it is an ordinary count. */
static gfloat
to_people (const CspGdalBand *band, gfloat stored, GDALDataType type)
{
  gdouble people = stored * band->scale + band->offset;
  gboolean is_greatest = (type == GDT_Int16 && stored == G_MAXINT16) || (type == GDT_UInt16 && stored == G_MAXUINT16)
                         || ((type == GDT_Int32 || type == GDT_UInt32) && stored >= (gfloat) G_MAXINT32);

  return people >= 0 && people <= MOST_PEOPLE_IN_A_CELL && !is_greatest ? (gfloat) people : NAN;
}

static gboolean
read_window (GDALRasterBandH handle, CspGdalWindow window, gint columns, gint rows, gpointer cells, GDALDataType type)
{
  return GDALRasterIO (handle, GF_Read, window.column, window.row, window.columns, window.rows, cells, columns, rows,
                       type, 0, 0)
         == CE_None;
}

gboolean
csp_gdal_band_read (const CspGdalBand *band, CspGdalWindow window, gint columns, gint rows, gfloat *values,
                    GError **error)
{
  gsize n = (gsize) columns * rows;
  g_autofree guint8 *valid = GDALGetMaskFlags (band->handle) != GMF_ALL_VALID ? g_new (guint8, n) : NULL;
  GDALDataType type = GDALGetRasterDataType (band->handle);

  CPLErrorReset ();
  if (!read_window (band->handle, window, columns, rows, values, GDT_Float32)
      || (valid != NULL && !read_window (GDALGetMaskBand (band->handle), window, columns, rows, valid, GDT_Byte)))
    return csp_gdal_fail_to_read (band->source->file, error);
  for (gsize i = 0; i < n; i++)
    if (valid != NULL && valid[i] == 0)
      values[i] = NAN;
    else if (band->quantity == CSP_GIS_HEIGHTS)
      values[i] = to_height (band, values[i]);
    else if (band->quantity == CSP_GIS_COUNTS)
      values[i] = to_people (band, values[i], type);
    else
      values[i] = values[i] >= 0 && isfinite (values[i]) ? values[i] : NAN;
  return TRUE;
}
