/* The searches that give points up: for targets below 100%, and where full coverage is out of reach. They anneal a
 * heat bath in cycles of growing length. All start from the plan of @current. */
#pragma once

#include "csp-heat-bath.h"
#include "csp-run.h"

/* Lowers the span for as long as the target can be met. */
void csp_cool_to_smallest_span (CspRun *run, const CspPointBlocks *blocks, CspAssignment *current);

/* Covers as much as it can in the assignment's window. */
void csp_cool_to_best_coverage (CspRun *run, const CspPointBlocks *blocks, CspAssignment *current);

/* Meets the target with as few carriers as it can off the assignment's home channels. */
void csp_cool_to_fewest_changes (CspRun *run, const CspPointBlocks *blocks, CspAssignment *current);

/* Where the target is out of reach: makes only the changes that each gain a fair amount of coverage. */
void csp_cool_by_worthwhile_changes (CspRun *run, const CspPointBlocks *blocks, CspAssignment *current);
