#include "csp-direct.h"
#include "csp-districts.h"
#include "csp-test.h"

#define SLACK 6

static void
test_divide (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (1001, 1);

  for (guint n = 1; n <= 7; n++)
    {
      g_autofree guint32 *district_of = csp_districts_divide (network, n);
      guint sizes[7] = { 0 }, n_on_border = 0;

      for (guint t = 0; t < network->n; t++)
        {
          guint nearest = t == 0;

          for (guint other = 0; other < network->n; other++)
            if (other != t
                && csp_xy_distance2 (network->transmitters[t].at, network->transmitters[other].at)
                       < csp_xy_distance2 (network->transmitters[t].at, network->transmitters[nearest].at))
              nearest = other;
          n_on_border += district_of[nearest] != district_of[t];
          sizes[district_of[t]]++;
        }
      for (guint i = 0; i < n; i++)
        g_assert_cmpfloat_with_epsilon (sizes[i], (gdouble) network->n / n, 1.5);
      g_assert_cmpuint (n_on_border, <, network->n / 10);
    }
}

/* Offers a plan that is far too wide, and leaves all narrowing to the districts. */
static void
search_in_districts (CspRun *run, G_GNUC_UNUSED gconstpointer settings)
{
  g_autoptr (CspNeighbours) neighbours = csp_neighbours_new (run->problem->scene, &run->workers);
  g_autoptr (CspPlan) first = csp_make_first_plan (neighbours, NULL, NULL);
  g_autoptr (CspAssignment) current = csp_assignment_new (neighbours, first);
  g_autoptr (CspWeighted) whole = csp_weighted_new (current);

  csp_weighted_set_window (whole, (CspChannelWindow){ 1, csp_plan_highest (first) + SLACK }, run);
  csp_weighted_spread (whole, run);
  g_assert_true (csp_weighted_cover (whole, run, 1000));

  gint32 wide_span = csp_run_best_span (run);
  csp_districts_descend (whole, current, 300, run);
  g_assert_cmpint (csp_run_best_span (run), <=, wide_span - SLACK / 2);
}

static CspResult *
solve_in_districts (CspProblem *problem)
{
  CspMethod method = csp_method_direct;

  method.search = search_in_districts;
  return csp_solve (problem, &(CspRequest){ .method = &method, .steps = 60000, .workers.threads = 2 }, NULL);
}

static void
test_narrows_repeatably (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (2 * CSP_LEAST_DISTRICT, 2);
  g_autoptr (CspScene) scene = csp_test_scene (network, 9, 100, CSP_POINTS_GRID, 60);
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  g_autoptr (CspResult) first = solve_in_districts (problem), second = solve_in_districts (problem);
  g_autoptr (CspEvaluation) plain = csp_evaluate_plainly (scene, first->best.plan);

  g_assert_cmpuint (plain->uncovered, ==, 0);
  g_assert_true (csp_plan_equal (first->best.plan, second->best.plan));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/districts/divide", test_divide);
  g_test_add_func ("/districts/narrow-repeatably", test_narrows_repeatably);
  return g_test_run ();
}
