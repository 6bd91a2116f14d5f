/* The tables of a plan's breakdown, as CSV or for a GIS. docs/results.md describes their columns. */
#pragma once

#include "csp-line-coverage.h"

/* Each needs its part of @breakdown. */
gboolean csp_cells_write (const char *path, const CspBreakdown *breakdown, GError **error);
gboolean csp_holes_write (const char *path, const CspBreakdown *breakdown, GError **error);
gboolean csp_districts_write (const char *path, const CspBreakdown *breakdown, GError **error);
gboolean csp_matrix_write (const char *path, const CspBreakdown *breakdown, GError **error);

gboolean csp_gaps_write (const char *path, const CspLineCoverage *coverage, const CspScene *scene, GError **error);
