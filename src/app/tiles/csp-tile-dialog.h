/* Asks where street tiles come from. */
#pragma once

#include <adwaita.h>

/* If the user agrees, it stores the answer in the keys "tile-source" and "tile-attribution" of @settings, and turns the
 * action win.tiles of @window on. */
void csp_tile_dialog_present (GtkWindow *window, GSettings *settings);
