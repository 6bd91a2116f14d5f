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

#define SUBDIVISIONS (CSP_SAYS_MINUTES | CSP_SAYS_SECONDS)

static gboolean
is_nameless (const CspImporter *importer, guint column)
{
  return importer->header_row < 0 || *csp_table_cell (importer->table, importer->header_row, column) == '\0';
}

/* Whether @heading is that of minutes alone, or of seconds alone. */
static gboolean
names_part (const CspHeading *heading, CspQualifiers part)
{
  return (heading->qualifiers & SUBDIVISIONS) == part && heading->units[CSP_QUANTITY_ANGLE] == NULL;
}

/* Whether @column, which follows a part of an angle, holds the next one. */
static gboolean
continues_angle (const CspImporter *importer, CspRole role, guint column)
{
  if (!holds (importer, column, csp_cell_is_below_sixty))
    return FALSE;

  const CspHeading *heading = &importer->headings[column];
  return is_nameless (importer, column)
         || (csp_heading_says (heading, SUBDIVISIONS) && (heading->role == role || heading->role == CSP_ROLE_NONE))
         || (heading->role == role && heading->match < CSP_MATCH_PLAIN);
}

/* The column of the minutes or the seconds, which is @next or else names both the coordinate and its @part; or -1. */
static gint
find_part (const CspImporter *importer, CspRole role, CspQualifiers part, guint next)
{
  for (guint column = 0; column < importer->table->n_columns; column++)
    if (importer->headings[column].role == role && names_part (&importer->headings[column], part)
        && holds (importer, column, csp_cell_is_below_sixty))
      return (gint) column;
  return continues_angle (importer, role, next) ? (gint) next : -1;
}

static gboolean
names_hemispheres (const CspImporter *importer, CspRole role, guint column)
{
  const CspHeading *heading = &importer->headings[column];

  return heading->role == role
         || (csp_heading_says (heading, CSP_SAYS_SIDE) && (heading->role == CSP_ROLE_NONE || heading->is_other));
}

static CspCellTest
hemisphere_test (CspRole role)
{
  return role == CSP_ROLE_LATITUDE ? csp_cell_is_north_or_south : csp_cell_is_east_or_west;
}

/* An O counts only under a clear heading, where it is refused. */
static gboolean
holds_only_hemispheres (const CspImporter *importer, CspRole role, guint column)
{
  return column < importer->table->n_columns && csp_importer_share (importer, column, hemisphere_test (role)) == 1
         && csp_importer_share (importer, column, csp_cell_is_letter_o) == 0
         && !csp_heading_says (&importer->headings[column], CSP_SAYS_OTHER | CSP_SAYS_KIND);
}

static gboolean
has_any_hemispheres (const CspImporter *importer, CspRole role)
{
  for (guint column = 0; column < importer->table->n_columns; column++)
    if (holds_only_hemispheres (importer, role, column))
      return TRUE;
  return FALSE;
}

/* Letters under a heading of their own could be a status or a mode. They count if nothing else gives the sign, and the
 * other coordinate has such letters too. */
static gboolean
may_hold_hemispheres (const CspImporter *importer, CspRole role, guint degrees, guint column)
{
  if (!holds (importer, column, hemisphere_test (role)))
    return FALSE;
  return is_nameless (importer, column) || names_hemispheres (importer, role, column)
         || (holds_only_hemispheres (importer, role, column)
             && csp_importer_share (importer, degrees, csp_cell_is_signed) == 0
             && has_any_hemispheres (importer, role == CSP_ROLE_LATITUDE ? CSP_ROLE_LONGITUDE : CSP_ROLE_LATITUDE));
}

/* Those beside the degrees come first, and then those whose heading says what they are. */
static gint
find_hemispheres (const CspImporter *importer, CspRole role, guint degrees)
{
  const CspSource *source = &importer->sources[role];
  guint last = source->columns[source->n - 1];
  const guint beside[] = { degrees + 1, last + 1, degrees - 1 };
  gint found = -1;

  for (gsize i = 0; i < G_N_ELEMENTS (beside); i++)
    if (may_hold_hemispheres (importer, role, degrees, beside[i]))
      return (gint) beside[i];
  for (guint column = 0; column < importer->table->n_columns; column++)
    {
      if (!may_hold_hemispheres (importer, role, degrees, column))
        continue;
      if (names_hemispheres (importer, role, column))
        return (gint) column;
      found = found < 0 ? (gint) column : found;
    }
  return found;
}

