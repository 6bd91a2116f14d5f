/* A transmitter's level over a disc as a sloping plane, give or take a remainder.
 *
 * Two transmitters that stand close together rise and fall alike. Their own limits over a disc overlap until the disc
 * is smaller than the distance between them, but in the difference of their planes the common slope cancels, and the
 * remainders shrink with the square of the radius. */
#pragma once

#include "csp-propagation.h"

typedef struct
{
  gdouble centre_dbm;
  CspXY db_per_m;       /* to the east and the north */
  gdouble remainder_db; /* INFINITY if the disc holds the mast. It has all the variation of a pattern that is no parabola */
} CspSlope;

/* Under a model with a law. */
CspSlope csp_slope_in (const CspPropagation *propagation, guint32 transmitter, CspXY centre, gdouble radius);

/* Limits of the level of @slope less that of @other, over their common disc. */
CspRange csp_slope_lead_db (const CspSlope *slope, const CspSlope *other, gdouble radius);
