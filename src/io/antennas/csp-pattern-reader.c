#include "csp-pattern-reader.h"

#include "csp-number.h"

/* A null of a pattern is written as a field of 0. */
#define LEAST_FIELD 1e-5

gboolean
csp_pattern_advance (CspPatternReader *reader)
{
  while (*reader->next != '\0')
    {
      char *start = reader->next, *end = start + strcspn (start, "\r\n");

      reader->next = end + (end[0] == '\r' && end[1] == '\n' ? 2 : end[0] != '\0');
      reader->line++;
      while (end > start && strchr (reader->separators, end[-1]) != NULL)
        end--;
      *end = '\0';
      reader->word = g_strstrip (start);
      if (*reader->word == '\0')
        continue;
      reader->rest = reader->word + strcspn (reader->word, reader->separators);
      if (*reader->rest != '\0')
        *reader->rest++ = '\0';
      reader->rest += strspn (reader->rest, reader->separators);
      return TRUE;
    }
  return FALSE;
}

gboolean
csp_pattern_is_key (const CspPatternReader *reader, const char *key)
{
  return g_ascii_strcasecmp (reader->word, key) == 0;
}

/* The fields have been split, so a comma can only be a decimal one. */
gboolean
csp_pattern_parse_number (char *text, gdouble *value)
{
  return csp_number_parse (g_strdelimit (text, ",", '.'), value);
}

gboolean
csp_pattern_parse_point (const CspPatternReader *reader, gdouble *angle_deg, gdouble *value)
{
  return csp_pattern_parse_number (reader->word, angle_deg) && fabs (*angle_deg) <= 360
         && csp_pattern_parse_number (reader->rest, value);
}

gdouble
csp_pattern_field_to_db (gdouble field)
{
  return -20 * log10 (MAX (field, LEAST_FIELD));
}

static gint
compare_angles (gconstpointer a, gconstpointer b)
{
  return csp_number_compare (&((const CspCutPoint *) a)->angle_deg, &((const CspCutPoint *) b)->angle_deg);
}

static void
resample (GArray *cut, gdouble *cut_db)
{
  CspCutPoint *points = &g_array_index (cut, CspCutPoint, 0);
  guint after = 0, n = cut->len;

  for (guint i = 0; i < n; i++)
    points[i].angle_deg = fmod (points[i].angle_deg + 720, 360);
  g_array_sort (cut, compare_angles);
  for (guint angle = 0; angle < CSP_ANTENNA_ANGLES; angle++)
    {
      while (after < n && points[after].angle_deg <= angle)
        after++;

      CspCutPoint low = points[after > 0 ? after - 1 : n - 1], high = points[after < n ? after : 0];
      low.angle_deg -= after == 0 ? 360 : 0;
      high.angle_deg += after == n ? 360 : 0;
      cut_db[angle] =
          low.attenuation_db
          + (high.attenuation_db - low.attenuation_db) * (angle - low.angle_deg) / (high.angle_deg - low.angle_deg);
    }
}

/* If no point lies within a quarter turn of @empty_deg, mirrors the other half there, @added_db weaker. */
static void
mirror_into_empty_half (GArray *points, gdouble empty_deg, gdouble added_db)
{
  guint n = points->len;

  for (guint i = 0; i < n; i++)
    if (fabs (remainder (g_array_index (points, CspCutPoint, i).angle_deg - empty_deg, 360)) < 90)
      return;
  for (guint i = 0; i < n; i++)
    {
      CspCutPoint point = g_array_index (points, CspCutPoint, i);
      CspCutPoint image = { remainder (2 * empty_deg + 180 - point.angle_deg, 360), point.attenuation_db + added_db };

      if (fabs (remainder (point.angle_deg - empty_deg, 360)) > 90)
        g_array_append_val (points, image);
    }
}

void
csp_pattern_fill_horizontal (CspAntenna *antenna, GArray *points)
{
  mirror_into_empty_half (points, 270, 0);
  resample (points, antenna->horizontal_db);
}

void
csp_pattern_fill_vertical (CspAntenna *antenna, GArray *points)
{
  mirror_into_empty_half (points, 180, antenna->horizontal_db[180]);
  resample (points, antenna->vertical_db);
}
