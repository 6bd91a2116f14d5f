#include "csp-channel-set.h"

static int
compare_channels (const void *a, const void *b)
{
  return *(const gint32 *) a - *(const gint32 *) b;
}

static CspChannelSet *
allocate (guint n)
{
  return g_atomic_rc_box_alloc0 (sizeof (CspChannelSet) + n * sizeof (gint32));
}

CspChannelSet *
csp_channel_set_new (const gint32 *channels, guint n)
{
  if (n == 0)
    return NULL;

  CspChannelSet *set = allocate (n);
  memcpy (set->channels, channels, n * sizeof (gint32));
  qsort (set->channels, n, sizeof (gint32), compare_channels);
  for (guint i = 0; i < n; i++)
    if (i == 0 || set->channels[i] != set->channels[set->n - 1])
      set->channels[set->n++] = set->channels[i];
  return set;
}

/* Returns 0 unless a channel's number stands at @cursor, which moves past it and the spaces after it. */
static gint32
read_channel (const char **cursor)
{
  char *end;

  *cursor += strspn (*cursor, " ");
  if (!g_ascii_isdigit (**cursor))
    return 0;

  guint64 number = g_ascii_strtoull (*cursor, &end, 10);
  *cursor = end + strspn (end, " ");
  return number <= CSP_MAX_CHANNEL ? (gint32) number : 0;
}

CspChannelSet *
csp_channel_set_parse (const char *text, GError **error)
{
  g_autoptr (GArray) channels = g_array_new (FALSE, FALSE, sizeof (gint32));
  const char *cursor = text;

  do
    {
      gint32 lowest = read_channel (&cursor), highest = lowest;

      if (*cursor == '-' || g_str_has_prefix (cursor, "–"))
        {
          cursor = g_utf8_next_char (cursor);
          highest = read_channel (&cursor);
        }
      if (lowest == 0 || highest < lowest || channels->len > CSP_MAX_CHANNEL)
        {
          csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a list of channels from 1 to %d, such as 1-12,15"), text,
                    CSP_MAX_CHANNEL);
          return NULL;
        }
      for (gint32 channel = lowest; channel <= highest; channel++)
        g_array_append_val (channels, channel);
      cursor += strspn (cursor, ",; \t");
    }
  while (*cursor != '\0');
  return csp_channel_set_new (&g_array_index (channels, gint32, 0), channels->len);
}

char *
csp_channel_set_format (const CspChannelSet *set)
{
  GString *text = g_string_new (NULL);

  for (guint first = 0, last = 0; first < set->n; first = ++last)
    {
      while (last + 1 < set->n && set->channels[last + 1] == set->channels[last] + 1)
        last++;
      g_string_append_printf (text, "%s%d", first > 0 ? "," : "", set->channels[first]);
      if (last > first)
        g_string_append_printf (text, "-%d", set->channels[last]);
    }
  return g_string_free (text, FALSE);
}

CspChannelSet *
csp_channel_set_ref (CspChannelSet *set)
{
  return set != NULL ? g_atomic_rc_box_acquire (set) : NULL;
}

void
csp_channel_set_unref (CspChannelSet *set)
{
  if (set != NULL)
    g_atomic_rc_box_release (set);
}

gboolean
csp_channel_set_contains (const CspChannelSet *set, gint32 channel)
{
  return set == NULL || bsearch (&channel, set->channels, set->n, sizeof (gint32), compare_channels) != NULL;
}
