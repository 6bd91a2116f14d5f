/* Coverage along the routes of a corridor, as a train or a car meets it. A stretch that noise puts out of reach is a
 * gap like any other, and the shares are of the whole length. */
#pragma once

#include "csp-breakdown.h"

typedef struct
{
  guint route;          /* its index in the region */
  gdouble from_m, to_m; /* along that route */
  CspXY from, to;
  gdouble out_of_reach_m; /* the part of it that no plan can cover */
  CspSpot worst;
} CspGap;

typedef struct
{
  gdouble length_m, step_m; /* a gap shorter than the step may go unseen */
  gdouble coverage_percent, out_of_reach_percent;
  GArray *gaps; /* of CspGap, the longest first */

  /* The middles of the steps, one route after another. */
  GArray *along_m; /* of gdouble */
  GArray *sir_db;  /* of gdouble */
} CspLineCoverage;

/* The region of @scene must have routes. Returns NULL if cancelled. */
CspLineCoverage *csp_line_coverage_new (const CspScene *scene, const CspPlan *plan, const CspWorkers *workers);
void csp_line_coverage_free (CspLineCoverage *coverage);

/* Translated sentences on the covered share and the longest gap. The caller frees them. */
GStrv csp_line_coverage_describe (const CspLineCoverage *coverage, const CspScene *scene);

/* Appends to @corners (of CspXY) the line that @gap of @region follows. */
void csp_gap_trace (const CspGap *gap, const CspRegion *region, GArray *corners);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspLineCoverage, csp_line_coverage_free)
