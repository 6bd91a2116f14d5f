/* Makes the pictures of the tutorial, in the folder $CSP_SCREENSHOTS. */
#include "csp-examples.h"
#include "csp-ui-fixture.h"

static CspXY
site_of (const CspUi *ui, guint transmitter)
{
  return ui->now->map.network->transmitters[transmitter].at;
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
  CspXY pixel;

  csp_ui_key ("F5");
  csp_ui_wait_for_verdict (&ui);
  pixel = csp_viewport_to_pixel (csp_map_view_get_viewport (ui.view),
                                 csp_xy_between (site_of (&ui, 22), site_of (&ui, 18), 0.4));
  csp_ui_point (ui.view, pixel.x, pixel.y);
  take (&ui, "main-window");

  csp_ui_fill_row ("Required SIR (dB)", "13");
  csp_ui_wait_for_verdict (&ui);
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "holes_button"));
  csp_ui_wait_until (csp_ui_shows_text ("The whole plan, with"));
  g_assert_cmpstr (csp_map_view_get_readout (ui.view), !=, "");
  take (&ui, "holes");

  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "color-scheme",
                                  g_variant_new_string ("dark"));
  csp_ui_key ("Escape ctrl+z ctrl+t ctrl+t ctrl+0 ctrl+k");
  csp_ui_wait_until (!csp_map_view_is_busy (ui.view));
  csp_ui_drag_plane (&ui, site_of (&ui, 21), csp_xy_between (site_of (&ui, 21), site_of (&ui, 34), 0.6));
  csp_ui_activate (&ui, "selection-page", "values");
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
