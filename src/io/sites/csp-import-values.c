/* Cells that hold numbers: the position, and measures such as the power, in whatever unit. */
#include "csp-crs.h"
#include "csp-importer.h"
#include "csp-number.h"

typedef struct
{
  CspQuantity quantity;
  const char *usual_unit; /* that needs no saying, or NULL */
  gdouble min, max;
  const char *expected;
} Measure;

static const Measure measures[CSP_N_ROLES] = {
  [CSP_ROLE_POWER] = { CSP_QUANTITY_POWER, NULL, -200, 200, N_ ("a power between -200 and 200 dBm") },
  /* Tunnels lie below the ground. */
  [CSP_ROLE_HEIGHT] = { CSP_QUANTITY_LENGTH, "m", -100, 10000, N_ ("a height between 0 and 10,000 m") },
  [CSP_ROLE_AZIMUTH] = { CSP_QUANTITY_ANGLE, "deg", -360, 360, N_ ("an azimuth between 0 and 360 degrees") },
  [CSP_ROLE_TILT] = { CSP_QUANTITY_ANGLE, "deg", -90, 90, N_ ("a tilt between -90 and 90 degrees") },
  [CSP_ROLE_MECHANICAL_TILT] = { CSP_QUANTITY_ANGLE, "deg", -90, 90, N_ ("a tilt between -90 and 90 degrees") },
  [CSP_ROLE_BEAMWIDTH] = { CSP_QUANTITY_ANGLE, "deg", 0, 360, N_ ("a beamwidth of up to 360 degrees") },
  [CSP_ROLE_VERTICAL_BEAMWIDTH] = { CSP_QUANTITY_ANGLE, "deg", 0, 180, N_ ("a beamwidth of up to 180 degrees") },
  [CSP_ROLE_GAIN] = { CSP_QUANTITY_GAIN, "dBi", -30, 60, N_ ("a gain between -30 and 60 dBi") },
  [CSP_ROLE_LOSS] = { CSP_QUANTITY_GAIN, "dB", -60, 60, N_ ("a loss of up to 60 dB") },
};

static gboolean
refuse (CspImporter *importer, CspRole role, guint row, const char *expected, GError **error)
{
  return csp_importer_refuse (importer, row, importer->sources[role].columns[0],
                              csp_importer_text (importer, role, row), expected, error);
}

/* The decimal mark that the cells of @column prove: 0 if they prove none, and '?' if they prove both. */
static char
find_proven_mark (const CspImporter *importer, guint column)
{
  char mark = 0;
  CspCellNumber number;

  for (guint row = importer->import->first_row; row < importer->table->n_rows && mark != '?'; row++)
    if (csp_cell_parse_quantity (csp_table_cell (importer->table, row, column), &number) && number.mark != 0)
      mark = mark == 0 || mark == number.mark ? number.mark : '?';
  return mark;
}

/* For a cell such as 1,234, in which the mark is @doubt. Returns '?' if nothing settles it. */
static char
settle_mark (CspImporter *importer, guint column, char doubt)
{
  guint east = importer->sources[importer->east].columns[0], north = importer->sources[importer->north].columns[0];
  char separator = importer->table->separator;

  if (importer->options->decimal_mark != CSP_DECIMAL_AUTO)
    return importer->options->decimal_mark == CSP_DECIMAL_COMMA ? ',' : '.';

  char mark = find_proven_mark (importer, column);
  if (mark == 0 && (column == east || column == north))
    mark = find_proven_mark (importer, column == east ? north : east);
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
                       importer->import->columns[column].name, doubt);
  return mark;
}

gboolean
csp_importer_read_number (CspImporter *importer, guint row, guint column, CspCellNumber *number, GError **error)
{
  const char *text = csp_table_cell (importer->table, row, column);
  char *mark = &importer->decimal_marks[column];

  if (!csp_cell_parse_quantity (text, number))
    return csp_importer_refuse (importer, row, column, text, _ ("a number"), error);
  if (number->doubt == 0 || (number->doubt == '.' && importer->table->separator == 0))
    return TRUE;
  if (*mark == 0)
    *mark = settle_mark (importer, column, number->doubt);
  if (*mark == '?')
    return csp_fail_at (error, CSP_ERROR_AMBIGUOUS, importer->table->path, csp_table_line (importer->table, row),
                        _ ("“%s” in column “%s” may be a fraction or a whole number: name the decimal mark "
                           "(--decimal-mark point or comma)"),
                        text, importer->import->columns[column].name);
  if (*mark != number->doubt)
    number->value = round (number->value * 1000);
  return TRUE;
}

