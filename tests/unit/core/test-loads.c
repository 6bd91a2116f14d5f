/* The engine of incremental loads, against plain sums. */
#include "csp-direct.h"
#include "csp-heat-bath.h"
#include "csp-pricing.h"
#include "csp-reversal.h"
#include "csp-sample.h"
#include "csp-test.h"

typedef struct
{
  CspProblem *problem;
  CspGraph *graph;
  CspAssignment *current;
  CspRun run; /* only its budget and generator */
} Fixture;

static Fixture
fixture_new (CspScene *scene, const CspPlan *plan)
{
  Fixture f = { .problem = csp_problem_new_for_scene (scene),
                .run = { .budget = csp_budget_new (0, G_MAXUINT32, NULL), .random = csp_random_new (1, 0) } };

  f.graph = csp_graph_new_for_problem (f.problem, NULL);
  f.current = csp_assignment_new (f.graph, plan);
  return f;
}

static void
fixture_clear (Fixture *f)
{
  csp_assignment_free (f->current);
  csp_graph_free (f->graph);
  csp_problem_unref (f->problem);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fixture, fixture_clear)

static CspResult *
solve (CspScene *scene)
{
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);

  return csp_solve (problem, &(CspRequest){ .method = &csp_method_direct, .steps = 3000, .workers.threads = 1 }, NULL);
}

static void
assert_loads_are_recounts (CspLoads *loads)
{
  guint n_violated = 0;

  for (guint32 b = 0; b < loads->states->len; b++)
    {
      const CspBlockState *state = csp_loads_state (loads, b);
      gint32 channel = loads->current->plan->channels[csp_block_at (loads->blocks, b)->carrier];
      CspFloats plain = csp_loads_sum (loads, b, channel);

      for (guint lane = 0; lane < CSP_LANES; lane++)
        g_assert_cmpfloat_with_epsilon (state->loads[lane], plain[lane], 1e-3);
      g_assert_cmpint (state->place > 0, ==, lanes_any (state->loads > 1));
      g_assert_true (state->place == 0 || g_array_index (loads->violated, guint32, state->place - 1) == b);
      n_violated += state->place > 0;
    }
  g_assert_cmpuint (loads->violated->len, ==, n_violated);
}

/* The price of each channel must be what moving there costs. */
static void
assert_prices_are_true (CspLoads *loads, guint32 carrier, gint32 highest)
{
  gint32 present = loads->current->plan->channels[carrier];
  gdouble before = loads->lost;

  csp_price_channels (loads, carrier);
  for (gint32 channel = 1; channel <= highest; channel++)
    {
      csp_loads_move (loads, carrier, channel);
      g_assert_cmpfloat_with_epsilon (loads->costs[channel] - loads->costs[present], loads->lost - before, 2.5);
    }
}

/* In the second, very wide window, the sums by channel are too many to keep. */
static void
test_increments_equal_recounts (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (30, 2);
  g_autoptr (CspScene) scene = csp_test_scene (network, 12, 100, CSP_POINTS_GRID, 40);
  g_autoptr (CspPlan) plan = csp_test_random_plan (30, 9, 2);
  g_autoptr (CspPointBlocks) sample = csp_sample_points (scene, NULL);

  for (guint is_wide = 0; is_wide <= 1; is_wide++)
    {
      g_auto (Fixture) f = fixture_new (scene, plan);

      f.current->window.highest = is_wide ? CSP_MAX_CHANNEL : 9;

      g_autoptr (CspLoads) loads = csp_loads_new (f.current, sample, csp_sample_loss (scene));
      guint n_reversed = 0;
      g_assert_cmpint (loads->table->len == 0, ==, is_wide);
      f.current->window.highest = 9;
      for (guint i = 0; i < 300; i++)
        {
          csp_heat_bath_draw (loads, i % 30, 5, &f.run);
          n_reversed += i % 20 == 0 && csp_draw_reversal (loads, 20, &f.run);
        }
      g_assert_cmpuint (n_reversed, >, 0);
      assert_loads_are_recounts (loads);
      for (guint32 c = 0; c < 30; c++)
        assert_prices_are_true (loads, c, 9);

      g_autoptr (CspEvaluation) plain = csp_evaluate_plainly (scene, f.current->plan);
      g_assert_cmpfloat_with_epsilon (loads->lost, (gdouble) plain->uncovered, 0.01 * (gdouble) plain->uncovered + 2);
    }
}

