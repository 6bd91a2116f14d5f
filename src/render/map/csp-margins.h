/* What stands at the edges of a map of a real place: the arrow to true north, and the credits for its sources. */
#pragma once

#include "csp-map.h"

#define CSP_CREDITS_HEIGHT 15.0

/* In the top right corner. Draws nothing for a plane that is nowhere on Earth. */
void csp_margins_draw_north (const CspMap *map, cairo_t *cr, const CspViewport *viewport);

/* The credits for what the map shows, or NULL if it needs none. The caller frees them. */
char *csp_margins_dup_credits (const CspMap *map);

/* In one line that ends at @bottom_right. */
void csp_margins_draw_credits (const CspMap *map, cairo_t *cr, CspXY bottom_right);
