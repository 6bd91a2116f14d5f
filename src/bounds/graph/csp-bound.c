#include "csp-bound.h"

CspBound *
csp_bound_new (CspBoundKind kind, gint32 span)
{
  CspBound *bound = g_atomic_rc_box_new0 (CspBound);

  bound->kind = kind;
  bound->span = span;
  bound->transmitters = g_array_new (FALSE, FALSE, sizeof (guint32));
  bound->edges = g_array_new (FALSE, FALSE, sizeof (CspConstraint));
  bound->points = g_array_new (FALSE, FALSE, sizeof (CspPoint));
  return bound;
}

CspBound *
csp_bound_ref (CspBound *bound)
{
  return bound != NULL ? g_atomic_rc_box_acquire (bound) : NULL;
}

static void
bound_clear (gpointer data)
{
  CspBound *bound = data;

  csp_bound_unref (bound->by_formula);
  g_array_unref (bound->transmitters);
  g_array_unref (bound->edges);
  g_array_unref (bound->points);
  if (bound->proof != NULL)
    bound->free_proof (bound->proof);
}

void
csp_bound_unref (CspBound *bound)
{
  if (bound != NULL)
    g_atomic_rc_box_release_full (bound, bound_clear);
}

const char *
csp_bound_kind_name (CspBoundKind kind)
{
  static const char *const names[CSP_N_BOUND_KINDS] = { "clique", "spanning_tree", "tsp", "sat", "squares" };

  return names[kind];
}

CspBound *
csp_bounds_best (const CspBounds *bounds)
{
  CspBound *best = NULL;

  for (guint kind = 0; kind < CSP_N_BOUND_KINDS; kind++)
    if (bounds->of_kind[kind] != NULL && (best == NULL || bounds->of_kind[kind]->span > best->span))
      best = bounds->of_kind[kind];
  return best;
}

void
csp_bounds_clear (CspBounds *bounds)
{
  for (guint kind = 0; kind < CSP_N_BOUND_KINDS; kind++)
    g_clear_pointer (&bounds->of_kind[kind], csp_bound_unref);
}
