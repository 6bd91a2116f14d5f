/* Anneals a few neighbouring carriers while all others hold still. A whole network freezes with some parts good and
 * some bad; group by group, the good parts are kept. */
#pragma once

#include "csp-heat-bath.h"

/* Cools a random group down to @cold. The change is undone if it loses more than @tolerated more weight. */
void csp_rework_group (CspLoads *bath, gdouble cold, gdouble tolerated, CspRun *run);
