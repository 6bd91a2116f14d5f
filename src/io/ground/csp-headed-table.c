#include "csp-headed-table.h"

#include "csp-cell.h"
#include "csp-table-file.h"

#define MAX_TITLE_ROWS 50

/* The index of the entry of @names that lists @text, or -1. */
static gint
find_name (const char *const *names, const char *text)
{
  g_autoptr (GString) plain = g_string_new (NULL);

  for (; *text != '\0'; text++)
    if (g_ascii_isalnum (*text))
      g_string_append_c (plain, g_ascii_tolower (*text));
  for (gint i = 0; names[i] != NULL; i++)
    {
      g_auto (GStrv) words = g_strsplit (names[i], " ", -1);

      if (g_strv_contains ((const char *const *) words, plain->str))
        return i;
    }
  return -1;
}

/* Returns how many of the columns @row names. The index of a heading that repeats one goes to @repeated. */
static guint
match_header (CspHeadedTable *headed, guint row, const char *const *names, gint *repeated)
{
  guint n_found = 0;

  *repeated = -1;
  for (guint i = 0; i < CSP_MAX_HEADED_COLUMNS; i++)
    headed->columns[i] = -1;
  for (guint column = 0; column < csp_table_row_length (headed->table, row); column++)
    {
      gint name = find_name (names, csp_table_cell (headed->table, row, column));

      if (name >= 0 && headed->columns[name] >= 0)
        *repeated = (gint) column;
      else if (name >= 0)
        {
          headed->columns[name] = (gint) column;
          n_found++;
        }
    }
  return n_found;
}

gboolean
csp_headed_table_read (CspHeadedTable *headed, const char *path, const char *const *names, const char *expected,
                       GError **error)
{
  CspTable *table = headed->table = csp_table_read (path, NULL, error);
  gint repeated;

  if (table == NULL)
    return FALSE;
  for (guint row = 0; row < MIN (table->n_rows, MAX_TITLE_ROWS); row++)
    if (match_header (headed, row, names, &repeated) >= 2)
      {
        headed->first_row = row + 1;
        return repeated < 0
               || csp_fail_at (error, CSP_ERROR_AMBIGUOUS, path, csp_table_line (table, row),
                               _ ("the column “%s” means the same as an earlier one"),
                               csp_table_cell (table, row, (guint) repeated));
      }
  return csp_fail_at (error, CSP_ERROR_INPUT, path, csp_table_line (table, 0), "%s", expected);
}

const char *
csp_headed_table_cell (const CspHeadedTable *headed, guint row, guint name)
{
  return headed->columns[name] >= 0 ? csp_table_cell (headed->table, row, (guint) headed->columns[name]) : "";
}

gboolean
csp_headed_table_number (const CspHeadedTable *headed, guint row, guint name, gdouble min, gdouble max, gdouble *value,
                         GError **error)
{
  const CspTable *table = headed->table;
  const char *text = csp_headed_table_cell (headed, row, name);
  CspCellNumber number;

  if (!csp_cell_parse_number (text, &number) || number.value < min || number.value > max)
    return csp_fail_at (error, CSP_ERROR_INPUT, table->path, csp_table_line (table, row),
                        _ ("“%s” in the column “%s” is not a number from %.10g to %.10g"), text,
                        csp_headed_table_cell (headed, headed->first_row - 1, name), min, max);
  if (number.doubt == ',' && table->separator == ',')
    return csp_fail_at (error, CSP_ERROR_AMBIGUOUS, table->path, csp_table_line (table, row),
                        _ ("the comma in “%s” may mark decimals or thousands; write the number without it"), text);
  *value = number.value;
  return TRUE;
}

gboolean
csp_headed_table_choice (const CspHeadedTable *headed, guint row, guint name, const char *const *choices, guint *choice,
                         GError **error)
{
  const char *text = csp_headed_table_cell (headed, row, name);
  gint found = *text != '\0' ? find_name (choices, text) : 0;

  *choice = (guint) MAX (found, 0);
  if (found >= 0)
    return TRUE;

  g_autoptr (GString) list = g_string_new (NULL);
  for (guint i = 0; choices[i] != NULL; i++)
    g_string_append_printf (list, "%s%.*s", i > 0 ? ", " : "", (gint) strcspn (choices[i], " "), choices[i]);
  return csp_fail_at (error, CSP_ERROR_INPUT, headed->table->path, csp_table_line (headed->table, row),
                      _ ("“%s” in the column “%s” is none of %s"), text,
                      csp_headed_table_cell (headed, headed->first_row - 1, name), list->str);
}

void
csp_headed_table_clear (CspHeadedTable *headed)
{
  g_clear_pointer (&headed->table, csp_table_unref);
}
