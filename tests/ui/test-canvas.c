/* The map widget, under the real pointer and keys. */
#include "csp-map-view.h"
#include "csp-ui-test.h"

static CspMapView *
show_map (const CspMap *map)
{
  GtkWidget *view = g_object_new (CSP_TYPE_MAP_VIEW, NULL);

  csp_map_view_set_map (CSP_MAP_VIEW (view), map);
  csp_ui_show (g_object_new (GTK_TYPE_WINDOW, "default-width", 800, "default-height", 600, "decorated", FALSE, "child",
                             view, NULL));
  csp_ui_wait_until (!csp_map_view_is_busy (CSP_MAP_VIEW (view)));
  return CSP_MAP_VIEW (view);
}

/* Two sites on channel 1, or with @other_plan on channels 1 and 9 to the right of the divider. */
static CspMapView *
show_pair (gboolean with_other_plan)
{
  g_autoptr (CspNetwork) network = csp_test_network ((CspXY[]){ { 250, 500 }, { 750, 500 } }, 2);
  g_autoptr (CspScene) scene = csp_test_scene (network, 9, 100, CSP_POINTS_GRID, 10);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 1, 1 }, 2),
                      other = csp_plan_new_from ((gint32[]){ 1, 9 }, 2);
  CspMap map = csp_map_of_scene (scene, plan, NULL);

  map.other_plan = with_other_plan ? other : NULL;
  return show_map (&map);
}

static void
close_view (CspMapView *view)
{
  gtk_window_destroy (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (view))));
}

static CspXY
pixel_of (CspMapView *view, gdouble x, gdouble y)
{
  return csp_viewport_to_pixel (csp_map_view_get_viewport (view), (CspXY){ x, y });
}

static void
point_at (CspMapView *view, gdouble x, gdouble y)
{
  csp_ui_point (view, pixel_of (view, x, y).x, pixel_of (view, x, y).y);
}

static void
test_zoom_pan_and_fit (void)
{
  CspMapView *view = show_pair (FALSE);
  const CspViewport *viewport = csp_map_view_get_viewport (view), fitted = *viewport;
  CspXY before = pixel_of (view, 300, 700);

  point_at (view, 300, 700);
  csp_ui_xdotool ("click --repeat 3 --delay 10 4");
  csp_ui_wait_until (viewport->scale > 1.5 * fitted.scale);
  g_assert_cmpfloat (csp_xy_distance2 (pixel_of (view, 300, 700), before), <, 4);

  before = pixel_of (view, 300, 700);
  csp_ui_drag (view, 400, 300, 460, 260);
  csp_ui_wait_until (csp_xy_distance2 (pixel_of (view, 300, 700), (CspXY){ before.x + 60, before.y - 40 }) < 4);

  csp_ui_key ("0");
  csp_ui_wait_until (csp_viewport_equal (viewport, &fitted));
  csp_ui_key ("Right");
  csp_ui_wait_until (viewport->centre.x > fitted.centre.x);
  g_assert_nonnull (strstr (csp_map_view_get_readout (view), "of site “2”"));
  close_view (view); /* with a frame in the making */
}

static void
test_probe_and_divider (void)
{
  CspMapView *view = show_pair (TRUE);

  point_at (view, 900, 300);
  csp_ui_wait_until (strstr (csp_map_view_get_readout (view), "channel 9 of site “2”") != NULL);
  csp_ui_screenshot ("canvas-probe");
  csp_ui_drag (view, 400, 200, 760, 200);
  csp_ui_wait_until (csp_map_view_get_map (view)->divider > 0.94);
  point_at (view, 900, 300);
  csp_ui_wait_until (strstr (csp_map_view_get_readout (view), "channel 1 of site “2”") != NULL);
  point_at (view, -100, 300);
  csp_ui_wait_until (*csp_map_view_get_readout (view) == '\0');
  close_view (view);
}

static gboolean
claim_transmitters (G_GNUC_UNUSED CspMapView *view, const CspMapPointer *pointer)
{
  return pointer->transmitter >= 0;
}

static void
keep_pointer (G_GNUC_UNUSED CspMapView *view, const CspMapPointer *pointer, CspMapPointer *kept)
{
  *kept = *pointer;
}

static void
count (guint *n)
{
  (*n)++;
}

static void
test_tools (void)
{
  CspMapView *view = show_pair (FALSE);
  CspViewport fitted = *csp_map_view_get_viewport (view);
  CspXY site = pixel_of (view, 750, 500), target = pixel_of (view, 600, 800);
  CspMapPointer released = { 0 }, clicked = { 0 };
  guint n_cancelled = 0;

  g_signal_connect (view, "pressed", G_CALLBACK (claim_transmitters), NULL);
  g_signal_connect (view, "released", G_CALLBACK (keep_pointer), &released);
  g_signal_connect (view, "clicked", G_CALLBACK (keep_pointer), &clicked);
  g_signal_connect_swapped (view, "cancelled", G_CALLBACK (count), &n_cancelled);

  csp_ui_drag (view, site.x, site.y, target.x, target.y);
  csp_ui_wait_until (released.moved);
  g_assert_cmpint (released.transmitter, ==, 1);
  g_assert_cmpfloat (csp_xy_distance2 (released.at, (CspXY){ 600, 800 }), <, 25);
  g_assert_true (csp_viewport_equal (csp_map_view_get_viewport (view), &fitted));

  csp_ui_click_at (view, 300, 100);
  csp_ui_wait_until (clicked.transmitter == -1);
  g_assert_cmpint (clicked.n_presses, ==, 1);

  released.moved = FALSE;
  point_at (view, 750, 500);
  csp_ui_xdotool ("mousedown 1 mousemove_relative 30 30 key Escape mouseup 1");
  csp_ui_wait_until (n_cancelled == 1);
  g_assert_false (released.moved);
  close_view (view);
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  g_test_add_func ("/canvas/zoom-pan-and-fit", test_zoom_pan_and_fit);
  g_test_add_func ("/canvas/probe-and-divider", test_probe_and_divider);
  g_test_add_func ("/canvas/tools", test_tools);
  return csp_ui_run ();
}
