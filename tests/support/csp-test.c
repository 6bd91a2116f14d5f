#include "csp-test.h"

#if defined(__SANITIZE_ADDRESS__) && GLIB_MINOR_VERSION < 76
#define EXCUSES_FOLDER_NAMES

#include <sanitizer/lsan_interface.h>
#include <stdio.h>

/* This GLib leaks the names of each test's private folders on purpose, and cannot tell LeakSanitizer so. Printing a
 * test's verdict is the one moment at which we can. */
static void
print_and_excuse_folder_names (const char *text)
{
  fputs (text, stdout);
  fflush (stdout);
  if (!g_str_has_prefix (text, "ok "))
    return;

  const gconstpointer names[] = { g_get_home_dir (),         g_get_user_cache_dir (),    g_get_user_config_dir (),
                                  g_get_user_data_dir (),    g_get_user_state_dir (),    g_get_user_runtime_dir (),
                                  g_get_system_data_dirs (), g_get_system_config_dirs () };
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    __lsan_ignore_object (names[i]);
}
#endif

void
csp_test_init (int *argc, char ***argv)
{
  g_test_init (argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
#ifdef EXCUSES_FOLDER_NAMES
  g_set_print_handler (print_and_excuse_folder_names);
#endif
}

char *
csp_test_source_path (const char *name)
{
  const char *root = g_getenv ("G_TEST_SRCDIR");

  return g_canonicalize_filename (name, root);
}

char *
csp_test_shared_path (const char *name)
{
  g_autofree char *relative = g_build_filename ("..", "shared", name, NULL);
  g_autofree char *path = csp_test_source_path (relative);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  g_test_skip_printf ("%s is absent", relative);
  return NULL;
}

char *
csp_test_scratch_file (const char *name, const char *contents)
{
  char *path = g_build_filename (g_get_user_cache_dir (), name, NULL);
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  if (contents != NULL)
    g_assert_true (g_file_set_contents (path, contents, -1, NULL));
  return path;
}

void
csp_test_write (const char *name, const char *contents)
{
  g_free (csp_test_scratch_file (name, contents));
}

char *
csp_test_read (const char *name)
{
  g_autofree char *path = g_canonicalize_filename (name, g_get_user_cache_dir ());
  g_autoptr (GError) error = NULL;
  char *contents = NULL;

  g_file_get_contents (path, &contents, NULL, &error);
  g_assert_no_error (error);
  return contents;
}

void
csp_test_assert_starts (const char *name, const char *start)
{
  g_autofree char *contents = csp_test_read (name);

  if (!g_str_has_prefix (contents, start))
    g_error ("%s does not start with “%s”", name, start);
}

CspDelayedStop *
csp_test_deadline_new (void)
{
  static GCancellable *now;

  now = now != NULL ? now : g_cancellable_new ();
  g_cancellable_cancel (now);
  return csp_delayed_stop_new (now, CSP_TEST_PATIENCE_S * 1000);
}

void
csp_test_pause (gint64 start_us)
{
  g_assert_cmpint (g_get_monotonic_time () - start_us, <, CSP_TEST_PATIENCE_S * G_TIME_SPAN_SECOND);
  g_usleep (G_TIME_SPAN_MILLISECOND);
}
