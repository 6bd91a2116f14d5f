/* An antenna as it is mounted: its gain in a direction, and limits of that gain over a range of directions.
 *
 * Bearings run clockwise from the plane's north, and depressions from -90° (up) to 90° (down). Mechanical tilt turns
 * the whole pattern about the level axis across the azimuth, as in 3GPP TR 38.901, section 7.1.3: it lowers the front
 * and raises the back. Electrical tilt lowers the beam on all bearings. */
#pragma once

#include "csp-network.h"

typedef struct
{
  gdouble low, high;
} CspRange;

typedef struct
{
  const CspAntenna *antenna;      /* borrowed; NULL has 0 dBi in all directions */
  gdouble azimuth_deg;            /* from -180 to 180, like both tilts */
  gdouble tilt_deg;               /* electrical, beyond the tilt that the pattern already has */
  gdouble mechanical_tilt_deg;    /* downwards */
  gdouble lean_sine, lean_cosine; /* of the mechanical tilt */
  gdouble back_db; /* the part of a table's vertical cut, behind, that its horizontal cut already counts */
} CspAim;

CspAim csp_aim_of (const CspTransmitter *transmitter);

/* @bearing_deg is from -360 to 360. */
gdouble csp_aim_gain_dbi (const CspAim *aim, gdouble bearing_deg, gdouble depression_deg);

/* The gain in the plane, where only the horizontal cut counts and tilts do not. */
gdouble csp_aim_flat_gain_dbi (const CspAim *aim, gdouble bearing_deg);

/* Limits that hold in every direction of the ranges. @bearings_deg may start anywhere and be of any width. The limits
 * close in on the gain as the ranges shrink, except along the antenna's own vertical axis, where all bearings meet. */
CspRange csp_aim_gain_range (const CspAim *aim, CspRange bearings_deg, CspRange depressions_deg);
CspRange csp_aim_flat_gain_range (const CspAim *aim, CspRange bearings_deg);
