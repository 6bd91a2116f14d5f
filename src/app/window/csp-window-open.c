/* The ways in which something gets into a window: files, imports, examples, generated networks and recovered work. */
#include "csp-examples.h"
#include "csp-generate-dialog.h"
#include "csp-import-dialog.h"
#include "csp-import-notes.h"
#include "csp-open.h"
#include "csp-settings.h"
#include "csp-window-private.h"

#define SITE_LIST_EXTENSIONS "csv tsv txt xlsx xlsm ods geojson json kml kmz gpkg shp zip"

typedef struct
{
  char *path;
  gboolean is_draft;
  CspProject *project;
  CspImport *report;
} Opening;

static gboolean
is_vacant (CspWindow *self)
{
  return self->open_job == NULL && self->source == NULL && csp_document_get_path (self->document) == NULL
         && !csp_document_is_modified (self->document);
}

static CspWindow *
present_new_window (CspWindow *self)
{
  CspWindow *window = csp_window_new (gtk_window_get_application (GTK_WINDOW (self)));

  gtk_window_present (GTK_WINDOW (window));
  return window;
}

/* Returns the window that shows it. */
static CspWindow *
show_project (CspWindow *origin, CspProject *project, const char *path, const char *source)
{
  CspWindow *self = is_vacant (origin) ? origin : present_new_window (origin);

  self->source = g_strdup (source);
  csp_workspace_reset (self->workspace, project, path);
  csp_map_view_fit (csp_map_page_get_view (self->map_page));
  adw_view_stack_set_visible_child_name (self->views, "map");
  if (path != NULL || source != NULL)
    csp_settings_add_recent (self->settings, path != NULL ? path : source);
  return self;
}

static void
on_generated (CspWindow *self, CspProject *project)
{
  csp_document_mark_saved (show_project (self, project, NULL, NULL)->document, NULL, NULL);
}

static void
on_imported (CspWindow *self, CspProject *project, GObject *dialog)
{
  const char *path = g_object_get_data (dialog, "path");

  /* A second look at the same list replaces the first, unless work has gone into that. */
  if (g_strcmp0 (path, self->source) == 0 && !csp_document_is_modified (self->document))
    {
      g_clear_pointer (&self->source, g_free);
      gtk_info_bar_set_revealed (self->notes_bar, FALSE);
    }
  show_project (self, project, NULL, path);
}

static void
preview_import (GtkWidget *origin, const char *path, G_GNUC_UNUSED gconstpointer data)
{
  GtkWindow *dialog = csp_import_dialog_new (GTK_WINDOW (origin), path);

  g_object_set_data_full (G_OBJECT (dialog), "path", g_strdup (path), g_free);
  csp_listen (dialog, "imported", G_CALLBACK (on_imported), origin);
  gtk_window_present (dialog);
}

static void
on_notes_response (CspWindow *self, gint response)
{
  if (response == GTK_RESPONSE_ACCEPT)
    preview_import (GTK_WIDGET (self), self->source, NULL);
  else
    gtk_info_bar_set_revealed (self->notes_bar, FALSE);
}

/* Warnings come first, since the bar has room for a few lines only. */
static void
show_notes (CspWindow *self, const GArray *notes)
{
  g_autoptr (GString) warnings = g_string_new (NULL), accounts = g_string_new (NULL);

  for (guint i = 0; i < notes->len; i++)
    {
      const CspNote *note = &g_array_index (notes, CspNote, i);
      g_autofree char *sentence = csp_import_reword (note->text, self->source);

      g_string_append_printf (note->warning ? warnings : accounts, "%s ", sentence);
    }
  gtk_info_bar_set_message_type (self->notes_bar, warnings->len > 0 ? GTK_MESSAGE_WARNING : GTK_MESSAGE_INFO);
  gtk_label_set_text (self->notes, g_string_append (warnings, accounts->str)->str);
  gtk_info_bar_set_revealed (self->notes_bar, notes->len > 0);
}

static void
opening_free (gpointer data)
{
  Opening *opening = data;

  g_free (opening->path);
  g_clear_pointer (&opening->project, csp_project_unref);
  g_clear_pointer (&opening->report, csp_import_free);
  g_free (opening);
}

static void
read_file (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  Opening *opening = data;

  opening->project = csp_open (opening->path, NULL, &opening->report, error);
}

static CspWindow *
show_opened (CspWindow *origin, const Opening *opening)
{
  gboolean is_list = opening->report != NULL;
  CspWindow *self = show_project (origin, opening->project, is_list || opening->is_draft ? NULL : opening->path,
                                  is_list ? opening->path : NULL);

  if (is_list)
    show_notes (self, opening->report->notes);
  if (opening->is_draft)
    csp_draft_adopt (self->draft, opening->path);
  return self;
}

static void
on_file_read (gpointer owner, gpointer data, const GError *error)
{
  CspWindow *self = owner;
  const Opening *opening = data;
  const char *action = g_steal_pointer (&self->after_opening);

  csp_window_update (self);
  if (error == NULL)
    {
      CspWindow *shown_in = show_opened (self, opening);

      if (action != NULL)
        g_action_group_activate_action (G_ACTION_GROUP (shown_in), action, NULL);
    }
  else if (opening->report != NULL)
    preview_import (GTK_WIDGET (self), opening->path, NULL);
  else
    csp_show_error (GTK_WIDGET (self), _ ("Could Not Open"), error);
}

