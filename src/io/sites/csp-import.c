#include "csp-importer.h"

static void
note_clear (gpointer data)
{
  g_free (((CspNote *) data)->text);
}

static gboolean
run_steps (CspImporter *importer, GError **error)
{
  if (importer->table->n_rows == 0)
    return csp_fail_at (error, CSP_ERROR_INPUT, importer->table->path, 0, _ ("the file is empty"));
  csp_importer_find_header (importer);
  if (!csp_importer_assign_columns (importer, error) || !csp_importer_find_position (importer, error)
      || !csp_importer_read_rows (importer, error))
    return FALSE;
  csp_importer_point_out_strays (importer);
  if (!csp_importer_choose_details (importer, error))
    return FALSE;
  csp_importer_choose_id (importer);
  csp_importer_describe_columns (importer);
  return csp_importer_read_details (importer, error) && csp_importer_make_transmitters (importer, error)
         && csp_importer_place (importer, error);
}

CspImport *
csp_import_new (CspTable *table, const CspImportOptions *options)
{
  static const CspImportOptions defaults;
  CspImport *import = g_new0 (CspImport, 1);
  g_autofree CspHeading *headings = g_new0 (CspHeading, table->n_columns);
  g_autofree char *decimal_marks = g_new0 (char, table->n_columns);
  g_autoptr (GArray) channels = g_array_new (FALSE, FALSE, sizeof (gint32));
  g_autoptr (GArray) sites = g_array_new (FALSE, FALSE, sizeof (CspSite));
  g_autoptr (GHashTable) antennas =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) csp_antenna_unref);
  g_autoptr (CspChannelCache) channel_sets = csp_channel_cache_new ();
  g_autoptr (GString) joined = g_string_new (NULL);
  CspImporter importer = { .import = import,
                           .table = table,
                           .options = options != NULL ? options : &defaults,
                           .headings = headings,
                           .decimal_marks = decimal_marks,
                           .sites = sites,
                           .channels = channels,
                           .antennas = antennas,
                           .channel_sets = channel_sets,
                           .joined = joined };
  GError *error = NULL;

  import->table = csp_table_ref (table);
  import->columns = g_new0 (CspColumn, table->n_columns);
  import->notes = g_array_new (FALSE, FALSE, sizeof (CspNote));
  g_array_set_clear_func (import->notes, note_clear);
  for (guint i = 0; i < table->notes->len; i++)
    csp_importer_note (&importer, "%s", (const char *) table->notes->pdata[i]);
  if (!run_steps (&importer, &error))
    {
      g_clear_pointer (&import->project, csp_project_unref);
      g_clear_error (&import->error);
      import->error = error;
    }
  g_free (importer.crs);
  g_clear_error (&importer.first_bad);
  return import;
}

void
csp_import_free (CspImport *import)
{
  for (guint column = 0; column < import->table->n_columns; column++)
    g_free (import->columns[column].name);
  g_free (import->columns);
  csp_table_unref (import->table);
  g_array_unref (import->notes);
  g_clear_pointer (&import->project, csp_project_unref);
  g_clear_error (&import->error);
  g_free (import->cluster);
  g_free (import);
}
