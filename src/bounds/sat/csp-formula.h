/* A formula in conjunctive normal form, which goes either to CaDiCaL or into text. Literals are as in DIMACS. */
#pragma once

#include "csp-budget.h"

/* Constants may stand wherever a literal does. */
#define CSP_TRUE 1
#define CSP_FALSE (-1)

typedef enum
{
  CSP_UNDECIDED,
  CSP_SATISFIABLE,
  CSP_UNSATISFIABLE,
} CspSatAnswer;

typedef struct
{
  gint n_variables;
  gsize n_clauses, n_literals;
  gboolean too_large; /* to solve, or to stop in time; further clauses are dropped */
  CspBudget *budget;  /* borrowed: pays for adding and for solving */
  GString *text;      /* the clauses in DIMACS, or NULL */
  struct CCaDiCaL *solver;
} CspFormula;

CspFormula *csp_formula_new_to_solve (CspBudget *budget);
CspFormula *csp_formula_new_to_write (CspBudget *budget);
void csp_formula_free (CspFormula *formula);

/* Whether there is room for @n_literals more. If not, the formula is marked as too large. */
gboolean csp_formula_reserve (CspFormula *formula, gsize n_literals);

/* Once this is FALSE the formula stays incomplete, and its maker may as well stop. */
static inline gboolean
csp_formula_can_grow (const CspFormula *formula)
{
  return !formula->too_large && !formula->budget->over;
}

static inline gint
csp_formula_new_variable (CspFormula *formula)
{
  return ++formula->n_variables;
}

void csp_formula_add (CspFormula *formula, const gint *literals, guint n);

#define csp_formula_clause(formula, ...)                                                                               \
  csp_formula_add (formula, (const gint[]){ __VA_ARGS__ }, sizeof ((const gint[]){ __VA_ARGS__ }) / sizeof (gint))

/* Searches until the budget is over, charging it by conflicts. Another call goes on from there. */
CspSatAnswer csp_formula_solve (CspFormula *formula);

/* In the model that was just found; adding a clause discards it. */
gboolean csp_formula_holds (const CspFormula *formula, gint literal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspFormula, csp_formula_free)
