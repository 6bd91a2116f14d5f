/* Finds cycles that gain, or shows that there are none.
 *
 * Such a cycle has a start from which the gain is above 0 all the way round (Lin and Kernighan, 1973), so only paths
 * that are ahead need be followed. The best path goes first, and bars those that end alike and gain less. */
#pragma once

#include "csp-cycle.h"

typedef enum
{
  CSP_SEEK_HASTILY,    /* paths end alike if their last two classes are the same */
  CSP_SEEK_QUICKLY,    /* if the window after the next step will be the same */
  CSP_SEEK_THOROUGHLY, /* and a lesser path still takes the steps that the best cannot. Only this misses no cycle */
} CspSeeking;

/* Holds only memory, for one search after another. */
typedef struct _CspCycleSearch CspCycleSearch;

CspCycleSearch *csp_cycle_search_new (const CspClasses *classes);
void csp_cycle_search_free (CspCycleSearch *search);

/* Appends to @cycles, an array of CspCycle, some that gain. Returns TRUE if it has run to its end without finding one,
 * and FALSE also if @budget or its memory ran out. */
gboolean csp_cycle_search_run (CspCycleSearch *search, const CspRanking *ranking, CspSeeking seeking, GArray *cycles,
                               CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCycleSearch, csp_cycle_search_free)
