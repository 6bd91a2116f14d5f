/* Cuts a region into boxes that each hold about one site, so that they are small where cells are. Narrow parts of the
 * region get boxes as small as they need. */
#pragma once

#include "csp-site-tree.h"

#include <gio/gio.h>

/* The part of the region in a box. */
typedef struct
{
  CspBox box;
  CspRegion *outline; /* NULL if that is all of the box */
} CspTile;

/* Of CspTile, with near ones together. Returns NULL if cancelled. */
GArray *csp_tiles_new (CspRegion *region, const CspSiteTree *sites, GCancellable *cancellable);

/* Sets @part to the part of @tile in @box, which lies in the tile's own. Returns FALSE if it has no area. */
gboolean csp_tile_cut (const CspTile *tile, CspBox box, CspTile *part);

void csp_tile_clear (CspTile *tile);

static inline gdouble
csp_box_area (CspBox box)
{
  return (box.x1 - box.x0) * (box.y1 - box.y0);
}

static inline gdouble
csp_tile_area (const CspTile *tile)
{
  return tile->outline != NULL ? csp_region_area (tile->outline) : csp_box_area (tile->box);
}

/* For a point of the tile's box. */
static inline gboolean
csp_tile_contains (const CspTile *tile, CspXY at)
{
  return tile->outline == NULL || csp_region_contains (tile->outline, at);
}

/* Cuts @box across its longer side. */
void csp_box_halve (CspBox box, CspBox *halves);
