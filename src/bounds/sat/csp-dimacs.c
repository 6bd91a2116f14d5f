#include "csp-dimacs.h"

#include "csp-sums.h"

#define MAX_WRITTEN_NODES G_MAXUINT16

/* Returns FALSE if the witness has too many carriers. */
static gboolean
encode_witness (CspFormula *formula, const CspProblem *problem, const CspBound *bound, gint32 span)
{
  const CspProof *proof = bound->proof;
  g_autoptr (CspGraph) graph = csp_graph_new_for_problem (problem, NULL);
  g_autoptr (CspPatch) patch = csp_patch_new (graph, bound->transmitters, bound->transmitters->len, MAX_WRITTEN_NODES);

  if (patch->n_sites < bound->transmitters->len)
    return FALSE;

  CspView view = proof != NULL ? proof->view : csp_choose_view (patch, span);
  if (view == CSP_VIEW_CLASSES && span >= CSP_MAX_CLASSES)
    view = CSP_VIEW_CHANNELS;

  g_autoptr (CspEncoding) encoding = csp_encoding_new (view, formula, patch, patch->n_sites, span);
  for (guint k = 0; proof != NULL && proof->cuts != NULL && k < proof->cuts->len; k++)
    csp_encoding_add_cut (encoding, proof->cuts->pdata[k]);
  if (proof != NULL && proof->table != NULL && !formula->too_large)
    csp_encoding_add_sums (encoding, proof->table);
  if (view == CSP_VIEW_CLASSES)
    csp_view_classes_connect (encoding);
  return TRUE;
}

char *
csp_format_dimacs (const CspProblem *problem, const CspBound *bound, gint32 span)
{
  CspBudget endless = csp_budget_new (0, G_MAXUINT64, NULL);
  g_autoptr (CspFormula) formula = csp_formula_new_to_write (&endless);

  if (!encode_witness (formula, problem, bound, span) || formula->too_large)
    return NULL;
  return g_strdup_printf ("p cnf %d %" G_GSIZE_FORMAT "\n%s", formula->n_variables, formula->n_clauses,
                          formula->text->str);
}
