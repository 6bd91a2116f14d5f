/* The report's non-binary heuristic (section 2.3.1, Figure 1): simulated annealing on the cost E, in one channel fewer
 * after each success. */
#pragma once

#include "csp-method.h"

extern const CspMethod csp_method_anneal;
