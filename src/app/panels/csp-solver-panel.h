/* The requirement, the method and its options, and the charts of the search. */
#pragma once

#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_SOLVER_PANEL (csp_solver_panel_get_type ())
G_DECLARE_FINAL_TYPE (CspSolverPanel, csp_solver_panel, CSP, SOLVER_PANEL, AdwBin)

GtkWidget *csp_solver_panel_new (CspWorkspace *workspace);
