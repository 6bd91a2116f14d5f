#include "csp-spectrum.h"

enum
{
  MARK_ALLOWED = 1 << 0,
  MARK_LOCKED = 1 << 1,
};

static void
mark_channels (guint8 *marks, const CspChannelSet *set, guint8 mark)
{
  for (guint k = 0; set != NULL && k < set->n; k++)
    marks[set->channels[k]] |= mark;
}

CspChannelSet *
csp_list_usable_channels (const CspCarriers *carriers)
{
  g_autofree guint8 *marks = g_new0 (guint8, CSP_MAX_CHANNEL + 1);
  g_autofree gint32 *channels = g_new (gint32, CSP_MAX_CHANNEL);
  gboolean any_is_open = FALSE;
  guint n = 0;

  for (guint t = 0; t < carriers->network->n; t++)
    {
      const CspTransmitter *transmitter = &carriers->network->transmitters[t];

      if (transmitter->foreign)
        continue;
      mark_channels (marks, transmitter->locked, MARK_LOCKED);
      mark_channels (marks, transmitter->allowed, MARK_ALLOWED);
      any_is_open |= transmitter->allowed == NULL;
    }
  for (gint32 channel = 1; channel <= CSP_MAX_CHANNEL; channel++)
    if ((marks[channel] & MARK_LOCKED)
        || ((any_is_open || marks[channel] != 0) && csp_channel_set_contains (carriers->band, channel)))
      channels[n++] = channel;
  return csp_channel_set_new (channels, n);
}

gint32
csp_next_span (const CspChannelSet *usable, gint32 span)
{
  gint32 next = G_MAXINT32;

  for (guint low = 0, high = 0; high < usable->n;)
    if (usable->channels[high] - usable->channels[low] > span)
      {
        next = MIN (next, usable->channels[high] - usable->channels[low]);
        low++;
      }
    else
      high++;
  return next < G_MAXINT32 ? next : span + 1;
}

void
csp_find_anchors (const CspCarriers *carriers, guint32 anchors[2])
{
  gint32 top = 0, bottom = G_MAXINT32;

  for (guint carrier = 0; carrier < carriers->n; carrier++)
    {
      gint32 lowest = csp_carriers_next_allowed (carriers, carrier, 1),
             highest = csp_carriers_highest_allowed (carriers, carrier);

      if (csp_carriers_is_foreign (carriers, carrier))
        continue;
      if (lowest > top)
        {
          top = lowest;
          anchors[0] = carriers->owner[carrier];
        }
      if (highest < bottom)
        {
          bottom = highest;
          anchors[1] = carriers->owner[carrier];
        }
    }
}
