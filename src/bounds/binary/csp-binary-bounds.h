/* The bounds that follow from binary constraints alone (Watkins, Hurley and Smith, 1998, section 3.3).
 * Each holds for any subset of the transmitters, so a tabu search looks for the subset that gives the highest. */
#pragma once

#include "csp-bound.h"
#include "csp-graph.h"

/* The kinds from CSP_BOUND_CLIQUE up to @last, each at least as high as the one before. */
CspBounds csp_find_binary_bounds (const CspGraph *graph, CspBoundKind last, CspBudget *budget);
