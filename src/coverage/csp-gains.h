/* The strengths of the interferers at a set of points, kept by the points' ids, for a sample over terrain. There each
 * takes a profile, while under a law or from a loss map they are as quickly worked out as looked up.
 *
 * The store is sparse: where not all fit its memory, each point keeps its strongest and the sum of the others. */
#pragma once

#include "csp-meter.h"
#include "csp-points.h"

typedef struct
{
  guint32 transmitter;
  gfloat strength; /* as a share of the server's signal */
} CspGain;

typedef struct
{
  CspXY at;
  guint32 server;
  guint32 n;
  const CspGain *kept;
  gfloat noise;
  gfloat rest;         /* of all the carriers of the other transmitters */
  gfloat most_of_rest; /* none of those transmitters is stronger */
} CspPointGains;

/* For points with the ids 1 to @n_points. */
CspGains *csp_gains_new (gsize n_points, guint n_transmitters);
void csp_gains_free (CspGains *gains);

/* Sets the server of @point, keeps its gains, and returns the server's level in dBm. Threads may tune different points
 * at once. */
gdouble csp_gains_tune (CspGains *gains, const CspField *field, CspPoint *point);

/* NULL if @gains is, or if @point is not one of its own. */
const CspPointGains *csp_gains_find (const CspGains *gains, const CspPoint *point);

CspReading csp_point_gains_read (const CspPointGains *gains, const CspField *field, const CspPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspGains, csp_gains_free)
