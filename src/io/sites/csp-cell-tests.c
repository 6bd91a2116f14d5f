#include "csp-cell-tests.h"

#include "csp-cell.h"

#include <math.h>

/* Degrees that tell sites apart have at least this many decimals. */
#define DEGREE_DECIMALS 3

gboolean
csp_cell_is_angle (const char *text)
{
  CspAngle angle;

  return csp_cell_parse_angle (text, &angle) && fabs (angle.degrees) <= 360;
}

gboolean
csp_cell_is_number (const char *text)
{
  return csp_cell_parse_number (text, NULL);
}

gboolean
csp_cell_is_coordinate (const char *text)
{
  CspCellNumber number;

  return csp_cell_parse_quantity (text, &number) || csp_cell_is_angle (text);
}

gboolean
csp_cell_is_whole (const char *text)
{
  CspCellNumber number;

  return csp_cell_parse_number (text, &number) && number.value == floor (number.value);
}

gboolean
csp_cell_is_below_sixty (const char *text)
{
  CspCellNumber number;

  return csp_cell_parse_number (text, &number) && number.value >= 0 && number.value <= 60;
}

gboolean
csp_cell_is_spelled_angle (const char *text)
{
  CspAngle angle;

  return csp_cell_parse_angle (text, &angle) && !angle.is_number;
}

gboolean
csp_cell_is_spelled_latitude (const char *text)
{
  CspAngle angle;

  return csp_cell_parse_angle (text, &angle) && csp_angle_is_latitude (angle);
}

gboolean
csp_cell_is_spelled_longitude (const char *text)
{
  CspAngle angle;

  return csp_cell_parse_angle (text, &angle) && csp_angle_is_longitude (angle);
}

gboolean
csp_cell_is_fine_angle (const char *text)
{
  CspAngle angle;
  const char *mark = strpbrk (text, ".,");

  return csp_cell_parse_angle (text, &angle) && fabs (angle.degrees) <= 180
         && (angle.is_number ? mark != NULL && strlen (mark + 1) >= DEGREE_DECIMALS : strstr (text, "°") != NULL);
}

gboolean
csp_cell_is_beyond_the_poles (const char *text)
{
  CspAngle angle;

  return csp_cell_parse_angle (text, &angle) && fabs (angle.degrees) > 90;
}

gboolean
csp_cell_is_north_or_south (const char *text)
{
  return (text[1] == '\0' && strchr ("NSns", *text) != NULL) || g_ascii_strcasecmp (text, "north") == 0
         || g_ascii_strcasecmp (text, "south") == 0;
}

/* O is the east in German and the west in French. It counts, so that it is refused and not overlooked. */
gboolean
csp_cell_is_east_or_west (const char *text)
{
  return (text[1] == '\0' && strchr ("EWOewo", *text) != NULL) || g_ascii_strcasecmp (text, "east") == 0
         || g_ascii_strcasecmp (text, "west") == 0;
}

gboolean
csp_cell_is_letter_o (const char *text)
{
  return g_ascii_strcasecmp (text, "o") == 0;
}

gboolean
csp_cell_is_signed (const char *text)
{
  CspAngle angle;

  return csp_cell_parse_angle (text, &angle) && (angle.degrees < 0 || angle.hemisphere != 0);
}

gboolean
csp_cell_is_beyond_five (const char *text)
{
  CspCellNumber number;

  return csp_cell_parse_number (text, &number) && fabs (number.value) > 5;
}

gboolean
csp_cell_may_be_dd_mmss (const char *text)
{
  CspCellNumber number;

  return csp_cell_parse_number (text, &number) && csp_angle_unpack (number.value, CSP_PACKING_DD_MMSS, &number.value);
}

gboolean
csp_cell_has_digit (const char *text)
{
  return strpbrk (text, "0123456789") != NULL;
}

gboolean
csp_cell_is_filled (const char *text)
{
  return !csp_cell_is_gap (text);
}

gboolean
csp_cell_is_pair (const char *text)
{
  CspAngle pair[2];
  gboolean east_first;

  return !csp_cell_is_number (text) && csp_cell_parse_pair (text, pair, &east_first);
}

gboolean
csp_cell_is_ordered_pair (const char *text)
{
  CspAngle pair[2];
  gboolean east_first = -1;

  return csp_cell_parse_pair (text, pair, &east_first) && east_first != -1;
}

gboolean
csp_cell_is_pair_of_degrees (const char *text)
{
  CspAngle pair[2];
  gboolean east_first;

  return csp_cell_parse_pair (text, pair, &east_first) && fabs (pair[0].degrees) <= 180
         && fabs (pair[1].degrees) <= 180;
}

gboolean
csp_cell_starts_beyond_the_poles (const char *text)
{
  CspAngle pair[2];
  gboolean east_first;

  return csp_cell_parse_pair (text, pair, &east_first) && fabs (pair[0].degrees) > 90;
}

gboolean
csp_cell_is_gap (const char *text)
{
  static const char *const gaps[] = { "", "-", "–", "—", "?", "n/a", "#n/a", "na", "null", "\\N", "none" };

  for (gsize i = 0; i < G_N_ELEMENTS (gaps); i++)
    if (g_ascii_strcasecmp (text, gaps[i]) == 0)
      return TRUE;
  return FALSE;
}
