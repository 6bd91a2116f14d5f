/* A comparison's table as a file. */
#pragma once

#include "csp-comparison.h"
#include "csp-json-writer.h"

/* Adds `rows`, one for each method and target, and `bounds` to @json. */
void csp_comparison_to_json (const CspComparison *comparison, CspJson *json);

/* Writes JSON if @path ends in ".json", and else CSV, in which the bounds are the last two rows. */
gboolean csp_comparison_write (const CspComparison *comparison, const char *path, GError **error);
