/* The position and the details of one row. */
#include "csp-antenna-file.h"
#include "csp-crs.h"
#include "csp-importer.h"
#include "csp-number.h"

#define METRES_PER_FOOT 0.3048
#define MAX_HEIGHT_M 10000
#define MAX_DEPTH_M 100 /* of a tunnel */
#define MAX_POWER_DBM 200
#define MAX_TILT_DEG 90
#define MAX_QUOTED_CHARACTERS 60

/* Says that the cell of @role is not @expected, which is a translated phrase. */
static gboolean
refuse (CspImporter *importer, CspRole role, guint row, const char *expected, GError **error)
{
  const char *text = csp_importer_text (importer, role, row), *column = csp_importer_column_name (importer, role);
  g_autofree char *start = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), MAX_QUOTED_CHARACTERS));

  if (*text == '\0')
    return csp_importer_fail (importer, row, error, _ ("column “%s” is empty; expected: %s"), column, expected);
  return csp_importer_fail (importer, row, error, _ ("“%s” in column “%s” is not %s"), start, column, expected);
}

/* The decimal mark that the cells of @role prove: 0 if they prove none, and '?' if they prove both. */
static char
find_proven_mark (CspImporter *importer, CspRole role)
{
  char mark = 0;
  CspCellNumber number;

  for (guint row = importer->import->first_row; row < importer->table->n_rows && mark != '?'; row++)
    if (csp_cell_parse_quantity (csp_importer_text (importer, role, row), &number) && number.mark != 0)
      mark = mark == 0 || mark == number.mark ? number.mark : '?';
  return mark;
}

/* For a cell such as 1,234, in which the mark is @doubt. Returns '?' if nothing settles it. */
static char
settle_mark (CspImporter *importer, CspRole role, char doubt)
{
  char separator = importer->table->separator;

  if (importer->options->decimal_mark != CSP_DECIMAL_AUTO)
    return importer->options->decimal_mark == CSP_DECIMAL_COMMA ? ',' : '.';

  char mark = find_proven_mark (importer, role);
  if (mark == 0 && (role == importer->east || role == importer->north))
    mark = find_proven_mark (importer, role == importer->east ? importer->north : importer->east);
  if (mark == 0 && doubt == ',' && separator == ',')
    return '?';

  /* Semicolons come from countries that group by points, and any file with commas may come from one that does not. */
  gboolean is_guess = mark == 0 && (doubt == ',' || separator == ';');
  mark = mark != 0 ? mark : doubt;
  if (is_guess || (mark != doubt && mark != '?'))
    csp_importer_warn (importer,
                       mark == doubt ? _ ("In column “%s”, 1%c234 is read as a fraction. If it is a whole number, name "
                                          "the other decimal mark (--decimal-mark).")
                                     : _ ("In column “%s”, 1%c234 is read as a whole number. If it is a fraction, name "
                                          "its decimal mark (--decimal-mark)."),
                       csp_importer_column_name (importer, role), doubt);
  return mark;
}

/* The unit of @number holds until the next cell is read. */
static gboolean
read_quantity (CspImporter *importer, CspRole role, guint row, CspCellNumber *number, GError **error)
{
  CspSource *source = &importer->sources[role];

  if (!csp_cell_parse_quantity (csp_importer_text (importer, role, row), number))
    return refuse (importer, role, row, _ ("a number"), error);
  if (number->doubt == 0 || (number->doubt == '.' && importer->table->separator == 0))
    return TRUE;
  if (source->decimal_mark == 0)
    {
      source->decimal_mark = settle_mark (importer, role, number->doubt);
      csp_cell_parse_quantity (csp_importer_text (importer, role, row), number);
    }
  if (source->decimal_mark == '?')
    return csp_fail_at (error, CSP_ERROR_AMBIGUOUS, importer->table->path, csp_table_line (importer->table, row),
                        _ ("“%s” in column “%s” may be a fraction or a whole number: name the decimal mark "
                           "(--decimal-mark point or comma)"),
                        csp_importer_text (importer, role, row), csp_importer_column_name (importer, role));
  if (source->decimal_mark != number->doubt)
    number->value = round (number->value * 1000);
  return TRUE;
}

