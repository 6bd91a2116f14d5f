/* A bound by counting. Give each node a weight: if no stretch of one or two channels can hold more than a share of the
 * total, the band must have enough stretches for all of it. A clique is the case of equal weights and one channel.
 *
 * This sees at once the crowding that a search must find by trying every arrangement. The best weights are the duals
 * of covering all nodes with the fewest stretches, in fractions (Mehrotra and Trick, 1996). */
#pragma once

#include "csp-budget.h"
#include "csp-load-table.h"

#define CSP_MAX_STRETCH 2

typedef struct
{
  gint32 span;   /* that they prove; 0 if none were found */
  guint stretch; /* in channels */
  guint n_nodes; /* up to the last one with any weight */
  guint of_node[CSP_TABLE_NODES];
  guint total;
} CspWeights;

/* The weights that prove most, if that is more than @known_span. They are checked in whole numbers, so the bound does
 * not rest on the linear program. */
CspWeights csp_find_weights (const CspLoadTable *table, gint32 known_span, CspBudget *budget);

/* The weight that the heaviest stretch of any plan of @span must hold. */
guint csp_weights_heaviest_stretch (const CspWeights *weights, gint32 span);
