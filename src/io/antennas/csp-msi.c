/* MSI/Planet files (.msi, .pln): lines of a key and a value, and two cuts of angles and attenuations. */
#include "csp-pattern-reader.h"

#include <math.h>

static gboolean
read_gain (const CspPatternReader *reader, gdouble *gain_dbi, GError **error)
{
  g_autofree char *text = g_ascii_strdown (reader->rest, -1);
  gsize digits = strspn (text, "+-0123456789.,");
  g_autofree char *number = g_strndup (text, digits);
  const char *unit = g_strstrip (g_strdelimit (text + digits, "()[]", ' '));
  gboolean isotropic = g_str_equal (unit, "dbi");

  if (!csp_pattern_parse_number (number, gain_dbi) || fabs (*gain_dbi) > CSP_MAX_GAIN_DBI
      || !(isotropic || *unit == '\0' || g_str_equal (unit, "dbd") || g_str_equal (unit, "db")))
    return csp_pattern_fail (reader, error, _ ("“%s” is not a gain, such as 15.5 dBd or 17.65 dBi"), reader->rest);
  *gain_dbi += isotropic ? 0 : CSP_DIPOLE_GAIN_DBI;
  return TRUE;
}

static gboolean
read_cut (CspPatternReader *reader, GArray *points, GError **error)
{
  guint64 n = CSP_ANTENNA_ANGLES;

  if (points->len > 0)
    return csp_pattern_fail (reader, error, _ ("there is a second %s pattern; a file holds one antenna"), reader->word);
  if (*reader->rest != '\0'
      && !g_ascii_string_to_unsigned (reader->rest, 10, CSP_MIN_CUT_POINTS, CSP_MAX_CUT_POINTS, &n, NULL))
    return csp_pattern_fail (reader, error, _ ("a pattern has from %d to %d points, not “%s”"), CSP_MIN_CUT_POINTS,
                             CSP_MAX_CUT_POINTS, reader->rest);
  for (guint i = 0; i < n; i++)
    {
      CspCutPoint point;

      if (!csp_pattern_advance (reader))
        return csp_pattern_fail (reader, error, _ ("the file ends at point %u of a pattern of %u"), i, (guint) n);
      if (!csp_pattern_parse_point (reader, &point.angle_deg, &point.attenuation_db)
          || point.attenuation_db > CSP_MAX_ATTENUATION_DB)
        return csp_pattern_fail (reader, error,
                                 _ ("point %u of %u must be an angle and an attenuation, such as “45 3.2”"), i + 1,
                                 (guint) n);
      if (point.attenuation_db < -CSP_PEAK_TOLERANCE_DB)
        return csp_pattern_fail (reader, error, _ ("an attenuation is in positive dB below the peak, not “%s”"),
                                 reader->rest);
      g_array_append_val (points, point);
    }
  return TRUE;
}

gboolean
csp_msi_read (CspPatternReader *reader, CspAntenna *antenna, GError **error)
{
  g_autoptr (GArray) horizontal = g_array_new (FALSE, FALSE, sizeof (CspCutPoint));
  g_autoptr (GArray) vertical = g_array_new (FALSE, FALSE, sizeof (CspCutPoint));
  gboolean has_gain = FALSE, is_sound = TRUE;
  gdouble number;

  while (is_sound && csp_pattern_advance (reader))
    if (csp_pattern_is_key (reader, "GAIN"))
      is_sound = has_gain = read_gain (reader, &antenna->gain_dbi, error);
    else if (csp_pattern_is_key (reader, "HORIZONTAL"))
      is_sound = read_cut (reader, horizontal, error);
    else if (csp_pattern_is_key (reader, "VERTICAL"))
      is_sound = read_cut (reader, vertical, error);
    else if (horizontal->len + vertical->len > 0 && csp_pattern_parse_number (reader->word, &number))
      is_sound = csp_pattern_fail (reader, error, _ ("the pattern has more points than its heading says"));
  if (!is_sound)
    return FALSE;

  const char *missing = horizontal->len == 0 ? "HORIZONTAL"
                        : vertical->len == 0 ? "VERTICAL"
                        : !has_gain          ? "GAIN"
                                             : NULL;
  if (missing != NULL)
    return csp_fail_at (error, CSP_ERROR_INPUT, reader->path, 0,
                        _ ("there is no %s line, which an MSI antenna file needs"), missing);
  csp_pattern_fill_horizontal (antenna, horizontal);
  csp_pattern_fill_vertical (antenna, vertical);
  return TRUE;
}
