/* The lists under the map, with their filter: "transmitters", "holes", "cells" and "districts". */
#pragma once

#include "csp-map-view.h"
#include "csp-workspace.h"

#define CSP_TYPE_DRAWER (csp_drawer_get_type ())
G_DECLARE_FINAL_TYPE (CspDrawer, csp_drawer, CSP, DRAWER, AdwBin)

/* Borrows @view. */
GtkWidget *csp_drawer_new (CspWorkspace *workspace, CspMapView *view);

/* Shows the list called @name and gives it the focus. A list of places also goes to its worst one. */
void csp_drawer_show (CspDrawer *self, const char *name);
