#include "csp-channel-cache.h"

struct _CspChannelCache
{
  GHashTable *sets;
  gsize n_channels;
};

CspChannelCache *
csp_channel_cache_new (void)
{
  CspChannelCache *cache = g_new0 (CspChannelCache, 1);

  cache->sets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) csp_channel_set_unref);
  return cache;
}

void
csp_channel_cache_free (CspChannelCache *cache)
{
  g_hash_table_unref (cache->sets);
  g_free (cache);
}

void
csp_channel_cache_forget (CspChannelCache *cache)
{
  g_hash_table_remove_all (cache->sets);
  cache->n_channels = 0;
}

CspChannelSet *
csp_channel_cache_parse (CspChannelCache *cache, const CspNumbering *numbering, const char *text, GError **error)
{
  CspChannelSet *set = g_hash_table_lookup (cache->sets, text);

  if (set != NULL)
    return set;
  if (cache->n_channels > CSP_MAX_CACHED_CHANNELS)
    {
      csp_fail (error, CSP_ERROR_LIMIT, _ ("the lists of channels together are longer than the limit of %d"),
                CSP_MAX_CACHED_CHANNELS);
      return NULL;
    }
  set = csp_numbering_parse_set (numbering, text, error);
  if (set != NULL)
    {
      g_hash_table_insert (cache->sets, g_strdup (text), set);
      cache->n_channels += set->n;
    }
  return set;
}
