/* The ways in which something gets into a window: files, imports, examples, generated networks and recovered work. */
#include "csp-examples.h"
#include "csp-generate-dialog.h"
#include "csp-import-dialog.h"
#include "csp-import-notes.h"
#include "csp-open.h"
#include "csp-reimport.h"
#include "csp-settings.h"
#include "csp-window-private.h"

#include <glib/gstdio.h>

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
  g_clear_pointer (&self->as_imported, csp_project_unref);
  self->as_imported = source != NULL ? csp_project_ref (project) : NULL;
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

/* Also for another spelling of the path, and for a link to it. */
static gboolean
is_same_file (const char *path, const char *other)
{
  GStatBuf a, b;

  return other != NULL && g_stat (path, &a) == 0 && g_stat (other, &b) == 0 && a.st_dev == b.st_dev
         && a.st_ino == b.st_ino;
}

typedef struct
{
  CspProject *original, *edited, *fresh, *merged;
} Review;

static void
review_free (gpointer data)
{
  Review *review = data;

  csp_project_unref (review->original);
  csp_project_unref (review->edited);
  csp_project_unref (review->fresh);
  g_clear_pointer (&review->merged, csp_project_unref);
  g_free (review);
}

static void
merge_review (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  Review *review = data;

  review->merged = csp_reimport (review->original, review->edited, review->fresh, error);
}

static void start_review (CspWindow *self, CspProject *fresh);

static void
on_reviewed (gpointer owner, gpointer data, const GError *error)
{
  CspWindow *self = owner;
  Review *review = data;

  if (error != NULL)
    csp_show_error (owner, _ ("Could Not Import"), error);
  else if (review->edited != csp_document_get_committed (self->document))
    start_review (self, review->fresh);
  else
    {
      csp_project_unref (self->as_imported);
      self->as_imported = csp_project_ref (review->fresh);
      csp_workspace_edit (self->workspace, g_steal_pointer (&review->merged), _ ("Review Import"));
      csp_map_view_fit (csp_map_page_get_view (self->map_page));
      csp_show_toast (owner, _ ("The list was read again, and your edits were kept"));
    }
  csp_window_update (self);
}

static void
start_review (CspWindow *self, CspProject *fresh)
{
  static const CspJobKind kind = { .work = merge_review, .done = on_reviewed, .free_data = review_free };
  Review review = { csp_project_ref (self->as_imported), csp_project_ref (csp_document_get_committed (self->document)),
                    csp_project_ref (fresh), NULL };

  csp_job_start (&self->attach_job, &kind, self, g_memdup2 (&review, sizeof review));
}

/* A second look at the same list replaces the first, and keeps the work that has gone into that. */
static void
on_imported (CspWindow *self, CspProject *project, GObject *dialog)
{
  const char *path = g_object_get_data (dialog, "path");

  if (csp_document_get_path (self->document) == NULL && is_same_file (path, self->source))
    {
      gtk_info_bar_set_revealed (self->notes_bar, FALSE);
      if (csp_document_is_modified (self->document))
        {
          start_review (self, project);
          return;
        }
      g_clear_pointer (&self->source, g_free);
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

/* Once a site list has been saved as a project, the window holds that instead. */
static gboolean
holds_file (CspWindow *self, const char *path)
{
  const char *saved = csp_document_get_path (self->document);

  return is_same_file (path, saved != NULL ? saved : self->source)
         || (self->open_job != NULL && is_same_file (path, ((Opening *) csp_job_get_data (self->open_job))->path));
}

void
csp_window_open_file (CspWindow *self, const char *path)
{
  /* Two windows on one project would overwrite each other's work. */
  for (GList *item = gtk_application_get_windows (gtk_window_get_application (GTK_WINDOW (self))); item != NULL;
       item = item->next)
    if (CSP_IS_WINDOW (item->data) && holds_file (item->data, path))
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

void
csp_window_open_draft (CspWindow *self, const char *orphan)
{
  start_opening (self, orphan, TRUE);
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
  static const CspActionEntry commands[] = {
    { "new", .run = G_CALLBACK (open_empty) },
    { "open", .run = G_CALLBACK (choose_file) },
    { "import", .run = G_CALLBACK (choose_import) },
    { "generate", .run = G_CALLBACK (generate) },
    { "open-uri", .run = G_CALLBACK (open_uri), .parameter_type = "s" },
    { "open-example", .run = G_CALLBACK (open_example), .parameter_type = "s" },
    { 0 },
  };
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  csp_add_actions (G_ACTION_MAP (self), commands, self);
  csp_listen (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
  csp_listen (self->study_view, "generated", G_CALLBACK (on_generated), self);
  csp_listen (self->notes_bar, "response", G_CALLBACK (on_notes_response), self);
}
