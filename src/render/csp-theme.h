/* The colours of maps and charts that carry no data, in light and dark. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* In sRGB, each from 0 to 1. */
typedef struct
{
  gdouble red, green, blue;
} CspColour;

#define CSP_RGB(hex)                                                                                                   \
  {                                                                                                                    \
    ((hex) >> 16 & 0xff) / 255.0, ((hex) >> 8 & 0xff) / 255.0, ((hex) &0xff) / 255.0                                   \
  }

typedef struct
{
  gboolean dark;
  CspColour paper;  /* behind charts, legends and labels */
  CspColour ground; /* of a map, outside its region */
  CspColour ink;    /* text and outlines */
  CspColour accent; /* the selection, and tools */
  CspColour alarm;  /* whatever is uncovered */
  CspColour proof;  /* a bound's witness */
} CspTheme;

const CspTheme *csp_theme_get (gboolean dark);

/* Black or white, whichever reads better on @background. */
CspColour csp_colour_legible_on (CspColour background);
