/* Where the data starts, what its columns are called, and which of them the user has named. */
#include "csp-importer.h"

/* Reading a heading takes a while, so the search gives up after so many cells. */
#define MAX_HEADER_CELLS 50000

/* A header is followed by data within this many rows. */
#define ROWS_TO_DATA 3

#define MAX_NAME_CHARACTERS 80

static gboolean
has_digit_below (const CspTable *table, guint row, guint column)
{
  for (guint below = row + 1; below <= row + ROWS_TO_DATA && below < table->n_rows; below++)
    if (strpbrk (csp_table_cell (table, below, column), "0123456789") != NULL)
      return TRUE;
  return FALSE;
}

/* 0 unless @row names a position. */
static guint
rate_as_header (const CspTable *table, guint row)
{
  CspMatch best[CSP_N_ROLES] = { CSP_MATCH_NONE };
  guint rating = 0;

  for (guint column = 0; column < csp_table_row_length (table, row); column++)
    {
      const char *text = csp_table_cell (table, row, column);

      if (g_ascii_isdigit (*text) || *text == '-' || !has_digit_below (table, row, column) || csp_cell_is_pair (text))
        continue;

      CspHeading heading = csp_heading_read (text);
      best[heading.role] = MAX (best[heading.role], heading.match);
    }
  for (CspRole role = CSP_ROLE_ID; role < CSP_N_ROLES; role++)
    rating += best[role];

  gboolean names_position = (best[CSP_ROLE_X] && best[CSP_ROLE_Y]) || best[CSP_ROLE_POSITION] >= CSP_MATCH_WHOLE
                            || (best[CSP_ROLE_LATITUDE] && best[CSP_ROLE_LONGITUDE]);
  return names_position ? rating : 0;
}

static guint
count_values (const CspTable *table, guint row)
{
  guint n = 0;

  for (guint column = 0; column < csp_table_row_length (table, row); column++)
    {
      const char *text = csp_table_cell (table, row, column);
      CspAngle pair[2];
      gboolean east_first;

      n += csp_cell_parse_angle (text, pair) ? 1 : csp_cell_parse_pair (text, pair, &east_first) ? 2 : 0;
    }
  return n;
}

static guint
count_filled (const CspTable *table, guint row)
{
  guint n = 0;

  for (guint column = 0; column < csp_table_row_length (table, row); column++)
    n += *csp_table_cell (table, row, column) != '\0';
  return n;
}

/* Without known names, the header is the row above the first that has two numbers, unless it is too short for one. */
static void
find_header_by_shape (CspImporter *importer, guint n_rows)
{
  const CspTable *table = importer->table;
  guint first = 0;

  while (first < n_rows && (count_values (table, first) < 2 || csp_importer_is_aside (importer, first)))
    first++;
  if (first == n_rows)
    {
      importer->header_row = 0;
      return;
    }
  importer->import->first_row = first;
  if (first > 0 && 2 * count_filled (table, first - 1) > count_filled (table, first))
    importer->header_row = (gint) first - 1;
}

/* A row of units, or of dashes that underline the header. */
static gboolean
holds_units (const CspTable *table, guint row)
{
  for (guint column = 0; column < csp_table_row_length (table, row); column++)
    {
      const char *text = csp_table_cell (table, row, column);
      /* Some headers have two rows, and name the other columns only in the second. */
      gboolean is_name = *csp_table_cell (table, row - 1, column) == '\0' && strpbrk (text, "0123456789") == NULL;

      if (!is_name && !csp_heading_read (text).is_unit)
        return FALSE;
    }
  return TRUE;
}

/* A heading that is merged over two rows of a spreadsheet is saved in the upper one. A title stands there alone. */
static const char *
find_name (const CspImporter *importer, guint column)
{
  const CspTable *table = importer->table;
  gint row = importer->header_row;

  if (row < 0)
    return "";
  if (row > 0 && *csp_table_cell (table, row, column) == '\0' && count_filled (table, row - 1) > 1)
    row--;
  return csp_table_cell (table, row, column);
}

static void
name_columns (CspImporter *importer, gboolean with_units)
{
  const CspTable *table = importer->table;

  for (guint column = 0; column < table->n_columns; column++)
    {
      const char *name = find_name (importer, column);
      const char *unit = with_units ? csp_table_cell (table, importer->header_row + 1, column) : "";
      g_autofree char *heading = g_strjoin (" ", name, unit, NULL);

      importer->headings[column] = csp_heading_read (heading);
      importer->import->columns[column].name =
          *name != '\0' ? g_utf8_substring (name, 0, MIN (g_utf8_strlen (name, -1), MAX_NAME_CHARACTERS))
                        : g_strdup_printf ("#%u", column + 1);
      g_strdelimit (importer->import->columns[column].name, "\r\n", ' ');
    }
}

