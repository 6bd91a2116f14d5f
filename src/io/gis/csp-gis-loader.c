#include "csp-gis-loader.h"

#include "csp-file.h"
#include "csp-gis-table.h"
#include "csp-gzip.h"
#include "csp-module.h"

#include <errno.h>
#include <glib/gstdio.h>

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
csp_gis_check_regular (const char *path, GError **error)
{
  GStatBuf status;

  if (g_stat (path, &status) != 0 || g_access (path, R_OK) != 0)
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("cannot be read: %s"), g_strerror (errno));
  if (!S_ISREG (status.st_mode))
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("this is not a regular file"));
  return status.st_size > 0 || csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the file is empty"));
}

GStrv
csp_gis_list_archive (const char *path, GError **error)
{
  const CspGdal *gdal = csp_gis_check_regular (path, error) ? csp_gis_load (error) : NULL;

  return gdal != NULL ? gdal->list_archive (path, error) : NULL;
}

/* Which of several members is meant cannot be told, and the others must not go missing in silence. */
static gboolean
enter_archive (CspGisFile *file, CspGisContent content, GError **error)
{
  g_auto (GStrv) members = csp_gis_list_archive (file->path, error);
  g_autofree char *known = list_extensions (content);

  for (GStrv member = members; member != NULL && *member != NULL; member++)
    {
      if (!csp_gis_find_format (*member, content, &file->format))
        continue;
      if (file->member != NULL)
        return csp_fail_at (error, CSP_ERROR_AMBIGUOUS, file->path, 0,
                            _ ("the archive holds both “%s” and “%s”: unpack it, and name what you need"), file->member,
                            *member);
      file->member = g_intern_string (*member);
    }
  return file->member != NULL
         || (members != NULL
             && csp_fail_at (error, CSP_ERROR_UNSUPPORTED, file->path, 0,
                             _ ("the archive holds no file whose name ends in one of %s"), known));
}

gboolean
csp_gis_identify (const char *path, CspGisContent content, CspGisFile *file, GError **error)
{
  g_autofree char *name = csp_gzip_dup_inner_name (path);

  *file = (CspGisFile){ .path = path, .is_gzipped = !g_str_equal (name, path) };
  if (!csp_gis_check_regular (path, error))
    return FALSE;
  if (csp_file_has_extension (path, ".zip"))
    return enter_archive (file, content, error);
  if (csp_gis_find_format (name, content, &file->format))
    return !file->is_gzipped || csp_gzip_check (path, CSP_MAX_GIS_BYTES, error);

  g_autofree char *known = list_extensions (content);
  return csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0, _ ("the name must end in one of %s"), known);
}

const CspGdal *
csp_gis_load (GError **error)
{
  const CspGdal *(*start) (void) = csp_module_look_up ("io/gis", "libcsp-gdal.so", "csp_gdal_start");

  if (start != NULL)
    return start ();
  csp_fail (error, CSP_ERROR_UNSUPPORTED,
            _ ("GIS files and workbooks need Cellspan’s GDAL module, which cannot be loaded: %s"), g_module_error ());
  return NULL;
}
