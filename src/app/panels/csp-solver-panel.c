#include "csp-solver-panel.h"

#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-edits.h"
#include "csp-option-rows.h"
#include "csp-run-charts.h"
#include "csp-text-row.h"

struct _CspSolverPanel
{
  AdwBin parent_instance;
  CspWorkspace *workspace;
  CspOptionRows *requirement_rows, *effort_rows, *method_rows;
  GPtrArray *methods;      /* those in the list */
  const CspMethod *method; /* of `method_rows` */
  CspProject *shown;
  gboolean loading;

  GtkBox *box;
  GtkListBox *main_list;
  GtkWidget *method_row, *more_row;
  CspTextRow *band_row, *control_row;
};

G_DEFINE_FINAL_TYPE (CspSolverPanel, csp_solver_panel, ADW_TYPE_BIN)

static CspProject *
copy_project (CspSolverPanel *self)
{
  return csp_project_copy (self->shown);
}

/* Takes over @project. */
static void
commit (CspSolverPanel *self, CspProject *project, const char *label)
{
  csp_project_outdate_plans (project, self->shown);
  csp_workspace_edit (self->workspace, project, label);
}

static void
on_requirement_changed (CspSolverPanel *self)
{
  CspProject *project = copy_project (self);

  csp_option_rows_store (self->requirement_rows, &project->requirement);
  commit (self, project, _ ("Change Requirement"));
}

static void
on_band_entered (CspSolverPanel *self, const char *text, CspTextRow *row)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CspProject) project = copy_project (self);
  CspChannelSet **slot = row == self->band_row ? &project->requirement.band : &project->requirement.control_band;
  CspChannelSet *band =
      text[strspn (text, " ")] != '\0' ? csp_numbering_parse_set (&project->network->numbering, text, &error) : NULL;

  if (error != NULL)
    {
      csp_show_toast (GTK_WIDGET (self), "%s", error->message);
      return;
    }
  csp_channel_set_unref (*slot);
  *slot = band;
  commit (self, g_steal_pointer (&project), _ ("Change Requirement"));
}

static void
on_effort_changed (CspSolverPanel *self)
{
  CspProject *project = copy_project (self);

  csp_option_rows_store (self->effort_rows, &project->effort);
  commit (self, project, _ ("Change Method"));
}

static void
on_method_chosen (CspSolverPanel *self)
{
  const CspMethod *method;
  CspProject *project;

  if (self->loading || self->shown == NULL)
    return;
  method = self->methods->pdata[adw_combo_row_get_selected (ADW_COMBO_ROW (self->method_row))];
  project = copy_project (self);
  g_free (project->method);
  project->method = g_strdup (method->name);
  g_clear_pointer (&project->method_options, g_strfreev);
  commit (self, project, _ ("Change Method"));
}

/* Only what differs from its default is kept, so a project profits when a later version tunes those. */
static void
on_method_option_changed (CspSolverPanel *self)
{
  CspProject *project = copy_project (self);
  g_autofree gpointer settings = g_malloc0 (self->method->settings_size);
  g_autoptr (GStrvBuilder) assignments = g_strv_builder_new ();

  csp_option_rows_store (self->method_rows, settings);
  for (const CspOption *option = self->method->options; option->name != NULL; option++)
    if (csp_option_get (option, settings) != option->initial)
      {
        g_autofree char *value = csp_option_format (option, csp_option_get (option, settings));
        g_autofree char *assignment = g_strconcat (option->name, "=", value, NULL);

        g_strv_builder_add (assignments, assignment);
      }
  g_strfreev (project->method_options);
  project->method_options = g_strv_builder_end (assignments);
  commit (self, project, _ ("Change Method"));
}

static void
replace_method_rows (CspSolverPanel *self, const CspMethod *method)
{
  for (const CspOption *option = self->method != NULL ? self->method->options : NULL;
       option != NULL && option->name != NULL; option++)
    adw_expander_row_remove (ADW_EXPANDER_ROW (self->more_row),
                             csp_option_rows_get_row (self->method_rows, option->name));
  g_clear_object (&self->method_rows);
  self->method = method;
  self->method_rows = csp_option_rows_new (method->options);
  csp_option_rows_place (self->method_rows, self->more_row);
  csp_listen (self->method_rows, "changed", G_CALLBACK (on_method_option_changed), self);
  gtk_widget_set_tooltip_text (self->method_row, _ (method->summary));
}

