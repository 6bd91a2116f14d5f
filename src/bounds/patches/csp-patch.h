/* Some transmitters of a problem, with the rest silent. Whatever they cannot do, the whole network cannot either.
 * Their carriers are called nodes, and are numbered in the transmitters' order. */
#pragma once

#include "csp-graph.h"

typedef struct
{
  const CspProblem *problem; /* borrowed */
  guint n_sites, n_nodes;
  guint32 *transmitters; /* by site */
  guint *first;          /* by site, and one past the last: its nodes start here */
  guint *site_of;        /* by node */
  gint32 *separations;   /* n_sites rows of n_sites, with the co-site separations on the diagonal */
  GArray *equalities;    /* of CspConstraint, between sites */
  GHashTable *sites;     /* from a transmitter to its site plus 1 */
} CspPatch;

/* Takes those of the @n @transmitters that are not foreign, in order, as long as their carriers come to no more than
 * @max_nodes. If @budget ends, some separations may be missing. */
CspPatch *csp_patch_new (const CspProblem *problem, const guint32 *transmitters, guint n, guint max_nodes,
                         CspBudget *budget);
void csp_patch_free (CspPatch *patch);

/* -1 if @transmitter is not in the patch. */
static inline gint
csp_patch_find_site (const CspPatch *patch, guint32 transmitter)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (patch->sites, GUINT_TO_POINTER (transmitter))) - 1;
}

/* The number that plans give to @node. */
static inline guint
csp_patch_carrier (const CspPatch *patch, guint node)
{
  guint site = patch->site_of[node];

  return patch->problem->carriers->first[patch->transmitters[site]] + node - patch->first[site];
}

/* Between two different nodes. */
static inline gint32
csp_patch_separation (const CspPatch *patch, guint a, guint b)
{
  return patch->separations[patch->site_of[a] * patch->n_sites + patch->site_of[b]];
}

/* Fills @clique with @start and then each of the first @n_nodes that is @level from all before it. Returns its size. */
guint csp_patch_grow_clique (const CspPatch *patch, guint n_nodes, guint start, gint32 level, guint *clique);

/* Fills @loads, by site, with what each would put on @point from the same channel; those below @min_load may be 0.
 * Returns the load of the noise. All are rounded down. The problem must have a scene. */
gfloat csp_patch_hear (const CspPatch *patch, const CspPoint *point, gdouble min_load, gfloat *loads,
                       CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPatch, csp_patch_free)
