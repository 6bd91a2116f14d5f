#include "csp-evidence.h"
#include "csp-test-trial.h"

/* The exit status of a SAT solver. */
#define SATISFIABLE 10
#define UNSATISFIABLE 20

static gboolean
has_cadical (void)
{
  g_autofree char *program = g_find_program_in_path ("cadical");

  if (program == NULL)
    g_test_skip ("the cadical program is not installed");
  return program != NULL;
}

static gint
judge_formula (const CspProblem *problem, const CspBound *bound, guint wider)
{
  g_autofree char *path = csp_test_scratch_file ("formula.cnf", NULL);
  g_autoptr (GError) error = NULL;

  csp_evidence_write (path, problem, bound, wider, &error);
  g_assert_no_error (error);

  g_autoptr (GSubprocess) solver =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_SILENCE, &error, "cadical", "-q", "--strict", path, NULL);
  g_assert_no_error (error);

  g_autoptr (CspDelayedStop) deadline = csp_test_deadline_new ();
  g_assert_true (g_subprocess_wait (solver, csp_delayed_stop_get_cancellable (deadline), NULL));
  return g_subprocess_get_exit_status (solver);
}

static void
assert_formulas_hold (const CspProblem *problem)
{
  g_auto (CspBounds) bounds = find_all_bounds (problem, AMPLE_STEPS);

  for (guint kind = 0; kind <= CSP_BOUND_SAT; kind++)
    if (bounds.of_kind[kind]->span > 0)
      g_assert_cmpint (judge_formula (problem, bounds.of_kind[kind], 0), ==, UNSATISFIABLE);
  if (bounds.of_kind[CSP_BOUND_SAT]->span > 0)
    g_assert_cmpint (judge_formula (problem, bounds.of_kind[CSP_BOUND_SAT], 1), ==, SATISFIABLE);
}

static void
test_scenes (void)
{
  for (guint seed = 0; seed < 9 && has_cadical (); seed++)
    {
      g_autoptr (CspProblem) problem =
          random_scene_problem (7 + seed % 4, seed % 2 == 0 ? CSP_POINTS_GRID : CSP_POINTS_AREA, seed * 11 / 5);

      assert_formulas_hold (problem);
    }
}

static void
test_constraints (void)
{
  for (guint seed = 0; seed < 20 && has_cadical (); seed++)
    {
      g_autoptr (CspProblem) problem = random_constraint_problem (seed);

      if (brute_force_span (problem) < G_MAXINT32)
        assert_formulas_hold (problem);
    }
}

static void
test_cycles (void)
{
  for (guint seed = 6; seed < 12 && has_cadical (); seed++)
    {
      g_auto (Trial) trial = trial_new (10, CSP_POINTS_RECEPTION, seed);
      g_autoptr (CspBound) bound = refute_all (&trial, &csp_refuter_cycles);

      g_assert_true (bound != NULL && bound->points->len > 0);
      g_assert_cmpint (judge_formula (trial.problem, bound, 0), ==, UNSATISFIABLE);
      g_assert_cmpint (judge_formula (trial.problem, bound, 3), ==, SATISFIABLE);
    }
}

static CspProblem *
pair_problem (guint demand)
{
  g_autoptr (CspNetwork) network = csp_network_new ("pair");
  g_autoptr (CspConstraints) constraints = csp_constraints_new (2);

  csp_network_add (network, "north\n1 0", (CspXY){ 0, 0 })->demand = demand;
  csp_network_add (network, "=south", (CspXY){ 0, 0 });
  csp_constraints_set (constraints, 0, 0, 3);
  csp_constraints_set (constraints, 0, 1, 3);
  return csp_problem_new_for_constraints (network, constraints, NULL);
}

static char *
write_and_read (const char *name, const CspProblem *problem, const CspBound *bound)
{
  g_autofree char *path = csp_test_scratch_file (name, NULL);

  g_assert_true (csp_evidence_write (path, problem, bound, 0, NULL));
  return csp_test_read (path);
}

static void
test_ids_stay_text (void)
{
  g_autoptr (CspProblem) problem = pair_problem (1);
  g_auto (CspBounds) bounds = find_all_bounds (problem, AMPLE_STEPS);
  g_autofree char *formula = write_and_read ("pair.cnf", problem, csp_bounds_best (&bounds));
  g_autofree char *table = write_and_read ("pair.csv", problem, csp_bounds_best (&bounds));

  g_assert_nonnull (strstr (formula, " id north 1 0\n"));
  g_assert_true (g_str_has_prefix (table, "kind,id,other_id,separation,x,y"));
  g_assert_nonnull (strstr (table, "constraint,\"north\n1 0\",'=south,3,,"));
}

static void
test_points_are_listed (void)
{
  /* At 0 dB, one interferer can at most match the nearest transmitter, so only sums call for a second channel. */
  g_autoptr (CspNetwork) network = csp_test_random_network (12, 1);
  g_autoptr (CspScene) scene = csp_test_scene (network, 0, 100, CSP_POINTS_GRID, 20);
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  g_auto (CspBounds) bounds = find_all_bounds (problem, AMPLE_STEPS);
  const CspBound *bound = csp_bounds_best (&bounds);
  g_autofree char *formula = write_and_read ("scene.cnf", problem, bound);
  g_autofree char *table = write_and_read ("scene.csv", problem, bound);
  g_auto (GStrv) pieces = g_strsplit (table, "\npoint,", 0);

  g_assert_cmpint (bound->kind, ==, CSP_BOUND_SAT);
  g_assert_true (bound != NULL && bound->points->len > 0);
  g_assert_cmpuint (g_strv_length (pieces) - 1, ==, bound->points->len);
  g_assert_nonnull (strstr (formula, "\nc point at "));
}

static void
assert_refused (const char *name, const CspProblem *problem, const CspBound *bound, CspError code)
{
  g_autofree char *path = csp_test_scratch_file (name, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_false (csp_evidence_write (path, problem, bound, 0, &error));
  g_assert_error (error, CSP_ERROR, (gint) code);
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
}

static void
test_refusals (void)
{
  g_autoptr (CspProblem) problem = pair_problem (CSP_MAX_DEMAND);
  g_auto (CspBounds) bounds = find_all_bounds (problem, AMPLE_STEPS);
  g_autoptr (CspBound) nothing = csp_bound_new (CSP_BOUND_CLIQUE, 0);

  g_assert_cmpint (csp_bounds_best (&bounds)->span, ==, 3 * CSP_MAX_DEMAND);
  assert_refused ("huge.cnf", problem, csp_bounds_best (&bounds), CSP_ERROR_LIMIT);
  assert_refused ("bound.doc", problem, csp_bounds_best (&bounds), CSP_ERROR_OPTION);
  assert_refused ("nothing.cnf", problem, nothing, CSP_ERROR_UNSUPPORTED);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/evidence/scenes", test_scenes);
  g_test_add_func ("/evidence/constraints", test_constraints);
  g_test_add_func ("/evidence/cycles", test_cycles);
  g_test_add_func ("/evidence/ids-stay-text", test_ids_stay_text);
  g_test_add_func ("/evidence/points-are-listed", test_points_are_listed);
  g_test_add_func ("/evidence/refusals", test_refusals);
  return g_test_run ();
}
