/* A move of whole channels: the order of a run of them is reversed, as in 2-opt for tours (Croes, 1958).
 *
 * Carriers that shared a channel still do, and only the two ends of the run get new neighbours. On a small network that
 * mends clashes between adjacent channels which would take single carriers hundreds of moves. */
#pragma once

#include "csp-working-set.h"

/* Whether any channel can stand in for another, and there are few enough to try every run. */
gboolean csp_can_reverse (const CspAssignment *current);

/* Makes the reversal that promises to lower the weighted penalties most, if any does. */
gboolean csp_reverse_best (CspWorkingSet *set);

/* What that costs, as the number of links that could be priced meanwhile. */
gsize csp_reversal_work (const CspWorkingSet *set);
