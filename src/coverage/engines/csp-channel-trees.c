#include "csp-channel-trees.h"

#include "csp-number.h"

typedef struct
{
  const CspField *field;
  CspChannelTrees *trees;
  guint32 n_groups, n_packs;
} Planting;

static CspChannelGroup
pack_leaf (Planting *planting, const guint32 *transmitters, guint n)
{
  const CspPropagation *propagation = planting->field->propagation;
  CspChannelGroup leaf = { .box = CSP_BOX_EMPTY, .pack = planting->n_packs++ };
  CspEmitterPack *pack = &planting->trees->packs[leaf.pack];

  pack->n = 0;
  pack->has_other_beams = FALSE;
  for (guint i = 0; i < n; i++)
    {
      csp_emitter_pack_add (pack, propagation, transmitters[i]);
      csp_box_extend (&leaf.box, planting->field->sites->sites[transmitters[i]]);
      leaf.peak_mw += propagation->emitters[transmitters[i]].peak_mw;
    }
  return leaf;
}

/* The @n @transmitters are in the order of the site tree, so any run of them lies fairly close together. */
static guint32
add_group (Planting *planting, const guint32 *transmitters, guint n)
{
  CspChannelGroup *groups = planting->trees->groups;
  guint32 index = planting->n_groups++;
  guint half = csp_lanes_round_up (n / 2);

  if (n <= CSP_LANES)
    {
      groups[index] = pack_leaf (planting, transmitters, n);
      return index;
    }

  CspChannelGroup both = groups[add_group (planting, transmitters, half)];
  both.right = add_group (planting, transmitters + half, n - half);
  both.peak_mw += groups[both.right].peak_mw;
  csp_box_extend (&both.box, (CspXY){ groups[both.right].box.x0, groups[both.right].box.y0 });
  csp_box_extend (&both.box, (CspXY){ groups[both.right].box.x1, groups[both.right].box.y1 });
  groups[index] = both;
  return index;
}

/* The transmitter of each carrier, by channel. Channel c's are from @ends[c - 1] to @ends[c]; the silent come first. */
static guint32 *
sort_by_channel (const CspField *field, const CspPlan *plan, gint32 highest, guint32 *ends)
{
  guint32 *transmitters = g_new (guint32, plan->n);

  for (guint c = 0; c < plan->n; c++)
    ends[plan->channels[c] + 1]++;
  for (gint32 channel = 0; channel < highest; channel++)
    ends[channel + 1] += ends[channel];
  for (const guint32 *t = field->sites->order; t < field->sites->order + field->sites->n; t++)
    for (guint32 c = field->first_carrier[*t]; c < field->first_carrier[*t + 1]; c++)
      transmitters[ends[plan->channels[c]]++] = *t;
  return transmitters;
}

CspChannelTrees *
csp_channel_trees_new (const CspField *field, const CspPlan *plan)
{
  gint32 highest = csp_plan_highest (plan);
  g_autofree guint32 *ends = g_new0 (guint32, highest + 2);
  g_autofree guint32 *transmitters = sort_by_channel (field, plan, highest, ends);
  CspChannelTrees *trees = g_new0 (CspChannelTrees, 1);
  Planting planting = { field, trees, 0, 0 };
  gsize n_packs = 0;

  for (gint32 channel = 1; channel <= highest; channel++)
    n_packs += csp_lanes_round_up (ends[channel] - ends[channel - 1]) / CSP_LANES;
  trees->channels = g_new (gint32, n_packs);
  trees->roots = g_new (guint32, n_packs);
  trees->groups = g_new (CspChannelGroup, 2 * n_packs);
  trees->packs = g_new (CspEmitterPack, n_packs);
  for (gint32 channel = 1; channel <= highest; channel++)
    if (ends[channel] > ends[channel - 1])
      {
        trees->channels[trees->n_channels] = channel;
        trees->roots[trees->n_channels++] =
            add_group (&planting, transmitters + ends[channel - 1], ends[channel] - ends[channel - 1]);
      }
  return trees;
}

void
csp_channel_trees_free (CspChannelTrees *trees)
{
  g_free (trees->channels);
  g_free (trees->roots);
  g_free (trees->groups);
  g_free (trees->packs);
  g_free (trees);
}
