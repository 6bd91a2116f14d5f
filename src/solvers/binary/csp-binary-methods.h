/* The report's two methods that go by way of binary constraints. */
#pragma once

#include "csp-run.h"

/* Solves constraints made at a margin over the required ratio, for each margin in turn. Bare constraints it solves as
 * they are. */
extern const CspMethod csp_method_binary;

/* Solves constraints, raises those of the pairs that leave points uncovered, and solves again. */
extern const CspMethod csp_method_strengthen;

/* The lowest coverage, in percent, that a run on a scene is to find plans for. */
gdouble csp_binary_lowest_target (const CspRun *run);

/* Runs independent searches on the run's threads. A large network gets one search, since judging its plans keeps all
 * threads busy; and before that a quick, wide plan that meets the requirement, in case the search runs out of time. */
void csp_binary_branch (CspRun *run, CspBranchFunc func, gconstpointer settings);

/* The scene's constraints at a margin, charged to the run. NULL if the run is over. */
CspConstraints *csp_binary_generate (CspRun *run, gdouble margin_db);
