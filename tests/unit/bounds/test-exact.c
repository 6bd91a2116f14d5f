#include "csp-portfolio.h"
#include "csp-problem-file.h"
#include "csp-prove.h"
#include "csp-prover.h"
#include "csp-test-problems.h"

#define SMALL_STEPS 4000

static CspResult *
solve (CspProblem *problem, const char *method, guint64 steps, guint threads)
{
  g_autoptr (GError) error = NULL;
  CspRequest request = { .method = csp_methods_find (method, NULL), .steps = steps, .seed = 1, .workers = { threads } };
  CspResult *result = csp_solve (problem, &request, &error);

  g_assert_no_error (error);
  return result;
}

static void
only_prove (CspRun *run, G_GNUC_UNUSED gconstpointer settings)
{
  csp_prove (run, (CspRefuterSettings[]){ default_refuters () });
}

/* The prover with no search to lean on must find the plan itself. */
static void
assert_proves (CspProblem *problem, gint32 optimum)
{
  CspMethod method = csp_method_exact;
  CspRequest request = { .method = &method, .steps = AMPLE_STEPS, .workers = { 1 } };

  method.search = only_prove;

  g_autoptr (CspResult) result = csp_solve (problem, &request, NULL);
  g_assert_true (result->optimal);
  g_assert_cmpint (result->bound->span, ==, optimum);
  g_assert_cmpint (csp_plan_span (result->best.plan), ==, optimum);
  g_assert_true (is_solution (problem, result->best.plan));
}

static void
assert_bounds_rise_to (const CspProblem *problem, gint32 optimum)
{
  g_auto (CspBounds) bounds = find_all_bounds (problem, AMPLE_STEPS);

  for (guint kind = 1; kind <= CSP_BOUND_SAT; kind++)
    g_assert_cmpint (bounds.of_kind[kind - 1]->span, <=, bounds.of_kind[kind]->span);
  g_assert_cmpint (bounds.of_kind[CSP_BOUND_SAT]->span, ==, optimum);
}

static void
test_small_scenes (void)
{
  for (guint seed = 0; seed < 600; seed++)
    {
      g_autoptr (CspProblem) problem = random_scene_problem (
          1 + seed % 5 + (seed % 23 == 0), seed % 7 < 4 ? CSP_POINTS_GRID : CSP_POINTS_RECEPTION, seed);

      assert_proves (problem, csp_test_brute_force_span (problem->scene));
    }
}

/* The band holds no plan, and the bound must say so by not fitting in it. */
static void
assert_impossible (const CspProblem *problem)
{
  g_auto (CspBounds) bounds = find_all_bounds (problem, AMPLE_STEPS);
  const CspCarriers *carriers = problem->carriers;
  gint32 lowest = TEST_CHANNELS, highest = 1;

  for (guint carrier = 0; carrier < carriers->n; carrier++)
    for (gint32 channel = 1; channel <= TEST_CHANNELS; channel++)
      if (csp_carriers_allow (carriers, carrier, channel))
        {
          lowest = MIN (lowest, channel);
          highest = MAX (highest, channel);
        }
  g_assert_cmpint (csp_bounds_best (&bounds)->span, >, highest - lowest);
}

static void
assert_matches_brute_force (CspProblem *problem)
{
  if (!csp_carriers_check (problem->carriers, NULL))
    return;

  gint32 optimum = brute_force_span (problem);
  if (optimum == G_MAXINT32)
    assert_impossible (problem);
  else
    assert_proves (problem, optimum);
}

static void
test_small_constraints (void)
{
  for (guint seed = 0; seed < 400; seed++)
    {
      g_autoptr (CspProblem) problem = random_constraint_problem (seed);

      assert_matches_brute_force (problem);
    }
}

