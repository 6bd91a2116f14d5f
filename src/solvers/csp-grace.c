#include "csp-grace.h"

#include <pthread.h>

struct _CspGrace
{
  GCancellable *stop, *end;
  gint milliseconds;
  gboolean is_watched;
  pthread_t watcher;
};

/* Returns once @first or @second is cancelled, or after @milliseconds unless that is -1. Either may be NULL. */
static void
wait_for_either (GCancellable *first, GCancellable *second, gint milliseconds)
{
  GCancellable *const both[] = { first, second };
  GPollFD descriptors[] = { { .fd = g_cancellable_get_fd (first), .events = G_IO_IN },
                            { .fd = g_cancellable_get_fd (second), .events = G_IO_IN } };

  while (g_poll (descriptors, G_N_ELEMENTS (descriptors), milliseconds) < 0 && errno == EINTR)
    ;
  for (gsize i = 0; i < G_N_ELEMENTS (both); i++)
    if (descriptors[i].fd >= 0)
      g_cancellable_release_fd (both[i]);
}

static gpointer
watch (gpointer data)
{
  const CspGrace *grace = data;

  wait_for_either (grace->end, grace->stop, -1);
  wait_for_either (grace->end, NULL, grace->milliseconds);
  g_cancellable_cancel (grace->end);
  return NULL;
}

CspGrace *
csp_grace_new (GCancellable *stop, gint milliseconds)
{
  CspGrace *grace = g_new (CspGrace, 1);

  *grace = (CspGrace){ .stop = stop, .end = g_cancellable_new (), .milliseconds = milliseconds };
  grace->is_watched = stop != NULL && pthread_create (&grace->watcher, NULL, watch, grace) == 0;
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
  g_object_unref (grace->end);
  g_free (grace);
}
