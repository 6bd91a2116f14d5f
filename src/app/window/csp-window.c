#include "csp-file.h"
#include "csp-settings.h"
#include "csp-sidebar.h"
#include "csp-text-row.h"
#include "csp-trade-dialog.h"
#include "csp-window-private.h"

G_DEFINE_FINAL_TYPE (CspWindow, csp_window, ADW_TYPE_APPLICATION_WINDOW)

static gboolean
is_running (gpointer view)
{
  gboolean running;

  g_object_get (view, "running", &running, NULL);
  return running;
}

static const char *
network_name (CspWindow *self)
{
  const char *name = csp_document_get_project (self->document)->network->name;

  return *name != '\0' ? name : _ ("Untitled");
}

char *
csp_window_dup_stem (CspWindow *self)
{
  const char *path = csp_document_get_path (self->document);

  return path != NULL ? csp_file_dup_stem (path) : g_strdup (network_name (self));
}

CspSituation
csp_window_get_shown (CspWindow *self, CspMapView **view)
{
  CspSituation shown = *csp_workspace_get_situation (self->workspace);
  CspMapView *map_view = csp_map_page_get_view (self->map_page);

  if (adw_view_stack_get_visible_child (self->views) == GTK_WIDGET (self->compare_view))
    map_view = csp_compare_view_get_shown (self->compare_view, &shown);
  else if (csp_map_view_get_map (map_view)->network == shown.map.network)
    shown.map = *csp_map_view_get_map (map_view);
  shown.map.dark = FALSE;
  shown.map.selection = NULL;
  if (view != NULL)
    *view = map_view;
  return shown;
}

static void
update_title (CspWindow *self)
{
  const char *path =
      csp_document_get_path (self->document) != NULL ? csp_document_get_path (self->document) : self->source;
  g_autofree char *file = path != NULL ? g_filename_display_basename (path) : g_strdup ("");
  g_autofree char *title =
      g_strconcat (csp_document_is_modified (self->document) ? "• " : "", network_name (self), NULL);

  if (g_strcmp0 (title, gtk_window_get_title (GTK_WINDOW (self))) != 0)
    gtk_window_set_title (GTK_WINDOW (self), title);
  adw_window_title_set_title (self->title, title);
  adw_window_title_set_subtitle (self->title, file);
}

static void
update_history_button (CspWindow *self, const char *action, GtkWidget *button, const char *verb, const char *label)
{
  g_autofree char *tooltip = label != NULL ? g_strdup_printf ("%s: %s", verb, label) : g_strdup (verb);

  csp_enable_action (G_ACTION_MAP (self), action, label != NULL && !csp_document_is_previewing (self->document));
  if (g_strcmp0 (tooltip, gtk_widget_get_tooltip_text (button)) != 0)
    gtk_widget_set_tooltip_text (button, tooltip);
}

void
csp_window_update (CspWindow *self)
{
  const CspSituation *now = csp_workspace_get_situation (self->workspace);
  GActionMap *actions = G_ACTION_MAP (self);
  gboolean has_sites = now->map.network->n > 0 || self->open_job != NULL;
  gboolean has_plan = has_sites && now->project->current_plan >= 0;

  update_title (self);
  update_history_button (self, "undo", self->undo_button, _ ("Undo"), csp_document_get_undo_label (self->document));
  update_history_button (self, "redo", self->redo_button, _ ("Redo"), csp_document_get_redo_label (self->document));
  csp_enable_action (actions, "solve", has_sites);
  csp_enable_action (actions, "compare", has_sites);
  csp_enable_action (actions, "highest-sir", has_sites && now->project->requirement.band != NULL);
  csp_enable_action (actions, "trade", now->map.network->n > 0 && now->project->requirement.band != NULL);
  csp_enable_action (actions, "improve", has_plan);
  csp_enable_action (actions, "replan", has_plan);
  csp_enable_action (actions, "stop", now->solving || is_running (self->compare_view) || is_running (self->study_view));
  csp_compare_view_set_geography (self->compare_view, now->map.geography);
  csp_window_update_exports (self);
  gtk_widget_set_visible (self->spinner, self->open_job != NULL || self->attach_job != NULL);
  if (now->backdrop_error != NULL && !self->told_backdrop_error)
    csp_show_toast (GTK_WIDGET (self), "%s", now->backdrop_error->message);
  self->told_backdrop_error = now->backdrop_error != NULL;
}

static void
start_search (CspWindow *self, CspGoal goal)
{
  csp_apply_typing (GTK_WIDGET (self));
  adw_view_stack_set_visible_child_name (self->views, "map");
  csp_workspace_solve (self->workspace, goal);
}

static void
solve (CspWindow *self)
{
  if (self->open_job != NULL)
    self->after_opening = "solve";
  else
    start_search (self, CSP_GOAL_SOLVE);
}

static void
improve (CspWindow *self)
{
  start_search (self, CSP_GOAL_IMPROVE);
}

