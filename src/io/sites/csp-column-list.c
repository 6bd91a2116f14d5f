#include "csp-column-list.h"

#include "csp-heading.h"

#define MAX_LISTED_COLUMNS 30

static gboolean
find (CspColumnList list, const char *name, guint *column)
{
  guint64 number;

  for (*column = 0; *column < list.n; (*column)++)
    if (g_str_equal (list.columns[*column].name, name))
      return TRUE;
  if (g_ascii_string_to_unsigned (name + (*name == '#'), 10, 1, list.n, &number, NULL))
    {
      *column = number - 1;
      return TRUE;
    }
  for (*column = 0; *column < list.n; (*column)++)
    if (csp_heading_equal (list.columns[*column].name, name))
      return TRUE;
  return FALSE;
}

char *
csp_column_list_format (CspColumnList list)
{
  GString *names = g_string_new (NULL);

  for (guint column = 0; column < MIN (list.n, MAX_LISTED_COLUMNS); column++)
    g_string_append_printf (names, "%s%s", column > 0 ? ", " : "", list.columns[column].name);
  if (list.n > MAX_LISTED_COLUMNS)
    g_string_append (names, ", …");
  return g_string_free (names, FALSE);
}

gboolean
csp_column_list_look_up (CspColumnList list, const char *name, guint *column, GError **error)
{
  if (find (list, name, column))
    return TRUE;

  g_autofree char *names = csp_column_list_format (list);
  return csp_fail_at (error, CSP_ERROR_OPTION, list.path, 0, _ ("there is no column “%s” (columns: %s)"), name, names);
}
