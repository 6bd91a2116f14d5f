#include "csp-gis-region.h"

#include "csp-gis-loader.h"
#include "csp-gis-placer.h"
#include "csp-polygon.h"

typedef struct
{
  const char *path;
  const CspNetwork *network;
  CspBox sites;
  GArray *corners, *rings;
  CspPlacer placer;
} Outline;

static void
outline_clear (Outline *outline)
{
  g_array_unref (outline->corners);
  g_array_unref (outline->rings);
  csp_placer_clear (&outline->placer);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Outline, outline_clear)

static gboolean
add_corner (Outline *outline, CspProjection *projection, CspXY at, GError **error)
{
  const gdouble reach_m = CSP_PLANE_RADIUS_KM * 1000.0;
  gboolean on_earth = outline->network->plane_crs != NULL && outline->network->n > 0;
  CspXY corner;

  if (outline->corners->len >= CSP_MAX_GIS_CORNERS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, outline->path, 0, _ ("there are more corners than the limit of %d"),
                        CSP_MAX_GIS_CORNERS);
  if (!csp_projection_to_plane (projection, at, &corner) || !(hypot (corner.x, corner.y) <= CSP_MAX_COORDINATE)
      || (on_earth && csp_box_distance2 (outline->sites, csp_box_of_point (corner)) > reach_m * reach_m))
    return csp_fail_at (error, CSP_ERROR_INPUT, outline->path, 0,
                        _ ("the corner at %g, %g is too far from the sites; check the file’s coordinate system"), at.x,
                        at.y);
  g_array_append_val (outline->corners, corner);
  return TRUE;
}

/* Adds the side without its end. */
static gboolean
add_side (Outline *outline, CspProjection *projection, CspXY from, CspXY to, GError **error)
{
  guint n_pieces = 1;

  if (csp_projection_is_in_degrees (projection) && csp_could_be_degrees (from) && csp_could_be_degrees (to))
    {
      to.x = from.x + remainder (to.x - from.x, 360); /* the short way, which may cross the antimeridian */
      n_pieces += (guint) (sqrt (csp_xy_distance2 (from, to)) / CSP_MAX_SIDE_DEG);
    }
  for (guint i = 0; i < n_pieces; i++)
    {
      CspXY at = csp_xy_between (from, to, (gdouble) i / n_pieces);

      if (!add_corner (outline, projection, at, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
add_ring (const CspXY *corners, guint n_corners, gboolean is_hole, const char *crs, gpointer data, GError **error)
{
  Outline *outline = data;
  CspProjection *projection = csp_placer_choose (&outline->placer, crs, corners[0], error);
  CspRing ring = { .first = outline->corners->len, .is_hole = is_hole };

  if (projection == NULL)
    return FALSE;
  for (guint i = 0; i + 1 < n_corners; i++)
    if (!add_side (outline, projection, corners[i], corners[i + 1], error))
      return FALSE;
  ring.n_corners = outline->corners->len - ring.first;
  g_array_append_val (outline->rings, ring);
  return TRUE;
}

CspRegion *
csp_gis_read_region (const char *path, const CspNetwork *network, GError **error)
{
  CspGisFile file;
  const CspGdal *gdal = csp_gis_identify (path, CSP_GIS_HOLDS_POLYGONS, &file, error) ? csp_gis_load (error) : NULL;

  if (gdal == NULL)
    return NULL;

  g_auto (Outline) outline = { .path = path,
                               .network = network,
                               .sites = csp_network_box (network),
                               .corners = g_array_new (FALSE, FALSE, sizeof (CspXY)),
                               .rings = g_array_new (FALSE, FALSE, sizeof (CspRing)),
                               .placer = { network, .own = csp_projection_new_for_network (network, error) } };

  if (outline.placer.own == NULL || !gdal->read_rings (&file, add_ring, &outline, error))
    return NULL;
  if (outline.rings->len == 0)
    {
      csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the file has no polygon to make a region of"));
      return NULL;
    }

  CspRegion *region = csp_polygon_make_region ((gpointer) outline.corners->data, (gpointer) outline.rings->data,
                                               outline.rings->len, error);
  if (region == NULL)
    g_prefix_error (error, "%s: ", path);
  return region;
}

/* Gathers the corners in degrees, by a projection that takes the file's system for its plane. */
static gboolean
add_ring_in_degrees (const CspXY *corners, guint n_corners, gboolean is_hole G_GNUC_UNUSED, const char *crs,
                     gpointer data, GError **error)
{
  Outline *outline = data;

  if (crs == NULL || (g_str_equal (crs, CSP_WGS84) && !csp_could_be_degrees (corners[0])))
    return TRUE;
  if (outline->placer.named == NULL && (outline->placer.named = csp_projection_new (CSP_WGS84, crs, error)) == NULL)
    return FALSE;
  for (guint i = 0; i < n_corners && outline->corners->len < CSP_MAX_GIS_CORNERS; i++)
    {
      CspXY degrees;

      if (csp_projection_from_plane (outline->placer.named, corners[i], &degrees))
        g_array_append_val (outline->corners, degrees);
    }
  return TRUE;
}

gboolean
csp_gis_choose_plane_for_region (const char *path, char **plane_crs, GError **error)
{
  CspGisFile file;
  const CspGdal *gdal = csp_gis_identify (path, CSP_GIS_HOLDS_POLYGONS, &file, error) ? csp_gis_load (error) : NULL;
  g_auto (Outline) outline = { .corners = g_array_new (FALSE, FALSE, sizeof (CspXY)),
                               .rings = g_array_new (FALSE, FALSE, sizeof (CspRing)) };

  *plane_crs = NULL;
  if (gdal == NULL || !gdal->read_rings (&file, add_ring_in_degrees, &outline, error))
    return FALSE;
  if (outline.corners->len == 0)
    return TRUE;
  *plane_crs = csp_crs_choose_plane ((gpointer) outline.corners->data, outline.corners->len, error);
  return *plane_crs != NULL;
}
