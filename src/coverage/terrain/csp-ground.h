/* The ground that paths cross: its heights and, cell by cell of the terrain, the clutter on it and its climatic zone.
 */
#pragma once

#include "csp-radio.h"

/* The radio-climatic zones of ITU-R P.1812, table 3. */
typedef enum
{
  CSP_ZONE_INLAND,
  CSP_ZONE_COAST,
  CSP_ZONE_SEA,
} CspZone;

typedef struct
{
  CspRaster *terrain;
  gfloat *clutter_m; /* NULL if the ground is bare */
  guint8 *zones;     /* of CspZone; NULL if all is inland */
} CspGround;

/* The ground as @radio's model sees it. @radio must have a terrain. */
CspGround *csp_ground_new (const CspRadio *radio);
void csp_ground_free (CspGround *ground);

/* Whether two models see the same ground. */
gboolean csp_ground_is_same (const CspRadio *a, const CspRadio *b);

/* The cell of the terrain that holds @at or, outside it, the nearest. */
gsize csp_ground_cell_at (const CspGround *ground, CspXY at);

/* @at in columns and rows, counted from the centre of the north-west cell. */
CspXY csp_terrain_to_cells (const CspRaster *terrain, CspXY at);

/* The ground at @at, interpolated between the cells' centres. Past the raster its edge goes on; where it has no
 * height, as at sea, this is 0. */
gdouble csp_terrain_height_m (const CspRaster *terrain, CspXY at);

/* Roughly, taking the plane's north as true; NAN if @terrain does not know its own. */
gdouble csp_terrain_latitude_deg (const CspRaster *terrain, CspXY at);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspGround, csp_ground_free)
