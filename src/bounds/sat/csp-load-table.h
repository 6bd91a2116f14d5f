/* The loads among a few nodes as small whole numbers, for the search over partitions. It leaves out all but some points
 * of each cell and all leakage beyond a few channels, and rounds down: what overloads it uncovers a real point. */
#pragma once

#include "csp-patch.h"

#define CSP_TABLE_NODES 64
#define CSP_TABLE_POINTS 8

/* A point is uncovered above this. No entry is more than 1 above it, so all nodes together fit into 16 bits. */
#define CSP_FULL_LOAD 1000

/* The same in a fine table, which alone has loads from beyond the next channel. Where a span only just fails, a
 * hundredth of the load can double the work of refuting it. */
#define CSP_FINE_FULL_LOAD 10000
#define CSP_FINE_REACH 3 /* in channels */

/* At each point of one node. */
typedef guint16 CspLoads __attribute__ ((vector_size (CSP_TABLE_POINTS * sizeof (guint16)), aligned (2)));

typedef struct
{
  CspLoads same, adjacent; /* on the same channel, and on the next */
} CspHarm;

typedef struct
{
  guint n_nodes;
  guint full_load;
  guint n_points[CSP_TABLE_NODES];
  CspXY points[CSP_TABLE_NODES][CSP_TABLE_POINTS];
  CspLoads noise[CSP_TABLE_NODES];
  CspHarm harm[CSP_TABLE_NODES][CSP_TABLE_NODES]; /* by interferer, and then by the node that suffers */
  CspLoads beyond[CSP_FINE_REACH - 1][CSP_TABLE_NODES][CSP_TABLE_NODES]; /* the same from two channels away, and on */
} CspLoadTable;

/* The loads among the first @n_sites of a scene's @patch, which have no more than CSP_TABLE_NODES. @full_load is one
 * of the two above, and both give the same points. The caller frees the table, which is incomplete if @budget ends. */
CspLoadTable *csp_load_table_new (const CspPatch *patch, guint n_sites, guint16 full_load, CspBudget *budget);

/* The furthest that @table has loads from, in channels. */
static inline guint
csp_load_table_reach (const CspLoadTable *table)
{
  return table->full_load == CSP_FINE_FULL_LOAD ? CSP_FINE_REACH : 1;
}

/* What @node puts on @server from @distance channels away. */
static inline CspLoads
csp_load_table_get (const CspLoadTable *table, guint node, guint server, guint distance)
{
  if (distance < 2)
    return distance == 0 ? table->harm[node][server].same : table->harm[node][server].adjacent;
  return distance <= CSP_FINE_REACH ? table->beyond[distance - 2][node][server] : (CspLoads){ 0 };
}

/* For a plain table. */
static inline gboolean
csp_loads_exceed (CspLoads loads)
{
  typedef guint64 Halves __attribute__ ((vector_size (sizeof (CspLoads))));
  Halves over = (Halves) (loads > CSP_FULL_LOAD);

  return (over[0] | over[1]) != 0;
}
