/* The ground under one path, point by point, and the plain diffraction over it. */
#pragma once

#include "csp-ground.h"

#define CSP_MAX_PATH_POINTS 100000

/* What P.1812 takes as the distance to a coast that is too far away to matter. */
#define CSP_FAR_FROM_COAST_M 500e3

typedef struct
{
  gdouble distance_m;
  gdouble ground_m; /* above the sea */
  gdouble clutter_m;
  CspZone zone;
} CspProfilePoint;

/* It has at least the two ends. Distances start at 0, and rise unless the ends are one place. */
typedef struct
{
  guint n;
  CspProfilePoint *points;
  gdouble to_coast_m[2]; /* over land from the transmitter and from the receiver, along the path */
} CspPathProfile;

/* Takes @points, an array of CspProfilePoint. An end is at the coast if it is at sea, and else far from it. */
CspPathProfile *csp_path_profile_new (GArray *points);

/* The profile between two places. Counting back from @to, its points lie one column of the terrain apart, or one row if
 * the path crosses more of those. They are the points that the ray sweep uses for a receiver on a cell's centre. */
CspPathProfile *csp_path_profile_trace (const CspGround *ground, CspXY from, CspXY to);

void csp_path_profile_free (CspPathProfile *profile);

static inline gdouble
csp_path_profile_length_m (const CspPathProfile *profile)
{
  return profile->points[profile->n - 1].distance_m;
}

typedef enum
{
  CSP_OBSTACLES_NONE, /* a smooth Earth at the height 0 */
  CSP_OBSTACLES_GROUND,
  CSP_OBSTACLES_CLUTTER, /* the ground and what stands on it */
} CspObstacles;

/* The direct ray of a path. */
typedef struct
{
  gdouble start_m, end_m; /* of the two antennas, above the sea */
  gdouble wavelength_m;
  gdouble earth_radius_m; /* effective */
} CspDirectRay;

/* How far the Earth's curve and @obstacles rise above @ray at the point @i. */
gdouble csp_path_profile_rise_m (const CspPathProfile *profile, const CspDirectRay *ray, CspObstacles obstacles,
                                 guint i);

/* The radius of the first Fresnel zone at @distance_m along the path. */
gdouble csp_path_profile_fresnel_m (const CspPathProfile *profile, const CspDirectRay *ray, gdouble distance_m);

/* The Fresnel-Kirchhoff parameter of the one edge that stands for @obstacles in Bullington's method (ITU-R P.1812,
 * equations 13 to 20). It is -INFINITY if no point lies between the ends. */
gdouble csp_path_profile_find_edge (const CspPathProfile *profile, const CspDirectRay *ray, CspObstacles obstacles);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPathProfile, csp_path_profile_free)
