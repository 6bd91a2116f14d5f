/* The carriers of a plan by channel, under a model with a law: for each channel a tree of groups, whose leaves are
 * packs of eight. A point mostly hears few channels, so this finds its interferers without looking at the others.
 * Immutable.
 */
#pragma once

#include "csp-field-private.h"
#include "csp-lane-levels.h"

typedef struct
{
  CspBox box;
  gdouble peak_mw; /* what all of its carriers send at their antennas' full gain */
  guint32 right;   /* its second child, or 0 for a leaf; the first child is the next group */
  guint32 pack;    /* of a leaf */
} CspChannelGroup;

typedef struct
{
  guint n_channels;
  gint32 *channels; /* those in use, rising */
  guint32 *roots;   /* in their order */
  CspChannelGroup *groups;
  CspEmitterPack *packs;
} CspChannelTrees;

CspChannelTrees *csp_channel_trees_new (const CspField *field, const CspPlan *plan);
void csp_channel_trees_free (CspChannelTrees *trees);
