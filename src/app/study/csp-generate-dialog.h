/* The dialog that makes a network, with a live preview.
 *
 * It closes itself after the signal "generated", which carries a borrowed `CspProject *`. */
#pragma once

#include <adwaita.h>

#define CSP_TYPE_GENERATE_DIALOG (csp_generate_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CspGenerateDialog, csp_generate_dialog, CSP, GENERATE_DIALOG, AdwWindow)

GtkWindow *csp_generate_dialog_new (GtkWindow *parent);
