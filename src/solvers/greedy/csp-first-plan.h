/* Greedy plans for searches to start from. They obey locks, allowed channels and the co-site and mast separations where
 * they can, but may leave points uncovered. */
#pragma once

#include "csp-graph.h"

typedef struct
{
  guint32 carrier;
  gint32 channel;
} CspPlacement;

/* A low arrangement in @window (of CspPlacement) for all carriers on the mast of @transmitter, or NULL if it finds
 * none. For a lone transmitter without control channels it finds one whenever there is any. It ignores named pairs. */
GArray *csp_pack_mast (const CspScene *scene, guint32 transmitter, CspChannelWindow window);

/* The locks, and as many channels of @start as can be kept beside them. The other carriers get 0. */
CspPlan *csp_keep_valid_channels (const CspScene *scene, const CspPlan *start);

/* Whether @channel keeps its distance from the channels of the carriers that a rule ties to @carrier. */
gboolean csp_keeps_separations (const CspScene *scene, const CspPlan *plan, guint32 carrier, gint32 channel);

/* Completes @plan by first fit from channel @from up, with @margin_db over the required ratio. With @is_exclusive, and
 * in a dense network, no two of the new carriers share a channel. A stop leaves it complete but crude. */
void csp_complete_plan (const CspGraph *graph, CspPlan *plan, gint32 from, gdouble margin_db, gboolean is_exclusive,
                        GCancellable *cancellable);

/* Completes what is valid of @start, which may be NULL. */
CspPlan *csp_make_first_plan (const CspGraph *graph, const CspPlan *start, GCancellable *cancellable);
