#include "csp-ground.h"

#include "csp-mesh.h"

#define METRES_PER_DEGREE 111.2e3

/* Water up to this height is the sea. Elevation models are this uncertain along a shore. */
#define HIGHEST_SEA_M 5

/* Coastal land lies no higher, and no farther from the sea (ITU-R P.1812, table 3). */
#define HIGHEST_COAST_M 100
#define WIDEST_COAST_M 50e3

/* One pass of a chamfer distance transform, forwards or backwards, which is good to 8%. Higher ground is a barrier, so
 * low land behind a coastal range stays inland. */
static void
spread_from_sea (const CspRaster *terrain, gfloat *to_sea_m, gint direction)
{
  CspMesh mesh = csp_mesh_of_raster (terrain);
  CspXY size = csp_mesh_cell_size (&mesh);
  gint columns = (gint) mesh.columns, rows = (gint) mesh.rows;
  gfloat diagonal_m = (gfloat) hypot (size.x, size.y);
  const struct
  {
    gint across, down;
    gfloat metres;
  } neighbours[] = {
    { -1, 0, (gfloat) size.x }, { -1, -1, diagonal_m }, { 0, -1, (gfloat) size.y }, { 1, -1, diagonal_m }
  };

  for (gint row = direction > 0 ? 0 : rows - 1; row >= 0 && row < rows; row += direction)
    for (gint column = direction > 0 ? 0 : columns - 1; column >= 0 && column < columns; column += direction)
      {
        gint cell = row * columns + column;

        for (guint i = 0; i < G_N_ELEMENTS (neighbours) && !(terrain->values[cell] > HIGHEST_COAST_M); i++)
          {
            gint x = column + neighbours[i].across * direction, y = row + neighbours[i].down * direction;

            if (x >= 0 && x < columns && y >= 0 && y < rows)
              to_sea_m[cell] = MIN (to_sea_m[cell], to_sea_m[y * columns + x] + neighbours[i].metres);
          }
      }
}

/* The zones of cells whose distance @to_sea_m is 0 at sea and infinite elsewhere. Two rounds follow a valley that
 * bends. */
static guint8 *
find_zones (const CspRaster *terrain, gfloat *to_sea_m)
{
  gsize n_cells = (gsize) terrain->columns * terrain->rows;
  guint8 *zones = g_new (guint8, n_cells);

  for (guint pass = 0; pass < 4; pass++)
    spread_from_sea (terrain, to_sea_m, pass % 2 == 0 ? 1 : -1);
  for (gsize i = 0; i < n_cells; i++)
    zones[i] = to_sea_m[i] == 0 ? CSP_ZONE_SEA : to_sea_m[i] <= WIDEST_COAST_M ? CSP_ZONE_COAST : CSP_ZONE_INLAND;
  return zones;
}

/* Each cell of the terrain takes the class at its centre. */
static void
cover (CspGround *ground, const CspRaster *land_cover, const CspClutterTable *table)
{
  CspMesh mesh = csp_mesh_of_raster (ground->terrain);
  g_autofree gfloat *to_sea_m = g_new0 (gfloat, csp_mesh_count (&mesh));
  gboolean has_sea = FALSE;

  ground->clutter_m = g_new (gfloat, csp_mesh_count (&mesh));
  for (gsize i = 0; i < csp_mesh_count (&mesh); i++)
    {
      CspClutterClass class =
          csp_clutter_table_get (table, (gfloat) csp_raster_value_at (land_cover, csp_mesh_centre (&mesh, i)));
      gboolean is_sea = class.surface == CSP_SURFACE_SEA
                        || (class.surface == CSP_SURFACE_WATER && !(ground->terrain->values[i] > HIGHEST_SEA_M));

      ground->clutter_m[i] = class.height_m;
      to_sea_m[i] = is_sea ? 0 : INFINITY;
      has_sea |= is_sea;
    }
  if (has_sea)
    ground->zones = find_zones (ground->terrain, to_sea_m);
}

CspGround *
csp_ground_new (const CspRadio *radio)
{
  CspGround *ground = g_new0 (CspGround, 1);

  ground->terrain = csp_raster_ref (radio->terrain);
  if (radio->loss == CSP_LOSS_P1812 && radio->land_cover != NULL)
    {
      g_autoptr (CspClutterTable) table = csp_clutter_table_for (radio->land_cover, radio->clutter_table, NULL);

      /* Whoever attached the land cover has checked it against the table. */
      g_return_val_if_fail (table != NULL, ground);
      cover (ground, radio->land_cover, table);
    }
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

gboolean
csp_ground_is_same (const CspRadio *a, const CspRadio *b)
{
  return a->loss == b->loss && a->terrain == b->terrain
         && (a->loss != CSP_LOSS_P1812 || (a->land_cover == b->land_cover && a->clutter_table == b->clutter_table));
}

gsize
csp_ground_cell_at (const CspGround *ground, CspXY at)
{
  CspMesh mesh = csp_mesh_of_raster (ground->terrain);

  return csp_mesh_cell_at (&mesh, at);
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

gdouble
csp_terrain_latitude_deg (const CspRaster *terrain, CspXY at)
{
  return terrain->latitude_deg + (at.y - csp_box_centre (terrain->box).y) / METRES_PER_DEGREE;
}