static gboolean
read_length (CspImporter *importer, CspRole role, guint row, gdouble *value, GError **error)
{
  const CspSource *source = &importer->sources[role];
  CspCellNumber number;

  if (!csp_importer_read_number (importer, row, source->columns[0], &number, error))
    return FALSE;

  const CspUnit *unit = *number.unit != '\0' ? csp_unit_find (number.unit, CSP_QUANTITY_LENGTH) : source->unit;
  /* A coordinate system has its own unit, which need not be the metre. */
  if (*number.unit != '\0' && (unit == NULL || (importer->crs != NULL && unit->scale != 1)))
    return refuse (importer, role, row, _ ("a number"), error);
  *value = unit != NULL ? csp_unit_convert (unit, number.value) : number.value;
  return fabs (*value) <= CSP_MAX_COORDINATE || refuse (importer, role, row, _ ("between -1e12 and 1e12"), error);
}

/* Reads a single number as its heading says. Its hemisphere may stand in the next cell. */
static gboolean
parse_degrees (CspImporter *importer, CspRole role, guint row, CspAngle *angle)
{
  const CspSource *source = &importer->sources[role];
  const CspHeading *heading = csp_importer_heading (importer, role);
  const CspUnit *unit = heading->units[CSP_QUANTITY_ANGLE];
  gdouble scale = heading->factor * (unit != NULL ? unit->scale : 1), degrees;
  const char *text = csp_importer_text (importer, role, row);
  CspCellNumber number;
  CspAngle side = { .degrees = 1 };

  if (scale == 1 && source->packing <= CSP_PACKING_DECIMAL)
    return csp_cell_parse_angle (text, angle);

  g_autofree char *rest = csp_cell_parse_quantity (text, &number) ? g_strconcat ("1 ", number.unit, NULL) : NULL;
  if (rest != NULL
      && (*number.unit == '\0' || (csp_cell_parse_angle (rest, &side) && side.is_single && side.hemisphere != 0)))
    *angle = (CspAngle){ side.hemisphere != 0 ? side.degrees * fabs (number.value) : number.value, side.hemisphere,
                         .is_single = TRUE };
  else if (!csp_cell_parse_angle (text, angle))
    return FALSE;
  if (!angle->is_single)
    return TRUE;

  gboolean valid = csp_angle_unpack (angle->degrees * scale, source->packing, &degrees);
  angle->degrees = degrees;
  return valid;
}

