/* How much of a region lies on certain cells of a raster. */
#pragma once

#include "csp-raster.h"
#include "csp-region.h"

/* The exact area of @region on cells whose value is at least @least, however narrow the region or the cells are. What
 * lies beyond the raster, or has no value, never counts. */
gdouble csp_raster_area_from (const CspRaster *raster, const CspRegion *region, gfloat least);
