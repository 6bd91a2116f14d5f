#include "csp-lazy.h"

/* A thread that waits looks this often whether it has been cancelled. */
#define POLL_US (20 * G_TIME_SPAN_MILLISECOND)

/* Whether the caller is the one to make the value. */
static gboolean
take_turn (CspLazy *lazy, GCancellable *cancellable)
{
  g_mutex_lock (&lazy->lock);
  while (lazy->is_being_made && !g_cancellable_is_cancelled (cancellable))
    g_cond_wait_until (&lazy->done, &lazy->lock, g_get_monotonic_time () + POLL_US);

  gboolean is_ours = !lazy->is_being_made && csp_lazy_peek (lazy) == NULL;
  lazy->is_being_made |= is_ours;
  g_mutex_unlock (&lazy->lock);
  return is_ours;
}

gpointer
csp_lazy_get (CspLazy *lazy, CspMakeFunc make, gconstpointer data, const CspWorkers *workers)
{
  if (csp_lazy_peek (lazy) == NULL && take_turn (lazy, csp_workers_cancellable (workers)))
    {
      g_atomic_pointer_set (&lazy->value, make (data, workers));
      g_mutex_lock (&lazy->lock);
      lazy->is_being_made = FALSE;
      g_cond_broadcast (&lazy->done);
      g_mutex_unlock (&lazy->lock);
    }
  return csp_lazy_peek (lazy);
}

gpointer
csp_lazy_peek (const CspLazy *lazy)
{
  return g_atomic_pointer_get ((gpointer *) &lazy->value);
}

void
csp_lazy_clear (CspLazy *lazy, GDestroyNotify free_value)
{
  if (lazy->value != NULL)
    free_value (lazy->value);
  g_mutex_clear (&lazy->lock);
  g_cond_clear (&lazy->done);
}