static gboolean
read_length (CspImporter *importer, CspRole role, guint row, gdouble *value, GError **error)
{
  CspCellNumber number;

  if (!read_quantity (importer, role, row, &number, error))
    return FALSE;
  *value = number.value;
  if (*number.unit != '\0' && !g_str_equal (number.unit, "m"))
    return refuse (importer, role, row, _ ("a number"), error);
  return fabs (*value) <= CSP_MAX_COORDINATE || refuse (importer, role, row, _ ("between -1e12 and 1e12"), error);
}

static gboolean
read_degrees (CspImporter *importer, CspRole role, guint row, gdouble *degrees, GError **error)
{
  gboolean is_latitude = role == importer->north;
  CspAngle angle;

  if (!csp_cell_parse_angle (csp_importer_text (importer, role, row), &angle)
      || (is_latitude ? csp_angle_is_longitude (angle) : csp_angle_is_latitude (angle)))
    return refuse (importer, role, row, is_latitude ? _ ("a latitude") : _ ("a longitude"), error);
  gboolean negative = angle.hemisphere == 0 && importer->sources[role].is_negative;
  *degrees = negative ? -fabs (angle.degrees) : angle.degrees;
  return TRUE;
}

static gboolean
read_pair (CspImporter *importer, CspSite *site, GError **error)
{
  gboolean east_first = importer->east_first;
  CspAngle pair[2];

  if (!csp_cell_parse_pair (csp_importer_text (importer, CSP_ROLE_POSITION, site->row), pair, &east_first)
      || MAX (fabs (pair[0].degrees), fabs (pair[1].degrees)) > CSP_MAX_COORDINATE)
    return refuse (importer, CSP_ROLE_POSITION, site->row, _ ("a pair of coordinates"), error);
  site->at = (CspXY){ pair[!east_first].degrees, pair[east_first].degrees };
  return TRUE;
}

static gboolean
check_degrees (CspImporter *importer, CspSite *site, GError **error)
{
  CspXY at = site->at;

  if (fabs (at.y) <= 90 && fabs (at.x) <= 360)
    {
      site->at.x = at.x == -180 ? 180 : at.x > 180 ? at.x - 360 : at.x < -180 ? at.x + 360 : at.x;
      return TRUE;
    }
  return csp_importer_fail (importer, site->row, error,
                            fabs (at.x) <= 90 && fabs (at.y) <= 180
                                ? _ ("latitude %s, longitude %s is not on Earth: the two seem to be swapped")
                                : _ ("latitude %s, longitude %s is not on Earth: if these are not degrees, name their "
                                     "coordinate system (--crs)"),
                            csp_number_format (at.y).text, csp_number_format (at.x).text);
}

gboolean
csp_importer_read_position (CspImporter *importer, CspSite *site, GError **error)
{
  gboolean (*read) (CspImporter *, CspRole, guint, gdouble *, GError **) =
      importer->in_degrees ? read_degrees : read_length;
  gboolean valid = importer->east == CSP_ROLE_POSITION
                       ? read_pair (importer, site, error)
                       : read (importer, importer->east, site->row, &site->at.x, error)
                             && read (importer, importer->north, site->row, &site->at.y, error);

  return valid && (!importer->in_degrees || check_degrees (importer, site, error));
}

static gboolean
read_power (CspImporter *importer, CspSite *site, GError **error)
{
  static const gdouble unit_dbm[] = {
    [CSP_POWER_UNIT_DBW] = 30, [CSP_POWER_UNIT_W] = 30, [CSP_POWER_UNIT_KW] = 60, [CSP_POWER_UNIT_DBK] = 60
  };
  CspCellNumber number;

  if (!read_quantity (importer, CSP_ROLE_POWER, site->row, &number, error))
    return FALSE;

  CspPowerUnit unit = *number.unit != '\0' ? csp_power_unit_from_text (number.unit) : importer->power_unit;
  if (unit == CSP_POWER_UNIT_AUTO && *number.unit == '\0')
    return csp_fail_at (
        error, CSP_ERROR_AMBIGUOUS, importer->table->path, csp_table_line (importer->table, site->row),
        _ ("column “%s” does not say its unit: choose the unit of power (--power-unit dBm, dBW, mW, W or kW)"),
        csp_importer_column_name (importer, CSP_ROLE_POWER));

  gboolean is_linear = unit == CSP_POWER_UNIT_MW || unit == CSP_POWER_UNIT_W || unit == CSP_POWER_UNIT_KW;
  site->power_dbm = unit_dbm[unit] + (is_linear ? csp_to_db (number.value) : number.value);
  return (unit != CSP_POWER_UNIT_AUTO && fabs (site->power_dbm) <= MAX_POWER_DBM)
         || refuse (importer, CSP_ROLE_POWER, site->row, _ ("a power between -200 and 200 dBm"), error);
}

