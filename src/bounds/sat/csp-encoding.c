#include "csp-encoding.h"

#define MAX_CLASS_SEPARATION 4 /* beyond it, the view of classes has too many layers */

CspView
csp_choose_view (const CspPatch *patch, gint32 span)
{
  for (guint node = 0; node < patch->n_nodes; node++)
    for (guint other = 0; other < node; other++)
      if (csp_patch_separation (patch, node, other) > MAX_CLASS_SEPARATION)
        return CSP_VIEW_CHANNELS;
  return span > 0 && span < CSP_MAX_CLASSES && !patch->graph->has_equalities ? CSP_VIEW_CLASSES : CSP_VIEW_CHANNELS;
}

CspEncoding *
csp_encoding_new (CspView view, CspFormula *formula, const CspPatch *patch, guint n_sites, gint32 span)
{
  CspEncoding base = { .formula = formula,
                       .patch = patch,
                       .n_nodes = patch->first[n_sites],
                       .span = span,
                       .nearness = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL) };
  CspEncoding *encoding =
      view == CSP_VIEW_CLASSES ? csp_view_classes_new (&base) : csp_view_channels_new (&base, view == CSP_VIEW_WINDOW);

  for (guint b = 0; b < encoding->n_nodes; b++)
    for (guint a = 0; a < b && csp_formula_can_grow (formula); a++)
      if (csp_patch_separation (patch, a, b) > 0)
        encoding->funcs->keep_apart (encoding, a, b, MIN (csp_patch_separation (patch, a, b), span + 1), CSP_FALSE);
  return encoding;
}

void
csp_encoding_free (CspEncoding *encoding)
{
  g_hash_table_unref (encoding->nearness);
  encoding->funcs->free (encoding);
}

gint
csp_encoding_are_near (CspEncoding *encoding, guint a, guint b, gint32 distance)
{
  gint64 key = ((gint64) distance * encoding->n_nodes + MIN (a, b)) * encoding->n_nodes + MAX (a, b);

  if (distance < csp_patch_separation (encoding->patch, a, b))
    return CSP_FALSE;
  if (distance >= encoding->span)
    return CSP_TRUE;

  gint literal = GPOINTER_TO_INT (g_hash_table_lookup (encoding->nearness, &key));
  if (literal == 0)
    {
      literal = csp_formula_new_variable (encoding->formula);
      g_hash_table_insert (encoding->nearness, g_memdup2 (&key, sizeof key), GINT_TO_POINTER (literal));
      encoding->funcs->keep_apart (encoding, MIN (a, b), MAX (a, b), distance + 1, literal);
      csp_formula_clause (encoding->formula, -csp_encoding_are_near (encoding, a, b, distance - 1), literal);
    }
  return literal;
}

void
csp_encoding_add_cut (CspEncoding *encoding, const CspCut *cut)
{
  g_autofree gint *literals = g_new (gint, cut->n_terms);

  if (!csp_formula_can_grow (encoding->formula))
    return;
  for (guint k = 0; k < cut->n_terms; k++)
    literals[k] = -csp_encoding_are_near (encoding, cut->server, cut->terms[k].node, cut->terms[k].distance);
  csp_formula_add (encoding->formula, literals, cut->n_terms);
}