static void
find_highest_sir (CspWindow *self)
{
  start_search (self, CSP_GOAL_HIGHEST_SIR);
}

static void
trade (CspWindow *self)
{
  csp_apply_typing (GTK_WIDGET (self));
  csp_trade_dialog_present (GTK_WINDOW (self), csp_document_get_committed (self->document));
}

static void
replan (CspWindow *self)
{
  start_search (self, CSP_GOAL_REPLAN);
}

static void
compare (CspWindow *self)
{
  csp_apply_typing (GTK_WIDGET (self));
  adw_view_stack_set_visible_child_name (self->views, "compare");
  if (self->open_job != NULL)
    self->after_opening = "compare";
  else
    csp_compare_view_start (self->compare_view);
}

static void
stop (CspWindow *self)
{
  csp_workspace_stop (self->workspace);
  csp_compare_view_stop (self->compare_view);
  csp_study_view_stop (self->study_view);
}

static void
toggle_keep_solved (CspWindow *self, G_GNUC_UNUSED GVariant *parameter, GSimpleAction *action)
{
  g_autoptr (GVariant) before = g_action_get_state (G_ACTION (action));

  g_simple_action_set_state (action, g_variant_new_boolean (!g_variant_get_boolean (before)));
  csp_workspace_set_keep_solved (self->workspace, !g_variant_get_boolean (before));
}

static void
undo (CspWindow *self)
{
  csp_document_undo (self->document);
}

static void
redo (CspWindow *self)
{
  csp_document_redo (self->document);
}

static void
on_search_failed (CspWindow *self, const GError *error)
{
  csp_show_error (GTK_WIDGET (self), _ ("Could Not Solve"), error);
}

static void
on_warned (CspWindow *self, const GError *error)
{
  csp_show_toast (GTK_WIDGET (self), "%s", error->message);
}

/* GTK 4.8 can leave the focus in a menu that has closed, and keys then reach nothing. */
static void
rescue_focus (CspWindow *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  if (focus == NULL || !gtk_widget_get_mapped (focus)
      || gtk_widget_get_ancestor (focus, GTK_TYPE_MENU_BUTTON) == GTK_WIDGET (self->menu_button))
    gtk_window_set_focus (GTK_WINDOW (self), self->last_focus != NULL && gtk_widget_get_mapped (self->last_focus)
                                                 ? self->last_focus
                                                 : NULL);
}

static void
on_focus_moved (CspWindow *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));
  GtkWidget *popover = focus != NULL ? gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER) : NULL;

  if (popover != NULL)
    {
      g_signal_handlers_disconnect_by_func (popover, rescue_focus, self);
      g_signal_connect_object (popover, "closed", G_CALLBACK (rescue_focus), self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
      if (!gtk_widget_get_visible (popover))
        rescue_focus (self);
    }
  else if (focus != NULL && gtk_widget_get_ancestor (focus, GTK_TYPE_MENU_BUTTON) != GTK_WIDGET (self->menu_button))
    g_set_weak_pointer (&self->last_focus, focus);
}

