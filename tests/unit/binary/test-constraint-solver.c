#include "csp-beam.h"
#include "csp-channel-fill.h"
#include "csp-constraint-solver.h"
#include "csp-local-search.h"
#include "csp-test.h"

#define BAND_TOP 14
#define PATIENCE 2000
#define AMPLE_STEPS 100000000

typedef enum
{
  WITH_DEMANDS = 1 << 0,
  WITH_RESTRICTIONS = 1 << 1,
  WITH_EQUALITIES = 1 << 2,
  N_MIXES = 1 << 3,
} Mix;

static CspChannelSet *
random_set (CspRandom *random, guint n)
{
  gint32 channels[BAND_TOP];

  for (guint i = 0; i < n; i++)
    channels[i] = 1 + (gint32) csp_random_below (random, BAND_TOP);
  return csp_channel_set_new (channels, n);
}

/* With restrictions, it has a band that ends at BAND_TOP. */
static CspProblem *
random_problem (guint n, Mix mix, CspRandom *random)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (n, 1);
  g_autoptr (CspConstraints) constraints = csp_constraints_new (n);
  g_autoptr (CspChannelSet) band = mix & WITH_RESTRICTIONS ? csp_test_channel_range (2, BAND_TOP) : NULL;

  for (guint a = 0; a < n; a++)
    {
      CspTransmitter *transmitter = &network->transmitters[a];

      transmitter->demand = mix & WITH_DEMANDS && a % 2 == 1 ? 2 : 1;
      if (mix & WITH_RESTRICTIONS && csp_random_below (random, 2) == 0)
        transmitter->allowed = random_set (random, BAND_TOP);
      if (mix & WITH_RESTRICTIONS && csp_random_below (random, 5) == 0)
        transmitter->locked = random_set (random, 1);
      for (guint b = a; b < n; b++)
        csp_constraints_require (constraints, a, b, (gint32) csp_random_below (random, 4));
      if (mix & WITH_EQUALITIES && a >= 2 && a % 2 == 0)
        csp_constraints_add_exact (constraints, a - 2, a, 3 + (gint32) csp_random_below (random, 2));
    }
  return csp_problem_new_for_constraints (network, constraints, band);
}

static gboolean
is_valid (const CspProblem *problem, const CspPlan *plan)
{
  return csp_constraints_count_broken (problem->constraints, problem->carriers, plan) == 0
         && csp_carriers_count_misplaced (problem->carriers, plan) == 0;
}

static gboolean
suits_earlier_carriers (const CspProblem *problem, const CspPlan *plan, guint carrier)
{
  const guint32 *owner = problem->carriers->owner;
  gsize n;
  const CspConstraint *list = csp_constraints_list (problem->constraints, &n);

  for (guint other = 0; other < carrier; other++)
    for (const CspConstraint *c = list; c < list + n; c++)
      {
        gint32 apart = ABS (plan->channels[carrier] - plan->channels[other]);

        if (c->a == owner[other] && c->b == owner[carrier]
            && (c->exact ? apart != c->separation : apart < c->separation))
          return FALSE;
      }
  return TRUE;
}

/* The smallest span below @best of any completion of @plan on channels up to BAND_TOP; else @best. */
static gint32
brute_force (const CspProblem *problem, CspPlan *plan, guint carrier, gint32 best)
{
  if (carrier == plan->n)
    return csp_plan_span (plan);
  for (gint32 channel = 1; channel <= BAND_TOP; channel++)
    {
      plan->channels[carrier] = channel;
      if (csp_plan_span (plan) < best && csp_carriers_allow (problem->carriers, carrier, channel)
          && suits_earlier_carriers (problem, plan, carrier))
        best = brute_force (problem, plan, carrier + 1, best);
    }
  plan->channels[carrier] = 0;
  return best;
}

/* Narrows for a number of rounds, or down to @good_span. */
static CspSolverSettings
default_settings (void)
{
  typedef struct
  {
    CspSolverSettings solver;
  } Settings;
  Settings settings;

  csp_options_reset ((const CspOption[]){ CSP_SOLVER_OPTIONS (Settings), { 0 } }, &settings);
  return settings.solver;
}

static CspPlan *
solve (const CspProblem *problem, const CspSolverSettings *settings, gint32 good_span, CspRandom *random)
{
  CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
  g_autoptr (CspConstraintSolver) solver = csp_constraint_solver_new (problem->carriers, settings, random, &budget);

  csp_constraint_solver_set_constraints (solver, problem->constraints, NULL);
  csp_constraint_solver_start (solver, NULL);
  csp_constraint_solver_repair (solver, PATIENCE);
  for (guint round = 0; round < 100 && csp_plan_span (csp_constraint_solver_plan (solver)) > good_span; round++)
    csp_constraint_solver_narrow (solver, csp_plan_span (csp_constraint_solver_plan (solver)) - 1, PATIENCE);
  return csp_plan_ref (csp_constraint_solver_plan (solver));
}

