/* Starts GDAL, confines it, and opens files with it.
 *
 * A file can name further files and addresses in many ways, so each way out is closed rather than each way in: only our
 * drivers stay registered, every remote file system is replaced by one that has no files, GDAL's HTTP client always
 * fails, and PROJ fetches no grids. */
#include "csp-gdal-private.h"

#include <cpl_http.h>
#include <gmodule.h>
#include <pthread.h>

#define CACHE_BYTES (64 << 20)

static const struct
{
  const char *driver, *label;
} formats[] = {
  [CSP_GIS_XLSX] = { "XLSX", "XLSX" },
  [CSP_GIS_ODS] = { "ODS", "ODS" },
  [CSP_GIS_GEOJSON] = { "GeoJSON", "GeoJSON" },
  [CSP_GIS_KML] = { "LIBKML", "KML" },
  [CSP_GIS_KMZ] = { "LIBKML", "KMZ" },
  [CSP_GIS_GEOPACKAGE] = { "GPKG", "GeoPackage" },
  [CSP_GIS_SHAPEFILE] = { "ESRI Shapefile", "Shapefile" },
  [CSP_GIS_ZIP] = { "", "ZIP" },
  [CSP_GIS_SRTM] = { "SRTMHGT", "SRTM" },
  [CSP_GIS_ASCII_GRID] = { "AAIGrid", "ASCII Grid" },
  [CSP_GIS_GEOTIFF] = { "GTiff", "GeoTIFF" },
  [CSP_GIS_PNG] = { "PNG", "PNG" },
  [CSP_GIS_JPEG] = { "JPEG", "JPEG" },
};

/* These take precedence over the environment. */
static const char *const settings[][2] = {
  { "GDAL_DRIVER_PATH", "disable" }, /* no plug-ins */
  { "GDAL_PYTHON_DRIVER_PATH", "disable" },
  { "SPATIALITE_LOAD", "NO" }, /* a GeoPackage could call its functions, some of which fetch schemas */
  { "LIBKML_EXTERNAL_STYLE", "NO" },
  { "LIBKML_READ_GROUND_OVERLAY", "NO" },     /* whose frames would pass for polygons */
  { "GDAL_PAM_ENABLED", "YES" },              /* NAME.aux.xml holds the coordinate system of a PNG */
  { "AAIGRID_DATATYPE", "Float32" },          /* spares a pass over the file */
  { "CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO" }, /* which would leave a file beside the input */
  { "OGR_XLSX_HEADERS", "DISABLE" },          /* the importer finds the header and the types */
  { "OGR_XLSX_FIELD_TYPES", "STRING" },
  { "OGR_ODS_HEADERS", "DISABLE" },
  { "OGR_ODS_FIELD_TYPES", "STRING" },
};

static gboolean
is_our_driver (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_str_equal (name, formats[i].driver))
      return TRUE;
  return g_str_equal (name, "MEM") || g_str_equal (name, "Memory");
}

static void
register_our_drivers (void)
{
  GDALAllRegister ();
  for (gint i = GDALGetDriverCount () - 1; i >= 0; i--)
    {
      GDALDriverH driver = GDALGetDriver (i);

      if (!is_our_driver (GDALGetDriverShortName (driver)))
        {
          GDALDeregisterDriver (driver);
          GDALDestroyDriver (driver);
        }
    }
}

static CPLHTTPResult *
refuse_to_fetch (const char *url G_GNUC_UNUSED, CSLConstList options G_GNUC_UNUSED,
                 GDALProgressFunc progress G_GNUC_UNUSED, void *progress_data G_GNUC_UNUSED,
                 CPLHTTPFetchWriteFunc write G_GNUC_UNUSED, void *write_data G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
  CPLHTTPResult *result = CPLCalloc (1, sizeof *result);

  result->nStatus = 1;
  return result;
}

static void *
open_nothing (void *data G_GNUC_UNUSED, const char *path G_GNUC_UNUSED, const char *access G_GNUC_UNUSED)
{
  return NULL;
}

static int
find_nothing (void *data G_GNUC_UNUSED, const char *path G_GNUC_UNUSED, VSIStatBufL *status G_GNUC_UNUSED,
              int flags G_GNUC_UNUSED)
{
  return -1;
}

static void
close_file_system (const char *prefix)
{
  VSIFilesystemPluginCallbacksStruct *operations = VSIAllocFilesystemPluginCallbacksStruct ();

  operations->open = open_nothing;
  operations->stat = find_nothing;
  /* GDAL keeps the pointer to the prefix. */
  VSIInstallPluginHandler (g_intern_string (prefix), operations);
  VSIFreeFilesystemPluginCallbacksStruct (operations);
}

