#include "csp-draft.h"

#include "csp-file.h"
#include "csp-job.h"
#include "csp-json-reader.h"
#include "csp-project-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define DELAY_MS 1000
#define PROJECT_NAME "draft" CSP_PROJECT_EXTENSION
#define ORIGIN_NAME "origin" /* holds the path of the user's own file, if there is one */

struct _CspDraft
{
  GObject parent_instance;
  CspDocument *document; /* NULL once discarded */
  char *folder;          /* NULL while there is no copy */
  int lock;
  CspProject *written;
  guint timer;
  CspJob *job;
  gboolean failing;
};

typedef struct
{
  CspDraft *draft; /* a reference: the folder can be removed only after the write has ended */
  CspProject *project;
  char *folder, *origin;
} Task;

G_DEFINE_FINAL_TYPE (CspDraft, csp_draft, G_TYPE_OBJECT)

static guint failed_signal;

static char *
dup_drafts_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "cellspan", "drafts", NULL);
}

/* Returns the descriptor that holds the lock, or -1 if another has it. The system lets go when a process dies. */
static int
lock_folder (const char *folder)
{
  int lock = g_open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

  if (lock >= 0 && flock (lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    {
      g_close (lock, NULL);
      return -1;
    }
  return lock;
}

static void
remove_folder (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      g_unlink (path);
    }
  g_rmdir (folder);
}

static void
let_go (CspDraft *self)
{
  if (self->lock >= 0)
    g_close (self->lock, NULL);
  self->lock = -1;
  g_clear_pointer (&self->folder, g_free);
  g_clear_pointer (&self->written, csp_project_unref);
}

static void
report (CspDraft *self, const GError *error)
{
  if (error != NULL && !self->failing)
    g_signal_emit (self, failed_signal, 0, error);
  self->failing = error != NULL;
}

static gboolean
make_folder (CspDraft *self, GError **error)
{
  g_autofree char *drafts = dup_drafts_folder ();
  g_autofree char *folder = g_build_filename (drafts, "XXXXXX", NULL);

  if (g_mkdir_with_parents (drafts, S_IRWXU) != 0 || g_mkdtemp (folder) == NULL)
    return csp_fail_at (error, CSP_ERROR_OUTPUT, drafts, 0, "%s", g_strerror (errno));
  self->lock = lock_folder (folder);
  self->folder = g_steal_pointer (&folder);
  return TRUE;
}

static void
task_free (gpointer data)
{
  Task *task = data;

  g_object_unref (task->draft);
  csp_project_unref (task->project);
  g_free (task->folder);
  g_free (task->origin);
  g_free (task);
}

static void
write_copy (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  const Task *task = data;
  g_autofree char *origin_path = g_build_filename (task->folder, ORIGIN_NAME, NULL);
  g_autofree char *project_path = g_build_filename (task->folder, PROJECT_NAME, NULL);

  if (csp_file_write (origin_path, task->origin, strlen (task->origin), error))
    csp_project_write (project_path, task->project, error);
}

static void catch_up (CspDraft *self);

static void
on_written (gpointer owner, gpointer data, const GError *error)
{
  CspDraft *self = owner;

  g_clear_pointer (&self->written, csp_project_unref);
  if (error == NULL)
    self->written = csp_project_ref (((Task *) data)->project);
  report (self, error);
  catch_up (self);
}

static gboolean
on_due (gpointer data)
{
  static const CspJobKind kind = { .work = write_copy, .done = on_written, .free_data = task_free };
  CspDraft *self = data;
  const char *origin = csp_document_get_path (self->document);
  g_autoptr (GError) error = NULL;

  self->timer = 0;
  if (self->folder != NULL || make_folder (self, &error))
    {
      Task task = { g_object_ref (self), csp_project_ref (csp_document_get_committed (self->document)),
                    g_strdup (self->folder), g_strdup (origin != NULL ? origin : "") };

      csp_job_start (&self->job, &kind, self, g_memdup2 (&task, sizeof task));
    }
  else
    report (self, error);
  return G_SOURCE_REMOVE;
}

/* Further edits do not put the timer back, or steady work would never be written. */
static void
catch_up (CspDraft *self)
{
  if (self->job != NULL)
    return;
  if (self->document == NULL || !csp_document_is_modified (self->document))
    {
      g_clear_handle_id (&self->timer, g_source_remove);
      if (self->folder != NULL)
        remove_folder (self->folder);
      let_go (self);
    }
  else if (self->timer == 0 && self->written != csp_document_get_committed (self->document))
    self->timer = g_timeout_add (DELAY_MS, on_due, self);
}

void
csp_draft_discard (CspDraft *self)
{
  g_clear_object (&self->document);
  catch_up (self);
}

GStrv
csp_drafts_list_orphans (void)
{
  g_autofree char *drafts = dup_drafts_folder ();
  g_autoptr (GDir) dir = g_dir_open (drafts, 0, NULL);
  g_autoptr (GStrvBuilder) orphans = g_strv_builder_new ();

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *folder = g_build_filename (drafts, name, NULL);
      g_autofree char *path = g_build_filename (folder, PROJECT_NAME, NULL);
      int lock = lock_folder (folder);

      if (lock < 0)
        continue;
      if (g_file_test (path, G_FILE_TEST_IS_REGULAR))
        g_strv_builder_add (orphans, path);
      else
        remove_folder (folder);
      g_close (lock, NULL);
    }
  return g_strv_builder_end (orphans);
}

