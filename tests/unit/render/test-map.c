/* The map: its viewport, its colours, and what ends up in the pixels. */
#include "csp-crowd.h"
#include "csp-legend.h"
#include "csp-map-draw.h"
#include "csp-mast.h"
#include "csp-probe-draw.h"
#include "csp-scale.h"
#include "csp-test.h"

#define SIDE 200
#define REQUIRED_DB 9

static const CspBox square = { 0, 0, 1000, 1000 };

/* On one channel and along y = 500, these two give 40 log10 ((750 - x) / (x - 250)) dB, which is 9 dB at x = 436.6. */
static CspScene *
pair_scene (void)
{
  g_autoptr (CspNetwork) network = csp_test_network ((CspXY[]){ { 250, 500 }, { 750, 500 } }, 2);

  return csp_test_scene (network, REQUIRED_DB, 100, CSP_POINTS_BOTH, 20);
}

static cairo_surface_t *
draw (const CspMap *map, const CspViewport *viewport, gboolean is_draft)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, SIDE, SIDE);
  cairo_t *cr = cairo_create (image);
  g_autoptr (CspShade) shade = csp_shade_new_for_view (map, viewport, is_draft ? 8 : 1, NULL);

  csp_map_draw (map, cr, viewport, shade, is_draft);
  if ((map->layers & CSP_LAYER_LEGEND) != 0)
    csp_legend_draw (map, cr, viewport, SIDE - CSP_LEGEND_HEIGHT, 0);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (image);
  return image;
}

static GBytes *
draw_square (const CspMap *map)
{
  CspViewport viewport = csp_viewport_fit (square, SIDE, SIDE, 0);
  cairo_surface_t *image = draw (map, &viewport, FALSE);

  return g_bytes_new_with_free_func (cairo_image_surface_get_data (image), sizeof (guint32) * SIDE * SIDE,
                                     (GDestroyNotify) cairo_surface_destroy, image);
}

static guint32
pixel_at (GBytes *picture, gdouble x, gdouble y)
{
  const guint32 *pixels = g_bytes_get_data (picture, NULL);

  return pixels[(gint) ((1000 - y) * SIDE / 1000) * SIDE + (gint) (x * SIDE / 1000)];
}

static gboolean
is_warm (guint32 pixel)
{
  return (pixel >> 16 & 0xff) > (pixel & 0xff) + 40;
}

static gboolean
is_cool (guint32 pixel)
{
  return (pixel & 0xff) > (pixel >> 16 & 0xff) + 40;
}

static void
test_viewport (void)
{
  CspViewport viewport = csp_viewport_fit ((CspBox){ 100, 200, 300, 300 }, 420, 400, 10);
  CspXY corner = csp_viewport_to_pixel (&viewport, (CspXY){ 100, 300 }), pointer = { 77, 311 };
  CspXY held = csp_viewport_to_plane (&viewport, pointer);

  g_assert_cmpfloat (corner.x, ==, 10);
  g_assert_cmpfloat (corner.y, ==, 100);
  for (guint i = 0; i < 100; i++)
    csp_viewport_zoom (&viewport, 2, pointer, square);
  g_assert_cmpfloat (csp_xy_distance2 (csp_viewport_to_pixel (&viewport, held), pointer), <, 1e-6);
  g_assert_cmpfloat (viewport.scale * 1000, <, 1 << 23);
  g_assert_true (isfinite (csp_viewport_fit (CSP_BOX_EMPTY, 100, 100, 0).scale));
  g_assert_true (isfinite (csp_viewport_fit (csp_box_of_point (held), 100, 100, 0).scale));
  g_assert_cmpfloat (csp_viewport_fit ((CspBox){ 0, 5, 50, 5 }, 100, 100, 0).scale, ==, 2);
}

/* CIE L*, which owes nothing to the space in which the ramps are made. */
static gdouble
lightness (CspColour colour)
{
  const gdouble parts[] = { colour.red, colour.green, colour.blue }, weights[] = { 0.2126, 0.7152, 0.0722 };
  gdouble luminance = 0;

  for (guint i = 0; i < 3; i++)
    luminance += weights[i] * (parts[i] <= 0.04045 ? parts[i] / 12.92 : pow ((parts[i] + 0.055) / 1.055, 2.4));
  return 116 * cbrt (luminance) - 16;
}

static void
test_ramps_are_even (void)
{
  for (gint dark = 0; dark < 2; dark++)
    for (CspRamp ramp = 0; ramp < CSP_RAMP_NEUTRAL; ramp++)
      {
        const CspTheme *theme = csp_theme_get (dark);
        gdouble whole = lightness (csp_palette_ramp (ramp, 1, theme)) - lightness (csp_palette_ramp (ramp, 0, theme));

        g_assert_cmpfloat (fabs (whole), >, 25);
        for (guint k = 0; k < 10; k++)
          {
            gdouble step = lightness (csp_palette_ramp (ramp, (k + 1) / 10.0, theme))
                           - lightness (csp_palette_ramp (ramp, k / 10.0, theme));

            g_assert_cmpfloat_with_epsilon (step / whole, 0.1, 0.03);
          }
      }
}

