/* The loads among a few nodes as small whole numbers. The table holds only some points of each cell and no leakage
 * beyond the next channel, and it rounds down. So a plan that overloads one of its points leaves a real point
 * uncovered. */
#pragma once

#include "csp-patch.h"

#define CSP_TABLE_NODES 64
#define CSP_TABLE_POINTS 8

/* A point is uncovered above this. No entry is more than 1 above it, so all nodes together fit into 16 bits. */
#define CSP_FULL_LOAD 1000

/* A set of nodes, as bits. */
typedef guint64 CspBits;

#define CSP_BIT(index) ((CspBits) 1 << (index))

/* Runs with @index on each bit of @bits, which is read once. */
#define CSP_FOR_BITS(index, bits)                                                                                      \
  for (CspBits index##_left = (bits), (index) = 0;                                                                     \
       index##_left != 0 && ((index) = __builtin_ctzll (index##_left), TRUE); index##_left &= index##_left - 1)

/* At each point of one node. */
typedef guint16 CspTableLoads __attribute__ ((vector_size (CSP_TABLE_POINTS * sizeof (guint16)), aligned (2)));

typedef struct
{
  CspTableLoads same, adjacent; /* on the same channel, and on the next */
} CspPairLoads;

typedef struct
{
  guint n_nodes;
  guint n_points[CSP_TABLE_NODES];
  CspXY points[CSP_TABLE_NODES][CSP_TABLE_POINTS];
  CspTableLoads noise[CSP_TABLE_NODES];
  CspPairLoads loads[CSP_TABLE_NODES][CSP_TABLE_NODES]; /* by interferer, and then by the node whose points hear it */
} CspLoadTable;

/* The loads among the first sites of a scene's @patch, as many as fit. The caller frees the table. It lacks points if
 * @budget ends. */
CspLoadTable *csp_load_table_new (const CspPatch *patch, CspBudget *budget);

/* Whether any point is uncovered. */
static inline gboolean
csp_table_loads_exceed (CspTableLoads loads)
{
  typedef guint64 Halves __attribute__ ((vector_size (sizeof (CspTableLoads))));
  Halves over = (Halves) (loads > CSP_FULL_LOAD);

  return (over[0] | over[1]) != 0;
}
