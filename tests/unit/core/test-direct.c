#include "csp-direct.h"
#include "csp-test.h"

static CspResult *
solve (CspScene *scene, CspRequest request)
{
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  g_autoptr (GError) error = NULL;

  request.method = request.method != NULL ? request.method : &csp_method_direct;
  request.workers.threads = MAX (request.workers.threads, 1);

  CspResult *result = csp_solve (problem, &request, &error);
  g_assert_no_error (error);
  return result;
}

static void
test_finds_optimum (void)
{
  for (guint seed = 0; seed < 40; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (1 + seed % 4, seed);
      g_autoptr (CspScene) scene =
          csp_test_scene (network, 6 + seed % 13, 100, seed % 2 == 0 ? CSP_POINTS_GRID : CSP_POINTS_RECEPTION, 12);
      g_autoptr (CspResult) result = solve (scene, (CspRequest){ .steps = 10000, .seed = seed });

      g_assert_true (result->best.evaluation->meets);
      g_assert_cmpint (result->best.evaluation->span, ==, csp_test_brute_force_span (scene));
      g_assert_cmpint (csp_plan_lowest (result->best.plan), ==, 1);
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/direct/finds-optimum", test_finds_optimum);
  return g_test_run ();
}
