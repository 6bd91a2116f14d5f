/* Goes through the rows for their positions. Each one becomes a site, an error, or a line in a note. */
#include "csp-frequency.h"
#include "csp-importer.h"
#include "csp-row-filter.h"

typedef struct
{
  CspImporter *importer;
  CspRowFilter *filter;
  CspRowFilter *foreign; /* or NULL */
  CspTally asides, commented_out, without_position, short_rows;
  guint n_filtered;
} Reading;

/* The text of a row that has only one cell filled, or NULL. */
static const char *
find_lone_cell (const CspTable *table, guint row)
{
  const char *found = NULL;

  for (guint column = 0; column < csp_table_row_length (table, row); column++)
    {
      const char *text = csp_table_cell (table, row, column);

      if (*text != '\0' && found != NULL)
        return NULL;
      found = *text != '\0' ? text : found;
    }
  return found;
}

/* A subtitle or a footnote, as against a row that was cut off or has the wrong separator. */
static gboolean
is_remark (CspImporter *importer, guint row)
{
  const char *text = find_lone_cell (importer->table, row);

  if (text == NULL || importer->table->has_geometry || importer->table->n_columns == 1
      || csp_cell_is_pair (csp_importer_text (importer, CSP_ROLE_POSITION, row)))
    return FALSE;
  if (strchr (text, ' ') == NULL && (strpbrk (text, "0123456789") != NULL && *text != '#'))
    return FALSE;
  for (const char *c = text; *c != '\0'; c = g_utf8_next_char (c))
    if (g_unichar_isalpha (g_utf8_get_char (c)) && g_unichar_isalpha (g_utf8_get_char (g_utf8_next_char (c))))
      return TRUE;
  return strpbrk (text, "0123456789") == NULL;
}

static gboolean
lacks_position (CspImporter *importer, guint row)
{
  return csp_cell_is_gap (csp_importer_text (importer, importer->east, row))
         && csp_cell_is_gap (csp_importer_text (importer, importer->north, row))
         && (importer->table->separator == 0
             || csp_table_row_length (importer->table, row) > importer->sources[importer->east].columns[0]);
}

/* Some lists end with a site's frequencies, each in a cell of its own, under a single heading. */
static gboolean
runs_on (const CspImporter *importer, guint row, guint expected, guint width)
{
  g_autoptr (GArray) frequencies = g_array_new (FALSE, FALSE, sizeof (CspFrequency));
  const CspHeading *heading = &importer->headings[expected - 1];

  for (guint column = expected - 1; column < width; column++)
    if (!csp_frequency_parse (csp_table_cell (importer->table, row, column), frequencies))
      return FALSE;

  /* An unquoted decimal comma would leave a last cell of quite another size. */
  gdouble first = g_array_index (frequencies, CspFrequency, 0).value;
  gdouble last = g_array_index (frequencies, CspFrequency, frequencies->len - 1).value;
  return heading->role == CSP_ROLE_CHANNEL && !heading->is_other
         && (!csp_heading_says (heading, CSP_SAYS_FREQUENCY) || (last > first / 4 && last < first * 4));
}

/* An unquoted separator within a name or a number shifts all that follows. */
static gboolean
check_width (Reading *reading, guint row, GError **error)
{
  const CspImporter *importer = reading->importer;
  const CspTable *table = importer->table;
  guint expected = csp_table_row_length (table, importer->header_row >= 0 ? (guint) importer->header_row
                                                                          : importer->import->first_row);
  guint width = csp_table_row_length (table, row);

  if (width < expected && table->separator != 0)
    csp_tally_add (&reading->short_rows, table, row);
  while (width > expected && *csp_table_cell (table, row, width - 1) == '\0')
    width--;
  return width <= expected || table->separator == 0 || runs_on (importer, row, expected, width)
         || csp_importer_fail (
             importer, row, error,
             _ ("the row has %u cells where %u are expected: a name or a decimal comma may need quotation marks"),
             width, expected);
}

