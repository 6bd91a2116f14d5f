/* The filters of an import, which keep some rows by what their cells hold. Private to this folder. */
#pragma once

#include "csp-importer.h"

typedef struct _CspRowFilter CspRowFilter;

/* From the `filters` and `within` of the importer's options. */
CspRowFilter *csp_row_filter_new (const CspImporter *importer, GError **error);
void csp_row_filter_free (CspRowFilter *filter);

gboolean csp_row_filter_keeps_row (const CspRowFilter *filter, guint row);
gboolean csp_row_filter_keeps_position (const CspRowFilter *filter, CspXY at);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspRowFilter, csp_row_filter_free)
