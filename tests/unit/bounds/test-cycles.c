/* The cycle bound, part by part against plain ways to the same answers. */
#include "csp-cover.h"
#include "csp-cycle-search.h"
#include "csp-test-trial.h"

#define N_CHOSEN 11

/* Sums the table's own loads, with no lists in between. Nothing is heard across the end. */
static gboolean
window_fits (const CspLoadTable *table, const CspClasses *classes, const CspClassId *row)
{
  guint stretch[CSP_MAX_WINDOW] = { 0 };

  for (guint k = 1; k < classes->window; k++)
    stretch[k] = stretch[k - 1] + (row[k] == CSP_END_CLASS || row[k - 1] == CSP_END_CLASS);
  for (guint k = 0; k < classes->window; k++)
    CSP_FOR_BITS (server, classes->list[row[k]].members)
      for (guint p = 0; p < CSP_TABLE_POINTS; p++)
        {
          guint load = 0;

          for (guint l = 0; l < classes->window; l++)
            CSP_FOR_BITS (node, classes->list[row[l]].members)
              if (node == server && l != k)
                return FALSE;
              else if (stretch[l] == stretch[k] && row[k] != CSP_END_CLASS)
                load += csp_load_table_get (table, node, server, MAX (k, l) - MIN (k, l))[p];
          if (load > CSP_FINE_FULL_LOAD)
            return FALSE;
        }
  return TRUE;
}

typedef struct
{
  guint from, to; /* windows less a class, in digits to the base N_CHOSEN */
  gint32 gain;
} Step;

/* Bellman and Ford, over all windows of the ranked classes. */
static gboolean
has_gaining_cycle (const CspLoadTable *table, const CspRanking *ranking)
{
  guint window = ranking->classes->window, n_states = (guint) pow (N_CHOSEN, window - 1);
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (Step));
  g_autofree gint64 *best = g_new0 (gint64, n_states);
  gboolean has_changed = TRUE;

  for (guint number = 0; number < n_states * N_CHOSEN; number++)
    {
      Step step = { number / N_CHOSEN, number % n_states, ranking->ranked[number % N_CHOSEN].gain };
      CspClassId row[CSP_MAX_WINDOW] = { 0 };
      gboolean may_fit = TRUE;

      for (guint k = 0, digits = number; k < window && may_fit; k++, digits /= N_CHOSEN)
        {
          row[k] = ranking->ranked[digits % N_CHOSEN].class;
          for (guint l = 0; l < k; l++)
            may_fit &= (ranking->classes->list[row[k]].members & ranking->classes->list[row[l]].members) == 0;
        }
      if (may_fit && window_fits (table, ranking->classes, row))
        g_array_append_val (steps, step);
    }
  for (guint round = 0; round < 300 && has_changed; round++)
    {
      has_changed = FALSE;
      for (guint k = 0; k < steps->len; k++)
        {
          Step step = g_array_index (steps, Step, k);

          has_changed |= best[step.from] + step.gain > best[step.to];
          best[step.to] = MAX (best[step.to], best[step.from] + step.gain);
        }
    }
  return has_changed;
}

/* The end, the empty class and random others that are small enough to be watched whole. */
static void
choose_classes (const CspClasses *classes, CspClassId *chosen, CspRandom *random)
{
  g_autofree guint8 *is_chosen = g_new0 (guint8, classes->n);

  for (guint n = 0; n < N_CHOSEN;)
    {
      guint c = n <= CSP_END_CLASS ? n : csp_random_below (random, classes->n);

      if (!is_chosen[c] && __builtin_popcountll (classes->list[c].members) <= 2)
        {
          is_chosen[c] = TRUE;
          chosen[n++] = c;
        }
    }
}

/* At the least toll that leaves no cycle, and one less, the search has the hardest time. */
static void
test_search_against_plain (void)
{
  guint n_found = 0;

  for (guint seed = 0; seed < 10; seed++)
    {
      g_auto (Trial) trial = trial_new (24, CSP_POINTS_RECEPTION, 18 * seed + 10 + seed % 8);
      g_autofree CspLoadTable *table = fine_table_of (&trial);
      g_autoptr (CspClasses) classes = csp_classes_new (table, &trial.budget);
      g_autoptr (CspCycleSearch) search = csp_cycle_search_new (classes);
      g_autoptr (GArray) cycles = g_array_new (FALSE, FALSE, sizeof (CspCycle));
      g_autofree CspRanking *ranking = g_new0 (CspRanking, 1);
      CspRandom random = csp_random_new (seed, 0);
      CspClassId chosen[N_CHOSEN];
      gint32 weights[CSP_TABLE_NODES], toll = 1;

      classes->window = CSP_MAX_WINDOW - seed % 2;
      ranking->classes = classes;
      choose_classes (classes, chosen, &random);
      for (guint node = 0; node < CSP_TABLE_NODES; node++)
        weights[node] = (gint32) csp_random_below (&random, 100);
      do
        csp_ranking_fill (ranking, chosen, N_CHOSEN, weights, toll++);
      while (!csp_cycle_search_run (search, ranking, CSP_SEEK_THOROUGHLY, cycles, &trial.budget));
      g_assert_false (has_gaining_cycle (table, ranking));
      csp_ranking_fill (ranking, chosen, N_CHOSEN, weights, toll - 2);
      n_found += has_gaining_cycle (table, ranking);
    }
  g_assert_cmpuint (n_found, ==, 10);
}

