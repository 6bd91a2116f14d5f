/* Raises the lower bound of a run. Below 100% coverage no bound holds, and these calls return at once. */
#pragma once

#include "csp-refuter.h"
#include "csp-run.h"

/* The binary bounds that come cheaply: about a millisecond on a small network, and at most a few percent of the run's
 * budget on a large one. */
void csp_prove_quickly (CspRun *run);

/* Goes on raising the bound until the budget is over, the bound meets the best span or the problem is beyond it. It
 * offers the run any full plan that it comes across. */
void csp_prove (CspRun *run, const CspRefuterSettings *refuters);
