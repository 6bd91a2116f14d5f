/* Some transmitters of a problem, with the rest silent. Whatever they cannot do, the whole network cannot either.
 * They are called sites here, and their carriers nodes, which are numbered in the sites' order. */
#pragma once

#include "csp-graph.h"

typedef struct
{
  const CspGraph *graph; /* borrowed */
  guint n_sites, n_nodes;
  guint32 *transmitters; /* by site */
  guint *first;          /* by site, and one past the last: its nodes start here */
  guint *site_of;        /* by node */
  gint32 *sites;         /* by transmitter; -1 if it is not in the patch */
  gint32 *separations;   /* n_sites rows of n_sites, with the co-site separations on the diagonal */
} CspPatch;

/* The transmitters of @core (of guint32) in their order, and then whichever is most tightly bound to those before it,
 * up to @max_sites. Foreign ones are passed over. Beyond the first site, it stays within @max_nodes. */
CspPatch *csp_patch_new (const CspGraph *graph, const GArray *core, guint max_sites, guint max_nodes);
void csp_patch_free (CspPatch *patch);

static inline guint
csp_patch_demand (const CspPatch *patch, guint site)
{
  return patch->first[site + 1] - patch->first[site];
}

/* The number that plans give to @node. */
static inline guint
csp_patch_carrier (const CspPatch *patch, guint node)
{
  guint site = patch->site_of[node];

  return patch->graph->carriers->first[patch->transmitters[site]] + node - patch->first[site];
}

static inline gint32
csp_patch_site_separation (const CspPatch *patch, guint a, guint b)
{
  return patch->separations[a * patch->n_sites + b];
}

/* Between two different nodes. */
static inline gint32
csp_patch_separation (const CspPatch *patch, guint a, guint b)
{
  return csp_patch_site_separation (patch, patch->site_of[a], patch->site_of[b]);
}

/* The separation of two sites, as a constraint on their transmitters. */
CspConstraint csp_patch_edge (const CspPatch *patch, guint a, guint b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPatch, csp_patch_free)
