/* For the tests of single refuters. */
#pragma once

#include "csp-cuts.h"
#include "csp-cycle-bound.h"
#include "csp-sat-refuter.h"
#include "csp-test-problems.h"

/* A random network as one patch. */
typedef struct
{
  CspBudget budget;
  CspProblem *problem;
  CspGraph *graph;
  CspPatch *patch;
  CspCutter *cutter;
} Trial;

static inline Trial
trial_new (guint n_sites, CspPointsKind points, guint seed)
{
  Trial trial = { .budget = csp_budget_new (0, AMPLE_STEPS, NULL),
                  .problem = random_scene_problem (n_sites, points, seed) };
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (guint32));

  trial.graph = csp_graph_new_for_problem (trial.problem, NULL);
  trial.patch =
      csp_patch_new (trial.graph, g_array_append_vals (all, trial.graph->heaviest, n_sites), n_sites, G_MAXUINT);
  trial.cutter = csp_cutter_new (trial.patch);
  return trial;
}

static inline void
trial_clear (Trial *trial)
{
  csp_cutter_free (trial->cutter);
  csp_patch_free (trial->patch);
  csp_graph_free (trial->graph);
  csp_problem_unref (trial->problem);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Trial, trial_clear)

/* The bound with which @refuter refutes @span on the whole patch, or NULL if it cannot. */
static inline CspBound *
refute (const Trial *trial, const CspRefuter *refuter, gint32 span)
{
  CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
  CspPlace place = { .patch = trial->patch, .core_sites = trial->patch->n_sites };
  CspRefuterSettings settings = default_refuters ();
  CspAttempt attempt = { .settings = &settings, .place = &place, .span = span };

  while (!attempt.has_ended && !budget.over)
    {
      refuter->run (&attempt, &budget);
      attempt.steps = budget.steps;
    }
  g_assert_true (attempt.has_ended);
  refuter->free_work (attempt.work);
  csp_plan_unref (attempt.plan);
  return attempt.bound;
}

/* Refutes one span after another from 1 up, and returns the last bound, or NULL. */
static inline CspBound *
refute_all (const Trial *trial, const CspRefuter *refuter)
{
  CspBound *best = NULL;

  for (CspBound *next; (next = refute (trial, refuter, best != NULL ? best->span : 1)) != NULL; best = next)
    csp_bound_unref (best);
  return best;
}
