/* Rasters and images, warped to a network's plane.
 *
 * Rasters are SRTM (.hgt), GeoTIFF or ASCII grids. Their @path is one file, or a folder of tiles. Only the part around
 * the network's sites and region is read, so set the region first; a network with neither gets all of it. A file that
 * names no coordinate system is taken to be in the network's own coordinates. */
#pragma once

#include "csp-error.h"
#include "csp-network.h"
#include "csp-raster.h"

/* Ground heights in metres, with voids filled from their surroundings. */
CspRaster *csp_gis_read_terrain (const char *path, const CspNetwork *network, GError **error);

/* Classes of land cover, and NAN where the file has none. */
CspRaster *csp_gis_read_land_cover (const char *path, const CspNetwork *network, GError **error);

/* People in each cell, and 0 where the file has none. Warping keeps their sum. */
CspRaster *csp_gis_read_population (const char *path, const CspNetwork *network, GError **error);

/* Whether the name @path is that of a file which a folder of tiles contributes. */
gboolean csp_gis_is_tile (const char *path);

/* For a network that is yet to be made: a plane around the middle of the raster or the region at @path, for
 * `plane_crs`. It is set to NULL if the file names no coordinate system. */
gboolean csp_gis_choose_plane (const char *path, char **plane_crs, GError **error);

/* A picture that lies on the plane. */
typedef struct
{
  CspBox box; /* the outer edges of the pixels */
  guint width, height;
  guint32 *pixels; /* as Cairo's ARGB32, which is premultiplied: the north row first, without padding */
} CspGisImage;

/* A GeoTIFF, or a PNG or JPEG with a world file. It is transparent where the file does not reach. */
CspGisImage *csp_gis_read_image (const char *path, const CspNetwork *network, GError **error);
void csp_gis_image_free (CspGisImage *image);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspGisImage, csp_gis_image_free)
