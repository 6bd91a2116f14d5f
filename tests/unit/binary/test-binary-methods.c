#include "csp-binary-methods.h"
#include "csp-problem-file.h"
#include "csp-strengthening.h"
#include "csp-test.h"

#define STEPS 100000
#define GRID 24

typedef struct
{
  const CspMethod *method;
  const char *options[3];
} Variant;

static const Variant variants[] = {
  { &csp_method_binary, { NULL } },
  { &csp_method_binary, { "search=annealing", "margin-step=2" } },
  { &csp_method_strengthen, { NULL } },
  { &csp_method_strengthen, { "pairs=1", "clique-first=off" } },
  { &csp_method_strengthen, { "share=100", "weaken=on" } },
  { &csp_method_strengthen, { "non-binary=on" } },
};

static CspResult *
solve (CspProblem *problem, CspRequest request)
{
  g_autoptr (GError) error = NULL;

  request.steps = request.steps > 0 ? request.steps : STEPS;
  request.workers.threads = MAX (request.workers.threads, 1);

  CspResult *result = csp_solve (problem, &request, &error);
  g_assert_no_error (error);
  return result;
}

static CspResult *
solve_variant (CspProblem *problem, const Variant *variant)
{
  return solve (problem, (CspRequest){ .method = variant->method, .options = variant->options });
}

static CspProblem *
town (guint n, guint64 seed, gdouble coverage_percent, CspPointsKind points)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (n, seed);
  g_autoptr (CspScene) scene = csp_test_scene (network, 12, coverage_percent, points, GRID);

  return csp_problem_new_for_scene (scene);
}

/* The example of the report's section 2.4.3. */
static void
test_strengthening_example (void)
{
  g_autofree char *path = csp_test_scratch_file ("a.ctr", "1 2 > 0\n1 3 > 1\n1 5 > 0\n2 3 > 0\n2 5 > 1\n3 4 > 0\n");
  g_autoptr (CspProblemFile) file = csp_problem_file_read (path, FALSE, NULL);

  csp_constraints_require (file->constraints, 0, 2, 3);
  csp_constraints_require (file->constraints, 1, 3, 1);

  g_autofree char *lines = csp_problem_file_format_lines (file->network, file->constraints);
  g_assert_cmpstr (lines, ==, "1 2 > 0\n1 3 > 2\n1 5 > 0\n2 3 > 0\n2 4 > 0\n2 5 > 1\n3 4 > 0\n");
}

/* At the point (500, 500) of the first site, the second causes a load of 0.76 and the third one of 0.62. */
static void
test_answer_and_weaken (void)
{
  static const CspXY sites[] = { { 500, 600 }, { 320, 500 }, { 690, 500 } };
  g_autoptr (CspNetwork) network = csp_test_network (sites, G_N_ELEMENTS (sites));
  g_autoptr (CspScene) scene = csp_test_scene (network, 9, 100, CSP_POINTS_GRID, GRID);
  g_autoptr (CspConstraints) none = csp_constraints_new (network->n);
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 1, 1, 1 }, 3);
  g_auto (CspStrengthening) strengthening = csp_strengthening_begin (scene, none);
  CspViolation violation = { { { 500, 500 }, 0, 1, 0 }, 0, 1.37F };

  g_assert_true (csp_strengthening_exclude (&strengthening, plan, &violation, 0.6));
  g_assert_cmpuint (strengthening.alternatives->len, ==, 1);
  g_assert_cmpuint (g_array_index (strengthening.alternatives, CspAlternatives, 0).n, ==, 2);
  g_assert_cmpint (csp_constraints_get (strengthening.constraints, 0, 1), ==, 0);

  g_assert_true (csp_strengthening_exclude (&strengthening, plan, &violation, 0.5));
  g_assert_false (csp_strengthening_exclude (&strengthening, plan, &violation, 0.5));
  g_assert_cmpint (csp_constraints_get (strengthening.constraints, 0, 1), ==, 1);
  g_assert_cmpint (csp_constraints_get (strengthening.constraints, 0, 2), ==, 0);

  g_assert_cmpuint (csp_strengthening_weaken (&strengthening, plan), ==, 2);
  g_assert_cmpuint (strengthening.alternatives->len, ==, 0);
  g_assert_cmpint (csp_constraints_get (strengthening.constraints, 0, 1), ==, 0);
}

