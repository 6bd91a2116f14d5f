/* The profile of the path to wherever a map is probed, from the server there, an interferer or the selection. */
#pragma once

#include "csp-map-view.h"

#define CSP_TYPE_PROFILE_STRIP (csp_profile_strip_get_type ())
G_DECLARE_FINAL_TYPE (CspProfileStrip, csp_profile_strip, CSP, PROFILE_STRIP, AdwBin)

/* It follows @map_view while it is on the screen. */
GtkWidget *csp_profile_strip_new (CspMapView *map_view);
