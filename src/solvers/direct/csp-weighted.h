/* Weighted local search for a plan that covers every point, on a working set that grows on demand. */
#pragma once

#include "csp-direct-settings.h"
#include "csp-run.h"
#include "csp-working-set.h"

typedef struct
{
  const CspDirectSettings *settings; /* borrowed */
  CspAssignment *current;
  CspWorkingSet *set;
  CspLoads *loads;       /* of the set */
  guint most_away;       /* when replanning: no more carriers may be off their home channels */
  guint fewest_violated; /* blocks, in the last call of csp_weighted_cover() with what it knew in the end */

  /* private */
  guint64 moves, raises;
  guint64 *free_from; /* by carrier: the move from which it may return to … */
  gint32 *left;       /* … the channel that it last left */
  guint64 next_reversal;
  CspPlan *checked; /* the plan at the last check */
  gboolean is_large;
} CspWeighted;

/* Starts from a copy of @plan. */
CspWeighted *csp_weighted_new (const CspGraph *graph, const CspPlan *plan, const CspDirectSettings *settings);
void csp_weighted_free (CspWeighted *search);

/* Gives every carrier the channel that disturbs its neighbours least, which leaves room wherever there is any. */
void csp_weighted_spread (CspWeighted *search, CspRun *run);

/* Moves carriers until the evaluator finds no uncovered point, and returns TRUE. Gives up when the budget is over,
 * after @patience moves without fewer violated blocks, or once another thread has a plan that fits the window. */
gboolean csp_weighted_cover (CspWeighted *search, CspRun *run, guint64 patience);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspWeighted, csp_weighted_free)
