/* The points of the evaluator's survey, and which of them a plan leaves uncovered. Private to this folder. */
#pragma once

#include "csp-gauge.h"

typedef struct
{
  CspScene *scene;         /* for the whole area. The points' weights are people if it has a population, and else m² */
  const CspPoints *points; /* those within reach */
  guint8 *is_uncovered;    /* by point */
  CspBox *boxes;           /* of each transmitter's points */
} CspCensus;

/* Counts @population, or with NULL the area. Returns FALSE if cancelled; @census must be cleared either way. */
gboolean csp_census_init (CspCensus *census, CspScene *scene, CspRaster *population, const CspGauge *gauge);
void csp_census_clear (CspCensus *census);

typedef struct
{
  gdouble all, uncovered;
} CspCount;

/* The weight of the points of @server, or unless @within is NULL of those in it. */
CspCount csp_census_count (const CspCensus *census, guint32 server, const CspRegionIndex *within);

/* Of CspHole, the largest first. @people may be NULL. @violations (of CspViolation) are holes that both may have
 * missed. Returns NULL if cancelled. */
GArray *csp_holes_find (const CspCensus *area, const CspCensus *people, const GArray *violations,
                        const CspGauge *gauge);

/* Of CspPairFigures. Returns NULL if cancelled. */
GArray *csp_matrix_measure (const CspCensus *census, const CspWorkers *workers);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspCensus, csp_census_clear)
