#include "csp-run.h"

/* What judging a plan is charged: a step takes about as long as this many points. */
#define POINTS_PER_STEP 100

typedef struct
{
  CspRun *branches;
  CspBranchFunc func;
  gconstpointer data;
} Branching;

/* A survey of the area counts like the search's own points, or one fine verdict could use up a small budget. */
static guint64
judging_steps (const CspProblem *problem, const CspEvaluation *evaluation)
{
  guint64 n_points = problem->scene != NULL ? MIN (evaluation->points_judged, problem->scene->points->n) : 0;

  return 1 + n_points / POINTS_PER_STEP + evaluation->boxes_cut + problem->carriers->n;
}

CspEvaluation *
csp_run_offer_at_margin (CspRun *run, const CspPlan *plan, CspEvaluateFlags flags, gdouble margin_db)
{
  g_autoptr (CspPlan) kept = csp_plan_copy (plan);

  if (!run->problem->carriers->restricted && !run->objective->keeps_numbering)
    csp_plan_normalise (kept);

  CspEvaluation *evaluation = run->problem->scene != NULL
                                  ? csp_evaluate_cached (run->problem->scene, kept, flags, run->proofs, &run->workers)
                                  : csp_problem_evaluate (run->problem, kept, flags, &run->workers);
  if (evaluation != NULL)
    {
      csp_record_add_plan (run->record, kept, evaluation, margin_db);
      csp_budget_spend (&run->budget, judging_steps (run->problem, evaluation));
    }
  csp_budget_is_over (&run->budget);
  return evaluation;
}

CspEvaluation *
csp_run_offer (CspRun *run, const CspPlan *plan, CspEvaluateFlags flags)
{
  return csp_run_offer_at_margin (run, plan, flags, NAN);
}

CspRun
csp_run_part (CspRun *run, gdouble share)
{
  CspRun part = *run;

  part.budget = csp_budget_part (&run->budget, share);
  part.random = csp_random_new (csp_random_next (&run->random), 0);
  return part;
}

static void
run_branch (gsize index, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Branching *branching = data;
  /* On this thread's stack, so that threads do not fight over a cache line for their step counts. */
  CspRun branch = branching->branches[index];
  g_autoptr (CspProofCache) proofs = csp_proof_cache_new ();

  branch.proofs = proofs;
  branching->func (&branch, index, branching->data);
  branching->branches[index] = branch;
}

void
csp_run_branch (CspRun *run, guint n_branches, CspBranchFunc func, gconstpointer data)
{
  g_autofree CspRun *branches = g_new (CspRun, n_branches);
  gboolean apart = csp_budget_is_repeatable (&run->budget) && n_branches > 1;
  guint64 seed = csp_random_next (&run->random), most_steps = 0;
  gboolean counts = TRUE;

  if (csp_budget_is_over (&run->budget))
    return;
  for (guint i = n_branches; i-- > 0;)
    {
      CspRun *branch = &branches[i];

      *branch = *run;
      branch->budget = csp_budget_fork (&run->budget);
      branch->random = csp_random_new (seed, i);
      branch->workers.threads = MAX (csp_workers_count (&run->workers) / n_branches, 1);
      if (apart)
        {
          branch->record = csp_record_fork (run->record, i + 1 < n_branches ? branches[i + 1].record : NULL);
          branch->budget.halt = csp_record_settled (branch->record);
        }
    }
  csp_parallel_for (&(CspWorkers){ .threads = n_branches }, n_branches, run_branch,
                    &(Branching){ branches, func, data });

  /* A settled branch has halted the later ones at some moment that depends on the machine, so those do not count. */
  for (guint i = 0; i < n_branches; i++)
    {
      if (apart && counts)
        csp_record_merge (run->record, branches[i].record);
      counts = counts && !g_atomic_int_get (csp_record_settled (branches[i].record));
      if (apart)
        csp_record_free (branches[i].record);
      most_steps = MAX (most_steps, branches[i].budget.steps);
    }
  csp_budget_spend (&run->budget, most_steps);
  csp_budget_is_over (&run->budget);
}
