/* Carries out the runs of a study, one on each thread. */
#pragma once

#include "csp-study.h"

/* Called as each run ends, from its thread, one at a time. A failure ends the sweep. */
typedef gboolean (*CspOutcomeFunc) (const CspOutcome *outcome, gpointer data, GError **error);

/* The runs (of guint) of shard @shard, from 0, that are not among @outcomes (of CspOutcome), which may be NULL. */
GArray *csp_sweep_list_pending (const CspStudy *study, const GArray *outcomes, guint shard, guint n_shards);

/* Draws, measures and solves the network of each of @runs (of guint). Under a step budget an outcome depends on the
 * study and its run alone. Fails if a run cannot be made. Being cancelled is no failure: unfinished runs are dropped.
 */
gboolean csp_sweep (const CspStudy *study, const GArray *runs, const CspWorkers *workers, CspOutcomeFunc func,
                    gpointer data, GError **error);

/* By their runs. */
void csp_outcomes_sort (GArray *outcomes);
