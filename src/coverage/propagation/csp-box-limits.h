/* Limits of the load in a chain of nested boxes, for one plan and one thread. Private to this folder. */
#pragma once

#include "csp-box-search.h"
#include "csp-enclosure.h"

typedef struct _CspBoxLimits CspBoxLimits;

CspBoxLimits *csp_box_limits_new (const CspBoxProof *proof, guint n_depths);
void csp_box_limits_free (CspBoxLimits *limits);

/* Says what size of load matters, so that far smaller ones need not be bounded closely. */
void csp_box_limits_set_scale (CspBoxLimits *limits, gdouble load);

/* Makes @box, which lies in that of the depth above, the box of @depth. Unless @hub is NULL, only those of its points
 * count that lie in the bearings @wedge_deg from there. */
void csp_box_limits_update (CspBoxLimits *limits, guint depth, CspBox box, const CspMast *hub, CspRange wedge_deg);

/* How much of a box is within reach; the rest is defeated by noise alone. */
typedef enum
{
  CSP_REACH_NONE,
  CSP_REACH_UNKNOWN,
  CSP_REACH_ALL,
} CspReach;

CspReach csp_box_limits_reach (const CspBoxLimits *limits, guint depth);

/* FALSE only if @emitter serves no point within reach in the box. */
gboolean csp_box_limits_may_serve (const CspBoxLimits *limits, guint depth, guint32 emitter);

/* Of the worst carrier of @emitter, at the points within reach that it serves in the box. */
CspRange csp_box_limits_load (CspBoxLimits *limits, guint depth, guint32 emitter);

const CspMast *csp_box_limits_mast (const CspBoxLimits *limits, guint32 emitter);

#define CSP_STRONGEST_SERVER G_MAXUINT32

/* The true load at one point, tuned to @transmitter or to CSP_STRONGEST_SERVER; 0 if it is out of reach. */
CspWitness csp_box_limits_probe (CspBoxLimits *limits, CspXY at, guint32 transmitter);
