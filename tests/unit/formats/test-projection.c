#include "csp-projection.h"
#include "csp-test.h"

static CspProjection *
projection_around (const CspXY *degrees, gsize n)
{
  g_autofree char *plane = csp_crs_choose_plane (degrees, n, NULL);

  g_assert_nonnull (plane);
  return csp_projection_new (CSP_WGS84, plane, NULL);
}

/* Lambert-93 has its false origin at 3° E, 46.5° N by definition. */
static void
test_known_position (void)
{
  g_autoptr (CspProjection) projection = csp_projection_new (CSP_WGS84, "2154", NULL);
  CspXY at;

  g_assert_true (csp_projection_is_in_degrees (projection));
  g_assert_true (csp_projection_to_plane (projection, (CspXY){ 3, 46.5 }, &at));
  g_assert_cmpfloat_with_epsilon (at.x, 700000, 0.01);
  g_assert_cmpfloat_with_epsilon (at.y, 6600000, 0.01);
  g_assert_false (csp_projection_to_plane (projection, (CspXY){ 3, 95 }, &at));

  /* On a cone, meridians converge by the sine of the middle latitude. */
  g_assert_true (csp_projection_to_plane (projection, (CspXY){ 8, 48 }, &at));
  g_assert_cmpfloat_with_epsilon (csp_projection_true_north_deg (projection, at),
                                  -5 * sin (46.5 * CSP_RADIANS_PER_DEGREE), 0.005);
}

static void
test_distances_and_way_back (void)
{
  static const CspXY pairs[][2] = { { { 144.95, -37.82 }, { 144.97, -37.81 } },
                                    { { 179.9, -16.8 }, { -179.9, -16.7 } },
                                    { { 14.4, 49.4 }, { 23.8, 54.6 } },
                                    { { 10, 89.5 }, { -170, 89.5 } } };

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_autoptr (CspProjection) projection = projection_around (pairs[i], 2);
      CspXY a, b, back;

      g_assert_true (csp_projection_to_plane (projection, pairs[i][0], &a));
      g_assert_true (csp_projection_to_plane (projection, pairs[i][1], &b));
      g_assert_cmpfloat_with_epsilon (
          sqrt (csp_xy_distance2 (a, b)) / 1000 / csp_degrees_distance_km (pairs[i][0], pairs[i][1]), 1, 0.005);
      g_assert_true (csp_projection_from_plane (projection, b, &back));
      g_assert_cmpfloat (back.x, ==, pairs[i][1].x);
      g_assert_cmpfloat_with_epsilon (back.y, pairs[i][1].y, 1e-9);
    }
}

static void
test_region_across_the_antimeridian (void)
{
  g_autoptr (CspProjection) projection = projection_around (&(CspXY){ 180, -17 }, 1);
  g_autoptr (CspRegion) region = csp_projection_box_to_region (projection, (CspBox){ 179, -18, -179, -16 }, NULL);

  g_assert_true (csp_region_contains (region, (CspXY){ 0, 0 }));
  g_assert_cmpfloat_with_epsilon (csp_region_area (region) / 1e6, 213 * 221.3, 100);
  g_assert_null (csp_projection_box_to_region (projection, (CspBox){ 0, 0, 1000, 1000 }, NULL));
}

static void
test_kinds (void)
{
  static const struct
  {
    const char *crs;
    CspCrsKind kind;
  } cases[] = { { "wgs84", CSP_CRS_DEGREES },
                { "epsg:27700", CSP_CRS_METRES },
                { "EPSG:7415", CSP_CRS_METRES },
                { "+proj=utm +zone=33 +ellps=intl +towgs84=-87,-98,-121", CSP_CRS_METRES },
                { "EPSG:2263", CSP_CRS_OTHER_UNIT } };
  CspCrsKind kind;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_true (csp_crs_classify (cases[i].crs, &kind, NULL));
      g_assert_cmpint (kind, ==, cases[i].kind);
    }
  g_assert_false (csp_crs_classify ("foo", &kind, NULL));
  g_assert_false (csp_crs_classify ("EPSG:999999", &kind, NULL));
  g_assert_false (csp_crs_classify ("EPSG:4978", &kind, NULL));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/projection/known-position", test_known_position);
  g_test_add_func ("/projection/distances-and-way-back", test_distances_and_way_back);
  g_test_add_func ("/projection/region-across-the-antimeridian", test_region_across_the_antimeridian);
  g_test_add_func ("/projection/kinds", test_kinds);
  return g_test_run ();
}
