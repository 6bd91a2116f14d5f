/* Files of NSMA recommendation WG16.99.050 (.adf), which is also TIA-804-B: lines of "KEY:,value", and cuts of angles
 * and gains. Vertical angles are negative below the horizon.
 *
 * A file may hold several frequencies and polarisations. The first co-polar cut in each plane is taken. */
#include "csp-pattern-reader.h"

#include <math.h>

typedef enum
{
  UNIT_DBI,
  UNIT_DBD,
  UNIT_DBR, /* decibels from the peak */
  UNIT_LIN, /* the field, as a share of the peak */
  UNIT_NONE,
} Unit;

typedef struct
{
  CspPatternReader *reader;
  Unit gain_unit, cut_unit;
  gdouble gain;                  /* in its unit; NAN until it is read */
  GArray *horizontal, *vertical; /* of CspCutPoint */
  GArray *cut;                   /* the one of them that is being read, or NULL for a cut that is passed over */
} Antenna;

static Unit
parse_unit (char *text)
{
  static const char *const names[] = { [UNIT_DBI] = "DBI", [UNIT_DBD] = "DBD", [UNIT_DBR] = "DBR", [UNIT_LIN] = "LIN" };
  Unit unit = 0;

  while (unit < UNIT_NONE && g_ascii_strcasecmp (g_strstrip (text), names[unit]) != 0)
    unit++;
  return unit;
}

static gboolean
read_units (Antenna *self, GError **error)
{
  g_auto (GStrv) units = g_strsplit (self->reader->rest, "/", 2);

  if (g_strv_length (units) == 2)
    {
      self->gain_unit = parse_unit (units[0]);
      self->cut_unit = parse_unit (units[1]);
    }
  return (self->gain_unit <= UNIT_DBD && self->cut_unit != UNIT_NONE)
         || csp_pattern_fail (self->reader, error,
                              _ ("“%s” are not the units of the gain and of the cuts, such as DBI/DBR"),
                              self->reader->rest);
}

static gboolean
read_gain (Antenna *self, GError **error)
{
  char *text = self->reader->rest;

  /* A tolerance may follow. */
  text[strcspn (text, ", \t")] = '\0';
  return (csp_pattern_parse_number (text, &self->gain) && fabs (self->gain) <= CSP_MAX_GAIN_DBI)
         || csp_pattern_fail (self->reader, error, _ ("“%s” is not a gain, such as 15.5"), text);
}

static gdouble
to_dbi (gdouble gain, Unit unit)
{
  return gain + (unit == UNIT_DBD ? CSP_DIPOLE_GAIN_DBI : 0);
}

static void
begin_cut (Antenna *self)
{
  const char *plane = self->reader->rest;

  self->cut = NULL;
  if (g_ascii_strcasecmp (plane, "H") == 0 || g_ascii_strcasecmp (plane, "AZ") == 0)
    self->cut = self->horizontal->len == 0 ? self->horizontal : NULL;
  else if (g_ascii_strcasecmp (plane, "V") == 0 || g_ascii_strcasecmp (plane, "EL") == 0)
    self->cut = self->vertical->len == 0 ? self->vertical : NULL;
}

/* "V/V" is co-polar, and "V/H" is not. */
static void
read_polarisation (Antenna *self)
{
  g_auto (GStrv) sides = g_strsplit (self->reader->rest, "/", 2);

  if (g_strv_length (sides) == 2 && g_ascii_strcasecmp (g_strstrip (sides[0]), g_strstrip (sides[1])) != 0)
    self->cut = NULL;
}

static gboolean
read_point (Antenna *self, GError **error)
{
  CspPatternReader *reader = self->reader;
  CspCutPoint point;
  gdouble value;

  if (self->cut_unit == UNIT_NONE || isnan (self->gain))
    return csp_pattern_fail (reader, error, _ ("there is no %s line before the pattern"),
                             self->cut_unit == UNIT_NONE ? "GUNITS" : "MDGAIN");
  /* A phase may follow. */
  reader->rest[strcspn (reader->rest, reader->separators)] = '\0';
  if (!csp_pattern_parse_point (reader, &point.angle_deg, &value) || fabs (value) > CSP_MAX_ATTENUATION_DB / 2.0)
    return csp_pattern_fail (reader, error, _ ("a point must be an angle and a gain, such as “45,-3.2”"));
  if (self->cut_unit == UNIT_LIN)
    point.attenuation_db = csp_pattern_field_to_db (value);
  else
    point.attenuation_db =
        self->cut_unit == UNIT_DBR ? -value : to_dbi (self->gain, self->gain_unit) - to_dbi (value, self->cut_unit);
  if (point.attenuation_db < -CSP_PEAK_TOLERANCE_DB)
    return csp_pattern_fail (reader, error, _ ("“%s” lies above the antenna’s peak; check GUNITS and MDGAIN"),
                             reader->rest);
  point.angle_deg *= self->cut == self->vertical ? -1 : 1;
  g_array_append_val (self->cut, point);
  return TRUE;
}

static gboolean
read_lines (Antenna *self, GError **error)
{
  CspPatternReader *reader = self->reader;
  gboolean is_sound = TRUE;
  guint64 n_due = 0;

  while (is_sound && csp_pattern_advance (reader))
    {
      gboolean is_point = !g_ascii_isalpha (*reader->word) && *reader->word != '!';

      if (is_point && self->cut != NULL)
        is_sound = read_point (self, error);
      else if (csp_pattern_is_key (reader, "GUNITS"))
        is_sound = read_units (self, error);
      else if (csp_pattern_is_key (reader, "MDGAIN"))
        is_sound = read_gain (self, error);
      else if (csp_pattern_is_key (reader, "POLARI"))
        read_polarisation (self);
      else if (csp_pattern_is_key (reader, "NUPOIN"))
        n_due = g_ascii_strtoull (reader->rest, NULL, 10);
      else if (csp_pattern_is_key (reader, "ENDFIL"))
        return TRUE;
      else if (csp_pattern_is_key (reader, "PATCUT"))
        begin_cut (self);
    }
  if (is_sound && self->cut != NULL && self->cut->len < n_due)
    return csp_pattern_fail (reader, error, _ ("the file ends at point %u of a pattern of %u"), self->cut->len,
                             (guint) MIN (n_due, G_MAXUINT));
  return is_sound;
}

gboolean
csp_nsma_read (CspPatternReader *reader, CspAntenna *antenna, GError **error)
{
  g_autoptr (GArray) horizontal = g_array_new (FALSE, FALSE, sizeof (CspCutPoint));
  g_autoptr (GArray) vertical = g_array_new (FALSE, FALSE, sizeof (CspCutPoint));
  Antenna self = { reader, UNIT_NONE, UNIT_NONE, NAN, horizontal, vertical, NULL };

  reader->separators = ":,; \t";
  if (!read_lines (&self, error))
    return FALSE;
  if (horizontal->len == 0)
    return csp_fail_at (error, CSP_ERROR_INPUT, reader->path, 0,
                        _ ("there is no horizontal cut (PATCUT:,H or PATCUT:,AZ), which an NSMA antenna file needs"));
  antenna->gain_dbi = to_dbi (self.gain, self.gain_unit);
  csp_pattern_fill_horizontal (antenna, horizontal);
  if (vertical->len > 0)
    csp_pattern_fill_vertical (antenna, vertical);
  return TRUE;
}
