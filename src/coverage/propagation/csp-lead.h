/* By how much one transmitter leads another over a disc, from the slopes of their levels, in double precision.
 *
 * Two transmitters that stand close together rise and fall alike. Their own limits over a disc overlap until the disc
 * is smaller than the distance between them, but in the difference of their slopes what they share cancels. */
#pragma once

#include "csp-propagation.h"

/* The limits are infinite if the disc holds one of the masts. */
typedef struct
{
  gdouble low_db, centre_db, high_db;
} CspLead;

/* The level of @transmitter less that of @other, under a model with a law. */
CspLead csp_lead_in (const CspPropagation *propagation, guint32 transmitter, guint32 other, CspXY centre,
                     gdouble radius);
