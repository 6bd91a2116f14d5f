/* The outermost points of a cell's sample: the corners of their convex hull. */
#pragma once

#include "csp-points.h"

/* Appends to @corners (of CspPoint) those of @n @points. */
void csp_hull_append (const CspPoint *points, gsize n, GArray *corners);

/* Those of each group. If it is cancelled, groups are left out. */
CspGroups csp_hulls_find (const CspPoints *points, guint n_transmitters, GCancellable *cancellable);
