/* The views are different ways to one answer, so each checks the others on networks beyond brute force. */
#include "csp-proof.h"
#include "csp-sums.h"
#include "csp-test-trial.h"

static void
test_views_agree (void)
{
  guint refuted_by_partitions = 0;

  for (guint seed = 0; seed < 60; seed++)
    {
      g_auto (Trial) trial = trial_new (8 + seed % 5, CSP_POINTS_GRID, seed);
      gint32 span = first_unrefuted_span (&trial, CSP_VIEW_CLASSES, 1);

      g_assert_cmpint (try_span (&trial, CSP_VIEW_CHANNELS, span), ==, CSP_ATTEMPT_FITS);
      g_assert_cmpint (try_span (&trial, CSP_VIEW_CHANNELS, span - 1), ==, CSP_ATTEMPT_REFUTED);
      g_assert_cmpint (try_span (&trial, CSP_VIEW_PARTITIONS, span), ==, CSP_ATTEMPT_STUCK);
      refuted_by_partitions += try_span (&trial, CSP_VIEW_PARTITIONS, span - 1) == CSP_ATTEMPT_REFUTED;
    }
  /* It leaves some loads out, so it may miss a few. */
  g_assert_cmpuint (refuted_by_partitions, >=, 50);
}

static CspVerdict
solve_sums (const CspPatch *patch, const CspLoadTable *table, gint32 span, CspBudget *budget)
{
  g_autoptr (CspFormula) formula = csp_formula_new_to_solve (budget);
  g_autoptr (CspEncoding) encoding = csp_encoding_new (CSP_VIEW_CLASSES, formula, patch, patch->n_sites, span);

  csp_encoding_add_sums (encoding, table);
  csp_view_classes_connect (encoding);
  return csp_formula_solve (formula);
}

/* The evidence for a search over partitions must ask exactly the same question. */
static void
test_partitions_match_their_formula (void)
{
  guint n_tight = 0;

  for (guint seed = 0; seed < 40; seed++)
    {
      g_auto (Trial) trial = trial_new (9 + seed % 7, CSP_POINTS_RECEPTION, seed);
      g_autofree CspLoadTable *table = table_of (&trial);
      gint32 span = first_unrefuted_span (&trial, CSP_VIEW_PARTITIONS, 1);

      n_tight += solve_sums (trial.patch, table, span, &trial.budget) == CSP_SATISFIABLE;
      g_assert_cmpint (solve_sums (trial.patch, table, span - 1, &trial.budget), ==, CSP_UNSATISFIABLE);
    }
  /* The search gives up on the odd ring that is hard to rule out. */
  g_assert_cmpuint (n_tight, >=, 38);
}

static CspVerdict
solve_stretch (const CspLoadTable *table, const CspWeights *weights, gint32 span, CspBudget *budget)
{
  g_autoptr (CspFormula) formula = csp_formula_new_to_solve (budget);

  csp_formula_add_heavy_stretch (formula, table, weights, span);
  return csp_formula_solve (formula);
}

static void
test_weights (void)
{
  guint n_by_pairs = 0;

  for (guint seed = 0; seed < 54; seed++)
    {
      g_auto (Trial) trial = trial_new (8 + seed % 7, CSP_POINTS_GRID, seed);
      g_autofree CspLoadTable *table = table_of (&trial);
      CspWeights weights = csp_find_weights (table, 0, &trial.budget);

      g_assert_cmpint (weights.span, >, 0);
      g_assert_cmpint (try_span (&trial, CSP_VIEW_CHANNELS, weights.span - 1), ==, CSP_ATTEMPT_REFUTED);
      g_assert_cmpint (solve_stretch (table, &weights, weights.span - 1, &trial.budget), ==, CSP_UNSATISFIABLE);
      g_assert_cmpint (solve_stretch (table, &weights, weights.span, &trial.budget), ==, CSP_SATISFIABLE);
      n_by_pairs += weights.stretch == 2;
    }
  g_assert_cmpuint (n_by_pairs, >, 0);
}

/* With the interferers of a cut at their distances and all else silent, plain sums must find its point uncovered. */
static void
assert_cut_holds (const CspPatch *patch, const CspCut *cut)
{
  const CspScene *scene = patch->problem->scene;
  g_autofree gdouble *strengths = g_new (gdouble, scene->network->n);
  gdouble sum =
      csp_field_strengths (scene->field, cut->at, patch->transmitters[patch->site_of[cut->server]], strengths);

  for (guint k = 0; k < cut->n_terms; k++)
    {
      sum +=
          strengths[patch->transmitters[patch->site_of[cut->terms[k].node]]] * scene->leakage[cut->terms[k].distance];
      for (guint other = 0; other < k; other++)
        g_assert_cmpuint (cut->terms[k].node, !=, cut->terms[other].node);
    }
  g_assert_cmpfloat (scene->sigma * sum, >, CSP_COVERED_LOAD);
}

