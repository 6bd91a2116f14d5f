/* The SAT bound: refutes one span after another on the hardest parts of a network, with summed interference. */
#pragma once

#include "csp-bound.h"
#include "csp-graph.h"

/* How the prover works with a search that runs beside it. */
typedef struct
{
  void (*raise) (CspBound *bound, gpointer data);
  void (*offer) (const CspPlan *plan, gpointer data); /* a plan for the whole network; it may break a restriction */
  gint32 (*best_span) (gpointer data);                /* of a known plan, or G_MAXINT32 */
  gfloat *(*dup_hardness) (gpointer data);            /* by transmitter, or NULL */
  gpointer data;
} CspProverHooks;

/* Goes on from the binary bound @start until the budget is over, a plan meets the bound, or all that it can hold of the
 * network fits. Returns the bound reached, which has the witness of @start if no span was refuted. @hooks may be NULL.
 * Only the cycle bound uses more than one of the @threads. */
CspBound *csp_find_sat_bound (const CspProblem *problem, const CspGraph *graph, const CspBound *start,
                              const CspProverHooks *hooks, guint threads, CspBudget *budget);
