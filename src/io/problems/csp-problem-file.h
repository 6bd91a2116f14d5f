/* Constraint problems in files: `.col` graphs, `2 5 > 1` lines and CALMA folders. */
#pragma once

#include "csp-constraints.h"
#include "csp-error.h"
#include "csp-limits.h"

#define CSP_MAX_PROBLEM_BYTES ((gsize) 256 << 20)
#define CSP_MAX_PROBLEM_CONSTRAINTS 10000000
#define CSP_MAX_PROBLEM_CARRIERS CSP_MAX_CARRIERS

/* What csp_problem_new_for_constraints() takes. */
typedef struct
{
  CspNetwork *network; /* ids, demands, and allowed and locked channels; it has no positions */
  CspConstraints *constraints;
  GPtrArray *notes; /* of translated sentences for the user: what the file holds that was not used as it stands */
} CspProblemFile;

/* With @demand, the `n` lines and self-loops of a `.col` file count. Errors give the file, the line and the cause. */
CspProblemFile *csp_problem_file_read (const char *path, gboolean demand, GError **error);
void csp_problem_file_free (CspProblemFile *file);

/* As `2 5 > 1` lines, with the ids of @network. They read back as the same transmitters, demands and constraints. The
 * caller frees the text. */
char *csp_problem_file_format_lines (const CspNetwork *network, const CspConstraints *constraints);

/* As a `.col` graph, whose vertices are the transmitters in order. Fails on an equality, which it cannot hold. */
char *csp_problem_file_format_col (const CspNetwork *network, const CspConstraints *constraints, GError **error);

/* A `.col` graph if @path ends so, and else `2 5 > 1` lines. */
gboolean csp_problem_file_write (const char *path, const CspNetwork *network, const CspConstraints *constraints,
                                 GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspProblemFile, csp_problem_file_free)
