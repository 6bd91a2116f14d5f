#include "csp-journal.h"

#include "csp-results.h"
#include "csp-sweep.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

static gboolean
fail_to_write (const CspJournal *journal, GError **error)
{
  return csp_fail_at (error, CSP_ERROR_OUTPUT, journal->path, 0, _ ("cannot be written: %s"), g_strerror (errno));
}

static void
release_file (CspJournal *journal)
{
  if (journal->descriptor >= 0)
    close (journal->descriptor);
  journal->descriptor = -1;
}

/* Some cluster file systems have no locks, which is no reason to refuse them. */
static gboolean
hold_file (CspJournal *journal, GError **error)
{
  release_file (journal);
  if (g_file_test (journal->path, G_FILE_TEST_EXISTS) && !g_file_test (journal->path, G_FILE_TEST_IS_REGULAR))
    return csp_fail_at (error, CSP_ERROR_OUTPUT, journal->path, 0,
                        _ ("results are read back, so they need a plain file"));
  journal->descriptor = open (journal->path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
  if (journal->descriptor < 0)
    return fail_to_write (journal, error);
  if (flock (journal->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    return csp_fail_at (error, CSP_ERROR_OUTPUT, journal->path, 0,
                        _ ("another study is writing to this file; give each shard its own"));
  return TRUE;
}

static gboolean
remember (CspJournal *journal, const CspOutcome *outcome)
{
  if (journal->present[outcome->run])
    return FALSE;
  journal->present[outcome->run] = TRUE;
  g_array_append_vals (journal->outcomes, outcome, 1);
  return TRUE;
}

static gboolean
take_up_row (const CspResultRow *row, gpointer data, GError **error)
{
  CspJournal *journal = data;

  if (!g_str_equal (row->label, journal->label))
    return csp_fail_at (error, CSP_ERROR_INPUT, row->path, row->line,
                        _ ("this run is of another study (“%s”, not “%s”); choose another file for the results"),
                        row->label, journal->label);
  if (row->outcome.run >= journal->n_runs)
    return csp_fail_at (error, CSP_ERROR_INPUT, row->path, row->line,
                        _ ("this run is of repeat %u, which the study does not have"), row->outcome.repeat + 1);
  remember (journal, &row->outcome);
  return TRUE;
}

CspJournal *
csp_journal_open (const char *path, const CspStudy *study, const char *label, GError **error)
{
  g_autoptr (CspJournal) journal = g_new (CspJournal, 1);

  *journal = (CspJournal){
    .outcomes = g_array_new (FALSE, FALSE, sizeof (CspOutcome)),
    .path = g_strdup (path),
    .label = g_strdup (label),
    .n_runs = csp_study_count_runs (study),
    .present = g_new0 (gboolean, csp_study_count_runs (study)),
    .descriptor = -1,
  };
  if (path != NULL
      && !(hold_file (journal, error) && csp_results_read (path, take_up_row, journal, error)
           && csp_journal_tidy (journal, error)))
    return NULL;
  return g_steal_pointer (&journal);
}

gboolean
csp_journal_add (CspJournal *journal, const CspOutcome *outcome, GError **error)
{
  if (!remember (journal, outcome) || journal->path == NULL)
    return TRUE;

  g_autoptr (CspCsv) csv = csp_csv_new (NULL);
  csp_results_add_row (csv, outcome, journal->label);
  for (const char *rest = csp_csv_text (csv); *rest != '\0';)
    {
      gssize written = write (journal->descriptor, rest, strlen (rest));

      if (written < 0 && errno != EINTR)
        return fail_to_write (journal, error);
      rest += MAX (written, 0);
    }
  return TRUE;
}

/* The atomic write puts a new file in the place of the one that was held. */
gboolean
csp_journal_tidy (CspJournal *journal, GError **error)
{
  csp_outcomes_sort (journal->outcomes);
  return journal->path == NULL
         || (csp_results_write (journal->path, journal->outcomes, journal->label, error) && hold_file (journal, error));
}

void
csp_journal_free (CspJournal *journal)
{
  release_file (journal);
  g_array_unref (journal->outcomes);
  g_free (journal->path);
  g_free (journal->label);
  g_free (journal->present);
  g_free (journal);
}
