/* The search over partitions with the cycle bound, split into subtrees that threads search side by side. A
 * subtree that has ended is replaced by a part of another. */
#pragma once

#include "csp-partitions.h"

typedef struct _CspSubtrees CspSubtrees;

/* Takes over the search @whole, which has not begun, and @bound. */
CspSubtrees *csp_subtrees_new (CspPartitions *whole, CspCycleBound *bound);
void csp_subtrees_free (CspSubtrees *subtrees);

/* One round on up to @threads, of at most @steps on each. @budget is charged what the busiest one spent. A repeatable
 * budget gets one thread. The verdict is "satisfiable" if a subtree has come to a partition that may fit. */
CspVerdict csp_subtrees_search (CspSubtrees *subtrees, guint threads, guint64 steps, CspBudget *budget);

/* The subtree that has done so in the last round. Borrowed. Later rounds give it again, until it has been rejected. */
CspPartitions *csp_subtrees_get_found (const CspSubtrees *subtrees);

/* The bound looks at the table's nodes below this one. */
guint csp_subtrees_count_bounded_nodes (const CspSubtrees *subtrees);

/* As csp_partitions_nodes_used(), for the subtrees that have ended. */
guint csp_subtrees_nodes_used (const CspSubtrees *subtrees);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspSubtrees, csp_subtrees_free)