/* Keys that a text entry needs too. As bindings of the window they come after it, where accelerators come before. */
static void
bind_editing_keys (GtkWidgetClass *widget_class)
{
  static const struct
  {
    guint key;
    GdkModifierType modifiers;
    const char *action, *tool;
  } keys[] = {
    { GDK_KEY_x, GDK_CONTROL_MASK, "win.cut", NULL },
    { GDK_KEY_c, GDK_CONTROL_MASK, "win.copy", NULL },
    { GDK_KEY_v, GDK_CONTROL_MASK, "win.paste", NULL },
    { GDK_KEY_a, GDK_CONTROL_MASK, "win.select-all", NULL },
    { GDK_KEY_Delete, 0, "win.delete", NULL },
    { GDK_KEY_Insert, 0, "win.add", NULL },
    { GDK_KEY_Insert, GDK_SHIFT_MASK, "win.add-mast", NULL },
    { GDK_KEY_Escape, 0, "win.select-none", NULL },
    { GDK_KEY_m, 0, "win.tool", "move" },
    { GDK_KEY_s, 0, "win.tool", "select" },
    { GDK_KEY_a, 0, "win.tool", "add" },
    { GDK_KEY_t, 0, "win.tool", "mast" },
    { GDK_KEY_e, 0, "win.tool", "erase" },
    { GDK_KEY_r, 0, "win.tool", "region" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_widget_class_add_binding_action (widget_class, keys[i].key, keys[i].modifiers, keys[i].action,
                                         keys[i].tool != NULL ? "s" : NULL, keys[i].tool);
}

/* On closing rather than on disposal, which any stray reference would put off, and the end of the program with it. */
static void
csp_window_unrealize (GtkWidget *widget)
{
  CspWindow *self = CSP_WINDOW (widget);

  csp_job_abandon (&self->open_job);
  csp_job_abandon (&self->save_job);
  csp_job_abandon (&self->attach_job);
  csp_draft_discard (self->draft);
  csp_workspace_close (self->workspace);
  csp_compare_view_stop (self->compare_view);
  csp_study_view_stop (self->study_view);
  GTK_WIDGET_CLASS (csp_window_parent_class)->unrealize (widget);
}

static void
csp_window_finalize (GObject *object)
{
  CspWindow *self = CSP_WINDOW (object);

  g_object_unref (self->draft);
  g_object_unref (self->workspace);
  g_object_unref (self->settings);
  g_free (self->source);
  g_free (self->region_source);
  g_clear_pointer (&self->as_imported, csp_project_unref);
  g_clear_weak_pointer (&self->last_focus);
  g_free (self->next_save);
  G_OBJECT_CLASS (csp_window_parent_class)->finalize (object);
}

static void
csp_window_class_init (CspWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->unrealize = csp_window_unrealize;
  G_OBJECT_CLASS (klass)->finalize = csp_window_finalize;
  g_type_ensure (CSP_TYPE_COMPARE_VIEW);
  g_type_ensure (CSP_TYPE_STUDY_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("window.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspWindow, title);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, views);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, map_box);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, map_column);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, compare_view);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, study_view);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, undo_button);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, redo_button);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, spinner);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, notes_bar);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, notes);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, open_button);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, export_button);
  gtk_widget_class_bind_template_child (widget_class, CspWindow, menu_button);
  bind_editing_keys (widget_class);
}

static void
add_views (CspWindow *self)
{
  g_autoptr (GPropertyAction) view = g_property_action_new ("view", self->views, "visible-child-name");

  self->map_page = csp_map_page_new (self->workspace, G_ACTION_MAP (self));
  gtk_box_append (self->map_column, GTK_WIDGET (self->map_page));
  gtk_box_append (self->map_box, csp_sidebar_new (self->workspace, G_ACTION_MAP (self)));
  csp_compare_view_set_document (self->compare_view, self->document);
  csp_study_view_set_document (self->study_view, self->document);
  csp_listen (self->compare_view, "notify::running", G_CALLBACK (csp_window_update), self);
  csp_listen (self->study_view, "notify::running", G_CALLBACK (csp_window_update), self);
  csp_listen (self->compare_view, "shown-changed", G_CALLBACK (csp_window_update_exports), self);
  csp_listen (self->views, "notify::visible-child", G_CALLBACK (csp_window_update_exports), self);
  g_signal_connect (self, "notify::focus-widget", G_CALLBACK (on_focus_moved), NULL);
  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (view));
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (csp_map_page_get_view (self->map_page)));
}

static void
csp_window_init (CspWindow *self)
{
  static const CspActionEntry commands[] = {
    { "solve", .run = G_CALLBACK (solve) },
    { "highest-sir", .run = G_CALLBACK (find_highest_sir) },
    { "trade", .run = G_CALLBACK (trade) },
    { "improve", .run = G_CALLBACK (improve) },
    { "replan", .run = G_CALLBACK (replan) },
    { "compare", .run = G_CALLBACK (compare) },
    { "stop", .run = G_CALLBACK (stop) },
    { "undo", .run = G_CALLBACK (undo) },
    { "redo", .run = G_CALLBACK (redo) },
    { "keep-solved", .run = G_CALLBACK (toggle_keep_solved), .state = "false" },
    { 0 },
  };

  self->workspace = csp_workspace_new ();
  self->document = csp_workspace_get_document (self->workspace);
  self->settings = csp_settings_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  adw_split_button_set_menu_model (self->open_button, csp_find_menu ("open-menu"));
  gtk_menu_button_set_menu_model (self->export_button, csp_find_menu ("export-menu"));
  gtk_menu_button_set_menu_model (self->menu_button, csp_find_menu ("main-menu"));
  csp_add_actions (G_ACTION_MAP (self), commands, self);
  csp_window_init_opening (self);
  csp_window_init_saving (self);
  csp_window_init_exporting (self);
  csp_window_init_attaching (self);
  add_views (self);
  csp_listen (self->workspace, "changed", G_CALLBACK (csp_window_update), self);
  csp_listen (self->workspace, "failed", G_CALLBACK (on_search_failed), self);
  csp_listen (self->workspace, "warned", G_CALLBACK (on_warned), self);
  csp_window_update (self);
  csp_name_controls (GTK_WIDGET (self));
  csp_settings_restore_window (self->settings, GTK_WINDOW (self));
}

CspWindow *
csp_window_new (GtkApplication *application)
{
  return g_object_new (CSP_TYPE_WINDOW, "application", application, NULL);
}

CspDocument *
csp_window_get_document (CspWindow *self)
{
  return self->document;
}

CspWorkspace *
csp_window_get_workspace (CspWindow *self)
{
  return self->workspace;
}
