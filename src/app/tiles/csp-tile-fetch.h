/* The program's only way to the network. One thread downloads tiles, through a disk cache that obeys the server's
 * headers. Neither the thread nor the cache exists before the first call. */
#pragma once

#include <gio/gio.h>

#define CSP_MAX_TILE_BYTES (4 << 20)

/* Returns the body at @address. It waits for that thread, so it belongs on a worker. A server that has no such tile
 * gives G_IO_ERROR_NOT_FOUND. A body that is too long is ended by cancelling @cancellable. */
GBytes *csp_tile_fetch (const char *address, GCancellable *cancellable, GError **error);