static void
close_the_network (void)
{
  char **prefixes = VSIGetFileSystemsPrefixes ();

  for (char **prefix = prefixes; *prefix != NULL; prefix++)
    if (!g_str_equal (*prefix, "/vsimem/") && !g_str_equal (*prefix, "/vsizip/") && !g_str_equal (*prefix, "/vsigzip/"))
      close_file_system (*prefix);
  close_file_system ("/vsicurl?"); /* which GDAL leaves out of its list */
  CSLDestroy (prefixes);
  CPLHTTPSetFetchCallback (refuse_to_fetch, NULL);
  OSRSetPROJEnableNetwork (FALSE);
}

static void
set_up (void)
{
  CPLSetErrorHandler (CPLQuietErrorHandler);
  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    CPLSetConfigOption (settings[i][0], settings[i][1]);
  GDALSetCacheMax64 (CACHE_BYTES);
  register_our_drivers ();
  close_the_network ();
}

/* May be called any number of times, from any thread. */
G_MODULE_EXPORT const CspGdal *
csp_gdal_start (void)
{
  static const CspGdal gdal = {
    .list_archive = csp_gdal_list_archive,
    .unpack = csp_gdal_unpack,
    .read_table = csp_gdal_read_table,
    .read_figures = csp_gdal_read_figures,
    .read_raster = csp_gdal_read_raster,
    .read_image = csp_gdal_read_image,
    .locate_raster = csp_gdal_locate_raster,
    .encode_geotiff = csp_gdal_encode_geotiff,
    .encode_png = csp_gdal_encode_png,
    .encode_kmz = csp_gdal_encode_kmz,
    .encode_features = csp_gdal_encode_features,
    .encode_table = csp_gdal_encode_table,
    .add_layers = csp_gdal_add_layers,
  };
  static pthread_once_t once = PTHREAD_ONCE_INIT;

  pthread_once (&once, set_up);
  return &gdal;
}

GDALDriverH
csp_gdal_driver (CspGisFormat format)
{
  return GDALGetDriverByName (formats[format].driver);
}

static GDALDatasetH
open_file (const CspGisFile *file, guint flags, GError **error)
{
  g_autofree char *name = csp_gdal_dup_source (file);
  const char *drivers[] = { formats[file->format].driver, NULL };

  if (!csp_gdal_check_file (file, name, error))
    return NULL;
  CPLErrorReset ();

  /* The drivers of workbooks take a name in an archive for the folder of their parts. */
  gboolean is_workbook = file->format == CSP_GIS_XLSX || file->format == CSP_GIS_ODS;
  g_autofree char *parts = is_workbook && file->member != NULL ? g_strconcat ("/vsizip/{", name, "}", NULL) : NULL;
  GDALDatasetH dataset = GDALOpenEx (parts != NULL ? parts : name, flags, drivers, NULL, NULL);
  if (dataset == NULL)
    csp_gdal_fail_to_read (file, error);
  else
    CPLErrorReset ();
  return dataset;
}

GDALDatasetH
csp_gdal_open (const CspGisFile *file, GError **error)
{
  return open_file (file, GDAL_OF_READONLY | GDAL_OF_VECTOR | GDAL_OF_RASTER, error);
}

GDALDatasetH
csp_gdal_open_to_change (const CspGisFile *file, GError **error)
{
  return open_file (file, GDAL_OF_UPDATE | GDAL_OF_VECTOR, error);
}

gboolean
csp_gdal_has_failed (void)
{
  return CPLGetLastErrorType () >= CE_Failure;
}

/* The first line of GDAL's last message, which may quote the file. */
static char *
dup_last_message (void)
{
  const char *message = CPLGetLastErrorMsg ();

  return g_utf8_make_valid (message, (gssize) strcspn (message, "\r\n"));
}

gboolean
csp_gdal_fail_to_read (const CspGisFile *file, GError **error)
{
  g_autofree char *cause = dup_last_message ();
  const char *label = formats[file->format].label;

  if (*cause != '\0')
    return csp_fail_at (error, CSP_ERROR_INPUT, file->path, 0, _ ("cannot be read as %s: %s"), label, cause);
  if (file->format == CSP_GIS_SRTM)
    return csp_fail_at (error, CSP_ERROR_INPUT, file->path, 0,
                        _ ("an SRTM tile has a name such as N44W072.hgt, and 1201 or 3601 heights a side"));
  return csp_fail_at (error, CSP_ERROR_INPUT, file->path, 0, _ ("the file is damaged, or is not in the %s format"),
                      label);
}

gboolean
csp_gdal_fail_to_write (GError **error)
{
  g_autofree char *cause = dup_last_message ();

  return csp_fail (error, CSP_ERROR_OUTPUT, _ ("cannot be written: %s"), cause);
}
