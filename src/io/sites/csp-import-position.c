/* Which columns give the position, and in which coordinate system. Names are asked first, and then the cells. */
#include "csp-crs.h"
#include "csp-importer.h"

/* Of a column's cells, for it to be of their kind. A few bad ones are reported later, with their lines. */
#define MOST 0.6

/* Whether @column is there, unused, and mostly passes @test. */
static gboolean
holds (const CspImporter *importer, guint column, CspCellTest test)
{
  return column < importer->table->n_columns && !importer->import->columns[column].used
         && csp_importer_share (importer, column, test) > MOST;
}

static gboolean
continues_angle (const CspImporter *importer, CspRole role, guint column)
{
  if (!holds (importer, column, csp_cell_is_below_sixty))
    return FALSE;

  const CspHeading *heading = &importer->headings[column];
  return importer->header_row < 0
         || (heading->is_subdivision && (heading->role == role || heading->role == CSP_ROLE_NONE))
         || (heading->role == role && heading->match < CSP_MATCH_PLAIN)
         || *csp_table_cell (importer->table, importer->header_row, column) == '\0';
}

/* Uses @column, and any beside it that hold its minutes, seconds and hemisphere. */
static void
use_angle (CspImporter *importer, CspRole role, guint column)
{
  CspCellTest is_hemisphere = role == CSP_ROLE_LATITUDE ? csp_cell_is_north_or_south : csp_cell_is_east_or_west;
  guint last = column;

  while (last < column + 2 && csp_importer_share (importer, last, csp_cell_is_whole) == 1
         && continues_angle (importer, role, last + 1))
    last++;
  for (guint part = column; part <= last; part++)
    csp_importer_use (importer, role, part);
  if (holds (importer, last + 1, is_hemisphere))
    csp_importer_use (importer, role, last + 1);
  else if (column > 0 && holds (importer, column - 1, is_hemisphere))
    csp_importer_use (importer, role, column - 1);
}

static void
use_coordinate (CspImporter *importer, CspRole role, guint column)
{
  CspSource *source = &importer->sources[role];

  if (source->n > 1)
    return;
  source->n = 0;
  if (role == CSP_ROLE_LATITUDE || role == CSP_ROLE_LONGITUDE)
    use_angle (importer, role, column);
  else
    csp_importer_use (importer, role, column);
}

/* The column whose name suggests @role most, or -1. A clear name counts whatever the cells hold, but comes last. */
static gint
find_named (const CspImporter *importer, CspRole role, CspCellTest test)
{
  gint best = -1;
  guint best_rating = 0;

  if (importer->sources[role].by_hand)
    return csp_importer_has (importer, role) ? (gint) importer->sources[role].columns[0] : -1;
  for (guint column = 0; column < importer->table->n_columns; column++)
    {
      const CspHeading *heading = &importer->headings[column];

      if (heading->role != role || importer->import->columns[column].used)
        continue;

      guint rating = holds (importer, column, test) ? 1 + heading->match : heading->match >= CSP_MATCH_WHOLE;
      if (rating > best_rating)
        {
          best = (gint) column;
          best_rating = rating;
        }
    }
  return best;
}

/* The first column that passes @test, or -1. */
static gint
find_holding (const CspImporter *importer, CspCellTest test)
{
  for (guint column = 0; column < importer->table->n_columns; column++)
    if (holds (importer, column, test))
      return (gint) column;
  return -1;
}

/* @north is ignored for CSP_ROLE_POSITION. Returns whether the columns are there. */
static gboolean
take (CspImporter *importer, CspRole east_role, gint east, gint north)
{
  CspRole north_role = east_role == CSP_ROLE_X           ? CSP_ROLE_Y
                       : east_role == CSP_ROLE_LONGITUDE ? CSP_ROLE_LATITUDE
                                                         : CSP_ROLE_POSITION;

  if (east < 0 || north < 0)
    return FALSE;
  use_coordinate (importer, east_role, east);
  if (north_role != east_role)
    use_coordinate (importer, north_role, north);
  importer->east = east_role;
  importer->north = north_role;
  return TRUE;
}

static gboolean
take_named_degrees (CspImporter *importer)
{
  return take (importer, CSP_ROLE_LONGITUDE, find_named (importer, CSP_ROLE_LONGITUDE, csp_cell_is_angle),
               find_named (importer, CSP_ROLE_LATITUDE, csp_cell_is_angle));
}

