/* How the Map view looks: its shading, layers and opacity, which are remembered, and its street tiles, which are not.
 * Asking a server for tiles tells it where the network is, so they are off in every new window and for every newly
 * opened network, until the user turns them on.
 *
 * The signal "changed" follows any change of these. */
#pragma once

#include "csp-map-view.h"

#define CSP_TYPE_MAP_STYLE (csp_map_style_get_type ())
G_DECLARE_FINAL_TYPE (CspMapStyle, csp_map_style, CSP, MAP_STYLE, GObject)

/* Adds its actions to @actions, and makes @button its menu. It borrows all three. */
CspMapStyle *csp_map_style_new (GActionMap *actions, CspMapView *view, GtkMenuButton *button);

/* Sets the shading, the layers, the opacity and the tiles of @map, which borrows the tiles. */
void csp_map_style_apply (CspMapStyle *self, CspMap *map);

CspLayers csp_map_style_get_layers (CspMapStyle *self);
