/* Limits on GIS input, beside those on tables in csp-table.h. docs/gis.md states them for users. */
#pragma once

#include <glib.h>

/* Of a file that is parsed whole (GeoJSON, KML, an archive), and of all that an archive unpacks to. */
#define CSP_MAX_GIS_BYTES (128 << 20)
#define CSP_MAX_ARCHIVE_ENTRIES 2000
#define CSP_MAX_GIS_DEPTH 32
#define CSP_MAX_GIS_LAYERS 2000
#define CSP_MAX_GIS_CORNERS 2000000

#define CSP_MAX_RASTER_TILES 1000

/* That must be decoded to cover the network: a tiled GeoTIFF of the whole world may have more. */
#define CSP_MAX_SOURCE_CELLS 500000000
#define CSP_MAX_RASTER_BLOCK_BYTES (128 << 20)

/* Rasters and images are made coarser to fit this. */
#define CSP_MAX_RASTER_SIDE 4096
