/* Shows how a site list is understood, as a table and on a map, and lets the user settle what the file leaves open.
 *
 * The signal "imported" carries a borrowed CspProject. The dialog then closes itself. */
#pragma once

#include <adwaita.h>

#define CSP_TYPE_IMPORT_DIALOG (csp_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CspImportDialog, csp_import_dialog, CSP, IMPORT_DIALOG, AdwWindow)

GtkWindow *csp_import_dialog_new (GtkWindow *parent, const char *path);
