/* Work on a GTask thread, whose progress reaches the main thread in batches, at most once a frame.
 *
 * The owner keeps its job in a slot, a `CspJob *` that is NULL whenever nothing runs, and calls csp_job_abandon() on
 * it when it is disposed. The application does not exit before all threads have ended. */
#pragma once

#include <gio/gio.h>

typedef struct _CspJob CspJob;

typedef struct
{
  /* On the thread. @data is the job's own: frozen input, and room for the outcome. */
  void (*work) (CspJob *job, gpointer data, GError **error);
  /* On the main thread, with what was posted since the last call, in order. May be NULL. */
  void (*progress) (gpointer owner, gpointer data, GPtrArray *messages);
  /* On the main thread, after the last progress and with the slot empty again. @error is NULL on success. */
  void (*done) (gpointer owner, gpointer data, const GError *error);
  GDestroyNotify free_data, free_message;
} CspJobKind;

/* Abandons any job in @slot and starts a new one there, which takes over @data. Work that reports progress is taken to
 * be long, and runs at a lower priority than the window. */
void csp_job_start (CspJob **slot, const CspJobKind *kind, gpointer owner, gpointer data);

/* The same at full priority, for work that the user's next move waits for. */
void csp_job_start_urgent (CspJob **slot, const CspJobKind *kind, gpointer owner, gpointer data);

/* The same at the lower priority, for long work that reports nothing. */
void csp_job_start_idle (CspJob **slot, const CspJobKind *kind, gpointer owner, gpointer data);

/* Asks the work to end early; `done` still follows. Accepts NULL. */
void csp_job_stop (CspJob *job);

/* Stops the job in @slot, if any, and empties the slot: its owner hears no more of it. */
void csp_job_abandon (CspJob **slot);

gpointer csp_job_get_data (CspJob *job);

/* These two are for the work and its threads. The job takes over @message. */
GCancellable *csp_job_get_cancellable (CspJob *job);
void csp_job_post (CspJob *job, gpointer message);
