#include "csp-gis-region.h"

#include "csp-gis-loader.h"
#include "csp-polygon.h"
#include "csp-projection.h"

/* A side that is straight in degrees bends in the plane; pieces of this length stray by under a metre. */
#define MAX_SIDE_DEG 0.05

typedef struct
{
  const char *path;
  const CspNetwork *network;
  CspBox sites;
  GArray *corners, *rings;
  CspProjection *own;   /* from the network's coordinates */
  CspProjection *named; /* from `crs` */
  char *crs;
} Outline;

static void
outline_clear (Outline *outline)
{
  g_array_unref (outline->corners);
  g_array_unref (outline->rings);
  g_clear_pointer (&outline->own, csp_projection_free);
  g_clear_pointer (&outline->named, csp_projection_free);
  g_free (outline->crs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Outline, outline_clear)

static gboolean
could_be_degrees (CspXY at)
{
  return fabs (at.x) <= 360 && fabs (at.y) <= 90;
}

static CspProjection *
choose_projection (Outline *outline, const char *crs, CspXY first, GError **error)
{
  if (crs == NULL || outline->network->plane_crs == NULL)
    return outline->own;
  if (g_strcmp0 (crs, outline->crs) != 0)
    {
      g_clear_pointer (&outline->named, csp_projection_free);
      g_free (outline->crs);
      outline->crs = g_strdup (crs);
      outline->named = csp_projection_new (crs, outline->network->plane_crs, error);
    }
  /* GeoJSON that names no system counts as degrees, but is often written in the metres of a national grid. */
  if (outline->named != NULL && csp_projection_is_in_degrees (outline->named) && !could_be_degrees (first))
    return outline->own;
  return outline->named;
}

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

  if (csp_projection_is_in_degrees (projection) && could_be_degrees (from) && could_be_degrees (to))
    {
      to.x = from.x + remainder (to.x - from.x, 360); /* the short way, which may cross the antimeridian */
      n_pieces += (guint) (sqrt (csp_xy_distance2 (from, to)) / MAX_SIDE_DEG);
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
  CspProjection *projection = choose_projection (outline, crs, corners[0], error);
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
                               .own = csp_projection_new_for_network (network, error) };

  if (outline.own == NULL || !gdal->read_rings (&file, add_ring, &outline, error))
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

  if (crs == NULL || (g_str_equal (crs, CSP_WGS84) && !could_be_degrees (corners[0])))
    return TRUE;
  if (outline->named == NULL && (outline->named = csp_projection_new (CSP_WGS84, crs, error)) == NULL)
    return FALSE;
  for (guint i = 0; i < n_corners && outline->corners->len < CSP_MAX_GIS_CORNERS; i++)
    {
      CspXY degrees;

      if (csp_projection_from_plane (outline->named, corners[i], &degrees))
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
