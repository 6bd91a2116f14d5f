/* What a SAT bound keeps of its refutation, and the formula of any bound as text. */
#pragma once

#include "csp-attempt.h"
#include "csp-bound.h"
#include "csp-weights.h"

/* The `proof` of a CspBound. Its nodes are the carriers of the bound's transmitters, in order. */
typedef struct
{
  CspView view;
  GPtrArray *cuts;     /* of CspCut */
  CspLoadTable *table; /* of the view of partitions, or NULL; it may have more nodes than the witness, or fewer */
  CspWeights weights;  /* if their span is above 0, the proof is by counting, on the table */
} CspProof;

/* The bound of @span that the refuted @attempt proves. */
CspBound *csp_proof_make_bound (const CspAttempt *attempt, gint32 span);

/* The bound that @weights prove, which are for the @table of @patch. */
CspBound *csp_proof_make_counted_bound (const CspPatch *patch, const CspLoadTable *table, const CspWeights *weights);

/* The clauses in DIMACS, with their `p cnf` line, that ask whether the witness of @bound fits into @span. NULL if they
 * would be too many. The caller frees the text. */
char *csp_proof_format_clauses (const CspProblem *problem, const CspBound *bound, gint32 span);
