/* The engine of the base model. The nearest site serves, near interferers go through the kernel, and a far group adds
 * between what it would at its nearest and at its farthest. */
#include "csp-engine.h"

#define BATCH_POINTS 64
/* With more sites near a box than this, the tree finds a point's nearest one sooner than a list does. */
#define MOST_LISTED_SERVERS 48
#define ROUNDING 1e-9

static gboolean
is_nearer_throughout (CspXY site, CspXY rival, CspBox box)
{
  CspXY towards_rival = { rival.x > site.x ? box.x1 : box.x0, rival.y > site.y ? box.y1 : box.y0 };

  return csp_xy_distance2 (towards_rival, site) * (1 + ROUNDING) < csp_xy_distance2 (towards_rival, rival);
}

/* Of guint32: all transmitters that are nearest to some point of @box, and few others. */
static GArray *
list_servers (const CspSiteTree *tree, CspBox box)
{
  GArray *near = g_array_new (FALSE, FALSE, sizeof (guint32));
  CspXY central = tree->sites[csp_site_tree_nearest (tree, csp_box_centre (box))];

  csp_site_tree_collect (tree, box, sqrt (csp_box_farthest2 (box, csp_box_of_point (central))) * (1 + ROUNDING), near);
  for (guint i = near->len; i-- > 0;)
    if (is_nearer_throughout (central, tree->sites[g_array_index (near, guint32, i)], box))
      g_array_remove_index_fast (near, i);
  return near;
}

static guint32
nearest_listed (const CspSiteTree *tree, const GArray *near, CspXY at)
{
  gdouble least2 = INFINITY;
  guint32 nearest = 0;

  for (guint i = 0; i < near->len; i++)
    {
      guint32 t = g_array_index (near, guint32, i);
      gdouble distance2 = csp_xy_distance2 (at, tree->sites[t]);

      if (distance2 < least2 || (distance2 == least2 && t < nearest))
        {
          least2 = distance2;
          nearest = t;
        }
    }
  return nearest;
}

static void
find_servers (const CspField *field, CspPoint *points, gsize n, gfloat *level_dbm)
{
  const CspSiteTree *tree = field->sites;
  g_autoptr (GArray) near = list_servers (tree, csp_box_of_points (points, n));

  for (gsize p = 0; p < n; p++)
    points[p].server = near->len > MOST_LISTED_SERVERS ? csp_site_tree_nearest (tree, points[p].at)
                                                       : nearest_listed (tree, near, points[p].at);
  for (gsize p = 0; level_dbm != NULL && p < n; p++)
    level_dbm[p] =
        (gfloat) (field->network->transmitters->power_dbm
                  - 5 * field->radio.gamma * log10 (csp_xy_distance2 (points[p].at, tree->sites[points[p].server])));
}

/* Returns the transmitter's weight. */
static inline gdouble
list_source (CspInterferers *interferers, guint32 transmitter)
{
  const CspField *field = interferers->emission->field;
  CspSources *listed = &interferers->listed;
  CspXY at = field->sites->sites[transmitter], origin = field->sites->sites[interferers->server];
  gdouble weight = transmitter != interferers->server
                       ? csp_field_leakage_into (field, interferers->emission->plan, transmitter, interferers->channel)
                       : 0;

  listed->transmitter[listed->n] = transmitter;
  listed->x[listed->n] = (gfloat) (at.x - origin.x);
  listed->y[listed->n] = (gfloat) (at.y - origin.y);
  listed->weight[listed->n] = (gfloat) weight;
  listed->n += weight > 0;
  return weight;
}

