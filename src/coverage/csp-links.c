#include "csp-links.h"

#include "csp-field-private.h"
#include "csp-kernel.h"

/* Covers a kept strength's rounding to single precision, and the load's own. */
#define ROUNDED_DOWN (1 - 3e-7)

static int
compare_links (const void *a, const void *b)
{
  const CspLink *first = a, *second = b;

  if (first->load != second->load)
    return first->load < second->load ? 1 : -1;
  return first->transmitter < second->transmitter ? -1 : 1;
}

static void
sort_links_from (GArray *links, guint first)
{
  if (links->len > first)
    qsort (&g_array_index (links, CspLink, first), links->len - first, sizeof (CspLink), compare_links);
}

/* Returns what is left for the tail. */
static gdouble
list_link (const CspScene *scene, guint32 transmitter, gdouble load, gdouble min_load, GArray *links)
{
  CspLink link = { transmitter, (gfloat) (load * ROUNDED_DOWN) };

  if (load < min_load)
    return load * scene->network->transmitters[transmitter].demand;
  g_array_append_val (links, link);
  return 0;
}

/* Beyond this many times a point's own distance, squared, no transmitter reaches @min_load. */
static gdouble
reach_factor2 (const CspScene *scene, gdouble min_load)
{
  return pow (scene->sigma / min_load, 2 / scene->field->radio.gamma);
}

static gdouble
list_by_distance (const CspScene *scene, const CspPoint *point, gdouble min_load, GArray *links)
{
  const CspSiteTree *tree = scene->field->sites;
  gdouble own2 = csp_xy_distance2 (point->at, tree->sites[point->server]), gamma = scene->field->radio.gamma;
  gdouble reach2 = own2 * reach_factor2 (scene, min_load), mean_demand = (gdouble) scene->carriers->n / tree->n,
          tail = 0;
  CspSiteWalk walk = csp_site_walk_start (tree, csp_box_of_point (point->at));

  while (own2 > 0 && csp_site_walk_next (&walk))
    {
      const CspSiteNode *node = walk.node;

      /* A group that is out of reach, and no wider than it is far, counts as standing at its centre. */
      if (walk.distance2 > MAX (reach2, own2) && walk.distance2 > csp_box_farthest2 (node->box, node->box))
        tail += scene->sigma * mean_demand * (node->end - node->first)
                * csp_power_of_squares (own2 / csp_xy_distance2 (point->at, csp_box_centre (node->box)), gamma);
      else if (!csp_site_walk_open (&walk))
        for (guint32 i = node->first; i < node->end; i++)
          if (tree->order[i] != point->server)
            tail += list_link (
                scene, tree->order[i],
                scene->sigma
                    * csp_power_of_squares (own2 / csp_xy_distance2 (point->at, tree->sites[tree->order[i]]), gamma),
                min_load, links);
    }
  return tail;
}

CspLinkRest
csp_links_of_point_unsorted (const CspScene *scene, const CspPoint *point, gdouble min_load, GArray *links)
{
  gdouble noise = 0, tail = 0;

  if (csp_field_is_base (scene->field))
    tail = list_by_distance (scene, point, min_load, links);
  else
    {
      g_autofree gdouble *strengths = g_new (gdouble, scene->network->n);

      noise = scene->sigma * csp_points_strengths (scene->points, scene->field, point, strengths);
      for (guint32 t = 0; t < scene->network->n; t++)
        if (t != point->server)
          tail += list_link (scene, t, scene->sigma * strengths[t], min_load, links);
    }
  return (CspLinkRest){ (gfloat) (noise * ROUNDED_DOWN), (gfloat) tail };
}

CspLinkRest
csp_links_of_point (const CspScene *scene, const CspPoint *point, gdouble min_load, GArray *links)
{
  guint first = links->len;
  CspLinkRest rest = csp_links_of_point_unsorted (scene, point, min_load, links);

  sort_links_from (links, first);
  return rest;
}

static void
list_cell_by_distance (const CspScene *scene, const CspPoint *points, gsize n, gdouble min_load, GArray *links)
{
  const CspSiteTree *tree = scene->field->sites;
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree gdouble *own2 = g_new (gdouble, n);
  CspBox box = CSP_BOX_EMPTY;
  gdouble farthest2 = 0;

  for (gsize p = 0; p < n; p++)
    {
      own2[p] = csp_xy_distance2 (points[p].at, tree->sites[points->server]);
      farthest2 = MAX (farthest2, own2[p]);
      csp_box_extend (&box, points[p].at);
    }
  if (farthest2 == 0)
    return;
  csp_site_tree_collect (tree, box, sqrt (farthest2 * reach_factor2 (scene, min_load)), near);
  for (guint i = 0; i < near->len; i++)
    {
      guint32 transmitter = g_array_index (near, guint32, i);
      gdouble worst2 = 0;

      if (transmitter == points->server)
        continue;
      for (gsize p = 0; p < n; p++)
        {
          gdouble distance2 = csp_xy_distance2 (points[p].at, tree->sites[transmitter]);

          if (own2[p] > worst2 * distance2)
            worst2 = own2[p] / distance2;
        }
      list_link (scene, transmitter, scene->sigma * csp_power_of_squares (worst2, scene->field->radio.gamma), min_load,
                 links);
    }
}

static void
list_cell_by_strengths (const CspScene *scene, const CspPoint *points, gsize n, gdouble min_load,
                        GCancellable *cancellable, GArray *links)
{
  g_autofree gdouble *strengths = g_new (gdouble, scene->network->n);
  g_autofree gdouble *worst = g_new0 (gdouble, scene->network->n);

  for (gsize p = 0; p < n && !g_cancellable_is_cancelled (cancellable); p++)
    {
      gdouble room =
          CSP_COVERED_LOAD
          - ROUNDED_DOWN * scene->sigma * csp_points_strengths (scene->points, scene->field, &points[p], strengths);

      for (guint32 t = 0; t < scene->network->n; t++)
        worst[t] = MAX (worst[t], scene->sigma * strengths[t] / room);
    }
  for (guint32 t = 0; t < scene->network->n; t++)
    if (t != points->server)
      list_link (scene, t, worst[t], min_load, links);
}

void
csp_links_of_cell_until (const CspScene *scene, guint32 server, gdouble min_load, GCancellable *cancellable,
                         GArray *links)
{
  gsize n;
  const CspPoint *points = csp_scene_outermost_points (scene, server, &n);
  guint first = links->len;

  if (n == 0 || g_cancellable_is_cancelled (cancellable))
    return;
  if (csp_field_is_base (scene->field))
    list_cell_by_distance (scene, points, n, min_load, links);
  else
    list_cell_by_strengths (scene, points, n, min_load, cancellable, links);
  sort_links_from (links, first);
}

void
csp_links_of_cell (const CspScene *scene, guint32 server, gdouble min_load, GArray *links)
{
  csp_links_of_cell_until (scene, server, min_load, NULL, links);
}
