#include "csp-palette.h"

#include <math.h>

/* Oklab's lightness and hue change evenly from end to end; chroma follows the parabola through its three values. */
typedef struct
{
  gdouble lightness[2], chroma[3], hue_deg[2];
} Ramp;

static const Ramp ramps[] = {
  [CSP_RAMP_COVERED] = { { 0.36, 0.96 }, { 0.105, 0.105, 0.055 }, { 278, 140 } },
  [CSP_RAMP_UNCOVERED] = { { 0.53, 0.79 }, { 0.200, 0.195, 0.145 }, { 18, 62 } },
  [CSP_RAMP_COST] = { { 0.82, 0.34 }, { 0.140, 0.190, 0.130 }, { 75, -35 } },
  [CSP_RAMP_CHANNELS] = { { 0.42, 0.91 }, { 0.130, 0.105, 0.155 }, { 305, 98 } },
  [CSP_RAMP_LOSS] = { { 0.54, 0.97 }, { 0.150, 0.125, 0.002 }, { 42, 75 } },
  [CSP_RAMP_GAIN] = { { 0.97, 0.50 }, { 0.002, 0.100, 0.150 }, { 225, 258 } },
  [CSP_RAMP_DENSITY] = { { 0.98, 0.50 }, { 0.010, 0.100, 0.140 }, { 190, 268 } },
  [CSP_RAMP_HUES] = { { 0.72, 0.84 }, { 0.110, 0.110, 0.110 }, { 0, 360 } },
  [CSP_RAMP_LEVEL] = { { 0.30, 0.95 }, { 0.110, 0.160, 0.120 }, { 285, 460 } },
  [CSP_RAMP_NEUTRAL] = { { 0.97, 0.97 }, { 0.015, 0.015, 0.015 }, { 190, 190 } },
};

/* On a dark map, a ramp that starts from "nothing" starts dark. The others are the same in both themes. */
static const Ramp dark_ramps[] = {
  [CSP_RAMP_COST] = { { 0.52, 0.92 }, { 0.180, 0.170, 0.120 }, { -20, 95 } },
  [CSP_RAMP_LOSS] = { { 0.80, 0.30 }, { 0.145, 0.115, 0.002 }, { 68, 40 } },
  [CSP_RAMP_GAIN] = { { 0.30, 0.80 }, { 0.002, 0.110, 0.115 }, { 262, 230 } },
  [CSP_RAMP_DENSITY] = { { 0.30, 0.85 }, { 0.020, 0.100, 0.110 }, { 268, 185 } },
  [CSP_RAMP_HUES] = { { 0.52, 0.64 }, { 0.100, 0.100, 0.100 }, { 0, 360 } },
  [CSP_RAMP_NEUTRAL] = { { 0.31, 0.31 }, { 0.015, 0.015, 0.015 }, { 220, 220 } },
};

/* After Okabe and Ito's set for colour-blind readers. */
static const CspColour series_colours[][2] = {
  { CSP_RGB (0x0072b2), CSP_RGB (0x56b4e9) }, { CSP_RGB (0xe69f00), CSP_RGB (0xf0b030) },
  { CSP_RGB (0x009e73), CSP_RGB (0x2ec49a) }, { CSP_RGB (0xcc79a7), CSP_RGB (0xe093c0) },
  { CSP_RGB (0xd55e00), CSP_RGB (0xf5793a) }, { CSP_RGB (0x56b4e9), CSP_RGB (0x8c8cf5) },
  { CSP_RGB (0x4b3a96), CSP_RGB (0xf0e442) },
};

static const CspColour series_grey[] = { CSP_RGB (0x6b7380), CSP_RGB (0xa4abb6) };

static gdouble
srgb_from_linear (gdouble light)
{
  light = CLAMP (light, 0, 1);
  return light <= 0.0031308 ? 12.92 * light : 1.055 * pow (light, 1 / 2.4) - 0.055;
}

static CspColour
colour_from_oklch (gdouble lightness, gdouble chroma, gdouble hue_deg)
{
  gdouble a = chroma * cos (hue_deg * G_PI / 180), b = chroma * sin (hue_deg * G_PI / 180);
  gdouble l = pow (lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
  gdouble m = pow (lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
  gdouble s = pow (lightness - 0.0894841775 * a - 1.2914855480 * b, 3);

  return (CspColour){
    srgb_from_linear (4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
    srgb_from_linear (-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
    srgb_from_linear (-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s),
  };
}

CspColour
csp_palette_ramp (CspRamp ramp, gdouble share, const CspTheme *theme)
{
  const Ramp *r = theme->dark && dark_ramps[ramp].lightness[0] > 0 ? &dark_ramps[ramp] : &ramps[ramp];
  gdouble t = CLAMP (share, 0, 1);
  gdouble chroma =
      r->chroma[0] * (1 - t) * (1 - 2 * t) + r->chroma[1] * 4 * t * (1 - t) + r->chroma[2] * t * (2 * t - 1);

  return colour_from_oklch (r->lightness[0] + t * (r->lightness[1] - r->lightness[0]), chroma,
                            r->hue_deg[0] + t * (r->hue_deg[1] - r->hue_deg[0]));
}

CspColour
csp_palette_channel (gdouble channel, gdouble lowest, gdouble highest, const CspTheme *theme)
{
  return csp_palette_ramp (CSP_RAMP_CHANNELS, (channel - lowest + 0.5) / (highest - lowest + 1), theme);
}

CspColour
csp_palette_series (gint place, const CspTheme *theme)
{
  guint variant = theme->dark ? 1 : 0;

  return place < 0 ? series_grey[variant] : series_colours[place % G_N_ELEMENTS (series_colours)][variant];
}
