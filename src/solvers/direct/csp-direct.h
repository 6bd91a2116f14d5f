/* Cellspan's own method: local search on the summed interference itself. The functions are its phases, for methods
 * that do other work between them. */
#pragma once

#include "csp-weighted.h"

extern const CspMethod csp_method_direct;

/* Looks for a first plan that covers the run's scene fully. Returns a search (a CspWeighted) for each of the run's
 * threads, with the points that have been learnt so far. For a target below 100%, for replanning and where full
 * coverage is out of reach, it does all the work itself and returns NULL. */
GPtrArray *csp_direct_begin (CspRun *run, const CspDirectSettings *settings);

/* Lowers the run's best span, one channel at a time, until the budget is over or no narrower window can hold a plan. */
void csp_direct_descend (CspWeighted *search, CspRun *run);
