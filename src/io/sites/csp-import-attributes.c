/* Keeps a list's own columns, such as the operator or the address, with the transmitters. */
#include "csp-importer.h"

/* A column that could pass for an id, a position or a channel would be misread from the tables that repeat it. */
static gboolean
is_attribute (const CspImporter *importer, guint column)
{
  const CspHeading *heading = &importer->headings[column];

  return !importer->import->columns[column].used && heading->match != CSP_MATCH_PLAIN && !heading->is_number
         && (heading->role < CSP_ROLE_X || heading->role > CSP_ROLE_POSITION || heading->match < CSP_MATCH_WHOLE)
         && importer->header_row >= 0 && importer->import->columns[column].name[0] != '#';
}

/* Those with some text, from the left, for as long as they fit the limits. */
static GArray *
list_columns (CspImporter *importer, const guint *rows, guint n_rows)
{
  GArray *columns = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gsize total_bytes = 0;

  for (guint column = 0; column < importer->table->n_columns; column++)
    {
      const char *name = importer->import->columns[column].name;
      gsize bytes = 0;

      for (guint i = 0, n = is_attribute (importer, column) ? n_rows : 0; i < n; i++)
        bytes += strlen (csp_table_cell (importer->table, rows[i], column));
      if (bytes == 0 || !g_hash_table_add (names, g_utf8_casefold (name, -1)))
        continue;
      total_bytes += bytes;
      if (total_bytes > CSP_MAX_ATTRIBUTE_BYTES || (columns->len + 1) * (gsize) n_rows > CSP_MAX_ATTRIBUTE_CELLS)
        {
          csp_importer_note (
              importer, _ ("The list is too large for its own columns from “%s” on to be kept with the transmitters."),
              name);
          break;
        }
      g_array_append_val (columns, column);
    }
  return columns;
}

void
csp_importer_keep_attributes (CspImporter *importer, CspNetwork *network, const guint *rows)
{
  g_autoptr (GArray) columns = list_columns (importer, rows, network->n);
  g_autofree const char **values = g_new0 (const char *, columns->len + 1);

  if (columns->len == 0)
    return;
  for (guint i = 0; i < columns->len; i++)
    values[i] = importer->import->columns[g_array_index (columns, guint, i)].name;
  network->n_attributes = columns->len;
  network->attribute_names = g_strdupv ((GStrv) values);
  for (guint t = 0; t < network->n; t++)
    {
      for (guint i = 0; i < columns->len; i++)
        values[i] = csp_table_cell (importer->table, rows[t], g_array_index (columns, guint, i));
      network->transmitters[t].attributes = csp_attributes_new (values, columns->len);
    }
}
