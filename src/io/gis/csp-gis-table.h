/* Workbooks (XLSX, ODS) and point layers (GeoJSON, KML, KMZ, GeoPackage, Shapefile) as tables. */
#pragma once

#include "csp-table.h"

/* Whether the extension of @path is one of those. It does not load GDAL. */
gboolean csp_gis_is_table_file (const char *path);

/* Reads the sheet or layer called @sheet. With NULL it takes the first sheet that has rows, or the first layer that has
 * points (all folders, in KML), and notes any others. A workbook's rows come as they are. In a layer, a feature that is
 * no single point has an empty x and y. */
CspTable *csp_gis_read_table (const char *path, const char *sheet, GError **error);