static void
test_sir_breaks_at_threshold (void)
{
  g_autoptr (CspScene) scene = pair_scene ();
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 1, 1 }, 2);
  CspMap map = csp_map_of_scene (scene, plan, NULL);
  CspScale scale = csp_scale_of_map (&map);
  const CspTheme *theme = csp_theme_get (FALSE);

  map.layers = 0;

  g_autoptr (GBytes) picture = draw_square (&map);

  g_assert_true (is_cool (pixel_at (picture, 432, 500)));
  g_assert_true (is_warm (pixel_at (picture, 437, 500)));
  g_assert_true (is_warm (pixel_at (picture, 562, 500)));
  g_assert_true (is_cool (pixel_at (picture, 567, 500)));
  /* The break shows without any sense of colour. */
  g_assert_cmpfloat (lightness (csp_scale_colour (&scale, REQUIRED_DB - 0.01, theme))
                         - lightness (csp_scale_colour (&scale, REQUIRED_DB, theme)),
                     >, 40);
}

static gdouble
value_at (const CspMap *map, gdouble x, gdouble y)
{
  g_autoptr (CspShade) shade = csp_shade_new (map, (CspBox){ x - 1, y - 1, x + 1, y + 1 }, 1, 1, NULL);

  return shade->values[0];
}

static void
test_shading_values (void)
{
  g_autoptr (CspScene) scene = pair_scene ();
  g_autoptr (CspPlan) same = csp_plan_new_from ((gint32[]){ 1, 1 }, 2),
                      adjacent = csp_plan_new_from ((gint32[]){ 1, 2 }, 2);
  CspMap map = csp_map_of_scene (scene, same, NULL);
  gdouble ratio = pow (300.0 / 200, 4);

  g_assert_cmpfloat_with_epsilon (value_at (&map, 450, 500), 10 * log10 (ratio), 0.01);
  map.shading = CSP_SHADING_COST;
  g_assert_cmpfloat_with_epsilon (csp_scale_cost (value_at (&map, 450, 500), REQUIRED_DB),
                                  pow (scene->sigma - ratio, 2), 0.05);
  g_assert_cmpfloat (csp_scale_cost (value_at (&map, 300, 500), REQUIRED_DB), ==, 0);
  map.shading = CSP_SHADING_DIFFERENCE;
  g_assert_cmpint (csp_map_shading (&map), ==, CSP_SHADING_NONE);
  map.other_plan = adjacent;
  g_assert_cmpfloat_with_epsilon (value_at (&map, 450, 500), 15, 0.01);
  map.shading = CSP_SHADING_CHANNELS;
  g_assert_cmpfloat (value_at (&map, 600, 500), ==, 1);
  map = csp_map_side (&map, 1);
  g_assert_cmpfloat (value_at (&map, 600, 500), ==, 2);
}

static void
test_holes_of_region_stay_clear (void)
{
  static const CspXY corners[] = { { 0, 0 },     { 1000, 0 },  { 1000, 1000 }, { 0, 1000 },
                                   { 100, 700 }, { 300, 700 }, { 300, 900 },   { 100, 900 } };
  g_autoptr (CspNetwork) network = csp_network_new ("ring");

  network->region = csp_region_new (corners, (CspRing[]){ { 0, 4, FALSE }, { 4, 4, TRUE } }, 2);

  g_autoptr (GBytes) picture = draw_square (&(CspMap){ .network = network });

  g_assert_cmphex (pixel_at (picture, 200, 800), ==, 0);
  g_assert_cmphex (pixel_at (picture, 200, 200), ==, 0xffffffff);
}

/* Every layer leaves a trace of its own, and no zoom or pan upsets any. */
static void
test_layers (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (12, 1);
  g_autoptr (CspScene) scene = csp_test_scene (network, REQUIRED_DB, 100, CSP_POINTS_BOTH, 20);
  g_autoptr (CspPlan) plan = csp_test_random_plan (network->n, 3, 1);
  g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_FIGURES | CSP_EVALUATE_LOADS, NULL);
  g_autoptr (CspConstraints) constraints = csp_constraints_generate (scene, 0, NULL);
  g_autoptr (CspBound) bound = csp_bound_new (CSP_BOUND_SAT, 1);
  CspMap map = csp_map_of_scene (scene, plan, evaluation);
  CspViewport viewport = csp_viewport_fit (square, SIDE, SIDE, 0);

  g_array_append_val (bound->edges, ((CspConstraint){ 0, 1, 1, FALSE }));
  g_array_append_val (bound->points, evaluation->worst);
  map.constraints = constraints;
  map.bound = bound;
  map.layers = 0;

  g_autoptr (GBytes) bare = draw_square (&map);

  for (map.layers = 1; map.layers <= CSP_LAYER_LEGEND; map.layers <<= 1)
    {
      g_autoptr (GBytes) picture = draw_square (&map);

      g_assert_cmpint (g_bytes_equal (picture, bare), ==, map.layers == CSP_LAYER_BACKDROP);
    }
  map.layers = 2 * CSP_LAYER_LEGEND - 1;
  csp_viewport_zoom (&viewport, 1e-9, (CspXY){ 0, 0 }, square);
  for (guint i = 0; i < 12; i++)
    {
      cairo_surface_destroy (draw (&map, &viewport, i % 2));
      csp_viewport_zoom (&viewport, 4, csp_viewport_to_pixel (&viewport, network->transmitters[0].at), square);
    }
  csp_viewport_pan (&viewport, 1e9, 0);
  cairo_surface_destroy (draw (&map, &viewport, FALSE));
}

