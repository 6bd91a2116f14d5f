#include "csp-direct.h"
#include "csp-portfolio.h"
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
      g_autoptr (CspNetwork) network = csp_test_random_network (1 + seed % 6, seed);
      g_autoptr (CspScene) scene =
          csp_test_scene (network, 6 + seed % 13, 100, seed % 2 == 0 ? CSP_POINTS_GRID : CSP_POINTS_RECEPTION, 12);
      g_autoptr (CspResult) result = solve (scene, (CspRequest){ .steps = 10000, .seed = seed });

      g_assert_true (result->best.evaluation->meets);
      g_assert_cmpint (result->best.evaluation->span, ==, csp_test_brute_force_span (scene));
      g_assert_cmpint (csp_plan_lowest (result->best.plan), ==, 1);
    }
}

/* A budget of one step leaves only the evacuation. */
static void
test_large_network_gets_a_plan (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (1200, 3);
  g_autoptr (CspScene) scene = csp_test_scene (network, 17, 100, CSP_POINTS_AREA, 0);
  g_autoptr (CspResult) result = solve (scene, (CspRequest){ .steps = 1 });

  g_assert_true (result->best.evaluation->certified);
  g_assert_cmpint (result->best.evaluation->span, <, 200);
}

static CspNetwork *
slanting_line (guint n)
{
  g_autofree CspXY *sites = g_new (CspXY, n);

  for (guint t = 0; t < n; t++)
    sites[t].x = sites[t].y = 1000 * (t + 0.5) / n;
  return csp_test_network (sites, n);
}

static void
test_dense_network (void)
{
  const guint n = 3000;
  g_autoptr (CspNetwork) network = slanting_line (n);
  g_autoptr (CspScene) scene = csp_test_scene (network, 9, 100, CSP_POINTS_AREA, 0);
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  g_autoptr (CspGraph) graph = csp_graph_new_for_problem (problem, NULL);
  g_autoptr (CspResult) result = solve (scene, (CspRequest){ .steps = 1 });

  g_assert_true (graph->is_dense);
  g_assert_cmpuint (graph->first[n], <, n * n / 10);
  g_assert_true (result->best.evaluation->certified);
  g_assert_cmpint (result->best.evaluation->span, ==, n - 1);

  g_autoptr (CspNetwork) too_large = slanting_line (CSP_MAX_CHANNEL + 1);
  g_autoptr (GError) error = NULL;
  g_assert_null (csp_scene_new (too_large, csp_field_radio (scene->field), &scene->requirement, NULL, &error));
  g_assert_error (error, CSP_ERROR, CSP_ERROR_LIMIT);
}

static CspScene *
scene_in_band (CspNetwork *network, gdouble sir_db, gdouble coverage_percent, const char *channels)
{
  g_autoptr (CspChannelSet) band = csp_channel_set_parse (channels, NULL);
  CspRequirement requirement = {
    .sir_db = sir_db, .coverage_percent = coverage_percent, .points = CSP_POINTS_GRID, .grid = 15, .band = band
  };
  CspRadio radio = csp_radio_default ();

  return csp_scene_new (network, &radio, &requirement, NULL, NULL);
}

/* Steps through all plans on the channels 1 to @highest. Returns FALSE after the last. */
static gboolean
next_plan (CspPlan *plan, gint32 highest)
{
  for (guint c = 0; c < plan->n; c++)
    {
      plan->channels[c] = plan->channels[c] % highest + 1;
      if (plan->channels[c] > 1)
        return TRUE;
    }
  return FALSE;
}

static void
test_best_coverage_in_band (void)
{
  for (guint seed = 0; seed < 5; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (5, seed);
      g_autoptr (CspScene) scene = scene_in_band (network, 17, 100, "1-2,4");
      g_autoptr (CspResult) result = solve (scene, (CspRequest){ .steps = 8000 });
      g_autoptr (CspPlan) plan = csp_test_random_plan (5, 1, 0);
      gdouble best_percent = 0;

      do
        {
          g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_COUNTS, NULL);

          best_percent = MAX (best_percent, evaluation->broken == 0 ? evaluation->coverage_percent : 0);
        }
      while (next_plan (plan, 4));
      g_assert_true (result->impossible);
      g_assert_cmpuint (result->best.evaluation->broken, ==, 0);
      g_assert_cmpfloat (result->best.evaluation->coverage_percent, ==, best_percent);
    }
}

