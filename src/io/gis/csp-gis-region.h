/* Regions from GeoJSON, KML, KMZ, GeoPackage and Shapefile. */
#pragma once

#include "csp-error.h"
#include "csp-network.h"

/* The union of all the polygons in @path, in the plane of @network. A file that names no coordinate system, and any
 * file for a network that is nowhere on Earth, is taken to be in the network's own coordinates. */
CspRegion *csp_gis_read_region (const char *path, const CspNetwork *network, GError **error);

/* csp_gis_choose_plane() for such a file. */
gboolean csp_gis_choose_plane_for_region (const char *path, char **plane_crs, GError **error);
