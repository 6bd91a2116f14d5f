#include "csp-ground.h"

CspGround *
csp_ground_new (const CspRadio *radio)
{
  CspGround *ground = g_new0 (CspGround, 1);

  ground->terrain = csp_raster_ref (radio->terrain);
  return ground;
}

void
csp_ground_free (CspGround *ground)
{
  csp_raster_unref (ground->terrain);
  g_free (ground->clutter_m);
  g_free (ground->zones);
  g_free (ground);
}

CspXY
csp_terrain_to_cells (const CspRaster *terrain, CspXY at)
{
  CspBox box = terrain->box;

  return (CspXY){ (at.x - box.x0) / (box.x1 - box.x0) * terrain->columns - 0.5,
                  (box.y1 - at.y) / (box.y1 - box.y0) * terrain->rows - 0.5 };
}

gdouble
csp_terrain_height_m (const CspRaster *terrain, CspXY at)
{
  CspXY cells = csp_terrain_to_cells (terrain, at);
  gdouble x = CLAMP (cells.x, 0, terrain->columns - 1), y = CLAMP (cells.y, 0, terrain->rows - 1);
  gsize west = (gsize) x, east = (gsize) ceil (x);
  const gfloat *north = terrain->values + (gsize) y * terrain->columns;
  const gfloat *south = terrain->values + (gsize) ceil (y) * terrain->columns;
  gdouble across = x - floor (x), down = y - floor (y);
  gdouble height_m = (1 - down) * ((1 - across) * north[west] + across * north[east])
                     + down * ((1 - across) * south[west] + across * south[east]);

  /* At the edge of the data, a neighbour may be missing though the cell itself is not. */
  if (isnan (height_m))
    height_m = (down < 0.5 ? north : south)[across < 0.5 ? west : east];
  return isnan (height_m) ? 0 : height_m;
}
