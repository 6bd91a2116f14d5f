/* A class is a set of nodes that can share a channel. This lists all of them, and tells which can lie side by side in
 * the band. Like the table that it is made from, it only ever leaves loads out. */
#pragma once

#include "csp-load-table.h"

#define CSP_CLASS_BITS 12
#define CSP_EMPTY_CLASS 0

typedef struct
{
  CspBits members;
  CspBits shunned;                              /* they, and the nodes that cannot be on the next channel even alone */
  CspTableLoads on_neighbours[CSP_TABLE_NODES]; /* by node: what the members put on it from the next channel */
  CspTableLoads on_members[CSP_TABLE_NODES];    /* by member: what the others and the noise put on it */
} CspClass;

typedef struct
{
  guint n_nodes; /* the table's first ones */
  guint n;
  CspClass *list;
} CspClasses;

/* The classes among as many of the first nodes of @table as CSP_CLASS_BITS allows. The caller frees the list. */
CspClasses csp_list_classes (const CspLoadTable *table, CspBudget *budget);

/* Whether the members of @middle are covered between the other two. */
static inline gboolean
csp_class_fits_between (const CspClass *below, const CspClass *middle, const CspClass *above)
{
  CSP_FOR_BITS (node, middle->members)
    if (csp_table_loads_exceed (middle->on_members[node] + below->on_neighbours[node] + above->on_neighbours[node]))
      return FALSE;
  return TRUE;
}
