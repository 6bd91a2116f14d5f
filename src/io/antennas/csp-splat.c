/* SPLAT!'s pair of files, with angles and fields from 0 to 1. NAME.az starts with the clockwise rotation of its
 * pattern. NAME.el starts with a mechanical tilt and the bearing towards which the antenna leans, and its angles run
 * downwards. The peak's own gain is not given. */
#include "csp-pattern-reader.h"

#include <math.h>

static gboolean
read_points (CspPatternReader *reader, GArray *points, GError **error)
{
  while (csp_pattern_advance (reader))
    {
      CspCutPoint point;
      gdouble field;

      if (!csp_pattern_parse_point (reader, &point.angle_deg, &field) || field < 0
          || (point.attenuation_db = csp_pattern_field_to_db (field)) < -CSP_PEAK_TOLERANCE_DB)
        return csp_pattern_fail (reader, error,
                                 _ ("a point must be an angle and a field from 0 to 1, such as “45 0.7”"));
      g_array_append_val (points, point);
    }
  return points->len >= CSP_MIN_CUT_POINTS
         || csp_fail_at (error, CSP_ERROR_INPUT, reader->path, 0, _ ("a pattern has at least %d points"),
                         CSP_MIN_CUT_POINTS);
}

static gboolean
read_rotation (CspPatternReader *reader, gdouble *rotation_deg, GError **error)
{
  return (csp_pattern_advance (reader) && csp_pattern_parse_number (reader->word, rotation_deg)
          && fabs (*rotation_deg) <= 360 && *reader->rest == '\0')
         || csp_pattern_fail (reader, error,
                              _ ("a SPLAT! azimuth file starts with the pattern’s rotation, such as 0.0"));
}

static gboolean
read_lean (CspPatternReader *reader, gdouble *tilt_deg, gdouble *bearing_deg, GError **error)
{
  return (csp_pattern_advance (reader) && csp_pattern_parse_point (reader, tilt_deg, bearing_deg)
          && fabs (*tilt_deg) <= 90 && fabs (*bearing_deg) <= 360)
         || csp_pattern_fail (reader, error,
                              _ ("a SPLAT! elevation file starts with a tilt and its bearing, such as “1.5 130”"));
}

/* The format ends 10° above the horizon, and the last value holds from there. */
static void
extend_to_zenith (GArray *points)
{
  CspCutPoint top = g_array_index (points, CspCutPoint, 0);

  for (guint i = 1; i < points->len; i++)
    if (g_array_index (points, CspCutPoint, i).angle_deg < top.angle_deg)
      top = g_array_index (points, CspCutPoint, i);
  if (top.angle_deg > -90)
    g_array_append_vals (points, &(CspCutPoint){ -90, top.attenuation_db }, 1);
}

gboolean
csp_splat_read (CspPatternReader *azimuths, CspPatternReader *elevations, CspAntenna *antenna, GError **error)
{
  g_autoptr (GArray) horizontal = g_array_new (FALSE, FALSE, sizeof (CspCutPoint));
  g_autoptr (GArray) vertical = g_array_new (FALSE, FALSE, sizeof (CspCutPoint));
  gdouble rotation_deg = 0, lean_bearing_deg = 0;

  if (azimuths != NULL
      && !(read_rotation (azimuths, &rotation_deg, error) && read_points (azimuths, horizontal, error)))
    return FALSE;
  if (elevations != NULL
      && !(read_lean (elevations, &antenna->lean_deg, &lean_bearing_deg, error)
           && read_points (elevations, vertical, error)))
    return FALSE;

  /* An antenna leans towards its own front, so that becomes the front, and the pattern turns against it. */
  antenna->turn_deg = antenna->lean_deg != 0 ? lean_bearing_deg : rotation_deg;
  if (azimuths != NULL)
    {
      for (guint i = 0; i < horizontal->len; i++)
        {
          CspCutPoint *point = &g_array_index (horizontal, CspCutPoint, i);

          point->angle_deg = remainder (point->angle_deg + rotation_deg - antenna->turn_deg, 360);
        }
      csp_pattern_fill_horizontal (antenna, horizontal);
    }
  if (elevations != NULL)
    {
      extend_to_zenith (vertical);
      csp_pattern_fill_vertical (antenna, vertical);
    }
  return TRUE;
}
