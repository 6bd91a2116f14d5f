/* Makes the pictures of the tutorial, in the folder $CSP_SCREENSHOTS. */
#include "csp-examples.h"
#include "csp-ui-fixture.h"

static void
point_at (const CspUi *ui, CspXY at)
{
  CspXY pixel = csp_viewport_to_pixel (csp_map_view_get_viewport (ui->view), at);

  csp_ui_point (ui->view, pixel.x, pixel.y);
}

static void
take (const CspUi *ui, const char *name)
{
  csp_ui_wait_for_verdict (ui);
  csp_ui_wait_until (!csp_map_view_is_busy (ui->view));
  csp_ui_screenshot (name);
}

static void
take_pictures (void)
{
  CspUi ui = csp_ui_open_map (csp_example_open (CSP_FIRST_EXAMPLE));

  csp_ui_key ("F5");
  csp_ui_wait_for_verdict (&ui);
  point_at (&ui, (CspXY){ 590, 420 });
  take (&ui, "main-window");

  csp_ui_fill_row ("Required SIR (dB)", "17");
  take (&ui, "holes");

  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "color-scheme",
                                  g_variant_new_string ("dark"));
  csp_ui_key ("ctrl+z ctrl+t ctrl+k");
  csp_ui_wait_until (!csp_map_view_is_busy (ui.view));
  csp_ui_drag_plane (&ui, ui.now->map.network->transmitters[2].at, (CspXY){ 600, 330 });
  take (&ui, "editing");
  csp_ui_close_all ();
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  g_test_add_func ("/pictures", take_pictures);
  return csp_ui_run ();
}
