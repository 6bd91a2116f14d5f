/* Who suffers under a plan, and from whom: its coverage by cell, hole, district and pair of transmitters.
 *
 * The figures are of the whole area, whatever points the requirement names. They come from the evaluator's own survey
 * and sums. Areas are in square metres, and shares are in percent of what is within reach: of the people if the
 * requirement has a population, and else of the area. People are NAN without a population. */
#pragma once

#include "csp-evaluation.h"

#define CSP_NO_TRANSMITTER G_MAXUINT32

/* The worst point that was found in some place. */
typedef struct
{
  CspXY at;
  gdouble sir_db;     /* NAN if there is no point; -INFINITY if the server lacks a channel */
  guint32 server;     /* or CSP_NO_TRANSMITTER */
  guint32 interferer; /* the strongest there, after leakage; or CSP_NO_TRANSMITTER */
} CspSpot;

/* Of a transmitter's cell, or of a district. */
typedef struct
{
  gdouble area, people; /* within reach */
  gdouble uncovered_area, uncovered_people;
  gdouble coverage_percent; /* NAN if nothing is within reach. 100 only if no hole is known */
  CspSpot worst;
} CspShareFigures;

/* Uncovered ground that hangs together. It may reach into several cells. */
typedef struct
{
  gdouble area, people; /* the area is 0 if it is too small to measure */
  CspSpot deepest;
  CspBox box;
  GArray *strips; /* of CspBox: the rows of pixels on which it was measured */
} CspHole;

/* The share of the victim's cell that one carrier of the interferer, with the noise but nothing else, would leave
 * uncovered from the same channel and from the next one. It does not depend on the plan. */
typedef struct
{
  guint32 victim, interferer;
  gdouble co_channel_percent, adjacent_percent;
} CspPairFigures;

typedef enum
{
  CSP_BREAKDOWN_CELLS = 1 << 0,
  CSP_BREAKDOWN_HOLES = 1 << 1,
  CSP_BREAKDOWN_DISTRICTS = 1 << 2,
  CSP_BREAKDOWN_MATRIX = 1 << 3,
} CspBreakdownParts;

/* Immutable and reference-counted. Each array is NULL unless its part was asked for. */
typedef struct
{
  CspScene *scene;
  CspPlan *plan;
  GArray *cells;     /* of CspShareFigures, by transmitter */
  GArray *holes;     /* of CspHole, the largest first */
  GArray *districts; /* of CspShareFigures, in the order of the region's */
  GArray *matrix;    /* of CspPairFigures that are not 0, by victim, and the worst interferer first */
} CspBreakdown;

/* @evaluation is that of @plan, which saves time if it has all its figures, or NULL. Returns NULL if cancelled. */
CspBreakdown *csp_breakdown_new (CspScene *scene, CspPlan *plan, const CspEvaluation *evaluation,
                                 CspBreakdownParts parts, const CspWorkers *workers);

/* Both accept NULL. */
CspBreakdown *csp_breakdown_ref (CspBreakdown *breakdown);
void csp_breakdown_unref (CspBreakdown *breakdown);

/* The share of the area of district @i that is within reach. */
gdouble csp_breakdown_district_reach_percent (const CspBreakdown *breakdown, guint i);

/* The union of its strips; NULL if it has none. */
CspRegion *csp_hole_dup_outline (const CspHole *hole);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspBreakdown, csp_breakdown_unref)
