/* `anneal` and `sequential`. */
#include "csp-anneal.h"
#include "csp-cost.h"
#include "csp-sequential.h"
#include "csp-test.h"

#define SIR_DB 12
#define GRID 16
#define STEPS 20000

static CspScene *
scene_of (CspNetwork *network, gdouble coverage_percent, CspPointsKind points)
{
  return csp_test_scene (network, SIR_DB, coverage_percent, points, GRID);
}

static CspScene *
random_scene (guint n_sites, guint64 seed, gdouble coverage_percent, CspPointsKind points)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (n_sites, seed);

  return scene_of (network, coverage_percent, points);
}

/* A greedy state that knows all reception points and keeps no reserve. */
typedef struct
{
  CspGraph *graph;
  CspRun run;
  CspGreedy *greedy;
} Fixture;

static Fixture
fixture_new (CspScene *scene)
{
  Fixture f = { .run = { .problem = csp_problem_new_for_scene (scene), .budget = csp_budget_new (0, STEPS, NULL) } };

  f.run.graph = f.graph = csp_graph_new_for_problem (f.run.problem, NULL);
  f.greedy = csp_greedy_new (&f.run, &(CspGreedySettings){ CSP_SEARCH_ON_RECEPTION, 0 });
  return f;
}

static void
fixture_clear (Fixture *f)
{
  csp_greedy_free (f->greedy);
  csp_graph_free (f->graph);
  csp_problem_unref (f->run.problem);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fixture, fixture_clear)

static CspResult *
solve_from (CspScene *scene, const CspMethod *method, const char *option, const CspPlan *start, guint64 steps)
{
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  g_autoptr (GError) error = NULL;
  CspRequest request = { .method = method,
                         .options = (const char *const[]){ option, NULL },
                         .steps = steps,
                         .seed = 1,
                         .workers.threads = 2,
                         .start = start };
  CspResult *result = csp_solve (problem, &request, &error);

  g_assert_no_error (error);
  return result;
}

/* The span that @method reaches, with a plan that plain sums accept. */
static gint32
solved_span (CspScene *scene, const CspMethod *method, const char *option)
{
  g_autoptr (CspResult) result = solve_from (scene, method, option, NULL, STEPS);
  g_autoptr (CspEvaluation) plain = csp_evaluate_plainly (scene, result->best.plan);

  g_test_message ("%s: span %d, %g%% covered", option != NULL ? option : "default", plain->span,
                  plain->coverage_percent);
  g_assert_true (result->best.evaluation->meets);
  g_assert_true (plain->meets);
  return plain->span;
}

static gdouble
plain_cost (const CspScene *scene, const CspPlan *plan)
{
  g_autoptr (CspEvaluation) plain = csp_evaluate_plainly (scene, plan);

  return plain->cost / (scene->sigma * scene->sigma);
}

/* The cost and the price of each move are the evaluator's. */
static void
test_incremental_cost (void)
{
  const guint n_sites = 8, n_channels = 7;

  for (guint64 seed = 0; seed < 5; seed++)
    {
      g_autoptr (CspScene) scene = random_scene (n_sites, seed, 100, CSP_POINTS_RECEPTION);
      g_autoptr (CspPlan) start = csp_test_random_plan (n_sites, n_channels, seed);
      g_auto (Fixture) f = fixture_new (scene);
      CspLoads *loads = f.greedy->set->loads;
      CspRandom random = csp_random_new (seed, 0);

      g_assert_true (csp_greedy_pass (f.greedy, start, n_channels, &f.run));
      for (guint i = 0; i < 100; i++)
        {
          CspPlacement move = { csp_random_below (&random, n_sites),
                                1 + (gint32) csp_random_below (&random, n_channels) };
          gdouble before = plain_cost (scene, loads->current->plan);
          gdouble change = csp_cost_of_move (loads, 2, move, INFINITY, &f.run.budget);

          g_assert_cmpfloat_with_epsilon (csp_cost (loads, 2), before, 0.01);
          g_assert_cmpfloat_with_epsilon (csp_cost (loads, 2.0001), before, 0.01);
          csp_loads_move (loads, move.carrier, move.channel);
          g_assert_cmpfloat_with_epsilon (before + change, plain_cost (scene, loads->current->plan), 0.01);
        }
    }
}

