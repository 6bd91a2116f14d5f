/* The loads among a few nodes as small whole numbers, for the search over partitions. It leaves out all but some points
 * of each cell and all leakage beyond the next channel, and rounds down: what overloads it uncovers a real point. */
#pragma once

#include "csp-plane.h"

#define CSP_TABLE_NODES 64
#define CSP_TABLE_POINTS 8

/* A point is uncovered above this. No entry is more than 1 above it, so all nodes together fit into 16 bits. */
#define CSP_FULL_LOAD 1000

/* At each point of one node. */
typedef guint16 CspLoads __attribute__ ((vector_size (CSP_TABLE_POINTS * sizeof (guint16)), aligned (2)));

typedef struct
{
  CspLoads same, adjacent; /* on the same channel, and on the next */
} CspHarm;

typedef struct
{
  guint n_nodes;
  guint n_points[CSP_TABLE_NODES];
  CspXY points[CSP_TABLE_NODES][CSP_TABLE_POINTS];
  CspLoads noise[CSP_TABLE_NODES];
  CspHarm harm[CSP_TABLE_NODES][CSP_TABLE_NODES]; /* by interferer, and then by the node that suffers */
} CspLoadTable;

static inline gboolean
csp_loads_exceed (CspLoads loads)
{
  typedef guint64 Halves __attribute__ ((vector_size (sizeof (CspLoads))));
  Halves over = (Halves) (loads > CSP_FULL_LOAD);

  return (over[0] | over[1]) != 0;
}
