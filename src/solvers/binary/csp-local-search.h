/* The two searches that repair a plan within its window. Each stops as soon as nothing is broken, and else when @budget
 * ends. */
#pragma once

#include "csp-conflicts.h"

typedef struct
{
  gint tenure, weight_gain, decay_percent;
} CspTabuSettings;

/* Tabu search with constraint weighting. It also gives up after @patience steps without fewer broken rules than ever.
 */
void csp_tabu_search (CspConflicts *conflicts, const CspTabuSettings *settings, guint64 patience, CspRandom *random,
                      CspBudget *budget);

/* Simulated annealing, which cools over @budget and so ends with few broken rules even where some must stay broken. */
void csp_annealing_search (CspConflicts *conflicts, CspRandom *random, CspBudget *budget);
