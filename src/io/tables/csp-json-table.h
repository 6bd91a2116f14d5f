/* Tables from JSON that is no GeoJSON: a list of objects or of arrays, an object that holds such a list, or an object
 * on each line. */
#pragma once

#include "csp-table.h"

/* Whether @text starts as those do. */
gboolean csp_json_table_detect (const char *text);

/* Fills the empty @table. The members of objects become columns, with names such as "location.lat" where they are
 * nested. A row's line is its number in the list. */
gboolean csp_json_table_fill (CspTable *table, const char *text, GError **error);
