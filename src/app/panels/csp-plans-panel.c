#include "csp-plans-panel.h"
#include "csp-carriers.h"

#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-edits.h"
#include "csp-result-tables.h"
#include "csp-selection.h"
#include "csp-text-row.h"

/* The export has them all. */
#define MAX_LISTED_CHANGES 100

struct _CspPlansPanel
{
  AdwBin parent_instance;
  CspWorkspace *workspace;
  CspProject *shown;
  CspPlan *shown_before;
  GArray *changes; /* of CspChange, or NULL */

  GtkListBox *plan_list, *change_list;
  GtkWidget *current_list, *changes_box;
  GtkLabel *changes_title;
  CspTextRow *name_row;
};

G_DEFINE_FINAL_TYPE (CspPlansPanel, csp_plans_panel, ADW_TYPE_BIN)

/* Takes over @project. Choosing or naming a plan must not set off its repair, so this is no workspace edit. */
static void
commit (CspPlansPanel *self, CspProject *project, const char *label)
{
  csp_document_commit (csp_workspace_get_document (self->workspace), project, label);
  csp_project_unref (project);
}

static gboolean
has_plan_called (const CspProject *project, const char *name)
{
  for (guint i = 0; i < project->plans->len; i++)
    if (g_str_equal (g_array_index (project->plans, CspNamedPlan, i).name, name))
      return TRUE;
  return FALSE;
}

static void
on_plan_activated (CspPlansPanel *self, GtkListBoxRow *row)
{
  CspProject *project;

  if (gtk_list_box_row_get_index (row) == self->shown->current_plan)
    return;
  project = csp_project_copy (self->shown);
  project->current_plan = gtk_list_box_row_get_index (row);
  commit (self, project, _ ("Choose Plan"));
}

static void
on_name_entered (CspPlansPanel *self, const char *name)
{
  CspProject *project;

  if (self->shown->current_plan < 0)
    return;
  if (*name == '\0' || has_plan_called (self->shown, name))
    {
      csp_show_toast (GTK_WIDGET (self), _ ("Each plan needs a name of its own."));
      return;
    }
  project = csp_project_copy (self->shown);
  g_free (csp_project_current_named (project)->name);
  csp_project_current_named (project)->name = g_strdup (name);
  commit (self, project, _ ("Rename Plan"));
}

static void
on_copy_clicked (CspPlansPanel *self)
{
  const CspNamedPlan *original = csp_project_current_named (self->shown);
  CspProject *project = csp_project_copy (self->shown);
  g_autofree char *name = NULL;

  for (guint number = 2; name == NULL || has_plan_called (project, name); number++)
    {
      g_free (name);
      name = g_strdup_printf ("%s %u", original->name, number);
    }
  csp_project_set_plan (project, name, original->method, original->plan, original->history);
  csp_project_current_named (project)->outdated = original->outdated;
  commit (self, project, _ ("Duplicate Plan"));
}

static void
on_delete_clicked (CspPlansPanel *self)
{
  CspProject *project = csp_project_copy (self->shown);

  csp_project_remove_plan (project, project->current_plan);
  commit (self, project, _ ("Delete Plan"));
}

static void
on_change_activated (CspPlansPanel *self, GtkListBoxRow *row)
{
  csp_workspace_select (
      self->workspace,
      csp_selection_new (g_array_index (self->changes, CspChange, gtk_list_box_row_get_index (row)).transmitter, 1));
}

/* Rows are kept and refilled, so the one that has the focus stays. */
static void
resize_list (GtkListBox *list, guint n)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, (gint) n)) != NULL;)
    gtk_list_box_remove (list, GTK_WIDGET (row));
  while (n > 0 && gtk_list_box_get_row_at_index (list, (gint) n - 1) == NULL)
    gtk_list_box_append (list, g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE, NULL));
  gtk_widget_set_visible (GTK_WIDGET (list), n > 0);
}

static void
show_plans (CspPlansPanel *self)
{
  const CspNamedPlan *current = csp_project_current_named (self->shown);

  resize_list (self->plan_list, self->shown->plans->len);
  for (gint i = 0; i < (gint) self->shown->plans->len; i++)
    {
      const CspNamedPlan *named = &g_array_index (self->shown->plans, CspNamedPlan, i);
      g_autofree char *summary = g_strdup_printf (named->outdated ? _ ("Span %d, outdated") : _ ("Span %d"),
                                                  csp_own_span (self->shown->network, named->plan));

      g_object_set (gtk_list_box_get_row_at_index (self->plan_list, i), "title", named->name, "subtitle", summary,
                    "icon-name", named == current ? "radio-checked-symbolic" : "radio-symbolic", NULL);
    }
  gtk_widget_set_visible (self->current_list, current != NULL);
  csp_text_row_set_value (self->name_row, current != NULL ? current->name : "", NULL);
}

