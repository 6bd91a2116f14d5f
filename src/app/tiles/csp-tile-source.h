/* Where tiles come from: a web address with {z}, {x} and {y}, or the path of an MBTiles file. Any thread may call
 * these.
 */
#pragma once

#include "csp-tiles.h"

#include <gio/gio.h>

#define CSP_OPENSTREETMAP_TILES "https://tile.openstreetmap.org/{z}/{x}/{y}.png"

typedef struct
{
  char *attribution;
  gint max_zoom;
} CspTileFacts;

/* Whether @source is on the web. */
gboolean csp_tile_source_is_remote (const char *source);

/* Checks @source, and finds what is known of it. It opens no connection. The caller frees the attribution. */
gboolean csp_tile_source_describe (const char *source, CspTileFacts *facts, GError **error);

/* The pixels of a tile, as CspTile has them. It fails with G_IO_ERROR_NOT_FOUND if the source has no such tile. */
GBytes *csp_tile_source_read (const char *source, CspTileId id, GCancellable *cancellable, GError **error);
