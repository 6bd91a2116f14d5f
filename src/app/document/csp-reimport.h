/* Carries a user's work over from one reading of a site list to another. */
#pragma once

#include "csp-project.h"

/* @fresh with all that distinguishes @edited from @original, the first reading: moved, changed, added and deleted
 * transmitters, the region, the settings and the plans. Transmitters are matched by id, and positions keep the numbers
 * that the user reads. Rasters are read again, since the plane may differ, so this belongs on a thread. */
CspProject *csp_reimport (const CspProject *original, const CspProject *edited, const CspProject *fresh,
                          GError **error);
