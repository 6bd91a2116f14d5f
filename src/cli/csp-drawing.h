/* The command line's way to Cairo and Pango. Loading them takes as long as a small search, so whatever draws is in a
 * module, which is loaded for the first picture. */
#pragma once

#include "csp-picture.h"

/* What the module exports, as `csp_drawing`. */
typedef struct
{
  __typeof__ (csp_map_write) *write_map;
  __typeof__ (csp_chart_write) *write_chart;
} CspDrawing;

/* As csp_map_write() and csp_chart_write(). They also fail if the module is missing. */
gboolean csp_drawing_write_map (const CspMap *map, const char *path, CspPictureSize size, const CspWorkers *workers,
                                GError **error);
gboolean csp_drawing_write_chart (const CspChart *chart, const char *path, CspPictureSize size, GError **error);
