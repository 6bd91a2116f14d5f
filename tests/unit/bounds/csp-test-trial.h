/* For the tests of single provers. */
#pragma once

#include "csp-attempt.h"
#include "csp-test-problems.h"

/* A random network as one patch, with all that the views need. */
typedef struct
{
  CspBudget budget;
  CspProblem *problem;
  CspPatch *patch;
  CspCutter *cutter;
} Trial;

static inline Trial
trial_new (guint n_sites, CspPointsKind points, guint seed)
{
  Trial trial = { .budget = csp_budget_new (0, AMPLE_STEPS, NULL),
                  .problem = random_scene_problem (n_sites, points, seed) };
  g_autoptr (CspGraph) graph = csp_graph_new_for_problem (trial.problem, &trial.budget);

  trial.patch = csp_patch_new (trial.problem, graph->heaviest, graph->n, trial.problem->carriers->n, &trial.budget);
  trial.cutter = csp_cutter_new (trial.patch);
  return trial;
}

static inline void
trial_clear (Trial *trial)
{
  csp_cutter_free (trial->cutter);
  csp_patch_free (trial->patch);
  csp_problem_unref (trial->problem);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Trial, trial_clear)

static inline CspLoadTable *
table_of (Trial *trial)
{
  return csp_cutter_tabulate (trial->cutter, trial->patch->n_sites, &trial->budget);
}

static inline CspLoadTable *
fine_table_of (Trial *trial)
{
  return csp_load_table_new (trial->patch, trial->patch->n_sites, CSP_FINE_FULL_LOAD, &trial->budget);
}

static inline CspAttemptState
try_span (const Trial *trial, CspView view, gint32 span)
{
  CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
  g_autoptr (CspAttempt) attempt = csp_attempt_new (trial->patch, trial->cutter);

  csp_attempt_reset (attempt, view, span, trial->patch->n_sites);
  while (attempt->state == CSP_ATTEMPT_OPEN && !budget.over)
    csp_attempt_run (attempt, 500, &budget);
  return attempt->state;
}

/* The first one from @span up that @view does not refute. */
static inline gint32
first_unrefuted_span (const Trial *trial, CspView view, gint32 span)
{
  while (try_span (trial, view, span) == CSP_ATTEMPT_REFUTED)
    span++;
  return span;
}
