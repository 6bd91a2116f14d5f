/* A proof that is split over threads loses no branch. */
#include "csp-run.h"
#include "csp-test-trial.h"

#define AMPLE_SECONDS 1e6
#define THREADS 3

static gint32
optimal_span (const Trial *trial)
{
  return first_unrefuted_span (trial, CSP_VIEW_CLASSES, CSP_MIN_CYCLE_SPAN);
}

/* Frees @search. With @n_splits, it splits the search at every partition that it comes to, and counts how often. */
static guint
count_partitions (CspPartitions *search, guint *n_splits, CspBudget *budget)
{
  guint n = 0;

  for (; csp_partitions_search (search, budget) == CSP_SATISFIABLE; n++)
    {
      csp_partitions_reject (search);
      if (n_splits != NULL && csp_partitions_can_split (search))
        {
          ++*n_splits;
          n += count_partitions (csp_partitions_split (search), n_splits, budget);
        }
    }
  csp_partitions_free (search);
  return n;
}

static void
test_split_keeps_every_partition (void)
{
  guint n_splits = 0;

  for (guint seed = 0; seed < 36; seed++)
    {
      g_auto (Trial) trial = trial_new (11, CSP_POINTS_RECEPTION, seed);
      g_autofree CspLoadTable *table = table_of (&trial);
      gint32 span = optimal_span (&trial);
      guint n = count_partitions (csp_partitions_new (trial.patch, table, span), NULL, &trial.budget);

      g_assert_cmpuint (n, >, 0);
      g_assert_cmpuint (count_partitions (csp_partitions_new (trial.patch, table, span), &n_splits, &trial.budget), ==,
                        n);
      g_assert_false (trial.budget.over);
    }
  g_assert_cmpuint (n_splits, >, 100);
}

static gboolean
is_partition_of (const CspPartitions *partition, const CspAttempt *plan)
{
  for (guint b = 0; b < plan->patch->n_nodes; b++)
    for (guint a = 0; a < b; a++)
      if (csp_partitions_are_together (partition, a, b) != (plan->channels[a] == plan->channels[b]))
        return FALSE;
  return TRUE;
}

/* Of all the partitions that the threads come to, exactly one is that of a plan which a formula has found. */
static void
test_threads_meet_plan_once (void)
{
  for (guint seed = 0; seed < 18; seed++)
    {
      g_auto (Trial) trial = trial_new (11, CSP_POINTS_RECEPTION, seed);
      g_autoptr (CspAttempt) plan = csp_attempt_new (trial.patch, trial.cutter);
      g_autofree CspLoadTable *table = table_of (&trial);
      g_autofree CspLoadTable *fine = fine_table_of (&trial);
      gint32 span = optimal_span (&trial);
      g_autoptr (CspSubtrees) subtrees =
          csp_subtrees_new (csp_partitions_new (trial.patch, table, span), csp_cycle_bound_new (fine, &trial.budget));
      CspBudget budget = csp_budget_new (AMPLE_SECONDS, 0, NULL);
      guint n_met = 0;

      csp_attempt_reset (plan, CSP_VIEW_CLASSES, span, trial.patch->n_sites);
      csp_attempt_run (plan, AMPLE_STEPS, &trial.budget);
      g_assert_cmpint (plan->state, ==, CSP_ATTEMPT_FITS);
      while (csp_subtrees_search (subtrees, THREADS, AMPLE_STEPS, &budget) == CSP_SATISFIABLE)
        {
          n_met += is_partition_of (csp_subtrees_get_found (subtrees), plan);
          csp_partitions_reject (csp_subtrees_get_found (subtrees));
        }
      g_assert_cmpuint (n_met, ==, 1);
    }
}

static CspAttemptState
try_span_on_threads (const Trial *trial, gint32 span)
{
  CspBudget budget = csp_budget_new (AMPLE_SECONDS, 0, NULL);
  g_autoptr (CspAttempt) attempt = csp_attempt_new (trial->patch, trial->cutter);

  csp_attempt_reset (attempt, CSP_VIEW_CYCLES, span, trial->patch->n_sites);
  while (attempt->state == CSP_ATTEMPT_OPEN)
    {
      attempt->threads = 1 + attempt->threads % THREADS;
      csp_attempt_run (attempt, 500, &budget);
    }
  return attempt->state;
}

static void
test_threads_agree_with_formula (void)
{
  for (guint seed = 0; seed < 12; seed++)
    {
      g_auto (Trial) trial = trial_new (18, CSP_POINTS_GRID, seed);
      gint32 span = optimal_span (&trial);

      g_assert_cmpint (try_span_on_threads (&trial, span), ==, CSP_ATTEMPT_FITS);
      if (span > CSP_MIN_CYCLE_SPAN)
        g_assert_cmpint (try_span_on_threads (&trial, span - 1), ==, CSP_ATTEMPT_REFUTED);
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/subtrees/split-keeps-every-partition", test_split_keeps_every_partition);
  g_test_add_func ("/subtrees/threads-meet-plan-once", test_threads_meet_plan_once);
  g_test_add_func ("/subtrees/threads-agree-with-formula", test_threads_agree_with_formula);
  return g_test_run ();
}
