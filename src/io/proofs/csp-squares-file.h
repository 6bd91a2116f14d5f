/* The numbers of a sum-of-squares bound as text, for cellspan-check-bound. docs/proofs.md describes the lines. */
#pragma once

#include "csp-bound.h"

/* Fails unless @bound, which was found for @problem, is of the kind CSP_BOUND_SQUARES. */
gboolean csp_squares_file_write (const char *path, const CspProblem *problem, const CspBound *bound, GError **error);
