/* The points from which the covered share of an area is measured. No search sees them.
 *
 * They come in pairs, two to a stratum. Where the two fare differently, the edge of a hole runs between them, and those
 * differences give the sample's variance. The limits of a share lie CSP_SURVEY_ERRORS standard errors from it, and a
 * little more for holes that no point has hit. Over terrain a survey has every cell, and so no error. */
#pragma once

#include "csp-points.h"
#include "csp-scene.h"

#define CSP_SURVEY_ERRORS 4

/* A verdict goes on to the next stage only while its limits leave the target open. */
typedef enum
{
  CSP_SURVEY_ROUGH,    /* enough for a search to tell most plans from the target */
  CSP_SURVEY_STANDARD, /* every figure that is reported has at least this */
  CSP_SURVEY_FINE,
  CSP_SURVEY_FINE_CELLS, /* for a floor under each cell's share */
  CSP_N_SURVEYS,
} CspSurveyStage;

/* A share of some weight, from 0 to 1. */
typedef struct
{
  gdouble lower, estimate, upper;
} CspProportion;

typedef struct
{
  CspPoints *points; /* its `out_of_reach` is left empty */
  guint32 *servers;  /* over terrain, by the cells of the mesh; CSP_NO_SERVER outside the area. Else NULL */
  guint32 n_ids;
  gdouble heaviest;      /* the largest weight of a point */
  gdouble lone_weights2; /* the sum of the squared weights of the points that have lost their partner */
  CspProportion within_reach;
} CspSurvey;

/* Returns NULL if cancelled. */
CspSurvey *csp_survey_new (const CspArea *area, CspSurveyStage stage, const CspWorkers *workers);
void csp_survey_free (CspSurvey *survey);

/* In these, @is_uncovered is by id, and has room for the partner of the last. */

/* The covered share of what is within reach. Only the @n_holed cells of @holed have uncovered points. */
CspProportion csp_survey_share (const CspSurvey *survey, const guint8 *is_uncovered, const guint32 *holed,
                                gsize n_holed);

/* The covered share of the cell of @server. All three are NAN if it has no point. */
CspProportion csp_survey_share_of_cell (const CspSurvey *survey, const guint8 *is_uncovered, guint32 server);
