/* Rays from a mast across a mesh, which let the cells share their profiles.
 *
 * A ray has a point on each column of the terrain that it crosses, or on each row if it crosses more of those. Every
 * cell of the mesh is a receiver on the ray that passes nearest to its centre, less than half a cell away. Each point
 * also says how the ground changes beside the ray, so a receiver sees the ground of its own path and not of the ray. */
#pragma once

#include "csp-ground.h"
#include "csp-mesh.h"

#include <gio/gio.h>

/* A ray has at most this many points, and every array of a ray may be read up to here. */
#define CSP_RAY_ROOM (2 * CSP_MAX_MESH_SIDE + 64)

/* The points run outwards, and leave out the mast. A receiver's `aside` is the angle between its path and the ray, in
 * a unit that only the formulas below give meaning to. */
typedef struct
{
  guint n_points;
  gfloat step_m; /* between points near the receivers */
  gfloat distance_m[CSP_RAY_ROOM];
  gfloat ground_m[CSP_RAY_ROOM], lean_m[CSP_RAY_ROOM]; /* the ground under a path is ground_m + aside · lean_m */

  /* Only over clutter: a path meets `clutter_m[0]` if its `aside` is below `border`, and else `clutter_m[1]`. */
  gfloat border[CSP_RAY_ROOM], clutter_m[2][CSP_RAY_ROOM];
  guint8 zones[CSP_RAY_ROOM]; /* only if the ground has zones */

  /* The receivers run outwards too. The last is repeated to fill a vector. */
  guint n_receivers;
  gint32 point[CSP_RAY_ROOM], cell[CSP_RAY_ROOM];
  gfloat aside[CSP_RAY_ROOM], receiver_ground_m[CSP_RAY_ROOM];
} CspRay;

typedef void (*CspRayFunc) (const CspRay *ray, gpointer data);

/* Calls @func for rays from @mast, until each cell of @mesh has been a receiver, except one whose centre is within half
 * a terrain cell of the mast. @mesh must come from csp_mesh_covering(). Returns FALSE if it was cancelled. */
gboolean csp_rays_cast (const CspGround *ground, const CspMesh *mesh, CspXY mast, CspRayFunc func, gpointer data,
                        GCancellable *cancellable);
