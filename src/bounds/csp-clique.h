/* Cliques of the constraint graph. */
#pragma once

#include "csp-budget.h"
#include "csp-constraints.h"

/* Transmitters (of guint32) that pairwise need a separation of @level or more, with as many carriers as could be found
 * within @budget. It returns early once it has shown that there is no larger clique. Empty only without transmitters.
 */
GArray *csp_find_clique (const CspConstraints *constraints, const CspCarriers *carriers, gint32 level,
                         CspBudget *budget);
