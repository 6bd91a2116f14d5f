/* A class is a set of nodes that can share a channel. This lists all of them, and tells which can lie side by side in
 * the band. Like the table that it is made from, it only ever leaves loads out. */
#pragma once

#include "csp-load-table.h"

#define CSP_EMPTY_CLASS 0

typedef struct
{
  CspBits members;
  /* By node: what it suffers from the class, as a member with the noise, or else from the next channel. */
  CspTableLoads loads[CSP_TABLE_NODES];
} CspClass;

typedef struct
{
  guint n_nodes; /* the table's first ones */
  guint n;
  CspClass *list;
} CspClasses;

/* The classes among as many of the first nodes of @table as give at most @max_classes. The caller frees the list. */
CspClasses csp_list_classes (const CspLoadTable *table, guint max_classes, CspBudget *budget);

/* Whether the members of @middle are covered between the other two, which must have none of them. */
static inline gboolean
csp_class_fits_between (const CspClass *below, const CspClass *middle, const CspClass *above)
{
  CSP_FOR_BITS (node, middle->members)
    if (csp_table_loads_exceed (middle->loads[node] + below->loads[node] + above->loads[node]))
      return FALSE;
  return TRUE;
}
