/* Finds the carriers that the local search keeps failing on, and starts it again from a sound plan for those alone. */
#pragma once

#include "csp-conflicts.h"

typedef struct _CspKnots CspKnots;

/* Borrows @graph, which must have only least separations. */
CspKnots *csp_knots_new (const CspCarrierGraph *graph);
void csp_knots_free (CspKnots *knots);

/* Takes note of where a tabu search had its trouble. */
void csp_knots_learn (CspKnots *knots, const CspConflicts *conflicts);

/* Looks for a sound plan in @window, all of which must be open to every carrier, for some @patience steps. Carriers
 * outside the knot start as in @rest. Gives up at once if too little has been learnt, or if the window is too wide. */
CspPlan *csp_knots_untie (CspKnots *knots, const CspSlotWindow *window, const CspPlan *rest, guint64 patience,
                          CspRandom *random, CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspKnots, csp_knots_free)
