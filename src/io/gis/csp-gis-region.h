/* Regions from GeoJSON, KML, KMZ, GeoPackage and Shapefile. */
#pragma once

#include "csp-error.h"
#include "csp-network.h"

/* The union of all the polygons in @path, in the plane of @network. Each name among them is a district. A file that
 * names no coordinate system, and any file for a network that is nowhere on Earth, is taken to be in the network's own
 * coordinates. A file with lines and no polygon fails with CSP_ERROR_AMBIGUOUS, since it needs a width. */
CspRegion *csp_gis_read_region (const char *path, const CspNetwork *network, GError **error);

/* The same with a corridor @corridor_m wide along each of its lines, of which it must have one. */
CspRegion *csp_gis_read_corridor (const char *path, const CspNetwork *network, gdouble corridor_m, GError **error);

/* csp_gis_choose_plane() for such a file. */
gboolean csp_gis_choose_plane_for_region (const char *path, char **plane_crs, GError **error);
