#include "csp-grace.h"

#include <pthread.h>

struct _CspGrace
{
  GCancellable *stop, *end;
  GPollFD descriptors[2]; /* of the end and the stop, if there is a stop */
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
  CspGrace *grace = data;

  wait_for_any (grace->descriptors, 2, -1);
  wait_for_any (grace->descriptors, 1, grace->milliseconds);
  g_cancellable_cancel (grace->end);
  return NULL;
}

CspGrace *
csp_grace_new (GCancellable *stop, gint milliseconds)
{
  CspGrace *grace = g_new (CspGrace, 1);

  *grace = (CspGrace){ .stop = stop, .end = g_cancellable_new (), .milliseconds = milliseconds };
  if (stop == NULL)
    return grace;
  grace->descriptors[0] = (GPollFD){ .fd = g_cancellable_get_fd (grace->end), .events = G_IO_IN };
  grace->descriptors[1] = (GPollFD){ .fd = g_cancellable_get_fd (stop), .events = G_IO_IN };
  grace->is_watched = pthread_create (&grace->watcher, NULL, watch, grace) == 0;
  return grace;
}

GCancellable *
csp_grace_get_cancellable (const CspGrace *grace)
{
  return grace->is_watched ? grace->end : grace->stop;
}

void
csp_grace_free (CspGrace *grace)
{
  g_cancellable_cancel (grace->end);
  if (grace->is_watched)
    pthread_join (grace->watcher, NULL);
  if (grace->stop != NULL)
    {
      g_cancellable_release_fd (grace->stop);
      g_cancellable_release_fd (grace->end);
    }
  g_object_unref (grace->end);
  g_free (grace);
}
