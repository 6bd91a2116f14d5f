/* Anneals a few neighbouring carriers while all others hold still. A whole network freezes with some parts good and
 * some bad; patch by patch, the good parts are kept. */
#pragma once

#include "csp-heat-bath.h"

/* Reworks a random patch of @current, whose bath this is, cooling it down to the temperature @cold. The change is
 * undone if it uncovers more than @tolerated more weight. */
void csp_rework_patch (CspHeatBath *bath, const CspAssignment *current, gdouble cold, gdouble tolerated,
                       CspRandom *random, CspBudget *budget);
