/* Loops that run on several threads. */
#pragma once

#include <gio/gio.h>

/* Data that different threads write should lie this many bytes apart. */
#define CSP_CACHE_LINE ((gsize) 64)

/* What a long computation may use. A NULL pointer to it means one thread that cannot be cancelled. */
typedef struct
{
  guint threads;             /* 0 for all cores */
  GCancellable *cancellable; /* may be NULL */
} CspWorkers;

/* @thread is below csp_workers_count(), and no two calls with the same one overlap: it can index scratch space. */
typedef void (*CspLoopBody) (gsize item, guint thread, gpointer data);

guint csp_workers_count (const CspWorkers *workers);

static inline GCancellable *
csp_workers_cancellable (const CspWorkers *workers)
{
  return workers != NULL ? workers->cancellable : NULL;
}

/* Calls @body for each item below @n_items, handing them out in order. The calling thread takes part.
 * Returns FALSE if it was cancelled, in which case items may have been left out. */
gboolean csp_parallel_for (const CspWorkers *workers, gsize n_items, CspLoopBody body, gpointer data);