static void
test_brute_force (gconstpointer search)
{
  guint n_compared = 0;

  for (guint seed = 0; seed < 320; seed++)
    {
      CspRandom random = csp_random_new (seed, 0);
      g_autoptr (CspProblem) problem = random_problem (5, seed % N_MIXES, &random);
      g_autoptr (CspPlan) scratch = csp_plan_new (problem->carriers->n);
      gint32 optimum = brute_force (problem, scratch, 0, BAND_TOP);
      CspSolverSettings settings = default_settings ();

      settings.search = GPOINTER_TO_INT (search);
      settings.clique_first = seed % 3 != 0;

      if (optimum == BAND_TOP)
        continue;

      g_autoptr (CspPlan) plan = solve (problem, &settings, optimum, &random);
      g_assert_true (is_valid (problem, plan));
      g_assert_cmpint (csp_plan_span (plan), ==, optimum);
      n_compared++;
    }
  g_assert_cmpuint (n_compared, >, 200);
}

/* Returns the weighted cost from scratch, and checks the list of broken rules on the way. */
static gint64
recount (const CspConflicts *conflicts)
{
  const CspCarrierGraph *graph = conflicts->graph;
  const gint32 *channels = conflicts->channels;
  guint n_broken = 0;
  gint64 cost = 0;

  for (guint rule = 0; rule < graph->n_rules; rule++)
    {
      gint32 shortfall;

      if (rule < graph->n_edges)
        {
          CspConstraint edge = graph->edges[rule];

          shortfall = edge.separation - ABS (channels[edge.a] - channels[edge.b]);
          shortfall = edge.exact ? shortfall != 0 : shortfall;
        }
      else
        shortfall = csp_alternatives_are_broken (&graph->alternatives[rule - graph->n_edges], channels);
      if (shortfall <= 0)
        continue;
      cost += (gint64) conflicts->weights[rule] * (CSP_BREAK_PENALTY + MIN (shortfall, CSP_MAX_SHORTFALL));
      g_assert_cmpuint (conflicts->broken[conflicts->places[rule]], ==, rule);
      n_broken++;
    }
  g_assert_cmpuint (conflicts->n_broken, ==, n_broken);
  return cost;
}

static GArray *
random_alternatives (guint n_carriers, CspRandom *random)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (CspAlternatives));

  for (guint32 carrier = 0; carrier < n_carriers; carrier++)
    {
      CspAlternatives alternatives = { .carrier = carrier, .n = 1 + csp_random_below (random, CSP_MAX_ALTERNATIVES) };

      for (guint i = 0; i < alternatives.n; i++)
        {
          alternatives.others[i] = (carrier + 1 + i) % n_carriers;
          alternatives.separations[i] = 1 + (gint32) csp_random_below (random, 8);
        }
      g_array_append_val (list, alternatives);
    }
  return list;
}

static guint
check_random_moves (CspConflicts *conflicts, CspRandom *random)
{
  guint n_checked = 0;

  for (guint i = 0; i < 200; i++)
    {
      guint32 carrier = csp_random_below (random, conflicts->graph->carriers->n);
      guint32 rule = csp_random_below (random, conflicts->graph->n_rules);
      gint32 slot = (gint32) csp_random_below (random, conflicts->window->n_slots);
      CspMove move;

      csp_conflicts_set_weight (conflicts, rule, 1 + (gint32) csp_random_below (random, 100));
      if (!csp_conflicts_price (conflicts, carrier, slot, i % 2 == 0, &move))
        continue;

      gint64 predicted = recount (conflicts) + move.delta;
      csp_conflicts_apply (conflicts, &move);
      g_assert_cmpint (recount (conflicts), ==, predicted);
      n_checked++;
    }
  return n_checked;
}

static void
test_incremental_costs (void)
{
  guint n_checked = 0;

  for (guint seed = 0; seed < 80; seed++)
    {
      CspRandom random = csp_random_new (seed, 1);
      CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
      g_autoptr (CspProblem) problem = random_problem (12, seed % N_MIXES, &random);
      guint n = problem->carriers->n;
      g_autoptr (GArray) alternatives = seed & WITH_EQUALITIES ? NULL : random_alternatives (n, &random);

      csp_constraints_set (problem->constraints, 0, 1, 2 * CSP_MAX_SHORTFALL);

      g_autoptr (CspCarrierGraph) graph = csp_carrier_graph_new (problem->constraints, alternatives, problem->carriers);
      g_auto (CspSpectrum) spectrum = csp_spectrum_of (problem->carriers);
      g_autoptr (CspSlotWindow) window =
          csp_slot_window_new (problem->carriers, &spectrum, spectrum.widest.lowest, BAND_TOP + (gint32) seed % 9);
      g_autoptr (CspPlan) plan = csp_test_random_plan (n, 3 * BAND_TOP, seed);
      g_autoptr (CspConflicts) conflicts = csp_conflicts_new (graph, window, plan, &random, &budget);
      if (conflicts == NULL)
        continue;
      csp_tabu_search (conflicts, (CspTabuSettings[]){ default_settings ().tabu }, PATIENCE, &random, &budget);
      n_checked += check_random_moves (conflicts, &random);
    }
  g_assert_cmpuint (n_checked, >, 8000);
}

