#include "csp-polygon.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

/* Of the round ends and bends of a corridor. */
#define QUARTER_CIRCLE_SIDES 8

const CspOption csp_corridor_option = { "corridor", N_ ("Corridor width (m)"), .kind = CSP_OPTION_REAL,
                                        .min = CSP_MIN_CORRIDOR_M, .max = CSP_MAX_CORRIDOR_M };

struct _CspClipper
{
  GEOSContextHandle_t geos;
  GEOSGeometry *region;
  const GEOSPreparedGeometry *prepared;
};

static GEOSGeometry *
ring_to_geos (GEOSContextHandle_t geos, const CspXY *corners, guint n)
{
  GEOSCoordSequence *sequence = GEOSCoordSeq_create_r (geos, n + 1, 2);

  for (guint i = 0; i <= n; i++)
    GEOSCoordSeq_setXY_r (geos, sequence, i, corners[i % n].x, corners[i % n].y);
  return GEOSGeom_createLinearRing_r (geos, sequence);
}

static void
append_ring (GEOSContextHandle_t geos, const GEOSGeometry *source, gboolean is_hole, GArray *rings, GArray *corners)
{
  const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r (geos, source);
  guint size = 0;
  char anticlockwise = 0;

  if (!GEOSCoordSeq_getSize_r (geos, sequence, &size) || size < 4)
    return;
  GEOSCoordSeq_isCCW_r (geos, sequence, &anticlockwise);

  CspRing ring = { corners->len, size - 1, is_hole };
  g_array_append_val (rings, ring);
  for (guint i = 0; i < ring.n_corners; i++)
    {
      CspXY at;

      GEOSCoordSeq_getXY_r (geos, sequence, !anticlockwise == !is_hole ? ring.n_corners - i : i, &at.x, &at.y);
      g_array_append_val (corners, at);
    }
}

/* Lines and points, which an overlay may leave, are passed over. */
static void
append_polygons (GEOSContextHandle_t geos, const GEOSGeometry *shape, GArray *rings, GArray *corners)
{
  int type = GEOSGeomTypeId_r (geos, shape);

  if (type == GEOS_POLYGON)
    {
      append_ring (geos, GEOSGetExteriorRing_r (geos, shape), FALSE, rings, corners);
      for (int i = 0; i < GEOSGetNumInteriorRings_r (geos, shape); i++)
        append_ring (geos, GEOSGetInteriorRingN_r (geos, shape, i), TRUE, rings, corners);
    }
  else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION)
    for (int i = 0; i < GEOSGetNumGeometries_r (geos, shape); i++)
      append_polygons (geos, GEOSGetGeometryN_r (geos, shape, i), rings, corners);
}

/* Takes over the shapes in @shapes. NULL if the overlay fails. */
static GEOSGeometry *
merge (GEOSContextHandle_t geos, GPtrArray *shapes)
{
  GEOSGeometry *all =
      GEOSGeom_createCollection_r (geos, GEOS_GEOMETRYCOLLECTION, (GEOSGeometry **) shapes->pdata, shapes->len);
  GEOSGeometry *united = GEOSUnaryUnion_r (geos, all);

  GEOSGeom_destroy_r (geos, all);
  return united;
}

/* Adds the area within @ring, which may cross itself. Fewer than three corners enclose nothing. */
static void
add_interior (GEOSContextHandle_t geos, const CspXY *corners, const CspRing *ring, GPtrArray *shapes)
{
  if (ring->n_corners < 3)
    return;

  GEOSGeometry *drawn =
      GEOSGeom_createPolygon_r (geos, ring_to_geos (geos, corners + ring->first, ring->n_corners), NULL, 0);
  GEOSMakeValidParams *as_polygons = GEOSMakeValidParams_create_r (geos);

  GEOSMakeValidParams_setMethod_r (geos, as_polygons, GEOS_MAKE_VALID_STRUCTURE);
  GEOSMakeValidParams_setKeepCollapsed_r (geos, as_polygons, FALSE);

  GEOSGeometry *valid = GEOSMakeValidWithParams_r (geos, drawn, as_polygons);
  if (valid != NULL)
    g_ptr_array_add (shapes, valid);
  GEOSMakeValidParams_destroy_r (geos, as_polygons);
  GEOSGeom_destroy_r (geos, drawn);
}

