/* The table of transmitters, with their cells' coverage and the site list's own columns. A double click edits a cell,
 * and Enter the channels of a row. It does no work while it is hidden. */
#pragma once

#include "csp-grid.h"
#include "csp-inquiry.h"

#define CSP_TYPE_SITE_TABLE (csp_site_table_get_type ())
G_DECLARE_FINAL_TYPE (CspSiteTable, csp_site_table, CSP, SITE_TABLE, AdwBin)

/* Its child is a CspGrid. */
GtkWidget *csp_site_table_new (CspInquiry *inquiry);
