/* The searches that give points up: for targets below 100%, and where full coverage is out of reach. They anneal a
 * heat bath in cycles of growing length. */
#pragma once

#include "csp-assignment.h"
#include "csp-direct-settings.h"
#include "csp-run.h"

typedef enum
{
  CSP_COOL_TO_SMALLEST_SPAN,      /* lowers the span for as long as the target can be met */
  CSP_COOL_TO_BEST_COVERAGE,      /* covers as much as it can in the window */
  CSP_COOL_TO_FEWEST_CHANGES,     /* meets the target with as few carriers as it can off their home channels */
  CSP_COOL_BY_WORTHWHILE_CHANGES, /* makes only the changes that each gain a fair amount of coverage */
} CspCoolingGoal;

/* Searches on every thread, each from its own copy of @start. It does nothing on a dense network, whose sample would
 * not fit in memory. */
void csp_cool (CspRun *run, const CspAssignment *start, CspCoolingGoal goal, const CspDirectSettings *settings);
