#include "csp-attempt.h"

#define GROWTH_DIVISOR 4         /* the sites grow by this fraction */
#define MODELS_BEFORE_GROWTH 100 /* a subset that yields so many is unlikely to be refuted */

CspAttempt *
csp_attempt_new (const CspPatch *patch, CspCutter *cutter)
{
  CspAttempt *attempt = g_new (CspAttempt, 1);

  *attempt = (CspAttempt){ .patch = patch,
                           .cutter = cutter,
                           .channels = g_new0 (gint32, patch->n_nodes),
                           .short_cuts = g_ptr_array_new_with_free_func (g_atomic_rc_box_release),
                           .found_cuts = g_ptr_array_new_with_free_func (g_atomic_rc_box_release) };
  return attempt;
}

static void
drop_work (CspAttempt *attempt)
{
  g_clear_pointer (&attempt->encoding, csp_encoding_free);
  g_clear_pointer (&attempt->formula, csp_formula_free);
  g_ptr_array_set_size (attempt->short_cuts, 0);
  g_clear_pointer (&attempt->partitions, csp_partitions_free);
  attempt->n_models = 0;
}

void
csp_attempt_free (CspAttempt *attempt)
{
  drop_work (attempt);
  g_ptr_array_unref (attempt->short_cuts);
  g_ptr_array_unref (attempt->found_cuts);
  g_free (attempt->table);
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

static void
grow (CspAttempt *attempt)
{
  drop_work (attempt);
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
  if (verdict == CSP_UNSATISFIABLE)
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

  if (attempt->table == NULL)
    attempt->table = csp_cutter_tabulate (
        attempt->cutter, patch->n_nodes > CSP_TABLE_NODES ? patch->site_of[CSP_TABLE_NODES] : patch->n_sites, budget);
  attempt->partitions = csp_partitions_new (patch, attempt->table, attempt->span);
  attempt->estimated_steps = csp_partitions_estimate (attempt->partitions, turn);
}

static void
search_partitions (CspAttempt *attempt, CspBudget *turn, CspBudget *budget)
{
  CspVerdict verdict = csp_partitions_search (attempt->partitions, turn);

  if (verdict == CSP_SATISFIABLE)
    attempt->state = CSP_ATTEMPT_STUCK;
  if (verdict != CSP_UNSATISFIABLE)
    return;
  attempt->state = CSP_ATTEMPT_REFUTED;
  attempt->n_sites = attempt->patch->site_of[csp_partitions_nodes_used (attempt->partitions) - 1] + 1;
  /* These only help whoever checks the evidence. */
  csp_cutter_list_short (attempt->cutter, attempt->n_sites, attempt->short_cuts, budget);
}

void
csp_attempt_run (CspAttempt *attempt, guint64 steps, CspBudget *budget)
{
  guint64 start = budget->steps;

  while (attempt->state == CSP_ATTEMPT_OPEN && budget->steps < start + steps && !csp_budget_is_over (budget))
    {
      /* Only searching is held to the turn: nothing is left half built while the budget lasts. */
      CspBudget turn = csp_budget_part_steps (budget, start + steps - budget->steps);

      if (attempt->partitions != NULL)
        search_partitions (attempt, &turn, budget);
      else if (attempt->formula != NULL)
        solve_formula (attempt, &turn, budget);
      else if (attempt->view == CSP_VIEW_PARTITIONS)
        start_partitions (attempt, &turn, budget);
      else
        build_formula (attempt, budget);
    }
  attempt->steps += budget->steps - start;
  if (attempt->state != CSP_ATTEMPT_OPEN && attempt->state != CSP_ATTEMPT_REFUTED)
    drop_work (attempt);
}
