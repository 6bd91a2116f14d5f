/* Looks for good multipliers of a sum-of-squares bound by gradient ascent on the ratio of its two sides, with Adam's
 * rule (Kingma and Ba, 2015). It works in single precision and with a softened maximum, since nothing rests on it. */
#pragma once

#include "csp-squares.h"

typedef struct _CspAscent CspAscent;

/* Borrows @squares. It starts from @smaller, which is for the first of the same sites, unless that is NULL. */
CspAscent *csp_ascent_new (const CspSquares *squares, const CspAscent *smaller);
void csp_ascent_free (CspAscent *ascent);

/* Takes one step against a plan of @span. As @progress goes from 0 to 1, steps shorten and the maximum hardens. Returns
 * the ratio of the sides before the step: above 1, it promises a refutation. */
gdouble csp_ascent_step (CspAscent *ascent, gint32 span, gdouble progress, CspBudget *budget);

/* Those that the last step rated. They hold until the next. */
const CspMultipliers *csp_ascent_multipliers (const CspAscent *ascent);
