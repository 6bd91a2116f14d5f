/* The lists of methods and objectives. */
#pragma once

#include "csp-objective.h"

/* Ends with NULL. The first is the default. */
const CspMethod *const *csp_methods_list (void);

/* The error names the methods that there are. */
const CspMethod *csp_methods_find (const char *name, GError **error);

/* @wanted if it has all of @traits, or else the first method that has. */
const CspMethod *csp_methods_find_stand_in (const CspMethod *wanted, CspMethodTraits traits);

/* The objective that @request asks for. Never NULL. */
const CspObjective *csp_objectives_find (const CspProblem *problem, const CspRequest *request);