/* A carrier that gets its first channel changes nothing on the air, and the verdict does not count it either. */
static char *
title_changes (const GArray *changes)
{
  guint n_new = 0;

  for (guint i = 0; i < changes->len; i++)
    n_new += g_array_index (changes, CspChange, i).before == 0;

  guint n_changed = changes->len - n_new;
  g_autofree char *changed = g_strdup_printf (ngettext ("%u Change", "%u Changes", n_changed), n_changed);

  if (n_new == 0)
    return g_steal_pointer (&changed);
  /* Translators: follows "15 Changes". */
  return g_strdup_printf (ngettext ("%s and %u New Channel", "%s and %u New Channels", n_new), changed, n_new);
}

static void
show_changes (CspPlansPanel *self)
{
  const CspNetwork *network = self->shown->network;
  g_autofree char *title = NULL;

  g_clear_pointer (&self->changes, g_array_unref);
  gtk_widget_set_visible (self->changes_box, self->shown_before != NULL);
  if (self->shown_before == NULL)
    return;
  self->changes = csp_changes_list (network, self->shown_before, csp_project_current_plan (self->shown));
  title = title_changes (self->changes);
  gtk_label_set_text (self->changes_title, title);
  resize_list (self->change_list, MIN (self->changes->len, MAX_LISTED_CHANGES));
  for (gint i = 0; i < (gint) MIN (self->changes->len, MAX_LISTED_CHANGES); i++)
    {
      const CspChange *change = &g_array_index (self->changes, CspChange, i);
      g_autofree char *text =
          change->before > 0
              ? g_strdup_printf (_ ("From channel %s to %s"),
                                 csp_channel_name (&network->numbering, change->before).text,
                                 csp_channel_name (&network->numbering, change->after).text)
              : g_strdup_printf (_ ("New, on channel %s"), csp_channel_name (&network->numbering, change->after).text);

      g_object_set (gtk_list_box_get_row_at_index (self->change_list, i), "title",
                    network->transmitters[change->transmitter].id, "subtitle", text, NULL);
    }
}

static void
update (CspPlansPanel *self)
{
  const CspSituation *now = csp_workspace_get_situation (self->workspace);
  CspProject *project = csp_document_get_committed (csp_workspace_get_document (self->workspace));
  CspPlan *before = now->solving ? NULL : now->before;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || (project == self->shown && before == self->shown_before))
    return;
  g_clear_pointer (&self->shown, csp_project_unref);
  csp_plan_unref (self->shown_before);
  self->shown = csp_project_ref (project);
  self->shown_before = csp_plan_ref (before);
  show_plans (self);
  show_changes (self);
}

static void
csp_plans_panel_finalize (GObject *object)
{
  CspPlansPanel *self = CSP_PLANS_PANEL (object);

  g_clear_pointer (&self->shown, csp_project_unref);
  g_clear_pointer (&self->changes, g_array_unref);
  csp_plan_unref (self->shown_before);
  G_OBJECT_CLASS (csp_plans_panel_parent_class)->finalize (object);
}

static void
csp_plans_panel_class_init (CspPlansPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = csp_plans_panel_finalize;
  g_type_ensure (CSP_TYPE_TEXT_ROW);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("plans-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspPlansPanel, plan_list);
  gtk_widget_class_bind_template_child (widget_class, CspPlansPanel, change_list);
  gtk_widget_class_bind_template_child (widget_class, CspPlansPanel, current_list);
  gtk_widget_class_bind_template_child (widget_class, CspPlansPanel, changes_box);
  gtk_widget_class_bind_template_child (widget_class, CspPlansPanel, changes_title);
  gtk_widget_class_bind_template_child (widget_class, CspPlansPanel, name_row);
  gtk_widget_class_bind_template_callback (widget_class, on_plan_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_name_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_copy_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_delete_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_change_activated);
}

static void
csp_plans_panel_init (CspPlansPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
}

GtkWidget *
csp_plans_panel_new (CspWorkspace *workspace)
{
  CspPlansPanel *self = g_object_new (CSP_TYPE_PLANS_PANEL, NULL);

  self->workspace = workspace;
  csp_listen (workspace, "changed", G_CALLBACK (update), self);
  return GTK_WIDGET (self);
}
