/* Menus, small screens, styles and the standard dialogs. */
#include "csp-controls.h"
#include "csp-ui-fixture.h"

#define SMALL_WIDTH 1024
#define SMALL_HEIGHT 600

static void
collect_actions (GMenuModel *menu, GHashTable *names)
{
  for (gint i = 0; i < g_menu_model_get_n_items (menu); i++)
    {
      g_autoptr (GMenuLinkIter) links = g_menu_model_iterate_item_links (menu, i);
      char *name;

      if (g_menu_model_get_item_attribute (menu, i, G_MENU_ATTRIBUTE_ACTION, "s", &name))
        g_hash_table_add (names, name);
      while (g_menu_link_iter_next (links))
        {
          g_autoptr (GMenuModel) linked = g_menu_link_iter_get_value (links);

          collect_actions (linked, names);
        }
    }
}

static void
tick_off_actions (GHashTable *in_menus, const char *prefix, gpointer group)
{
  g_auto (GStrv) names = g_action_group_list_actions (group);

  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *full_name = g_strconcat (prefix, *name, NULL);

      if (!g_hash_table_remove (in_menus, full_name))
        g_test_fail_printf ("%s is in no menu", full_name);
    }
}

static void
test_menus_and_actions_agree (void)
{
  static const char *const menus[] = { "open-menu", "export-menu", "main-menu", "layers-menu" };
  g_autoptr (GHashTable) in_menus = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *path = csp_test_scratch_file ("recent.csv", "x,y\n1,2\n");
  CspWindow *window = csp_ui_open (NULL);

  csp_window_open_file (window, path);
  csp_ui_wait_until (g_menu_model_get_n_items (csp_find_menu ("recent-files")) == 1);
  for (gsize i = 0; i < G_N_ELEMENTS (menus); i++)
    collect_actions (csp_find_menu (menus[i]), in_menus);
  tick_off_actions (in_menus, "win.", window);
  tick_off_actions (in_menus, "app.", g_application_get_default ());
  g_assert_cmpuint (g_hash_table_size (in_menus), ==, 0);
  csp_ui_close_all ();
}

static void
assert_fits (const CspUi *ui, const char *screenshot)
{
  csp_ui_screenshot (screenshot);
  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (ui->window)), <=, SMALL_WIDTH);
  g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (ui->window)), <=, SMALL_HEIGHT);
}

static void
test_small_dark_screen (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "color-scheme",
                                  g_variant_new_string ("dark"));
  gtk_window_set_default_size (GTK_WINDOW (ui.window), SMALL_WIDTH, SMALL_HEIGHT);
  csp_ui_key ("F5 ctrl+t");
  csp_ui_wait_for_verdict (&ui);
  g_assert_true (csp_map_view_get_theme (ui.view)->dark);
  assert_fits (&ui, "small-map");
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "Model"));
  assert_fits (&ui, "small-model");
  csp_ui_key ("alt+2");
  assert_fits (&ui, "small-compare");
  csp_ui_key ("alt+3");
  assert_fits (&ui, "small-study");
  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "color-scheme",
                                  g_variant_new_string ("system"));
  csp_ui_close_all ();
}

static void
test_layers (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());
  const CspMap *shown = csp_map_view_get_map (ui.view);

  g_assert_cmpint (shown->layers, ==, CSP_LAYERS_DEFAULT);
  csp_ui_click (csp_ui_get (GTK_TYPE_MENU_BUTTON, "Layers"));
  csp_ui_screenshot ("layers");
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "_Points and Proofs"));
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "Constraints"));
  csp_ui_wait_until (shown->constraints != NULL);
  g_assert_cmpint (shown->layers, ==, CSP_LAYERS_DEFAULT | CSP_LAYER_CONSTRAINTS);
  csp_ui_activate (&ui, "shading", "cost");
  csp_ui_wait_until (shown->shading == CSP_SHADING_COST);
  csp_ui_close_all ();
}

static void
test_keys_outlive_menus (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());
  GtkWindow *window = GTK_WINDOW (ui.window);

  csp_ui_key ("F10");
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "_View"));
  csp_ui_key ("Escape");
  csp_ui_wait_until (gtk_window_get_focus (window) == GTK_WIDGET (ui.view));
  csp_ui_key ("F10");
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "_View"));
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "System St_yle"));
  csp_ui_key ("Insert ctrl+t");
  csp_ui_wait_until (ui.now->map.network->n == 6);
  csp_ui_wait_until (gtk_widget_is_ancestor (gtk_window_get_focus (window), csp_ui_get (GTK_TYPE_COLUMN_VIEW, NULL)));
  csp_ui_key ("ctrl+t");
  g_assert_true (gtk_window_get_focus (window) == GTK_WIDGET (ui.view));

  csp_ui_key ("F1");
  csp_ui_show (csp_ui_get (ADW_TYPE_WINDOW, "Cellspan Manual"));
  csp_ui_screenshot ("help");
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "The window"));
  csp_ui_wait_until (csp_ui_shows_text ("Saving and recovery"));
  csp_ui_screenshot ("help-window");
  csp_ui_close_all ();
}

static void
test_standard_dialogs (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  csp_ui_activate (&ui, "show-help-overlay", NULL);
  csp_ui_get (GTK_TYPE_SHORTCUTS_WINDOW, NULL);
  csp_ui_screenshot ("shortcuts");
  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "about", NULL);
  g_assert_cmpstr (adw_about_window_get_application_name (csp_ui_get (ADW_TYPE_ABOUT_WINDOW, NULL)), ==, "Cellspan");
  csp_ui_close_all ();
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  g_test_add_func ("/manners/menus-and-actions-agree", test_menus_and_actions_agree);
  g_test_add_func ("/manners/small-dark-screen", test_small_dark_screen);
  g_test_add_func ("/manners/layers", test_layers);
  g_test_add_func ("/manners/keys-outlive-menus", test_keys_outlive_menus);
  g_test_add_func ("/manners/standard-dialogs", test_standard_dialogs);
  return csp_ui_run ();
}