/* Whether no point is violated that is tuned to a transmitter with a channel. */
static gboolean
is_clean_so_far (const CspScene *scene, const CspPlan *plan)
{
  for (gsize i = 0; i < scene->points->n; i++)
    {
      const CspPoint *point = &scene->points->points[i];
      g_autofree gdouble *strengths = g_new (gdouble, plan->n);
      gdouble load = csp_field_strengths (scene->field, point->at, point->server, strengths);

      for (guint t = 0; t < plan->n; t++)
        if (plan->channels[t] != 0)
          load += strengths[t] * scene->leakage[ABS (plan->channels[t] - plan->channels[point->server])];
      if (plan->channels[point->server] != 0 && load * scene->sigma > 1)
        return FALSE;
    }
  return TRUE;
}

/* A pass gives the plan of the report's Figure 2, done here by raising each channel until nothing is violated. */
static void
test_pass_is_figure_2 (void)
{
  for (guint64 seed = 0; seed < 20; seed++)
    {
      g_autoptr (CspScene) scene = random_scene (8, seed, 100, CSP_POINTS_RECEPTION);
      g_auto (Fixture) f = fixture_new (scene);
      g_autoptr (CspPlan) plain = csp_plan_new (scene->carriers->n);

      for (guint i = 0; i < plain->n; i++)
        do
          plain->channels[f.greedy->order[i]]++;
        while (!is_clean_so_far (scene, plain));
      f.greedy->screens = seed % 2 == 1;
      g_assert_true (csp_greedy_pass (f.greedy, NULL, csp_plan_span (plain), &f.run));
      g_assert_true (csp_plan_equal (f.greedy->current->plan, plain));
    }
}

static void
test_near_optimum (gconstpointer method)
{
  for (guint64 seed = 0; seed < 5; seed++)
    {
      g_autoptr (CspScene) scene = random_scene (6, seed, 100, CSP_POINTS_GRID);
      gint32 optimum = csp_test_brute_force_span (scene), span = solved_span (scene, method, NULL);

      g_assert_cmpint (span, >=, optimum);
      g_assert_cmpint (span, <=, optimum + 1);
    }
}

static void
test_area_and_lower_target (gconstpointer method)
{
  g_autoptr (CspScene) area = random_scene (20, 1, 100, CSP_POINTS_AREA);
  g_autoptr (CspScene) most = random_scene (20, 1, 90, CSP_POINTS_GRID);
  g_autoptr (CspScene) grid = random_scene (20, 1, 100, CSP_POINTS_GRID);
  g_autoptr (CspResult) result = solve_from (area, method, NULL, NULL, STEPS);

  g_assert_true (result->best.evaluation->certified);
  g_assert_cmpint (solved_span (most, method, NULL), <, solved_span (grid, method, NULL));
}

static gboolean
changes_the_plan (CspScene *scene, const CspMethod *method, const char *assignment)
{
  g_autoptr (CspResult) usual = solve_from (scene, method, NULL, NULL, STEPS / 4);
  g_autoptr (CspResult) changed = solve_from (scene, method, assignment, NULL, STEPS / 4);

  g_assert_true (changed->best.evaluation->meets);
  return !csp_plan_equal (usual->best.plan, changed->best.plan);
}

/* Runs repeat exactly, so an option that nothing reads would leave the plan as it was. */
static void
test_every_option (gconstpointer data)
{
  const CspMethod *method = data;
  g_autoptr (CspScene) all = random_scene (24, 2, 100, CSP_POINTS_GRID);
  g_autoptr (CspScene) most = random_scene (24, 2, 95, CSP_POINTS_GRID);

  for (const CspOption *option = method->options; option->name != NULL; option++)
    {
      gboolean is_number = option->kind == CSP_OPTION_REAL;
      g_autofree char *value = csp_option_format (option, is_number ? option->max : 1 - option->initial);
      g_autofree char *assignment = g_strconcat (option->name, "=", value, NULL);

      if (!changes_the_plan (all, method, assignment) && !changes_the_plan (most, method, assignment))
        g_test_fail_printf ("%s has no effect", assignment);
    }
}