static gboolean
take_named_plane (CspImporter *importer)
{
  return take (importer, CSP_ROLE_X, find_named (importer, CSP_ROLE_X, csp_cell_is_coordinate),
               find_named (importer, CSP_ROLE_Y, csp_cell_is_coordinate));
}

static gboolean
take_by_name (CspImporter *importer, gboolean projected)
{

  if (importer->table->has_geometry)
    return take (importer, CSP_ROLE_X, 0, 1);

  /* A column called "Length" or "Longitude" with nothing useful in it must not hide a good x and y. */
  gint latitude = find_named (importer, CSP_ROLE_LATITUDE, csp_cell_is_angle);
  gboolean plane_first = projected || latitude < 0 || !holds (importer, latitude, csp_cell_is_angle);
  if ((plane_first && take_named_plane (importer)) || take_named_degrees (importer) || take_named_plane (importer))
    return TRUE;

  gint both = find_named (importer, CSP_ROLE_POSITION, csp_cell_is_pair);
  return both >= 0 && holds (importer, both, csp_cell_is_pair) && take (importer, CSP_ROLE_POSITION, both, 0);
}

/* The first of the columns of degrees, minutes and seconds that end at a column of hemispheres, or -1. */
static gint
find_split_angle (const CspImporter *importer, CspCellTest is_hemisphere)
{
  gint letter = find_holding (importer, is_hemisphere);

  if (letter >= 3 && holds (importer, letter - 3, csp_cell_is_whole)
      && holds (importer, letter - 2, csp_cell_is_below_sixty) && holds (importer, letter - 1, csp_cell_is_below_sixty))
    return letter - 3;
  return letter >= 1 && holds (importer, letter - 1, csp_cell_is_fine_angle) ? letter - 1 : -1;
}

static gboolean
take_by_hemispheres (CspImporter *importer)
{
  return take (importer, CSP_ROLE_LONGITUDE, find_holding (importer, csp_cell_is_spelled_longitude),
               find_holding (importer, csp_cell_is_spelled_latitude))
         || take (importer, CSP_ROLE_POSITION, find_holding (importer, csp_cell_is_ordered_pair), 0)
         || (importer->header_row < 0
             && take (importer, CSP_ROLE_LONGITUDE, find_split_angle (importer, csp_cell_is_east_or_west),
                      find_split_angle (importer, csp_cell_is_north_or_south)));
}

/* Counts the columns that pass @test and not @unless, which may be NULL, and stores the first three. */
static guint
collect (const CspImporter *importer, CspCellTest test, CspCellTest unless, gint columns[3])
{
  guint n = 0;

  for (guint column = 0; column < importer->table->n_columns; column++)
    if (holds (importer, column, test) && (unless == NULL || csp_importer_share (importer, column, unless) < 1)
        && n++ < 3)
      columns[n - 1] = (gint) column;
  return n;
}

/* Within a country, degrees differ little. Numbers that fill their range are more likely those of a plane. */
static gboolean
varies_little (const CspImporter *importer, guint column)
{
  const gdouble country_deg = 30;
  gdouble lowest = INFINITY, highest = -INFINITY;
  guint stride = csp_importer_sample_stride (importer);
  CspAngle angle;

  for (guint row = importer->import->first_row; row < importer->table->n_rows; row += stride)
    if (csp_cell_parse_angle (csp_table_cell (importer->table, row, column), &angle))
      {
        lowest = MIN (lowest, angle.degrees);
        highest = MAX (highest, angle.degrees);
      }
  return highest - lowest < country_deg;
}

static gboolean
take_unnamed_degrees (CspImporter *importer, const gint columns[2], GError **error)
{
  gboolean first_is_east = csp_importer_share (importer, columns[0], csp_cell_is_beyond_the_poles) > MOST;
  gboolean second_is_east = csp_importer_share (importer, columns[1], csp_cell_is_beyond_the_poles) > MOST;
  const CspColumn *names = importer->import->columns;

  if (first_is_east != second_is_east)
    return take (importer, CSP_ROLE_LONGITUDE, columns[second_is_east], columns[first_is_east]);
  return csp_fail_at (error, CSP_ERROR_AMBIGUOUS, importer->table->path, 0,
                      _ ("columns “%s” and “%s” look like degrees, but nothing says which is the latitude: choose it, "
                         "or choose x and y for a plane (--column lat=%d --column lon=%d)"),
                      names[columns[0]].name, names[columns[1]].name, columns[0] + 1, columns[1] + 1);
}

