#include "csp-result-table.h"

#include "csp-csv-writer.h"
#include "csp-gis-export.h"

/* About a centimetre. */
#define DEGREE_DECIMALS 7
#define PLANE_DECIMALS 3

static void
column_clear (gpointer data)
{
  g_free (((CspResultColumn *) data)->name);
}

static void
cell_clear (gpointer data)
{
  g_free (((CspResultCell *) data)->text);
}

static void
shape_clear (gpointer data)
{
  CspResultShape *shape = data;

  g_clear_pointer (&shape->corners, g_array_unref);
  g_clear_pointer (&shape->area, csp_region_unref);
}

static GArray *
array_new (gsize element_size, GDestroyNotify clear)
{
  GArray *array = g_array_new (FALSE, FALSE, element_size);

  g_array_set_clear_func (array, clear);
  return array;
}

CspResultTable *
csp_result_table_new (const char *name, CspResultShapes kind, const CspNetwork *network, GError **error)
{
  CspProjection *projection = csp_projection_new_for_network (network, error);

  if (projection == NULL)
    return NULL;

  CspResultTable *table = g_new (CspResultTable, 1);
  *table = (CspResultTable){ name,
                             kind,
                             network,
                             projection,
                             array_new (sizeof (CspResultColumn), column_clear),
                             array_new (sizeof (CspResultCell), cell_clear),
                             array_new (sizeof (CspResultShape), shape_clear) };
  return table;
}

void
csp_result_table_free (CspResultTable *table)
{
  csp_projection_free (table->projection);
  g_array_unref (table->columns);
  g_array_unref (table->cells);
  g_array_unref (table->shapes);
  g_free (table);
}

/* A GeoPackage has the columns fid and geom of its own. */
static gboolean
is_taken (const CspResultTable *table, const char *name)
{
  for (guint i = 0; i < table->columns->len; i++)
    if (g_ascii_strcasecmp (g_array_index (table->columns, CspResultColumn, i).name, name) == 0)
      return TRUE;
  return *name == '\0' || g_ascii_strcasecmp (name, "fid") == 0 || g_ascii_strcasecmp (name, "geom") == 0;
}

void
csp_result_table_add_column (CspResultTable *table, const char *name, gint decimals)
{
  GString *free_name = g_string_new (name);

  while (is_taken (table, free_name->str))
    g_string_prepend (free_name, "list_");

  CspResultColumn column = { g_string_free (free_name, FALSE), decimals };
  g_array_append_val (table->columns, column);
}

void
csp_result_table_add_position_columns (CspResultTable *table, const char *prefix)
{
  gboolean in_degrees = csp_projection_is_in_degrees (table->projection);
  g_autofree char *first = g_strconcat (prefix, in_degrees ? "lat" : "x", NULL);
  g_autofree char *second = g_strconcat (prefix, in_degrees ? "lon" : "y", NULL);

  csp_result_table_add_column (table, first, in_degrees ? DEGREE_DECIMALS : PLANE_DECIMALS);
  csp_result_table_add_column (table, second, in_degrees ? DEGREE_DECIMALS : PLANE_DECIMALS);
}

void
csp_result_table_put_text (CspResultTable *table, const char *text)
{
  CspResultCell cell = { text != NULL && *text != '\0' ? g_strdup (text) : NULL, NAN };

  g_array_append_val (table->cells, cell);
}

void
csp_result_table_put_number (CspResultTable *table, gdouble number)
{
  gdouble scale =
      pow (10, g_array_index (table->columns, CspResultColumn, table->cells->len % table->columns->len).decimals);
  CspResultCell cell = { NULL, round (number * scale) / scale + 0.0 };

  g_array_append_val (table->cells, cell);
}

void
csp_result_table_put_position (CspResultTable *table, CspXY in_plane)
{
  gboolean in_degrees = csp_projection_is_in_degrees (table->projection);
  CspXY at;

  if (isnan (in_plane.x) || !csp_projection_from_plane (table->projection, in_plane, &at))
    at = (CspXY){ NAN, NAN };
  csp_result_table_put_number (table, in_degrees ? at.y : at.x);
  csp_result_table_put_number (table, in_degrees ? at.x : at.y);
}

void
csp_result_table_end_row (CspResultTable *table, CspResultShape shape)
{
  g_array_append_val (table->shapes, shape);
  g_assert (table->cells->len == table->shapes->len * table->columns->len);
}

static gboolean
write_csv (const CspResultTable *table, const char *path, GError **error)
{
  g_autoptr (CspCsv) csv = csp_csv_new (NULL);

  for (guint i = 0; i < table->columns->len; i++)
    csp_csv_add_text (csv, g_array_index (table->columns, CspResultColumn, i).name);
  csp_csv_end_row (csv);
  for (guint row = 0; row < table->shapes->len; row++)
    {
      for (guint i = 0; i < table->columns->len; i++)
        {
          const CspResultCell *cell = &g_array_index (table->cells, CspResultCell, row * table->columns->len + i);
          gint decimals = g_array_index (table->columns, CspResultColumn, i).decimals;

          if (decimals == CSP_RESULT_TEXT)
            csp_csv_add_text (csv, cell->text);
          else
            csp_csv_add_fixed (csv, cell->number, decimals);
        }
      csp_csv_end_row (csv);
    }
  return csp_csv_save (csv, path, error);
}

gboolean
csp_result_table_write (const CspResultTable *table, const char *path, GError **error)
{
  return csp_gis_is_feature_path (path) ? csp_gis_write_table (path, table, error) : write_csv (table, path, error);
}