/* Two neighbours are locked on one channel, so no span is wide enough. */
static void
test_hopeless_locks (void)
{
  static const CspXY sites[] = { { 400, 500 }, { 600, 500 }, { 500, 990 } };
  g_autoptr (CspNetwork) network = csp_test_network (sites, G_N_ELEMENTS (sites));

  for (guint t = 0; t < 2; t++)
    network->transmitters[t].locked = csp_channel_set_parse ("1", NULL);

  g_autoptr (CspScene) scene = csp_test_scene (network, 9, 100, CSP_POINTS_GRID, GRID);
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  g_autoptr (CspResult) result = solve (problem, (CspRequest){ .method = &csp_method_strengthen });
  g_assert_false (result->best.evaluation->meets);
  g_assert_cmpint (result->best.evaluation->span, <, 10);
}

static void
test_against_brute_force (void)
{
  for (guint seed = 0; seed < 6; seed++)
    {
      g_autoptr (CspProblem) problem = town (6, seed, 100, CSP_POINTS_GRID);
      g_autoptr (CspConstraints) constraints = csp_constraints_generate (problem->scene, 0, NULL);
      gint32 optimum = csp_test_brute_force_span (problem->scene);

      for (const Variant *variant = variants; variant < variants + G_N_ELEMENTS (variants); variant++)
        {
          g_autoptr (CspResult) result = solve_variant (problem, variant);
          g_autoptr (CspEvaluation) plain = csp_evaluate_plainly (problem->scene, result->best.plan);

          g_assert_cmpuint (plain->uncovered, ==, 0);
          g_assert_cmpuint (csp_constraints_count_broken (constraints, problem->carriers, result->best.plan), ==, 0);
          g_assert_cmpint (plain->span, >=, optimum);
          g_assert_cmpint (plain->span, <=, optimum + (variant->method == &csp_method_strengthen ? 1 : 3));
        }
    }
}

static void
test_lower_targets (gconstpointer method)
{
  g_autoptr (CspProblem) full = town (30, 1, 100, CSP_POINTS_GRID);
  g_autoptr (CspProblem) partial = town (30, 1, 90, CSP_POINTS_GRID);
  g_autoptr (CspResult) swept = solve (full, (CspRequest){ .method = method, .lowest_target = 90 });
  g_autoptr (CspResult) aimed = solve (partial, (CspRequest){ .method = method });

  g_assert_true (swept->best.evaluation->meets);
  g_assert_true (aimed->best.evaluation->meets);
  g_assert_cmpint (csp_result_at_target (swept, 90)->evaluation->span, <, swept->best.evaluation->span - 1);
  g_assert_cmpint (aimed->best.evaluation->span, <, swept->best.evaluation->span - 1);
  g_assert_true (isnan (swept->best.margin_db) == (method == &csp_method_strengthen));
}

static void
test_area (gconstpointer method)
{
  g_autoptr (CspProblem) problem = town (20, 2, 100, CSP_POINTS_AREA);
  g_autoptr (CspResult) result = solve (problem, (CspRequest){ .method = method });

  g_assert_true (result->best.evaluation->certified);
}

static void
test_repeats (gconstpointer method)
{
  g_autoptr (CspProblem) problem = town (25, 3, 100, CSP_POINTS_GRID);
  CspRequest request = { .method = method, .seed = 7, .workers.threads = 2 };
  g_autoptr (CspResult) first = solve (problem, request);
  g_autoptr (CspResult) second = solve (problem, request);

  g_assert_true (csp_plan_equal (first->best.plan, second->best.plan));
}

