/* Draws a map on any Cairo surface. */
#pragma once

#include "csp-shade.h"

/* Draws `plan` of @map, with every layer but the legend, over the whole of @viewport. @shade must be made for both.
 * A draft leaves out detail that would hold up a drag. */
void csp_map_draw (const CspMap *map, cairo_t *cr, const CspViewport *viewport, const CspShade *shade,
                   gboolean is_draft);

/* Draws the line between the sides of a split map, with their names. */
void csp_map_draw_divider (const CspMap *map, cairo_t *cr, const CspViewport *viewport, gboolean with_handle);
