/* Runs a method on a problem: the one entry for the window, the command line, comparisons and studies. */
#pragma once

#include "csp-registry.h"
#include "csp-request.h"

/* A run that is cancelled or out of time still returns its best plan. If it was cancelled and the exact figures would
 * take long, the plan has those of csp_evaluate() without flags. It fails if the options are wrong, if the method
 * cannot serve the problem, or with G_IO_ERROR_CANCELLED if it was cancelled before it had any plan. */
CspResult *csp_solve (CspProblem *problem, const CspRequest *request, GError **error);

/* The finding of the frontier with the smallest span that reaches @coverage_percent, or NULL. */
const CspFinding *csp_result_at_target (const CspResult *result, gdouble coverage_percent);
