/* The whole area of a scene: every point of the region that is within reach and, with a population, inhabited. Over
 * terrain it is every such cell of the loss maps. Immutable and reference-counted.
 *
 * How it is shown to be covered depends on the model:
 * - in the base model, by the corners of the Voronoi cells;
 * - under any other law, or for a population, by boxes (csp-box-proof.h);
 * - over terrain, cell by cell. */
#pragma once

#include "csp-parcels.h"
#include "csp-strata.h"
#include "csp-survey.h"

struct _CspArea
{
  CspField *field;
  CspCells *cells;
  GArray *plots;     /* of CspPlot */
  CspPeople *people; /* or NULL */
  gdouble reach_dbm;
  const CspMesh *mesh; /* over terrain, else NULL */
  CspParcels *parcels; /* where it is proved by boxes, else NULL */
  CspLazy surveys[CSP_N_SURVEYS];
};

/* Only the population and the ratio of @requirement count. Returns NULL if cancelled. */
CspArea *csp_area_new (CspField *field, CspRegion *region, CspCells *cells, const CspRequirement *requirement,
                       const CspWorkers *workers);
CspArea *csp_area_ref (CspArea *area);
void csp_area_unref (CspArea *area);

/* Whether @at, which @server serves within reach, belongs to an area that has parcels. */
gboolean csp_area_holds (const CspArea *area, guint32 server, CspXY at);

/* Is drawn when it is first asked for, and lives as long as @area. Over terrain, all are the same: every cell.
 * Returns NULL if cancelled. */
const CspSurvey *csp_area_survey (const CspArea *area, CspSurveyStage stage, const CspWorkers *workers);

/* How many points a search needs. If its channels are @is_restricted, it may have to leave holes at any target. */
CspSampling csp_area_choose_sampling (const CspArea *area, const CspRequirement *requirement, gboolean is_restricted);

/* Points for a search to work on, which share none with a survey except over terrain. Each group ends with its
 * outermost points. Returns NULL if cancelled. */
CspPoints *csp_area_draw_search_points (const CspArea *area, CspSampling sampling, const CspWorkers *workers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspArea, csp_area_unref)
