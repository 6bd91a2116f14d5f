/* What stands between a mast and the receivers on a ray, found for eight receivers at a time.
 *
 * With the Earth's curve taken off the heights, paths are straight, and whatever obstructs one most is a corner of the
 * upper convex hull of the antenna and the profile. So receivers need look only at that hull, which has few corners and
 * grows with the ray, and at the points just before them. */
#pragma once

#include "csp-lane-math.h"
#include "csp-rays.h"

typedef struct
{
  const CspRay *ray;
  gboolean cluttered;
  gfloat top_m;     /* of the mast, above the sea */
  gfloat curvature; /* 1 / (2 · effective radius of the Earth), per metre */

  /* The points that the present receivers must look at: the hull, and then the rest up to the last of them. */
  guint n_obstacles;
  gint32 obstacles[CSP_RAY_ROOM];

  gfloat bare_m[CSP_RAY_ROOM];    /* the ground above the mast's top, less the curve */
  gfloat height_m[CSP_RAY_ROOM];  /* the same with its clutter */
  gfloat elevation[CSP_RAY_ROOM]; /* that over the distance */
  gfloat nearness[CSP_RAY_ROOM];  /* 1 over the distance */
  guint n_corners, n_peaks, next_peak;
  gint32 peaks[CSP_RAY_ROOM]; /* the points that may ever be corners */
} CspSkyline;

/* Eight receivers of a ray. */
typedef struct
{
  CspFloats distance_m, aside;
  CspFloats top_m; /* above the sea */
  CspFloats climb; /* the slope of the direct ray, with the Earth's curve taken off */
} CspReceivers;

/* Starts on @ray. Set `cluttered`, `top_m` and `curvature` first. */
void csp_skyline_start (CspSkyline *skyline, const CspRay *ray);

/* Lists the obstacles of the eight receivers from @first, which must not fall from one call to the next. */
void csp_skyline_advance (CspSkyline *skyline, guint first);

/* Sets @v to the Fresnel-Kirchhoff parameter of Bullington's equivalent edge (ITU-R P.1812, equations 13 to 20). Values
 * below CSP_CLEAR_V are not exact. Unless @flatter_v is NULL, it gets the same for the smaller @flatter_curvature. */
void csp_skyline_find_edges (const CspSkyline *skyline, const CspReceivers *receivers, gfloat wavelength_m,
                             CspFloats *v, gfloat flatter_curvature, CspFloats *flatter_v);

CSP_INLINE CspReceivers
csp_skyline_receivers (const CspSkyline *skyline, guint first, gfloat height_m)
{
  const CspRay *ray = skyline->ray;
  CspFloats distance_m = lanes_gather (ray->distance_m, *(const CspMask *) (ray->point + first));
  CspFloats top_m = csp_floats_load (ray->receiver_ground_m + first) + height_m;

  return (CspReceivers){ distance_m, csp_floats_load (ray->aside + first), top_m,
                         (top_m - skyline->top_m) / distance_m - skyline->curvature * distance_m };
}

/* How far the bare ground at @point rises above the direct rays; NAN for receivers that it is not before. */
CSP_INLINE CspFloats
csp_skyline_rise_m (const CspSkyline *skyline, const CspReceivers *receivers, gint32 point)
{
  gfloat distance_m = skyline->ray->distance_m[point];
  CspFloats rise_m =
      skyline->bare_m[point] + receivers->aside * skyline->ray->lean_m[point] - receivers->climb * distance_m;

  return (CspFloats) ((CspMask) rise_m | (receivers->distance_m <= distance_m));
}
