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
} CspAngle;

/* Reads 52.2, -52,2°, 52.2N, N 52°12.4', 52°12'25.7"N, 52:12:25.7, 52N12'25", 52d12m25s, 521225N and the like. */
gboolean csp_cell_parse_angle (const char *text, CspAngle *angle);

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
