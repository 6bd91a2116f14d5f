#include "csp-polygon.h"
#include "csp-test.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

static CspCells *
cells_of (const CspNetwork *network)
{
  g_autoptr (CspSiteTree) tree = csp_site_tree_new (network);

  return csp_cells_new (tree, network->region, &(CspWorkers){ .threads = 2 });
}

/* The cells fill the region, and no corner is nearer to another site than to its own. */
static void
assert_tiling (const CspNetwork *network)
{
  g_autoptr (CspCells) cells = cells_of (network);
  gdouble area = 0;

  for (guint32 t = 0; t < network->n; t++)
    {
      area += csp_cells_area (cells, t);
      for (guint32 r = cells->first_ring[t]; r < cells->first_ring[t + 1]; r++)
        for (guint i = 0; i < cells->rings[r].n_corners; i++)
          {
            CspXY corner = cells->corners[cells->rings[r].first + i];
            gdouble own2 = csp_xy_distance2 (corner, network->transmitters[t].at);

            for (guint32 other = 0; other < network->n; other++)
              g_assert_cmpfloat (own2, <=,
                                 csp_xy_distance2 (corner, network->transmitters[other].at) * (1 + 1e-9) + 1e-12);
          }
    }
  g_assert_cmpfloat_with_epsilon (area, csp_region_area (network->region), 1e-3);
}

static void
test_awkward_sites (void)
{
  static const struct
  {
    guint n;
    CspXY sites[5];
  } layouts[] = {
    { 1, { { 500, 500 } } },
    { 2, { { 100, 100 }, { 900, 900 } } },
    { 4, { { 100, 500 }, { 300, 500 }, { 500, 500 }, { 900, 500 } } },
    { 3, { { 500, 500 }, { 500.000001, 500 }, { 200, 700 } } },
    { 3, { { 500, 500 }, { 500, 500 }, { 200, 700 } } },
    { 5, { { 0, 0 }, { 1000, 400 }, { 1200, 900 }, { -5000, 0 }, { 400, 400 } } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (layouts); i++)
    {
      g_autoptr (CspNetwork) network = csp_test_network (layouts[i].sites, layouts[i].n);

      assert_tiling (network);
    }
}

static void
test_lattice_has_four_corners (void)
{
  CspXY sites[49];

  for (guint row = 0; row < 7; row++)
    for (guint column = 0; column < 7; column++)
      sites[7 * row + column] = (CspXY){ (column + 0.5) * 1000 / 7, (row + 0.5) * 1000 / 7 };

  g_autoptr (CspNetwork) network = csp_test_network (sites, G_N_ELEMENTS (sites));
  g_autoptr (CspCells) cells = cells_of (network);
  g_assert_cmpuint (cells->n_corners, ==, 4 * G_N_ELEMENTS (sites));
  assert_tiling (network);
}

static void
test_agrees_with_geos (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (700, 3);
  g_autoptr (CspCells) cells = cells_of (network);
  g_autoptr (CspSiteTree) tree = csp_site_tree_new (network);
  g_autofree GEOSGeometry **sites = g_new (GEOSGeometry *, network->n);
  GEOSContextHandle_t geos = GEOS_init_r ();

  for (guint t = 0; t < network->n; t++)
    sites[t] = GEOSGeom_createPointFromXY_r (geos, tree->sites[t].x, tree->sites[t].y);

  GEOSGeometry *all = GEOSGeom_createCollection_r (geos, GEOS_MULTIPOINT, sites, network->n);
  GEOSGeometry *diagram = GEOSVoronoiDiagram_r (geos, all, NULL, 0, 0);
  g_assert_cmpint (GEOSGetNumGeometries_r (geos, diagram), ==, network->n);
  for (int i = 0; i < (int) network->n; i++)
    {
      GEOSGeometry *cell = GEOSClipByRect_r (geos, GEOSGetGeometryN_r (geos, diagram, i), 0, 0, 1000, 1000);
      GEOSGeometry *centroid = GEOSGetCentroid_r (geos, cell);
      CspXY inside;
      gdouble area;

      GEOSGeomGetX_r (geos, centroid, &inside.x);
      GEOSGeomGetY_r (geos, centroid, &inside.y);
      GEOSArea_r (geos, cell, &area);
      g_assert_cmpfloat_with_epsilon (csp_cells_area (cells, csp_site_tree_nearest (tree, inside)), area, 1e-6);
      GEOSGeom_destroy_r (geos, centroid);
      GEOSGeom_destroy_r (geos, cell);
    }
  GEOSGeom_destroy_r (geos, diagram);
  GEOSGeom_destroy_r (geos, all);
  GEOS_finish_r (geos);
}

static void
test_polygon_region (void)
{
  /* A square with a hole, a square that overlaps it, and an island. */
  static const CspXY corners[] = { { 0, 0 },     { 600, 0 },   { 600, 600 }, { 0, 600 },   { 100, 100 },
                                   { 200, 100 }, { 200, 200 }, { 100, 200 }, { 500, 500 }, { 500, 800 },
                                   { 800, 800 }, { 800, 500 }, { 900, 0 },   { 1000, 0 },  { 1000, 100 } };
  static const CspRing rings[] = { { 0, 4, FALSE }, { 4, 4, TRUE }, { 8, 4, FALSE }, { 12, 3, FALSE } };
  g_autoptr (CspNetwork) network = csp_test_random_network (30, 2);

  csp_region_unref (network->region);
  network->region = csp_polygon_make_region (corners, rings, G_N_ELEMENTS (rings), NULL);
  g_assert_cmpfloat (csp_region_area (network->region), ==, 360000 - 10000 + 80000 + 5000);
  g_assert_false (csp_region_contains (network->region, (CspXY){ 150, 150 }));
  g_assert_true (csp_region_contains (network->region, (CspXY){ 550, 550 }));
  assert_tiling (network);
  g_assert_null (
      csp_polygon_make_region ((CspXY[]){ { 0, 0 }, { 1, 1 }, { 2, 2 } }, &(CspRing){ .n_corners = 3 }, 1, NULL));
}

static void
test_nearest_takes_first_on_tie (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (200, 5);

  for (guint t = 0; t < network->n; t++)
    network->transmitters[t].at =
        (CspXY){ 100 * round (network->transmitters[t].at.x / 100), 100 * round (network->transmitters[t].at.y / 100) };

  g_autoptr (CspSiteTree) tree = csp_site_tree_new (network);
  for (guint x = 0; x <= 1000; x += 50)
    for (guint y = 0; y <= 1000; y += 50)
      {
        CspXY at = { x, y };
        guint32 nearest = 0;

        for (guint32 t = 1; t < network->n; t++)
          if (csp_xy_distance2 (at, tree->sites[t]) < csp_xy_distance2 (at, tree->sites[nearest]))
            nearest = t;
        g_assert_cmpuint (csp_site_tree_nearest (tree, at), ==, nearest);
      }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/cells/awkward-sites", test_awkward_sites);
  g_test_add_func ("/cells/lattice-has-four-corners", test_lattice_has_four_corners);
  g_test_add_func ("/cells/agrees-with-geos", test_agrees_with_geos);
  g_test_add_func ("/cells/polygon-region", test_polygon_region);
  g_test_add_func ("/cells/nearest-takes-first-on-tie", test_nearest_takes_first_on_tie);
  return g_test_run ();
}