static void
gather_in_groups (CspInterferers *interferers, const gfloat *weights, gdouble tolerance)
{
  const CspSiteTree *tree = interferers->emission->field->sites;
  gdouble gamma = interferers->emission->field->radio.gamma, nearer = 0;
  CspXY server = tree->sites[interferers->server];
  CspSiteWalk walk = csp_site_walk_start (tree, interferers->box);

  while (csp_site_walk_next (&walk))
    {
      const CspSiteNode *node = walk.node;
      gdouble at_farthest =
          csp_power_of_squares (interferers->scale2 / csp_box_farthest2 (interferers->box, node->box), gamma);

      if (walk.distance2 > 0 && !csp_box_contains (node->box, server))
        {
          gdouble weight = weights[node - tree->nodes];
          gdouble lower = weight * at_farthest,
                  upper = weight * csp_power_of_squares (interferers->scale2 / walk.distance2, gamma);

          if (upper - lower <= tolerance * nearer)
            {
              interferers->far.low += lower;
              interferers->far.high += upper;
              nearer += lower;
              continue;
            }
        }
      if (csp_site_walk_open (&walk))
        continue;
      for (guint32 i = node->first; i < node->end; i++)
        nearer += list_source (interferers, tree->order[i]) * MIN (at_farthest, 1);
    }
}

static void
gather (CspInterferers *interferers, gdouble tolerance)
{
  const CspSiteTree *tree = interferers->emission->field->sites;
  const gfloat *weights = csp_emission_groups (interferers->emission, interferers->channel);

  interferers->listed.n = 0;
  interferers->far = (CspRange){ 0, 0 };
  interferers->scale2 =
      MAX (csp_box_farthest2 (interferers->box, csp_box_of_point (tree->sites[interferers->server])), G_MINFLOAT);
  if (weights != NULL && tolerance > 0)
    gather_in_groups (interferers, weights, tolerance);
  else
    for (guint32 t = 0; t < tree->n; t++)
      list_source (interferers, t);
}

static void
bound_listed (const CspInterferers *interferers, CspRange *limits)
{
  const CspField *field = interferers->emission->field;
  const CspSources *listed = &interferers->listed;
  gdouble gamma = field->radio.gamma, scale2 = interferers->scale2;

  for (gsize s = 0; s < listed->n; s++)
    {
      CspBox site = csp_box_of_point (field->sites->sites[listed->transmitter[s]]);

      limits[s] = (CspRange){
        listed->weight[s] * csp_power_of_squares (scale2 / csp_box_farthest2 (interferers->box, site), gamma),
        listed->weight[s] * csp_power_of_squares (scale2 / csp_box_distance2 (interferers->box, site), gamma),
      };
    }
}

static void
sum (const CspInterferers *interferers, const CspXY *positions, gsize n, CspShare *shares)
{
  const CspField *field = interferers->emission->field;
  CspXY origin = field->sites->sites[interferers->server];
  CspRange far = interferers->far;
  gdouble gamma = field->radio.gamma, per_scale2 = 1 / interferers->scale2;
  gfloat x[BATCH_POINTS] = { 0 }, y[BATCH_POINTS] = { 0 }, sums[BATCH_POINTS];

  for (gsize first = 0; first < n; first += BATCH_POINTS)
    {
      gsize count = MIN (BATCH_POINTS, n - first);

      for (gsize p = 0; p < count; p++)
        {
          x[p] = (gfloat) (positions[first + p].x - origin.x);
          y[p] = (gfloat) (positions[first + p].y - origin.y);
        }
      csp_kernel_sum (&interferers->listed, gamma, x, y, count, sums);
      for (gsize p = 0; p < count; p++)
        {
          gdouble fading = far.high > 0 ? csp_power_of_squares ((x[p] * x[p] + y[p] * y[p]) * per_scale2, gamma) : 0;

          shares[first + p] = (CspShare){ (gfloat) ((sums[p] + fading * far.low) * (1 - CSP_KERNEL_ERROR)),
                                          (gfloat) ((sums[p] + fading * far.high) * (1 + CSP_KERNEL_ERROR)) };
        }
    }
}

const CspEngine csp_engine_by_distance = { find_servers, gather, bound_listed, sum };