static gboolean
take_by_numbers (CspImporter *importer, gboolean projected, GError **error)
{
  gint columns[3];

  if (!projected && collect (importer, csp_cell_is_fine_angle, NULL, columns) == 2
      && varies_little (importer, columns[0]) && varies_little (importer, columns[1]))
    return take_unnamed_degrees (importer, columns, error);
  if (importer->header_row < 0)
    {
      guint n = collect (importer, csp_cell_is_number, NULL, columns);

      if (n == 3 && columns[0] == 0 && csp_importer_share (importer, 0, csp_cell_is_whole) > MOST)
        return take (importer, CSP_ROLE_X, columns[1], columns[2]);
      if (n == 2 || collect (importer, csp_cell_is_number, csp_cell_is_whole, columns) == 2)
        return take (importer, CSP_ROLE_X, columns[0], columns[1]);
    }
  if (take (importer, CSP_ROLE_POSITION, importer->header_row < 0 ? find_holding (importer, csp_cell_is_pair) : -1, 0))
    return TRUE;

  g_autofree char *names = csp_importer_list_columns (importer);
  return csp_fail_at (error, CSP_ERROR_INPUT, importer->table->path,
                      csp_table_line (importer->table, MAX (importer->header_row, 0)),
                      _ ("no columns with positions were found: coordinates need x and y, or lat and lon. If they are "
                         "there, choose them (--column lat=NAME --column lon=NAME). The columns are: %s"),
                      names);
}

/* The other coordinate may be left to its name, or be the only column that is left for it. */
static gboolean
take_by_hand (CspImporter *importer, CspRole role, GError **error)
{
  gboolean in_degrees = role == CSP_ROLE_LATITUDE || role == CSP_ROLE_LONGITUDE;
  CspRole east_role = in_degrees ? CSP_ROLE_LONGITUDE : CSP_ROLE_X,
          north_role = in_degrees ? CSP_ROLE_LATITUDE : CSP_ROLE_Y;
  gint east = find_named (importer, east_role, csp_cell_is_coordinate),
       north = find_named (importer, north_role, csp_cell_is_coordinate);
  gint columns[3];

  if (role == CSP_ROLE_POSITION)
    return take (importer, role, (gint) importer->sources[role].columns[0], 0);

  gint left = collect (importer, in_degrees ? csp_cell_is_fine_angle : csp_cell_is_number, NULL, columns) == 1
                  ? columns[0]
                  : -1;
  return take (importer, east_role, east >= 0 ? east : left, north >= 0 ? north : left)
         || csp_fail_at (error, CSP_ERROR_AMBIGUOUS, importer->table->path, 0,
                         _ ("choose the column for “%s” too (--column)"),
                         csp_roles[east < 0 ? east_role : north_role].name);
}

static gboolean
take_position (CspImporter *importer, gboolean projected, GError **error)
{
  for (CspRole role = CSP_ROLE_POSITION; role >= CSP_ROLE_X; role--)
    if (csp_importer_has (importer, role))
      return take_by_hand (importer, role, error);
  return take_by_name (importer, projected) || take_by_hemispheres (importer)
         || take_by_numbers (importer, projected, error);
}

static void
settle_order_in_cell (CspImporter *importer)
{
  guint column = importer->sources[CSP_ROLE_POSITION].columns[0];
  const CspHeading *heading = &importer->headings[column];

  if (heading->names_order || csp_importer_share (importer, column, csp_cell_is_ordered_pair) > MOST)
    {
      importer->east_first = heading->east_first;
      return;
    }
  importer->east_first =
      !importer->in_degrees || csp_importer_share (importer, column, csp_cell_starts_beyond_the_poles) > MOST;
  csp_importer_warn (
      importer,
      importer->east_first
          ? _ ("Column “%s” does not say which coordinate comes first. It is read as east, then north.")
          : _ ("Column “%s” does not say which coordinate comes first. It is read as latitude, then longitude."),
      csp_importer_column_name (importer, CSP_ROLE_POSITION));
}

