#include "csp-separations-file.h"

#include "csp-gzip.h"
#include "csp-problem-formats.h"

#define MAX_BYTES ((gsize) 32 << 20)

static gboolean
read_pair (const CspWordReader *reader, GHashTable *ids, GArray *pairs, GError **error)
{
  const char *a = csp_word_reader_word (reader, 0), *b = csp_word_reader_word (reader, 1);
  CspConstraint constraint = { 0 };
  gboolean soft;

  if (!csp_lines_parse_relation (reader, &constraint, &soft, error))
    return FALSE;
  if (constraint.exact)
    return csp_word_reader_fail (reader, error, _ ("a network can have only least separations, with “>” or “>=”"));
  if (!g_hash_table_contains (ids, a) || !g_hash_table_contains (ids, b))
    return csp_word_reader_fail (reader, error, _ ("the network has no transmitter “%s”"),
                                 g_hash_table_contains (ids, a) ? b : a);
  if (pairs->len == CSP_MAX_NAMED_PAIRS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, reader->path, reader->line,
                        _ ("there are more than the limit of %d constraints"), CSP_MAX_NAMED_PAIRS);
  g_array_append_vals (pairs, &(CspNamedPair){ { g_strdup (a), g_strdup (b) }, constraint.separation }, 1);
  return TRUE;
}

GArray *
csp_separations_read (const char *path, const CspNetwork *network, GError **error)
{
  g_autoptr (GBytes) bytes = csp_gzip_read (path, MAX_BYTES, error);
  g_autoptr (CspWordReader) reader =
      bytes != NULL ? csp_word_reader_new (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error)
                    : NULL;
  g_autoptr (GHashTable) ids = csp_network_index_ids (network);
  g_autoptr (GArray) pairs = csp_named_pairs_new ();

  if (reader == NULL)
    return NULL;
  while (csp_word_reader_next (reader))
    if (!reader->comment && !read_pair (reader, ids, pairs, error))
      return NULL;
  if (pairs->len > 0)
    return g_steal_pointer (&pairs);
  csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the file holds no constraints"));
  return NULL;
}
