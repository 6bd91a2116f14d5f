/* Greedy plans for searches to start from. They obey locks, allowed channels and the co-site and mast separations where
 * they can, but may leave points uncovered. */
#pragma once

#include "csp-neighbours.h"
#include "csp-problem.h"

/* A range of channels, with both ends. */
typedef struct
{
  gint32 lowest, highest;
} CspChannelWindow;

static inline gboolean
csp_window_contains (CspChannelWindow window, gint32 channel)
{
  return channel >= window.lowest && channel <= window.highest;
}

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

/* Completes what is valid of @start, which may be NULL, by first fit. Returns NULL if cancelled. */
CspPlan *csp_make_first_plan (const CspNeighbours *neighbours, const CspPlan *start, GCancellable *cancellable);

/* The same for any problem. Under bare constraints, each carrier just takes its lowest channel. */
CspPlan *csp_make_any_plan (const CspProblem *problem, const CspPlan *start, const CspWorkers *workers);
