/* Channel sets by their text. Many transmitters share few sets, and a few bytes such as "1-20000" stand for 80 kB. */
#pragma once

#include "csp-numbering.h"

/* The channels in all the different sets of one file. */
#define CSP_MAX_CACHED_CHANNELS 20000000

typedef struct _CspChannelCache CspChannelCache;

CspChannelCache *csp_channel_cache_new (void);
void csp_channel_cache_free (CspChannelCache *cache);

/* As csp_numbering_parse_set(), but the set belongs to @cache. A text is read only once. */
CspChannelSet *csp_channel_cache_parse (CspChannelCache *cache, const CspNumbering *numbering, const char *text,
                                        GError **error);

/* Frees all sets, as is needed before the numbering changes. */
void csp_channel_cache_forget (CspChannelCache *cache);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspChannelCache, csp_channel_cache_free)
