/* Making sets of points, for this folder only. */
#pragma once

#include "csp-field-private.h"
#include "csp-points.h"
#include "csp-requirement.h"

/* Set in the `server` of a point that has been tuned but not yet grouped. */
#define CSP_OUT_OF_REACH ((guint32) 1 << 31)

/* A weaker signal than this is out of reach; -INFINITY without noise. */
gdouble csp_reach_dbm (const CspField *field, const CspRequirement *requirement);

/* Sets the servers of @n @points, and marks those whose signal is below @reach_dbm. The field must be prepared. */
void csp_points_tune (const CspField *field, gdouble reach_dbm, CspPoint *points, gsize n);

/* The set of the tuned points in @lists, which is an array of GArray of CspPoint. Returns NULL if cancelled. */
CspPoints *csp_points_group (const GPtrArray *lists, guint n_transmitters, GCancellable *cancellable);

/* The grid, the reception points or both, as @requirement asks; with a population, only those where people live.
 * Returns NULL if cancelled. */
CspPoints *csp_points_new_sample (const CspField *field, const CspRegion *region, const CspCells *cells,
                                  const CspRequirement *requirement, const CspWorkers *workers);

static inline GArray *
csp_point_list_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (CspPoint));
}

/* Of @n empty GArray of CspPoint. */
GPtrArray *csp_point_lists_new (gsize n);

static inline const CspPoint *
csp_points_of (const CspPoints *points, guint32 server, gsize *n)
{
  *n = points->first[server + 1] - points->first[server];
  return points->points + points->first[server];
}
