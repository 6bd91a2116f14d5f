#include "csp-importer.h"

#define SAMPLE_ROWS 200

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

  source->columns[source->n++] = column;
  importer->import->columns[column].role = role;
  importer->import->columns[column].used = TRUE;
}

guint
csp_importer_sample_stride (const CspImporter *importer)
{
  return (importer->table->n_rows - importer->import->first_row) / SAMPLE_ROWS + 1;
}

gdouble
csp_importer_share (const CspImporter *importer, guint column, CspCellTest test)
{
  guint filled = 0, passed = 0, stride = csp_importer_sample_stride (importer);

  for (guint row = importer->import->first_row; row < importer->table->n_rows; row += stride)
    {
      const char *text = csp_table_cell (importer->table, row, column);

      if (*text == '\0' || csp_importer_is_aside (importer, row))
        continue;
      filled++;
      passed += test (text) ? 1 : 0;
    }
  return filled > 0 ? (gdouble) passed / filled : 0;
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
