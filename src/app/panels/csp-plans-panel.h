/* The named plans, replanning, and the list of its changes. */
#pragma once

#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_PLANS_PANEL (csp_plans_panel_get_type ())
G_DECLARE_FINAL_TYPE (CspPlansPanel, csp_plans_panel, CSP, PLANS_PANEL, AdwBin)

GtkWidget *csp_plans_panel_new (CspWorkspace *workspace);