static void
test_cuts_are_true (void)
{
  for (guint seed = 0; seed < 18; seed++)
    {
      g_auto (Trial) trial = trial_new (20, CSP_POINTS_AREA, seed);
      g_autoptr (CspPlan) plan = csp_test_random_plan (trial.patch->n_nodes, 6, seed);
      g_autoptr (GPtrArray) cuts = g_ptr_array_new_with_free_func (g_atomic_rc_box_release);

      g_assert_false (csp_cutter_check (trial.cutter, trial.patch->n_sites, plan->channels, cuts, &trial.budget));
      g_assert_cmpuint (cuts->len, >, 0);
      csp_cutter_list_short (trial.cutter, trial.patch->n_sites, cuts, &trial.budget);
      for (guint k = 0; k < cuts->len; k++)
        assert_cut_holds (trial.patch, cuts->pdata[k]);
    }
}

static gboolean
can_close_ring (const CspRingRules *rules, guint *order, guint length, CspBits left)
{
  if (length >= 3 && !(rules->bears[order[length - 2]][order[length - 3]] & CSP_BIT (order[length - 1])))
    return FALSE;
  if (left == 0)
    return (rules->bears[order[length - 1]][order[length - 2]] & CSP_BIT (order[0]))
           && (rules->bears[order[0]][order[length - 1]] & CSP_BIT (order[1]));
  for (guint k = 0; k < rules->n; k++)
    {
      order[length] = k;
      if ((left & CSP_BIT (k)) && can_close_ring (rules, order, length + 1, left & ~CSP_BIT (k)))
        return TRUE;
    }
  return FALSE;
}

static void
draw_rules (CspRingRules *rules, CspRandom *random)
{
  for (guint k = 0; k < rules->n; k++)
    for (guint l = 0; l < k; l++)
      if (csp_random_below (random, 4) != 0)
        {
          rules->joins[k] |= CSP_BIT (l);
          rules->joins[l] |= CSP_BIT (k);
        }
  for (guint k = 0; k < rules->n; k++)
    for (guint l = 0; l < rules->n; l++)
      for (guint m = 0; m < l; m++)
        if ((rules->joins[k] >> l & rules->joins[k] >> m & 1) && csp_random_below (random, 3) != 0)
          {
            rules->bears[k][l] |= CSP_BIT (m);
            rules->bears[k][m] |= CSP_BIT (l);
          }
}

static void
test_rings (void)
{
  for (guint seed = 0; seed < 3000; seed++)
    {
      CspRandom random = csp_random_new (seed, 0);
      g_autofree CspRingRules *rules = g_new0 (CspRingRules, 1);
      guint n = rules->n = 3 + seed % 7, order[CSP_MAX_RING] = { 0 };
      CspBits ring[CSP_MAX_RING];
      guint64 work = 0;

      draw_rules (rules, &random);
      for (guint k = 0; k < n; k++)
        ring[k] = CSP_BIT ((k + 1) % n) | CSP_BIT ((k + n - 1) % n);
      g_assert_cmpint (csp_ring_may_exist (rules, ring, G_MAXINT, &work), ==,
                       can_close_ring (rules, order, 1, CSP_BIT (n) - 2));
    }
}

static void
test_counter (void)
{
  enum
  {
    N = 4
  };

  for (guint least = 0; least <= N + 1; least++)
    for (guint most = least; most <= N + 1; most++)
      for (guint pattern = 0; pattern < 1 << N; pattern++)
        {
          CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
          g_autoptr (CspFormula) formula = csp_formula_new_to_solve (&budget);
          guint count = __builtin_popcount (pattern);
          gint literals[N];

          for (guint k = 0; k < N; k++)
            {
              literals[k] = csp_formula_new_variable (formula);
              csp_formula_clause (formula, pattern >> k & 1 ? literals[k] : -literals[k]);
            }
          csp_formula_count (formula, literals, N, least, most);
          g_assert_cmpint (csp_formula_solve (formula), ==,
                           count >= least && count <= most ? CSP_SATISFIABLE : CSP_UNSATISFIABLE);
        }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/sat/views-agree", test_views_agree);
  g_test_add_func ("/sat/partitions-match-their-formula", test_partitions_match_their_formula);
  g_test_add_func ("/sat/weights", test_weights);
  g_test_add_func ("/sat/cuts-are-true", test_cuts_are_true);
  g_test_add_func ("/sat/rings", test_rings);
  g_test_add_func ("/sat/counter", test_counter);
  return g_test_run ();
}
