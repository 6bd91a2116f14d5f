/* A bound for the search over partitions, by counting round cycles.
 *
 * With its ends joined, a plan is a cycle of classes that holds every node. Give the nodes weights: if no cycle of the
 * classes that a branch still allows is as heavy for its length as that one would be, the branch has no plan. The
 * weights come from column generation, and are checked in whole numbers. */
#pragma once

#include "csp-budget.h"
#include "csp-load-table.h"
#include "csp-ring.h"

/* It serves spans from this up, whose cycles fill a window. */
#define CSP_MIN_CYCLE_SPAN 3

/* A branch of the search. Its channels may lie in any order, and are counted as bits. */
typedef struct
{
  guint n_channels;
  const CspBits *members; /* by channel */
  const CspBits *domains; /* by node that is no member yet: the channels that it may take */
  guint depth;            /* the cycles of the latest branch one level up are used again */
} CspBranch;

/* How the cycles spread a node over the channels. */
typedef struct
{
  CspBits channels; /* that get any of it */
  gfloat largest_share;
} CspSpread;

typedef struct _CspCycleBound CspCycleBound;

/* For the fine @table. NULL if @budget ends. */
CspCycleBound *csp_cycle_bound_new (const CspLoadTable *table, CspBudget *budget);

/* With the cycles that it knows, for another thread. */
CspCycleBound *csp_cycle_bound_copy (const CspCycleBound *bound);
void csp_cycle_bound_free (CspCycleBound *bound);

/* It looks at the table's nodes below this one. */
guint csp_cycle_bound_count_nodes (const CspCycleBound *bound);

/* TRUE only if @branch has no plan. */
gboolean csp_cycle_bound_refutes (CspCycleBound *bound, const CspBranch *branch, CspBudget *budget);

/* In the latest branch, which was not refuted. */
CspSpread csp_cycle_bound_spread (const CspCycleBound *bound, guint node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCycleBound, csp_cycle_bound_free)
