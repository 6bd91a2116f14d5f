#include "csp-formula.h"

#include <ccadical.h>

#define MAX_LITERALS 4000000 /* some 200 MB in the solver */
#define CLAUSES_PER_STEP 16
#define STEPS_PER_CONFLICT 16
#define VARIABLES_PER_STEP 64 /* for the work of a call that meets no conflict */

enum
{
  SOLVER_SATISFIABLE = 10,
  SOLVER_UNSATISFIABLE = 20,
};

static int
must_stop (void *data)
{
  const CspFormula *formula = data;

  return csp_budget_is_over (formula->budget);
}

/* The solver's C interface has no count of conflicts, but each one ends in a learnt clause. */
static void
charge_conflict (void *data, int *clause G_GNUC_UNUSED)
{
  const CspFormula *formula = data;

  csp_budget_spend (formula->budget, STEPS_PER_CONFLICT);
}

static void
emit (CspFormula *formula, gint literal)
{
  if (formula->solver != NULL)
    ccadical_add (formula->solver, literal);
  else
    g_string_append_printf (formula->text, literal != 0 ? "%d " : "%d\n", literal);
  formula->n_literals += literal != 0;
  formula->n_clauses += literal == 0;
}

static CspFormula *
formula_new (CspBudget *budget, CCaDiCaL *solver, GString *text)
{
  CspFormula *formula = g_new (CspFormula, 1);

  *formula = (CspFormula){ .n_variables = CSP_TRUE, .budget = budget, .text = text, .solver = solver };
  emit (formula, CSP_TRUE);
  emit (formula, 0);
  return formula;
}

CspFormula *
csp_formula_new_to_solve (CspBudget *budget)
{
  CCaDiCaL *solver = ccadical_init ();

  ccadical_set_option (solver, "quiet", 1);
  ccadical_set_option (solver, "lucky", 0); /* guesses that would be tried anew after each cut */

  CspFormula *formula = formula_new (budget, solver, NULL);
  ccadical_set_terminate (solver, formula, must_stop);
  ccadical_set_learn (solver, formula, G_MAXINT, charge_conflict);
  return formula;
}

CspFormula *
csp_formula_new_to_write (CspBudget *budget)
{
  return formula_new (budget, NULL, g_string_new (NULL));
}

void
csp_formula_free (CspFormula *formula)
{
  if (formula->solver != NULL)
    ccadical_release (formula->solver);
  else
    g_string_free (formula->text, TRUE);
  g_free (formula);
}

gboolean
csp_formula_reserve (CspFormula *formula, gsize n_literals)
{
  formula->too_large |= formula->n_literals + n_literals > MAX_LITERALS;
  return !formula->too_large;
}

void
csp_formula_add (CspFormula *formula, const gint *literals, guint n)
{
  gsize before = formula->n_literals;

  if (!csp_formula_reserve (formula, n))
    return;
  for (guint k = 0; k < n; k++)
    if (literals[k] == CSP_TRUE)
      return;
  for (guint k = 0; k < n; k++)
    if (literals[k] != CSP_FALSE)
      emit (formula, literals[k]);
  if (formula->n_literals == before)
    emit (formula, CSP_FALSE);
  emit (formula, 0);
  if (formula->n_clauses % CLAUSES_PER_STEP == 0)
    csp_budget_spend (formula->budget, 1);
}

CspSatAnswer
csp_formula_solve (CspFormula *formula)
{
  if (formula->too_large || !csp_budget_spend (formula->budget, 1 + formula->n_variables / VARIABLES_PER_STEP))
    return CSP_UNDECIDED;
  switch (ccadical_solve (formula->solver))
    {
    case SOLVER_SATISFIABLE:
      return CSP_SATISFIABLE;
    case SOLVER_UNSATISFIABLE:
      return CSP_UNSATISFIABLE;
    default:
      return CSP_UNDECIDED;
    }
}

gboolean
csp_formula_holds (const CspFormula *formula, gint literal)
{
  return (ccadical_val (formula->solver, ABS (literal)) > 0) == (literal > 0);
}
