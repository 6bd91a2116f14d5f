/* How a path divides among the climatic zones (ITU-R P.1812, sections 3.3, 3.4 and 3.6), kept up point by point. A zone
 * reaches half way to the next point. */
#pragma once

#include "csp-path-profile.h"

typedef struct
{
  CspZone zone; /* of the latest point; set it for the first */
  gdouble length_m, sea_m;
  gdouble land_m, inland_m; /* unbroken, up to the latest point */
  gdouble longest_land_m, longest_inland_m;
  gdouble first_land_m; /* before the first sea */
} CspZoneTally;

static inline void
csp_zone_tally_extend (CspZoneTally *tally, gdouble by_m)
{
  tally->sea_m += tally->zone == CSP_ZONE_SEA ? by_m : 0;
  tally->first_land_m += tally->sea_m == 0 ? by_m : 0;
  tally->land_m = tally->zone != CSP_ZONE_SEA ? tally->land_m + by_m : 0;
  tally->inland_m = tally->zone == CSP_ZONE_INLAND ? tally->inland_m + by_m : 0;
  tally->longest_land_m = MAX (tally->longest_land_m, tally->land_m);
  tally->longest_inland_m = MAX (tally->longest_inland_m, tally->inland_m);
}

static inline void
csp_zone_tally_add (CspZoneTally *tally, gdouble distance_m, CspZone zone)
{
  gdouble half_m = (distance_m - tally->length_m) / 2;

  csp_zone_tally_extend (tally, half_m);
  tally->zone = zone;
  csp_zone_tally_extend (tally, half_m);
  tally->length_m = distance_m;
}

/* From the first point (@end 0) or the latest (@end 1) to the sea, along the path. */
static inline gdouble
csp_zone_tally_to_coast_m (const CspZoneTally *tally, guint end)
{
  return tally->sea_m == 0 ? CSP_FAR_FROM_COAST_M : end == 0 ? tally->first_land_m : tally->land_m;
}

static inline CspZoneTally
csp_zone_tally_of (const CspPathProfile *profile)
{
  CspZoneTally tally = { .zone = profile->points[0].zone };

  for (guint i = 1; i < profile->n; i++)
    csp_zone_tally_add (&tally, profile->points[i].distance_m, profile->points[i].zone);
  return tally;
}
