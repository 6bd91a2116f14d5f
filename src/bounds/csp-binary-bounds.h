/* The bounds that follow from binary constraints alone (the report's section 3.3), and the search for their subsets. */
#pragma once

#include "csp-bounds.h"
#include "csp-graph.h"

/* The kinds from CSP_BOUND_CLIQUE up to @last, each at least as high as the one before. */
CspBounds csp_find_binary_bounds (const CspGraph *graph, CspBoundKind last, CspBudget *budget);
