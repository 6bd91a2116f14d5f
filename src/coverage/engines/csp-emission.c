#include "csp-engine.h"

/* In the base model, up to this many sites are quicker to list than to walk their tree. */
#define MOST_UNGROUPED 600
/* A plan with more distinct channels than this many weights allow is summed without groups. */
#define MOST_GROUP_WEIGHTS (64 << 20)
/* Weighing the groups for a channel pays only if this many sites share it. */
#define LEAST_SITES_PER_CHANNEL 8

/* Fills the weights of all nodes for one channel. Children come after their parent, so it goes backwards. */
static void
weigh_groups (const CspEmission *emission, gint32 channel, gfloat *weights)
{
  const CspSiteTree *tree = emission->field->sites;

  for (guint32 index = tree->n_nodes; index-- > 0;)
    {
      const CspSiteNode *node = &tree->nodes[index];
      gdouble sum = node->right != 0 ? weights[index + 1] + weights[node->right] : 0;

      for (guint32 i = node->first; node->right == 0 && i < node->end; i++)
        sum += csp_field_leakage_into (emission->field, emission->plan, tree->order[i], channel);
      weights[index] = (gfloat) sum;
    }
}

static void
form_groups (CspEmission *emission)
{
  gint32 highest = csp_plan_highest (emission->plan);
  gsize n_nodes = emission->field->sites->n_nodes;
  g_autofree gboolean *used = g_new0 (gboolean, highest + 1);
  guint32 n_slots = 0;

  emission->slots = g_new0 (guint32, highest + 1);
  for (guint c = 0; c < emission->plan->n; c++)
    used[emission->plan->channels[c]] = TRUE;
  for (gint32 channel = 1; channel <= highest; channel++)
    if (used[channel])
      emission->slots[channel] = n_slots++;
  if (n_slots * n_nodes > MOST_GROUP_WEIGHTS || n_slots * LEAST_SITES_PER_CHANNEL > emission->field->network->n)
    return;
  emission->group_weights = g_new (gfloat, n_slots * n_nodes);
  for (gint32 channel = 1; channel <= highest; channel++)
    if (used[channel])
      weigh_groups (emission, channel, emission->group_weights + emission->slots[channel] * n_nodes);
}

CspEmission *
csp_emission_new (const CspField *field, const CspPlan *plan)
{
  CspEmission *emission = g_new (CspEmission, 1);

  *emission = (CspEmission){ .field = field, .plan = plan };
  if (field->envelope != NULL)
    emission->trees = csp_channel_trees_new (field, plan);
  else if (field->propagation == NULL && field->network->n > MOST_UNGROUPED)
    form_groups (emission);
  return emission;
}

void
csp_emission_free (CspEmission *emission)
{
  g_clear_pointer (&emission->trees, csp_channel_trees_free);
  g_free (emission->slots);
  g_free (emission->group_weights);
  g_free (emission);
}

CspInterferers
csp_interferers_new (const CspEmission *emission)
{
  gsize n = emission->field->network->n;
  gfloat *floats = g_new (gfloat, 3 * n);

  return (CspInterferers){
    .emission = emission,
    .places = emission->trees != NULL ? g_new0 (guint32, n) : NULL,
    .listed = { .transmitter = g_new (guint32, n), .weight = floats, .x = floats + n, .y = floats + 2 * n },
  };
}

void
csp_interferers_clear (CspInterferers *interferers)
{
  g_free (interferers->listed.transmitter);
  g_free (interferers->listed.weight);
  g_free (interferers->places);
}
