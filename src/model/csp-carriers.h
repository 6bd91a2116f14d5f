/* The carriers of a network, numbered as plans number them: transmitter by transmitter, the locked ones first. */
#pragma once

#include "csp-network.h"
#include "csp-plan.h"

typedef struct
{
  CspNetwork *network;
  guint n;
  guint32 *first;      /* by transmitter, and one past the last: its carriers are first[t] to first[t + 1] - 1 */
  guint32 *owner;      /* by carrier: its transmitter */
  gint32 *locked;      /* by carrier: the channel that it must keep, or 0 */
  CspChannelSet *band; /* what any free carrier may take; NULL for anything */
  gboolean restricted; /* there is a band, a lock or an allowed set, so plans cannot be shifted or mirrored */
  gboolean has_lists;  /* there is a lock or an allowed set */
} CspCarriers;

CspCarriers *csp_carriers_new (CspNetwork *network, CspChannelSet *band);
void csp_carriers_free (CspCarriers *carriers);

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

/* Fails, naming the transmitter, if a carrier has no channel that it may take. */
gboolean csp_carriers_check (const CspCarriers *carriers, GError **error);

/* The carriers of @plan without a channel or on one that they may not take. */
guint csp_carriers_count_misplaced (const CspCarriers *carriers, const CspPlan *plan);

/* The carriers that must be retuned to get from @before to @after. Those of one transmitter are interchangeable, and
 * one that had no channel is no change. */
guint csp_carriers_count_changes (const CspCarriers *carriers, const CspPlan *before, const CspPlan *after);

/* As csp_plan_lowest() and its like, over the carriers of @network that are not foreign. */
gint32 csp_own_lowest (const CspNetwork *network, const CspPlan *plan);
gint32 csp_own_highest (const CspNetwork *network, const CspPlan *plan);
gint32 csp_own_span (const CspNetwork *network, const CspPlan *plan);
guint csp_own_count_channels (const CspNetwork *network, const CspPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCarriers, csp_carriers_free)
