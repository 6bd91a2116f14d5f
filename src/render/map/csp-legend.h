/* The strip that explains a map: a scale bar on the left, and on the right its signs and colours. */
#pragma once

#include "csp-map.h"

#define CSP_LEGEND_HEIGHT 56.0

/* Draws the strip across @viewport's width less @margin_px on each side, with its top at @top. What does not fit is
 * left out. */
void csp_legend_draw (const CspMap *map, cairo_t *cr, const CspViewport *viewport, gdouble top, gdouble margin_px);
