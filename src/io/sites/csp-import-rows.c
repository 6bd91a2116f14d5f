/* Goes through the rows. Each one becomes a site, an error, or a line in a note. */
#include "csp-row-filter.h"

typedef struct
{
  CspImporter *importer;
  CspRowFilter *filter;
  CspTally asides, without_position, bad, short_rows, underground, gaps[CSP_N_ROLES];
  guint n_filtered;
  GError *first_bad;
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

  if (text == NULL || importer->table->has_geometry || importer->table->n_columns == 1)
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
  return width <= expected || table->separator == 0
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
  if (!csp_importer_read_details (importer, &site, reading->gaps, error))
    return FALSE;
  if (site.height_m < 0)
    csp_tally_add (&reading->underground, importer->table, row);
  site.height_m = MAX (site.height_m, 0);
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
  if ((n = reading->bad.n) > 0)
    csp_importer_report (importer, &reading->bad, TRUE,
                         ngettext ("%u row cannot be read and is left out: %s.",
                                   "%u rows cannot be read and are left out. The first: %s.", n),
                         n, reading->first_bad->message);
  n = reading->gaps[CSP_ROLE_POWER].n;
  csp_importer_report (importer, &reading->gaps[CSP_ROLE_POWER], TRUE,
                       ngettext ("%u row has no power and gets %g dBm.", "%u rows have no power and get %g dBm.", n), n,
                       CSP_DEFAULT_POWER_DBM);
  n = reading->gaps[CSP_ROLE_HEIGHT].n;
  csp_importer_report (importer, &reading->gaps[CSP_ROLE_HEIGHT], TRUE,
                       ngettext ("%u row has no height and gets %g m.", "%u rows have no height and get %g m.", n), n,
                       CSP_DEFAULT_HEIGHT_M);
  /* Where most rows are short, the file only leaves out empty cells at their ends. */
  if ((n = reading->short_rows.n) < importer->import->n_rows / 2)
    csp_importer_report (
        importer, &reading->short_rows, TRUE,
        ngettext ("%u row has fewer cells than the header, so its values may stand in the wrong columns.",
                  "%u rows have fewer cells than the header, so their values may stand in the wrong columns.", n),
        n);
  n = reading->underground.n;
  csp_importer_report (importer, &reading->underground, TRUE,
                       ngettext ("%u row has a height below the ground and gets 0 m.",
                                 "%u rows have a height below the ground and get 0 m.", n),
                       n);
  n = reading->gaps[CSP_ROLE_CHANNEL].n;
  csp_importer_report (importer, &reading->gaps[CSP_ROLE_CHANNEL], FALSE,
                       ngettext ("%u row has no channel yet.", "%u rows have no channel yet.", n), n);
}

static gboolean
read_all (Reading *reading, GError **error)
{
  CspImporter *importer = reading->importer;
  const CspTable *table = importer->table;
  const CspImportOptions *options = importer->options;

  for (guint row = importer->import->first_row; row < table->n_rows; row++)
    {
      g_autoptr (GError) cause = NULL;

      if (csp_importer_is_aside (importer, row) || csp_table_row_is_total (table, row) || is_remark (importer, row))
        {
          csp_tally_add (&reading->asides, table, row);
          continue;
        }
      importer->import->n_rows++;
      if (read_row (reading, row, &cause))
        continue;
      if (!options->skip_bad_rows || cause->code != CSP_ERROR_INPUT)
        {
          g_propagate_error (error, g_steal_pointer (&cause));
          return FALSE;
        }
      csp_tally_add (&reading->bad, table, row);
      if (reading->first_bad == NULL)
        reading->first_bad = g_steal_pointer (&cause);
    }
  describe (reading);
  return importer->sites->len > 0
         || csp_fail_at (error, CSP_ERROR_INPUT, table->path, 0,
                         reading->n_filtered > 0 ? _ ("no row passes the filters") : _ ("there is no row with a site"));
}

gboolean
csp_importer_read_rows (CspImporter *importer, GError **error)
{
  g_autoptr (CspRowFilter) filter = csp_row_filter_new (importer, error);
  Reading reading = { .importer = importer, .filter = filter };
  gboolean read = filter != NULL && read_all (&reading, error);

  g_clear_error (&reading.first_bad);
  return read;
}
