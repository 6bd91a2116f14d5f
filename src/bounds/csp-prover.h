/* The bound that allows for summed interference. It refutes one span after another on the most crowded places of a
 * network, with all other transmitters silent. Several refuters take turns, since nothing tells beforehand which one
 * will succeed. */
#pragma once

#include "csp-refuter.h"

typedef struct _CspProver CspProver;

/* Goes on from the binary bound @start. It borrows the other arguments, and charges all its work to @budget. */
CspProver *csp_prover_new (const CspGraph *graph, const CspBound *start, const CspRefuterSettings *settings,
                           CspBudget *budget);
void csp_prover_free (CspProver *prover);

/* Lets one refuter work for some CSP_TURN_STEPS. Sets @plan to a plan for the whole network if it comes across one,
 * which the caller then owns. Does nothing and returns FALSE once the budget is over, the bound has reached @best_span
 * or a plan, or no refuter has anything left to try. */
gboolean csp_prover_take_turn (CspProver *prover, gint32 best_span, CspPlan **plan);

/* Borrowed until the next turn. It has the witness of the start if no span has been refuted. */
CspBound *csp_prover_bound (const CspProver *prover);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspProver, csp_prover_free)
