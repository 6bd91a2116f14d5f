#include "csp-site-tree.h"

#define LEAF_SITES 8

static gdouble
coordinate (const CspSiteTree *tree, gssize position, gboolean by_x)
{
  CspXY at = tree->sites[tree->order[position]];

  return by_x ? at.x : at.y;
}

/* Hoare's selection: afterwards no site before @middle lies past it, and none after it lies before. */
static void
split_at (CspSiteTree *tree, gssize low, gssize high, gssize middle, gboolean by_x)
{
  while (low < high)
    {
      gdouble pivot = coordinate (tree, middle, by_x);
      gssize i = low, j = high;

      while (i <= j)
        {
          while (coordinate (tree, i, by_x) < pivot)
            i++;
          while (coordinate (tree, j, by_x) > pivot)
            j--;
          if (i <= j)
            {
              guint32 swapped = tree->order[i];

              tree->order[i++] = tree->order[j];
              tree->order[j--] = swapped;
            }
        }
      if (j < middle)
        low = i;
      if (middle < i)
        high = j;
    }
}

static guint32
add_node (CspSiteTree *tree, guint32 first, guint32 end)
{
  guint32 index = tree->n_nodes++;
  CspSiteNode *node = &tree->nodes[index];

  *node = (CspSiteNode){ .box = CSP_BOX_EMPTY, .first = first, .end = end };
  for (guint32 i = first; i < end; i++)
    csp_box_extend (&node->box, tree->sites[tree->order[i]]);
  if (end - first > LEAF_SITES)
    {
      guint32 middle = first + (end - first) / 2;

      split_at (tree, first, end - 1, middle, node->box.x1 - node->box.x0 > node->box.y1 - node->box.y0);
      add_node (tree, first, middle);
      node->right = add_node (tree, middle, end);
    }
  return index;
}

CspSiteTree *
csp_site_tree_new (const CspNetwork *network)
{
  CspSiteTree *tree = g_new0 (CspSiteTree, 1);

  tree->n = network->n;
  tree->sites = g_new (CspXY, tree->n);
  tree->order = g_new (guint32, tree->n);
  /* A leaf is at least half full. */
  tree->nodes = g_new (CspSiteNode, 4 * tree->n / LEAF_SITES + 1);
  for (guint32 t = 0; t < tree->n; t++)
    {
      tree->sites[t] = network->transmitters[t].at;
      tree->order[t] = t;
    }
  add_node (tree, 0, tree->n);
  return tree;
}

void
csp_site_tree_free (CspSiteTree *tree)
{
  g_free (tree->sites);
  g_free (tree->order);
  g_free (tree->nodes);
  g_free (tree);
}

/* Passes over sites whose squared distance is @ignored2 or less. */
static guint32
find_nearest (const CspSiteTree *tree, CspXY at, gdouble ignored2, gdouble *distance2)
{
  CspSiteWalk walk = csp_site_walk_start (tree, csp_box_of_point (at));
  guint32 nearest = 0;
  gdouble least2 = INFINITY;

  while (csp_site_walk_next (&walk))
    {
      if (walk.distance2 > least2 || csp_site_walk_open (&walk))
        continue;
      for (guint32 i = walk.node->first; i < walk.node->end; i++)
        {
          guint32 t = tree->order[i];
          gdouble d2 = csp_xy_distance2 (at, tree->sites[t]);

          if (d2 > ignored2 && (d2 < least2 || (d2 == least2 && t < nearest)))
            {
              least2 = d2;
              nearest = t;
            }
        }
    }
  *distance2 = least2;
  return nearest;
}

guint32
csp_site_tree_nearest (const CspSiteTree *tree, CspXY at)
{
  gdouble distance2;

  return find_nearest (tree, at, -1, &distance2);
}

gdouble
csp_site_tree_clearance (const CspSiteTree *tree, guint32 transmitter)
{
  gdouble distance2;

  find_nearest (tree, tree->sites[transmitter], 0, &distance2);
  return sqrt (distance2);
}

void
csp_site_tree_collect (const CspSiteTree *tree, CspBox box, gdouble distance, GArray *found)
{
  CspSiteWalk walk = csp_site_walk_start (tree, box);

  while (csp_site_walk_next (&walk))
    {
      if (walk.distance2 > distance * distance || csp_site_walk_open (&walk))
        continue;
      for (guint32 i = walk.node->first; i < walk.node->end; i++)
        if (csp_box_distance2 (box, csp_box_of_point (tree->sites[tree->order[i]])) <= distance * distance)
          g_array_append_val (found, tree->order[i]);
    }
}