/* An odd ring of 2k + 1 with demand d needs d (2k + 1) / k channels, and only a pattern that turns round the ring
 * reaches that. */
static void
test_beam_finds_pattern (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (7, 1);
  g_autoptr (CspConstraints) constraints = csp_constraints_new (7);
  CspRandom random = csp_random_new (1, 0);
  CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);

  for (guint t = 0; t < 7; t++)
    {
      network->transmitters[t].demand = 60;
      csp_constraints_set (constraints, t, t, 1);
      csp_constraints_set (constraints, t, (t + 1) % 7, 1);
    }

  g_autoptr (CspProblem) problem = csp_problem_new_for_constraints (network, constraints, NULL);
  g_autoptr (CspGraph) graph = csp_graph_new (constraints, problem->carriers);
  g_autoptr (GArray) no_core = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (CspPatch) patch = csp_patch_new (graph, no_core, 7, G_MAXUINT);
  g_autofree CspBeam *beam = csp_beam_new (patch);
  g_autoptr (CspPlan) plan = csp_plan_new (problem->carriers->n);
  const gint32 least = 60 * 7 / 3 - 1;
  gfloat prices[7] = { 0 };

  for (guint pass = 0; !csp_beam_pass (beam, (CspChannelWindow){ 1, 1 + least }, 16, plan, &random, &budget); pass++)
    g_assert_cmpuint (pass, <, 20);
  g_assert_true (is_valid (problem, plan));
  g_assert_false (csp_beam_pass (beam, (CspChannelWindow){ 1, least }, 16, plan, &random, &budget));

  /* Taken one transmitter after another, the carriers would span 179. */
  g_autoptr (CspPlan) filled = csp_fill_channels (graph, 1, least, prices, &random, &budget);
  g_assert_true (is_valid (problem, filled));
  g_assert_cmpint (csp_plan_span (filled), <=, least + 5);
}

static CspProblem *
chain_problem (const char *allowed, gint32 separation)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (3, 1);
  g_autoptr (CspConstraints) constraints = csp_constraints_new (3);

  for (guint t = 0; t < 3; t++)
    network->transmitters[t].allowed = csp_channel_set_parse (allowed, NULL);
  csp_constraints_set (constraints, 0, 1, separation);
  csp_constraints_set (constraints, 1, 2, separation);
  return csp_problem_new_for_constraints (network, constraints, NULL);
}

static void
test_lowest_of_narrowest (void)
{
  g_autoptr (CspProblem) problem = chain_problem ("1,9,30,33,60,63,90,93", 3);

  for (guint seed = 0; seed < 20; seed++)
    {
      CspRandom random = csp_random_new (seed, 2);
      g_autoptr (CspPlan) plan = solve (problem, (CspSolverSettings[]){ default_settings () }, 3, &random);

      g_assert_cmpint (csp_plan_lowest (plan), ==, 30);
      g_assert_cmpint (csp_plan_highest (plan), ==, 33);
    }
}

static void
test_warm_start (void)
{
  g_autoptr (CspProblem) problem = chain_problem ("1-20", 3);
  g_autoptr (CspPlan) start = csp_plan_new_from ((gint32[]){ 9, 1, 0 }, 3);
  g_autoptr (CspPlan) expected = csp_plan_new_from ((gint32[]){ 9, 1, 4 }, 3);
  CspRandom random = csp_random_new (1, 0);
  CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
  g_autoptr (CspConstraintSolver) solver =
      csp_constraint_solver_new (problem->carriers, (CspSolverSettings[]){ default_settings () }, &random, &budget);

  csp_constraint_solver_set_constraints (solver, problem->constraints, NULL);
  csp_constraint_solver_start (solver, start);
  g_assert_true (csp_constraint_solver_repair (solver, PATIENCE));
  g_assert_true (csp_plan_equal (csp_constraint_solver_plan (solver), expected));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_data_func ("/constraint-solver/brute-force/tabu", GINT_TO_POINTER (CSP_SEARCH_TABU), test_brute_force);
  g_test_add_data_func ("/constraint-solver/brute-force/annealing", GINT_TO_POINTER (CSP_SEARCH_ANNEALING),
                        test_brute_force);
  g_test_add_func ("/constraint-solver/incremental-costs", test_incremental_costs);
  g_test_add_func ("/constraint-solver/beam-finds-pattern", test_beam_finds_pattern);
  g_test_add_func ("/constraint-solver/lowest-of-narrowest", test_lowest_of_narrowest);
  g_test_add_func ("/constraint-solver/warm-start", test_warm_start);
  return g_test_run ();
}
