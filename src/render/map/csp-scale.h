/* How the values of a map's shading become colours: one ramp from `low` up to `pivot`, and another from there to
 * `high`. Values beyond the ends take the ends' colours. */
#pragma once

#include "csp-map.h"
#include "csp-palette.h"

typedef struct
{
  gdouble low, pivot, high;
  CspRamp below, above;
} CspScale;

/* The scale's values are decibels for a ratio or a difference; a channel; a density as a share of the highest; and for
 * the cost, the share of the required ratio that is missing, whose square the cost is proportional to.
 * @map must have a shading. */
CspScale csp_scale_of_map (const CspMap *map);

CspColour csp_scale_colour (const CspScale *scale, gdouble value, const CspTheme *theme);

/* What turns a level in dBm into a field strength in dBµV/m, at the frequency of the map's field. */
gdouble csp_scale_field_strength_db (const CspMap *map);

/* The cost of a point that lacks @missing_share of the required ratio. */
gdouble csp_scale_cost (gdouble missing_share, gdouble required_sir_db);

/* What @shading shows, with its unit; translated. */
const char *csp_shading_label (CspShading shading);
