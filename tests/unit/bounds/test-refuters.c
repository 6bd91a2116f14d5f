/* The refuters and the views of a formula are different ways to one answer, so each checks the others on networks
 * beyond brute force. */
#include "csp-cycle-search.h"
#include "csp-squares-refuter.h"
#include "csp-sums.h"
#include "csp-test-trial.h"

static CspSatAnswer
solve_table (Trial *trial, const CspLoadTable *table, CspView view, gint32 span)
{
  g_autoptr (CspFormula) formula = csp_formula_new_to_solve (&trial->budget);
  g_autoptr (CspEncoding) encoding = csp_encoding_new (view, formula, trial->patch, trial->patch->n_sites, span);

  csp_encoding_add_sums (encoding, table);
  if (view == CSP_VIEW_CLASSES)
    csp_view_classes_connect (encoding);
  return csp_formula_solve (formula);
}

static void
test_views_agree (void)
{
  for (guint seed = 0; seed < 18; seed++)
    {
      g_auto (Trial) trial = trial_new (6 + seed % 3, CSP_POINTS_RECEPTION, seed);
      g_autofree CspLoadTable *table = csp_load_table_new (trial.patch, &trial.budget);
      gint32 span = 1;

      while (solve_table (&trial, table, CSP_VIEW_CLASSES, span) == CSP_UNSATISFIABLE)
        span++;
      g_assert_cmpint (solve_table (&trial, table, CSP_VIEW_CHANNELS, span), ==, CSP_SATISFIABLE);
      g_assert_cmpint (solve_table (&trial, table, CSP_VIEW_CHANNELS, span - 1), ==, CSP_UNSATISFIABLE);
    }
}

/* The formula is exact. @refuter must never pass it, and on so few sites should mostly come within @slack of it. */
static void
assert_close_to_formula (const CspRefuter *refuter, guint n_trials, gint32 slack)
{
  guint n_close = 0;

  for (guint seed = 0; seed < n_trials; seed++)
    {
      g_auto (Trial) trial = trial_new (8 + seed % 5, CSP_POINTS_GRID, seed);
      g_autoptr (CspBound) exact = refute_all (&trial, &csp_refuter_formula);
      g_autoptr (CspBound) bound = refute_all (&trial, refuter);
      gint32 optimum = exact != NULL ? exact->span : 1, span = bound != NULL ? bound->span : 1;

      g_assert_cmpint (span, <=, optimum);
      n_close += span >= optimum - slack;
    }
  g_assert_cmpuint (n_close, >=, n_trials * 2 / 3);
}

static void
test_cycles_against_formula (void)
{
  assert_close_to_formula (&csp_refuter_cycles, 36, 0);
}

static void
test_squares_against_formula (void)
{
  assert_close_to_formula (&csp_refuter_squares, 12, 1);
}

/* Whether the table's own sums cover the nodes of @middle between those of @beside. */
static gboolean
is_covered (const CspLoadTable *table, CspBits middle, CspBits beside)
{
  CSP_FOR_BITS (node, middle)
    for (guint point = 0; point < CSP_TABLE_POINTS; point++)
      {
        guint load = table->noise[node][point];

        CSP_FOR_BITS (other, middle & ~CSP_BIT (node))
          load += table->loads[other][node].same[point];
        CSP_FOR_BITS (other, beside)
          load += table->loads[other][node].adjacent[point];
        if (load > CSP_FULL_LOAD)
          return FALSE;
      }
  return TRUE;
}

static void
test_classes_against_sums (void)
{
  for (guint seed = 0; seed < 18; seed++)
    {
      g_auto (Trial) trial = trial_new (12, CSP_POINTS_RECEPTION, seed);
      g_autofree CspLoadTable *table = csp_load_table_new (trial.patch, &trial.budget);
      CspClasses classes = csp_list_classes (table, 40, &trial.budget);
      guint n_sets = 0;

      for (CspBits set = 0; set < CSP_BIT (classes.n_nodes); set++)
        n_sets += is_covered (table, set, 0);
      g_assert_cmpuint (classes.n, ==, n_sets);
      g_assert_cmpuint (classes.n, <=, 40);
      for (const CspClass *a = classes.list, *end = a + classes.n; a < end; a++)
        for (const CspClass *b = classes.list; b < end; b++)
          for (const CspClass *c = classes.list; c < end && (a->members & b->members) == 0; c++)
            if (((a->members | b->members) & c->members) == 0)
              g_assert_cmpint (csp_class_fits_between (a, b, c), ==,
                               is_covered (table, b->members, a->members | c->members));
      g_free (classes.list);
    }
}

