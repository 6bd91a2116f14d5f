/* Raises the lower bound of a run. Below 100% coverage no bound holds, and these calls return at once. */
#pragma once

#include "csp-refuter.h"
#include "csp-run.h"

/* The rows of an option table for a settings struct of @type with a CspRefuterSettings called `refuters`. */
/* clang-format off */
#define CSP_REFUTER_OPTIONS(type) \
  { "formula", N_ ("Prove by formula"), N_ ("Lets a SAT solver refute spans."), \
    CSP_OPTION_SWITCH, offsetof (type, refuters.formula), .initial = TRUE }, \
  { "cycles", N_ ("Prove by cycles"), N_ ("Lets a weighted count of the carriers refute spans."), \
    CSP_OPTION_SWITCH, offsetof (type, refuters.cycles), .initial = TRUE }, \
  { "squares", N_ ("Prove by squares"), N_ ("Lets a sum of squares over hundreds of transmitters refute spans."), \
    CSP_OPTION_SWITCH, offsetof (type, refuters.squares), .initial = TRUE }
/* clang-format on */

/* The binary bounds that come cheaply: about a millisecond on a small network, and at most a few percent of the run's
 * budget on a large one. */
void csp_prove_quickly (CspRun *run);

/* Goes on raising the bound until the budget is over, the bound meets the best span or the problem is beyond it. It
 * offers the run any full plan that it comes across. */
void csp_prove (CspRun *run, const CspRefuterSettings *refuters);
