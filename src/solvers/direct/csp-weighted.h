/* Weighted local search for a plan that covers every point, on a working set that grows on demand. */
#pragma once

#include "csp-run.h"
#include "csp-working-set.h"

typedef struct _CspWeighted CspWeighted;

/* Borrows @current, whose plan only this search may change from now on. */
CspWeighted *csp_weighted_new (CspAssignment *current);
void csp_weighted_free (CspWeighted *search);

/* Copies the working set of @parent, as far as @budget lasts. */
void csp_weighted_inherit (CspWeighted *search, const CspWeighted *parent, CspBudget *budget);

void csp_weighted_adopt (CspWeighted *search, const CspPlan *plan);

/* Sets the window, in which everything must fit, and moves the carriers outside it to their best channels inside. */
void csp_weighted_set_window (CspWeighted *search, CspChannelWindow window, CspRun *run);

/* Gives every carrier the channel that disturbs its neighbours least, which leaves room wherever there is any. */
void csp_weighted_spread (CspWeighted *search, CspRun *run);

/* When replanning: from now on, no more than @most_away carriers may be off their home channels. */
void csp_weighted_limit_changes (CspWeighted *search, guint most_away);

/* Moves carriers until the evaluator finds no uncovered point, and returns TRUE. Gives up when the budget is over,
 * after @patience moves without fewer violated rows, or once another thread has a plan that fits the window. */
gboolean csp_weighted_cover (CspWeighted *search, CspRun *run, guint64 patience);

/* The fewest violated rows that the last call reached with what it knew in the end. */
guint csp_weighted_fewest_violated (const CspWeighted *search);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspWeighted, csp_weighted_free)
