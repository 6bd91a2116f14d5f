/* The bound that allows for summed interference. It refutes one span after another on the most crowded places of a
 * network, with all other transmitters silent. Several refuters take turns, since nothing tells beforehand which one
 * will succeed. */
#pragma once

#include "csp-refuter.h"

extern const CspRefuterSettings csp_all_refuters;

/* How the prover works with a search that runs beside it. */
typedef struct
{
  void (*raise) (CspBound *bound, gpointer data);
  void (*offer) (const CspPlan *plan, gpointer data); /* a plan for the whole network */
  gint32 (*best_span) (gpointer data);                /* of a known plan, or G_MAXINT32 */
  gfloat *(*dup_hardness) (gpointer data);            /* by transmitter, or NULL */
  gpointer data;
} CspProverHooks;

/* Goes on from the binary bound @start until the budget is over, a plan meets the bound, or no refuter has anything
 * left to try. Returns the bound reached, which has the witness of @start if no span was refuted. @hooks may be NULL.
 */
CspBound *csp_find_sat_bound (const CspProblem *problem, const CspGraph *graph, const CspBound *start,
                              const CspRefuterSettings *settings, const CspProverHooks *hooks, CspBudget *budget);