static void
test_demands_restrictions_and_other_models (void)
{
  for (guint seed = 0; seed < 100; seed++)
    {
      CspRandom random = csp_random_new (seed, 2);
      g_autoptr (CspNetwork) network = csp_test_random_network (3, seed);
      g_autoptr (CspChannelSet) band = complicate (network, seed % 2 == 1, &random);
      CspRadio radio = csp_radio_default ();
      CspRequirement requirement = {
        .sir_db = 5 + seed % 11, .coverage_percent = 100, .points = CSP_POINTS_GRID, .grid = 6, .band = band
      };

      radio.cosite_separation = 1 + (gint) seed % 3;
      if (seed % 5 < 2)
        {
          radio.loss = CSP_LOSS_HATA_CITY;
          radio.leakage = CSP_LEAKAGE_GSM;
          radio.noise = TRUE;
          for (guint t = 0; t < network->n; t++)
            network->transmitters[t].power_dbm = 15 + 10 * csp_random_unit (&random);
        }

      g_autoptr (CspScene) scene = csp_scene_new (network, &radio, &requirement, NULL, NULL);
      g_autoptr (CspProblem) problem = scene != NULL ? csp_problem_new_for_scene (scene) : NULL;
      if (problem != NULL)
        assert_matches_brute_force (problem);
    }
}

static void
test_all_kinds_of_bound (void)
{
  for (guint seed = 0; seed < 40; seed++)
    {
      g_autoptr (CspProblem) scene = random_scene_problem (5, CSP_POINTS_BOTH, seed);
      g_autoptr (CspProblem) bare = random_constraint_problem (2 * seed);

      assert_bounds_rise_to (scene, csp_test_brute_force_span (scene->scene));
      assert_bounds_rise_to (bare, brute_force_span (bare));
    }
}

static void
test_no_plan_is_below_a_bound (void)
{
  static const CspPointsKind kinds[] = { CSP_POINTS_GRID, CSP_POINTS_RECEPTION, CSP_POINTS_AREA };

  for (guint seed = 0; seed < 6; seed++)
    {
      g_autoptr (CspProblem) problem = random_scene_problem (9 + seed, kinds[seed % 3], seed);
      g_autoptr (CspConstraints) constraints = dup_constraints (problem);
      g_auto (CspBounds) bounds = find_all_bounds (problem, 100000);

      for (const CspMethod *const *method = csp_methods_list (); *method != NULL; method++)
        {
          g_autoptr (CspResult) result = solve (problem, (*method)->name, SMALL_STEPS, 1);

          if (!result->best.evaluation->meets)
            continue;
          g_assert_cmpint (csp_bounds_best (&bounds)->span, <=, csp_plan_span (result->best.plan));
          g_assert_cmpuint (csp_constraints_count_broken (constraints, problem->carriers, result->best.plan), ==, 0);
        }
    }
}

static void
test_exact_on_the_area (void)
{
  for (guint seed = 0; seed < 12; seed++)
    {
      g_autoptr (CspProblem) problem = random_scene_problem (4 + seed / 2, CSP_POINTS_AREA, seed);
      g_autoptr (CspResult) result = solve (problem, "exact", 100000, 1);

      g_assert_true (result->optimal);
      g_assert_true (result->best.evaluation->certified);
    }
}

/* A lock far from an allowed set leaves hundreds of easy spans to refute. */
static void
test_leaps (void)
{
  g_autoptr (CspNetwork) network = plain_network (2);
  g_autoptr (CspConstraints) constraints = csp_constraints_new (2);

  network->transmitters[0].locked = csp_test_channel_range (5, 5);
  network->transmitters[1].allowed = csp_test_channel_range (700, 900);
  csp_constraints_set (constraints, 0, 1, 1);

  g_autoptr (CspProblem) problem = csp_problem_new_for_constraints (network, constraints, NULL);
  assert_proves (problem, 695);
}

