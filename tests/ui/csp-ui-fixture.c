#include "csp-ui-fixture.h"

#include "csp-examples.h"

CspUi
csp_ui_of (CspWindow *window)
{
  CspWorkspace *workspace = csp_window_get_workspace (window);

  return (CspUi){ window, csp_window_get_document (window), workspace, csp_workspace_get_situation (workspace),
                  csp_ui_get (CSP_TYPE_MAP_VIEW, "view") };
}

CspProject *
csp_ui_small_project (void)
{
  static const CspXY sites[] = { { 500, 500 }, { 200, 300 }, { 800, 250 }, { 750, 800 }, { 250, 750 } };
  g_autoptr (CspNetwork) network = csp_test_network (sites, G_N_ELEMENTS (sites));

  return csp_project_new (network);
}

CspProject *
csp_ui_endless_project (void)
{
  CspProject *project = csp_example_open ("town-95");

  project->requirement.sir_db = 17;
  project->effort.time_limit_s = 3600;
  g_free (project->method);
  project->method = g_strdup ("direct");
  return project;
}

CspUi
csp_ui_open_map (CspProject *project)
{
  CspUi ui = csp_ui_of (csp_ui_open (project));

  csp_project_unref (project);
  csp_ui_wait_until (!csp_map_view_is_busy (ui.view));
  return ui;
}

void
csp_ui_click_plane (const CspUi *ui, CspXY at)
{
  CspXY pixel = csp_viewport_to_pixel (csp_map_view_get_viewport (ui->view), at);

  csp_ui_click_at (ui->view, pixel.x, pixel.y);
}

void
csp_ui_drag_plane (const CspUi *ui, CspXY from, CspXY to)
{
  from = csp_viewport_to_pixel (csp_map_view_get_viewport (ui->view), from);
  to = csp_viewport_to_pixel (csp_map_view_get_viewport (ui->view), to);
  csp_ui_drag (ui->view, from.x, from.y, to.x, to.y);
}

static GtkWidget *
find_text (GtkWidget *widget)
{
  GtkWidget *found = GTK_IS_TEXT (widget) && gtk_widget_get_mapped (widget) ? widget : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_text (child);
  return found;
}

void
csp_ui_fill_row (const char *title, const char *text)
{
  csp_ui_click (find_text (csp_ui_get (ADW_TYPE_ACTION_ROW, title)));
  csp_ui_key ("ctrl+a BackSpace");
  csp_ui_type (text);
  csp_ui_key ("Return");
}

void
csp_ui_choose_file (const char *path)
{
  GtkWindow *chooser = csp_ui_get (GTK_TYPE_FILE_CHOOSER_DIALOG, NULL);
  GtkWindow *parent = gtk_window_get_transient_for (chooser);

  csp_ui_show (chooser);
  csp_ui_key (gtk_file_chooser_get_action (GTK_FILE_CHOOSER (chooser)) == GTK_FILE_CHOOSER_ACTION_OPEN ? "ctrl+l"
                                                                                                       : "ctrl+a");
  csp_ui_type (path);
  /* It accepts nothing until it has looked at what was typed. */
  csp_ui_wait_until (
      gtk_widget_is_sensitive (gtk_dialog_get_widget_for_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT)));
  g_object_add_weak_pointer (G_OBJECT (parent), (gpointer *) &parent);
  csp_ui_key ("Return");
  csp_ui_wait_until (csp_ui_find (GTK_TYPE_FILE_CHOOSER_DIALOG, NULL) == NULL);
  if (parent != NULL && gtk_widget_get_mapped (GTK_WIDGET (parent)) && csp_ui_find (GTK_TYPE_WINDOW, NULL) == parent)
    csp_ui_show (parent);
  g_clear_weak_pointer (&parent);
}

void
csp_ui_answer (const char *label)
{
  csp_ui_get (ADW_TYPE_MESSAGE_DIALOG, NULL);
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, label));
  csp_ui_wait_until (csp_ui_find (ADW_TYPE_MESSAGE_DIALOG, NULL) == NULL);
}

void
csp_ui_activate (const CspUi *ui, const char *action, const char *parameter)
{
  g_assert_true (g_action_group_get_action_enabled (G_ACTION_GROUP (ui->window), action));
  g_action_group_activate_action (G_ACTION_GROUP (ui->window), action,
                                  parameter != NULL ? g_variant_new_string (parameter) : NULL);
}

void
csp_ui_wait_for_verdict (const CspUi *ui)
{
  csp_ui_wait_until (!ui->now->solving && ui->now->map.evaluation != NULL);
}
