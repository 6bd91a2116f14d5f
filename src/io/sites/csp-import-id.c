/* Which column gives the ids. */
#include "csp-importer.h"

/* An id column has a different value for at least this share of the positions. */
#define MIN_DISTINCT_SHARE 0.8

static gboolean
tells_sites_apart (CspImporter *importer, guint column)
{
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) spots = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0, row; csp_importer_sample (importer, i, &row); i++)
    {
      const char *id = csp_table_cell (importer->table, row, column);
      g_autofree char *east = g_strdup (csp_importer_text (importer, importer->east, row));

      if (*id != '\0')
        g_hash_table_add (ids, (gpointer) id);
      g_hash_table_add (spots, g_strjoin (" ", east, csp_importer_text (importer, importer->north, row), NULL));
    }
  return g_hash_table_size (ids) >= MIN_DISTINCT_SHARE * g_hash_table_size (spots);
}

/* "SITE_ID" comes before "NAME", though both are whole matches. */
static guint
rate_as_id (CspImporter *importer, guint column)
{
  const CspHeading *heading = &importer->headings[column];
  g_autofree char *name = g_ascii_strdown (importer->import->columns[column].name, -1);

  if (importer->import->columns[column].used || heading->is_other)
    return 0;
  if (importer->header_row < 0)
    return column == 0 && tells_sites_apart (importer, column);
  /* "Towerid" counts too; "Valid" will not tell sites apart. */
  if (heading->role != CSP_ROLE_ID && (heading->role != CSP_ROLE_NONE || !g_str_has_suffix (name, "id")))
    return 0;
  if (heading->match != CSP_MATCH_PLAIN && !tells_sites_apart (importer, column))
    return 0;
  return 1 + 2 * heading->match + g_str_has_suffix (name, "id");
}

static gboolean
tells_rows_apart (const CspImporter *importer, guint column)
{
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < importer->sites->len; i++)
    if (!g_hash_table_add (
            ids, (gpointer) csp_table_cell (importer->table, g_array_index (importer->sites, CspSite, i).row, column)))
      return FALSE;
  return TRUE;
}

/* Where rows become sectors, each needs an id of its own, so "Cell" comes before an equally good "Site". */
void
csp_importer_choose_id (CspImporter *importer)
{
  gboolean has_sectors =
      importer->options->same_spot != CSP_SAME_SPOT_MERGE && csp_importer_has (importer, CSP_ROLE_AZIMUTH);
  guint best = 0, best_rating = 0;

  if (importer->sources[CSP_ROLE_ID].by_hand)
    return;
  for (guint column = 0; column < importer->table->n_columns; column++)
    {
      guint rating = rate_as_id (importer, column);

      if (rating > best_rating
          || (rating > 0 && rating == best_rating && has_sectors && !tells_rows_apart (importer, best)
              && tells_rows_apart (importer, column)))
        {
          best = column;
          best_rating = rating;
        }
    }
  if (best_rating > 0)
    csp_importer_use (importer, CSP_ROLE_ID, best);
}
