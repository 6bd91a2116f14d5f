#include "csp-sweep.h"

#include "csp-features.h"
#include "csp-solve.h"

typedef struct
{
  const CspStudy *study;
  const GArray *runs;
  GCancellable *cancellable;
  CspOutcomeFunc func;
  gpointer data;
  GMutex lock; /* over `func` and `error` */
  GError *error;
  gint failed; /* atomic */
} Sweep;

GArray *
csp_sweep_list_pending (const CspStudy *study, const GArray *outcomes, guint shard, guint n_shards)
{
  guint n_runs = csp_study_count_runs (study);
  GArray *pending = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree gboolean *done = g_new0 (gboolean, n_runs);

  for (guint i = 0; outcomes != NULL && i < outcomes->len; i++)
    done[g_array_index (outcomes, CspOutcome, i).run] = TRUE;
  for (guint run = 0; run < n_runs; run++)
    if (!done[run] && csp_study_shard_of (run, n_shards) == shard)
      g_array_append_val (pending, run);
  return pending;
}

static gboolean
carry_out (const CspStudy *study, CspOutcome *outcome, GCancellable *cancellable, GError **error)
{
  const CspRequest request = {
    .method = csp_methods_list ()[(gsize) outcome->values.of[CSP_VARIABLE_METHOD]],
    .seconds = study->time_limit_s,
    .steps = csp_study_steps (study, &outcome->values),
    .seed = outcome->seed,
    .workers = { 1, cancellable },
  };
  g_autoptr (CspScene) scene =
      csp_setting_make_scene (&outcome->values, &study->landscape, outcome->seed, cancellable, error);

  if (scene == NULL || !csp_features_measure (scene, &request.workers, &outcome->values))
    return FALSE;

  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  g_autoptr (CspResult) result = csp_solve (problem, &request, error);
  if (result == NULL)
    return FALSE;
  outcome->span = result->best.evaluation->span;
  outcome->meets = result->best.evaluation->meets;
  return TRUE;
}

static void
sweep_one (gsize item, G_GNUC_UNUSED guint thread, gpointer data)
{
  Sweep *sweep = data;
  g_autoptr (GError) error = NULL;

  if (g_atomic_int_get (&sweep->failed))
    return;

  CspOutcome outcome = csp_study_plan_run (sweep->study, g_array_index (sweep->runs, guint, item));
  if (!carry_out (sweep->study, &outcome, sweep->cancellable, &error))
    g_prefix_error (&error, _ ("run %u: "), outcome.run + 1);
  if (g_cancellable_is_cancelled (sweep->cancellable))
    return;

  g_mutex_lock (&sweep->lock);
  if (sweep->error == NULL && (error != NULL || !sweep->func (&outcome, sweep->data, &error)))
    {
      sweep->error = g_steal_pointer (&error);
      g_atomic_int_set (&sweep->failed, TRUE);
    }
  g_mutex_unlock (&sweep->lock);
}

gboolean
csp_sweep (const CspStudy *study, const GArray *runs, const CspWorkers *workers, CspOutcomeFunc func, gpointer data,
           GError **error)
{
  Sweep sweep = { study, runs, csp_workers_cancellable (workers), func, data, .error = NULL };

  g_mutex_init (&sweep.lock);
  csp_parallel_for (workers, runs->len, sweep_one, &sweep);
  g_mutex_clear (&sweep.lock);
  if (sweep.error != NULL)
    g_propagate_error (error, sweep.error);
  return !sweep.failed;
}

static gint
compare_runs (gconstpointer first, gconstpointer second)
{
  const CspOutcome *a = first, *b = second;

  return (a->run > b->run) - (a->run < b->run);
}

void
csp_outcomes_sort (GArray *outcomes)
{
  g_array_sort (outcomes, compare_runs);
}
