#include "csp-inspector.h"

#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-text-row.h"

/* Past so many, positions are not compared, since each must be projected. */
#define MAX_COMPARED_POSITIONS 100

struct _CspInspector
{
  AdwBin parent_instance;
  CspWorkspace *workspace;
  CspTextRow *rows[CSP_N_ATTRIBUTES];
  /* What the rows show. */
  CspProject *project;
  CspPlan *plan;
  GArray *selection;

  GtkStack *stack;
  GtkListBox *site_list, *radio_list;
};

G_DEFINE_FINAL_TYPE (CspInspector, csp_inspector, ADW_TYPE_BIN)

static void
edit (CspInspector *self, CspAttribute attribute, const char *text)
{
  const GArray *selection = csp_workspace_get_situation (self->workspace)->map.selection;
  g_autoptr (GError) error = NULL;

  if (selection->len > 0 && !csp_workspace_edit_attribute (self->workspace, selection, attribute, text, &error))
    csp_show_toast (GTK_WIDGET (self), "%s", error->message);
}

static void
on_entered (CspInspector *self, const char *text, CspTextRow *row)
{
  for (CspAttribute attribute = 0; attribute < CSP_N_ATTRIBUTES; attribute++)
    if (self->rows[attribute] == row)
      edit (self, attribute, text);
}

static void
on_antenna_chosen (GtkWidget *origin, const char *path, G_GNUC_UNUSED gconstpointer data)
{
  edit (CSP_INSPECTOR (origin), CSP_ATTRIBUTE_ANTENNA, path);
}

static void
on_antenna_action (GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *parameter)
{
  static const CspFileType types[] = { { N_ ("Antenna Patterns"), "msi pln" }, { 0 } };
  const char *antenna = g_variant_get_string (parameter, NULL);

  if (*antenna != '\0')
    edit (CSP_INSPECTOR (widget), CSP_ATTRIBUTE_ANTENNA, antenna);
  else
    csp_choose_file_to_open (widget, _ ("Choose an Antenna Pattern"), types, on_antenna_chosen, NULL);
}

static void
show_attribute (CspInspector *self, const CspRoster *roster, CspAttribute attribute)
{
  CspTextRow *row = self->rows[attribute];
  gboolean is_position = attribute == CSP_ATTRIBUTE_X || attribute == CSP_ATTRIBUTE_Y;
  g_autofree char *text = is_position && self->selection->len > MAX_COMPARED_POSITIONS
                              ? NULL
                              : csp_roster_format_common (roster, self->selection, attribute);
  const char *if_empty = attribute == CSP_ATTRIBUTE_ALLOWED ? _ ("Any") : _ ("None");

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), csp_roster_title (roster, attribute));
  gtk_widget_set_visible (GTK_WIDGET (row), csp_roster_shows (roster, attribute)
                                                && (attribute != CSP_ATTRIBUTE_ID || self->selection->len == 1));
  csp_text_row_set_value (row, text != NULL ? text : "", text != NULL ? if_empty : _ ("Various"));
}

static void
forget (CspInspector *self)
{
  g_clear_pointer (&self->project, csp_project_unref);
  g_clear_pointer (&self->plan, csp_plan_unref);
  g_clear_pointer (&self->selection, g_array_unref);
}

static void
update (CspInspector *self)
{
  const CspSituation *now = csp_workspace_get_situation (self->workspace);

  if (now->project == self->project && now->map.plan == self->plan && now->map.selection == self->selection)
    return;
  /* New text in an entry has the window laid out again. Under X11 each layout waits for the server several times, which
   * stalls a drag, so the rows catch up when that ends. */
  if (now->map.selection == self->selection
      && csp_document_is_previewing (csp_workspace_get_document (self->workspace)))
    return;
  forget (self);
  self->project = csp_project_ref (now->project);
  self->plan = csp_plan_ref (now->map.plan);
  self->selection = g_array_ref (now->map.selection);
  for (CspAttribute attribute = 0; attribute < CSP_N_ATTRIBUTES && self->selection->len > 0; attribute++)
    show_attribute (self, csp_workspace_get_roster (self->workspace), attribute);
  gtk_stack_set_visible_child_name (self->stack, self->selection->len > 0 ? "values" : "empty");
}

static void
csp_inspector_finalize (GObject *object)
{
  forget (CSP_INSPECTOR (object));
  G_OBJECT_CLASS (csp_inspector_parent_class)->finalize (object);
}

static void
csp_inspector_class_init (CspInspectorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = csp_inspector_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("inspector.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspInspector, stack);
  gtk_widget_class_bind_template_child (widget_class, CspInspector, site_list);
  gtk_widget_class_bind_template_child (widget_class, CspInspector, radio_list);
  gtk_widget_class_install_action (widget_class, "inspector.antenna", "s", on_antenna_action);
}

static void
add_foreign_row (CspInspector *self)
{
  GtkWidget *tick =
      g_object_new (GTK_TYPE_CHECK_BUTTON, "action-name", "win.foreign", "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "title", _ ("Foreign"), "activatable-widget", tick, "tooltip-text",
                    _ ("A neighbour’s: it interferes and keeps its channels, but serves none of the region"), NULL);

  csp_set_accessible_name (tick, _ ("Foreign"));
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), tick);
  gtk_list_box_append (self->site_list, row);
}

static void
csp_inspector_init (CspInspector *self)
{
  GtkWidget *antennas =
      g_object_new (GTK_TYPE_MENU_BUTTON, "menu-model", csp_find_menu ("antenna-menu"), "tooltip-text",
                    _ ("Choose Antenna"), "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *lock =
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "icon-name", "changes-prevent-symbolic", "action-name", "win.lock",
                    "tooltip-text", _ ("Lock Channels"), "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (CspAttribute attribute = 0; attribute < CSP_N_ATTRIBUTES; attribute++)
    {
      self->rows[attribute] = g_object_new (CSP_TYPE_TEXT_ROW, "tooltip-text", csp_roster_hint (attribute), NULL);
      csp_listen (self->rows[attribute], "entered", G_CALLBACK (on_entered), self);
      gtk_list_box_append (attribute < CSP_ATTRIBUTE_POWER ? self->site_list : self->radio_list,
                           GTK_WIDGET (self->rows[attribute]));
    }
  csp_text_row_add_button (self->rows[CSP_ATTRIBUTE_ANTENNA], antennas);
  csp_text_row_add_button (self->rows[CSP_ATTRIBUTE_LOCKED], lock);
  add_foreign_row (self);
}

GtkWidget *
csp_inspector_new (CspWorkspace *workspace)
{
  CspInspector *self = g_object_new (CSP_TYPE_INSPECTOR, NULL);

  self->workspace = workspace;
  csp_listen (workspace, "changed", G_CALLBACK (update), self);
  update (self);
  return GTK_WIDGET (self);
}
