/* Proofs about every point of a cell, in the base model.
 *
 * Interference relative to the signal is a sum of terms (d_own / d_j)^gamma. Each is a power of the modulus of an
 * analytic function, so the sum is subharmonic and is largest on the cell's border. Along any line, the second
 * derivative of its logarithm lies between -2 gamma / d_own² and (2 gamma + gamma²) / d_own², because no d_j is less
 * than d_own. The values at a piece's corners therefore bound it everywhere, and halving the piece quarters the slack.
 */
#pragma once

#include "csp-listener.h"
#include "csp-scene.h"

/* The highest load of some points or of a border. */
typedef struct
{
  CspXY at;
  guint32 carrier;
  gdouble lower; /* the load at that point is at least this */
  gdouble upper; /* and no point's is above this */
} CspPeak;

/* How closely a peak must be known. */
typedef struct
{
  gdouble floor;     /* loads up to this are of no interest */
  gdouble tolerance; /* a higher peak's limits may lie this share apart */
} CspPeakGoal;

/* The load that is good enough as an upper limit, once @peak has been found. */
static inline gdouble
csp_peak_goal_limit (CspPeakGoal goal, const CspPeak *peak)
{
  return peak->lower > goal.floor ? peak->lower * (1 + goal.tolerance) : goal.floor;
}

/* Raises @peak to that of the border of @server's cell. @listener must be tuned to @carrier for the cell's box.
 * The upper limit always holds; it misses the goal only where the load is within the kernel's rounding of the floor. */
void csp_certify_border (const CspScene *scene, CspListener *listener, guint32 server, guint32 carrier,
                         CspPeakGoal goal, CspPeak *peak);

typedef struct
{
  gdouble lower, upper;
} CspAreaLimits;

/* The area of @server's cell that is not covered, from about @max_pieces triangles. */
CspAreaLimits csp_measure_holes (const CspScene *scene, CspListener *listener, guint32 server, guint max_pieces);
