/* Writes the plan that `solve` has found, where -o may name the project or the plan that it started from. */
#pragma once

#include "csp-cli-input.h"

/* Fails if writing @path would lose something that it holds. Takes over the plans of a project that is both the plan to
 * start from and @path. Call it before the search. */
gboolean csp_cli_prepare_plan_output (CspCli *cli, const CspInput *input, const char *path, GError **error);

/* @start may be NULL. A plan that misses its target leaves @start in place, and a project's current plan stays current
 * if it is the better one. */
gboolean csp_cli_write_plan (CspCli *cli, const CspInput *input, const CspResult *result, const CspPlan *start,
                             const char *path, GError **error);
