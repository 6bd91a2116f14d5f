/* Which transmitters disturb each other, pair by pair, and the least separations that follow. Immutable.
 *
 * An equality counts as the least separation that it implies. */
#pragma once

#include "csp-budget.h"
#include "csp-problem.h"
#include "csp-spectrum.h"

typedef struct
{
  guint32 to;
  gint32 separation; /* may be 0, and in a scene always is for a foreign transmitter, which lies in no span */
  gfloat load;       /* at the worst point of either cell, from the same channel; 0 without a scene */
} CspArc;

typedef struct
{
  guint n;
  const CspCarriers *carriers; /* borrowed, like the next two, of which one is NULL */
  const CspScene *scene;
  const CspConstraints *constraints;
  CspSpectrum spectrum;
  gsize *first; /* by transmitter, and one past the last: its arcs start here */
  CspArc *arcs;
  gint32 *cosite;    /* by transmitter: between its own carriers */
  guint32 *heaviest; /* the transmitters, by falling sum of the separations that they take part in */
  gboolean has_equalities;
  gboolean is_dense; /* there are too many pairs to list, so only some cells have arcs */
} CspGraph;

/* Runs with @arc, a const CspArc *, on each arc of @transmitter. */
#define CSP_FOR_ARCS(arc, graph, transmitter)                                                                          \
  for (const CspArc *(arc) = (graph)->arcs + (graph)->first[transmitter],                                              \
                    *arc##_end = (graph)->arcs + (graph)->first[(transmitter) + 1];                                    \
       (arc) < arc##_end; (arc)++)

CspGraph *csp_graph_new (const CspConstraints *constraints, const CspCarriers *carriers);

/* What every full solution of @problem obeys. For a scene, it looks at each cell once. Returns NULL if cancelled. */
CspGraph *csp_graph_new_for_problem (const CspProblem *problem, const CspWorkers *workers);
void csp_graph_free (CspGraph *graph);

static inline guint
csp_graph_demand (const CspGraph *graph, guint32 transmitter)
{
  return graph->carriers->first[transmitter + 1] - graph->carriers->first[transmitter];
}

/* The indices below @n by falling @weights, and in their own order on a tie. The caller frees them. */
guint32 *csp_order_by_weight (const gfloat *weights, guint n);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspGraph, csp_graph_free)