static gboolean
read_height (CspImporter *importer, CspSite *site, GError **error)
{
  CspCellNumber number;

  if (!read_quantity (importer, CSP_ROLE_HEIGHT, site->row, &number, error))
    return FALSE;

  const CspHeading *heading = &importer->headings[importer->sources[CSP_ROLE_HEIGHT].columns[0]];
  gboolean bare = *number.unit == '\0';
  gboolean in_feet = bare ? heading->in_feet : g_str_equal (number.unit, "ft");
  site->height_m = number.value * (in_feet ? METRES_PER_FOOT : bare && heading->in_kilometres ? 1000 : 1);
  return ((bare || in_feet || g_str_equal (number.unit, "m")) && site->height_m >= -MAX_DEPTH_M
          && site->height_m <= MAX_HEIGHT_M)
         || refuse (importer, CSP_ROLE_HEIGHT, site->row, _ ("a height between 0 and 10,000 m"), error);
}

static gboolean
parse_direction (const char *text, const CspHeading *heading, gdouble limit_deg, gdouble *degrees)
{
  CspAngle angle;

  if (!csp_cell_parse_angle (text, &angle) || angle.hemisphere != 0)
    return FALSE;
  if (heading->in_radians && angle.is_number)
    angle.degrees /= CSP_RADIANS_PER_DEGREE;
  if (fabs (angle.degrees) > limit_deg)
    return FALSE;
  *degrees = angle.degrees;
  return TRUE;
}

/* Several columns, such as the mechanical and the electrical tilt, add up. */
static gboolean
parse_tilt (const CspImporter *importer, guint row, gdouble *tilt_deg)
{
  const CspSource *source = &importer->sources[CSP_ROLE_TILT];

  *tilt_deg = 0;
  for (guint i = 0; i < source->n; i++)
    {
      const char *text = csp_table_cell (importer->table, row, source->columns[i]);
      gdouble part_deg = 0;

      if (!csp_cell_is_gap (text)
          && !parse_direction (text, &importer->headings[source->columns[i]], MAX_TILT_DEG, &part_deg))
        return FALSE;
      *tilt_deg += part_deg;
    }
  return fabs (*tilt_deg) <= MAX_TILT_DEG;
}

static gboolean
read_antenna (CspImporter *importer, const char *text, CspSite *site, GError **error)
{
  g_autoptr (GError) cause = NULL;

  if (g_hash_table_lookup_extended (importer->antennas, text, NULL, (gpointer *) &site->antenna))
    return TRUE;

  if (g_hash_table_size (importer->antennas) >= CSP_MAX_ANTENNAS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, importer->table->path, csp_table_line (importer->table, site->row),
                        _ ("there are more different antennas than the limit of %d"), CSP_MAX_ANTENNAS);

  g_autofree char *folder = g_path_get_dirname (importer->table->path);
  if (!csp_antenna_from_text (text, folder, &site->antenna, &cause))
    return csp_importer_fail (importer, site->row, error, "%s", cause->message);
  if (site->antenna != NULL && site->antenna->kind == CSP_ANTENNA_TABLE)
    {
      /* A list that is written again must name the file. */
      g_free (site->antenna->name);
      site->antenna->name = g_strdup (text);
    }
  g_hash_table_insert (importer->antennas, g_strdup (text), site->antenna);
  return TRUE;
}

static gboolean
read_demand (const char *text, guint *demand)
{
  CspCellNumber number;

  if (!csp_cell_parse_number (text, &number) || number.value < 1 || number.value > CSP_MAX_DEMAND
      || number.value != floor (number.value))
    return FALSE;
  *demand = (guint) number.value;
  return TRUE;
}

