/* What the readers of antenna files share: lines, numbers and cuts. Private to this folder. */
#pragma once

#include "csp-antenna.h"
#include "csp-error.h"

#define CSP_DIPOLE_GAIN_DBI 2.15
#define CSP_MAX_GAIN_DBI 70
#define CSP_MAX_ATTENUATION_DB 1000
#define CSP_MIN_CUT_POINTS 4
#define CSP_MAX_CUT_POINTS 36001

/* Rounding leaves some published cuts a little above their stated peak. */
#define CSP_PEAK_TOLERANCE_DB 1

/* A line split into its first word and the rest. */
typedef struct
{
  const char *path;
  const char *separators; /* that end the first word, and are trimmed from both ends of the rest */
  char *next;             /* the text that is left, which is cut up as it is read */
  gsize line;
  char *word, *rest;
} CspPatternReader;

#define csp_pattern_fail(reader, error, ...)                                                                           \
  csp_fail_at (error, CSP_ERROR_INPUT, (reader)->path, (reader)->line, __VA_ARGS__)

/* Moves to the next line that is not blank. Returns FALSE at the end. */
gboolean csp_pattern_advance (CspPatternReader *reader);

/* Whether the first word is @key, in any case. */
gboolean csp_pattern_is_key (const CspPatternReader *reader, const char *key);

/* Reads a number with a decimal point or comma, and may change @text. */
gboolean csp_pattern_parse_number (char *text, gdouble *value);

/* Reads the line as an angle from -360 to 360 and a value. */
gboolean csp_pattern_parse_point (const CspPatternReader *reader, gdouble *angle_deg, gdouble *value);

/* The attenuation of a field that is given as a share of the peak. */
gdouble csp_pattern_field_to_db (gdouble field);

typedef struct
{
  gdouble angle_deg; /* as CspAntenna counts it, from -360 to 360 */
  gdouble attenuation_db;
} CspCutPoint;

/* Both fill a cut at whole degrees from @points, of CspCutPoint, which they reorder and add to. A horizontal cut of one
 * side only is mirrored. A vertical cut without a back has the shape of its front there, so fill the other first. */
void csp_pattern_fill_horizontal (CspAntenna *antenna, GArray *points);
void csp_pattern_fill_vertical (CspAntenna *antenna, GArray *points);

/* The formats. Each fills a table of zeros. */
gboolean csp_msi_read (CspPatternReader *reader, CspAntenna *antenna, GError **error);
gboolean csp_nsma_read (CspPatternReader *reader, CspAntenna *antenna, GError **error);
gboolean csp_radio_mobile_read (CspPatternReader *reader, CspAntenna *antenna, GError **error);

/* SPLAT! has a file for each cut. The reader of one that is missing is NULL. */
gboolean csp_splat_read (CspPatternReader *azimuths, CspPatternReader *elevations, CspAntenna *antenna, GError **error);
