/* Judges the points of one transmitter's cell. The evaluator adds the cells up. */
#pragma once

#include "csp-evaluation.h"
#include "csp-listener.h"

/* The highest load of some points. */
typedef struct
{
  CspXY at;
  guint32 carrier;
  gdouble lower; /* the load at that point is at least this */
  gdouble upper; /* and no point's is above this */
} CspPeak;

typedef struct
{
  const CspScene *scene;
  const CspPlan *plan;
  CspEvaluateFlags flags;
  CspEmission *emission;     /* NULL unless the model is the base one */
  gfloat *loads;             /* by point, or NULL */
  GCancellable *cancellable; /* once it is cancelled, verdicts are incomplete */
} CspCellJudge;

typedef struct
{
  gsize uncovered;
  gsize unsampled; /* 1 if a hole lies between the points, which is then among the uncovered */
  gdouble uncovered_weight, cost;
  CspPeak peak;
} CspCellVerdict;

CspCellVerdict csp_judge_cell (const CspCellJudge *judge, guint thread, guint32 server);

/* Counts the peak of @verdict as the one uncovered point of a cell whose sample shows none. */
void csp_judge_count_unsampled (const CspCellJudge *judge, guint32 server, CspCellVerdict *verdict);

/* The cell's peak, to within 0.001 dB if it is above @floor. */
CspPeak csp_judge_peak (const CspCellJudge *judge, guint thread, guint32 server, gdouble floor);

/* The plain sum in double precision, on the carrier that fares worst. */
gdouble csp_plain_load (const CspScene *scene, const CspPlan *plan, CspXY at, guint32 server, guint32 *worst_carrier);

/* The report's cost of one uncovered point. */
static inline gdouble
csp_cost_of_load (gdouble sigma, gdouble load)
{
  return (sigma - sigma / load) * (sigma - sigma / load);
}
