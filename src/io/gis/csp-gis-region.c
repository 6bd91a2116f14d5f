#include "csp-gis-region.h"

#include "csp-file.h"
#include "csp-gis-loader.h"
#include "csp-gis-placer.h"
#include "csp-polygon.h"

/* Districts repeat the region's corners in a project file, which has a limit of its own. */
#define MAX_DISTRICT_CORNERS 500000

/* The rings of one name. */
typedef struct
{
  char *name;
  GArray *rings;
} Polygons;

typedef struct
{
  const char *path;
  const CspNetwork *network;
  CspBox sites;
  gdouble corridor_m; /* 0 to pass over lines */
  gboolean has_lines;
  GArray *corners;
  GPtrArray *polygons; /* of Polygons */
  GHashTable *by_name;
  Polygons *latest; /* that a hole belongs to, or NULL */
  CspRegion *parts; /* holds the routes and districts until the region is made of them */
  CspPlacer placer;
} Outline;

static void
outline_clear (Outline *outline)
{
  g_array_unref (outline->corners);
  g_clear_pointer (&outline->polygons, g_ptr_array_unref);
  g_clear_pointer (&outline->by_name, g_hash_table_unref);
  g_clear_pointer (&outline->parts, csp_region_unref);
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

static void
polygons_free (gpointer data)
{
  Polygons *polygons = data;

  g_free (polygons->name);
  g_array_unref (polygons->rings);
  g_free (polygons);
}

static gboolean
is_named (const CspGisFigure *figure)
{
  return figure->name != NULL && *figure->name != '\0';
}

/* A feature without a name goes by its number. */
static Polygons *
find_polygons (Outline *outline, const CspGisFigure *figure)
{
  g_autofree char *name =
      is_named (figure) ? g_utf8_make_valid (figure->name, -1) : g_strdup_printf ("#%u", figure->feature);
  Polygons *polygons = g_hash_table_lookup (outline->by_name, name);

  if (polygons != NULL)
    return polygons;
  polygons = g_new (Polygons, 1);
  *polygons = (Polygons){ g_steal_pointer (&name), g_array_new (FALSE, FALSE, sizeof (CspRing)) };
  g_ptr_array_add (outline->polygons, polygons);
  g_hash_table_insert (outline->by_name, polygons->name, polygons);
  return polygons;
}

/* Its corners start at @first. Lines without a name go by the file's. */
static void
add_route (Outline *outline, const CspGisFigure *figure, guint first)
{
  g_autofree char *name = is_named (figure) ? g_utf8_make_valid (figure->name, -1) : csp_file_dup_stem (outline->path);
  CspRoute route = { name, outline->corners->len - first, &g_array_index (outline->corners, CspXY, first) };

  if (csp_route_length (&route) > 0)
    csp_region_add_route (outline->parts, name, route.corners, route.n_corners);
}

static gboolean
add_figure (const CspGisFigure *figure, gpointer data, GError **error)
{
  Outline *outline = data;
  gboolean is_line = figure->kind == CSP_FIGURE_LINE;
  guint first = outline->corners->len;

  outline->has_lines |= is_line;
  if (figure->kind == CSP_FIGURE_POINT || (is_line && outline->corridor_m == 0))
    return TRUE;

  CspProjection *projection = csp_placer_choose (&outline->placer, figure->crs, figure->corners[0], error);
  if (projection == NULL)
    return FALSE;
  for (guint i = 0; i + 1 < figure->n_corners; i++)
    if (!add_side (outline, projection, figure->corners[i], figure->corners[i + 1], error))
      return FALSE;
  if (is_line && !add_corner (outline, projection, figure->corners[figure->n_corners - 1], error))
    return FALSE;
  if (is_line)
    add_route (outline, figure, first);
  else if (!figure->is_hole)
    outline->latest = find_polygons (outline, figure);
  if (!is_line && outline->latest != NULL)
    g_array_append_vals (outline->latest->rings, &(CspRing){ first, outline->corners->len - first, figure->is_hole },
                         1);
  return TRUE;
}

static CspRegion *
compose (Outline *outline, GError **error)
{
  for (guint i = 0; i < outline->polygons->len; i++)
    {
      const Polygons *polygons = outline->polygons->pdata[i];
      g_autoptr (CspRegion) district = csp_polygon_make_region (
          (gpointer) outline->corners->data, (gpointer) polygons->rings->data, polygons->rings->len, NULL);

      if (district != NULL)
        csp_region_add_district (outline->parts, polygons->name, district);
    }

  CspRegion *region =
      csp_polygon_compose_region (outline->parts->districts, outline->parts->routes, outline->corridor_m, error);
  if (region == NULL)
    g_prefix_error (error, "%s: ", outline->path);
  else if (outline->corners->len > MAX_DISTRICT_CORNERS && outline->corridor_m == 0)
    g_array_set_size (region->districts, 0);
  return region;
}

CspRegion *
csp_gis_read_corridor (const char *path, const CspNetwork *network, gdouble corridor_m, GError **error)
{
  CspGisFile file;
  const CspGdal *gdal = csp_gis_identify (path, CSP_GIS_HOLDS_POLYGONS, &file, error) ? csp_gis_load (error) : NULL;

  if (gdal == NULL)
    return NULL;

  g_auto (Outline) outline = { .path = path,
                               .network = network,
                               .sites = csp_network_box (network),
                               .corridor_m = corridor_m,
                               .corners = g_array_new (FALSE, FALSE, sizeof (CspXY)),
                               .polygons = g_ptr_array_new_with_free_func (polygons_free),
                               .by_name = g_hash_table_new (g_str_hash, g_str_equal),
                               .parts = csp_region_new (NULL, NULL, 0),
                               .placer = { network, .own = csp_projection_new_for_network (network, error) } };

  if (outline.placer.own == NULL || !gdal->read_figures (&file, add_figure, &outline, error))
    return NULL;
  if (corridor_m > 0 && outline.parts->routes->len == 0)
    csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the file has no line to make a corridor of"));
  else if (corridor_m > 0 || outline.polygons->len > 0)
    return compose (&outline, error);
  else if (outline.has_lines)
    csp_fail_at (error, CSP_ERROR_AMBIGUOUS, path, 0,
                 _ ("the file has no polygon, but lines; give the width of their corridor with --corridor METRES"));
  else
    csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the file has no polygon to make a region of"));
  return NULL;
}

CspRegion *
csp_gis_read_region (const char *path, const CspNetwork *network, GError **error)
{
  return csp_gis_read_corridor (path, network, 0, error);
}

/* Gathers the corners in degrees, by a projection that takes the file's system for its plane. */
static gboolean
add_figure_in_degrees (const CspGisFigure *figure, gpointer data, GError **error)
{
  Outline *outline = data;
  const CspXY *corners = figure->corners;
  const char *crs = figure->crs;

  if (figure->kind == CSP_FIGURE_POINT || crs == NULL
      || (g_str_equal (crs, CSP_WGS84) && !csp_could_be_degrees (corners[0])))
    return TRUE;
  if (outline->placer.named == NULL && (outline->placer.named = csp_projection_new (CSP_WGS84, crs, error)) == NULL)
    return FALSE;
  for (guint i = 0; i < figure->n_corners && outline->corners->len < CSP_MAX_GIS_CORNERS; i++)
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
  g_auto (Outline) outline = { .corners = g_array_new (FALSE, FALSE, sizeof (CspXY)) };

  *plane_crs = NULL;
  if (gdal == NULL || !gdal->read_figures (&file, add_figure_in_degrees, &outline, error))
    return FALSE;
  if (outline.corners->len == 0)
    return TRUE;
  *plane_crs = csp_crs_choose_plane ((gpointer) outline.corners->data, outline.corners->len, error);
  return *plane_crs != NULL;
}
