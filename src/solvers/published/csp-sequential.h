/* The report's sequential method (section 2.3.2, Figure 2; after Thavarajah and Lam): greedy passes, in each of which
 * the carriers that got the highest channels in the last one go first. */
#pragma once

#include "csp-greedy.h"

typedef struct
{
  gdouble eta_percent;
  CspGreedySettings greedy;
  gboolean vary_eta, screen, relax;
} CspSequentialSettings;

extern const CspMethod csp_method_sequential;

/* Makes passes, offering the good ones to @run, until its budget is over. */
void csp_sequential_search (CspRun *run, CspGreedy *greedy, const CspSequentialSettings *settings);
