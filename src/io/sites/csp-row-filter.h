/* The filters of an import, which keep some rows by what their cells hold. Private to this folder. */
#pragma once

#include "csp-column-list.h"

typedef struct _CspRowFilter CspRowFilter;

/* From conditions as CspImportOptions has them, which may be NULL. */
CspRowFilter *csp_row_filter_new (const CspTable *table, CspColumnList columns, GStrv conditions, GError **error);
void csp_row_filter_free (CspRowFilter *filter);

/* Also keeps only the positions in the box of @text, which is "X0,Y0,X1,Y1". */
gboolean csp_row_filter_set_box (CspRowFilter *filter, const char *text, gboolean in_degrees, GError **error);

gboolean csp_row_filter_keeps_row (const CspRowFilter *filter, guint row);
gboolean csp_row_filter_keeps_position (const CspRowFilter *filter, CspXY at);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspRowFilter, csp_row_filter_free)
