#include "csp-critical-beam.h"
#include "csp-critical-search.h"
#include "csp-local-search.h"
#include "csp-test.h"

#define AMPLE_STEPS 100000000
#define WIDEST_SEPARATION 6

static CspCriticalSet
random_set (guint n, CspRandom *random)
{
  CspCriticalSet set = { .n = n };

  for (guint a = 0; a < n; a++)
    for (guint b = 0; b < a; b++)
      set.separations[a][b] = set.separations[b][a] = csp_random_below (random, WIDEST_SEPARATION + 1);
  return set;
}

/* Over every order of the carriers, each on the lowest channel above those before it. */
static gint32
least_span (const CspCriticalSet *set, guint placed, gint32 *offsets, gint32 top)
{
  gint32 least = placed == (1U << set->n) - 1 ? top : G_MAXINT32;

  for (guint next = 0; next < set->n; next++)
    if (!(placed >> next & 1))
      {
        offsets[next] = top;
        for (guint c = 0; c < set->n; c++)
          if (placed >> c & 1)
            offsets[next] = MAX (offsets[next], offsets[c] + set->separations[c][next]);

        gint32 span = least_span (set, placed | 1U << next, offsets, offsets[next]);
        least = MIN (least, span);
      }
  return least;
}

static void
assert_feasible (const CspCriticalSet *set, const gint32 *offsets, gint32 span)
{
  for (guint a = 0; a < set->n; a++)
    {
      g_assert_true (offsets[a] >= 0 && offsets[a] <= span);
      for (guint b = 0; b < a; b++)
        g_assert_cmpint (ABS (offsets[a] - offsets[b]), >=, set->separations[a][b]);
    }
}

static void
test_wide_beam_is_exact (void)
{
  for (guint seed = 0; seed < 200; seed++)
    {
      CspRandom random = csp_random_new (seed, 0);
      CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
      CspCriticalSet set = random_set (2 + seed % 6, &random);
      g_autoptr (CspCriticalBeam) beam = csp_critical_beam_new (&set);
      gint32 offsets[CSP_MAX_CRITICAL], least = least_span (&set, 0, offsets, 0);

      memset (offsets, -1, sizeof offsets);
      g_assert_false (csp_critical_beam_pass (beam, least - 1, 2048, offsets, &random, &budget));
      g_assert_true (csp_critical_beam_pass (beam, least, 2048, offsets, &random, &budget));
      assert_feasible (&set, offsets, least);
    }
}

static void
test_largest_set (void)
{
  CspRandom random = csp_random_new (1, 0);
  CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL), brief = csp_budget_new (0, 3, NULL);
  CspCriticalSet set = random_set (CSP_MAX_CRITICAL, &random);
  g_autoptr (CspCriticalBeam) beam = csp_critical_beam_new (&set);
  gint32 offsets[CSP_MAX_CRITICAL];

  g_assert_false (csp_critical_beam_pass (beam, CSP_MAX_CRITICAL_SEPARATION, 16, offsets, &random, &brief));
  g_assert_true (csp_critical_beam_pass (beam, CSP_MAX_CRITICAL_SEPARATION, 16, offsets, &random, &budget));
  assert_feasible (&set, offsets, CSP_MAX_CRITICAL_SEPARATION);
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

  for (guint seed = 0; seed < 4; seed++)
    {
      CspRandom random = csp_random_new (seed, 1);
      CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
      g_autoptr (CspProblem) problem = planted_problem (120, 36, span, &random);
      g_autoptr (CspCarrierGraph) graph = csp_carrier_graph_new (problem->constraints, NULL, problem->carriers);
      g_auto (CspSpectrum) spectrum = csp_spectrum_of (problem->carriers);
      g_autoptr (CspSlotWindow) window = csp_slot_window_new (&spectrum, 1, span);
      g_autoptr (CspPlan) start = csp_test_random_plan (120, span + 1, seed);
      g_autoptr (CspCriticalSearch) search = csp_critical_search_new (graph);

      g_assert_null (csp_critical_search_run (search, window, start, AMPLE_STEPS, &random, &budget));
      for (guint lesson = 0; lesson < 3; lesson++)
        {
          g_autoptr (CspConflicts) conflicts = csp_conflicts_new (graph, window, start, &random, &budget);

          csp_tabu_search (conflicts, 1000, &random, &budget);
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
