/* A load table as clauses. Binary adders are exact and small but slow to solve, so they serve only as evidence. */
#pragma once

#include "csp-encoding.h"

/* No point of the encoding's nodes bears more than the full load of @table. */
void csp_encoding_add_sums (CspEncoding *encoding, const CspLoadTable *table);
