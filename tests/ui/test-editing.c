/* Editing a network with the pointer and the keys. */
#include "csp-ui-fixture.h"

/* Of the plane: a few pixels. */
#define SLACK 5
#define DOUBLE_CLICK_MS 500

static const CspTransmitter *
site (const CspUi *ui, guint index)
{
  g_assert_cmpuint (index, <, ui->now->map.network->n);
  return &ui->now->map.network->transmitters[index];
}

static void
assert_near (CspXY at, gdouble x, gdouble y)
{
  g_assert_cmpfloat_with_epsilon (at.x, x, SLACK);
  g_assert_cmpfloat_with_epsilon (at.y, y, SLACK);
}

static void
test_add_drag_delete_undo (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  csp_ui_key ("a");
  csp_ui_click_plane (&ui, (CspXY){ 500, 850 });
  assert_near (site (&ui, 5)->at, 500, 850);
  g_assert_cmpstr (site (&ui, 5)->id, ==, "6");

  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "Move (M)"));
  csp_ui_drag_plane (&ui, site (&ui, 1)->at, (CspXY){ 350, 200 });
  assert_near (site (&ui, 1)->at, 350, 200);
  csp_ui_key ("shift+Right");
  g_assert_cmpfloat (site (&ui, 1)->at.x, >, 350 + SLACK);
  csp_ui_key ("Delete");
  g_assert_cmpstr (site (&ui, 1)->id, ==, "3");

  csp_ui_key ("ctrl+z ctrl+z ctrl+z ctrl+z");
  g_assert_false (csp_document_is_modified (ui.document));
  csp_ui_key ("ctrl+shift+z ctrl+shift+z");
  assert_near (site (&ui, 1)->at, 350, 200);
  csp_ui_close_all ();
}

static void
test_map_follows_drag_until_escape (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());
  CspXY from = csp_viewport_to_pixel (csp_map_view_get_viewport (ui.view), site (&ui, 0)->at);

  csp_ui_point (ui.view, from.x, from.y);
  csp_ui_xdotool ("mousedown 1 mousemove_relative 60 0");
  csp_ui_wait_until (csp_field_network (csp_map_view_get_map (ui.view)->field)->transmitters[0].at.x > 550);
  csp_ui_xdotool ("key Escape mouseup 1");
  assert_near (site (&ui, 0)->at, 500, 500);
  g_assert_null (csp_document_get_undo_label (ui.document));
  csp_ui_close_all ();
}

static void
test_select_copy_paste_erase (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  csp_ui_key ("s");
  csp_ui_drag_plane (&ui, (CspXY){ 100, 900 }, (CspXY){ 900, 650 });
  g_assert_cmpuint (ui.now->map.selection->len, ==, 2);
  csp_ui_xdotool ("keydown shift");
  csp_ui_click_plane (&ui, site (&ui, 0)->at);
  csp_ui_xdotool ("keyup shift");
  g_assert_true (csp_ui_shows_text ("3 of 5 selected"));

  csp_ui_key ("ctrl+c ctrl+v");
  g_assert_cmpuint (ui.now->map.network->n, ==, 8);
  assert_near (site (&ui, 5)->at, 500, 350);

  csp_ui_key ("e");
  csp_ui_click_plane (&ui, site (&ui, 1)->at);
  g_assert_cmpuint (ui.now->map.network->n, ==, 7);
  csp_ui_key ("ctrl+a ctrl+x");
  g_assert_true (csp_ui_shows_text ("No Transmitters"));
  csp_ui_close_all ();
}

static void
test_context_menu (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());
  CspXY pixel = csp_viewport_to_pixel (csp_map_view_get_viewport (ui.view), site (&ui, 0)->at);

  csp_ui_point (ui.view, pixel.x, pixel.y);
  csp_ui_click_here (GDK_BUTTON_SECONDARY, 1);
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "_Delete"));
  csp_ui_wait_until (ui.now->map.network->n == 4);
  g_assert_cmpstr (site (&ui, 0)->id, ==, "2");
  csp_ui_close_all ();
}

