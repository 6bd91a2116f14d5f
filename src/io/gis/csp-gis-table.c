#include "csp-gis-table.h"

#include "csp-gis-loader.h"

gboolean
csp_gis_is_table_file (const char *path)
{
  return csp_gis_find_format (path, CSP_GIS_HOLDS_TABLE, NULL);
}

static gboolean
add_row (const char *const *cells, guint n_cells, gsize line, gpointer table, GError **error)
{
  for (guint i = 0; i < n_cells; i++)
    csp_table_add_cell (table, cells[i], -1);
  return csp_table_end_row (table, line, error);
}

CspTable *
csp_gis_read_table (const char *path, const char *sheet, GError **error)
{
  CspGisFile file;
  const CspGdal *gdal = csp_gis_identify (path, CSP_GIS_HOLDS_TABLE, &file, error) ? csp_gis_load (error) : NULL;

  if (gdal == NULL)
    return NULL;

  g_autoptr (CspTable) table = csp_table_new (path);
  CspGisTableFacts facts = { 0 };
  gboolean whole = gdal->read_table (&file, sheet, add_row, table, &facts, error);

  table->has_geometry = facts.has_geometry;
  table->crs = facts.crs;
  table->sheets = facts.sheets;
  if (facts.note != NULL)
    g_ptr_array_add (table->notes, facts.note);
  return whole ? g_steal_pointer (&table) : NULL;
}