static void
test_partial_target (void)
{
  for (guint seed = 0; seed < 5; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (5, seed);
      g_autoptr (CspScene) scene = csp_test_scene (network, 14, 90, CSP_POINTS_GRID, 15);
      g_autoptr (CspResult) result = solve (scene, (CspRequest){ .steps = 20000 });
      g_autoptr (CspPlan) plan = csp_test_random_plan (5, 1, 0);

      g_assert_true (result->best.evaluation->meets);
      g_assert_null (result->bound);
      do
        {
          g_autoptr (CspEvaluation) narrower = csp_evaluate (scene, plan, CSP_EVALUATE_COUNTS, NULL);

          g_assert_false (narrower->meets);
        }
      while (next_plan (plan, result->best.evaluation->span));
    }
}

static void
test_fewest_changes (void)
{
  for (guint seed = 0; seed < 12; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (4, seed);
      g_autoptr (CspScene) scene = scene_in_band (network, 12, seed % 3 == 0 ? 97 : 100, "1-6");
      g_autoptr (CspPlan) start = csp_test_random_plan (4, 3, seed), plan = csp_test_random_plan (4, 1, 0);
      g_autoptr (CspResult) result =
          solve (scene, (CspRequest){ .steps = 5000, .start = start, .fewest_changes = TRUE });
      guint fewest = G_MAXUINT;

      do
        {
          g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, plan, CSP_EVALUATE_COUNTS, NULL);

          if (evaluation->meets)
            fewest = MIN (fewest, csp_carriers_count_changes (scene->carriers, start, plan));
        }
      while (next_plan (plan, 6));
      g_assert_true (result->best.evaluation->meets);
      g_assert_cmpuint (csp_carriers_count_changes (scene->carriers, start, result->best.plan), ==, fewest);
    }
}

static void
test_replanning_parts_carriers (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (1, 1);

  network->transmitters[0].demand = 2;

  g_autoptr (CspScene) scene = scene_in_band (network, 9, 100, "1-3");
  g_autoptr (CspPlan) start = csp_plan_new_from ((gint32[]){ 2, 2 }, 2);
  g_autoptr (CspResult) result = solve (scene, (CspRequest){ .steps = 1000, .start = start, .fewest_changes = TRUE });
  g_assert_true (result->best.evaluation->meets);
}

static void
test_replanning_out_of_reach (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (30, 1);
  g_autoptr (CspScene) scene = scene_in_band (network, 17, 100, "1-6");
  g_autoptr (CspResult) best = solve (scene, (CspRequest){ .steps = 20000 });
  g_autoptr (CspResult) again =
      solve (scene, (CspRequest){ .steps = 20000, .seed = 1, .start = best->best.plan, .fewest_changes = TRUE });

  g_assert_false (again->best.evaluation->meets);
  g_assert_cmpuint (csp_carriers_count_changes (scene->carriers, best->best.plan, again->best.plan), <=, 3);
}

/* With all on one channel, the faint interferers alone uncover the points. */
static void
test_replanning_from_one_channel (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (300, 1);
  g_autoptr (CspScene) scene = scene_in_band (network, 17, 100, "1-100");
  g_autoptr (CspPlan) start = csp_test_random_plan (300, 1, 0);
  g_autoptr (CspResult) result = solve (scene, (CspRequest){ .steps = 60000, .start = start, .fewest_changes = TRUE });

  g_assert_true (result->best.evaluation->meets);
}

static void
test_obeys_restrictions (void)
{
  for (guint seed = 0; seed < 6; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (12, seed);

      network->transmitters[0].locked = csp_test_channel_range (105, 105);
      network->transmitters[0].demand = 2;
      network->transmitters[1].allowed = csp_channel_set_parse ("3,98,110-112", NULL);
      network->transmitters[2].demand = 3;

      g_autoptr (CspScene) scene = csp_test_scene (network, 9, seed % 2 == 0 ? 100 : 97, CSP_POINTS_AUTO, 30);
      g_autoptr (CspResult) result = solve (scene, (CspRequest){ .steps = 20000, .seed = seed });
      g_assert_true (result->best.evaluation->meets);
      g_assert_cmpint (result->best.evaluation->span, <, 20);
      g_assert_cmpint (result->best.plan->channels[0], ==, 105);
    }
}

static void
test_clashing_locks (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (10, 1);

  network->transmitters[1].at = (CspXY){ network->transmitters[0].at.x + 20, network->transmitters[0].at.y };
  network->transmitters[0].locked = csp_test_channel_range (2, 2);
  network->transmitters[1].locked = csp_test_channel_range (2, 2);

  g_autoptr (CspScene) scene = csp_test_scene (network, 9, 100, CSP_POINTS_GRID, 30);
  g_autoptr (CspResult) result = solve (scene, (CspRequest){ .steps = 30000 });
  g_assert_false (result->best.evaluation->meets);
  g_assert_cmpuint (result->best.evaluation->broken, ==, 0);
  g_assert_cmpuint (result->best.evaluation->violations->len, ==, 2);
}

