#include "csp-carriers.h"

CspCarriers *
csp_carriers_new (CspNetwork *network, CspChannelSet *band)
{
  CspCarriers *carriers = g_new0 (CspCarriers, 1);
  guint n = csp_network_count_carriers (network);

  carriers->network = csp_network_ref (network);
  carriers->first = g_new (guint32, network->n + 1);
  carriers->owner = g_new (guint32, n);
  carriers->locked = g_new0 (gint32, n);
  carriers->band = csp_channel_set_ref (band);
  carriers->control_band = csp_channel_set_ref (band);
  carriers->traffic_band = csp_channel_set_ref (band);
  for (guint t = 0; t < network->n; t++)
    {
      const CspTransmitter *transmitter = &network->transmitters[t];

      carriers->first[t] = carriers->n;
      carriers->has_lists |= transmitter->allowed != NULL || transmitter->locked != NULL;
      for (guint k = 0; k < transmitter->demand; k++, carriers->n++)
        {
          carriers->owner[carriers->n] = t;
          if (transmitter->locked != NULL && k < transmitter->locked->n)
            carriers->locked[carriers->n] = transmitter->locked->channels[k];
        }
    }
  carriers->first[network->n] = n;
  carriers->restricted = band != NULL || carriers->has_lists;
  return carriers;
}

static CspChannelSet *
unite (const CspChannelSet *a, const CspChannelSet *b)
{
  g_autofree gint32 *channels = g_new (gint32, a->n + b->n);

  memcpy (channels, a->channels, a->n * sizeof (gint32));
  memcpy (channels + a->n, b->channels, b->n * sizeof (gint32));
  return csp_channel_set_new (channels, a->n + b->n);
}

void
csp_carriers_add_control (CspCarriers *carriers, CspChannelSet *band)
{
  carriers->has_control = TRUE;
  if (band == NULL)
    return;
  carriers->restricted = carriers->has_lists = TRUE;
  csp_channel_set_unref (carriers->band);
  csp_channel_set_unref (carriers->control_band);
  carriers->band = carriers->traffic_band != NULL ? unite (carriers->traffic_band, band) : NULL;
  carriers->control_band = csp_channel_set_ref (band);
}

void
csp_carriers_free (CspCarriers *carriers)
{
  csp_network_unref (carriers->network);
  csp_channel_set_unref (carriers->band);
  csp_channel_set_unref (carriers->control_band);
  csp_channel_set_unref (carriers->traffic_band);
  g_free (carriers->first);
  g_free (carriers->owner);
  g_free (carriers->locked);
  g_free (carriers);
}

static const CspChannelSet *
allowed_set (const CspCarriers *carriers, guint carrier)
{
  return carriers->network->transmitters[carriers->owner[carrier]].allowed;
}

gboolean
csp_carriers_allow (const CspCarriers *carriers, guint carrier, gint32 channel)
{
  if (channel < 1 || channel > CSP_MAX_CHANNEL)
    return FALSE;
  if (!carriers->restricted)
    return TRUE;
  if (carriers->locked[carrier] != 0)
    return channel == carriers->locked[carrier];
  return csp_channel_set_contains (csp_carriers_band_of (carriers, carrier), channel)
         && csp_channel_set_contains (allowed_set (carriers, carrier), channel);
}

const CspChannelSet *
csp_carriers_listed (const CspCarriers *carriers, guint carrier)
{
  return allowed_set (carriers, carrier) != NULL ? allowed_set (carriers, carrier)
                                                 : csp_carriers_band_of (carriers, carrier);
}

gint32
csp_carriers_next_allowed (const CspCarriers *carriers, guint carrier, gint32 channel)
{
  const CspChannelSet *set = csp_carriers_listed (carriers, carrier), *band = csp_carriers_band_of (carriers, carrier);

  if (carriers->locked[carrier] != 0)
    return carriers->locked[carrier] >= channel ? carriers->locked[carrier] : 0;
  if (set == NULL)
    return channel <= CSP_MAX_CHANNEL ? MAX (channel, 1) : 0;
  for (guint i = 0; i < set->n; i++)
    if (set->channels[i] >= channel && csp_channel_set_contains (band, set->channels[i]))
      return set->channels[i];
  return 0;
}

