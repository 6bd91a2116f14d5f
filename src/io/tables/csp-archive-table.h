/* The table in a ZIP archive. */
#pragma once

#include "csp-table-file.h"

/* Reads the member that the `sheet` of @options names. Without one it reads the Shapefiles, or else the likeliest
 * member, and notes any others. */
CspTable *csp_archive_read_table (const char *path, const CspTableOptions *options, GError **error);
