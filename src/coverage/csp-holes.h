/* The area of a cell's holes in the base model, between limits.
 *
 * The cell is cut into triangles. One whose corners are covered is covered (see csp_scene_deciding_points()). And
 * along any line, the second derivative of the load's logarithm is at most (2 gamma + gamma²) / d_own², because no
 * interferer is nearer than the server; so the corners also bound the load from below. The others are halved. */
#pragma once

#include "csp-listener.h"
#include "csp-scene.h"

typedef struct
{
  gdouble lower, upper;
} CspAreaLimits;

/* The area of @server's cell that is not covered, from about @max_pieces triangles. */
CspAreaLimits csp_measure_holes (const CspScene *scene, CspListener *listener, guint32 server, guint max_pieces);
