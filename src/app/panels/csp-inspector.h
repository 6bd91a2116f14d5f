/* The exact values of the selected transmitters. */
#pragma once

#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_INSPECTOR (csp_inspector_get_type ())
G_DECLARE_FINAL_TYPE (CspInspector, csp_inspector, CSP, INSPECTOR, AdwBin)

GtkWidget *csp_inspector_new (CspWorkspace *workspace);
