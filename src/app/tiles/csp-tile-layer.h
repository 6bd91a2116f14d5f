/* Keeps the street tiles of a view at hand. It asks only for what is in sight, two at a time, once the view has come to
 * rest, and for nothing at all while it has no source.
 *
 * Signals: "changed" after new tiles, and "failed" with a `const GError *`, once for each series of failures. */
#pragma once

#include "csp-tiles.h"

#define CSP_TYPE_TILE_LAYER (csp_tile_layer_get_type ())
G_DECLARE_FINAL_TYPE (CspTileLayer, csp_tile_layer, CSP, TILE_LAYER, GObject)

CspTileLayer *csp_tile_layer_new (void);

/* @source is as in csp-tile-source.h; NULL turns the tiles off. Unless it is empty, @attribution replaces the source's
 * own. */
void csp_tile_layer_set_source (CspTileLayer *self, const char *source, const char *attribution);

/* @geography may be NULL. */
void csp_tile_layer_look (CspTileLayer *self, CspGeography *geography, const CspViewport *viewport);

/* What has arrived, or NULL. Borrowed until the next change. */
CspTiles *csp_tile_layer_get_tiles (CspTileLayer *self);