/* Adds the first of @n_rings @rings less all the others, which may overlap it and each other in any way. */
static void
add_polygon (GEOSContextHandle_t geos, const CspXY *corners, const CspRing *rings, guint n_rings, GPtrArray *shapes)
{
  g_autoptr (GPtrArray) holes = g_ptr_array_new ();
  guint index = shapes->len;

  add_interior (geos, corners, rings, shapes);
  for (guint r = 1; shapes->len > index && r < n_rings; r++)
    add_interior (geos, corners, &rings[r], holes);
  if (holes->len == 0)
    return;

  GEOSGeometry *outer = shapes->pdata[index], *cut = merge (geos, holes);
  GEOSGeometry *rest = cut != NULL ? GEOSDifference_r (geos, outer, cut) : NULL;
  /* Should the overlay fail, the holes stay filled: that asks more of a plan, never less. */
  if (rest != NULL)
    {
      shapes->pdata[index] = rest;
      GEOSGeom_destroy_r (geos, outer);
    }
  GEOSGeom_destroy_r (geos, cut);
}

static void
add_polygons (GEOSContextHandle_t geos, const CspXY *corners, const CspRing *rings, guint n_rings, GPtrArray *shapes)
{
  for (guint outer = 0, end = 1; outer < n_rings; outer = end++)
    {
      while (end < n_rings && rings[end].is_hole)
        end++;
      if (!rings[outer].is_hole)
        add_polygon (geos, corners, rings + outer, end - outer, shapes);
    }
}

static GEOSGeometry *
unite (GEOSContextHandle_t geos, const CspXY *corners, const CspRing *rings, guint n_rings)
{
  g_autoptr (GPtrArray) shapes = g_ptr_array_new ();

  add_polygons (geos, corners, rings, n_rings, shapes);
  return merge (geos, shapes);
}

static gboolean
corners_are_in_range (const CspXY *corners, const CspRing *rings, guint n_rings)
{
  const CspBox range = { -CSP_MAX_COORDINATE, -CSP_MAX_COORDINATE, CSP_MAX_COORDINATE, CSP_MAX_COORDINATE };

  for (guint r = 0; r < n_rings; r++)
    for (guint i = 0; i < rings[r].n_corners; i++)
      if (!csp_box_contains (range, corners[rings[r].first + i]))
        return FALSE;
  return TRUE;
}

/* Takes over @shape, which may be NULL. */
static CspRegion *
take_region (GEOSContextHandle_t geos, GEOSGeometry *shape, GError **error)
{
  g_autoptr (GArray) rings = g_array_new (FALSE, FALSE, sizeof (CspRing));
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (CspXY));

  if (shape != NULL)
    append_polygons (geos, shape, rings, corners);
  GEOSGeom_destroy_r (geos, shape);
  if (rings->len > 0)
    return csp_region_new ((gconstpointer) corners->data, (gconstpointer) rings->data, rings->len);
  csp_fail (error, CSP_ERROR_INPUT, _ ("the region has no area"));
  return NULL;
}

CspRegion *
csp_polygon_make_region (const CspXY *corners, const CspRing *rings, guint n_rings, GError **error)
{
  if (!corners_are_in_range (corners, rings, n_rings))
    {
      csp_fail (error, CSP_ERROR_INPUT, _ ("a corner of the region is out of range"));
      return NULL;
    }

  GEOSContextHandle_t geos = GEOS_init_r ();
  CspRegion *region = take_region (geos, unite (geos, corners, rings, n_rings), error);

  GEOS_finish_r (geos);
  return region;
}

static GEOSGeometry *
route_to_geos (GEOSContextHandle_t geos, const CspRoute *route)
{
  return GEOSGeom_createLineString_r (
      geos, GEOSCoordSeq_copyFromBuffer_r (geos, &route->corners->x, route->n_corners, FALSE, FALSE));
}

/* Joins the @lines, which it takes over, and adds them to @region. A line that is alone keeps its direction. */
static void
add_joined_routes (GEOSContextHandle_t geos, CspRegion *region, const char *name, GPtrArray *lines)
{
  GEOSGeometry *all =
      GEOSGeom_createCollection_r (geos, GEOS_MULTILINESTRING, (GEOSGeometry **) lines->pdata, lines->len);
  GEOSGeometry *joined = lines->len > 1 ? GEOSLineMerge_r (geos, all) : NULL;
  const GEOSGeometry *kept = joined != NULL ? joined : all;

  for (int i = 0; i < GEOSGetNumGeometries_r (geos, kept); i++)
    {
      const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r (geos, GEOSGetGeometryN_r (geos, kept, i));
      guint n = 0;

      if (sequence == NULL || !GEOSCoordSeq_getSize_r (geos, sequence, &n) || n < 2)
        continue;

      g_autofree CspXY *corners = g_new (CspXY, n);
      GEOSCoordSeq_copyToBuffer_r (geos, sequence, &corners->x, FALSE, FALSE);
      csp_region_add_route (region, name, corners, n);
    }
  GEOSGeom_destroy_r (geos, joined);
  GEOSGeom_destroy_r (geos, all);
}

