/* Cellspan's own method: local search on the summed interference itself. */
#pragma once

#include "csp-run.h"

extern const CspMethod csp_method_direct;

/* `direct`, with a thread that raises the lower bound beside it. */
extern const CspMethod csp_method_auto;

/* Work to be done beside the search. It returns when its budget is over or it has nothing left to do. */
typedef void (*CspCompanion) (CspRun *run);

/* Searches a scene. @companion, unless it is NULL, gets one of the threads, or else a share of the only one. */
void csp_direct_search (CspRun *run, CspCompanion companion);

/* Meets a scene's requirement with the fewest changes to the request's starting plan. */
void csp_direct_replan (CspRun *run);

/* A greedy plan for a scene, whatever is left of the budget. NULL if cancelled. */
CspPlan *csp_direct_first_plan (CspRun *run);