/* After a near miss, the refuter takes in more nodes. Its bounds must still leave room for the plan of a search. */
static void
test_cycles_take_more_nodes (void)
{
  guint n_grown = 0;

  for (guint seed = 1; seed <= 4; seed++)
    {
      g_auto (Trial) trial = trial_new (44, CSP_POINTS_RECEPTION, seed);
      CspRequest request = { .method = csp_methods_find ("direct", NULL), .steps = 50000, .workers = { 1 } };
      g_autoptr (CspResult) found = csp_solve (trial.problem, &request, NULL);
      g_autoptr (CspBound) bound = refute_all (&trial, &csp_refuter_cycles);
      const CspProof *proof = bound->proof;
      CspClasses few = csp_list_classes (proof->table, 2048, &trial.budget);

      g_assert_true (found->best.evaluation->meets);
      g_assert_cmpint (bound->span, <=, found->best.evaluation->span);
      n_grown += bound->transmitters->len > few.n_nodes;
      g_free (few.list);
    }
  g_assert_cmpuint (n_grown, >, 0);
}

static gint32
gain_of (const CspClasses *classes, guint class, const gint32 *weights, gint32 toll)
{
  gint32 gain = (class == CSP_EMPTY_CLASS ? weights[CSP_EMPTY_ROW] : 0) - toll;

  CSP_FOR_BITS (node, classes->list[class].members)
    gain += weights[node];
  return gain;
}

/* Bellman and Ford's algorithm on all pairs of classes: gains that never settle go round a cycle. */
static gboolean
has_gaining_cycle (const CspClasses *classes, const gint32 *weights, gint32 toll)
{
  const CspClass *list = classes->list;
  guint n = classes->n;
  g_autofree gint32 *best = g_new0 (gint32, n * n);
  gboolean has_changed = TRUE;

  for (guint round = 0; has_changed && round <= n * n; round++)
    {
      has_changed = FALSE;
      for (guint a = 0; a < n; a++)
        for (guint b = 0; b < n; b++)
          for (guint c = 0, pair = a * n + b; c < n && (list[a].members & list[b].members) == 0; c++)
            if (((list[a].members | list[b].members) & list[c].members) == 0
                && csp_class_fits_between (&list[b], &list[c], &list[CSP_EMPTY_CLASS])
                && csp_class_fits_between (&list[a], &list[b], &list[c])
                && best[pair] + gain_of (classes, c, weights, toll) > best[b * n + c])
              {
                best[b * n + c] = best[pair] + gain_of (classes, c, weights, toll);
                has_changed = TRUE;
              }
    }
  return has_changed;
}

/* The bound is sound only if this search misses no cycle. */
static void
test_cycle_search_is_complete (void)
{
  for (guint seed = 0; seed < 40; seed++)
    {
      g_auto (Trial) trial = trial_new (6, CSP_POINTS_RECEPTION, seed);
      g_autofree CspLoadTable *table = csp_load_table_new (trial.patch, &trial.budget);
      CspClasses classes = csp_list_classes (table, G_MAXUINT, &trial.budget);
      g_autoptr (GArray) cycles = g_array_new (FALSE, FALSE, sizeof (CspCycle));
      CspRandom random = csp_random_new (seed, 0);
      gint32 weights[CSP_CYCLE_ROWS], toll = 1;

      for (guint row = 0; row < CSP_CYCLE_ROWS; row++)
        weights[row] = MIN (row, classes.n_nodes) == seed % 7 ? 0 : 1 + (gint32) csp_random_below (&random, 40);
      while (!csp_find_cycles (&classes, weights, toll, cycles, &trial.budget))
        toll++;
      g_assert_false (has_gaining_cycle (&classes, weights, toll));
      g_assert_true (has_gaining_cycle (&classes, weights, toll - 1));
      g_free (classes.list);
    }
}

/* With the interferers of a cut at their distances and all else silent, plain sums must find its point uncovered. */
static void
assert_cut_holds (const CspPatch *patch, const CspCut *cut)
{
  const CspScene *scene = patch->graph->scene;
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
      for (guint k = 0; k < cuts->len; k++)
        assert_cut_holds (trial.patch, cuts->pdata[k]);
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/sat/views-agree", test_views_agree);
  g_test_add_func ("/cycles/against-formula", test_cycles_against_formula);
  g_test_add_func ("/cycles/classes-against-sums", test_classes_against_sums);
  g_test_add_func ("/cycles/take-more-nodes", test_cycles_take_more_nodes);
  g_test_add_func ("/cycles/search-is-complete", test_cycle_search_is_complete);
  g_test_add_func ("/sat/cuts-are-true", test_cuts_are_true);
  g_test_add_func ("/refuters/squares-against-formula", test_squares_against_formula);
  return g_test_run ();
}
