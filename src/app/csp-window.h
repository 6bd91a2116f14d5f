/* The main window: one document, and the Map, Compare and Study views of it. */
#pragma once

#include "csp-document.h"

#include <adwaita.h>

#define CSP_TYPE_WINDOW (csp_window_get_type ())
G_DECLARE_FINAL_TYPE (CspWindow, csp_window, CSP, WINDOW, AdwApplicationWindow)

CspWindow *csp_window_new (GtkApplication *application);

/* The same one for all the window's life. */
CspDocument *csp_window_get_document (CspWindow *self);