static void
settle_side (CspImporter *importer, CspRole role, CspRole other)
{
  CspSource *source = &importer->sources[role];

  source->is_negative = importer->headings[source->columns[0]].is_negative
                        && !importer->headings[importer->sources[other].columns[0]].names_other_side;
  if (source->is_negative)
    csp_importer_note (importer,
                       role == importer->north ? _ ("By its heading, column “%s” is read as degrees south.")
                                               : _ ("By its heading, column “%s” is read as degrees west."),
                       csp_importer_column_name (importer, role));
}

/* Whether the columns themselves say that they hold degrees. */
static gboolean
shows_degrees (const CspImporter *importer)
{
  guint column = importer->sources[importer->north].columns[0];

  if (importer->east == CSP_ROLE_POSITION)
    return csp_importer_share (importer, column, csp_cell_is_pair_of_degrees) > MOST;
  if (importer->east == CSP_ROLE_X)
    return csp_importer_share (importer, column, csp_cell_is_spelled_angle) > MOST;
  return importer->crs == NULL || csp_importer_share (importer, column, csp_cell_is_angle) > MOST;
}

static void
describe (CspImporter *importer)
{
  guint east = importer->sources[importer->east].columns[0], north = importer->sources[importer->north].columns[0];
  const CspColumn *columns = importer->import->columns;

  if (importer->header_row < 0 && !importer->sources[importer->east].by_hand)
    csp_importer_warn (importer, _ ("There is no header, so the columns are told by what they hold."));
  for (guint other = 0; other < importer->table->n_columns; other++)
    if (!columns[other].used
        && (g_str_equal (columns[other].name, columns[east].name)
            || g_str_equal (columns[other].name, columns[north].name)))
      csp_importer_warn (importer, _ ("Column %u is also called “%s”, and is not used."), other + 1,
                         columns[other].name);
  if (importer->headings[east].in_kilometres)
    csp_importer_warn (importer,
                       _ ("Column “%s” is in kilometres, but is read as metres. That matters for all models but the "
                          "inverse power law."),
                       columns[east].name);
  if (importer->headings[east].in_feet && importer->crs == NULL)
    csp_importer_warn (importer,
                       _ ("Column “%s” is in feet, but is read as metres. Name its coordinate system (--crs)."),
                       columns[east].name);
  if (importer->crs != NULL || importer->east != CSP_ROLE_X || importer->sources[CSP_ROLE_X].by_hand
      || importer->headings[east].in_kilometres)
    return;
  if (csp_importer_share (importer, east, csp_cell_is_fine_angle) > MOST
      && csp_importer_share (importer, north, csp_cell_is_fine_angle) > MOST && varies_little (importer, east)
      && varies_little (importer, north))
    csp_importer_warn (importer,
                       _ ("“%s” and “%s” are read as a plane, but look like degrees. If they are longitude and "
                          "latitude, their coordinate system is EPSG:4326 (--crs)."),
                       columns[east].name, columns[north].name);
}

gboolean
csp_importer_find_position (CspImporter *importer, GError **error)
{
  const char *crs = importer->options->crs != NULL ? importer->options->crs : importer->table->crs;
  CspCrsKind kind = CSP_CRS_DEGREES;

  if (crs != NULL && !csp_crs_classify (crs, &kind, error))
    return FALSE;
  importer->crs = crs != NULL ? csp_crs_dup_definition (crs) : NULL;

  gboolean projected = kind != CSP_CRS_DEGREES;
  if (!take_position (importer, projected, error))
    return FALSE;

  gboolean degrees = shows_degrees (importer);
  if (degrees && kind == CSP_CRS_METRES)
    return csp_fail_at (
        error, CSP_ERROR_OPTION, importer->table->path, 0,
        _ ("column “%s” holds degrees, but %s is a system in metres: name the system that the list is in (--crs)"),
        csp_importer_column_name (importer, importer->north), crs);
  if (degrees && crs == NULL)
    importer->crs = g_strdup (CSP_WGS84);
  importer->in_degrees = importer->crs != NULL && !projected;
  if (importer->east == CSP_ROLE_POSITION)
    settle_order_in_cell (importer);
  else if (importer->in_degrees)
    {
      settle_side (importer, importer->north, importer->east);
      settle_side (importer, importer->east, importer->north);
    }
  describe (importer);
  return TRUE;
}