static CspProblem *
restricted_town (const char *band)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (12, 4);
  g_auto (CspRadio) radio = csp_radio_default ();
  g_auto (CspRequirement) requirement = csp_requirement_default ();

  for (guint t = 0; t < network->n; t++)
    network->transmitters[t].demand = 1 + t % 3;
  network->transmitters[1].locked = csp_channel_set_parse ("20", NULL);
  network->transmitters[3].allowed = csp_channel_set_parse ("11,15,31", NULL);
  requirement.points = CSP_POINTS_GRID;
  requirement.grid = GRID;
  requirement.band = csp_channel_set_parse (band, NULL);

  g_autoptr (CspScene) scene = csp_scene_new (network, &radio, &requirement, NULL, NULL);
  return csp_problem_new_for_scene (scene);
}

static void
test_restrictions (void)
{
  g_autoptr (CspProblem) roomy = restricted_town ("5-25,30-70");
  g_autoptr (CspProblem) tight = restricted_town ("10-19");

  for (const Variant *variant = variants; variant < variants + G_N_ELEMENTS (variants); variant++)
    {
      g_autoptr (CspResult) met = solve_variant (roomy, variant);
      g_autoptr (CspResult) missed = solve_variant (tight, variant);

      g_assert_true (met->best.evaluation->meets);
      g_assert_false (missed->best.evaluation->meets);
      g_assert_cmpuint (csp_carriers_count_misplaced (tight->carriers, missed->best.plan), ==, 0);
    }
}

static CspProblem *
read_problem (const char *path, gboolean demand, CspChannelSet *band)
{
  g_autoptr (CspProblemFile) file = csp_problem_file_read (path, demand, NULL);

  return csp_problem_new_for_constraints (file->network, file->constraints, band);
}

static void
test_band_too_narrow (void)
{
  g_autofree char *path = csp_test_scratch_file ("a.ctr", "1 2 > 0\n2 3 > 0\n1 3 > 0\n3 4 > 0\n");
  g_autoptr (CspChannelSet) band = csp_test_channel_range (4, 5);
  g_autoptr (CspProblem) problem = read_problem (path, FALSE, band);
  g_autoptr (CspResult) result = solve (problem, (CspRequest){ .method = &csp_method_binary });

  g_assert_cmpuint (csp_constraints_count_broken (problem->constraints, problem->carriers, result->best.plan), ==, 1);
}

static void
test_benchmarks (void)
{
  static const struct
  {
    const char *name;
    gboolean demand;
    gint32 span, highest;
  } cases[] = {
    { "data/benchmarks/geom/GEOM60b.col", FALSE, 40, 41 },
    { "data/benchmarks/philadelphia/P1.col", TRUE, 426, 427 },
    { "data/benchmarks/calma/graph03", FALSE, 364, 380 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = csp_test_shared_path (cases[i].name);

      if (path == NULL)
        return;

      g_autoptr (CspProblem) problem = read_problem (path, cases[i].demand, NULL);
      g_autoptr (CspResult) result = solve (
          problem, (CspRequest){
                       .method = &csp_method_binary, .steps = 5000000, .has_stop_at = TRUE, .stop_at = cases[i].span });
      g_assert_true (result->best.evaluation->meets);
      g_assert_cmpint (result->best.evaluation->span, ==, cases[i].span);
      g_assert_cmpint (csp_plan_highest (result->best.plan), ==, cases[i].highest);
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/strengthening/example", test_strengthening_example);
  g_test_add_func ("/strengthening/answer-and-weaken", test_answer_and_weaken);
  g_test_add_func ("/strengthen/hopeless-locks", test_hopeless_locks);
  g_test_add_func ("/methods/brute-force", test_against_brute_force);
  g_test_add_func ("/methods/restrictions", test_restrictions);
  g_test_add_data_func ("/binary/lower-targets", &csp_method_binary, test_lower_targets);
  g_test_add_data_func ("/binary/area", &csp_method_binary, test_area);
  g_test_add_data_func ("/binary/repeats", &csp_method_binary, test_repeats);
  g_test_add_func ("/binary/band-too-narrow", test_band_too_narrow);
  g_test_add_func ("/binary/benchmarks", test_benchmarks);
  g_test_add_data_func ("/strengthen/lower-targets", &csp_method_strengthen, test_lower_targets);
  g_test_add_data_func ("/strengthen/area", &csp_method_strengthen, test_area);
  g_test_add_data_func ("/strengthen/repeats", &csp_method_strengthen, test_repeats);
  return g_test_run ();
}
