/* Saving, and closing without losing anything. */
#include "csp-project-file.h"
#include "csp-settings.h"
#include "csp-text-row.h"
#include "csp-window-private.h"

/* The plan of a search that has run this long is work worth asking about. */
#define VALUABLE_SEARCH_S 30

typedef struct
{
  CspProject *project;
  char *path;
} Saving;

static void
saving_free (gpointer data)
{
  Saving *saving = data;

  csp_project_unref (saving->project);
  g_free (saving->path);
  g_free (saving);
}

static void
write_project (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  const Saving *saving = data;

  csp_project_write (saving->path, saving->project, error);
}

static void save_to (CspWindow *self, const char *path);

static void
on_written (gpointer owner, gpointer data, const GError *error)
{
  CspWindow *self = owner;
  const Saving *saving = data;
  g_autofree char *next = g_steal_pointer (&self->next_save);

  if (error == NULL)
    {
      csp_document_mark_saved (self->document, saving->project, saving->path);
      csp_settings_add_recent (self->settings, saving->path);
      gtk_info_bar_set_revealed (self->notes_bar, FALSE);
    }
  else
    {
      self->close_when_saved = FALSE;
      csp_show_error (GTK_WIDGET (self), _ ("Could Not Save"), error);
    }
  if (next != NULL)
    save_to (self, next);
  else if (self->close_when_saved)
    gtk_window_close (GTK_WINDOW (self));
}

/* One save at a time, or an older state could land on the disk last. */
static void
save_to (CspWindow *self, const char *path)
{
  static const CspJobKind kind = { .work = write_project, .done = on_written, .free_data = saving_free };

  if (self->save_job == NULL)
    {
      Saving saving = { csp_project_ref (csp_document_get_committed (self->document)), g_strdup (path) };

      csp_job_start (&self->save_job, &kind, self, g_memdup2 (&saving, sizeof saving));
      return;
    }
  g_free (self->next_save);
  self->next_save = g_strdup (path);
}

static void
on_path_chosen (GtkWidget *origin, const char *path, gconstpointer then_close)
{
  CSP_WINDOW (origin)->close_when_saved |= GPOINTER_TO_INT (then_close);
  save_to (CSP_WINDOW (origin), path);
}

/* With a NULL @path it asks for one. */
static void
begin_saving (CspWindow *self, const char *path, gboolean then_close)
{
  static const CspFileType types[] = { { N_ ("Cellspan Project"), "cellspan" }, { 0 } };
  g_autofree char *stem = csp_window_dup_stem (self);

  csp_apply_typing (GTK_WIDGET (self));
  if (path != NULL)
    on_path_chosen (GTK_WIDGET (self), path, GINT_TO_POINTER (then_close));
  else
    csp_choose_file_to_save (GTK_WIDGET (self), _ ("Save Project"), types, stem, on_path_chosen,
                             GINT_TO_POINTER (then_close));
}

static void
save (CspWindow *self)
{
  begin_saving (self, csp_document_get_path (self->document), FALSE);
}

static void
save_as (CspWindow *self)
{
  begin_saving (self, NULL, FALSE);
}

static void
on_close_response (CspWindow *self, const char *response, GtkWindow *dialog)
{
  /* The click keeps the closed dialog alive for longer than the window, and GTK would leave it pointing there. */
  gtk_window_set_transient_for (dialog, NULL);
  if (g_str_equal (response, "save"))
    begin_saving (self, csp_document_get_path (self->document), TRUE);
  else if (g_str_equal (response, "discard"))
    gtk_window_destroy (GTK_WINDOW (self));
}

static void
ask_before_closing (CspWindow *self)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), _ ("Save Changes?"), NULL));
  g_autofree char *name = csp_window_dup_stem (self);

  adw_message_dialog_format_body (dialog, _ ("“%s” has changes that will be lost unless they are saved."), name);
  adw_message_dialog_add_responses (dialog, "close", _ ("_Cancel"), "discard", _ ("_Discard"), "save", _ ("_Save"),
                                    NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  csp_listen (dialog, "response", G_CALLBACK (on_close_response), self);
  gtk_window_present (GTK_WINDOW (dialog));
}

static gboolean
on_close_request (CspWindow *self)
{
  csp_apply_typing (GTK_WIDGET (self));
  csp_settings_store_window (self->settings, GTK_WINDOW (self));
  self->close_when_saved = self->save_job != NULL;
  if (self->close_when_saved)
    return GDK_EVENT_STOP;
  if (csp_workspace_get_elapsed_s (self->workspace) > VALUABLE_SEARCH_S)
    csp_workspace_interrupt (self->workspace);
  if (!csp_document_is_modified (self->document))
    return GDK_EVENT_PROPAGATE;
  ask_before_closing (self);
  return GDK_EVENT_STOP;
}

static void
on_draft_failed (CspWindow *self, const GError *error)
{
  csp_show_toast (GTK_WIDGET (self), _ ("Could not keep a draft: %s"), error->message);
}

void
csp_window_init_saving (CspWindow *self)
{
  static const CspActionEntry commands[] = { { "save", .run = G_CALLBACK (save) },
                                             { "save-as", .run = G_CALLBACK (save_as) },
                                             { 0 } };

  csp_add_actions (G_ACTION_MAP (self), commands, self);
  self->draft = csp_draft_new (self->document);
  csp_listen (self->draft, "failed", G_CALLBACK (on_draft_failed), self);
  g_signal_connect (self, "close-request", G_CALLBACK (on_close_request), NULL);
}
