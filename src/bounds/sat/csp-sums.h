/* A load table as clauses. Binary adders are exact and small but slow to solve, so they serve only as evidence. */
#pragma once

#include "csp-encoding.h"
#include "csp-weights.h"

/* No point of the encoding's nodes bears more than the full load of @table. */
void csp_encoding_add_sums (CspEncoding *encoding, const CspLoadTable *table);

/* Some stretch of channels holds as much of @weights as the heaviest one of a plan of @span would have to. */
void csp_formula_add_heavy_stretch (CspFormula *formula, const CspLoadTable *table, const CspWeights *weights,
                                    gint32 span);
