/* The user's own clutter table: the columns class and height_m, and perhaps surface (land, water or sea). */
#pragma once

#include "csp-clutter.h"

/* The built-in table that @text names, or else the one in that file. */
CspClutterTable *csp_clutter_table_from_text (const char *text, GError **error);
