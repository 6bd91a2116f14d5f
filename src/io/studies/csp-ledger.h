/* A results file that grows by a row as each run ends, so that a study that is stopped or killed can go on. */
#pragma once

#include "csp-study.h"

typedef struct
{
  GArray *outcomes; /* of CspOutcome: all that the file holds */

  /* private */
  char *path, *label;
  guint n_runs;
  gboolean *present; /* by run */
  int descriptor;
} CspLedger;

/* Takes up the runs that @path holds, and locks it against other processes. With a NULL @path it keeps runs in memory
 * only. Fails, leaving the file as it is, if it holds anything but runs of @study that are marked @label. */
CspLedger *csp_ledger_open (const char *path, const CspStudy *study, const char *label, GError **error);

/* Appends @outcome, unless its run is there already. */
gboolean csp_ledger_add (CspLedger *ledger, const CspOutcome *outcome, GError **error);

/* Puts the runs in order, in `outcomes` and in the file, which then no longer shows how the work was split. */
gboolean csp_ledger_tidy (CspLedger *ledger, GError **error);

void csp_ledger_free (CspLedger *ledger);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspLedger, csp_ledger_free)