static gboolean
read_degrees (CspImporter *importer, CspRole role, guint row, gdouble *degrees, GError **error)
{
  gboolean is_latitude = role == importer->north;
  CspAngle angle;

  if (!parse_degrees (importer, role, row, &angle)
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
  return csp_importer_fail (
      importer, site->row, error,
      fabs (at.x) <= 90 && fabs (at.y) <= 180
          ? _ ("latitude %s, longitude %s is not on Earth: the two seem to be swapped")
          : _ ("latitude %s, longitude %s is not on Earth: if these are not decimal degrees, name their "
               "coordinate system (--crs) or their notation (--degrees)"),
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

gboolean
csp_role_is_measure (CspRole role)
{
  return measures[role].expected != NULL;
}

static gboolean
holds_units_of (const CspImporter *importer, guint column, CspQuantity quantity)
{
  for (guint i = 0, row; csp_importer_sample (importer, i, &row); i++)
    if (csp_unit_find (csp_table_cell (importer->table, row, column), quantity) != NULL)
      return TRUE;
  return FALSE;
}

/* The column of units that belongs to @role, plus 1. One right behind the numbers comes first. Elsewhere, a bare "Unit"
 * counts only for numbers whose heading names none. */
static guint
find_unit_column (const CspImporter *importer, CspRole role)
{
  const CspSource *source = &importer->sources[role];
  guint found = 0;

  for (guint column = 0; column < importer->table->n_columns; column++)
    {
      const CspHeading *heading = &importer->headings[column];
      gboolean is_next = column == source->columns[0] + 1;
      gboolean may_belong =
          heading->role == role || (heading->role == CSP_ROLE_NONE && (is_next || source->unit == NULL));

      if (csp_heading_says (heading, CSP_SAYS_UNIT) && !importer->import->columns[column].used && may_belong
          && (found == 0 || is_next) && holds_units_of (importer, column, measures[role].quantity))
        found = column + 1;
    }
  return found;
}

/* Where a list measures anything in feet, a length without a unit need not be in metres. */
static gboolean
speaks_of_feet (const CspImporter *importer)
{
  const CspUnit *foot = csp_unit_find ("ft", CSP_QUANTITY_LENGTH);

  for (guint column = 0; column < importer->table->n_columns; column++)
    if (importer->headings[column].units[CSP_QUANTITY_LENGTH] == foot)
      return TRUE;
  return FALSE;
}

void
csp_importer_prepare_measure (CspImporter *importer, CspRole role)
{
  const Measure *measure = &measures[role];
  CspSource *source = &importer->sources[role];

  source->unit = csp_importer_heading (importer, role)->units[measure->quantity];
  source->unit_column = find_unit_column (importer, role);
  if (role == CSP_ROLE_POWER && importer->options->power_unit != CSP_POWER_UNIT_AUTO)
    source->unit = csp_unit_find (csp_power_units[importer->options->power_unit].name, CSP_QUANTITY_POWER);
  if (source->unit == NULL && measure->usual_unit != NULL
      && (role != CSP_ROLE_HEIGHT || source->by_hand || !speaks_of_feet (importer)))
    source->unit = csp_unit_find (measure->usual_unit, measure->quantity);
}

static gboolean
parse_compass_point (const char *text, gdouble *degrees)
{
  static const char *const points[] = { "N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE",
                                        "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW" };

  const gsize n_points = G_N_ELEMENTS (points);

  for (gsize i = 0; i < n_points; i++)
    if (g_ascii_strcasecmp (text, points[i]) == 0)
      {
        *degrees = 360.0 * (gdouble) i / (gdouble) n_points;
        return TRUE;
      }
  return FALSE;
}

static gboolean
ask_for_unit (const CspImporter *importer, CspRole role, guint row, GError **error)
{
  return csp_fail_at (
      error, CSP_ERROR_AMBIGUOUS, importer->table->path, csp_table_line (importer->table, row),
      role == CSP_ROLE_POWER
          ? _ ("column “%s” does not say its unit: choose the unit of power (--power-unit dBm, dBW, mW, W or kW)")
          : _ ("column “%s” does not say its unit, and others are in feet: add “m” or “ft” to its heading"),
      csp_importer_column_name (importer, role));
}

/* The cell's own unit comes first, then that of its row, and then that of its column. Sets NAN for any other text. */
static gboolean
read_cell (CspImporter *importer, CspRole role, guint row, guint column, gdouble *value, GError **error)
{
  const CspSource *source = &importer->sources[role];
  CspQuantity quantity = measures[role].quantity;
  const char *text = csp_table_cell (importer->table, row, column);
  const char *beside = source->unit_column > 0 ? csp_table_cell (importer->table, row, source->unit_column - 1) : "";
  CspCellNumber number;
  CspAngle angle;

  *value = NAN;
  if (quantity == CSP_QUANTITY_ANGLE && csp_cell_parse_angle (text, &angle) && !angle.is_number)
    {
      *value = angle.hemisphere == 0 ? angle.degrees : NAN;
      return TRUE;
    }
  if ((role == CSP_ROLE_AZIMUTH && parse_compass_point (text, value)) || !csp_cell_parse_quantity (text, &number))
    return TRUE;
  /* Whole degrees have no thousands to group. */
  gboolean may_group = quantity != CSP_QUANTITY_ANGLE || importer->headings[column].factor < 1
                       || (source->unit != NULL && source->unit->scale < 1);
  if (may_group && !csp_importer_read_number (importer, row, column, &number, error))
    return FALSE;

  const char *named = *number.unit != '\0' ? number.unit : beside;
  const CspUnit *unit = *named != '\0' && !g_str_equal (named, "°") ? csp_unit_find (named, quantity) : source->unit;
  if (unit != NULL)
    *value = csp_unit_convert (unit, number.value * (*number.unit == '\0' ? importer->headings[column].factor : 1));
  return unit != NULL || *named != '\0' || ask_for_unit (importer, role, row, error);
}

/* Several columns, which only the user can name, add up. */
gboolean
csp_importer_read_measure (CspImporter *importer, CspRole role, guint row, gdouble *value, GError **error)
{
  const CspSource *source = &importer->sources[role];
  const Measure *measure = &measures[role];
  const char *text = csp_table_cell (importer->table, row, source->columns[0]);
  const CspVocabularyTerm *word =
      measure->quantity == CSP_QUANTITY_ANGLE && !csp_cell_has_digit (text) ? csp_vocabulary_find (text) : NULL;

  *value = 0;
  if (word != NULL && (word->as_cell & CSP_CELL_OMNI) != 0)
    {
      *value = role == CSP_ROLE_AZIMUTH ? NAN : 0;
      return TRUE;
    }
  for (guint i = 0; i < source->n; i++)
    {
      guint column = source->columns[i];
      gboolean is_upwards = (role == CSP_ROLE_TILT || role == CSP_ROLE_MECHANICAL_TILT)
                            && csp_heading_says (&importer->headings[column], CSP_SAYS_UP);
      gdouble part = 0;

      if (!csp_cell_is_gap (csp_table_cell (importer->table, row, column))
          && !read_cell (importer, role, row, column, &part, error))
        return FALSE;
      *value += is_upwards ? -part : part;
    }
  return (*value >= measure->min && *value <= measure->max)
         || refuse (importer, role, row, _ (measure->expected), error);
}
