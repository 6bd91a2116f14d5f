/* The rules of a scene that hold whatever the interference: locks, allowed channels, and the separations that equipment
 * needs. */
#include "csp-constraints.h"

void
csp_list_equipment_rules (const CspScene *scene, guint32 transmitter, GArray *constraints)
{
  const CspCarriers *carriers = scene->carriers;

  CSP_FOR_SEPARATED (other, scene, carriers->first[transmitter])
    if (other.carrier + 1 == carriers->first[other.transmitter + 1]
        && !(other.transmitter == transmitter && csp_carriers_is_foreign (carriers, other.carrier)))
      g_array_append_vals (constraints,
                           &(CspConstraint){ MIN (transmitter, other.transmitter), MAX (transmitter, other.transmitter),
                                             other.separation, FALSE },
                           1);
}

static void
describe_channel (const CspCarriers *carriers, const CspPlan *plan, guint32 carrier, GPtrArray *sentences)
{
  guint32 t = carriers->owner[carrier];
  const CspTransmitter *owner = &carriers->network->transmitters[t];
  gint32 channel = plan->channels[carrier], lock = carriers->locked[carrier];
  CspChannelName name = csp_channel_name (&carriers->network->numbering, channel);
  CspChannelName lock_name = csp_channel_name (&carriers->network->numbering, lock);
  const CspChannelSet *band = csp_carriers_band_of (carriers, carrier);
  gboolean uses_lock = lock == 0;

  for (guint32 c = carriers->first[t]; c < carriers->first[t + 1]; c++)
    uses_lock |= plan->channels[c] == lock;
  if (!uses_lock)
    g_ptr_array_add (sentences,
                     g_strdup_printf (_ ("“%s” does not use its locked channel %s."), owner->id, lock_name.text));
  if (channel == 0 || owner->foreign || (owner->locked != NULL && csp_channel_set_contains (owner->locked, channel)))
    return;
  if (!csp_channel_set_contains (band, channel))
    g_ptr_array_add (sentences, g_strdup_printf (band == carriers->traffic_band
                                                     ? _ ("Channel %s of “%s” is outside the band.")
                                                     : _ ("Channel %s, the first of “%s”, is not a control channel."),
                                                 name.text, owner->id));
  else if (!csp_channel_set_contains (owner->allowed, channel))
    g_ptr_array_add (sentences, g_strdup_printf (_ ("Channel %s is not allowed for “%s”."), name.text, owner->id));
}

static char *
describe_pair (const CspScene *scene, const CspPlan *plan, CspSeparated other)
{
  const char *id = scene->network->transmitters[scene->carriers->owner[other.origin]].id;
  CspChannelName own = csp_channel_name (&scene->network->numbering, plan->channels[other.origin]);
  CspChannelName theirs = csp_channel_name (&scene->network->numbering, plan->channels[other.carrier]);

  if (other.n_pairs > 0)
    return g_strdup_printf (_ ("Channel %s of “%s” and channel %s of “%s” break that pair’s separation of %d."),
                            own.text, id, theirs.text, scene->network->transmitters[other.transmitter].id,
                            other.separation);
  if (other.transmitter == scene->carriers->owner[other.origin])
    return g_strdup_printf (_ ("Channels %s and %s of “%s” break the co-site separation of %d."), own.text, theirs.text,
                            id, other.separation);
  return g_strdup_printf (_ ("Channel %s of “%s” and channel %s of “%s” break the mast separation of %d."), own.text,
                          id, theirs.text, scene->network->transmitters[other.transmitter].id, other.separation);
}

GStrv
csp_describe_broken_rules (const CspScene *scene, const CspPlan *plan, guint most)
{
  GPtrArray *sentences = g_ptr_array_new_with_free_func (g_free);

  for (guint32 c = 0; c < plan->n && sentences->len < most; c++)
    {
      describe_channel (scene->carriers, plan, c, sentences);
      CSP_FOR_SEPARATED (other, scene, c)
        if (other.carrier > c && plan->channels[c] != 0 && plan->channels[other.carrier] != 0
            && ABS (plan->channels[c] - plan->channels[other.carrier]) < other.separation)
          g_ptr_array_add (sentences, describe_pair (scene, plan, other));
    }
  g_ptr_array_set_size (sentences, (gint) MIN (sentences->len, most));
  g_ptr_array_add (sentences, NULL);
  return (GStrv) g_ptr_array_free (sentences, FALSE);
}
