/* Workbooks (XLSX, ODS) and point layers (GeoJSON, KML, KMZ, GeoPackage, Shapefile) as tables. */
#pragma once

#include "csp-table-file.h"

/* Whether the extension of @path is one of those. It does not load GDAL. */
gboolean csp_gis_is_table_file (const char *path);

/* The names of the files in the ZIP archive at @path. Fails for one that is past a limit once unpacked. */
GStrv csp_gis_list_archive (const char *path, GError **error);

/* One of those files, followed by a NUL. */
GBytes *csp_gis_unpack (const char *path, const char *member, GError **error);

/* Reads the file at @path, or one such @member of it unless that is NULL. @options may be NULL too.
 *
 * Unless they name a sheet or layer, it takes the first sheet that has rows, or the first layer that has
 * points (all folders, in KML), and notes any others. A workbook's rows come as they are. In a layer, a feature that is
 * no single point has an empty x and y. */
CspTable *csp_gis_read_table (const char *path, const char *member, const CspTableOptions *options, GError **error);