static gboolean
read_channels (CspImporter *importer, CspRole role, guint row, CspChannelSet **set, GError **error)
{
  const char *text = csp_importer_text (importer, role, row);
  CspCellNumber number = { 0 };
  gboolean is_frequency =
      role == CSP_ROLE_CHANNEL && importer->spacing_khz > 0 && csp_cell_parse_number (text, &number);
  /* Spreadsheets turn 7 into 7.0. But 1,2 and 1 200 are lists, so other spellings of numbers do not count. */
  gboolean is_number = is_frequency || csp_number_parse (text, &number.value);
  CspNumberText channel = csp_number_format (
      is_frequency ? round ((number.value - importer->first_mhz) * 1000 / importer->spacing_khz) + 1 : number.value);

  g_autoptr (GError) cause = NULL;
  *set = csp_channel_cache_parse (importer->channel_sets, is_number ? channel.text : text, &cause);
  if (g_error_matches (cause, CSP_ERROR, CSP_ERROR_LIMIT))
    return csp_fail_at (error, CSP_ERROR_LIMIT, importer->table->path, csp_table_line (importer->table, row), "%s",
                        cause->message);
  return *set != NULL
         || refuse (importer, role, row, _ ("a list of channels from 1 to 20000, such as 3 or 1-12 15"), error);
}

static gboolean
is_one_of (const char *text, const char *const *words)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);

  return g_strv_contains (words, lower);
}

static gboolean
read_locks (CspImporter *importer, const char *text, CspSite *site, GError **error)
{
  static const char *const yes[] = { "yes", "y", "true", "x", "ja", "wahr", "oui", "locked", NULL };
  static const char *const no[] = { "no", "n", "false", "0", "nein", "falsch", "non", NULL };

  if (is_one_of (text, no))
    return TRUE;
  if (!importer->locks_are_flags && !is_one_of (text, yes))
    return read_channels (importer, CSP_ROLE_LOCKED, site->row, &site->locked, error);
  if (!csp_importer_has (importer, CSP_ROLE_CHANNEL))
    return csp_importer_fail (importer, site->row, error, _ ("there is no channel column to lock"));
  return read_channels (importer, CSP_ROLE_CHANNEL, site->row, &site->locked, error);
}

gboolean
csp_importer_read_detail (CspImporter *importer, CspRole role, CspSite *site, GError **error)
{
  static const char *const no_direction[] = { "omni", "nd", NULL };
  const char *text = csp_importer_text (importer, role, site->row);

  switch (role)
    {
    case CSP_ROLE_POWER:
      return read_power (importer, site, error);
    case CSP_ROLE_HEIGHT:
      return read_height (importer, site, error);
    case CSP_ROLE_AZIMUTH:
      return parse_direction (text, &importer->headings[importer->sources[role].columns[0]], 360, &site->azimuth_deg)
             || is_one_of (text, no_direction)
             || refuse (importer, role, site->row, _ ("an azimuth between 0 and 360 degrees"), error);
    case CSP_ROLE_TILT:
      return parse_tilt (importer, site->row, &site->tilt_deg)
             || refuse (importer, role, site->row, _ ("a tilt between -90 and 90 degrees"), error);
    case CSP_ROLE_ANTENNA:
      return read_antenna (importer, text, site, error);
    case CSP_ROLE_CARRIERS:
      return read_demand (text, &site->demand)
             || refuse (importer, role, site->row, _ ("a number of carriers from 1 to 1000"), error);
    case CSP_ROLE_ALLOWED:
      return read_channels (importer, role, site->row, &site->allowed, error);
    case CSP_ROLE_LOCKED:
      return read_locks (importer, text, site, error);
    default:
      return read_channels (importer, role, site->row, &site->channels, error);
    }
}

gboolean
csp_importer_read_details (CspImporter *importer, CspSite *site, CspTally *gaps, GError **error)
{
  for (CspRole role = CSP_ROLE_POWER; role < CSP_N_ROLES; role++)
    {
      if (!csp_importer_has (importer, role))
        continue;
      if (csp_cell_is_gap (csp_importer_text (importer, role, site->row)))
        csp_tally_add (&gaps[role], importer->table, site->row);
      else if (!csp_importer_read_detail (importer, role, site, error))
        return FALSE;
    }
  site->azimuth_deg = fmod (site->azimuth_deg + (site->azimuth_deg < 0 ? 360 : 0), 360);
  if (!isnan (site->azimuth_deg) && csp_cell_is_gap (csp_importer_text (importer, CSP_ROLE_ANTENNA, site->row)))
    read_antenna (importer, "sector", site, NULL);

  guint needed = MAX (site->locked != NULL ? site->locked->n : 1, site->channels != NULL ? site->channels->n : 1);
  if (needed > (site->demand > 0 ? site->demand : CSP_MAX_DEMAND))
    return csp_importer_fail (importer, site->row, error, _ ("there are more channels than carriers"));
  site->demand = MAX (site->demand, needed);
  return TRUE;
}
