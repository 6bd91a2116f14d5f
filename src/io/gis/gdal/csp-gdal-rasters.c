/* Reads terrain, land cover and population from their tiles. */
#include "csp-gdal-private.h"

/* People who are moved to another mesh are blurred by a cell, so that mesh is made finer while it stays small. */
#define MOST_REFINEMENT 8
#define REFINED_CELLS 65536

static void
refine_for_people (CspGdalCover *cover)
{
  CspBox box = cover->box;
  gdouble n_cells = (box.x1 - box.x0) / cover->cell.x * (box.y1 - box.y0) / cover->cell.y;

  for (guint times = 2; times <= MOST_REFINEMENT && n_cells * times * times <= REFINED_CELLS; times *= 2)
    cover->cell = (CspXY){ cover->cell.x / 2, cover->cell.y / 2 };
}

static void
set_note (CspRaster *raster, const char *note)
{
  g_free (raster->note);
  raster->note = g_strdup (note);
}

/* Adds what @source has within @wanted to @raster, and to @covered unless that is NULL. */
static gboolean
add_tile (CspRaster *raster, guint8 *covered, const CspGdalSource *source, CspGisQuantity quantity, CspBox wanted,
          GError **error)
{
  CspGdalWindow windows[CSP_GDAL_MOST_WINDOWS];
  guint n_windows = csp_gdal_list_windows (source, wanted, windows);
  CspGdalBand band;

  if (!csp_gdal_band_open (&band, source, quantity, error))
    return FALSE;
  if (band.may_be_feet)
    set_note (
        raster,
        _ ("The terrain’s coordinates are in feet, but it names no unit for its heights. They are taken as metres."));
  for (guint i = 0; i < n_windows; i++)
    if (!(quantity == CSP_GIS_COUNTS ? csp_gdal_add_people (raster, &band, windows[i], error)
                                     : csp_gdal_add_ground (raster, covered, &band, windows[i], error)))
      return FALSE;
  return TRUE;
}

/* Tiles are opened once to find the mesh and again to be drawn, so that only one is open at a time. */
CspRaster *
csp_gdal_read_raster (const char *path, const CspGisFile *tiles, guint n_tiles, CspGisQuantity quantity,
                      const CspNetwork *network, CspBox wanted, GError **error)
{
  g_autofree gboolean *needed = g_new (gboolean, n_tiles);
  CspGdalCover cover = CSP_GDAL_NO_COVER;
  CspGdalMesh mesh;

  for (guint i = 0; i < n_tiles; i++)
    {
      g_auto (CspGdalSource) source = { 0 };

      if (!csp_gdal_source_open (&source, &tiles[i], network, error))
        return NULL;
      needed[i] = csp_gdal_cover_add (&cover, &source, wanted);
    }
  if (quantity == CSP_GIS_COUNTS && !cover.keeps_cells)
    refine_for_people (&cover);
  if (!csp_gdal_cover_to_mesh (&cover, path, network, &mesh, error))
    return NULL;

  g_autoptr (CspRaster) raster = csp_raster_new (mesh.box, mesh.columns, mesh.rows);
  gsize n_cells = (gsize) mesh.columns * mesh.rows;
  g_autofree guint8 *covered = quantity == CSP_GIS_HEIGHTS ? g_new0 (guint8, n_cells) : NULL;

  for (gsize i = 0; quantity != CSP_GIS_COUNTS && i < n_cells; i++)
    raster->values[i] = NAN;
  for (guint i = 0; i < n_tiles; i++)
    {
      g_auto (CspGdalSource) source = { 0 };

      if (needed[i]
          && (!csp_gdal_source_open (&source, &tiles[i], network, error)
              || !add_tile (raster, covered, &source, quantity, wanted.x0 < wanted.x1 ? mesh.box : wanted, error)))
        return NULL;
    }
  if (quantity != CSP_GIS_HEIGHTS)
    return g_steal_pointer (&raster);
  if (csp_gdal_flood_sea (raster))
    set_note (
        raster,
        _ ("The terrain includes the sea floor, so all ground below sea level is taken as the surface of the sea."));
  csp_gdal_fill_voids (raster, covered);
  return g_steal_pointer (&raster);
}
