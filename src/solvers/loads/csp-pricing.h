/* Prices all the moves of one carrier at once. Searches spend most of their time here. */
#pragma once

#include "csp-loads.h"

/* Sets the `costs` of @loads, for each channel of the window, to what @carrier would lose and make others lose there,
 * and then applies csp_assignment_restrict(). Returns the steps to charge. */
guint csp_price_channels (CspLoads *loads, guint32 carrier);
