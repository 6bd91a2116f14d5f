/* How many people live in a box, from a table of running sums over a population raster. Within one of the raster's
 * cells, people are spread evenly. Immutable. */
#pragma once

#include "csp-random.h"
#include "csp-raster.h"

typedef struct _CspPeople CspPeople;

/* Takes its own reference to @raster, whose values are people in each cell. */
CspPeople *csp_people_new (CspRaster *raster);
void csp_people_free (CspPeople *people);

/* Takes constant time. */
gdouble csp_people_in (const CspPeople *people, CspBox box);

gboolean csp_people_live_at (const CspPeople *people, CspXY at);

/* Where one of the people of @box lives, each being as likely as any other. There must be some. */
CspXY csp_people_draw (const CspPeople *people, CspBox box, CspRandom *random);
