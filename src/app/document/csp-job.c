#include "csp-job.h"

#include <sys/resource.h>

#define FRAME_MS 16
#define LONG_WORK_NICENESS 8

struct _CspJob
{
  const CspJobKind *kind;
  CspJob **slot; /* NULL once abandoned */
  gpointer owner, data;
  GCancellable *cancellable;
  GApplication *application; /* held while the thread runs; may be NULL */
  GError *error;
  gboolean gives_way;

  GMutex mutex;        /* guards these two */
  GPtrArray *messages; /* NULL while none is waiting */
  guint drain_source;
};

static gboolean
drain_messages (gpointer data)
{
  CspJob *job = data;
  g_autoptr (GPtrArray) messages = NULL;

  g_mutex_lock (&job->mutex);
  messages = g_steal_pointer (&job->messages);
  job->drain_source = 0;
  g_mutex_unlock (&job->mutex);
  if (messages != NULL && job->slot != NULL && job->kind->progress != NULL)
    job->kind->progress (job->owner, job->data, messages);
  return G_SOURCE_REMOVE;
}

void
csp_job_post (CspJob *job, gpointer message)
{
  g_mutex_lock (&job->mutex);
  if (job->messages == NULL)
    {
      job->messages = g_ptr_array_new_with_free_func (job->kind->free_message);
      job->drain_source = g_timeout_add (FRAME_MS, drain_messages, job);
    }
  g_ptr_array_add (job->messages, message);
  g_mutex_unlock (&job->mutex);
}

/* On Linux the priority belongs to the calling thread, and to those that it starts. */
static gpointer
work_at_low_priority (gpointer data)
{
  CspJob *job = data;

#ifdef __linux__
  setpriority (PRIO_PROCESS, 0, LONG_WORK_NICENESS);
#endif
  job->kind->work (job, job->data, &job->error);
  return NULL;
}

/* Work that gives way gets a thread of its own: GTask reuses its threads, and a priority cannot be raised again. */
static void
work_on_thread (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data, G_GNUC_UNUSED GCancellable *cancellable)
{
  CspJob *job = data;

  if (job->gives_way)
    g_thread_join (g_thread_new ("long work", work_at_low_priority, job));
  else
    job->kind->work (job, job->data, &job->error);
  g_task_return_boolean (task, TRUE);
}

static void
job_free (CspJob *job)
{
  if (job->kind->free_data != NULL)
    job->kind->free_data (job->data);
  if (job->application != NULL)
    g_application_release (job->application);
  g_clear_object (&job->application);
  g_object_unref (job->cancellable);
  g_clear_error (&job->error);
  g_mutex_clear (&job->mutex);
  g_free (job);
}

static void
on_thread_ended (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer data)
{
  CspJob *job = data;

  g_task_propagate_boolean (G_TASK (result), NULL);
  g_clear_handle_id (&job->drain_source, g_source_remove);
  drain_messages (job);
  if (job->slot != NULL)
    {
      *job->slot = NULL;
      job->kind->done (job->owner, job->data, job->error);
    }
  job_free (job);
}

static void
start (CspJob **slot, const CspJobKind *kind, gpointer owner, gpointer data, gboolean gives_way)
{
  CspJob *job = g_new (CspJob, 1);
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_thread_ended, job);

  *job = (CspJob){ .kind = kind,
                   .slot = slot,
                   .owner = owner,
                   .data = data,
                   .gives_way = gives_way,
                   .cancellable = g_cancellable_new () };
  g_mutex_init (&job->mutex);
  if (g_set_object (&job->application, g_application_get_default ()))
    g_application_hold (job->application);
  csp_job_abandon (slot);
  *slot = job;
  g_task_set_task_data (task, job, NULL);
  g_task_run_in_thread (task, work_on_thread);
}

void
csp_job_start (CspJob **slot, const CspJobKind *kind, gpointer owner, gpointer data)
{
  start (slot, kind, owner, data, kind->progress != NULL);
}

void
csp_job_start_urgent (CspJob **slot, const CspJobKind *kind, gpointer owner, gpointer data)
{
  start (slot, kind, owner, data, FALSE);
}

void
csp_job_start_idle (CspJob **slot, const CspJobKind *kind, gpointer owner, gpointer data)
{
  start (slot, kind, owner, data, TRUE);
}

void
csp_job_stop (CspJob *job)
{
  if (job != NULL)
    g_cancellable_cancel (job->cancellable);
}

void
csp_job_abandon (CspJob **slot)
{
  CspJob *job = g_steal_pointer (slot);

  if (job != NULL)
    job->slot = NULL;
  csp_job_stop (job);
}

gpointer
csp_job_get_data (CspJob *job)
{
  return job->data;
}

GCancellable *
csp_job_get_cancellable (CspJob *job)
{
  return job->cancellable;
}
