#include "csp-polygon.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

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

static GEOSGeometry *
unite (GEOSContextHandle_t geos, const CspXY *corners, const CspRing *rings, guint n_rings)
{
  g_autoptr (GPtrArray) shapes = g_ptr_array_new ();

  for (guint outer = 0, end = 1; outer < n_rings; outer = end++)
    {
      while (end < n_rings && rings[end].is_hole)
        end++;
      if (!rings[outer].is_hole)
        add_polygon (geos, corners, rings + outer, end - outer, shapes);
    }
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

CspRegion *
csp_polygon_make_region (const CspXY *corners, const CspRing *rings, guint n_rings, GError **error)
{
  if (!corners_are_in_range (corners, rings, n_rings))
    {
      csp_fail (error, CSP_ERROR_INPUT, _ ("a corner of the region is out of range"));
      return NULL;
    }

  g_autoptr (GArray) new_rings = g_array_new (FALSE, FALSE, sizeof (CspRing));
  g_autoptr (GArray) new_corners = g_array_new (FALSE, FALSE, sizeof (CspXY));
  GEOSContextHandle_t geos = GEOS_init_r ();
  GEOSGeometry *united = unite (geos, corners, rings, n_rings);

  if (united != NULL)
    {
      append_polygons (geos, united, new_rings, new_corners);
      GEOSGeom_destroy_r (geos, united);
    }
  GEOS_finish_r (geos);
  if (new_rings->len == 0)
    {
      csp_fail (error, CSP_ERROR_INPUT, _ ("the region has no area"));
      return NULL;
    }
  return csp_region_new ((gconstpointer) new_corners->data, (gconstpointer) new_rings->data, new_rings->len);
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
