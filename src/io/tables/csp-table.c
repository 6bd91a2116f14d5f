#include "csp-table.h"

/* Totals and the remarks below them take up at most this many rows. */
#define FOOTER_ROWS 6

/* The signs, the decimal marks and the digits lie between these two. */
#define FULLWIDTH_PLUS 0xff0b
#define FULLWIDTH_NINE 0xff19

/* All cells lie in one block of text, each followed by a NUL, and `cells` holds their offsets. The block starts with a
 * NUL, which all empty cells share. */
typedef struct
{
  guint32 end; /* one past its last cell */
  guint32 line : 31, is_comment : 1;
} Row;

CspTable *
csp_table_new (const char *path)
{
  CspTable *table = g_atomic_rc_box_new0 (CspTable);

  table->path = g_strdup (path);
  table->notes = g_ptr_array_new_with_free_func (g_free);
  table->text = g_string_new_len ("", 1);
  table->cells = g_array_new (FALSE, FALSE, sizeof (guint32));
  table->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  return table;
}

CspTable *
csp_table_ref (CspTable *table)
{
  return g_atomic_rc_box_acquire (table);
}

static void
table_clear (gpointer data)
{
  CspTable *table = data;

  g_free (table->path);
  g_free (table->crs);
  g_strfreev (table->sheets);
  g_ptr_array_unref (table->notes);
  g_string_free (table->text, TRUE);
  g_array_unref (table->cells);
  g_array_unref (table->rows);
}

void
csp_table_unref (CspTable *table)
{
  g_atomic_rc_box_release_full (table, table_clear);
}

/* Spaces of any width, and the invisible marks that come along when text is pasted. */
static gboolean
is_blank (const char *c)
{
  if ((guchar) *c < 0x80)
    return g_ascii_isspace (*c);

  gunichar character = g_utf8_get_char (c);
  return g_unichar_isspace (character) || g_unichar_type (character) == G_UNICODE_FORMAT;
}

static gboolean
is_wide_number (const char *start, const char *end)
{
  const char *c = start;

  while (c < end && g_utf8_get_char (c) >= FULLWIDTH_PLUS && g_utf8_get_char (c) <= FULLWIDTH_NINE)
    c = g_utf8_next_char (c);
  return c > start && c == end;
}

void
csp_table_add_cell (CspTable *table, const char *text, gssize length)
{
  gsize size = length < 0 ? strlen (text) : (gsize) length;
  g_autofree char *repaired = g_utf8_validate_len (text, size, NULL) ? NULL : g_utf8_make_valid (text, (gssize) size);
  const char *start = repaired != NULL ? repaired : text;
  const char *end = start + (repaired != NULL ? strlen (repaired) : size);
  guint32 offset = 0;

  while (start < end && is_blank (start))
    start = g_utf8_next_char (start);
  while (start < end && is_blank (g_utf8_prev_char (end)))
    end = g_utf8_prev_char (end);
  /* East Asian keyboards type digits of their own. */
  g_autofree char *narrow =
      is_wide_number (start, end) ? g_utf8_normalize (start, end - start, G_NORMALIZE_NFKC) : NULL;
  if (narrow != NULL)
    {
      start = narrow;
      end = narrow + strlen (narrow);
    }
  if (start < end)
    {
      offset = table->text->len;
      g_string_append_len (table->text, start, end - start);
      g_string_append_c (table->text, '\0');
      table->row_has_text = TRUE;
    }
  g_array_append_val (table->cells, offset);
}

void
csp_table_mark_comment (CspTable *table)
{
  table->row_is_comment = TRUE;
}

static guint
row_start (const CspTable *table, guint row)
{
  return row > 0 ? g_array_index (table->rows, Row, row - 1).end : 0;
}

gboolean
csp_table_check_size (const char *path, gsize line, gsize n_rows, gsize n_columns, gsize n_cells, GError **error)
{
  if (n_rows > CSP_MAX_TABLE_ROWS + 1)
    return csp_fail_at (error, CSP_ERROR_LIMIT, path, line, _ ("there are more rows than the limit of %d"),
                        CSP_MAX_TABLE_ROWS);
  if (n_columns > CSP_MAX_TABLE_COLUMNS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, path, line, _ ("there are more columns than the limit of %d"),
                        CSP_MAX_TABLE_COLUMNS);
  if (n_cells > CSP_MAX_TABLE_CELLS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, path, line, _ ("there are more cells than the limit of %d"),
                        CSP_MAX_TABLE_CELLS);
  return TRUE;
}

gboolean
csp_table_end_row (CspTable *table, gsize line, GError **error)
{
  guint start = row_start (table, table->n_rows);
  Row row = { table->cells->len, line, table->row_is_comment };

  table->row_is_comment = FALSE;
  if (!table->row_has_text)
    {
      g_array_set_size (table->cells, start);
      return TRUE;
    }
  g_array_append_val (table->rows, row);
  table->row_has_text = FALSE;
  table->n_rows++;
  table->n_columns = MAX (table->n_columns, row.end - start);
  /* A compressed workbook can hold far more text than its size suggests. Decoded text may triple. */
  if (table->text->len > 3 * (gsize) CSP_MAX_TABLE_BYTES)
    return csp_fail_at (error, CSP_ERROR_LIMIT, table->path, line, _ ("there is more text than a table may hold"));
  return csp_table_check_size (table->path, line, table->n_rows, table->n_columns, row.end, error);
}

guint
csp_table_row_length (const CspTable *table, guint row)
{
  return row_start (table, row + 1) - row_start (table, row);
}

const char *
csp_table_cell (const CspTable *table, guint row, guint column)
{
  if (column >= csp_table_row_length (table, row))
    return "";
  return table->text->str + g_array_index (table->cells, guint32, row_start (table, row) + column);
}

gsize
csp_table_line (const CspTable *table, guint row)
{
  return g_array_index (table->rows, Row, row).line;
}

gboolean
csp_text_starts_comment (const char *text)
{
  return (text[0] == '#' && (text[1] == ' ' || text[1] == '#')) || g_str_has_prefix (text, "//");
}

gboolean
csp_table_row_is_comment (const CspTable *table, guint row)
{
  if (!csp_text_starts_comment (csp_table_cell (table, row, 0)))
    return FALSE;
  for (guint column = 1; column < csp_table_row_length (table, row); column++)
    {
      const char *text = csp_table_cell (table, row, column);

      if (g_ascii_isdigit (text[*text == '-']) && !g_array_index (table->rows, Row, row).is_comment)
        return FALSE;
    }
  return TRUE;
}

gboolean
csp_table_row_is_total (const CspTable *table, guint row)
{
  static const char *const words[] = { "total",   "totals", "grand total", "sum",   "summe", "gesamt",
                                       "average", "mean",   "mittelwert",  "razem", "totale" };
  const char *first = csp_table_cell (table, row, 0);
  gsize length = strcspn (first, ":");

  for (gsize i = 0; i < G_N_ELEMENTS (words) && row + FOOTER_ROWS >= table->n_rows; i++)
    if (length == strlen (words[i]) && g_ascii_strncasecmp (first, words[i], length) == 0)
      return TRUE;
  return FALSE;
}
