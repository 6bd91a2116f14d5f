/* The map with its tools, its read-out and the lists under it. */
#pragma once

#include "csp-map-view.h"
#include "csp-workspace.h"

#define CSP_TYPE_MAP_PAGE (csp_map_page_get_type ())
G_DECLARE_FINAL_TYPE (CspMapPage, csp_map_page, CSP, MAP_PAGE, AdwBin)

/* Adds its actions to @actions, which it borrows. */
CspMapPage *csp_map_page_new (CspWorkspace *workspace, GActionMap *actions);

CspMapView *csp_map_page_get_view (CspMapPage *self);
