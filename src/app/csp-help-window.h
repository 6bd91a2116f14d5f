/* The manual, in a window of its own. The build turns each page of docs/ into a template of labels, tables and
 * pictures, so it needs neither a browser nor a network. */
#pragma once

#include <adwaita.h>

#define CSP_TYPE_HELP_WINDOW (csp_help_window_get_type ())
G_DECLARE_FINAL_TYPE (CspHelpWindow, csp_help_window, CSP, HELP_WINDOW, AdwWindow)

/* Brings up the application's one such window. */
void csp_help_window_present (GtkApplication *application);
