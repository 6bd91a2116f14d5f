#include "csp-ledger.h"

#include "csp-results.h"
#include "csp-sweep.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

static gboolean
fail_to_write (const CspLedger *ledger, GError **error)
{
  return csp_fail_at (error, CSP_ERROR_OUTPUT, ledger->path, 0, _ ("cannot be written: %s"), g_strerror (errno));
}

static void
release_file (CspLedger *ledger)
{
  if (ledger->descriptor >= 0)
    close (ledger->descriptor);
  ledger->descriptor = -1;
}

/* Some cluster file systems have no locks, which is no reason to refuse them. */
static gboolean
hold_file (CspLedger *ledger, GError **error)
{
  release_file (ledger);
  if (g_file_test (ledger->path, G_FILE_TEST_EXISTS) && !g_file_test (ledger->path, G_FILE_TEST_IS_REGULAR))
    return csp_fail_at (error, CSP_ERROR_OUTPUT, ledger->path, 0,
                        _ ("results are read back, so they need a plain file"));
  ledger->descriptor = open (ledger->path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
  if (ledger->descriptor < 0)
    return fail_to_write (ledger, error);
  if (flock (ledger->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    return csp_fail_at (error, CSP_ERROR_OUTPUT, ledger->path, 0,
                        _ ("another study is writing to this file; give each shard its own"));
  return TRUE;
}

static gboolean
remember (CspLedger *ledger, const CspOutcome *outcome)
{
  if (ledger->present[outcome->run])
    return FALSE;
  ledger->present[outcome->run] = TRUE;
  g_array_append_vals (ledger->outcomes, outcome, 1);
  return TRUE;
}

static gboolean
take_up_row (const CspResultRow *row, gpointer data, GError **error)
{
  CspLedger *ledger = data;

  if (!g_str_equal (row->label, ledger->label))
    return csp_fail_at (error, CSP_ERROR_INPUT, row->path, row->line,
                        _ ("this run is of another study (“%s”, not “%s”); choose another file for the results"),
                        row->label, ledger->label);
  if (row->outcome.run >= ledger->n_runs)
    return csp_fail_at (error, CSP_ERROR_INPUT, row->path, row->line,
                        _ ("this run is of repeat %u, which the study does not have"), row->outcome.repeat + 1);
  remember (ledger, &row->outcome);
  return TRUE;
}

CspLedger *
csp_ledger_open (const char *path, const CspStudy *study, const char *label, GError **error)
{
  g_autoptr (CspLedger) ledger = g_new (CspLedger, 1);

  *ledger = (CspLedger){
    .outcomes = g_array_new (FALSE, FALSE, sizeof (CspOutcome)),
    .path = g_strdup (path),
    .label = g_strdup (label),
    .n_runs = csp_study_count_runs (study),
    .present = g_new0 (gboolean, csp_study_count_runs (study)),
    .descriptor = -1,
  };
  if (path != NULL
      && !(hold_file (ledger, error) && csp_results_read (path, take_up_row, ledger, error)
           && csp_ledger_tidy (ledger, error)))
    return NULL;
  return g_steal_pointer (&ledger);
}

gboolean
csp_ledger_add (CspLedger *ledger, const CspOutcome *outcome, GError **error)
{
  if (!remember (ledger, outcome) || ledger->path == NULL)
    return TRUE;

  g_autoptr (CspCsv) csv = csp_csv_new (NULL);
  csp_results_add_row (csv, outcome, ledger->label);
  for (const char *rest = csp_csv_text (csv); *rest != '\0';)
    {
      gssize written = write (ledger->descriptor, rest, strlen (rest));

      if (written < 0 && errno != EINTR)
        return fail_to_write (ledger, error);
      rest += MAX (written, 0);
    }
  return TRUE;
}

/* The atomic write puts a new file in the place of the one that was held. */
gboolean
csp_ledger_tidy (CspLedger *ledger, GError **error)
{
  csp_outcomes_sort (ledger->outcomes);
  return ledger->path == NULL
         || (csp_results_write (ledger->path, ledger->outcomes, ledger->label, error) && hold_file (ledger, error));
}

void
csp_ledger_free (CspLedger *ledger)
{
  release_file (ledger);
  g_array_unref (ledger->outcomes);
  g_free (ledger->path);
  g_free (ledger->label);
  g_free (ledger->present);
  g_free (ledger);
}
