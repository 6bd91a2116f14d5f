/* A comparison's spans by method and target, with its bounds below, as in the report. Each is a button.
 *
 * The signal "picked" carries a `const CspCompareCell *`, and "bound-picked" a CspBasis. */
#pragma once

#include "csp-comparison.h"

#include <adwaita.h>

typedef struct
{
  gint method, target; /* indexes; the method is -1 for no cell */
} CspCompareCell;

#define CSP_NO_CELL ((CspCompareCell){ -1, -1 })

#define CSP_TYPE_COMPARE_TABLE (csp_compare_table_get_type ())
G_DECLARE_FINAL_TYPE (CspCompareTable, csp_compare_table, CSP, COMPARE_TABLE, GtkGrid)

/* Catches up with @comparison, which may be NULL. It marks the cells that are on the map, and the bound whose witness
 * is, or none for CSP_N_BASES. */
void csp_compare_table_update (CspCompareTable *self, CspComparison *comparison, const CspCompareCell shown[2],
                               CspBasis witness);

/* Such as "Annealing, 99%". The caller frees it. */
char *csp_compare_cell_name (const CspComparison *comparison, CspCompareCell cell);

/* NULL for no cell, or an empty one. */
const CspFinding *csp_compare_cell_finding (const CspComparison *comparison, CspCompareCell cell);

static inline gboolean
csp_compare_cell_equal (CspCompareCell a, CspCompareCell b)
{
  return a.method == b.method && a.target == b.target;
}
