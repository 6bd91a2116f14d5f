/* Finds lower bounds on the span for full coverage. All of them allow for demands, and hold under any locks, allowed
 * sets and band. When its budget is over, each call returns the bound that it has reached, which may be 0. */
#pragma once

#include "csp-bound.h"
#include "csp-budget.h"

/* The three binary bounds of @problem and, if @with_sat, the SAT bound, which is at least as high and takes whatever
 * is left of @budget unless it proves itself tight. They are for 100% coverage, whatever the problem asks. */
CspBounds csp_find_bounds (const CspProblem *problem, gboolean with_sat, CspBudget *budget);