static void
add_routes (GEOSContextHandle_t geos, CspRegion *region, const GArray *routes)
{
  g_autoptr (GHashTable) by_name =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < routes->len; i++)
    {
      const CspRoute *route = &g_array_index (routes, CspRoute, i);

      if (!g_hash_table_contains (by_name, route->name))
        g_hash_table_insert (by_name, route->name, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (by_name, route->name), route_to_geos (geos, route));
    }
  for (guint i = 0; i < routes->len; i++)
    {
      const char *name = g_array_index (routes, CspRoute, i).name;

      if (g_hash_table_contains (by_name, name))
        add_joined_routes (geos, region, name, g_hash_table_lookup (by_name, name));
      g_hash_table_remove (by_name, name);
    }
}

CspRegion *
csp_polygon_compose_region (const GArray *districts, const GArray *routes, gdouble corridor_m, GError **error)
{
  GEOSContextHandle_t geos = GEOS_init_r ();
  g_autoptr (GPtrArray) shapes = g_ptr_array_new ();

  for (guint i = 0; i < districts->len; i++)
    {
      const CspRegion *district = g_array_index (districts, CspDistrict, i).region;

      add_polygons (geos, district->corners, district->rings, district->n_rings, shapes);
    }
  for (guint i = 0; i < routes->len; i++)
    {
      GEOSGeometry *line = route_to_geos (geos, &g_array_index (routes, CspRoute, i));
      GEOSGeometry *corridor = GEOSBuffer_r (geos, line, corridor_m / 2, QUARTER_CIRCLE_SIDES);

      if (corridor != NULL)
        g_ptr_array_add (shapes, corridor);
      GEOSGeom_destroy_r (geos, line);
    }

  CspRegion *region = take_region (geos, merge (geos, shapes), error);
  if (region != NULL)
    {
      for (guint i = 0; i < districts->len; i++)
        csp_region_add_district (region, g_array_index (districts, CspDistrict, i).name,
                                 g_array_index (districts, CspDistrict, i).region);
      add_routes (geos, region, routes);
      region->corridor_m = routes->len > 0 ? corridor_m : 0;
    }
  GEOS_finish_r (geos);
  return region;
}

CspClipper *
csp_clipper_new (const CspRegion *region)
{
  CspClipper *clipper = g_new (CspClipper, 1);

  clipper->geos = GEOS_init_r ();
  /* A region from a file that someone has edited may cross itself. */
  clipper->region = unite (clipper->geos, region->corners, region->rings, region->n_rings);
  clipper->prepared = GEOSPrepare_r (clipper->geos, clipper->region);
  return clipper;
}

void
csp_clipper_free (CspClipper *clipper)
{
  GEOSPreparedGeom_destroy_r (clipper->geos, clipper->prepared);
  GEOSGeom_destroy_r (clipper->geos, clipper->region);
  GEOS_finish_r (clipper->geos);
  g_free (clipper);
}

void
csp_clipper_clip (CspClipper *clipper, const CspXY *polygon, guint n_corners, GArray *rings, GArray *corners)
{
  GEOSContextHandle_t geos = clipper->geos;
  GEOSGeometry *whole = GEOSGeom_createPolygon_r (geos, ring_to_geos (geos, polygon, n_corners), NULL, 0);

  if (GEOSPreparedIntersects_r (geos, clipper->prepared, whole) != 0)
    {
      GEOSGeometry *part = GEOSPreparedContainsProperly_r (geos, clipper->prepared, whole) == 1
                               ? NULL
                               : GEOSIntersection_r (geos, whole, clipper->region);

      /* Should the overlay fail, the whole cell stands in: that asks more of a plan, never less. */
      append_polygons (geos, part != NULL ? part : whole, rings, corners);
      GEOSGeom_destroy_r (geos, part);
    }
  GEOSGeom_destroy_r (geos, whole);
}
