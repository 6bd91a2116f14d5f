/* Branch and bound over the ways to split nodes into channel classes.
 *
 * It never branches on the order of the classes: it only keeps one order that still works, and backs up when there is
 * none. Where weak interferers add up, that is far faster than the SAT solver, which must find each
 * such sum as a cut. It can only refute, since its table leaves loads out. */
#pragma once

#include "csp-cycle-bound.h"
#include "csp-formula.h"
#include "csp-load-table.h"
#include "csp-patch.h"
#include "csp-ring.h"

/* It serves spans from 1 to this. */
#define CSP_MAX_PARTITION_SPAN (CSP_MAX_RING - 2)

typedef struct _CspPartitions CspPartitions;

/* @table is borrowed, and holds the first nodes of @patch. */
CspPartitions *csp_partitions_new (const CspPatch *patch, const CspLoadTable *table, gint32 span);
void csp_partitions_free (CspPartitions *search);

/* Searches until @budget is over. Another call goes on from there. */
CspVerdict csp_partitions_search (CspPartitions *search, CspBudget *budget);

/* The steps that the search will take, from random paths through its tree (Knuth, 1975). It comes before the search,
 * and stops early if that would be quicker than the probing. */
gdouble csp_partitions_estimate (CspPartitions *search, CspBudget *budget);

/* One step of a search that asks @bound at every branch, which is slow but leaves very few branches. */
CspVerdict csp_partitions_take_bounded_step (CspPartitions *search, CspCycleBound *bound, CspBudget *budget);

/* Whether a level above the present one has branches still to come. */
gboolean csp_partitions_can_split (const CspPartitions *search);

/* Moves those of the level nearest to the root into a search of their own. */
CspPartitions *csp_partitions_split (CspPartitions *search);

/* After a search has come to a partition that may fit: whether two nodes share a class in it. */
gboolean csp_partitions_are_together (const CspPartitions *search, guint a, guint b);

/* Has the search go on, as that partition does not fit after all. */
void csp_partitions_reject (CspPartitions *search);

/* The search so far would have gone the same way without any node from this one on. */
guint csp_partitions_nodes_used (const CspPartitions *search);
