/* The carriers of a network, numbered as plans number them: transmitter by transmitter, the locked ones first. */
#pragma once

#include "csp-network.h"
#include "csp-plan.h"

typedef struct
{
  CspNetwork *network;
  guint n;
  guint32 *first;       /* by transmitter, and one past the last: its carriers are first[t] to first[t + 1] - 1 */
  guint32 *owner;       /* by carrier: its transmitter */
  gint32 *locked;       /* by carrier: the channel that it must keep, or 0 */
  CspChannelSet *band;  /* holds all that any free carrier may take; NULL for anything */
  gboolean restricted;  /* there is a band, a lock or an allowed set, so plans cannot be shifted or mirrored */
  gboolean has_lists;   /* the carriers differ in the channels that they may take */
  gboolean has_control; /* the first carrier of each transmitter, its control carrier, has rules of its own */
  CspChannelSet *control_band, *traffic_band; /* for those and for the others; NULL for anything */
} CspCarriers;

CspCarriers *csp_carriers_new (CspNetwork *network, CspChannelSet *band);
void csp_carriers_free (CspCarriers *carriers);

/* Sets the control carriers apart, with a @band of their own unless that is NULL. */
void csp_carriers_add_control (CspCarriers *carriers, CspChannelSet *band);

static inline gboolean
csp_carriers_is_control (const CspCarriers *carriers, guint carrier)
{
  return carriers->has_control && carrier == carriers->first[carriers->owner[carrier]];
}

/* The band that holds for @carrier unless it is locked; NULL for anything. */
static inline const CspChannelSet *
csp_carriers_band_of (const CspCarriers *carriers, guint carrier)
{
  return csp_carriers_is_control (carriers, carrier) ? carriers->control_band : carriers->traffic_band;
}

typedef struct
{
  guint32 first, end;
} CspCarrierRange;

/* The carriers with which @carrier could swap channels to no effect, itself included. */
static inline CspCarrierRange
csp_carriers_peers (const CspCarriers *carriers, guint carrier)
{
  const guint32 *first = carriers->first + carriers->owner[carrier];

  if (csp_carriers_is_control (carriers, carrier))
    return (CspCarrierRange){ carrier, carrier + 1 };
  return (CspCarrierRange){ first[0] + carriers->has_control, first[1] };
}

/* A foreign carrier is locked, and lies in no span, window or bound. */
static inline gboolean
csp_carriers_is_foreign (const CspCarriers *carriers, guint carrier)
{
  return carriers->network->transmitters[carriers->owner[carrier]].foreign;
}

/* A locked carrier takes its own channel and no other, even outside the band. */
gboolean csp_carriers_allow (const CspCarriers *carriers, guint carrier, gint32 channel);

/* The lowest channel from @channel up that @carrier may take, or 0 if there is none. */
gint32 csp_carriers_next_allowed (const CspCarriers *carriers, guint carrier, gint32 channel);

/* A set that holds every channel which @carrier may take unless it is locked, and perhaps more; NULL for anything. */
const CspChannelSet *csp_carriers_listed (const CspCarriers *carriers, guint carrier);

/* No channel above this one is open to @carrier. */
gint32 csp_carriers_highest_allowed (const CspCarriers *carriers, guint carrier);

/* Fails, naming the transmitter, if a carrier has no channel that it may take. */
gboolean csp_carriers_check (const CspCarriers *carriers, GError **error);

/* The carriers of @plan without a channel or on one that they may not take. */
guint csp_carriers_count_misplaced (const CspCarriers *carriers, const CspPlan *plan);

/* The carriers that must be retuned to get from @before to @after. Peers are interchangeable, and
 * one that had no channel is no change. */
guint csp_carriers_count_changes (const CspCarriers *carriers, const CspPlan *before, const CspPlan *after);

/* As csp_plan_lowest() and its like, over the carriers of @network that are not foreign. */
gint32 csp_own_lowest (const CspNetwork *network, const CspPlan *plan);
gint32 csp_own_highest (const CspNetwork *network, const CspPlan *plan);
gint32 csp_own_span (const CspNetwork *network, const CspPlan *plan);
guint csp_own_count_channels (const CspNetwork *network, const CspPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCarriers, csp_carriers_free)