static gint32
highest_of (const CspChannelSet *set)
{
  return set != NULL ? set->channels[set->n - 1] : CSP_MAX_CHANNEL;
}

gint32
csp_carriers_highest_allowed (const CspCarriers *carriers, guint carrier)
{
  if (carriers->locked[carrier] != 0)
    return carriers->locked[carrier];
  return MIN (highest_of (csp_carriers_band_of (carriers, carrier)), highest_of (allowed_set (carriers, carrier)));
}

gboolean
csp_carriers_check (const CspCarriers *carriers, GError **error)
{
  for (guint c = 0; c < carriers->n; c++)
    if (csp_carriers_next_allowed (carriers, c, 1) == 0)
      return csp_fail (error, CSP_ERROR_OPTION,
                       _ ("none of the channels allowed for transmitter “%s” lies in the band"),
                       carriers->network->transmitters[carriers->owner[c]].id);
  return TRUE;
}

static gboolean
transmitter_uses (const CspCarriers *carriers, const CspPlan *plan, guint transmitter, gint32 channel)
{
  for (guint c = carriers->first[transmitter]; c < carriers->first[transmitter + 1]; c++)
    if (plan->channels[c] == channel)
      return TRUE;
  return FALSE;
}

/* Locks are met by any carrier of the transmitter, since a plan from a file may list them in any order. */
static guint
count_misplaced_at (const CspCarriers *carriers, const CspPlan *plan, guint t)
{
  const CspTransmitter *transmitter = &carriers->network->transmitters[t];
  guint missed_locks = 0, strays = 0;

  for (guint c = carriers->first[t]; c < carriers->first[t + 1]; c++)
    {
      gint32 channel = plan->channels[c];
      gboolean is_lock = transmitter->locked != NULL && csp_channel_set_contains (transmitter->locked, channel);

      missed_locks += carriers->locked[c] != 0 && !transmitter_uses (carriers, plan, t, carriers->locked[c]);
      strays += !is_lock
                && (channel < 1 || !csp_channel_set_contains (csp_carriers_band_of (carriers, c), channel)
                    || !csp_channel_set_contains (transmitter->allowed, channel));
    }
  return MAX (missed_locks, strays);
}

guint
csp_carriers_count_misplaced (const CspCarriers *carriers, const CspPlan *plan)
{
  guint count = 0;

  for (guint t = 0; t < carriers->network->n; t++)
    count += count_misplaced_at (carriers, plan, t);
  return count;
}

guint
csp_carriers_count_changes (const CspCarriers *carriers, const CspPlan *before, const CspPlan *after)
{
  guint count = 0;

  for (guint c = 0; c < carriers->n; c++)
    {
      gint32 channel = before->channels[c];
      CspCarrierRange peers = csp_carriers_peers (carriers, c);
      guint needed = 0, kept = 0;

      for (guint other = peers.first; other < peers.end; other++)
        {
          needed += other <= c && before->channels[other] == channel;
          kept += after->channels[other] == channel;
        }
      count += channel != 0 && kept < needed;
    }
  return count;
}

static CspPlan *
dup_own (const CspNetwork *network, const CspPlan *plan)
{
  CspPlan *own = csp_plan_copy (plan);

  for (guint t = 0, c = 0; t < network->n; c += network->transmitters[t++].demand)
    for (guint k = 0; network->transmitters[t].foreign && k < network->transmitters[t].demand && c + k < plan->n; k++)
      own->channels[c + k] = 0;
  return own;
}

gint32
csp_own_lowest (const CspNetwork *network, const CspPlan *plan)
{
  g_autoptr (CspPlan) own = dup_own (network, plan);

  return csp_plan_lowest (own);
}

gint32
csp_own_highest (const CspNetwork *network, const CspPlan *plan)
{
  g_autoptr (CspPlan) own = dup_own (network, plan);

  return csp_plan_highest (own);
}

gint32
csp_own_span (const CspNetwork *network, const CspPlan *plan)
{
  g_autoptr (CspPlan) own = dup_own (network, plan);

  return csp_plan_span (own);
}

guint
csp_own_count_channels (const CspNetwork *network, const CspPlan *plan)
{
  g_autoptr (CspPlan) own = dup_own (network, plan);

  return csp_plan_count_channels (own);
}
