/* The colours that carry data. Ramps run through Ottosson's Oklab space with evenly changing lightness, so equal steps
 * look equal and their order survives any kind of colour blindness, and grey print too. */
#pragma once

#include "csp-theme.h"

typedef enum
{
  CSP_RAMP_COVERED,   /* deep blue to pale green */
  CSP_RAMP_UNCOVERED, /* red to light orange */
  CSP_RAMP_COST,
  CSP_RAMP_CHANNELS, /* neighbouring channels, which leak into each other, look alike */
  CSP_RAMP_LOSS,     /* orange to neutral */
  CSP_RAMP_GAIN,     /* neutral to blue */
  CSP_RAMP_DENSITY,
  CSP_RAMP_LEVEL,
  CSP_RAMP_NEUTRAL, /* one quiet colour */
  CSP_RAMP_HUES,    /* once round the colour wheel, for things that have no order */
} CspRamp;

/* @share runs from 0 to 1. */
CspColour csp_palette_ramp (CspRamp ramp, gdouble share, const CspTheme *theme);

CspColour csp_palette_channel (gdouble channel, gdouble lowest, gdouble highest, const CspTheme *theme);

/* For the series of a chart. The colours repeat after a while; a negative @place is a quiet grey. */
CspColour csp_palette_series (gint place, const CspTheme *theme);
