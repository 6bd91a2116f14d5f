/* A quick first plan: each carrier in turn takes the lowest channel that its neighbours leave it. */
#pragma once

#include "csp-budget.h"
#include "csp-graph.h"
#include "csp-random.h"

/* Gives a channel to each carrier of @plan that lacks one or has one that it may not take. The transmitters of @lead
 * (of guint32; may be NULL) go first, then the others, roughly from the most constrained down.
 *
 * The plan is always completed. Returns FALSE if a carrier had to take a channel that is too close to another, for
 * want of a free one or of time. */
gboolean csp_first_fit (const CspGraph *graph, const GArray *lead, CspPlan *plan, CspRandom *random, CspBudget *budget);
