/* Least separations as the searches for bounds need them: adjacency lists for a whole network, and a full table for
 * one neighbourhood. An equality counts as the least separation that it implies. Foreign transmitters lie in no span,
 * so they have no separations here. */
#pragma once

#include "csp-budget.h"
#include "csp-problem.h"

typedef struct
{
  guint32 to;
  gint32 separation;
} CspArc;

typedef struct
{
  guint n;
  const CspCarriers *carriers; /* borrowed */
  gsize *first;                /* by transmitter, and one past the last: its arcs start here */
  CspArc *arcs;
  gint32 *cosite;    /* by transmitter: between its own carriers */
  guint32 *heaviest; /* the transmitters, by falling sum of the separations that they take part in */
} CspGraph;

CspGraph *csp_graph_new (const CspConstraints *constraints, const CspCarriers *carriers);

/* The graph of what every full solution of @problem obeys. For a scene it is made cell by cell, the crowded places
 * first; if @budget ends early some constraints are missing, which can only lower a bound. */
CspGraph *csp_graph_new_for_problem (const CspProblem *problem, CspBudget *budget);

void csp_graph_free (CspGraph *graph);

static inline guint
csp_graph_demand (const CspGraph *graph, guint32 transmitter)
{
  return graph->carriers->first[transmitter + 1] - graph->carriers->first[transmitter];
}

typedef struct
{
  guint n;
  guint32 *transmitters;
  guint *demands;
  gint32 *separations; /* n rows of n, with the co-site separations on the diagonal */
} CspNeighbourhood;

/* The transmitters of @core (of guint32) in their order, and then whichever is most tightly bound to those before it,
 * up to @size in all or until none is left. */
CspNeighbourhood *csp_neighbourhood_new (const CspGraph *graph, const GArray *core, guint size);
void csp_neighbourhood_free (CspNeighbourhood *neighbourhood);

static inline gint32
csp_neighbourhood_separation (const CspNeighbourhood *neighbourhood, guint a, guint b)
{
  return neighbourhood->separations[a * neighbourhood->n + b];
}

/* Fills @links (of CspLink) with those of our transmitters that can uncover a point of @server by themselves. */
void csp_list_interferers (const CspScene *scene, guint32 server, GArray *links, CspBudget *budget);

/* The indices below @n by falling @weights, and in their own order on a tie. The caller frees them. */
guint32 *csp_order_by_weight (const gfloat *weights, guint n);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspGraph, csp_graph_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspNeighbourhood, csp_neighbourhood_free)
