#include "csp-gis-loader.h"

#include "csp-file.h"
#include "csp-gis-config.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <gmodule.h>

#define LAYERS (CSP_GIS_HOLDS_TABLE | CSP_GIS_HOLDS_POLYGONS)

static const struct
{
  const char *extension;
  CspGisFormat format;
  guint content;
} extensions[] = {
  { ".xlsx", CSP_GIS_XLSX, CSP_GIS_HOLDS_TABLE },
  { ".xlsm", CSP_GIS_XLSX, CSP_GIS_HOLDS_TABLE },
  { ".ods", CSP_GIS_ODS, CSP_GIS_HOLDS_TABLE },
  { ".geojson", CSP_GIS_GEOJSON, LAYERS },
  { ".json", CSP_GIS_GEOJSON, LAYERS },
  { ".kml", CSP_GIS_KML, LAYERS },
  { ".kmz", CSP_GIS_KMZ, LAYERS },
  { ".gpkg", CSP_GIS_GEOPACKAGE, LAYERS },
  { ".shp", CSP_GIS_SHAPEFILE, LAYERS },
  { ".zip", CSP_GIS_ZIPPED_SHAPEFILE, LAYERS },
  { ".hgt", CSP_GIS_SRTM, CSP_GIS_HOLDS_VALUES },
  { ".asc", CSP_GIS_ASCII_GRID, CSP_GIS_HOLDS_VALUES },
  { ".tif", CSP_GIS_GEOTIFF, CSP_GIS_HOLDS_VALUES | CSP_GIS_HOLDS_PICTURE },
  { ".tiff", CSP_GIS_GEOTIFF, CSP_GIS_HOLDS_VALUES | CSP_GIS_HOLDS_PICTURE },
  { ".png", CSP_GIS_PNG, CSP_GIS_HOLDS_PICTURE },
  { ".jpg", CSP_GIS_JPEG, CSP_GIS_HOLDS_PICTURE },
  { ".jpeg", CSP_GIS_JPEG, CSP_GIS_HOLDS_PICTURE },
};

gboolean
csp_gis_find_format (const char *path, CspGisContent content, CspGisFormat *format)
{
  for (gsize i = 0; i < G_N_ELEMENTS (extensions); i++)
    if ((extensions[i].content & content) != 0 && csp_file_has_extension (path, extensions[i].extension))
      {
        if (format != NULL)
          *format = extensions[i].format;
        return TRUE;
      }
  return FALSE;
}

static char *
list_extensions (CspGisContent content)
{
  GString *list = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (extensions); i++)
    if ((extensions[i].content & content) != 0)
      g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", extensions[i].extension);
  return g_string_free (list, FALSE);
}

gboolean
csp_gis_identify (const char *path, CspGisContent content, CspGisFile *file, GError **error)
{
  GStatBuf status;

  file->path = path;
  if (g_stat (path, &status) != 0 || g_access (path, R_OK) != 0)
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("cannot be read: %s"), g_strerror (errno));
  if (!S_ISREG (status.st_mode))
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("this is not a regular file"));
  if (status.st_size == 0)
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the file is empty"));
  if (csp_gis_find_format (path, content, &file->format))
    return TRUE;

  g_autofree char *known = list_extensions (content);
  return csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0, _ ("the name must end in one of %s"), known);
}

/* The module of the build tree in whose @folder the @program lies, or NULL. */
static char *
find_in_build_tree (const char *program, const char *folder)
{
  const char *end = g_strrstr (program, folder);
  g_autofree char *tree = end != NULL ? g_strndup (program, end - program) : NULL;

  return tree != NULL ? g_build_filename (tree, "src", "io", "gis", CSP_GDAL_MODULE, NULL) : NULL;
}

/* A program takes the module that was built or installed along with it, even if both have been moved since. */
static char *
find_module (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  char *found = NULL;

  if (program != NULL)
    {
      g_autofree char *folder = g_path_get_dirname (program);
      char *places[] = { g_build_filename (folder, "..", CSP_MODULE_FOLDER_IN_PREFIX, CSP_GDAL_MODULE, NULL),
                         find_in_build_tree (program, "/src/"), find_in_build_tree (program, "/tests/") };

      for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
        if (found == NULL && places[i] != NULL && g_file_test (places[i], G_FILE_TEST_IS_REGULAR))
          found = places[i];
        else
          g_free (places[i]);
    }
  return found != NULL ? found : g_build_filename (CSP_MODULE_FOLDER, CSP_GDAL_MODULE, NULL);
}

static const CspGdal *
open_module (GError **error)
{
  g_autofree char *path = find_module ();
  GModule *module = g_module_open (path, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
  const CspGdal *(*start) (void) = NULL;

  if (module == NULL || !g_module_symbol (module, "csp_gdal_start", (gpointer *) &start))
    {
      csp_fail (error, CSP_ERROR_UNSUPPORTED,
                _ ("GIS files and workbooks need Cellspan’s GDAL module, which cannot be loaded: %s"),
                g_module_error ());
      return NULL;
    }
  g_module_make_resident (module);
  return start ();
}

/* A loaded library belongs to the whole process, so this is the one place here that keeps state. */
const CspGdal *
csp_gis_load (GError **error)
{
  static GMutex mutex;
  static const CspGdal *gdal;
  g_autoptr (GMutexLocker) lock G_GNUC_UNUSED = g_mutex_locker_new (&mutex);

  if (gdal == NULL)
    gdal = open_module (error);
  return gdal;
}
