/* Any vector file as a drawing for the map. */
#pragma once

#include "csp-error.h"
#include "csp-figures.h"
#include "csp-network.h"

/* The points, lines and polygons of all layers of @path, in the plane of @network, with their names. What lies too far
 * away for that plane is left out, and it fails if nothing remains. */
CspFigures *csp_gis_read_overlay (const char *path, const CspNetwork *network, GError **error);
