/* Adds figures to a Cairo path. They are cut to the view first, since a continent does not fit into Cairo's coordinates
 * at the scale of a street, and corners that share a pixel are left out. */
#pragma once

#include "csp-figures.h"
#include "csp-viewport.h"

#include <cairo.h>

/* The outlines of all lines and rings up to @max_rank, to be stroked. */
void csp_path_outlines (cairo_t *cr, const CspViewport *viewport, const CspFigures *figures, guint max_rank);

/* One such outline. */
void csp_path_polyline (cairo_t *cr, const CspViewport *viewport, const CspXY *corners, guint n);

/* All rings, to be filled. */
void csp_path_areas (cairo_t *cr, const CspViewport *viewport, const CspFigures *figures);