static void
choose (const char *row, const char *choice)
{
  csp_ui_click (csp_ui_get (ADW_TYPE_COMBO_ROW, row));
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, choice));
  csp_ui_wait_until (csp_ui_find (GTK_TYPE_POPOVER, NULL) == NULL);
  /* Without a window manager, nothing gives the focus back. */
  csp_ui_show (csp_ui_get (CSP_TYPE_WINDOW, NULL));
}

static void
test_method_and_model (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  choose ("Method", "Annealing");
  g_assert_cmpstr (ui.now->project->method, ==, "anneal");
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "More Options"));
  csp_ui_get (ADW_TYPE_ACTION_ROW, csp_methods_find ("anneal", NULL)->options[0].label);

  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "Model"));
  choose ("Path loss", "Okumura-Hata, suburban");
  csp_ui_fill_row ("Frequency (MHz)", "2600");
  g_assert_cmpint (ui.now->project->radio.loss, ==, CSP_LOSS_HATA_SUBURBAN);
  csp_ui_get (GTK_TYPE_LABEL, "warnings");
  csp_ui_screenshot ("model");
  csp_ui_fill_row ("Region", "0,0,600,700");
  g_assert_cmpfloat (ui.now->map.network->region->box.y1, ==, 700);

  choose ("Channel numbers", "GSM 900");
  g_assert_cmpint (ui.now->project->network->numbering.kind, ==, CSP_NUMBERING_GSM_900);
  g_assert_cmpfloat (ui.now->project->radio.channel_spacing_khz, ==, 200);
  csp_ui_key ("ctrl+z");
  g_assert_cmpint (ui.now->project->network->numbering.kind, ==, CSP_NUMBERING_PLAIN);

  csp_ui_key ("ctrl+z ctrl+z ctrl+z ctrl+z");
  g_assert_false (csp_document_is_modified (ui.document));
  g_assert_true (csp_ui_shows_text ("Inverse power law"));
  csp_ui_close_all ();
}

static void
test_regions (void)
{
  static const CspXY triangle[] = { { 300, 300 }, { 700, 300 }, { 500, 700 }, { 300, 300 } };
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  csp_ui_key ("r");
  csp_ui_drag_plane (&ui, (CspXY){ 100, 100 }, (CspXY){ 900, 600 });
  csp_ui_drag_plane (&ui, (CspXY){ 900, 600 }, (CspXY){ 850, 900 });
  g_assert_true (ui.now->map.network->region->is_box);
  assert_near ((CspXY){ ui.now->map.network->region->box.x1, ui.now->map.network->region->box.y1 }, 850, 900);

  for (gsize i = 0; i < G_N_ELEMENTS (triangle); i++)
    csp_ui_click_plane (&ui, triangle[i]);
  g_assert_cmpuint (ui.now->map.network->region->n_corners, ==, 3);
  csp_ui_drag_plane (&ui, (CspXY){ 500, 300 }, (CspXY){ 500, 100 });
  g_assert_cmpuint (ui.now->map.network->region->n_corners, ==, 4);
  g_assert_true (csp_region_contains (ui.now->map.network->region, (CspXY){ 500, 150 }));
  csp_ui_screenshot ("region");
  csp_ui_close_all ();
}

static void
test_inspector (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  csp_ui_click_plane (&ui, site (&ui, 2)->at);
  csp_ui_fill_row ("X", "812.25");
  csp_ui_fill_row ("Name", "<b>&");
  csp_ui_fill_row ("Channels", "7");
  csp_ui_fill_row ("Antenna", "sector");
  csp_ui_fill_row ("Tilt (°)", "steep");
  g_assert_true (csp_ui_shows_text ("“steep” is not a number"));
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "Lock Channels"));

  g_assert_cmpfloat (site (&ui, 2)->at.x, ==, 812.25);
  g_assert_cmpstr (site (&ui, 2)->id, ==, "<b>&");
  g_assert_nonnull (site (&ui, 2)->antenna);
  g_assert_cmpint (site (&ui, 2)->locked->channels[0], ==, 7);
  csp_ui_screenshot ("inspector");
  csp_ui_close_all ();
}

