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

GBytes *
csp_gis_unpack (const char *path, const char *member, GError **error)
{
  const CspGdal *gdal = csp_gis_load (error);

  return gdal != NULL ? gdal->unpack (&(CspGisFile){ .path = path, .format = CSP_GIS_ZIP, .member = member }, error)
                      : NULL;
}

static gboolean
has_lost_letters (const CspTable *table)
{
  return memmem (table->text->str, table->text->len, "\uFFFD", strlen ("\uFFFD")) != NULL;
}

CspTable *
csp_gis_read_table (const char *path, const char *member, const CspTableOptions *options, GError **error)
{
  const CspTableOptions *given = options != NULL ? options : &(CspTableOptions){ 0 };
  CspGisFile file = { .path = path, .member = member };
  gboolean is_known = member != NULL ? csp_gis_find_format (member, CSP_GIS_HOLDS_TABLE, &file.format)
                                     : csp_gis_identify (path, CSP_GIS_HOLDS_TABLE, &file, error);
  const CspGdal *gdal = is_known ? csp_gis_load (error) : NULL;

  g_return_val_if_fail (is_known || member == NULL, NULL);
  if (gdal == NULL)
    return NULL;

  g_autoptr (CspTable) table = csp_table_new (path);
  CspGisTableFacts facts = { 0 };
  gboolean whole = gdal->read_table (&file, given->sheet, given->encoding, add_row, table, &facts, error);

  table->has_geometry = facts.has_geometry;
  table->crs = facts.crs;
  table->sheets = facts.sheets;
  if (facts.note != NULL)
    g_ptr_array_add (table->notes, facts.note);
  if (file.format == CSP_GIS_SHAPEFILE && has_lost_letters (table))
    g_ptr_array_add (
        table->notes,
        g_strdup (
            _ ("Some letters cannot be read, and are shown as \uFFFD. Name the Shapefile’s encoding (--encoding).")));
  return whole ? g_steal_pointer (&table) : NULL;
}
