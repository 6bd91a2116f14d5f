/* A proved lower bound on the span for full coverage, with the reason for it. Reference-counted, and immutable once
 * shared. */
#pragma once

#include "csp-problem.h"

typedef enum
{
  CSP_BOUND_CLIQUE,
  CSP_BOUND_SPANNING_TREE,
  CSP_BOUND_TSP,
  CSP_BOUND_SAT,
  CSP_BOUND_SQUARES,
  CSP_N_BOUND_KINDS,
} CspBoundKind;

typedef struct _CspBound CspBound;

struct _CspBound
{
  CspBoundKind kind;
  gint32 span;          /* no full solution has a smaller one */
  GArray *transmitters; /* of guint32: the witness, a subset that needs this span by itself */
  GArray *edges;        /* of CspConstraint: the witness's clique, tree or path */
  GArray *points;       /* of CspPoint: those whose summed interference the proof uses */
  gpointer proof;       /* from a refuter: a CspProof or a CspSquaresProof. Else NULL */
  GDestroyNotify free_proof;
  CspBound *by_formula; /* for a sum of squares: see csp_bound_by_formula() */
};

/* With empty arrays. */
CspBound *csp_bound_new (CspBoundKind kind, gint32 span);

/* Both accept NULL. */
CspBound *csp_bound_ref (CspBound *bound);
void csp_bound_unref (CspBound *bound);

/* The best bound on the way to @bound that a SAT formula can show: @bound itself, unless that is a sum of squares. */
static inline CspBound *
csp_bound_by_formula (const CspBound *bound)
{
  return bound->by_formula != NULL ? bound->by_formula : (CspBound *) bound;
}

/* As in JSON: "clique", "spanning_tree", "tsp", "sat" or "squares". */
const char *csp_bound_kind_name (CspBoundKind kind);

typedef struct
{
  CspBound *of_kind[CSP_N_BOUND_KINDS]; /* NULL for a kind that was not asked for */
} CspBounds;

/* The highest of them and, on a tie, the simplest. Borrowed. */
CspBound *csp_bounds_best (const CspBounds *bounds);
void csp_bounds_clear (CspBounds *bounds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspBound, csp_bound_unref)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspBounds, csp_bounds_clear)
