#include "csp-clutter-file.h"

#include "csp-headed-table.h"

enum
{
  CLASS,
  HEIGHT,
  SURFACE,
};

static const char *const headings[] = {
  [CLASS] = "class code value",
  [HEIGHT] = "heightm height clutterm clutterheightm clutterheight",
  [SURFACE] = "surface zone",
  NULL,
};

/* In the order of CspSurface, from CSP_SURFACE_LAND. */
static const char *const surfaces[] = { "land inland", "water", "sea", NULL };

static gboolean
read_class (const CspHeadedTable *headed, guint row, CspClutterTable *table, GError **error)
{
  gsize line = csp_table_line (headed->table, row);
  gdouble number, height_m;
  guint surface;

  if (!csp_headed_table_number (headed, row, CLASS, 0, CSP_MAX_CLUTTER_CLASS, &number, error)
      || !csp_headed_table_number (headed, row, HEIGHT, 0, CSP_MAX_CLUTTER_HEIGHT_M, &height_m, error)
      || !csp_headed_table_choice (headed, row, SURFACE, surfaces, &surface, error))
    return FALSE;
  if (number != floor (number))
    return csp_fail_at (error, CSP_ERROR_INPUT, headed->table->path, line, _ ("the class %g is not a whole number"),
                        number);
  if (csp_clutter_table_get (table, (gfloat) number).surface != CSP_SURFACE_UNKNOWN)
    return csp_fail_at (error, CSP_ERROR_INPUT, headed->table->path, line, _ ("the class %g is listed twice"), number);
  csp_clutter_table_set (table, (guint) number, (CspClutterClass){ (gfloat) height_m, CSP_SURFACE_LAND + surface });
  return TRUE;
}

static gboolean
read_classes (const char *path, CspClutterTable *table, GError **error)
{
  const char *expected =
      _ ("a clutter table needs a header with the columns class and height_m, and a row for each class");
  g_auto (CspHeadedTable) headed = { 0 };

  if (!csp_headed_table_read (&headed, path, headings, expected, error))
    return FALSE;
  if (headed.columns[CLASS] < 0 || headed.columns[HEIGHT] < 0 || headed.first_row == headed.table->n_rows)
    return csp_fail_at (error, CSP_ERROR_INPUT, path, csp_table_line (headed.table, headed.first_row - 1), "%s",
                        expected);
  for (guint row = headed.first_row; row < headed.table->n_rows; row++)
    if (!read_class (&headed, row, table, error))
      return FALSE;
  return TRUE;
}

CspClutterTable *
csp_clutter_table_from_text (const char *text, GError **error)
{
  CspClutterTable *built_in = csp_clutter_table_new_built_in (text);

  if (built_in != NULL)
    return built_in;

  g_autofree char *path = g_canonicalize_filename (text, NULL);
  g_autoptr (CspClutterTable) table = csp_clutter_table_new (path);
  return read_classes (text, table, error) ? g_steal_pointer (&table) : NULL;
}
