/* The levels of a parameter as people write them: "9, 17", "100 to 300 step 50" or both, and "direct, anneal". */
#pragma once

#include "csp-variable.h"

#define CSP_MAX_LEVELS 10000

/* Returns them (of gdouble) in the order given. Fails if there is none, too many, or one twice. */
GArray *csp_levels_parse (CspVariable parameter, const char *text, GError **error);

/* The spelling that csp_levels_parse() reads back, with long even runs as ranges. The caller frees it. */
char *csp_levels_format (CspVariable parameter, const GArray *levels);
