/* The way to the GDAL module, and the checks on a file that come before it. Private to this folder. */
#pragma once

#include "csp-gdal.h"

/* Loads the module on the first call, from the build tree or from where it is installed. Safe on any thread. */
const CspGdal *csp_gis_load (GError **error);

typedef enum
{
  CSP_GIS_HOLDS_TABLE = 1 << 0,
  CSP_GIS_HOLDS_POLYGONS = 1 << 1,
  CSP_GIS_HOLDS_VALUES = 1 << 2,
  CSP_GIS_HOLDS_PICTURE = 1 << 3,
} CspGisContent;

/* Whether the extension of @path is that of a format for @content. @format may be NULL. */
gboolean csp_gis_find_format (const char *path, CspGisContent content, CspGisFormat *format);

/* Fails unless @path is a readable regular file that is not empty. */
gboolean csp_gis_check_regular (const char *path, GError **error);

/* Fills @file, which borrows @path. Fails unless that is a readable regular file in a format for @content: GDAL would
 * take an address or a connection string too. The file may be compressed by gzip, or be the only such one in a ZIP
 * archive. */
gboolean csp_gis_identify (const char *path, CspGisContent content, CspGisFile *file, GError **error);
