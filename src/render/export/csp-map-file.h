/* A map as files show it, for a caller that lays out its own page. */
#pragma once

#include "csp-map.h"

/* Draws @map over @viewport with its north arrow and its credits, and its legend in CSP_LEGEND_HEIGHT below. The
 * shading is sampled every @step_px. Returns FALSE if cancelled. */
gboolean csp_map_draw_with_legend (const CspMap *map, cairo_t *cr, const CspViewport *viewport, gdouble step_px,
                                   const CspWorkers *workers);
