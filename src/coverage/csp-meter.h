/* Measures noise and interference at many points of one cell, between a lower and an upper limit.
 *
 * It starts roughly, with far and faint transmitters counted by their limits alone. Only the points whose limits leave
 * the caller's question open are measured again, more finely, until nothing but rounding is left between them. */
#pragma once

#include "csp-engine.h"

/* The most points of one reading. */
#define CSP_METER_POINTS 2304

/* A meter for each thread of csp_parallel_for(). */
typedef struct _CspMeters CspMeters;

/* All as shares of the wanted signal. */
typedef struct
{
  gdouble threshold;      /* shares up to this are of no interest, unless `is_precise_below` is set */
  gboolean sorts;         /* every point must be placed on one side of the threshold */
  gdouble precision;      /* a point's limits may lie this share apart; INFINITY for any */
  gdouble peak_precision; /* the same for the limits of the highest share */
  gboolean is_precise_below;
} CspMeterGoal;

/* Of the carrier that fares worst. Both limits are INFINITY if the server lacks a channel. */
typedef struct
{
  CspShare share;
  guint32 carrier;
} CspReading;

/* Borrows @field, which must be prepared, and @plan. */
CspMeters *csp_meters_new (const CspField *field, const CspPlan *plan, guint n_threads);
void csp_meters_free (CspMeters *meters);

/* Reads @n @points, which share their server. It is quickest if they lie close together. */
void csp_meters_read (CspMeters *meters, guint thread, const CspPoint *points, gsize n, const CspMeterGoal *goal,
                      CspReading *readings);

/* The best guess between the limits: far groups fall off too steeply for their plain mean. */
static inline gfloat
csp_share_estimate (CspShare share)
{
  return sqrtf (share.lower) * sqrtf (share.upper);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspMeters, csp_meters_free)
