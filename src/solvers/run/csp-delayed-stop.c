#include "csp-delayed-stop.h"

#include <pthread.h>

struct _CspDelayedStop
{
  GCancellable *stop, *end;
  GPollFD descriptors[2]; /* of the end and the stop. That of no stop is -1, which a poll ignores */
  gint milliseconds;
  gboolean is_watched;
  pthread_t watcher;
};

/* Returns once one of the first @n is cancelled, or after @milliseconds unless that is -1. */
static void
wait_for_any (GPollFD *descriptors, guint n, gint milliseconds)
{
  while (g_poll (descriptors, n, milliseconds) < 0 && errno == EINTR)
    ;
}

static gpointer
watch (gpointer data)
{
  CspDelayedStop *delayed = data;

  wait_for_any (delayed->descriptors, 2, -1);
  wait_for_any (delayed->descriptors, 1, delayed->milliseconds);
  g_cancellable_cancel (delayed->end);
  return NULL;
}

CspDelayedStop *
csp_delayed_stop_new (GCancellable *stop, gint milliseconds)
{
  CspDelayedStop *delayed = g_new (CspDelayedStop, 1);

  *delayed = (CspDelayedStop){ stop, g_cancellable_new (), .milliseconds = milliseconds };
  delayed->descriptors[0] = (GPollFD){ .fd = g_cancellable_get_fd (delayed->end), .events = G_IO_IN };
  delayed->descriptors[1] = (GPollFD){ .fd = g_cancellable_get_fd (stop), .events = G_IO_IN };
  delayed->is_watched = pthread_create (&delayed->watcher, NULL, watch, delayed) == 0;
  return delayed;
}

GCancellable *
csp_delayed_stop_get_cancellable (const CspDelayedStop *delayed)
{
  return delayed->is_watched ? delayed->end : delayed->stop;
}

void
csp_delayed_stop_free (CspDelayedStop *delayed)
{
  g_cancellable_cancel (delayed->end);
  if (delayed->is_watched)
    pthread_join (delayed->watcher, NULL);
  g_cancellable_release_fd (delayed->stop);
  g_cancellable_release_fd (delayed->end);
  g_object_unref (delayed->end);
  g_free (delayed);
}