static void
test_calma (void)
{
  g_autofree char *path = csp_test_shared_path ("data/benchmarks/calma/scen05");

  if (path == NULL)
    return;

  g_autoptr (CspProblemFile) file = csp_problem_file_read (path, FALSE, NULL);
  g_autoptr (CspProblem) problem = csp_problem_new_for_constraints (file->network, file->constraints, NULL);
  g_auto (CspBounds) bounds = find_all_bounds (problem, 200000);
  g_assert_cmpint (bounds.of_kind[CSP_BOUND_SAT]->span, ==, 792 - 16);
}

static void
test_repeats (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (70, 3);
  g_autoptr (CspScene) scene = csp_test_scene (network, 12, 100, CSP_POINTS_GRID, 30);
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  g_auto (CspBounds) first = find_all_bounds (problem, 60000);
  g_auto (CspBounds) second = find_all_bounds (problem, 60000);

  for (guint kind = 0; kind <= CSP_BOUND_SAT; kind++)
    {
      const CspBound *a = first.of_kind[kind], *b = second.of_kind[kind];

      g_assert_cmpint (a->span, ==, b->span);
      g_assert_cmpmem (a->transmitters->data, a->transmitters->len * sizeof (guint32), b->transmitters->data,
                       b->transmitters->len * sizeof (guint32));
      g_assert_cmpuint (a->points->len, ==, b->points->len);
    }
}

/* Wherever the budget ends, a half-made formula must not pass for a proof. */
static void
test_stopping_anywhere (void)
{
  g_autoptr (CspProblem) problem = random_scene_problem (14, CSP_POINTS_RECEPTION, 8);
  g_autoptr (CspResult) result = solve (problem, "exact", 200000, 1);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  g_assert_true (result->optimal);
  for (guint64 steps = 1; steps < 5000; steps += 1 + steps / 8)
    {
      g_auto (CspBounds) bounds = find_all_bounds (problem, steps);

      g_assert_cmpint (csp_bounds_best (&bounds)->span, <=, result->bound->span);
    }
  g_cancellable_cancel (cancellable);

  CspBudget budget = csp_budget_new (3600, 0, cancellable);
  g_auto (CspBounds) bounds = csp_find_bounds (problem, TRUE, &budget);
  g_assert_cmpint (csp_bounds_best (&bounds)->span, <=, result->bound->span);
}

/* A foreign transmitter is silent in a proof, wherever its row stands. */
static void
test_foreign_row_anywhere (void)
{
  for (guint seed = 0; seed < 12; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (10, seed);
      CspTransmitter *foreign = &network->transmitters[seed % 3 * 4];

      foreign->foreign = TRUE;
      foreign->locked = csp_test_channel_range (900, 900);

      g_autoptr (CspScene) scene = csp_test_scene (network, 14, 100, CSP_POINTS_GRID, 20);
      g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
      g_autoptr (CspResult) result = solve (problem, "exact", 300000, 1);
      g_autoptr (CspGraph) graph = csp_graph_new_for_problem (problem, NULL);
      CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
      g_autoptr (GArray) places = csp_list_places (graph, result->bound->transmitters, 1, &budget);

      g_assert_cmpuint (g_array_index (places, CspPlace, 0).patch->n_sites, ==, 9);
      g_assert_true (result->optimal);
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/exact/small-scenes", test_small_scenes);
  g_test_add_func ("/exact/small-constraints", test_small_constraints);
  g_test_add_func ("/exact/demands-restrictions-and-other-models", test_demands_restrictions_and_other_models);
  g_test_add_func ("/exact/all-kinds-of-bound", test_all_kinds_of_bound);
  g_test_add_func ("/exact/no-plan-is-below-a-bound", test_no_plan_is_below_a_bound);
  g_test_add_func ("/exact/area", test_exact_on_the_area);
  g_test_add_func ("/exact/leaps", test_leaps);
  g_test_add_func ("/exact/calma", test_calma);
  g_test_add_func ("/exact/repeats", test_repeats);
  g_test_add_func ("/exact/stopping-anywhere", test_stopping_anywhere);
  g_test_add_func ("/exact/foreign-row-anywhere", test_foreign_row_anywhere);
  return g_test_run ();
}
