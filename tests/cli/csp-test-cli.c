#include "csp-test-cli.h"

static void
copy_examples (void)
{
  static const guint sizes[] = { 15, 27, 45, 95, 458 };

  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      g_autofree char *relative = g_strdup_printf ("data/examples/town-%u.csv", sizes[i]);
      g_autofree char *source = csp_test_source_path (relative);
      g_autofree char *name = g_path_get_basename (relative);
      g_autofree char *copy = csp_test_scratch_file (name, NULL);

      if (g_file_test (copy, G_FILE_TEST_EXISTS))
        return;

      g_autofree char *contents = csp_test_read (source);

      csp_test_write (name, contents);
    }
}

GSubprocessLauncher *
csp_test_launcher (void)
{
  GSubprocessLauncher *launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autofree char *folder = csp_test_scratch_file (".", NULL);

  copy_examples ();
  g_subprocess_launcher_set_cwd (launcher, folder);
  g_subprocess_launcher_setenv (launcher, "G_DEBUG", "fatal-warnings", TRUE);
  return launcher;
}

static GSubprocess *
start (GSubprocessLauncher *launcher, const char *command)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) words = NULL;

  g_test_message ("%s", command);
  g_assert_true (g_shell_parse_argv (command, NULL, &words, NULL));

  GSubprocess *process = g_subprocess_launcher_spawnv (launcher, (const char *const *) words, &error);
  g_assert_no_error (error);
  return process;
}

GSubprocess *
csp_test_cli_start (GSubprocessLauncher *launcher, const char *arguments)
{
  g_autofree char *path = g_test_build_filename (G_TEST_BUILT, "src", "cli", "cellspan-cli", NULL);
  g_autofree char *program = g_shell_quote (path);
  g_autofree char *command = g_strjoin (" ", program, arguments, NULL);

  return start (launcher, command);
}

CspOutcome *
csp_test_finish (GSubprocess *process)
{
  CspOutcome *outcome = g_new0 (CspOutcome, 1);
  g_autoptr (GError) error = NULL;
  g_autoptr (CspDelayedStop) deadline = csp_test_deadline_new ();

  g_subprocess_communicate_utf8 (process, NULL, csp_delayed_stop_get_cancellable (deadline), &outcome->out,
                                 &outcome->err, &error);
  g_assert_no_error (error);
  if (!g_subprocess_get_if_exited (process))
    g_error ("the program was killed; it said: %s", outcome->err);
  outcome->status = g_subprocess_get_exit_status (process);
  if (outcome->out != NULL && outcome->out[0] == '{')
    {
      g_autoptr (JsonNode) root = json_from_string (outcome->out, &error);

      g_assert_no_error (error);
      outcome->json = json_node_dup_object (root);
    }
  return outcome;
}

CspOutcome *
csp_test_cli (int status, const char *format, ...)
{
  va_list list;

  va_start (list, format);
  g_autofree char *arguments = g_strdup_vprintf (format, list);
  va_end (list);

  g_autoptr (GSubprocessLauncher) launcher = csp_test_launcher ();
  g_autoptr (GSubprocess) process = csp_test_cli_start (launcher, arguments);
  CspOutcome *outcome = csp_test_finish (process);
  /* A sanitizer's own exit status is 1 too, so its report is looked for. */
  if ((status != CSP_TEST_ANY_RESULT ? outcome->status != status : outcome->status > 1)
      || strstr (outcome->err, "Sanitizer") != NULL || strstr (outcome->err, "runtime error") != NULL)
    g_error ("“%s” exited with %d, and said: %s%s", arguments, outcome->status, outcome->out, outcome->err);
  return outcome;
}

CspOutcome *
csp_test_command (const char *format, ...)
{
  va_list list;

  va_start (list, format);
  g_autofree char *command = g_strdup_vprintf (format, list);
  va_end (list);

  g_autoptr (GSubprocessLauncher) launcher = csp_test_launcher ();
  g_autoptr (GSubprocess) process = start (launcher, command);
  return csp_test_finish (process);
}

void
csp_test_cli_refuses (const char *arguments, const char *cause)
{
  g_autoptr (CspOutcome) outcome = csp_test_cli (2, "%s", arguments);

  g_assert_cmpstr (outcome->out, ==, "");
  if (strstr (outcome->err, cause) == NULL)
    g_error ("“%s” does not say “%s”, but: %s", arguments, cause, outcome->err);
}

void
csp_outcome_free (CspOutcome *outcome)
{
  g_clear_pointer (&outcome->json, json_object_unref);
  g_free (outcome->out);
  g_free (outcome->err);
  g_free (outcome);
}

gdouble
csp_outcome_number (const CspOutcome *outcome, const char *key)
{
  return json_object_get_double_member (outcome->json, key);
}

gboolean
csp_outcome_is_true (const CspOutcome *outcome, const char *key)
{
  return json_object_get_boolean_member (outcome->json, key);
}