static void
test_thousands_are_specks (void)
{
  g_autoptr (CspNetwork) network = csp_network_new ("lattice");

  network->region = csp_region_new_box (square);
  for (guint row = 0; row < 100; row++)
    for (guint column = 0; column < 100; column++)
      csp_network_add (network, "site", (CspXY){ 10.0 * column + 2, 10.0 * row + 2 });

  g_autoptr (GBytes) picture = draw_square (&(CspMap){ .network = network, .layers = CSP_LAYER_TRANSMITTERS });

  g_assert_cmphex (pixel_at (picture, 502, 502), !=, 0xffffffff);
  g_assert_cmphex (pixel_at (picture, 507, 507), ==, 0xffffffff);
}

static void
test_crowd (void)
{
  g_auto (CspCrowd) crowd = csp_crowd_new (&(CspViewport){ .width = 100, .height = 100 }, 2);

  g_assert_true (csp_crowd_claim (&crowd, (CspBox){ 10, 10, 30, 20 }));
  g_assert_false (csp_crowd_claim (&crowd, (CspBox){ 29, 19, 50, 40 }));
  g_assert_true (csp_crowd_claim (&crowd, (CspBox){ 34, 19, 50, 40 }));
  g_assert_true (csp_crowd_claim (&crowd, (CspBox){ 90, 90, 1e12, 1e12 }));
  g_assert_true (csp_crowd_add (&crowd, (CspXY){ 70, 70 }, 3));
  g_assert_false (csp_crowd_add (&crowd, (CspXY){ 71, 71 }, 1));
  g_assert_cmpuint (csp_crowd_weigh (&crowd, (CspBox){ 60, 60, 80, 80 }), ==, 4);
}

static void
test_pick_tells_sectors_apart (void)
{
  g_autoptr (CspNetwork) network = csp_test_network ((CspXY[]){ { 500, 500 }, { 500, 500 }, { 100, 100 } }, 3);
  CspViewport viewport = csp_viewport_fit (square, 1000, 1000, 0);
  CspMap map = { .network = network };

  for (guint t = 0; t < 2; t++)
    {
      network->transmitters[t].antenna = csp_antenna_new_sector (65, 10, 17);
      network->transmitters[t].azimuth_deg = 90 * t;
    }
  g_assert_cmpint (csp_map_pick (&map, &viewport, (CspXY){ 500, 480 }), ==, 0);
  g_assert_cmpint (csp_map_pick (&map, &viewport, (CspXY){ 520, 500 }), ==, 1);
  g_assert_cmpint (csp_map_pick (&map, &viewport, (CspXY){ 104, 897 }), ==, 2);
  g_assert_cmpint (csp_map_pick (&map, &viewport, (CspXY){ 480, 500 }), ==, -1);
}

static void
test_probe_in_words (void)
{
  g_autoptr (CspScene) scene = pair_scene ();
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 4, 4 }, 2);
  CspMap map = csp_map_of_scene (scene, plan, NULL);
  CspProbe probe = csp_field_probe (scene->field, plan, (CspXY){ 450, 500 });
  g_autofree char *text = csp_probe_describe (&probe, &map);

  g_assert_cmpstr (text, ==,
                   "7.0 dB, 2.0 dB short · channel 4 of site “1” · worst interferer: channel 4 of “2” (100%)");
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/map/viewport", test_viewport);
  g_test_add_func ("/map/ramps-are-even", test_ramps_are_even);
  g_test_add_func ("/map/sir-breaks-at-threshold", test_sir_breaks_at_threshold);
  g_test_add_func ("/map/shading-values", test_shading_values);
  g_test_add_func ("/map/holes-of-region-stay-clear", test_holes_of_region_stay_clear);
  g_test_add_func ("/map/layers", test_layers);
  g_test_add_func ("/map/thousands-are-specks", test_thousands_are_specks);
  g_test_add_func ("/map/crowd", test_crowd);
  g_test_add_func ("/map/pick-tells-sectors-apart", test_pick_tells_sectors_apart);
  g_test_add_func ("/map/probe-in-words", test_probe_in_words);
  return g_test_run ();
}