static gboolean
read_row (Reading *reading, guint row, GError **error)
{
  CspImporter *importer = reading->importer;
  CspSite site = { .row = row,
                   .number = importer->import->n_rows,
                   .power_dbm = CSP_DEFAULT_POWER_DBM,
                   .height_m = CSP_DEFAULT_HEIGHT_M,
                   .azimuth_deg = NAN };
  gboolean kept = csp_row_filter_keeps_row (reading->filter, row);

  if (kept && lacks_position (importer, row))
    {
      csp_tally_add (&reading->without_position, importer->table, row);
      return TRUE;
    }
  if (kept && !(check_width (reading, row, error) && csp_importer_read_position (importer, &site, error)))
    return FALSE;
  if (!kept || !csp_row_filter_keeps_position (reading->filter, site.at))
    {
      reading->n_filtered++;
      return TRUE;
    }
  site.foreign = reading->foreign != NULL && csp_row_filter_keeps_row (reading->foreign, row);
  g_array_append_val (importer->sites, site);
  return TRUE;
}

static void
describe (const Reading *reading)
{
  CspImporter *importer = reading->importer;
  guint n;

  csp_importer_report (importer, &reading->asides, FALSE, _ ("Remarks, totals or repeated headers are passed over."));
  if ((n = reading->n_filtered) > 0)
    csp_importer_note (importer, ngettext ("The filters leave out %u row.", "The filters leave out %u rows.", n), n);
  n = reading->without_position.n;
  csp_importer_report (
      importer, &reading->without_position, TRUE,
      ngettext ("%u row has no position and is left out.", "%u rows have no position and are left out.", n), n);
  /* Where most rows are short, the file only leaves out empty cells at their ends. */
  if ((n = reading->short_rows.n) < importer->import->n_rows / 2)
    csp_importer_report (
        importer, &reading->short_rows, TRUE,
        ngettext ("%u row has fewer cells than the header, so its values may stand in the wrong columns.",
                  "%u rows have fewer cells than the header, so their values may stand in the wrong columns.", n),
        n);
  n = reading->commented_out.n;
  csp_importer_report (importer, &reading->commented_out, TRUE,
                       ngettext ("%u row has a position, but starts like a comment and is left out. Quotation marks "
                                 "around its first cell would keep it.",
                                 "%u rows have a position, but start like comments and are left out. Quotation marks "
                                 "around their first cells would keep them.",
                                 n),
                       n);
}

static gboolean
read_all (Reading *reading, GError **error)
{
  CspImporter *importer = reading->importer;
  const CspTable *table = importer->table;

  for (guint row = importer->import->first_row; row < table->n_rows; row++)
    {
      g_autoptr (GError) cause = NULL;

      if (csp_importer_is_aside (importer, row) || csp_table_row_is_total (table, row) || is_remark (importer, row))
        {
          gboolean is_site = csp_table_row_is_comment (table, row)
                             && csp_importer_read_position (importer, &(CspSite){ .row = row }, NULL);

          csp_tally_add (is_site ? &reading->commented_out : &reading->asides, table, row);
          continue;
        }
      importer->import->n_rows++;
      if (!read_row (reading, row, &cause) && !csp_importer_skip_or_fail (importer, row, cause, error))
        return FALSE;
    }
  describe (reading);
  if (importer->sites->len == 0 && importer->first_bad != NULL)
    {
      g_propagate_error (error, g_error_copy (importer->first_bad));
      return FALSE;
    }
  return importer->sites->len > 0
         || csp_fail_at (error, CSP_ERROR_INPUT, table->path, 0,
                         reading->n_filtered > 0 ? _ ("no row passes the filters") : _ ("there is no row with a site"));
}

gboolean
csp_importer_read_rows (CspImporter *importer, GError **error)
{
  const CspImportOptions *options = importer->options;
  gboolean has_foreign = options->foreign != NULL && *options->foreign != NULL;
  g_autoptr (CspRowFilter) filter =
      csp_row_filter_new (importer->table, csp_importer_columns (importer), options->filters, error);

  if (filter == NULL
      || (options->within != NULL && !csp_row_filter_set_box (filter, options->within, importer->in_degrees, error)))
    return FALSE;

  g_autoptr (CspRowFilter) foreign =
      has_foreign ? csp_row_filter_new (importer->table, csp_importer_columns (importer), options->foreign, error)
                  : NULL;
  return (foreign != NULL || !has_foreign)
         && read_all (&(Reading){ .importer = importer, .filter = filter, .foreign = foreign }, error);
}
