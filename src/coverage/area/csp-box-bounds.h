/* Bounds one carrier's load in eight boxes at once, over the points there that its transmitter serves.
 *
 * Where a transmitter serves, it is within reach and at least as strong as any other of ours. That gives a lower limit
 * of its signal, and caps their shares at 1. Sectors of one mast share their path loss, which cancels. */
#pragma once

#include "csp-field-private.h"
#include "csp-lane-levels.h"

/* An interferer. Its weight is its leakage into the carrier's channel, times the required ratio. */
typedef struct
{
  guint32 transmitter;
  gfloat weight;
} CspSource;

/* The weighted power of interferers that are no longer bounded one by one. */
typedef struct
{
  gfloat low_dbm, high_dbm;
} CspRest;

typedef struct
{
  const CspField *field;
  guint32 server;
  gdouble reach_dbm;
  gfloat noise_dbm;  /* weighted like a source */
  gfloat most_noise; /* the load that noise makes at the edge of reach */
  gfloat twin_load;  /* that of the server's twins, which is the same everywhere */
  /* Also compares slopes with the transmitters that stand near the server. That is dear, and seldom needed. */
  gboolean is_thorough;
} CspCarrierView;

/* What one source adds to the load, relative to the least signal. */
typedef struct
{
  CspFloats low, high;
} CspSourceBounds;

typedef struct
{
  CspDiscs discs;
  CspLevelLimits own;
  CspMask may_serve;     /* somewhere in the box */
  CspMask serves_centre; /* surely */
  CspFloats least_dbm;   /* the server's signal is at least this wherever it serves */
  CspFloats centre_dbm;  /* the strongest signal at the centre */
  CspFloats upper;       /* no load is above this */
  CspFloats lower;       /* where the centre is served, its load is at least this */
} CspBoxBounds;

/* Sets all of @bounds but the loads, for its discs. @rivals must hold every transmitter that is the strongest somewhere
 * in them. Into @rival_high_dbm go their upper limits. */
void csp_box_bounds_find_server (const CspCarrierView *view, const guint32 *rivals, guint n_rivals,
                                 CspBoxBounds *bounds, CspFloats *rival_high_dbm);

/* Then sets the loads, and @each of the @n_sources' own. */
void csp_box_bounds_find_loads (const CspCarrierView *view, const CspSource *sources, guint n_sources, CspRest rest,
                                CspBoxBounds *bounds, CspSourceBounds *each);

/* The lane's part of @power_dbm, as a share of @signal_dbm. Silence gives a tiny share rather than a denormal one. */
CSP_INLINE CspFloats
csp_lanes_share (CspFloats power_dbm, CspFloats signal_dbm)
{
  const gfloat silent_db = -250;

  return csp_lanes_from_db (lanes_at_least (power_dbm - signal_dbm, silent_db));
}
