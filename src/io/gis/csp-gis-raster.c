#include "csp-gis-raster.h"

#include "csp-crs.h"
#include "csp-file.h"
#include "csp-gis-loader.h"
#include "csp-gis-region.h"
#include "csp-projection.h"

/* How far past the sites and the region a file is read, as a share of their extent: there is then ground under a site
 * that is dragged outwards, and a picture around a map that is zoomed out. */
#define RASTER_MARGIN 0.15
#define IMAGE_MARGIN 0.5

static CspBox
wanted_box (const CspNetwork *network, gdouble margin_share)
{
  if (network->n == 0 && network->region == NULL)
    return CSP_BOX_EMPTY;

  g_autoptr (CspRegion) region = csp_network_dup_region (network);
  CspBox box = region->box;

  for (guint i = 0; i < network->n; i++)
    csp_box_extend (&box, network->transmitters[i].at);

  return csp_box_grow (box, margin_share * MAX (box.x1 - box.x0, box.y1 - box.y0));
}

static void
clear_tile (gpointer tile)
{
  g_free ((char *) ((CspGisFile *) tile)->path);
}

static gint
compare_tiles (gconstpointer a, gconstpointer b)
{
  return strcmp (((const CspGisFile *) a)->path, ((const CspGisFile *) b)->path);
}

static gboolean
add_tile (GArray *tiles, const char *path, GError **error)
{
  CspGisFile tile;

  if (!csp_gis_identify (path, CSP_GIS_HOLDS_VALUES, &tile, error))
    return FALSE;
  tile.path = g_strdup (path);
  g_array_append_val (tiles, tile);
  return TRUE;
}

gboolean
csp_gis_is_tile (const char *path)
{
  g_autofree char *name = g_path_get_basename (path);

  if (csp_file_has_any_extension (name, ".zip .gz"))
    *strrchr (name, '.') = '\0';
  return *name != '.' && csp_gis_find_format (name, CSP_GIS_HOLDS_VALUES, NULL);
}

static gboolean
add_folder (GArray *tiles, const char *path, GError **error)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, error);

  if (folder == NULL)
    return FALSE;
  for (const char *name; (name = g_dir_read_name (folder)) != NULL;)
    {
      g_autofree char *tile = g_build_filename (path, name, NULL);

      if (csp_gis_is_tile (tile) && !add_tile (tiles, tile, error))
        return FALSE;
      if (tiles->len > CSP_MAX_RASTER_TILES)
        return csp_fail_at (error, CSP_ERROR_LIMIT, path, 0, _ ("the folder has more tiles than the limit of %d"),
                            CSP_MAX_RASTER_TILES);
    }
  g_array_sort (tiles, compare_tiles);
  return tiles->len > 0
         || csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the folder has no SRTM, GeoTIFF or ASCII grid file"));
}

/* Of CspGisFile; never empty. */
static GArray *
list_tiles (const char *path, GError **error)
{
  g_autoptr (GArray) tiles = g_array_new (FALSE, FALSE, sizeof (CspGisFile));

  g_array_set_clear_func (tiles, clear_tile);
  if (g_file_test (path, G_FILE_TEST_IS_DIR) ? add_folder (tiles, path, error) : add_tile (tiles, path, error))
    return g_steal_pointer (&tiles);
  return NULL;
}

static CspRaster *
read_raster (const char *path, CspGisQuantity quantity, const CspNetwork *network, GError **error)
{
  g_autoptr (GArray) tiles = list_tiles (path, error);
  const CspGdal *gdal = tiles != NULL ? csp_gis_load (error) : NULL;

  if (gdal == NULL)
    return NULL;

  CspRaster *raster = gdal->read_raster (path, (gpointer) tiles->data, tiles->len, quantity, network,
                                         wanted_box (network, RASTER_MARGIN), error);
  if (raster != NULL)
    raster->path = g_canonicalize_filename (path, NULL);
  return raster;
}

CspRaster *
csp_gis_read_terrain (const char *path, const CspNetwork *network, GError **error)
{
  CspRaster *terrain = read_raster (path, CSP_GIS_HEIGHTS, network, error);
  g_autoptr (CspProjection) globe =
      terrain != NULL && network->plane_crs != NULL ? csp_projection_new (CSP_WGS84, network->plane_crs, NULL) : NULL;
  CspXY degrees;

  if (globe != NULL && csp_projection_from_plane (globe, csp_box_centre (terrain->box), &degrees))
    terrain->latitude_deg = degrees.y;
  return terrain;
}

CspRaster *
csp_gis_read_land_cover (const char *path, const CspNetwork *network, GError **error)
{
  return read_raster (path, CSP_GIS_CLASSES, network, error);
}

CspRaster *
csp_gis_read_population (const char *path, const CspNetwork *network, GError **error)
{
  return read_raster (path, CSP_GIS_COUNTS, network, error);
}

gboolean
csp_gis_choose_plane (const char *path, char **plane_crs, GError **error)
{
  if (csp_gis_identify (path, CSP_GIS_HOLDS_POLYGONS, &(CspGisFile){ 0 }, NULL))
    return csp_gis_choose_plane_for_region (path, plane_crs, error);

  g_autoptr (GArray) tiles = list_tiles (path, error);
  const CspGdal *gdal = tiles != NULL ? csp_gis_load (error) : NULL;

  *plane_crs = NULL;
  if (gdal == NULL)
    return FALSE;

  g_autofree CspXY *middles = g_new (CspXY, tiles->len);
  for (guint i = 0; i < tiles->len; i++)
    {
      if (!gdal->locate_raster (&g_array_index (tiles, CspGisFile, i), &middles[i], error))
        return FALSE;
      if (isnan (middles[i].x))
        return TRUE;
    }
  *plane_crs = csp_crs_choose_plane (middles, tiles->len, error);
  return *plane_crs != NULL;
}

CspGisImage *
csp_gis_read_image (const char *path, const CspNetwork *network, GError **error)
{
  CspGisFile file;
  const CspGdal *gdal = csp_gis_identify (path, CSP_GIS_HOLDS_PICTURE, &file, error) ? csp_gis_load (error) : NULL;

  return gdal != NULL ? gdal->read_image (&file, network, wanted_box (network, IMAGE_MARGIN), error) : NULL;
}

void
csp_gis_image_free (CspGisImage *image)
{
  g_free (image->pixels);
  g_free (image);
}
