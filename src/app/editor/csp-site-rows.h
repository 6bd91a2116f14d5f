/* The rows of the transmitter table: a GtkSelectionModel that sorts, and whose selection is the workspace's.
 *
 * Its items are empty objects that exist only while they are on screen; a row's position says which transmitter it is.
 * That keeps 100,000 rows at four bytes each. */
#pragma once

#include "csp-workspace.h"

#include <gtk/gtk.h>

#define CSP_TYPE_SITE_ROWS (csp_site_rows_get_type ())
G_DECLARE_FINAL_TYPE (CspSiteRows, csp_site_rows, CSP, SITE_ROWS, GObject)

/* It has no rows until it is updated. */
CspSiteRows *csp_site_rows_new (CspWorkspace *workspace);

/* Catches up with the workspace. */
void csp_site_rows_update (CspSiteRows *self);

void csp_site_rows_sort (CspSiteRows *self, CspAttribute attribute, gboolean descending);

/* -1 if there is no such row or transmitter. */
gint csp_site_rows_get_transmitter (CspSiteRows *self, guint position);
gint csp_site_rows_get_position (CspSiteRows *self, guint transmitter);
