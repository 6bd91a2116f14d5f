/* A restart for the tabu search. The transmitters on which it keeps failing form a critical set. A beam search plans
 * these alone, and the tabu search then fits the others around them. A small network with demands is one such set. */
#pragma once

#include "csp-graph.h"
#include "csp-local-search.h"

typedef struct _CspCriticalSearch CspCriticalSearch;

/* Borrows its arguments. The graph must have only least separations. */
CspCriticalSearch *csp_critical_search_new (const CspGraph *graph, const CspTabuSettings *tabu, guint narrowest_beam);
void csp_critical_search_free (CspCriticalSearch *search);

/* Counts the constraints whose weights a failed tabu search raised against their transmitters. */
void csp_critical_search_learn (CspCriticalSearch *search, const CspConflicts *conflicts);

/* Looks for a feasible plan in @window, for some @patience steps. Carriers outside the set start as in @rest. Unless
 * the set is the whole network, it gives up at once before the third failure. */
CspPlan *csp_critical_search_run (CspCriticalSearch *search, const CspSlotWindow *window, const CspPlan *rest,
                                  guint64 patience, CspRandom *random, CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCriticalSearch, csp_critical_search_free)
