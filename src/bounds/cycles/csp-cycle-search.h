/* Finds cycles of classes that are heavy for their length, or shows that there are none.
 *
 * In a cycle, every class must be covered between its two neighbours, and any three classes in a row must be
 * disjoint. The gain of a class is the weight of its members less a toll. A cycle that gains has a start from which the
 * gain stays above 0 all the way round (Lin and Kernighan, 1973), so only paths with a gain need be followed. */
#pragma once

#include "csp-classes.h"

#define CSP_SHORTEST_CYCLE 3 /* that holds a node */

/* Weights and counts go by node, and have a last entry for the empty class. */
#define CSP_EMPTY_ROW CSP_TABLE_NODES
#define CSP_CYCLE_ROWS (CSP_EMPTY_ROW + 1)

typedef struct
{
  guint length;
  guint counts[CSP_CYCLE_ROWS]; /* how often it holds each node */
} CspCycle;

/* Appends to @cycles (of CspCycle) some that gain. Returns TRUE if there is none, and FALSE also if it gave up. */
gboolean csp_find_cycles (const CspClasses *classes, const gint32 *weights, gint32 toll, GArray *cycles,
                          CspBudget *budget);
