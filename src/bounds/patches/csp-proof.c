#include "csp-proof.h"

#include "csp-xy-hash.h"

static void
proof_free (gpointer data)
{
  CspProof *proof = data;

  g_clear_pointer (&proof->cuts, g_ptr_array_unref);
  g_free (proof->table);
  g_free (proof);
}

static guint
hash_point (gconstpointer key)
{
  const CspPoint *point = key;

  return csp_xy_hash (&point->at) + point->server;
}

static gboolean
equal_points (gconstpointer a, gconstpointer b)
{
  const CspPoint *p = a, *q = b;

  return p->server == q->server && csp_xy_equal (&p->at, &q->at);
}

static void
list_point (const CspPatch *patch, guint server, CspXY at, GHashTable *listed, GArray *points)
{
  CspPoint point = { .at = at, .server = patch->transmitters[patch->site_of[server]], .weight = 1 };

  if (!g_hash_table_contains (listed, &point))
    {
      g_hash_table_add (listed, g_memdup2 (&point, sizeof point));
      g_array_append_val (points, point);
    }
}

/* Each point of a cut or of the table, once. */
static void
list_points (const CspPatch *patch, guint n_sites, const CspProof *proof, GArray *points)
{
  g_autoptr (GHashTable) listed = g_hash_table_new_full (hash_point, equal_points, g_free, NULL);

  for (guint node = 0; proof->table != NULL && node < MIN (patch->first[n_sites], proof->table->n_nodes); node++)
    for (guint p = 0; p < proof->table->n_points[node]; p++)
      list_point (patch, node, proof->table->points[node][p], listed, points);
  for (guint k = 0; proof->cuts != NULL && k < proof->cuts->len; k++)
    {
      const CspCut *cut = proof->cuts->pdata[k];

      list_point (patch, cut->server, cut->at, listed, points);
    }
}

CspBound *
csp_proof_make_bound (const CspPatch *patch, guint n_sites, gint32 span, const CspProof *proof)
{
  CspBound *bound = csp_bound_new (CSP_BOUND_SAT, span);

  g_array_append_vals (bound->transmitters, patch->transmitters, n_sites);
  list_points (patch, n_sites, proof, bound->points);
  bound->proof = g_memdup2 (proof, sizeof *proof);
  bound->free_proof = proof_free;
  return bound;
}
