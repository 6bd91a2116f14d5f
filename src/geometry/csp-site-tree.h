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

/* No path from the root is longer, so a stack of this size serves any walk. */
#define CSP_SITE_TREE_DEPTH 64

CspSiteTree *csp_site_tree_new (const CspNetwork *network);
void csp_site_tree_free (CspSiteTree *tree);

/* The transmitter nearest to @at, the first on a tie. There must be one. */
guint32 csp_site_tree_nearest (const CspSiteTree *tree, CspXY at);

/* The distance from @transmitter to the nearest site on another spot; INFINITY if there is none. */
gdouble csp_site_tree_clearance (const CspSiteTree *tree, guint32 transmitter);

/* Appends to @found (of guint32) the transmitters at most @distance from @box. */
void csp_site_tree_collect (const CspSiteTree *tree, CspBox box, gdouble distance, GArray *found);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspSiteTree, csp_site_tree_free)
