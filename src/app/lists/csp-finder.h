/* The popover of Find: an entry, and what it finds as the user types. Choosing a result shows it on the map. */
#pragma once

#include "csp-map-view.h"
#include "csp-workspace.h"

#define CSP_TYPE_FINDER (csp_finder_get_type ())
G_DECLARE_FINAL_TYPE (CspFinder, csp_finder, CSP, FINDER, GtkPopover)

/* Borrows both. */
GtkWidget *csp_finder_new (CspWorkspace *workspace, CspMapView *view);
