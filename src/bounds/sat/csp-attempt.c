#include "csp-attempt.h"

#define GROWTH_DIVISOR 4           /* the sites grow by this fraction */
#define MAX_ORDERED_PARTITIONS 200 /* if more pass the cycle bound, it misses too much to finish */
#define MODELS_BEFORE_GROWTH 100   /* a subset that yields so many is unlikely to be refuted */

CspAttempt *
csp_attempt_new (const CspPatch *patch, CspCutter *cutter)
{
  CspAttempt *attempt = g_new (CspAttempt, 1);

  *attempt = (CspAttempt){ .patch = patch,
                           .cutter = cutter,
                           .threads = 1,
                           .channels = g_new0 (gint32, patch->n_nodes),
                           .short_cuts = g_ptr_array_new_with_free_func (g_atomic_rc_box_release),
                           .found_cuts = g_ptr_array_new_with_free_func (g_atomic_rc_box_release) };
  return attempt;
}

static void
drop_formula (CspAttempt *attempt)
{
  g_clear_pointer (&attempt->encoding, csp_encoding_free);
  g_clear_pointer (&attempt->formula, csp_formula_free);
  g_ptr_array_set_size (attempt->short_cuts, 0);
  attempt->n_models = 0;
}

static void
drop_work (CspAttempt *attempt)
{
  drop_formula (attempt);
  g_clear_pointer (&attempt->partitions, csp_partitions_free);
  g_clear_pointer (&attempt->subtrees, csp_subtrees_free);
  attempt->n_partitions = 0;
}

void
csp_attempt_free (CspAttempt *attempt)
{
  drop_work (attempt);
  g_ptr_array_unref (attempt->short_cuts);
  g_ptr_array_unref (attempt->found_cuts);
  g_free (attempt->table);
  g_free (attempt->fine_table);
  g_free (attempt->channels);
  g_free (attempt);
}

void
csp_attempt_reset (CspAttempt *attempt, CspView view, gint32 span, guint n_sites)
{
  drop_work (attempt);
  attempt->view = view;
  attempt->span = span;
  attempt->n_sites = MAX (attempt->n_sites, MIN (n_sites, attempt->patch->n_sites));
  attempt->state = CSP_ATTEMPT_OPEN;
  attempt->steps = 0;
  attempt->estimated_steps = 0;
}

static void
add_cuts (CspAttempt *attempt, const GPtrArray *cuts, guint first)
{
  for (guint k = first; k < cuts->len; k++)
    csp_encoding_add_cut (attempt->encoding, cuts->pdata[k]);
}

static void
build_formula (CspAttempt *attempt, CspBudget *budget)
{
  attempt->formula = csp_formula_new_to_solve (budget);
  attempt->encoding =
      csp_encoding_new (attempt->view, attempt->formula, attempt->patch, attempt->n_sites, attempt->span);
  if (attempt->cutter != NULL)
    csp_cutter_list_short (attempt->cutter, attempt->n_sites, attempt->short_cuts, budget);
  add_cuts (attempt, attempt->short_cuts, 0);
  add_cuts (attempt, attempt->found_cuts, 0);
}

/* Asks a formula, which has all loads, for an order of the partition that the search has come to. Its cuts are kept. */
static void
build_order_formula (CspAttempt *attempt, CspBudget *budget)
{
  const CspPartitions *partition = csp_subtrees_get_found (attempt->subtrees);

  attempt->n_sites = MAX (attempt->n_sites, attempt->patch->site_of[attempt->table->n_nodes - 1] + 1);
  attempt->formula = csp_formula_new_to_solve (budget);
  attempt->encoding =
      csp_encoding_new (CSP_VIEW_CLASSES, attempt->formula, attempt->patch, attempt->n_sites, attempt->span);
  for (guint b = 0; b < attempt->table->n_nodes; b++)
    for (guint a = 0; a < b; a++)
      if (!csp_partitions_are_together (partition, a, b))
        attempt->encoding->funcs->keep_apart (attempt->encoding, a, b, 1, CSP_FALSE);
  add_cuts (attempt, attempt->found_cuts, 0);
}

static void
grow (CspAttempt *attempt)
{
  drop_formula (attempt);
  attempt->n_sites = MIN (attempt->n_sites + 1 + attempt->n_sites / GROWTH_DIVISOR, attempt->patch->n_sites);
}

static void
examine_model (CspAttempt *attempt, CspBudget *budget)
{
  gboolean is_whole = attempt->n_sites == attempt->patch->n_sites;
  guint n_cuts = attempt->found_cuts->len;

  if (!attempt->encoding->funcs->read (attempt->encoding, attempt->channels))
    return;
  if (attempt->cutter != NULL
      && !csp_cutter_check (attempt->cutter, attempt->n_sites, attempt->channels, attempt->found_cuts, budget))
    {
      add_cuts (attempt, attempt->found_cuts, n_cuts);
      if (attempt->found_cuts->len > n_cuts && (is_whole || ++attempt->n_models < MODELS_BEFORE_GROWTH))
        return;
      if (is_whole)
        attempt->state = CSP_ATTEMPT_STUCK;
    }
  else if (is_whole)
    attempt->state = CSP_ATTEMPT_FITS;
  if (!is_whole)
    grow (attempt);
}

