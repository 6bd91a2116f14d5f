/* Judges a plan at any places, whoever serves them. Private to this folder. */
#pragma once

#include "csp-breakdown.h"
#include "csp-cell-judge.h"
#include "csp-region-index.h"

/* The threads of `judge.workers` may share it. */
typedef struct
{
  CspJudge judge;
  CspRegionIndex *region;
  gdouble reach_dbm;
} CspGauge;

/* Borrows all. Returns FALSE if cancelled; @gauge must be cleared either way. */
gboolean csp_gauge_init (CspGauge *gauge, const CspScene *scene, const CspPlan *plan, const CspWorkers *workers);
void csp_gauge_clear (CspGauge *gauge);

/* The most points of one reading. They should lie close together. */
#define CSP_GAUGE_POINTS 64

/* Sets the servers of @n @points, and their @loads. Those that are out of reach get NAN, unless @is_out_of_reach is
 * given to tell them apart. */
void csp_gauge_read (const CspGauge *gauge, guint thread, CspPoint *points, gsize n, CspJudging wanted, gfloat *loads,
                     gboolean *is_out_of_reach);

/* Looks for a higher load within about @radius of @peak, among the places that its server must cover. Unless @within is
 * NULL, they must lie in that too. */
CspPeak csp_gauge_climb (const CspGauge *gauge, guint thread, CspPeak peak, gdouble radius,
                         const CspRegionIndex *within);

/* The ratio and the strongest interferer at @point, which may be NULL. */
CspSpot csp_gauge_describe (const CspGauge *gauge, guint thread, const CspPoint *point);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspGauge, csp_gauge_clear)
