/* What a verdict must say of a site list that had a column of radio data which could not be used. */
#pragma once

#include "csp-network.h"

/* Indexed by CspAssumed: "power", "height" and so on, as in files. */
extern const char *const csp_assumed_names[CSP_N_ASSUMED];

/* Whether @network still rests on that assumption. It no longer does once its user has given the values. */
gboolean csp_network_assumes (const CspNetwork *network, CspAssumed what);

/* A translated sentence for each assumption that @network rests on, which may be none. The caller frees them. */
GStrv csp_network_describe_assumptions (const CspNetwork *network);