static void
test_learnt_points_are_violated (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (80, 2);

  for (guint t = 0; t < network->n; t++)
    network->transmitters[t].demand = 1 + t % 2;

  g_autoptr (CspScene) scene = csp_test_scene (network, 12, 100, CSP_POINTS_GRID, 40);
  g_autoptr (CspPlan) plan = csp_test_random_plan (scene->carriers->n, 25, 2);
  g_auto (Fixture) f = fixture_new (scene, plan);
  g_autoptr (CspWorkingSet) set = csp_working_set_new (f.current, 0.1, 3);

  for (guint round = 0; round < 20; round++)
    {
      g_autoptr (CspEvaluation) evaluation = csp_evaluate (scene, f.current->plan, CSP_EVALUATE_COUNTS, NULL);

      g_assert_cmpuint (evaluation->violations->len, >, 0);
      csp_working_set_learn (set, evaluation->violations, &f.run.budget);
      for (guint i = 0; i < evaluation->violations->len; i++)
        {
          gboolean is_violated = FALSE;

          CSP_FOR_BLOCKS (b, set->blocks, g_array_index (evaluation->violations, CspViolation, i).carrier)
            is_violated |= csp_loads_state (set->loads, b)->place > 0;
          g_assert_true (is_violated);
        }
      for (guint i = 0; i < 50; i++)
        csp_loads_move (set->loads, csp_random_below (&f.run.random, plan->n),
                        1 + (gint32) csp_random_below (&f.run.random, 25));
      assert_loads_are_recounts (set->loads);
    }
}

static gdouble
sum_weights (const CspPointBlocks *blocks)
{
  gdouble sum = 0;

  for (guint b = 0; b < blocks->list->len; b++)
    sum += csp_floats_sum (csp_block_at (blocks, b)->weights);
  return sum;
}

static void
test_thinned_points_agree_with_all (void)
{
  for (guint seed = 0; seed < 6; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (20, seed);
      g_autoptr (CspScene) strict = csp_test_scene (network, 15, 100, CSP_POINTS_GRID, 80);
      g_autoptr (CspScene) scene = csp_test_scene (network, 15, 97, CSP_POINTS_GRID, 80);
      g_autoptr (CspPointBlocks) all = csp_sample_points (strict, NULL), thinned = csp_sample_points (scene, NULL);
      g_autoptr (CspResult) result = solve (scene);
      g_auto (Fixture) f = fixture_new (scene, result->best.plan);
      g_autoptr (CspLoads) loads = csp_loads_new (f.current, thinned, csp_sample_loss (scene));
      gdouble uncovered = (gdouble) result->best.evaluation->uncovered;

      g_assert_cmpuint (2 * thinned->list->len, <, all->list->len);
      g_assert_cmpfloat (sum_weights (thinned), ==, sum_weights (all));
      g_assert_cmpfloat_with_epsilon (loads->lost, uncovered, 0.15 * uncovered);
    }
}

static void
test_reversal_mends_a_reversal (void)
{
  for (guint seed = 0; seed < 10; seed++)
    {
      g_autoptr (CspNetwork) network = csp_test_random_network (20, seed);
      g_autoptr (CspScene) scene = csp_test_scene (network, 22, 100, CSP_POINTS_GRID, 25);
      g_autoptr (CspResult) result = solve (scene);
      g_auto (Fixture) f = fixture_new (scene, result->best.plan);
      g_autoptr (CspWorkingSet) set = csp_working_set_new (f.current, 0, 3);
      g_autoptr (CspEvaluation) spoilt = NULL;

      for (gint32 last = f.current->window.highest - 1; spoilt == NULL || spoilt->meets; last--)
        {
          g_assert_cmpint (last, >, 3);
          for (guint c = 0; c < f.current->plan->n; c++)
            {
              gint32 channel = result->best.plan->channels[c];

              csp_loads_move (set->loads, c, channel >= 3 && channel <= last ? 3 + last - channel : channel);
            }
          csp_evaluation_unref (spoilt);
          spoilt = csp_evaluate (scene, f.current->plan, CSP_EVALUATE_COUNTS, NULL);
        }
      csp_working_set_learn (set, spoilt->violations, &f.run.budget);
      g_assert_cmpuint (set->loads->violated->len, >, 0);
      for (guint i = 0; i < 3 && set->loads->violated->len > 0; i++)
        g_assert_true (csp_draw_reversal (set->loads, 0, &f.run));
      g_assert_cmpuint (set->loads->violated->len, ==, 0);
      g_assert_false (csp_draw_reversal (set->loads, 0, &f.run));
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/loads/increments-equal-recounts", test_increments_equal_recounts);
  g_test_add_func ("/loads/learnt-points-are-violated", test_learnt_points_are_violated);
  g_test_add_func ("/loads/thinned-points-agree-with-all", test_thinned_points_agree_with_all);
  g_test_add_func ("/loads/reversal-mends-a-reversal", test_reversal_mends_a_reversal);
  return g_test_run ();
}
