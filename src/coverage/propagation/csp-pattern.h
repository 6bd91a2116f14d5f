/* What an antenna radiates in a direction. Inline, since maps ask it for every pixel and transmitter.
 *
 * Angles are in degrees from the antenna's axis: clockwise for the horizontal cut, downwards for the vertical one. */
#pragma once

#include "csp-antenna.h"

#include <math.h>

#define CSP_DEGREES_PER_RADIAN (180 / G_PI)

/* @angle_deg brought into -180 to 180. It must lie within a turn of that range. */
static inline gdouble
csp_angle_wrap (gdouble angle_deg)
{
  return angle_deg - 360 * ((angle_deg > 180) - (angle_deg < -180));
}

/* A table's attenuation, linear between whole degrees. @angle_deg is -360 or more. */
static inline gdouble
csp_pattern_table_db (const gdouble *cut_db, gdouble angle_deg)
{
  gdouble turned = angle_deg + CSP_ANTENNA_ANGLES;
  guint whole = (guint) turned;
  gdouble before = cut_db[whole % CSP_ANTENNA_ANGLES], after = cut_db[(whole + 1) % CSP_ANTENNA_ANGLES];

  return before + (after - before) * (turned - whole);
}

/* The parabola of 3GPP TR 38.901, table 7.3-1, which is 3 dB down at half of @width_deg. */
static inline gdouble
csp_pattern_sector_db (gdouble width_deg, gdouble angle_deg)
{
  return 12 * angle_deg * angle_deg / (width_deg * width_deg);
}

static inline gdouble
csp_pattern_horizontal_db (const CspAntenna *antenna, gdouble angle_deg)
{
  return antenna->kind == CSP_ANTENNA_TABLE
             ? csp_pattern_table_db (antenna->horizontal_db, angle_deg)
             : csp_pattern_sector_db (antenna->horizontal_width_deg, csp_angle_wrap (angle_deg));
}

static inline gdouble
csp_pattern_vertical_db (const CspAntenna *antenna, gdouble angle_deg)
{
  return antenna->kind == CSP_ANTENNA_TABLE ? csp_pattern_table_db (antenna->vertical_db, angle_deg)
                                            : csp_pattern_sector_db (antenna->vertical_width_deg, angle_deg);
}

/* The gain where the two cuts together attenuate by @attenuation_db. */
static inline gdouble
csp_pattern_gain_dbi (const CspAntenna *antenna, gdouble attenuation_db)
{
  return antenna->gain_dbi - MIN (MAX (attenuation_db, 0), antenna->floor_db);
}
