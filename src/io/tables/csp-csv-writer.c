#include "csp-csv-writer.h"

#include "csp-file.h"
#include "csp-number.h"
#include "csp-table.h"

struct _CspCsv
{
  GString *text;
  gboolean in_row;
};

CspCsv *
csp_csv_new (const char *header)
{
  CspCsv *csv = g_new (CspCsv, 1);

  *csv = (CspCsv){ .text = g_string_new (header) };
  if (header != NULL)
    csp_csv_end_row (csv);
  return csv;
}

void
csp_csv_free (CspCsv *csv)
{
  g_string_free (csv->text, TRUE);
  g_free (csv);
}

static GString *
start_cell (CspCsv *csv)
{
  if (csv->in_row)
    g_string_append_c (csv->text, ',');
  csv->in_row = TRUE;
  return csv->text;
}

/* Text that only looks guarded is guarded too, so that taking one apostrophe off is always right. */
static gboolean
needs_guard (const char *text, gsize length)
{
  gsize i = 0;

  while (i < length && text[i] == '\'')
    i++;
  if (i == length || strchr ("=+-@\t\r", text[i]) == NULL)
    return FALSE;
  if (i > 0 || text[0] != '-')
    return TRUE;
  for (i = 1; i < length; i++)
    if (!g_ascii_isdigit (text[i]) && text[i] != '.')
      return TRUE;
  return FALSE;
}

gboolean
csp_csv_is_guarded (const char *text, gsize length)
{
  return length > 0 && text[0] == '\'' && needs_guard (text + 1, length - 1);
}

void
csp_csv_add_text (CspCsv *csv, const char *text)
{
  GString *out = start_cell (csv);

  if (text == NULL)
    return;

  /* Semicolons and tabs too: some spreadsheets split at them, and the rest of the text could start a formula. */
  const char *quote = strpbrk (text, ",;\t\"\r\n") != NULL || csp_text_starts_comment (text) ? "\"" : "";
  g_string_append (out, quote);
  if (needs_guard (text, strlen (text)))
    g_string_append_c (out, '\'');
  for (const char *c = text; *c != '\0'; c++)
    {
      if (*c == '"')
        g_string_append_c (out, '"');
      g_string_append_c (out, *c);
    }
  g_string_append (out, quote);
}

void
csp_csv_add_integer (CspCsv *csv, gint64 value)
{
  g_string_append_printf (start_cell (csv), "%" G_GINT64_FORMAT, value);
}

void
csp_csv_add_number (CspCsv *csv, gdouble value)
{
  g_string_append (start_cell (csv), isnan (value) ? "" : csp_number_format (value).text);
}

void
csp_csv_add_fixed (CspCsv *csv, gdouble value, guint decimals)
{
  g_string_append (start_cell (csv), isnan (value) ? "" : csp_number_format_fixed (value, decimals).text);
}

void
csp_csv_add_position_header (CspCsv *csv, const CspProjection *projection)
{
  g_string_append (start_cell (csv), csp_projection_is_in_degrees (projection) ? "lat,lon" : "x,y");
}

void
csp_csv_add_position (CspCsv *csv, CspProjection *projection, CspXY in_plane)
{
  gboolean north_first = csp_projection_is_in_degrees (projection);
  CspXY at;

  if (!csp_projection_from_plane (projection, in_plane, &at))
    at = (CspXY){ NAN, NAN };
  csp_csv_add_number (csv, north_first ? at.y : at.x);
  csp_csv_add_number (csv, north_first ? at.x : at.y);
}

void
csp_csv_end_row (CspCsv *csv)
{
  g_string_append_c (csv->text, '\n');
  csv->in_row = FALSE;
}

const char *
csp_csv_text (const CspCsv *csv)
{
  return csv->text->str;
}

gboolean
csp_csv_save (const CspCsv *csv, const char *path, GError **error)
{
  return csp_file_write (path, csv->text->str, csv->text->len, error);
}