/* Five nodes in a circle, where a cycle holds two neighbours in four channels: half of each of five such is best. */
static void
test_cover (void)
{
  CspClass list[] = {
    { 0 }, { .members = 1 }, { .members = 2 }, { .members = 4 }, { .members = 8 }, { .members = 16 }
  };
  CspClasses classes = { .n_nodes = 5, .n = G_N_ELEMENTS (list), .list = list };
  CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
  g_autoptr (CspCover) cover = csp_cover_new (&classes);

  for (guint k = 0; k < 5; k++)
    csp_cover_add (cover, &(CspCycle){ 4, { 1 + k, 1 + (k + 1) % 5 } });
  g_assert_cmpfloat_with_epsilon (csp_cover_solve (cover, 0, &budget), 10, 1e-6);
  for (guint node = 0; node < 5; node++)
    g_assert_cmpfloat_with_epsilon (csp_cover_weights (cover)[node], 2, 1e-6);

  csp_cover_add (cover, &(CspCycle){ 7, { 1, 2, 3, 4, 5 } });
  g_assert_cmpfloat_with_epsilon (csp_cover_solve (cover, 0, &budget), 7, 1e-6);
}

static void
test_agrees_with_formula (void)
{
  for (guint seed = 0; seed < 36; seed++)
    {
      g_auto (Trial) trial = trial_new (10 + seed % 7, seed % 3 == 0 ? CSP_POINTS_AREA : CSP_POINTS_GRID, seed);
      gint32 span = first_unrefuted_span (&trial, CSP_VIEW_CYCLES, CSP_MIN_CYCLE_SPAN);

      g_assert_cmpint (try_span (&trial, CSP_VIEW_CYCLES, span), ==, CSP_ATTEMPT_FITS);
      if (span > CSP_MIN_CYCLE_SPAN)
        g_assert_cmpint (try_span (&trial, CSP_VIEW_CLASSES, span - 1), ==, CSP_ATTEMPT_REFUTED);
    }
}

/* The channels of a plan that the search has found, filled node by node, on networks of which only a part is listed
 * too. One channel less is often refuted at once, so the bound is not merely silent. */
static void
test_spares_real_plans (void)
{
  guint n_refuted = 0;

  for (guint seed = 0; seed < 18; seed++)
    {
      g_auto (Trial) trial = trial_new (seed == 2 ? 50 : 16, CSP_POINTS_RECEPTION, seed);
      g_autofree CspLoadTable *table = fine_table_of (&trial);
      g_autoptr (CspCycleBound) bound = csp_cycle_bound_new (table, &trial.budget);
      CspRequest request = { .method = csp_methods_find ("direct", NULL), .steps = 5000, .workers.threads = 1 };
      g_autoptr (CspResult) result = csp_solve (trial.problem, &request, NULL);
      const CspPlan *plan = result->best.plan;
      CspBits members[CSP_MAX_RING] = { 0 }, domains[CSP_TABLE_NODES];
      CspBranch branch = { csp_plan_span (plan), members, domains, 0 };

      g_assert_true (is_solution (trial.problem, plan));
      memset (domains, 0xFF, sizeof domains);
      n_refuted += csp_cycle_bound_refutes (bound, &branch, &trial.budget);
      for (branch.n_channels++; branch.depth < table->n_nodes; branch.depth++)
        {
          guint channel = plan->channels[csp_patch_carrier (trial.patch, branch.depth)] % branch.n_channels;

          members[channel] |= CSP_BIT (branch.depth);
          g_assert_false (csp_cycle_bound_refutes (bound, &branch, &trial.budget));
        }
    }
  g_assert_cmpuint (n_refuted, >=, 9);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/cycles/search-against-plain", test_search_against_plain);
  g_test_add_func ("/cycles/cover", test_cover);
  g_test_add_func ("/cycles/agrees-with-formula", test_agrees_with_formula);
  g_test_add_func ("/cycles/spares-real-plans", test_spares_real_plans);
  return g_test_run ();
}
