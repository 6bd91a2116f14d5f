#include "csp-parallel.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct
{
  atomic_size_t next_item;
  atomic_uint next_thread;
  gsize n_items;
  GCancellable *cancellable;
  CspLoopBody body;
  gpointer data;
} Loop;

guint
csp_workers_count (const CspWorkers *workers)
{
  if (workers == NULL)
    return 1;
  return workers->threads > 0 ? workers->threads : g_get_num_processors ();
}

static gpointer
work (gpointer data)
{
  Loop *loop = data;
  guint thread = atomic_fetch_add (&loop->next_thread, 1);

  while (!g_cancellable_is_cancelled (loop->cancellable))
    {
      gsize item = atomic_fetch_add (&loop->next_item, 1);

      if (item >= loop->n_items)
        break;
      loop->body (item, thread, loop->data);
    }
  return NULL;
}

/* Threads last for one loop: starting one costs some tens of microseconds, and no pool is left as global state.
 * They are POSIX threads because ThreadSanitizer cannot see GLib's own locks. */
gboolean
csp_parallel_for (const CspWorkers *workers, gsize n_items, CspLoopBody body, gpointer data)
{
  Loop loop = { .n_items = n_items, .cancellable = csp_workers_cancellable (workers), .body = body, .data = data };
  gsize wanted = MIN (csp_workers_count (workers), n_items);
  g_autofree pthread_t *helpers = g_new (pthread_t, wanted);
  gsize started = 0;

  while (started + 1 < wanted && pthread_create (&helpers[started], NULL, work, &loop) == 0)
    started++;
  work (&loop);
  for (gsize i = 0; i < started; i++)
    pthread_join (helpers[i], NULL);
  return !g_cancellable_is_cancelled (loop.cancellable);
}