static void
start_opening (CspWindow *origin, const char *path, gboolean is_draft)
{
  static const CspJobKind kind = { .work = read_file, .done = on_file_read, .free_data = opening_free };
  CspWindow *self = origin->open_job == NULL ? origin : present_new_window (origin);
  Opening opening = { .path = g_canonicalize_filename (path, NULL), .is_draft = is_draft };

  csp_job_start (&self->open_job, &kind, self, g_memdup2 (&opening, sizeof opening));
  csp_window_update (self);
}

void
csp_window_open_file (CspWindow *self, const char *path)
{
  /* Two windows on one project would overwrite each other's work. */
  for (GList *item = gtk_application_get_windows (gtk_window_get_application (GTK_WINDOW (self))); item != NULL;
       item = item->next)
    if (CSP_IS_WINDOW (item->data) && g_strcmp0 (csp_document_get_path (CSP_WINDOW (item->data)->document), path) == 0)
      {
        gtk_window_present (item->data);
        return;
      }
  start_opening (self, path, FALSE);
}

void
csp_window_open_example (CspWindow *self, const char *name)
{
  g_autoptr (CspProject) project = csp_example_open (name);

  if (project != NULL)
    csp_workspace_solve (show_project (self, project, NULL, NULL)->workspace, CSP_GOAL_EXAMPLE);
}

static void
on_recovery_response (CspWindow *self, const char *response, GObject *dialog)
{
  for (char **orphan = g_object_get_data (dialog, "orphans"); *orphan != NULL; orphan++)
    if (g_str_equal (response, "recover"))
      start_opening (self, *orphan, TRUE);
    else if (g_str_equal (response, "discard"))
      csp_drafts_remove_orphan (*orphan);
}

void
csp_window_offer_recovery (CspWindow *self)
{
  g_auto (GStrv) orphans = csp_drafts_list_orphans ();
  guint n = g_strv_length (orphans);
  AdwMessageDialog *dialog;

  if (n == 0)
    return;
  dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), _ ("Recover Unsaved Work?"), NULL));
  adw_message_dialog_format_body (dialog,
                                  ngettext ("Cellspan ended while %u project had unsaved changes.",
                                            "Cellspan ended while %u projects had unsaved changes.", n),
                                  n);
  adw_message_dialog_add_responses (dialog, "close", _ ("_Not Now"), "discard", _ ("_Discard"), "recover",
                                    _ ("_Recover"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "recover", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "recover");
  g_object_set_data_full (G_OBJECT (dialog), "orphans", g_steal_pointer (&orphans), (GDestroyNotify) g_strfreev);
  csp_listen (dialog, "response", G_CALLBACK (on_recovery_response), self);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_file_chosen (GtkWidget *origin, const char *path, G_GNUC_UNUSED gconstpointer data)
{
  csp_window_open_file (CSP_WINDOW (origin), path);
}

static void
choose_file (CspWindow *self)
{
  static const CspFileType types[] = { { N_ ("Projects and Site Lists"), "cellspan " SITE_LIST_EXTENSIONS }, { 0 } };

  csp_choose_file_to_open (GTK_WIDGET (self), _ ("Open"), types, on_file_chosen, NULL);
}

static void
choose_import (CspWindow *self)
{
  static const CspFileType types[] = { { N_ ("Site Lists"), SITE_LIST_EXTENSIONS }, { 0 } };

  csp_choose_file_to_open (GTK_WIDGET (self), _ ("Import Sites"), types, preview_import, NULL);
}

static void
open_local_file (CspWindow *self, GFile *file)
{
  if (g_file_peek_path (file) != NULL)
    csp_window_open_file (self, g_file_peek_path (file));
  else
    csp_show_toast (GTK_WIDGET (self), _ ("Only files on this computer can be used."));
}

static void
open_uri (CspWindow *self, GVariant *uri)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));

  open_local_file (self, file);
}

static gboolean
on_drop (CspWindow *self, const GValue *files)
{
  for (const GSList *item = g_value_get_boxed (files); item != NULL; item = item->next)
    open_local_file (self, item->data);
  return TRUE;
}

static void
open_example (CspWindow *self, GVariant *name)
{
  csp_window_open_example (self, g_variant_get_string (name, NULL));
}

static void
open_empty (CspWindow *self)
{
  g_autoptr (CspNetwork) network = csp_network_new (_ ("Untitled"));
  g_autoptr (CspProject) project = NULL;

  /* The default region of no sites, made fixed so that it does not jump with the first of them. */
  network->region = csp_network_dup_region (network);
  project = csp_project_new (network);
  g_action_group_activate_action (G_ACTION_GROUP (show_project (self, project, NULL, NULL)), "tool",
                                  g_variant_new_string ("add"));
}

static void
generate (CspWindow *self)
{
  GtkWindow *dialog = csp_generate_dialog_new (GTK_WINDOW (self));

  csp_listen (dialog, "generated", G_CALLBACK (on_generated), self);
  gtk_window_present (dialog);
}

void
csp_window_init_opening (CspWindow *self)
{
  static const CspCommand commands[] = {
    { "new", .run = G_CALLBACK (open_empty) },
    { "open", .run = G_CALLBACK (choose_file) },
    { "import", .run = G_CALLBACK (choose_import) },
    { "generate", .run = G_CALLBACK (generate) },
    { "open-uri", .run = G_CALLBACK (open_uri), .parameter_type = "s" },
    { "open-example", .run = G_CALLBACK (open_example), .parameter_type = "s" },
    { 0 },
  };
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  csp_add_commands (G_ACTION_MAP (self), commands, self);
  csp_listen (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
  csp_listen (self->study_view, "generated", G_CALLBACK (on_generated), self);
  csp_listen (self->notes_bar, "response", G_CALLBACK (on_notes_response), self);
}
