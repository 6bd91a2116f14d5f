/* The first rows of a site list, with a choice of role above each column. The columns that were understood come first.
 *
 * The signal "role-chosen" carries the column and the CspRole that the user has picked for it, both as guint. */
#pragma once

#include "csp-import.h"

#include <adwaita.h>

#define CSP_TYPE_TABLE_PREVIEW (csp_table_preview_get_type ())
G_DECLARE_FINAL_TYPE (CspTablePreview, csp_table_preview, CSP, TABLE_PREVIEW, AdwBin)

/* Shows nothing for NULL. While the table stays the same, so do the widgets and their order. */
void csp_table_preview_show (CspTablePreview *self, const CspImport *import);