/* Uses @column, and any others that hold its minutes, seconds and hemisphere. */
static void
use_angle (CspImporter *importer, CspRole role, guint column)
{
  const CspQualifiers parts[] = { CSP_SAYS_MINUTES, CSP_SAYS_SECONDS };
  gint last = (gint) column;

  csp_importer_use (importer, role, column);
  for (gsize i = 0; i < G_N_ELEMENTS (parts) && csp_importer_share (importer, last, csp_cell_is_whole) == 1; i++)
    {
      guint next = last + 1 + (i == 0 && may_hold_hemispheres (importer, role, column, column + 1));

      if ((last = find_part (importer, role, parts[i], next)) < 0)
        break;
      csp_importer_use (importer, role, last);
    }

  gint letters = find_hemispheres (importer, role, column);
  guint next = importer->sources[role].columns[importer->sources[role].n - 1] + 1;
  if (letters < 0 && holds_only_hemispheres (importer, role, next)
      && csp_importer_share (importer, column, csp_cell_is_signed) == 0)
    csp_importer_warn (importer,
                       _ ("The letters in column “%s” are not read as hemispheres. If they are, join the columns "
                          "(--column %s=%u+%u)."),
                       importer->import->columns[next].name, csp_roles[role].name, column + 1, next + 1);
  if (letters < 0)
    return;
  csp_importer_use (importer, role, letters);
  if (!is_nameless (importer, letters) && !names_hemispheres (importer, role, letters))
    csp_importer_warn (importer, _ ("The letters in column “%s” are read as the hemispheres of “%s”."),
                       importer->import->columns[letters].name, importer->import->columns[column].name);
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

/* Whether the bare numbers of @column are said to be something other than decimal degrees. */
static gboolean
is_scaled (const CspImporter *importer, guint column)
{
  const CspHeading *heading = &importer->headings[column];
  const CspUnit *unit = heading->units[CSP_QUANTITY_ANGLE];

  return MAX (importer->options->packing, heading->packing) > CSP_PACKING_DECIMAL || heading->factor != 1
         || (unit != NULL && unit->scale != 1) || (heading->qualifiers & SUBDIVISIONS) == SUBDIVISIONS;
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

      gboolean is_part = names_part (heading, CSP_SAYS_MINUTES) || names_part (heading, CSP_SAYS_SECONDS);
      gboolean fits = holds (importer, column, test)
                      || (test == csp_cell_is_angle && is_scaled (importer, column)
                          && holds (importer, column, csp_cell_is_number));
      guint rating = !fits                                  ? heading->match >= CSP_MATCH_WHOLE
                     : is_part && test == csp_cell_is_angle ? 2
                                                            : 2 + heading->match;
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
  gboolean plane_first =
      projected || latitude < 0 || !(holds (importer, latitude, csp_cell_is_angle) || is_scaled (importer, latitude));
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
varies_by_less (const CspImporter *importer, guint column, gdouble limit_deg)
{
  gdouble lowest = INFINITY, highest = -INFINITY;

  CspAngle angle;

  for (guint i = 0, row; csp_importer_sample (importer, i, &row); i++)
    if (csp_cell_parse_angle (csp_table_cell (importer->table, row, column), &angle))
      {
        lowest = MIN (lowest, angle.degrees);
        highest = MAX (highest, angle.degrees);
      }
  return highest - lowest < limit_deg;
}

static gboolean
varies_little (const CspImporter *importer, guint column)
{
  const gdouble country_deg = 30;

  return varies_by_less (importer, column, country_deg);
}

/* With few decimals, only if the plane would be a few metres wide, and is not simply the unit square. */
static gboolean
look_like_degrees (const CspImporter *importer, const guint columns[2])
{
  const gdouble province_deg = 3;
  gboolean fine = TRUE, close = TRUE, off_origin = FALSE;

  for (guint i = 0; i < 2; i++)
    {
      fine &= csp_importer_share (importer, columns[i], csp_cell_is_fine_angle) > MOST
              && varies_little (importer, columns[i]);
      close &= csp_importer_share (importer, columns[i], csp_cell_is_angle) == 1
               && csp_importer_share (importer, columns[i], csp_cell_is_whole) < MOST
               && varies_by_less (importer, columns[i], province_deg);
      off_origin |= csp_importer_share (importer, columns[i], csp_cell_is_beyond_five) == 1;
    }
  return fine || (close && off_origin && importer->table->n_rows > importer->import->first_row + 1);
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

  g_autofree char *names = csp_column_list_format (csp_importer_columns (importer));
  return csp_fail_at (error, CSP_ERROR_INPUT, importer->table->path,
                      csp_table_line (importer->table, MAX (importer->header_row, 0)),
                      _ ("no columns with positions were found: coordinates need x and y, or lat and lon. If they are "
                         "there, choose them (--column lat=NAME --column lon=NAME). The header must be within the "
                         "first %d rows. The columns are: %s"),
                      CSP_MAX_HEADER_ROW, names);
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

/* "Longitude (W)" names a side. "Longitude (E/W)", "Longitude (west negative)" and "Latitude (d m s)" do not. Nor does
 * "s_lat" beside "s_lon". */
static void
settle_side (CspImporter *importer, CspRole role, CspRole other)
{
  CspSource *source = &importer->sources[role];
  const CspHeading *heading = &importer->headings[source->columns[0]];
  CspQualifiers side = role == importer->north ? CSP_SAYS_SOUTH : CSP_SAYS_WEST;
  CspQualifiers against =
      CSP_SAYS_SIGNED | (role == importer->north ? CSP_SAYS_NORTH | CSP_SAYS_MINUTES : CSP_SAYS_EAST);

  source->is_negative = csp_heading_says (heading, side) && !csp_heading_says (heading, against)
                        && !csp_heading_says (&importer->headings[importer->sources[other].columns[0]], side);
  if (source->is_negative)
    csp_importer_note (importer,
                       role == importer->north ? _ ("By its heading, column “%s” is read as degrees south.")
                                               : _ ("By its heading, column “%s” is read as degrees west."),
                       csp_importer_column_name (importer, role));
}

/* A heading that only says "DMS" leaves it to the size of the numbers where the point is. */
static void
settle_packing (CspImporter *importer, CspRole role)
{
  CspSource *source = &importer->sources[role];
  guint column = source->columns[0], latitude = importer->sources[importer->north].columns[0];
  const CspHeading *heading = &importer->headings[column];

  source->packing = importer->options->packing != CSP_PACKING_UNKNOWN ? importer->options->packing : heading->packing;
  if (source->packing != CSP_PACKING_UNKNOWN || (heading->qualifiers & SUBDIVISIONS) != SUBDIVISIONS
      || csp_importer_share (importer, column, csp_cell_is_number) < MOST
      || (source->n > 1 && csp_importer_share (importer, source->columns[1], csp_cell_is_number) > 0))
    return;
  if (csp_importer_share (importer, latitude, csp_cell_is_angle) < MOST)
    source->packing = CSP_PACKING_DDMMSS;
  else if (csp_importer_share (importer, column, csp_cell_may_be_dd_mmss) == 1
           && csp_importer_share (importer, latitude, csp_cell_is_fine_angle) > 0)
    {
      source->packing = CSP_PACKING_DD_MMSS;
      csp_importer_warn (importer,
                         _ ("By its heading, column “%s” is read as DD.MMSS. If it holds decimal degrees, say so "
                            "(--degrees decimal)."),
                         csp_importer_column_name (importer, role));
    }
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
  return importer->crs == NULL || is_scaled (importer, column)
         || csp_importer_share (importer, column, csp_cell_is_angle) > MOST;
}

/* A system in metres, or a bare plane, takes coordinates in other units too. A system in feet is left to PROJ. */
static void
settle_lengths (CspImporter *importer, CspRole role, CspCrsKind kind)
{
  CspSource *source = &importer->sources[role];
  const CspUnit *unit = importer->headings[source->columns[0]].units[CSP_QUANTITY_LENGTH];

  if (unit == NULL || unit->scale == 1 || kind == CSP_CRS_OTHER_UNIT)
    return;
  source->unit = unit;
  csp_importer_note (importer, _ ("Column “%s” is converted to metres, in which all positions are given and shown."),
                     csp_importer_column_name (importer, role));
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
  if (importer->crs != NULL || importer->east != CSP_ROLE_X || importer->sources[CSP_ROLE_X].by_hand
      || importer->headings[east].units[CSP_QUANTITY_LENGTH] != NULL)
    return;
  if (look_like_degrees (importer, (const guint[]){ east, north }))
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
      settle_packing (importer, importer->north);
      settle_packing (importer, importer->east);
    }
  else
    {
      settle_lengths (importer, importer->east, kind);
      settle_lengths (importer, importer->north, kind);
    }
  describe (importer);
  return TRUE;
}
