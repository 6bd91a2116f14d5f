/* The carriers that the weighted search considers moving to mend a row. */
#pragma once

#include "csp-working-set.h"

#define CSP_MOST_CANDIDATES 6

/* Fills @candidates for row @r and returns how many there are. None of them is locked. */
guint csp_list_candidates (const CspWorkingSet *set, guint32 r, CspRandom *random, guint32 *candidates);
