/* Diffraction over terrain by Bullington's method (ITU-R P.526, and P.1812 section 4.3.1). It adds to free space. */
#pragma once

#include "csp-raster.h"

#define CSP_EARTH_RADIUS_M 6371e3

/* The standard atmosphere bends rays as if the Earth were this much larger. */
#define CSP_STANDARD_K_FACTOR (4.0 / 3)

typedef struct
{
  gdouble length_m;
  gdouble start_m, end_m; /* of the two antennas, above the sea */
  gdouble frequency_mhz;
  gdouble k_factor;
} CspPath;

/* A point between the ends of a path. One whose height is NAN obstructs nothing. */
typedef struct
{
  gdouble distance_m, ground_m;
} CspProfilePoint;

/* The loss behind one thin edge with the Fresnel-Kirchhoff parameter @v. */
gdouble csp_knife_edge_db (gdouble v);

gdouble csp_bullington_db (const CspPath *path, const CspProfilePoint *profile, guint n_points);

/* The ground at @at, interpolated between the cells' centres. Past the raster its edge goes on; where it has no
 * height, as at sea, this is 0. */
gdouble csp_terrain_height_m (const CspRaster *terrain, CspXY at);

/* csp_bullington_db() of the profile of @terrain under @path, which runs from @from to @to. */
gdouble csp_terrain_diffraction_db (const CspRaster *terrain, CspXY from, CspXY to, const CspPath *path);
