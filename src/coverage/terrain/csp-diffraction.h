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

/* A profile from a raster has a point for each cell that it crosses, up to this many. */
#define CSP_MAX_PROFILE_POINTS 1024

/* The ground between the ends of a path. A point whose height is NAN obstructs nothing. */
typedef struct
{
  guint n;
  gfloat distance_m[CSP_MAX_PROFILE_POINTS], ground_m[CSP_MAX_PROFILE_POINTS];
} CspProfile;

/* The loss behind one thin edge with the Fresnel-Kirchhoff parameter @v. */
gdouble csp_knife_edge_db (gdouble v);

/* In single precision, which is good for a hundredth of a decibel. It reads @profile in whole vectors. */
gdouble csp_bullington_db (const CspPath *path, const CspProfile *profile);

/* The ground at @at, interpolated between the cells' centres. Past the raster its edge goes on; where it has no
 * height, as at sea, this is 0. */
gdouble csp_terrain_height_m (const CspRaster *terrain, CspXY at);

/* csp_bullington_db() of the profile of @terrain under @path, which runs from @from to @to. */
gdouble csp_terrain_diffraction_db (const CspRaster *terrain, CspXY from, CspXY to, const CspPath *path);
