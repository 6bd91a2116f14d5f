/* Refutes spans by the sum-of-squares bound, on ever more of the network. It counts every interferer, however weak, and
 * so gains where the other refuters, which manage a few dozen carriers, stop. */
#pragma once

#include "csp-refuter.h"
#include "csp-squares.h"

/* The `proof` of a bound of the kind CSP_BOUND_SQUARES. Its sites are the bound's transmitters. */
typedef struct
{
  CspSquares *squares;
  CspMultipliers multipliers;
} CspSquaresProof;

extern const CspRefuter csp_refuter_squares;
