/* Narrowing a large network with a thread for each part of it. */
#pragma once

#include "csp-weighted.h"

/* In transmitters. A smaller district is mostly border. */
#define CSP_LEAST_DISTRICT 1000

/* Splits @network into @n_districts compact parts of equal size. Returns the district of each transmitter, for the
 * caller to free. */
guint32 *csp_districts_divide (const CspNetwork *network, guint n_districts);

/* Lowers the run's best span for as long as the districts, and then @whole along their borders, soon succeed in
 * tries of @patience moves. @whole searches on @current, and is left where the last try ended. */
void csp_districts_descend (CspWeighted *whole, const CspAssignment *current, guint64 patience, CspRun *run);
