/* Limits of the received power over a box, for the closed-form models.
 *
 * Loss never falls with distance, and a pattern's extremes over a range of angles are known, so the limits hold at
 * every point of the box. They close in on the true values as the box shrinks. */
#pragma once

#include "csp-propagation-private.h"

typedef struct
{
  gdouble low, high;
} CspRange;

/* A box as a mast sees it. */
typedef struct
{
  CspRange loss_db;
  CspRange bearing_deg, depression_deg; /* set only for a mast with antennas */
} CspSight;

CspSight csp_sight_of_box (const CspPropagation *propagation, const CspMast *mast, CspBox box);

CspRange csp_sight_power_mw (const CspPropagation *propagation, const CspSight *sight, const CspEmitter *emitter);

/* The power of @emitter as a share of that of @server on the same mast. What they share cancels, so this is far
 * narrower than the quotient of their powers' limits. */
CspRange csp_sight_ratio (const CspPropagation *propagation, const CspSight *sight, const CspEmitter *emitter,
                          const CspEmitter *server);
