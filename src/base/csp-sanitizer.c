/* Tells ThreadSanitizer of the order that GLib's locks, counts, tasks and cancellables give, which it cannot see in a
 * library built without it. Only such builds link this file; the linker then sends our calls of `f` to `__wrap_f`. */
#include <gio/gio.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker and the sanitizer set these names
 */
#define WRAP(name) __typeof__ (name) __real_##name, __wrap_##name

void __tsan_acquire (void *address);
void __tsan_release (void *address);

WRAP (g_mutex_lock);
WRAP (g_mutex_unlock);
WRAP (g_cond_wait_until);
WRAP (g_atomic_rc_box_release);
WRAP (g_atomic_rc_box_release_full);
WRAP (g_task_run_in_thread);
WRAP (g_task_return_boolean);
WRAP (g_task_propagate_boolean);
WRAP (g_cancellable_connect);
WRAP (g_cancellable_cancel);

/* For the call under way. A nested release may change it, since it has been read by then. */
static _Thread_local GDestroyNotify clear_box;

void
__wrap_g_mutex_lock (GMutex *mutex)
{
  __real_g_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

void
__wrap_g_mutex_unlock (GMutex *mutex)
{
  __tsan_release (mutex);
  __real_g_mutex_unlock (mutex);
}

gboolean
__wrap_g_cond_wait_until (GCond *cond, GMutex *mutex, gint64 end_us)
{
  __tsan_release (mutex);

  gboolean was_signalled = __real_g_cond_wait_until (cond, mutex, end_us);
  __tsan_acquire (mutex);
  return was_signalled;
}

static void
clear_after_all_owners (gpointer box)
{
  __tsan_acquire (box);
  if (clear_box != NULL)
    clear_box (box);
}

void
__wrap_g_atomic_rc_box_release_full (gpointer box, GDestroyNotify clear)
{
  clear_box = clear;
  __tsan_release (box);
  __real_g_atomic_rc_box_release_full (box, clear_after_all_owners);
}

void
__wrap_g_atomic_rc_box_release (gpointer box)
{
  __wrap_g_atomic_rc_box_release_full (box, NULL);
}

static void
work_after_start (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  __tsan_acquire (task);
  ((GTaskThreadFunc) g_object_get_data (G_OBJECT (task), "work")) (task, source, data, cancellable);
}

void
__wrap_g_task_run_in_thread (GTask *task, GTaskThreadFunc work)
{
  g_object_set_data (G_OBJECT (task), "work", (gpointer) work);
  __tsan_release (task);
  __real_g_task_run_in_thread (task, work_after_start);
}

void
__wrap_g_task_return_boolean (GTask *task, gboolean result)
{
  __tsan_release (task);
  __real_g_task_return_boolean (task, result);
}

gboolean
__wrap_g_task_propagate_boolean (GTask *task, GError **error)
{
  __tsan_acquire (task);
  return __real_g_task_propagate_boolean (task, error);
}

gulong
__wrap_g_cancellable_connect (GCancellable *cancellable, GCallback callback, gpointer data, GDestroyNotify free_data)
{
  __tsan_release (cancellable);
  return __real_g_cancellable_connect (cancellable, callback, data, free_data);
}

void
__wrap_g_cancellable_cancel (GCancellable *cancellable)
{
  __tsan_acquire (cancellable);
  __real_g_cancellable_cancel (cancellable);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
