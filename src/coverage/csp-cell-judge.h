/* Judges points of one transmitter's cell. The evaluator adds the cells up. */
#pragma once

#include "csp-meter.h"
#include "csp-scene-private.h"

/* The highest load of some points. */
typedef struct
{
  CspPoint point;
  guint32 carrier;
  gdouble lower; /* the load at that point is at least this; -1 if there is no point */
  gdouble upper; /* and no point's is above this */
} CspPeak;

#define CSP_NO_PEAK ((CspPeak){ .lower = -1 })

/* How far apart a peak's limits may lie, as a share: for a search, which only needs a bad point of each hole, and for
 * the worst point of all, just under 0.001 dB. */
#define CSP_HOLE_PRECISION 0.05
#define CSP_WORST_PRECISION 2e-4

/* A plan under judgement, shared by the threads of `workers`. Once those are cancelled, its results are incomplete. */
typedef struct
{
  const CspScene *scene;
  const CspPlan *plan;
  CspWorkers workers;
  CspMeters *meters;         /* NULL where the scene's points keep their gains */
  CspReading *mesh_readings; /* or NULL: see csp_judge_read_mesh() */
} CspJudge;

/* Borrows all. @n_cells is about how many cells it will be asked about. */
CspJudge csp_judge_new (const CspScene *scene, const CspPlan *plan, gsize n_cells, const CspWorkers *workers);
void csp_judge_clear (CspJudge *judge);

/* For a judge that will be asked about all of an area over terrain: reads its cells in advance, which is far quicker.
 * Elsewhere it does nothing. Returns FALSE if cancelled. */
gboolean csp_judge_read_mesh (CspJudge *judge);

/* What is wanted beyond an exact count. */
typedef enum
{
  CSP_JUDGE_COUNT = 0,
  CSP_JUDGE_PEAK = 1 << 0,  /* the peak to CSP_HOLE_PRECISION, if it is uncovered */
  CSP_JUDGE_COST = 1 << 1,  /* the cost; for a sample of up to 20,000 transmitters, in double precision */
  CSP_JUDGE_LOADS = 1 << 2, /* every load to 0.01 dB */
} CspJudging;

typedef struct
{
  gsize uncovered;
  gdouble uncovered_weight, cost;
  CspPeak peak;
} CspTally;

/* Judges @n @points of one server. Unless @loads is NULL it gets theirs, which are above 1 where they are uncovered. */
CspTally csp_judge_points (const CspJudge *judge, guint thread, const CspPoint *points, gsize n, CspJudging wanted,
                           gfloat *loads);

/* Their peak, to CSP_WORST_PRECISION if it is above @floor. */
CspPeak csp_judge_peak (const CspJudge *judge, guint thread, const CspPoint *points, gsize n, gdouble floor);

/* The report's cost of one uncovered point. */
static inline gdouble
csp_cost_of_load (gdouble sigma, gdouble load)
{
  return (sigma - sigma / load) * (sigma - sigma / load);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspJudge, csp_judge_clear)
