/* What the heading of a column suggests, in the languages in which regulators publish. */
#pragma once

#include "csp-import-options.h"

/* From the weakest to the strongest. */
typedef enum
{
  CSP_MATCH_NONE,
  CSP_MATCH_PART,  /* a known word is run together with others: "Sitelat" */
  CSP_MATCH_WORD,  /* it stands among others: "COR_NB_DG_LAT" */
  CSP_MATCH_WHOLE, /* it is all there is, but for words that add nothing: "Breitengrad (WGS84)" */
  CSP_MATCH_PLAIN, /* the role's own name, perhaps with a unit: "lat", "Power (W)" */
} CspMatch;

typedef struct
{
  CspRole role;
  CspMatch match;
  CspPowerUnit power_unit;
  gboolean in_feet, in_kilometres, in_megahertz, in_radians;
  gboolean names_order, east_first; /* of a position, such as "Longitude/Latitude" */
  gboolean is_negative;             /* it says that the degrees are south or west */
  gboolean names_other_side;        /* as "s_lon" does: the word is then no hemisphere in the other coordinate either */
  gboolean is_subdivision;          /* it speaks of minutes or seconds */
} CspHeading;

CspHeading csp_heading_read (const char *text);

/* Whether @text is nothing but a unit, as in the second row of some headers. */
gboolean csp_heading_is_unit (const char *text);

/* Whether two headings are the same but for case, accents and punctuation. */
gboolean csp_heading_equal (const char *a, const char *b);

/* CSP_POWER_UNIT_AUTO if @text is none. */
CspPowerUnit csp_power_unit_from_text (const char *text);