static void
test_options_help (void)
{
  g_autoptr (CspScene) most = random_scene (30, 2, 90, CSP_POINTS_GRID);
  g_autoptr (CspScene) large = random_scene (250, 2, 100, CSP_POINTS_RECEPTION);
  const CspMethod *method = &csp_method_sequential;

  g_assert_cmpint (solved_span (most, method, NULL), <, solved_span (most, method, "relax=off"));
  g_assert_cmpint (solved_span (most, method, NULL), <, solved_span (most, method, "search-on=reception"));
  g_assert_cmpint (solved_span (large, method, NULL), <, solved_span (large, method, "reserve=0"));
}

static void
test_restricted_carriers (gconstpointer method)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (10, 3);

  for (guint t = 0; t < network->n; t++)
    network->transmitters[t].demand = 1 + t % 3;
  network->transmitters[1].locked = csp_channel_set_parse ("500", NULL);
  network->transmitters[2].allowed = csp_channel_set_parse ("470-480,510-520", NULL);

  g_autoptr (CspScene) scene = scene_of (network, 100, CSP_POINTS_GRID);
  g_assert_cmpint (solved_span (scene, method, NULL), <, 60);
}

/* In a band that is too narrow, the plan stays inside it and beats one that is drawn at random. */
static void
test_narrow_band (gconstpointer method)
{
  g_autoptr (CspScene) open = random_scene (15, 4, 100, CSP_POINTS_GRID);
  g_auto (CspRequirement) requirement = csp_requirement_copy (&open->requirement);

  requirement.band = csp_test_channel_range (1, 4);

  g_autoptr (CspScene) scene = csp_scene_derive (open, &requirement, NULL, NULL);
  g_autoptr (CspResult) result = solve_from (scene, method, NULL, NULL, STEPS);
  g_autoptr (CspPlan) drawn = csp_test_random_plan (scene->carriers->n, 4, 1);
  g_autoptr (CspEvaluation) by_chance = csp_evaluate_plainly (scene, drawn);
  g_assert_false (result->best.evaluation->meets);
  g_assert_cmpuint (result->best.evaluation->broken, ==, 0);
  g_assert_cmpfloat (result->best.evaluation->coverage_percent, >, by_chance->coverage_percent);
}

static void
test_repeats (gconstpointer method)
{
  g_autoptr (CspScene) scene = random_scene (30, 5, 100, CSP_POINTS_GRID);
  g_autoptr (CspResult) first = solve_from (scene, method, NULL, NULL, STEPS);
  g_autoptr (CspResult) second = solve_from (scene, method, NULL, NULL, STEPS);

  g_assert_true (csp_plan_equal (first->best.plan, second->best.plan));
}

static void
test_polishes (gconstpointer method)
{
  g_autoptr (CspScene) scene = random_scene (12, 6, 100, CSP_POINTS_GRID);
  g_autoptr (CspPlan) wasteful = csp_plan_new (scene->carriers->n);

  for (guint c = 0; c < wasteful->n; c++)
    wasteful->channels[c] = 1 + 3 * (gint32) c;

  g_autoptr (CspResult) result = solve_from (scene, method, NULL, wasteful, STEPS);
  g_assert_true (result->best.evaluation->meets);
  g_assert_cmpint (result->best.evaluation->span, <, csp_plan_span (wasteful) / 2);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    GTestDataFunc func;
  } of_each_method[] = {
    { "near-optimum", test_near_optimum }, { "area-and-lower-target", test_area_and_lower_target },
    { "every-option", test_every_option }, { "restricted-carriers", test_restricted_carriers },
    { "narrow-band", test_narrow_band },   { "repeats", test_repeats },
    { "polishes", test_polishes },
  };
  const CspMethod *const methods[] = { &csp_method_anneal, &csp_method_sequential };

  csp_test_init (&argc, &argv);
  g_test_add_func ("/published/incremental-cost", test_incremental_cost);
  g_test_add_func ("/published/pass-is-figure-2", test_pass_is_figure_2);
  g_test_add_func ("/published/options-help", test_options_help);
  for (gsize m = 0; m < G_N_ELEMENTS (methods); m++)
    for (gsize i = 0; i < G_N_ELEMENTS (of_each_method); i++)
      {
        g_autofree char *path = g_strdup_printf ("/published/%s/%s", methods[m]->name, of_each_method[i].name);

        g_test_add_data_func (path, methods[m], of_each_method[i].func);
      }
  return g_test_run ();
}
