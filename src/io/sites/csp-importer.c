#include "csp-importer.h"

#define SAMPLE_ROWS 200
#define MAX_QUOTED_CHARACTERS 60

const char *
csp_importer_text (CspImporter *importer, CspRole role, guint row)
{
  const CspSource *source = &importer->sources[role];

  if (source->n <= 1)
    return source->n == 1 ? csp_table_cell (importer->table, row, source->columns[0]) : "";

  g_string_truncate (importer->joined, 0);
  for (guint i = 0; i < source->n; i++)
    {
      const char *cell = csp_table_cell (importer->table, row, source->columns[i]);
      /* Without this, seconds would be read as the minutes that are missing. */
      gboolean is_zero = *cell == '\0' && role != CSP_ROLE_ID && importer->joined->len > 0 && i + 1 < source->n
                         && g_ascii_isdigit (*csp_table_cell (importer->table, row, source->columns[i + 1]));

      if (importer->joined->len > 0 && (*cell != '\0' || is_zero))
        g_string_append_c (importer->joined, role == CSP_ROLE_ID ? '-' : ' ');
      g_string_append (importer->joined, is_zero ? "0" : cell);
    }
  return importer->joined->str;
}

const char *
csp_importer_column_name (const CspImporter *importer, CspRole role)
{
  return importer->import->columns[importer->sources[role].columns[0]].name;
}

void
csp_importer_use (CspImporter *importer, CspRole role, guint column)
{
  CspSource *source = &importer->sources[role];

  g_return_if_fail (source->n < CSP_MAX_SOURCE_COLUMNS);
  source->columns[source->n++] = column;
  importer->import->columns[column].role = role;
  importer->import->columns[column].used = TRUE;
}

gboolean
csp_importer_sample (const CspImporter *importer, guint index, guint *row)
{
  const GArray *sites = importer->sites;
  guint first = importer->import->first_row, n = sites->len > 0 ? sites->len : importer->table->n_rows - first;
  guint64 place = (guint64) index * (n / SAMPLE_ROWS + 1);

  if (place < n)
    *row = sites->len > 0 ? g_array_index (sites, CspSite, place).row : first + (guint) place;
  return place < n;
}

gdouble
csp_importer_share (const CspImporter *importer, guint column, CspCellTest test)
{
  guint filled = 0, passed = 0;

  for (guint i = 0, row; csp_importer_sample (importer, i, &row); i++)
    {
      const char *text = csp_table_cell (importer->table, row, column);

      if (*text == '\0' || csp_importer_is_aside (importer, row))
        continue;
      filled++;
      passed += test (text) ? 1 : 0;
    }
  return filled > 0 ? (gdouble) passed / filled : 0;
}

gboolean
csp_importer_refuse (const CspImporter *importer, guint row, guint column, const char *text, const char *expected,
                     GError **error)
{
  const char *name = importer->import->columns[column].name;
  g_autofree char *start = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), MAX_QUOTED_CHARACTERS));

  if (*text == '\0')
    return csp_importer_fail (importer, row, error, _ ("column “%s” is empty; expected: %s"), name, expected);
  return csp_importer_fail (importer, row, error, _ ("“%s” in column “%s” is not %s"), start, name, expected);
}

gboolean
csp_importer_skip_or_fail (CspImporter *importer, guint row, GError *cause, GError **error)
{
  if (!importer->options->skip_bad_rows || cause->code != CSP_ERROR_INPUT)
    {
      g_propagate_error (error, g_error_copy (cause));
      return FALSE;
    }
  csp_tally_add (&importer->bad_rows, importer->table, row);
  if (importer->first_bad == NULL)
    importer->first_bad = g_error_copy (cause);
  return TRUE;
}

void
csp_importer_assume (CspImporter *importer, CspRole role, guint column, guint n_rows)
{
  static const struct
  {
    CspRole role;
    CspAssumed what;
  } stakes[] = {
    { CSP_ROLE_POWER, CSP_ASSUMED_POWER },          { CSP_ROLE_HEIGHT, CSP_ASSUMED_HEIGHT },
    { CSP_ROLE_AZIMUTH, CSP_ASSUMED_ANTENNA },      { CSP_ROLE_ANTENNA, CSP_ASSUMED_ANTENNA },
    { CSP_ROLE_BEAMWIDTH, CSP_ASSUMED_ANTENNA },    { CSP_ROLE_VERTICAL_BEAMWIDTH, CSP_ASSUMED_ANTENNA },
    { CSP_ROLE_GAIN, CSP_ASSUMED_ANTENNA },         { CSP_ROLE_TILT, CSP_ASSUMED_TILT },
    { CSP_ROLE_MECHANICAL_TILT, CSP_ASSUMED_TILT }, { CSP_ROLE_CARRIERS, CSP_ASSUMED_CARRIERS },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (stakes); i++)
    if (stakes[i].role == role && importer->assumptions[stakes[i].what].column == NULL)
      importer->assumptions[stakes[i].what] = (CspAssumption){ importer->import->columns[column].name, n_rows };
}

static void
add_note (CspImporter *importer, gboolean warning, char *text) /* NOLINT(readability-non-const-parameter) */
{
  CspNote note = { text, warning };

  g_array_append_val (importer->import->notes, note);
}

void
csp_importer_note (CspImporter *importer, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  add_note (importer, FALSE, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

void
csp_importer_warn (CspImporter *importer, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  add_note (importer, TRUE, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

void
csp_tally_add (CspTally *tally, const CspTable *table, guint row)
{
  gsize line = csp_table_line (table, row);
  guint place = MIN (tally->n, G_N_ELEMENTS (tally->lines));

  for (; place > 0 && tally->lines[place - 1] > line; place--)
    if (place < G_N_ELEMENTS (tally->lines))
      tally->lines[place] = tally->lines[place - 1];
  if (place < G_N_ELEMENTS (tally->lines))
    tally->lines[place] = line;
  tally->n++;
}

void
csp_importer_report (CspImporter *importer, const CspTally *tally, gboolean warning, const char *format, ...)
{
  va_list arguments;

  if (tally->n == 0)
    return;
  va_start (arguments, format);
  g_autofree char *sentence = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autoptr (GString) lines = g_string_new (NULL);
  for (guint i = 0; i < MIN (tally->n, G_N_ELEMENTS (tally->lines)); i++)
    g_string_append_printf (lines, "%s%" G_GSIZE_FORMAT, i > 0 ? ", " : "", tally->lines[i]);
  if (tally->n > G_N_ELEMENTS (tally->lines))
    g_string_append (lines, ", …");
  add_note (
      importer, warning,
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s (Line %s)", "%s (Lines %s)", tally->n), sentence, lines->str));
}
