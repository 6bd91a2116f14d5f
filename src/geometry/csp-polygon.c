#include "csp-polygon.h"

#include "csp-geos-library.h"

struct _CspClipper
{
  CspGeos *geos;
  GEOSGeometry *region;
  const GEOSPreparedGeometry *prepared;
};

static GEOSGeometry *
ring_to_geos (const CspGeos *geos, const CspXY *corners, guint n)
{
  GEOSCoordSequence *sequence = geos->CoordSeq_create (geos->context, n + 1, 2);

  for (guint i = 0; i <= n; i++)
    geos->CoordSeq_setXY (geos->context, sequence, i, corners[i % n].x, corners[i % n].y);
  return geos->Geom_createLinearRing (geos->context, sequence);
}

/* Returns a polygon for each outer ring. Rings of fewer than three corners enclose nothing and are left out. */
static GPtrArray *
polygons_to_geos (const CspGeos *geos, const CspXY *corners, const CspRing *rings, guint n_rings)
{
  GPtrArray *polygons = g_ptr_array_new ();

  for (guint outer = 0; outer < n_rings; outer++)
    {
      if (rings[outer].is_hole || rings[outer].n_corners < 3)
        continue;

      g_autoptr (GPtrArray) holes = g_ptr_array_new ();
      for (guint r = outer + 1; r < n_rings && rings[r].is_hole; r++)
        if (rings[r].n_corners >= 3)
          g_ptr_array_add (holes, ring_to_geos (geos, corners + rings[r].first, rings[r].n_corners));
      g_ptr_array_add (
          polygons, geos->Geom_createPolygon (geos->context,
                                              ring_to_geos (geos, corners + rings[outer].first, rings[outer].n_corners),
                                              (GEOSGeometry **) holes->pdata, holes->len));
    }
  return polygons;
}

static void
append_ring (const CspGeos *geos, const GEOSGeometry *source, gboolean is_hole, GArray *rings, GArray *corners)
{
  const GEOSCoordSequence *sequence = geos->Geom_getCoordSeq (geos->context, source);
  guint size = 0;
  char anticlockwise = 0;

  if (!geos->CoordSeq_getSize (geos->context, sequence, &size) || size < 4)
    return;
  geos->CoordSeq_isCCW (geos->context, sequence, &anticlockwise);

  CspRing ring = { corners->len, size - 1, is_hole };
  g_array_append_val (rings, ring);
  for (guint i = 0; i < ring.n_corners; i++)
    {
      CspXY at;

      geos->CoordSeq_getXY (geos->context, sequence, !anticlockwise == !is_hole ? ring.n_corners - i : i, &at.x, &at.y);
      g_array_append_val (corners, at);
    }
}

/* Lines and points, which an overlay may leave, are passed over. */
static void
append_polygons (const CspGeos *geos, const GEOSGeometry *shape, GArray *rings, GArray *corners)
{
  int type = geos->GeomTypeId (geos->context, shape);

  if (type == GEOS_POLYGON)
    {
      append_ring (geos, geos->GetExteriorRing (geos->context, shape), FALSE, rings, corners);
      for (int i = 0; i < geos->GetNumInteriorRings (geos->context, shape); i++)
        append_ring (geos, geos->GetInteriorRingN (geos->context, shape, i), TRUE, rings, corners);
    }
  else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION)
    for (int i = 0; i < geos->GetNumGeometries (geos->context, shape); i++)
      append_polygons (geos, geos->GetGeometryN (geos->context, shape, i), rings, corners);
}

static GEOSGeometry *
unite (const CspGeos *geos, const CspXY *corners, const CspRing *rings, guint n_rings)
{
  g_autoptr (GPtrArray) polygons = polygons_to_geos (geos, corners, rings, n_rings);
  g_autoptr (GPtrArray) repaired = g_ptr_array_new ();

  for (guint i = 0; i < polygons->len; i++)
    {
      GEOSGeometry *valid = geos->MakeValid (geos->context, polygons->pdata[i]);

      if (valid != NULL)
        g_ptr_array_add (repaired, valid);
      geos->Geom_destroy (geos->context, polygons->pdata[i]);
    }

  GEOSGeometry *all = geos->Geom_createCollection (geos->context, GEOS_GEOMETRYCOLLECTION,
                                                   (GEOSGeometry **) repaired->pdata, repaired->len);
  GEOSGeometry *united = geos->UnaryUnion (geos->context, all);
  geos->Geom_destroy (geos->context, all);
  return united;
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
  CspGeos *geos = csp_geos_new ();
  GEOSGeometry *united = unite (geos, corners, rings, n_rings);

  if (united != NULL)
    {
      append_polygons (geos, united, new_rings, new_corners);
      geos->Geom_destroy (geos->context, united);
    }
  csp_geos_free (geos);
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

  clipper->geos = csp_geos_new ();
  /* A region from a file that someone has edited may cross itself. */
  clipper->region = unite (clipper->geos, region->corners, region->rings, region->n_rings);
  clipper->prepared = clipper->geos->Prepare (clipper->geos->context, clipper->region);
  return clipper;
}

void
csp_clipper_free (CspClipper *clipper)
{
  clipper->geos->PreparedGeom_destroy (clipper->geos->context, clipper->prepared);
  clipper->geos->Geom_destroy (clipper->geos->context, clipper->region);
  csp_geos_free (clipper->geos);
  g_free (clipper);
}

void
csp_clipper_clip (CspClipper *clipper, const CspXY *polygon, guint n_corners, GArray *rings, GArray *corners)
{
  const CspGeos *geos = clipper->geos;
  GEOSGeometry *whole = geos->Geom_createPolygon (geos->context, ring_to_geos (geos, polygon, n_corners), NULL, 0);

  if (geos->PreparedIntersects (geos->context, clipper->prepared, whole) != 0)
    {
      GEOSGeometry *part = geos->PreparedContainsProperly (geos->context, clipper->prepared, whole) == 1
                               ? NULL
                               : geos->Intersection (geos->context, whole, clipper->region);

      /* Should the overlay fail, the whole cell stands in: that asks more of a plan, never less. */
      append_polygons (geos, part != NULL ? part : whole, rings, corners);
      geos->Geom_destroy (geos->context, part);
    }
  geos->Geom_destroy (geos->context, whole);
}
