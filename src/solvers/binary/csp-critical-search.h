/* A restart for the tabu search. The carriers on which it keeps failing form a critical set. A beam search plans these
 * alone, and the tabu search then fits the other carriers around them. */
#pragma once

#include "csp-conflicts.h"

typedef struct _CspCriticalSearch CspCriticalSearch;

/* Borrows @graph, which must have only least separations. */
CspCriticalSearch *csp_critical_search_new (const CspCarrierGraph *graph);
void csp_critical_search_free (CspCriticalSearch *search);

/* Counts the constraints whose weights a failed tabu search raised against their carriers. */
void csp_critical_search_learn (CspCriticalSearch *search, const CspConflicts *conflicts);

/* Looks for a feasible plan in @window, all of which must be open to every carrier, for some @patience steps. Carriers
 * outside the set start as in @rest. Gives up at once before the third failure, or if the window is too wide. */
CspPlan *csp_critical_search_run (CspCriticalSearch *search, const CspSlotWindow *window, const CspPlan *rest,
                                  guint64 patience, CspRandom *random, CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCriticalSearch, csp_critical_search_free)
