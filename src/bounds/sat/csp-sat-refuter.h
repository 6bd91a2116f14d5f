/* The refuters that ask a SAT solver. The formula starts with a place's clique and its pairwise constraints. A model
 * that leaves a point uncovered adds cuts, and one that covers all points adds sites, until the formula is
 * unsatisfiable or the whole place fits. */
#pragma once

#include "csp-refuter.h"

/* Ignores locks, allowed sets and the band, which makes its formulas symmetric and easier to refute. */
extern const CspRefuter csp_refuter_formula;

/* Heeds them, for a window of channels that may lie anywhere. */
extern const CspRefuter csp_refuter_window;
