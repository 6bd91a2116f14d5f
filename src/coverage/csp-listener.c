#include "csp-listener.h"

#include "csp-field-private.h"
#include "csp-kernel.h"

/* Up to here, listing every transmitter is quicker than walking the tree. */
#define UNGROUPED_SITES 600
/* A plan with more distinct channels than this many weights allow is heard without groups. */
#define MAX_GROUP_WEIGHTS (64 << 20)
#define BATCH_POINTS 64

/* A group is summed as one if its limits lie less than this share of the nearer interference apart. The
 * first two are those of CspHearing. */
static const gdouble tolerances[] = { 0.04, 2e-3, 1e-4, 4e-6, 1e-7, 0 };
#define FINEST (G_N_ELEMENTS (tolerances) - 1)

struct _CspEmission
{
  const CspField *field;
  const CspPlan *plan;
  guint32 *slots;        /* by channel: its place among those in use */
  gfloat *group_weights; /* by slot and node: what the group leaks into that channel. NULL without groups */
  guint n_threads;
  CspListener **listeners;
};

struct _CspListener
{
  const CspEmission *emission;
  guint32 server;
  gint32 channel;
  CspBox box;
  guint fineness;
  CspSources sources;
  gdouble scale2;               /* a squared length of the cell's size, which keeps the next two in range */
  gdouble far_lower, far_upper; /* the groups' interference at a point that far from the server */
};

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
  if (n_slots * n_nodes > MAX_GROUP_WEIGHTS)
    return;
  emission->group_weights = g_new (gfloat, n_slots * n_nodes);
  for (gint32 channel = 1; channel <= highest; channel++)
    if (used[channel])
      weigh_groups (emission, channel, emission->group_weights + emission->slots[channel] * n_nodes);
}

CspEmission *
csp_emission_new (const CspField *field, const CspPlan *plan, guint n_threads)
{
  CspEmission *emission = g_new (CspEmission, 1);

  *emission = (CspEmission){
    .field = field, .plan = plan, .n_threads = n_threads, .listeners = g_new0 (CspListener *, n_threads)
  };
  if (field->network->n > UNGROUPED_SITES)
    form_groups (emission);
  return emission;
}

void
csp_emission_free (CspEmission *emission)
{
  for (guint i = 0; i < emission->n_threads; i++)
    if (emission->listeners[i] != NULL)
      {
        g_free (emission->listeners[i]->sources.x);
        g_aligned_free (emission->listeners[i]);
      }
  g_free (emission->listeners);
  g_free (emission->slots);
  g_free (emission->group_weights);
  g_free (emission);
}

CspListener *
csp_emission_listener (CspEmission *emission, guint thread)
{
  if (emission->listeners[thread] == NULL)
    {
      gsize n = emission->field->network->n;
      gfloat *arrays = g_new (gfloat, 3 * n);

      emission->listeners[thread] = g_aligned_alloc (1, 2 * CSP_CACHE_LINE, CSP_CACHE_LINE);
      *emission->listeners[thread] =
          (CspListener){ .emission = emission, .sources = { .x = arrays, .y = arrays + n, .weight = arrays + 2 * n } };
    }
  return emission->listeners[thread];
}

G_STATIC_ASSERT (sizeof (CspListener) <= 2 * CSP_CACHE_LINE);

/* Returns the source's weight. */
static inline gdouble
add_source (CspListener *listener, guint32 transmitter)
{
  const CspField *field = listener->emission->field;
  CspSources *sources = &listener->sources;
  CspXY at = field->sites->sites[transmitter], origin = field->sites->sites[listener->server];
  gdouble weight = transmitter != listener->server
                       ? csp_field_leakage_into (field, listener->emission->plan, transmitter, listener->channel)
                       : 0;

  sources->x[sources->n] = (gfloat) (at.x - origin.x);
  sources->y[sources->n] = (gfloat) (at.y - origin.y);
  sources->weight[sources->n] = (gfloat) weight;
  sources->n += weight > 0;
  return weight;
}

static void
gather_in_groups (CspListener *listener)
{
  const CspEmission *emission = listener->emission;
  const CspSiteTree *tree = emission->field->sites;
  const gfloat *weights = emission->group_weights + (gsize) emission->slots[listener->channel] * tree->n_nodes;
  gdouble gamma = emission->field->radio.gamma, tolerance = tolerances[listener->fineness];
  CspXY server = tree->sites[listener->server];
  CspSiteWalk walk = csp_site_walk_start (tree, listener->box);
  gdouble nearer = 0;

  while (csp_site_walk_next (&walk))
    {
      const CspSiteNode *node = walk.node;
      gdouble at_farthest =
          csp_power_of_squares (listener->scale2 / csp_box_farthest2 (listener->box, node->box), gamma);

      if (walk.distance2 > 0 && !csp_box_contains (node->box, server))
        {
          gdouble weight = weights[node - tree->nodes];
          gdouble lower = weight * at_farthest,
                  upper = weight * csp_power_of_squares (listener->scale2 / walk.distance2, gamma);

          if (upper - lower <= tolerance * nearer)
            {
              listener->far_lower += lower;
              listener->far_upper += upper;
              nearer += lower;
              continue;
            }
        }
      if (csp_site_walk_open (&walk))
        continue;
      for (guint32 i = node->first; i < node->end; i++)
        nearer += add_source (listener, tree->order[i]) * MIN (at_farthest, 1);
    }
}

