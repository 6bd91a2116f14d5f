#include "csp-beam.h"
#include "csp-critical-search.h"
#include "csp-test.h"

#define AMPLE_STEPS 100000000
#define WIDEST_SEPARATION 6

typedef struct
{
  CspProblem *problem;
  CspGraph *graph;
  CspPatch *patch;
  CspBeam *beam;
  CspPlan *plan;
} Set;

static Set
random_set (guint n, guint extra_carriers, CspRandom *random)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (n, 1);
  g_autoptr (CspConstraints) constraints = csp_constraints_new (n);
  g_autoptr (GArray) no_core = g_array_new (FALSE, FALSE, sizeof (guint32));

  while (extra_carriers-- > 0)
    network->transmitters[csp_random_below (random, n)].demand++;
  for (guint a = 0; a < n; a++)
    for (guint b = 0; b <= a; b++)
      csp_constraints_set (constraints, a, b, (a == b) + (gint32) csp_random_below (random, WIDEST_SEPARATION + 1));

  Set set = { .problem = csp_problem_new_for_constraints (network, constraints, NULL) };
  set.graph = csp_graph_new_for_problem (set.problem, NULL);
  set.patch = csp_patch_new (set.graph, no_core, n, G_MAXUINT);
  set.beam = csp_beam_new (set.patch);
  set.plan = csp_plan_new (set.patch->n_nodes);
  return set;
}

static void
set_clear (Set *set)
{
  csp_plan_unref (set->plan);
  g_free (set->beam);
  csp_patch_free (set->patch);
  csp_graph_free (set->graph);
  csp_problem_unref (set->problem);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Set, set_clear)

/* Over every order of the carriers, each on the lowest channel above those before it. */
static gint32
least_span (const CspPatch *patch, guint placed, gint32 *offsets, gint32 top)
{
  gint32 least = placed == (1U << patch->n_nodes) - 1 ? top : G_MAXINT32;

  for (guint next = 0; next < patch->n_nodes; next++)
    if (!(placed >> next & 1))
      {
        offsets[next] = top;
        for (guint c = 0; c < patch->n_nodes; c++)
          if (placed >> c & 1)
            offsets[next] = MAX (offsets[next], offsets[c] + csp_patch_separation (patch, c, next));

        gint32 span = least_span (patch, placed | 1U << next, offsets, offsets[next]);
        least = MIN (least, span);
      }
  return least;
}

static gboolean
beam_fits (Set *set, gint32 span, guint width, guint64 steps, CspRandom *random)
{
  CspBudget budget = csp_budget_new (0, steps, NULL);

  if (!csp_beam_pass (set->beam, (CspChannelWindow){ 1, 1 + span }, width, set->plan, random, &budget))
    return FALSE;
  g_assert_true (csp_plan_is_complete (set->plan));
  g_assert_cmpint (csp_plan_highest (set->plan), <=, 1 + span);
  g_assert_cmpuint (csp_constraints_count_broken (set->problem->constraints, set->problem->carriers, set->plan), ==, 0);
  return TRUE;
}

static void
test_wide_beam_is_exact (void)
{
  for (guint seed = 0; seed < 200; seed++)
    {
      CspRandom random = csp_random_new (seed, 0);
      g_auto (Set) set = random_set (2 + seed % 6, 0, &random);
      gint32 offsets[CSP_MAX_BEAM_SITES] = { 0 }, least = least_span (set.patch, 0, offsets, 0);

      g_assert_true (least == 0 || !beam_fits (&set, least - 1, 2048, AMPLE_STEPS, &random));
      g_assert_true (beam_fits (&set, least, 2048, AMPLE_STEPS, &random));
    }
}

static void
test_largest_set (void)
{
  CspRandom random = csp_random_new (1, 0);
  g_auto (Set) set = random_set (CSP_MAX_BEAM_SITES, 100, &random);

  g_assert_false (beam_fits (&set, 1000, 16, 3, &random));
  g_assert_true (beam_fits (&set, 1000, 16, AMPLE_STEPS, &random));
}

/* The last @n_tight of @n transmitters are bound as tightly as a hidden plan of @span allows, and the others loosely.
 */
static CspProblem *
planted_problem (guint n, guint n_tight, gint32 span, CspRandom *random)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (n, 1);
  g_autoptr (CspConstraints) constraints = csp_constraints_new (n);
  g_autoptr (CspPlan) hidden = csp_test_random_plan (n, span + 1, csp_random_next (random));

  for (guint a = 0; a < n; a++)
    for (guint b = a + 1; b < n; b++)
      {
        gint32 wish = 1 + (gint32) csp_random_below (random, 2 * WIDEST_SEPARATION);
        gint32 separation = MIN (ABS (hidden->channels[a] - hidden->channels[b]), wish);

        if (separation > 0 && (a >= n - n_tight || csp_random_below (random, 20) == 0))
          csp_constraints_set (constraints, a, b, separation);
      }
  return csp_problem_new_for_constraints (network, constraints, NULL);
}

static void
test_solves_planted_set (void)
{
  const gint32 span = 70;
  const CspTabuSettings tabu = { .tenure = 3, .weight_gain = 3, .decay_percent = 18 };

  for (guint seed = 0; seed < 4; seed++)
    {
      CspRandom random = csp_random_new (seed, 1);
      CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
      g_autoptr (CspProblem) problem = planted_problem (120, 36, span, &random);
      g_autoptr (CspCarrierGraph) graph = csp_carrier_graph_new (problem->constraints, NULL, problem->carriers);
      g_auto (CspSpectrum) spectrum = csp_spectrum_of (problem->carriers);
      g_autoptr (CspSlotWindow) window = csp_slot_window_new (problem->carriers, &spectrum, 1, span);
      g_autoptr (CspPlan) start = csp_test_random_plan (120, span + 1, seed);
      g_autoptr (CspGraph) pairs = csp_graph_new_for_problem (problem, NULL);
      g_autoptr (CspCriticalSearch) search = csp_critical_search_new (pairs, &tabu, 128);

      g_assert_null (csp_critical_search_run (search, window, start, AMPLE_STEPS, &random, &budget));
      for (guint lesson = 0; lesson < 3; lesson++)
        {
          g_autoptr (CspConflicts) conflicts = csp_conflicts_new (graph, window, start, &random, &budget);

          csp_tabu_search (conflicts, &tabu, 1000, &random, &budget);
          csp_critical_search_learn (search, conflicts);
        }

      g_autoptr (CspPlan) plan = csp_critical_search_run (search, window, start, 2000000, &random, &budget);
      g_assert_nonnull (plan);
      g_assert_cmpint (csp_plan_span (plan), <=, span);
      g_assert_cmpuint (csp_constraints_count_broken (problem->constraints, problem->carriers, plan), ==, 0);
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/critical/wide-beam-is-exact", test_wide_beam_is_exact);
  g_test_add_func ("/critical/largest", test_largest_set);
  g_test_add_func ("/critical/solves-planted", test_solves_planted_set);
  return g_test_run ();
}
