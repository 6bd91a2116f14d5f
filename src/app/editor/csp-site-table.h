/* The sortable table of transmitters. A double click edits a cell, and Enter the channels of a row.
 * It does no work while it is hidden. */
#pragma once

#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_SITE_TABLE (csp_site_table_get_type ())
G_DECLARE_FINAL_TYPE (CspSiteTable, csp_site_table, CSP, SITE_TABLE, AdwBin)

GtkWidget *csp_site_table_new (CspWorkspace *workspace);
