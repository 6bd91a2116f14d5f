/* The report's cost E. A violated point adds (σ - S/I)^a. Here that is divided by σ^a, so it is (1 - 1/load)^a, between
 * 0 and 1, and temperatures mean the same at any required ratio. */
#pragma once

#include "csp-loads.h"

gdouble csp_cost (const CspLoads *loads, gdouble exponent);

/* By how much @move would change it, or INFINITY once the carrier's own points would cost more than @enough. */
gdouble csp_cost_of_move (const CspLoads *loads, gdouble exponent, CspPlacement move, gdouble enough,
                          CspBudget *budget);