static void
gather (CspListener *listener)
{
  listener->sources.n = 0;
  listener->far_lower = listener->far_upper = 0;
  if (listener->fineness < FINEST)
    gather_in_groups (listener);
  else
    for (guint32 t = 0; t < listener->emission->field->network->n; t++)
      add_source (listener, t);
}

void
csp_listener_tune (CspListener *listener, guint32 server, guint32 carrier, CspBox box, CspHearing hearing)
{
  const CspEmission *emission = listener->emission;

  if (listener->channel == emission->plan->channels[carrier] && listener->server == server
      && listener->fineness >= hearing && csp_box_equal (listener->box, box))
    return;
  listener->server = server;
  listener->channel = emission->plan->channels[carrier];
  listener->box = box;
  listener->scale2 =
      MAX (csp_box_farthest2 (box, csp_box_of_point (emission->field->sites->sites[server])), G_MINFLOAT);
  listener->fineness = emission->group_weights != NULL ? hearing : FINEST;
  gather (listener);
}

gboolean
csp_listener_refine (CspListener *listener)
{
  if (listener->far_upper == 0)
    return FALSE;
  listener->fineness = MIN (listener->fineness + 1, FINEST);
  gather (listener);
  return TRUE;
}

/* The least and most that source @s adds at a point of the box whose squared distance from the server is `scale2`. */
static CspHeard
source_limits (const CspListener *listener, CspBox relative, gsize s)
{
  const CspSources *sources = &listener->sources;
  CspBox source = csp_box_of_point ((CspXY){ sources->x[s], sources->y[s] });
  gdouble gamma = listener->emission->field->radio.gamma, weight = sources->weight[s];

  return (CspHeard){
    (gfloat) (weight * csp_power_of_squares (listener->scale2 / csp_box_farthest2 (relative, source), gamma)),
    (gfloat) (weight * csp_power_of_squares (listener->scale2 / csp_box_distance2 (relative, source), gamma)),
  };
}

void
csp_listener_skip_faint (CspListener *listener, gdouble share)
{
  CspSources *sources = &listener->sources;
  CspXY origin = listener->emission->field->sites->sites[listener->server];
  CspBox box = listener->box, relative = { box.x0 - origin.x, box.y0 - origin.y, box.x1 - origin.x, box.y1 - origin.y };
  g_autofree CspHeard *limits = g_new (CspHeard, sources->n);
  gdouble least = listener->far_lower;
  gsize n_kept = 0;

  for (gsize s = 0; s < sources->n; s++)
    {
      limits[s] = source_limits (listener, relative, s);
      least += limits[s].lower;
    }
  for (gsize s = 0; s < sources->n; s++)
    if (isfinite (least) && (limits[s].upper - limits[s].lower) * (gdouble) sources->n <= share * least)
      {
        listener->far_lower += limits[s].lower;
        listener->far_upper += limits[s].upper;
      }
    else
      {
        sources->x[n_kept] = sources->x[s];
        sources->y[n_kept] = sources->y[s];
        sources->weight[n_kept++] = sources->weight[s];
      }
  sources->n = n_kept;
}

void
csp_listener_hear (CspListener *listener, const CspXY *positions, gsize stride, gsize n, CspHeard *heard)
{
  const CspField *field = listener->emission->field;
  CspXY origin = field->sites->sites[listener->server];
  gfloat x[BATCH_POINTS] = { 0 }, y[BATCH_POINTS] = { 0 }, sums[BATCH_POINTS];

  for (gsize first = 0; first < n; first += BATCH_POINTS)
    {
      gsize count = MIN (BATCH_POINTS, n - first);

      for (gsize p = 0; p < count; p++)
        {
          CspXY at = G_STRUCT_MEMBER (CspXY, positions, (first + p) * stride);

          x[p] = (gfloat) (at.x - origin.x);
          y[p] = (gfloat) (at.y - origin.y);
        }
      csp_kernel_sum (&listener->sources, field->radio.gamma, x, y, count, sums);
      for (gsize p = 0; p < count; p++)
        {
          gdouble far = listener->far_upper > 0
                            ? csp_power_of_squares ((x[p] * x[p] + y[p] * y[p]) / listener->scale2, field->radio.gamma)
                            : 0;

          heard[first + p] = (CspHeard){ (gfloat) ((sums[p] + far * listener->far_lower) * (1 - CSP_KERNEL_ERROR)),
                                         (gfloat) ((sums[p] + far * listener->far_upper) * (1 + CSP_KERNEL_ERROR)) };
        }
    }
}
