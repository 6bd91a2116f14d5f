/* A set of channels, such as "1-12,15". Immutable, reference-counted and never empty. */
#pragma once

#include "csp-error.h"

/* Channels are numbered from 1 to this; 0 stands for no channel. */
#define CSP_MAX_CHANNEL 20000

typedef struct
{
  guint n;
  gint32 channels[]; /* ascending, each once */
} CspChannelSet;

/* @channels may come in any order and repeat. Returns NULL if @n is 0. */
CspChannelSet *csp_channel_set_new (const gint32 *channels, guint n);

/* Reads numbers and ranges, split by commas, semicolons or spaces. */
CspChannelSet *csp_channel_set_parse (const char *text, GError **error);

/* The caller frees the text. */
char *csp_channel_set_format (const CspChannelSet *set);

/* Both accept NULL. */
CspChannelSet *csp_channel_set_ref (CspChannelSet *set);
void csp_channel_set_unref (CspChannelSet *set);

/* A NULL @set stands for no restriction and holds every channel. */
gboolean csp_channel_set_contains (const CspChannelSet *set, gint32 channel);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspChannelSet, csp_channel_set_unref)
