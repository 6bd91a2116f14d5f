#include "csp-proof.h"

#include "csp-sums.h"
#include "csp-xy-hash.h"

#define MAX_WRITTEN_NODES G_MAXUINT16

static void
proof_free (gpointer data)
{
  CspProof *proof = data;

  g_ptr_array_unref (proof->cuts);
  g_free (proof->table);
  g_free (proof);
}

static void
keep_cuts (CspProof *proof, const GPtrArray *cuts)
{
  for (guint k = 0; k < cuts->len; k++)
    g_ptr_array_add (proof->cuts, g_atomic_rc_box_acquire (cuts->pdata[k]));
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
  CspPoint point = { at, patch->transmitters[patch->site_of[server]], 1, 0 };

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
  for (guint k = 0; k < proof->cuts->len; k++)
    {
      const CspCut *cut = proof->cuts->pdata[k];

      list_point (patch, cut->server, cut->at, listed, points);
    }
}

static CspProof *
proof_new (CspView view, const CspLoadTable *table)
{
  CspProof *proof = g_new0 (CspProof, 1);

  proof->view = view;
  proof->cuts = g_ptr_array_new_with_free_func (g_atomic_rc_box_release);
  proof->table = table != NULL ? g_memdup2 (table, sizeof *table) : NULL;
  return proof;
}

/* Takes over @proof. */
static CspBound *
bound_new (const CspPatch *patch, guint n_sites, gint32 span, CspProof *proof)
{
  CspBound *bound = csp_bound_new (CSP_BOUND_SAT, span);

  g_array_append_vals (bound->transmitters, patch->transmitters, n_sites);
  list_points (patch, n_sites, proof, bound->points);
  bound->proof = proof;
  bound->free_proof = proof_free;
  return bound;
}

CspBound *
csp_proof_make_bound (const CspAttempt *attempt, gint32 span)
{
  CspProof *proof = attempt->view == CSP_VIEW_CYCLES ? proof_new (CSP_VIEW_PARTITIONS, attempt->fine_table)
                                                     : proof_new (attempt->view, attempt->table);

  keep_cuts (proof, attempt->short_cuts);
  keep_cuts (proof, attempt->found_cuts);
  return bound_new (attempt->patch, attempt->n_sites, span, proof);
}

CspBound *
csp_proof_make_counted_bound (const CspPatch *patch, const CspLoadTable *table, const CspWeights *weights)
{
  CspProof *proof = proof_new (CSP_VIEW_PARTITIONS, table);

  proof->weights = *weights;
  return bound_new (patch, patch->site_of[weights->n_nodes - 1] + 1, weights->span, proof);
}

/* Returns FALSE if the witness has too many carriers. */
static gboolean
encode_witness (CspFormula *formula, const CspProblem *problem, const CspBound *bound, gint32 span)
{
  const CspProof *proof = bound->proof;
  CspView view = proof != NULL ? proof->view : CSP_VIEW_CHANNELS;
  g_autoptr (CspPatch) patch = csp_patch_new (problem, (gconstpointer) bound->transmitters->data,
                                              bound->transmitters->len, MAX_WRITTEN_NODES, formula->budget);

  if (patch->n_sites < bound->transmitters->len)
    return FALSE;
  if (view == CSP_VIEW_CLASSES || view == CSP_VIEW_PARTITIONS)
    view = span < CSP_MAX_CLASSES ? CSP_VIEW_CLASSES : CSP_VIEW_CHANNELS;

  g_autoptr (CspEncoding) encoding = csp_encoding_new (view, formula, patch, patch->n_sites, span);
  for (guint k = 0; proof != NULL && k < proof->cuts->len; k++)
    csp_encoding_add_cut (encoding, proof->cuts->pdata[k]);
  if (proof != NULL && proof->table != NULL && !formula->too_large)
    csp_encoding_add_sums (encoding, proof->table);
  if (view == CSP_VIEW_CLASSES)
    csp_view_classes_connect (encoding);
  return TRUE;
}

char *
csp_proof_format_clauses (const CspProblem *problem, const CspBound *bound, gint32 span)
{
  const CspProof *proof = bound->proof;
  CspBudget endless = csp_budget_new (0, G_MAXUINT64, NULL);
  g_autoptr (CspFormula) formula = csp_formula_new_to_write (&endless);

  if (proof != NULL && proof->weights.span > 0)
    csp_formula_add_heavy_stretch (formula, proof->table, &proof->weights, span);
  else if (!encode_witness (formula, problem, bound, span))
    return NULL;
  if (formula->too_large)
    return NULL;
  return g_strdup_printf ("p cnf %d %" G_GSIZE_FORMAT "\n%s", formula->n_variables, formula->n_clauses,
                          formula->text->str);
}