static char *
read_origin (const char *orphan)
{
  g_autofree char *folder = g_path_get_dirname (orphan);
  g_autofree char *path = g_build_filename (folder, ORIGIN_NAME, NULL);
  g_autofree char *origin = NULL;

  return g_file_get_contents (path, &origin, NULL, NULL) && *origin != '\0' ? g_steal_pointer (&origin) : NULL;
}

CspOrphanFacts
csp_drafts_describe_orphan (const char *orphan)
{
  g_autoptr (CspJsonReader) reader = csp_json_reader_open (orphan, NULL);
  const char *name =
      reader != NULL
          ? csp_json_get_string (csp_json_member (csp_json_member (csp_json_root (reader), "network"), "name"), "")
          : "";
  GStatBuf status = { 0 };

  g_stat (orphan, &status);
  return (CspOrphanFacts){ g_strdup (*name != '\0' ? name : _ ("Untitled")), read_origin (orphan),
                           g_date_time_new_from_unix_local (status.st_mtime) };
}

void
csp_orphan_facts_clear (CspOrphanFacts *facts)
{
  g_free (facts->name);
  g_free (facts->origin);
  g_date_time_unref (facts->written);
}

void
csp_draft_adopt (CspDraft *self, const char *orphan)
{
  g_autofree char *origin = read_origin (orphan);

  let_go (self);
  self->folder = g_path_get_dirname (orphan);
  self->lock = lock_folder (self->folder);
  csp_document_mark_saved (self->document, NULL, origin);
}

void
csp_drafts_remove_orphan (const char *orphan)
{
  g_autofree char *folder = g_path_get_dirname (orphan);

  remove_folder (folder);
}

static void
csp_draft_finalize (GObject *object)
{
  CspDraft *self = CSP_DRAFT (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_object (&self->document);
  let_go (self);
  G_OBJECT_CLASS (csp_draft_parent_class)->finalize (object);
}

static void
csp_draft_class_init (CspDraftClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_draft_finalize;
  failed_signal =
      g_signal_new ("failed", CSP_TYPE_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
csp_draft_init (CspDraft *self)
{
  self->lock = -1;
}

CspDraft *
csp_draft_new (CspDocument *document)
{
  CspDraft *self = g_object_new (CSP_TYPE_DRAFT, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (catch_up), self, G_CONNECT_SWAPPED);
  return self;
}
