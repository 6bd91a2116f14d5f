/* What the heading of a column says, by the terms of the vocabulary. */
#pragma once

#include "csp-cell.h"
#include "csp-vocabulary.h"

/* From the weakest to the strongest. */
typedef enum
{
  CSP_MATCH_NONE,
  CSP_MATCH_PART,  /* a known word is run together with an unknown one: "Mylat" */
  CSP_MATCH_WORD,  /* it stands among unknown ones: "COR_CD_LAT" */
  CSP_MATCH_WHOLE, /* the rest is units, qualifiers and fillers: "Breitengrad (WGS84)" */
  CSP_MATCH_PLAIN, /* the role's own name, perhaps with a unit: "lat", "Power (W)" */
} CspMatch;

typedef struct
{
  CspRole role;
  CspMatch match;
  CspQualifiers qualifiers;
  gboolean is_other;    /* a qualifier makes it something else, as in "Rx power" */
  gboolean is_doubtful; /* a qualifier leaves that open, as in "Max power" */
  gint preference;      /* among the columns of its role: -1, 0 or 1 */
  gboolean is_numbered; /* it has a number among its words: "TCH 2" */
  gboolean is_number;   /* and nothing else */
  gboolean is_unit;     /* nothing but units, as in the second row of some headers; also if it is empty */
  const CspUnit *units[CSP_N_QUANTITIES]; /* the first that it names of each, or NULL */
  gdouble factor;                         /* of its numbers: 0.1 for "Tilt (0.1°)" */
  CspPacking packing;                     /* of its degrees: "Latitude (DDMMSS)" */
  gboolean names_order, east_first;       /* of a position, such as "Longitude/Latitude" */
} CspHeading;

CspHeading csp_heading_read (const char *text);

/* Whether @heading has any of @qualifiers. */
static inline gboolean
csp_heading_says (const CspHeading *heading, CspQualifiers qualifiers)
{
  return (heading->qualifiers & qualifiers) != 0;
}

/* Whether two headings are the same but for case, accents and punctuation. */
gboolean csp_heading_equal (const char *a, const char *b);
