/* The outermost points of each group: the corners of its convex hull. */
#pragma once

#include "csp-points.h"

struct _CspRims
{
  CspPoint *points; /* copies, grouped by server */
  gsize *first;     /* by transmitter, and one past the last: its group starts here */
};

/* Returns NULL if cancelled. */
CspRims *csp_rims_new (const CspPoints *points, guint n_transmitters, GCancellable *cancellable);
void csp_rims_free (CspRims *rims);
