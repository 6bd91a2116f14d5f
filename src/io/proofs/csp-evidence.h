/* Writes out why a lower bound holds, so that others can check it. */
#pragma once

#include "csp-bound.h"

/* Writes as DIMACS CNF the question whether the witness of @bound, which is of any kind and was found for @problem,
 * fits into a span of `bound->span - 1 + wider`. With @wider 0 it is unsatisfiable; with 1 it is satisfiable if the
 * bound is tight. Comments list the transmitters and the points. Fails for a bound of 0, and with CSP_ERROR_LIMIT if
 * the formula would be too large. */
gboolean csp_evidence_write_cnf (const char *path, const CspProblem *problem, const CspBound *bound, guint wider,
                                 GError **error);

/* Writes the witness as CSV: a row for each of its transmitters, constraints and points. */
gboolean csp_evidence_write_csv (const char *path, const CspProblem *problem, const CspBound *bound, GError **error);

/* By the extension of @path: ".cnf" for csp_bound_by_formula(), ".csv", or ".txt" for a sum of squares. */
gboolean csp_evidence_write (const char *path, const CspProblem *problem, const CspBound *bound, guint wider,
                             GError **error);
