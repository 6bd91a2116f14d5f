/* The formula behind any bound, as text that another SAT solver can check. */
#pragma once

#include "csp-proof.h"

/* The clauses in DIMACS, with their `p cnf` line, that ask whether the witness of @bound fits into @span. NULL if they
 * would be too many. The caller frees the text. */
char *csp_format_dimacs (const CspProblem *problem, const CspBound *bound, gint32 span);
