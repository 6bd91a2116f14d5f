/* The verdict on the plan and the Solve button, above the pages of settings.
 * It keeps the workspace alive for its pages, which borrow it. */
#pragma once

#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_SIDEBAR (csp_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (CspSidebar, csp_sidebar, CSP, SIDEBAR, AdwBin)

/* Adds the actions "selection-page" and "try-channels" to @actions. */
GtkWidget *csp_sidebar_new (CspWorkspace *workspace, GActionMap *actions);
