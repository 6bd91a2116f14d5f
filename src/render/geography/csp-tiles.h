/* Tiles of a web map, in the usual XYZ scheme on the Web Mercator projection, and their drawing in a network's plane.
 * A set is immutable once shared, and reference-counted. Fetching them is the window's business. */
#pragma once

#include "csp-geography.h"

#define CSP_TILE_PX 256
#define CSP_MAX_TILE_ZOOM 22

typedef struct
{
  gint zoom, x, y; /* from the west and from the north */
} CspTileId;

typedef struct
{
  CspTileId id;
  GBytes *pixels; /* CSP_TILE_PX squared, as Cairo's ARGB32 */
} CspTile;

typedef struct
{
  GArray *tiles;     /* of CspTile */
  char *attribution; /* must be shown with them */
} CspTiles;

/* The tiles of one zoom level, ends included. Past the antimeridian, x leaves the range of a tile's own. */
typedef struct
{
  gint zoom, x0, y0, x1, y1;
} CspTileRange;

CspTiles *csp_tiles_new (const char *attribution);

/* Takes a reference to @pixels. */
void csp_tiles_add (CspTiles *tiles, CspTileId id, GBytes *pixels);

/* These three accept NULL. */
CspTiles *csp_tiles_ref (CspTiles *tiles);
void csp_tiles_unref (CspTiles *tiles);
gboolean csp_tiles_are_empty (const CspTiles *tiles);

/* The tiles that @viewport shows, at the level that suits its scale or else at @max_zoom. They are never more than a
 * screen can hold. Fails if the plane is nowhere on Earth. */
gboolean csp_tile_range_of_view (CspGeography *geography, const CspViewport *viewport, gint max_zoom,
                                 CspTileRange *range);

/* Draws what @tiles has of the view, the finer ones over the coarser. */
void csp_tiles_draw (const CspTiles *tiles, CspGeography *geography, cairo_t *cr, const CspViewport *viewport);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspTiles, csp_tiles_unref)
