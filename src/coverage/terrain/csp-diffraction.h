/* Diffraction over terrain by Bullington's method (ITU-R P.526, and P.1812 section 4.3.1). It adds to free space. */
#pragma once

#include "csp-ground.h"
#include "csp-lane-math.h"

#define CSP_EARTH_RADIUS_M 6371e3

/* As P.1812 rounds it. */
#define CSP_WAVELENGTH_M_AT_1_MHZ 299.8

/* An edge whose Fresnel-Kirchhoff parameter is below this costs nothing. */
#define CSP_CLEAR_V (-0.78)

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

/* ITU-R P.525. Within a metre the loss stops falling. */
gdouble csp_free_space_db (gdouble frequency_mhz, gdouble distance_m);

/* The loss behind one thin edge with the Fresnel-Kirchhoff parameter @v. */
gdouble csp_knife_edge_db (gdouble v);

/* In single precision, which is good for a hundredth of a decibel. It reads @profile in whole vectors. */
gdouble csp_bullington_db (const CspPath *path, const CspProfile *profile);

/* csp_bullington_db() of the profile of @terrain under @path, which runs from @from to @to. */
gdouble csp_terrain_diffraction_db (const CspRaster *terrain, CspXY from, CspXY to, const CspPath *path);

/* Bullington's loss on eight paths whose equivalent edges have the parameters @v: equations 12 and 21. */
CSP_INLINE CspFloats
csp_bullington_lanes_db (CspFloats v, CspFloats length_km)
{
  CspFloats shifted = lanes_at_least (v, -1) - 0.1f;
  CspFloats edge_db = 6.9f + 20 * lanes_log10 (lanes_sqrt (shifted * shifted + 1) + shifted);

  return csp_floats_where (v > (gfloat) CSP_CLEAR_V,
                           edge_db + (1 - lanes_exp (edge_db * (-1.0f / 6))) * (10 + 0.02f * length_km));
}