static void
test_repeats_with_steps (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (40, 7);

  for (guint i = 0; i < 4; i++)
    {
      g_autoptr (CspScene) scene = csp_test_scene (network, 12, i % 2 == 0 ? 100 : 96, CSP_POINTS_AUTO, 40);
      CspRequest request = {
        .method = i < 2 ? &csp_method_direct : &csp_method_auto, .steps = 6000, .seed = 3, .workers.threads = 3
      };
      g_autoptr (CspResult) first = solve (scene, request), second = solve (scene, request);

      g_assert_true (csp_plan_equal (first->best.plan, second->best.plan));
    }
}

static void
cancel_once_met (const CspProgress *progress, gpointer cancellable)
{
  if (progress->sample.best_span >= 0)
    g_cancellable_cancel (cancellable);
}

static void
test_stop_keeps_best (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (60, 1);
  g_autoptr (CspScene) scene = csp_test_scene (network, 17, 100, CSP_POINTS_AREA, 10);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (CspResult) result = solve (scene, (CspRequest){ .seconds = 1e6,
                                                             .workers = { 2, cancellable },
                                                             .progress = cancel_once_met,
                                                             .progress_data = cancellable });
  g_autoptr (CspResult) hurried = solve (scene, (CspRequest){ .steps = 1 });

  g_assert_true (result->best.evaluation->certified);
  g_assert_true (hurried->best.evaluation->certified);
}

/* Weights decay often, so that a short run shows by how much. */
static CspResult *
solve_with (CspScene *scene, const char *assignment)
{
  return solve (
      scene, (CspRequest){ .steps = 30000, .options = (const char *const[]){ "decay-period=20", assignment, NULL } });
}

/* Runs repeat exactly, so an option that nothing reads would leave the plan as it was. */
static void
test_every_option (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (100, 2);
  g_autoptr (CspScene) all = csp_test_scene (network, 21, 100, CSP_POINTS_RECEPTION, 0);
  g_autoptr (CspScene) most = csp_test_scene (network, 21, 90, CSP_POINTS_GRID, 50);
  g_autoptr (CspScene) in_band = scene_in_band (network, 21, 100, "1-12,16-60");
  CspScene *scenes[] = { all, most, in_band };
  g_autoptr (GPtrArray) usual = g_ptr_array_new_with_free_func ((GDestroyNotify) csp_result_free);

  for (gsize i = 0; i < G_N_ELEMENTS (scenes); i++)
    g_ptr_array_add (usual, solve_with (scenes[i], NULL));
  for (const CspOption *option = csp_method_direct.options; option->name != NULL; option++)
    {
      g_autofree char *least = csp_option_format (option, option->min);
      g_autofree char *assignment = g_strconcat (option->name, "=", least, NULL);
      gboolean has_effect = FALSE;

      for (gsize i = 0; i < G_N_ELEMENTS (scenes) && !has_effect; i++)
        {
          g_autoptr (CspResult) changed = solve_with (scenes[i], assignment);

          has_effect = !csp_plan_equal (changed->best.plan, ((CspResult *) usual->pdata[i])->best.plan);
        }
      if (!has_effect)
        g_test_fail_printf ("%s has no effect", assignment);
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/direct/finds-optimum", test_finds_optimum);
  g_test_add_func ("/direct/best-coverage-in-band", test_best_coverage_in_band);
  g_test_add_func ("/direct/partial-target", test_partial_target);
  g_test_add_func ("/direct/fewest-changes", test_fewest_changes);
  g_test_add_func ("/direct/replanning-parts-carriers", test_replanning_parts_carriers);
  g_test_add_func ("/direct/replanning-out-of-reach", test_replanning_out_of_reach);
  g_test_add_func ("/direct/replanning-from-one-channel", test_replanning_from_one_channel);
  g_test_add_func ("/direct/obeys-restrictions", test_obeys_restrictions);
  g_test_add_func ("/direct/clashing-locks", test_clashing_locks);
  g_test_add_func ("/direct/repeats-with-steps", test_repeats_with_steps);
  g_test_add_func ("/direct/stop-keeps-best", test_stop_keeps_best);
  g_test_add_func ("/direct/every-option", test_every_option);
  g_test_add_func ("/direct/large-network-gets-a-plan", test_large_network_gets_a_plan);
  g_test_add_func ("/direct/dense-network", test_dense_network);
  return g_test_run ();
}
