#include "csp-problem.h"

CspProblem *
csp_problem_new_for_scene (CspScene *scene)
{
  CspProblem *problem = g_atomic_rc_box_new0 (CspProblem);

  problem->scene = csp_scene_ref (scene);
  problem->carriers = scene->carriers;
  return problem;
}

CspProblem *
csp_problem_new_for_constraints (CspNetwork *network, CspConstraints *constraints, CspChannelSet *band)
{
  CspProblem *problem = g_atomic_rc_box_new0 (CspProblem);

  problem->constraints = csp_constraints_ref (constraints);
  problem->carriers = problem->own_carriers = csp_carriers_new (network, band);
  return problem;
}

static void
problem_clear (gpointer data)
{
  CspProblem *problem = data;

  g_clear_pointer (&problem->scene, csp_scene_unref);
  g_clear_pointer (&problem->constraints, csp_constraints_unref);
  g_clear_pointer (&problem->own_carriers, csp_carriers_free);
}

void
csp_problem_unref (CspProblem *problem)
{
  g_atomic_rc_box_release_full (problem, problem_clear);
}

gboolean
csp_problem_is_strict (const CspProblem *problem)
{
  return problem->scene == NULL || problem->scene->requirement.coverage_percent >= 100;
}

static gsize
count_bound_pairs (const CspProblem *problem)
{
  const CspTransmitter *transmitters = problem->carriers->network->transmitters;
  gsize n, pairs = 0;
  const CspConstraint *list = csp_constraints_list (problem->constraints, &n);

  for (gsize i = 0; i < n; i++)
    {
      gsize a = transmitters[list[i].a].demand, b = transmitters[list[i].b].demand;

      pairs += list[i].a == list[i].b ? a * (a - 1) / 2 : a * b;
    }
  return pairs;
}

CspEvaluation *
csp_problem_evaluate (const CspProblem *problem, const CspPlan *plan, CspEvaluateFlags flags, const CspWorkers *workers)
{
  if (problem->scene != NULL)
    return csp_evaluate (problem->scene, plan, flags, workers);

  CspEvaluation *evaluation = csp_evaluation_new (plan);
  evaluation->points_judged = evaluation->points = count_bound_pairs (problem);
  evaluation->uncovered = csp_constraints_count_broken (problem->constraints, problem->carriers, plan);
  evaluation->cost = (gdouble) evaluation->uncovered;
  if (evaluation->uncovered > 0)
    evaluation->coverage_percent = evaluation->coverage_lower_percent = evaluation->coverage_upper_percent =
        100 * (gdouble) (evaluation->points - evaluation->uncovered) / (gdouble) evaluation->points;
  evaluation->broken = evaluation->uncovered + csp_carriers_count_misplaced (problem->carriers, plan);
  evaluation->meets = evaluation->broken == 0;
  return evaluation;
}
