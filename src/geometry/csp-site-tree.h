/* A k-d tree over the sites of a network. Immutable, so any thread may ask it. */
#pragma once

#include "csp-network.h"

typedef struct
{
  CspBox box;
  guint32 first, end; /* its sites, in `order` */
  guint32 right;      /* its second child, or 0 for a leaf; the first child is the next node */
} CspSiteNode;

typedef struct
{
  guint n, n_nodes;
  CspXY *sites;       /* by transmitter */
  guint32 *order;     /* the transmitters, with near ones together */
  CspSiteNode *nodes; /* the root first */
} CspSiteTree;

CspSiteTree *csp_site_tree_new (const CspNetwork *network);
void csp_site_tree_free (CspSiteTree *tree);

/* The transmitter nearest to @at, the first on a tie. There must be one. */
guint32 csp_site_tree_nearest (const CspSiteTree *tree, CspXY at);

/* The distance from @transmitter to the nearest site on another spot; INFINITY if there is none. */
gdouble csp_site_tree_clearance (const CspSiteTree *tree, guint32 transmitter);

/* Appends to @found (of guint32) the transmitters at most @distance from @box. */
void csp_site_tree_collect (const CspSiteTree *tree, CspBox box, gdouble distance, GArray *found);

/* No path from the root is longer. */
#define CSP_SITE_TREE_DEPTH 32

/* Visits nodes depth first, the nearer child first, and only below those that the caller opens. */
typedef struct
{
  const CspSiteNode *node; /* the present one */
  gdouble distance2;       /* its squared distance from `around` */
  const CspSiteTree *tree;
  CspBox around;
  guint n_waiting;
  guint32 waiting[CSP_SITE_TREE_DEPTH];
  gdouble waiting_distance2[CSP_SITE_TREE_DEPTH];
} CspSiteWalk;

static inline void
csp_site_walk_push (CspSiteWalk *walk, guint32 node, gdouble distance2)
{
  walk->waiting[walk->n_waiting] = node;
  walk->waiting_distance2[walk->n_waiting++] = distance2;
}

static inline CspSiteWalk
csp_site_walk_start (const CspSiteTree *tree, CspBox around)
{
  CspSiteWalk walk = { .tree = tree, .around = around };

  csp_site_walk_push (&walk, 0, csp_box_distance2 (around, tree->nodes[0].box));
  return walk;
}

static inline gboolean
csp_site_walk_next (CspSiteWalk *walk)
{
  if (walk->n_waiting == 0)
    return FALSE;
  walk->node = &walk->tree->nodes[walk->waiting[--walk->n_waiting]];
  walk->distance2 = walk->waiting_distance2[walk->n_waiting];
  return TRUE;
}

/* Queues the present node's children. Returns FALSE if it is a leaf. */
static inline gboolean
csp_site_walk_open (CspSiteWalk *walk)
{
  if (walk->node->right == 0)
    return FALSE;

  guint32 children[] = { (guint32) (walk->node - walk->tree->nodes) + 1, walk->node->right };
  gdouble distances2[] = { csp_box_distance2 (walk->around, walk->tree->nodes[children[0]].box),
                           csp_box_distance2 (walk->around, walk->tree->nodes[children[1]].box) };
  guint nearer = distances2[1] < distances2[0];

  csp_site_walk_push (walk, children[!nearer], distances2[!nearer]);
  csp_site_walk_push (walk, children[nearer], distances2[nearer]);
  return TRUE;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspSiteTree, csp_site_tree_free)
