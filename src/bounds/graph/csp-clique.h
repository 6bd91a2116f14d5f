/* Cliques of the constraint graph. */
#pragma once

#include "csp-graph.h"

/* No clique that is found has more transmitters. */
#define CSP_MAX_CLIQUE 512

/* Transmitters (of guint32) that pairwise need a separation of @level or more, with as many carriers as could be found
 * within @budget. It returns early once it has shown that there is no larger clique. Empty only without transmitters.
 */
GArray *csp_graph_find_clique (const CspGraph *graph, gint32 level, CspBudget *budget);

/* A large clique of @level that holds @root. */
GArray *csp_graph_find_clique_at (const CspGraph *graph, gint32 level, guint32 root, CspBudget *budget);

/* How many carriers of @clique are sure to lie pairwise @level apart. A transmitter whose co-site separation is smaller
 * counts only with every second carrier, or every third, and so on. */
guint csp_clique_weight (const CspGraph *graph, const GArray *clique, gint32 level);
