/* A dialog that works out what each channel of the project's band buys, and draws it as it goes. */
#pragma once

#include "csp-project.h"

#include <adwaita.h>

#define CSP_TYPE_TRADE_DIALOG (csp_trade_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CspTradeDialog, csp_trade_dialog, CSP, TRADE_DIALOG, AdwWindow)

/* @window is the main window, and @project must have a band. Closing the dialog stops the work. */
void csp_trade_dialog_present (GtkWindow *window, CspProject *project);