/* Options that this version does not know are not shown; solving names them. */
static void
load_method (CspSolverPanel *self)
{
  const CspMethod *method = csp_methods_find (self->shown->method, NULL);
  g_autofree gpointer settings = NULL;
  guint position;

  if (!g_ptr_array_find (self->methods, method, &position))
    return;
  adw_combo_row_set_selected (ADW_COMBO_ROW (self->method_row), position);
  if (method != self->method)
    replace_method_rows (self, method);
  settings = g_malloc0 (method->settings_size);
  csp_options_reset (method->options, settings);
  csp_options_apply (method->options, settings, (const char *const *) self->shown->method_options, NULL);
  csp_option_rows_load (self->method_rows, settings);
}

static void
show_band (const CspSolverPanel *self, CspTextRow *row, const CspChannelSet *band, const char *placeholder)
{
  g_autofree char *text =
      band != NULL ? csp_numbering_format_set (&self->shown->network->numbering, band) : g_strdup ("");

  csp_text_row_set_value (row, text, placeholder);
}

static void
update (CspSolverPanel *self)
{
  CspProject *project = csp_document_get_committed (csp_workspace_get_document (self->workspace));

  if (project == self->shown)
    return;
  g_clear_pointer (&self->shown, csp_project_unref);
  self->shown = csp_project_ref (project);
  self->loading = TRUE;
  csp_option_rows_load (self->requirement_rows, &project->requirement);
  csp_option_rows_load (self->effort_rows, &project->effort);
  show_band (self, self->band_row, project->requirement.band, _ ("As few as can be"));
  show_band (self, self->control_row, project->requirement.control_band, _ ("Like the others"));
  load_method (self);
  self->loading = FALSE;
}

static void
list_methods (CspSolverPanel *self)
{
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);

  self->methods = g_ptr_array_new ();
  for (const CspMethod *const *method = csp_methods_list (); *method != NULL; method++)
    if ((*method)->traits & CSP_METHOD_SCENES)
      {
        g_ptr_array_add (self->methods, (gpointer) *method);
        gtk_string_list_append (labels, _ ((*method)->label));
      }
  csp_combo_row_set_labels (ADW_COMBO_ROW (self->method_row), labels);
}

static void
csp_solver_panel_finalize (GObject *object)
{
  CspSolverPanel *self = CSP_SOLVER_PANEL (object);

  g_object_unref (self->requirement_rows);
  g_object_unref (self->effort_rows);
  g_clear_object (&self->method_rows);
  g_ptr_array_unref (self->methods);
  csp_project_unref (self->shown);
  G_OBJECT_CLASS (csp_solver_panel_parent_class)->finalize (object);
}

static void
csp_solver_panel_class_init (CspSolverPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = csp_solver_panel_finalize;
  g_type_ensure (CSP_TYPE_TEXT_ROW);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("solver-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspSolverPanel, box);
  gtk_widget_class_bind_template_child (widget_class, CspSolverPanel, main_list);
  gtk_widget_class_bind_template_child (widget_class, CspSolverPanel, method_row);
  gtk_widget_class_bind_template_child (widget_class, CspSolverPanel, more_row);
  gtk_widget_class_bind_template_child (widget_class, CspSolverPanel, band_row);
  gtk_widget_class_bind_template_child (widget_class, CspSolverPanel, control_row);
  gtk_widget_class_bind_template_callback (widget_class, on_band_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_method_chosen);
}

static void
csp_solver_panel_init (CspSolverPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  list_methods (self);
  self->requirement_rows = csp_option_rows_new (csp_requirement_options);
  self->effort_rows = csp_option_rows_new (csp_effort_options);
  gtk_list_box_prepend (self->main_list, csp_option_rows_get_row (self->requirement_rows, "coverage"));
  gtk_list_box_prepend (self->main_list, csp_option_rows_get_row (self->requirement_rows, "sir"));
  csp_option_rows_place (self->requirement_rows, self->more_row);
  csp_option_rows_place (self->effort_rows, self->more_row);
  csp_listen (self->requirement_rows, "changed", G_CALLBACK (on_requirement_changed), self);
  csp_listen (self->effort_rows, "changed", G_CALLBACK (on_effort_changed), self);
}

GtkWidget *
csp_solver_panel_new (CspWorkspace *workspace)
{
  CspSolverPanel *self = g_object_new (CSP_TYPE_SOLVER_PANEL, NULL);

  self->workspace = workspace;
  gtk_box_append (self->box, csp_run_charts_new (workspace));
  csp_listen (workspace, "changed", G_CALLBACK (update), self);
  update (self);
  return GTK_WIDGET (self);
}
