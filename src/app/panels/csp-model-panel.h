/* The radio model, the region and the files that go with them. */
#pragma once

#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_MODEL_PANEL (csp_model_panel_get_type ())
G_DECLARE_FINAL_TYPE (CspModelPanel, csp_model_panel, CSP, MODEL_PANEL, AdwBin)

GtkWidget *csp_model_panel_new (CspWorkspace *workspace);
