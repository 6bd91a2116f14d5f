/* The live charts: span and coverage over time, and the use of each channel. */
#pragma once

#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_RUN_CHARTS (csp_run_charts_get_type ())
G_DECLARE_FINAL_TYPE (CspRunCharts, csp_run_charts, CSP, RUN_CHARTS, AdwBin)

GtkWidget *csp_run_charts_new (CspWorkspace *workspace);
