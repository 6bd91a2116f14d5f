#include "csp-arguments.h"
#include "csp-cli-files.h"
#include "csp-config.h"
#include "csp-help.h"

#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>

/* `timeout` and some shells deliver one stop twice, to the process and to its group. */
#define SAME_STOP_US G_USEC_PER_SEC

static sigset_t
stop_signals (void)
{
  struct sigaction on_hangup;
  sigset_t signals;

  sigemptyset (&signals);
  sigaddset (&signals, SIGINT);
  sigaddset (&signals, SIGTERM);
  /* Under nohup, the search is meant to outlive its terminal. */
  if (sigaction (SIGHUP, NULL, &on_hangup) == 0 && on_hangup.sa_handler != SIG_IGN)
    sigaddset (&signals, SIGHUP);
  return signals;
}

/* The first stop ends the search, and a second one the program. A handler could not cancel safely, so a thread waits.
 * A closing terminal may hang up more than once, and nobody is there to be impatient. */
static gpointer
wait_for_stops (gpointer data)
{
  g_autoptr (GCancellable) cancellable = data;
  sigset_t signals = stop_signals ();
  int number = 0;

  sigwait (&signals, &number);
  g_cancellable_cancel (cancellable);

  gint64 first_us = g_get_monotonic_time ();
  do
    sigwait (&signals, &number);
  while (number == SIGHUP || g_get_monotonic_time () - first_us < SAME_STOP_US);
  pthread_sigmask (SIG_UNBLOCK, &signals, NULL);
  raise (number);
  return NULL;
}

/* Must come before any other thread starts, since they inherit the mask. */
static GCancellable *
catch_stops (void)
{
  sigset_t signals = stop_signals ();

  pthread_sigmask (SIG_BLOCK, &signals, NULL);

  GCancellable *cancellable = g_cancellable_new ();
  g_thread_unref (g_thread_new ("stops", wait_for_stops, g_object_ref (cancellable)));
  return cancellable;
}

static const CspCommand *
find_command (const char *name, GError **error)
{
  for (const CspCommand *const *command = csp_commands_list (); *command != NULL; command++)
    if (g_str_equal ((*command)->name, name))
      return *command;
  csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a command; see “cellspan-cli --help”"), name);
  return NULL;
}

static CspExit
run_command (CspCli *cli, char **words, GError **error)
{
  if (!csp_arguments_parse (cli, words, error))
    return CSP_EXIT_FAILED;
  if (csp_cli_get (cli, "help") != NULL)
    {
      csp_help_print_command (cli->command);
      return CSP_EXIT_DONE;
    }
  if (!csp_arguments_check (cli, error) || !csp_cli_check_files (cli, NULL, error))
    return CSP_EXIT_FAILED;

  CspExit status = cli->command->run (cli, error);
  csp_cli_wipe_status (cli);
  if (cli->json && status != CSP_EXIT_FAILED)
    csp_cli_print (cli, csp_json_finish (cli->report));
  return status;
}

static CspExit
dispatch (CspCli *cli, char **words, GError **error)
{
  static const char *const help_words[] = { "help", "--help", "-h", NULL };

  if (words[0] == NULL)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("a command is missing; see “cellspan-cli --help”"));
      return CSP_EXIT_FAILED;
    }
  if (g_str_equal (words[0], "--version"))
    {
      puts ("cellspan-cli " CSP_VERSION);
      return CSP_EXIT_DONE;
    }

  gboolean wants_help = g_strv_contains (help_words, words[0]);
  if (wants_help && words[1] == NULL)
    {
      csp_help_print_commands ();
      return CSP_EXIT_DONE;
    }
  cli->command = find_command (words[wants_help ? 1 : 0], error);
  if (cli->command == NULL)
    return CSP_EXIT_FAILED;
  if (!wants_help)
    return run_command (cli, words + 1, error);
  csp_help_print_command (cli->command);
  return CSP_EXIT_DONE;
}

static void
set_up_translations (void)
{
  const char *uninstalled = g_getenv ("CELLSPAN_LOCALEDIR");

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, uninstalled != NULL ? uninstalled : CSP_LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

int
main (int argc, char **argv)
{
  g_autoptr (GCancellable) cancellable = catch_stops ();
  g_autoptr (GPtrArray) operands = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) values =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  g_autoptr (CspJson) report = csp_json_new ();
  g_autoptr (GError) error = NULL;
  CspCli cli = { .words = argv + MIN (argc, 1),
                 .operands = operands,
                 .workers.cancellable = cancellable,
                 .report = report,
                 .start_us = g_get_monotonic_time (),
                 .values = values };

  set_up_translations ();

  CspExit status = dispatch (&cli, argv + MIN (argc, 1), &error);
  if (status == CSP_EXIT_FAILED && g_cancellable_is_cancelled (cancellable)
      && (error == NULL || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED)))
    return (int) csp_cli_note_early_stop (&cli);
  if (error != NULL)
    csp_cli_note (&cli, "%s", error->message);
  if (!csp_cli_flush (&cli))
    {
      csp_cli_note (&cli, _ ("standard output cannot be written: %s"), g_strerror (cli.output_errno));
      return CSP_EXIT_FAILED;
    }
  return (int) status;
}