/* Whether @row has values wherever @model has. */
static gboolean
is_like (const CspTable *table, guint row, guint model, const CspHeading *headings)
{
  guint n_values = 0;

  for (guint column = 0; column < table->n_columns; column++)
    if (headings[column].role >= CSP_ROLE_X && headings[column].role <= CSP_ROLE_POSITION)
      {
        CspCellTest test = headings[column].role == CSP_ROLE_POSITION ? csp_cell_is_pair : csp_cell_is_coordinate;

        if (!test (csp_table_cell (table, model, column)))
          continue;
        if (!test (csp_table_cell (table, row, column)))
          return FALSE;
        n_values++;
      }
  return n_values > 0 && 2 * count_filled (table, row) > count_filled (table, model);
}

/* Where downloads were joined, the first may have had no header. */
static void
include_rows_above_header (CspImporter *importer)
{
  const CspTable *table = importer->table;
  guint model = importer->import->first_row;

  for (gint row = 0; row < importer->header_row && model < table->n_rows; row++)
    if (!csp_table_row_is_comment (table, row) && is_like (table, row, model, importer->headings))
      {
        importer->import->first_row = row;
        csp_importer_note (importer, _ ("The header is on line %lu. The rows above it are data too."),
                           (gulong) csp_table_line (table, importer->header_row));
        return;
      }
}

void
csp_importer_find_header (CspImporter *importer)
{
  const CspTable *table = importer->table;
  guint n_rows = MIN (table->n_rows, CSP_MAX_HEADER_ROW), best = 0, n_cells = 0;
  CspTally title = { 0 };

  importer->header_row = table->has_geometry ? 0 : -1;
  for (guint row = 0; row < n_rows && n_cells < MAX_HEADER_CELLS && !table->has_geometry; row++)
    {
      guint rating = rate_as_header (table, row);

      n_cells += csp_table_row_length (table, row);
      if (rating > best)
        {
          importer->header_row = (gint) row;
          best = rating;
        }
      else if (best > 0 && rating == 0 && count_values (table, row) >= 2)
        break;
    }
  if (importer->header_row < 0)
    find_header_by_shape (importer, n_rows);

  guint below = importer->header_row + 1;
  importer->has_unit_row = below > 0 && below < table->n_rows && !table->has_geometry && holds_units (table, below);
  if (importer->header_row >= 0)
    importer->import->first_row = below + importer->has_unit_row;
  name_columns (importer, importer->has_unit_row);
  include_rows_above_header (importer);
  for (guint row = 0; row < importer->import->first_row; row++)
    if ((gint) row != importer->header_row)
      csp_tally_add (&title, table, row);
  csp_importer_report (importer, &title, FALSE, _ ("Titles or units above the data are passed over."));
}

gboolean
csp_importer_is_aside (const CspImporter *importer, guint row)
{
  const CspTable *table = importer->table;

  if (csp_table_row_is_comment (table, row) || (importer->has_unit_row && (gint) row == importer->header_row + 1))
    return TRUE;
  if (importer->header_row < 0)
    return FALSE;
  for (guint column = 0; column < csp_table_row_length (table, row); column++)
    if (!g_str_equal (csp_table_cell (table, row, column), csp_table_cell (table, importer->header_row, column)))
      return FALSE;
  return TRUE;
}

static gboolean
parse_role (const char *name, CspRole *role, GError **error)
{
  const CspOption option = { .name = "--column", .kind = CSP_OPTION_CHOICE, .choices = csp_roles + 1 };
  CspHeading heading = csp_heading_read (name);
  gdouble index = heading.role - 1.0;

  if (heading.match != CSP_MATCH_PLAIN && !csp_option_parse (&option, name, &index, error))
    return FALSE;
  *role = (CspRole) (index + 1);
  return TRUE;
}

static gboolean
assign (CspImporter *importer, const char *assignment, GError **error)
{
  g_auto (GStrv) sides = g_strsplit (assignment, "=", 2);
  CspRole role;
  guint column;

  if (g_strv_length (sides) != 2)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not of the form ROLE=COLUMN, such as lat=Breite"),
                     assignment);
  if (!parse_role (sides[0], &role, error))
    return FALSE;
  importer->sources[role] = (CspSource){ .by_hand = TRUE };

  gboolean is_one = csp_column_list_look_up (csp_importer_columns (importer), sides[1], &column, NULL);
  g_auto (GStrv) names = g_strsplit (sides[1], "+", is_one ? 1 : CSP_MAX_SOURCE_COLUMNS);
  for (GStrv name = names; *name != NULL; name++)
    {
      if (!csp_column_list_look_up (csp_importer_columns (importer), g_strstrip (*name), &column, error))
        return FALSE;
      csp_importer_use (importer, role, column);
    }
  return TRUE;
}

gboolean
csp_importer_assign_columns (CspImporter *importer, GError **error)
{
  for (GStrv assignment = importer->options->columns; assignment != NULL && *assignment != NULL; assignment++)
    if (!assign (importer, *assignment, error))
      return FALSE;
  return TRUE;
}
