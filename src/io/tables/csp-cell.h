/* Numbers and angles as people and spreadsheets spell them. All text is UTF-8. */
#pragma once

#include <glib.h>

typedef struct
{
  gdouble value;
  char mark;        /* the decimal mark that the spelling proves, or 0 */
  char doubt;       /* as in "1,234": a mark that `value` takes as decimal and that may group thousands; or 0 */
  const char *unit; /* the rest of the text, which may be "" */
} CspCellNumber;

/* Reads a finite number with either decimal mark and any grouping of thousands from the start of @text. */
gboolean csp_cell_parse_quantity (const char *text, CspCellNumber *number);

/* The same for text that is nothing but a number. @number may be NULL. */
gboolean csp_cell_parse_number (const char *text, CspCellNumber *number);

typedef struct
{
  gdouble degrees;    /* negative in the south and the west */
  char hemisphere;    /* 'N', 'S', 'E', 'W', or 0 if none is named */
  gboolean is_number; /* a bare number, which could as well be no angle */
  gboolean is_single; /* one number, perhaps with a hemisphere, that was taken for decimal degrees */
} CspAngle;

/* Reads 52.2, -52,2°, 52.2N, N 52°12.4', 52°12'25.7"N, 52:12:25.7, 52N12'25", 52d12m25s, 521225N, 52.12.25
 * and the like. */
gboolean csp_cell_parse_angle (const char *text, CspAngle *angle);

/* How the digits of a bare number stand for an angle. */
typedef enum
{
  CSP_PACKING_UNKNOWN,
  CSP_PACKING_DECIMAL,
  CSP_PACKING_DDMMSS,  /* 521227.5 */
  CSP_PACKING_DD_MMSS, /* 52.12275 */
  CSP_PACKING_DDMM,    /* 5212.458 */
} CspPacking;

/* Turns such a number into degrees. Fails if its minutes or seconds are too many. */
gboolean csp_angle_unpack (gdouble packed, CspPacking packing, gdouble *degrees);

/* Reads two angles or numbers from one cell, in the order in which they stand. A point in WKT sets @east_first, as do
 * hemispheres that say so; hemispheres that say otherwise clear it. Else it is left alone. */
gboolean csp_cell_parse_pair (const char *text, CspAngle pair[2], gboolean *east_first);

static inline gboolean
csp_angle_is_latitude (CspAngle angle)
{
  return angle.hemisphere == 'N' || angle.hemisphere == 'S';
}

static inline gboolean
csp_angle_is_longitude (CspAngle angle)
{
  return angle.hemisphere == 'E' || angle.hemisphere == 'W';
}
