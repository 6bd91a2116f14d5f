/* The main window: one document, and the Map, Compare and Study views of it. */
#pragma once

#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_WINDOW (csp_window_get_type ())
G_DECLARE_FINAL_TYPE (CspWindow, csp_window, CSP, WINDOW, AdwApplicationWindow)

CspWindow *csp_window_new (GtkApplication *application);

/* The same ones for all the window's life. */
CspDocument *csp_window_get_document (CspWindow *self);
CspWorkspace *csp_window_get_workspace (CspWindow *self);

/* These open something in this window if it holds nothing of the user's, and else in a new one. */
void csp_window_open_file (CspWindow *self, const char *path);
void csp_window_open_example (CspWindow *self, const char *name);

/* Whether @path may be exported to from the window of @widget. If that would destroy a file that its project comes from
 * or uses, this says so and returns FALSE. */
gboolean csp_window_may_export (GtkWidget *widget, const char *path);

/* Asks whether to bring back the work that a crash has left, if there is any. */
void csp_window_offer_recovery (CspWindow *self);