static GtkWidget *
get_cell (const char *text)
{
  return csp_ui_get (GTK_TYPE_INSCRIPTION, text);
}

static void
test_table (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());
  gdouble x, y;

  csp_ui_key ("ctrl+t");
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "Y"));
  csp_ui_pause (DOUBLE_CLICK_MS);
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "Y"));
  gtk_widget_translate_coordinates (get_cell ("4"), get_cell ("5"), 0, 0, &x, &y);
  g_assert_cmpfloat (y, <, 0);

  csp_ui_click (get_cell ("4"));
  g_assert_cmpuint (g_array_index (ui.now->map.selection, guint32, 0), ==, 3);
  csp_ui_pause (DOUBLE_CLICK_MS);
  csp_ui_point (get_cell ("800"), 5, 5);
  csp_ui_click_here (GDK_BUTTON_PRIMARY, 2);
  csp_ui_type ("900");
  csp_ui_screenshot ("table");
  csp_ui_key ("Return");
  g_assert_cmpfloat (site (&ui, 3)->at.y, ==, 900);

  csp_ui_key ("Delete");
  g_assert_cmpuint (ui.now->map.network->n, ==, 4);
  g_assert_null (csp_ui_find (GTK_TYPE_INSCRIPTION, "900"));
  csp_ui_close_all ();
}

static void
test_masts (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());
  const CspViewport *viewport = csp_map_view_get_viewport (ui.view);
  gdouble pixel = 1 / viewport->scale;

  csp_ui_key ("t");
  csp_ui_click_plane (&ui, (CspXY){ 500, 150 });
  csp_ui_wait_until (ui.now->map.network->n == 8);
  g_assert_cmpstr (csp_document_get_undo_label (ui.document), ==, "Add Mast");

  csp_ui_key ("m Escape");
  csp_ui_drag_plane (&ui, (CspXY){ 500, 150 + 10 * pixel }, (CspXY){ 400, 150 + 10 * pixel });
  csp_ui_wait_until (!csp_document_is_previewing (ui.document));
  g_assert_cmpuint (ui.now->map.selection->len, ==, 1);
  for (guint t = 5; t < 8; t++)
    g_assert_cmpfloat_with_epsilon (ui.now->map.network->transmitters[t].at.x, 400, 3 * pixel);

  csp_ui_screenshot ("mast");
  csp_ui_drag_plane (&ui, (CspXY){ 400, 150 + 58 * pixel }, (CspXY){ 650, 400 });
  csp_ui_key ("period");
  g_assert_cmpfloat_with_epsilon (ui.now->map.network->transmitters[5].azimuth_deg, 50, 1.5);
  g_assert_cmpfloat (ui.now->map.network->transmitters[6].azimuth_deg, ==, 120);
  csp_ui_close_all ();
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  g_test_add_func ("/editing/add-drag-delete-undo", test_add_drag_delete_undo);
  g_test_add_func ("/editing/map-follows-drag-until-escape", test_map_follows_drag_until_escape);
  g_test_add_func ("/editing/select-copy-paste-erase", test_select_copy_paste_erase);
  g_test_add_func ("/editing/context-menu", test_context_menu);
  g_test_add_func ("/editing/method-and-model", test_method_and_model);
  g_test_add_func ("/editing/regions", test_regions);
  g_test_add_func ("/editing/inspector", test_inspector);
  g_test_add_func ("/editing/table", test_table);
  g_test_add_func ("/editing/masts", test_masts);
  return csp_ui_run ();
}
