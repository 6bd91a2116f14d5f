#include "csp-theme.h"

#define MIDDLE_LUMA 0.55

static const CspTheme light_theme = {
  .paper = CSP_RGB (0xffffff),
  .ground = CSP_RGB (0xeef0f3),
  .ink = CSP_RGB (0x1f2733),
  .accent = CSP_RGB (0x1c71d8),
  .alarm = CSP_RGB (0xe5372b),
  .proof = CSP_RGB (0xffc933),
};

static const CspTheme dark_theme = {
  .dark = TRUE,
  .paper = CSP_RGB (0x2b2e34),
  .ground = CSP_RGB (0x1b1d21),
  .ink = CSP_RGB (0xf0f2f5),
  .accent = CSP_RGB (0x62a0ea),
  .alarm = CSP_RGB (0xff5c4d),
  .proof = CSP_RGB (0xffc933),
};

const CspTheme *
csp_theme_get (gboolean dark)
{
  return dark ? &dark_theme : &light_theme;
}

CspColour
csp_colour_legible_on (CspColour background)
{
  gdouble luma = 0.2126 * background.red + 0.7152 * background.green + 0.0722 * background.blue; /* ITU-R BT.709 */

  return luma > MIDDLE_LUMA ? light_theme.ink : light_theme.paper;
}
