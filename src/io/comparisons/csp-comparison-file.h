/* A comparison's table as a file. */
#pragma once

#include "csp-comparison.h"

#include <json-glib/json-glib.h>

/* Adds `rows`, one for each method and target, and `bounds` to @object. */
void csp_comparison_to_json (const CspComparison *comparison, JsonObject *object);

/* Writes JSON if @path ends in ".json", and else CSV, in which the bounds are the last two rows. */
gboolean csp_comparison_write (const CspComparison *comparison, const char *path, GError **error);