static void
solve_formula (CspAttempt *attempt, CspBudget *turn, CspBudget *budget)
{
  attempt->formula->budget = turn;

  CspVerdict verdict = csp_formula_solve (attempt->formula);
  attempt->formula->budget = budget;
  if (verdict == CSP_UNSATISFIABLE && attempt->subtrees != NULL)
    {
      drop_formula (attempt);
      csp_partitions_reject (csp_subtrees_get_found (attempt->subtrees));
    }
  else if (verdict == CSP_UNSATISFIABLE)
    attempt->state = CSP_ATTEMPT_REFUTED;
  else if (verdict == CSP_SATISFIABLE)
    examine_model (attempt, budget);
  else if (attempt->formula->too_large)
    attempt->state = CSP_ATTEMPT_STUCK;
}

static void
start_partitions (CspAttempt *attempt, CspBudget *turn, CspBudget *budget)
{
  const CspPatch *patch = attempt->patch;
  guint n_sites = patch->n_nodes > CSP_TABLE_NODES ? patch->site_of[CSP_TABLE_NODES] : patch->n_sites;

  if (attempt->table == NULL)
    attempt->table = csp_cutter_tabulate (attempt->cutter, n_sites, budget);
  if (attempt->view == CSP_VIEW_PARTITIONS)
    {
      attempt->partitions = csp_partitions_new (patch, attempt->table, attempt->span);
      attempt->estimated_steps = csp_partitions_estimate (attempt->partitions, turn);
      return;
    }
  if (attempt->fine_table == NULL)
    attempt->fine_table = csp_load_table_new (patch, n_sites, CSP_FINE_FULL_LOAD, budget);

  CspCycleBound *bound = csp_cycle_bound_new (attempt->fine_table, budget);
  if (bound != NULL)
    attempt->subtrees = csp_subtrees_new (csp_partitions_new (patch, attempt->table, attempt->span), bound);
}

static void
refute_by_partitions (CspAttempt *attempt, guint n_nodes_used, CspBudget *budget)
{
  attempt->state = CSP_ATTEMPT_REFUTED;
  /* Cuts may name any of the sites that a formula has had. */
  if (attempt->found_cuts->len == 0 && attempt->n_partitions == 0)
    attempt->n_sites = attempt->patch->site_of[n_nodes_used - 1] + 1;
  /* These only help whoever checks the evidence. */
  csp_cutter_list_short (attempt->cutter, attempt->n_sites, attempt->short_cuts, budget);
}

static void
search_partitions (CspAttempt *attempt, CspBudget *turn, CspBudget *budget)
{
  CspVerdict verdict = csp_partitions_search (attempt->partitions, turn);

  if (verdict == CSP_UNSATISFIABLE)
    refute_by_partitions (attempt, csp_partitions_nodes_used (attempt->partitions), budget);
  else if (verdict == CSP_SATISFIABLE)
    attempt->state = CSP_ATTEMPT_STUCK;
}

static void
search_subtrees (CspAttempt *attempt, guint64 steps, CspBudget *budget)
{
  CspVerdict verdict = csp_subtrees_search (attempt->subtrees, attempt->threads, steps, budget);

  if (verdict == CSP_UNSATISFIABLE)
    refute_by_partitions (attempt, csp_subtrees_nodes_used (attempt->subtrees), budget);
  else if (verdict == CSP_SATISFIABLE && attempt->n_partitions++ < MAX_ORDERED_PARTITIONS)
    build_order_formula (attempt, budget);
  else if (verdict == CSP_SATISFIABLE)
    attempt->state = CSP_ATTEMPT_STUCK;
}

void
csp_attempt_run (CspAttempt *attempt, guint64 steps, CspBudget *budget)
{
  guint64 start = budget->steps;

  while (attempt->state == CSP_ATTEMPT_OPEN && budget->steps < start + steps && !csp_budget_is_over (budget))
    {
      /* Only searching is held to the turn: nothing is left half built while the budget lasts. */
      CspBudget turn = csp_budget_part_steps (budget, start + steps - budget->steps);

      if (attempt->formula != NULL)
        solve_formula (attempt, &turn, budget);
      else if (attempt->partitions != NULL)
        search_partitions (attempt, &turn, budget);
      else if (attempt->subtrees != NULL)
        search_subtrees (attempt, start + steps - budget->steps, budget);
      else if (attempt->view == CSP_VIEW_PARTITIONS || attempt->view == CSP_VIEW_CYCLES)
        start_partitions (attempt, &turn, budget);
      else
        build_formula (attempt, budget);
    }
  attempt->steps += budget->steps - start;
  if (attempt->state != CSP_ATTEMPT_OPEN && attempt->state != CSP_ATTEMPT_REFUTED)
    drop_work (attempt);
}
