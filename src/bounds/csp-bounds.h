/* Finds lower bounds on the span for full coverage. All of them allow for demands, and hold under any locks, allowed
 * sets and band. When its budget is over, each call returns the bound that it has reached, which may be 0. */
#pragma once

#include "csp-bound.h"
#include "csp-budget.h"

/* The best bound of @kind, which is not CSP_BOUND_SAT, on any subset that the search finds. Never NULL. It returns as
 * soon as it has nothing more to try. */
CspBound *csp_find_binary_bound (CspBoundKind kind, const CspConstraints *constraints, const CspCarriers *carriers,
                                 CspBudget *budget);

typedef struct
{
  CspBound *of_kind[CSP_N_BOUND_KINDS]; /* NULL for a kind that was not asked for */
} CspBounds;

/* The three binary bounds of @problem and, if @with_sat, the SAT bound, which is at least as high and takes whatever
 * is left of @budget unless it proves itself tight. They are for 100% coverage, whatever the problem asks. */
CspBounds csp_find_bounds (const CspProblem *problem, gboolean with_sat, CspBudget *budget);

/* The same, with up to @threads for a long proof. */
CspBounds csp_find_bounds_on_threads (const CspProblem *problem, gboolean with_sat, guint threads, CspBudget *budget);

/* The highest of them and, on a tie, the simplest. Borrowed. */
CspBound *csp_bounds_best (const CspBounds *bounds);

void csp_bounds_clear (CspBounds *bounds);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspBounds, csp_bounds_clear)
