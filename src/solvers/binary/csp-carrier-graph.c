#include "csp-carrier-graph.h"

#include "csp-vector.h"

/* Each takes some 50 bytes, and all are listed within half a second. */
#define MAX_EDGES 6000000
#define N_WIDTHS 3

static guint64
count_pairs (const CspConstraint *list, gsize n, const CspNetwork *network)
{
  guint64 pairs = 0;

  for (gsize i = 0; i < n; i++)
    {
      guint64 demand = network->transmitters[list[i].a].demand;

      pairs += list[i].a == list[i].b ? demand * (demand - 1) / 2 : demand * network->transmitters[list[i].b].demand;
    }
  return pairs;
}

static void
add_edge (CspCarrierGraph *graph, CspConstraint edge)
{
  const gint32 *locked = graph->carriers->locked;
  CspPartner *partners = graph->partners;

  if ((locked[edge.a] != 0 && locked[edge.b] != 0) || partners[edge.a].carrier == edge.b)
    return;
  if (edge.exact && partners[edge.a].carrier == CSP_NO_CARRIER && partners[edge.b].carrier == CSP_NO_CARRIER)
    {
      partners[edge.a] = (CspPartner){ edge.b, edge.separation };
      partners[edge.b] = (CspPartner){ edge.a, edge.separation };
    }
  else if (edge.exact || edge.separation > 0)
    graph->edges[graph->n_edges++] = edge;
}

static void
add_edges (CspCarrierGraph *graph, const CspConstraint *constraint)
{
  const guint32 *first = graph->carriers->first;

  for (guint32 i = first[constraint->a]; i < first[constraint->a + 1]; i++)
    for (guint32 j = MAX (first[constraint->b], i + 1); j < first[constraint->b + 1]; j++)
      add_edge (graph, (CspConstraint){ i, j, MIN (constraint->separation, CSP_MAX_CHANNEL), constraint->exact });
}

/* Equalities come first, so that partners are known. The others are grouped by how many vectors their channels fill,
 * which lets the processor foresee the loops of a move. */
static gint
group_of (const CspConstraint *constraint)
{
  return constraint->exact ? 0 : 1 + MIN ((2 * constraint->separation - 2) / CSP_LANES, N_WIDTHS - 1);
}

static void
list_arcs (CspCarrierGraph *graph)
{
  guint32 *first = graph->first_arc = g_new0 (guint32, graph->carriers->n + 1);

  for (guint e = 0; e < graph->n_edges; e++)
    {
      first[graph->edges[e].a]++;
      first[graph->edges[e].b]++;
    }
  for (guint c = 0; c < graph->carriers->n; c++)
    first[c + 1] += first[c];
  graph->arcs = g_new (CspCarrierArc, 2 * (gsize) graph->n_edges);
  for (guint e = 0; e < graph->n_edges; e++)
    {
      CspConstraint edge = graph->edges[e];

      graph->arcs[--first[edge.a]] = (CspCarrierArc){ e, edge.b, edge.separation, edge.exact };
      graph->arcs[--first[edge.b]] = (CspCarrierArc){ e, edge.a, edge.separation, edge.exact };
    }
}

static void
list_memberships (CspCarrierGraph *graph)
{
  guint32 *first = graph->first_membership = g_new0 (guint32, graph->carriers->n + 1);
  guint32 members[CSP_MAX_ALTERNATIVES + 1];

  for (guint rule = graph->n_edges; rule < graph->n_rules; rule++)
    for (guint i = csp_carrier_graph_members (graph, rule, members); i-- > 0;)
      first[members[i]]++;
  for (guint c = 0; c < graph->carriers->n; c++)
    first[c + 1] += first[c];
  graph->memberships = g_new (guint32, first[graph->carriers->n]);
  for (guint rule = graph->n_edges; rule < graph->n_rules; rule++)
    for (guint i = csp_carrier_graph_members (graph, rule, members); i-- > 0;)
      graph->memberships[--first[members[i]]] = rule;
}

CspCarrierGraph *
csp_carrier_graph_new (const CspConstraints *constraints, const GArray *alternatives, const CspCarriers *carriers)
{
  gsize n;
  const CspConstraint *list = csp_constraints_list (constraints, &n);
  guint64 pairs = count_pairs (list, n, carriers->network);

  if (pairs > MAX_EDGES)
    return NULL;

  CspCarrierGraph *graph = g_new0 (CspCarrierGraph, 1);
  graph->carriers = carriers;
  graph->edges = g_new (CspConstraint, pairs);
  graph->partners = g_new0 (CspPartner, carriers->n);
  for (guint c = 0; c < carriers->n; c++)
    graph->partners[c] = (CspPartner){ CSP_NO_CARRIER, 0 };
  for (gint group = 0; group <= N_WIDTHS; group++)
    for (gsize i = 0; i < n; i++)
      if (group_of (&list[i]) == group)
        add_edges (graph, &list[i]);

  graph->n_rules = graph->n_edges;
  if (alternatives != NULL)
    {
      graph->alternatives = g_memdup2 (alternatives->data, alternatives->len * sizeof (CspAlternatives));
      graph->n_rules += alternatives->len;
    }
  list_arcs (graph);
  list_memberships (graph);
  return graph;
}

void
csp_carrier_graph_free (CspCarrierGraph *graph)
{
  g_free (graph->edges);
  g_free (graph->alternatives);
  g_free (graph->partners);
  g_free (graph->first_arc);
  g_free (graph->arcs);
  g_free (graph->first_membership);
  g_free (graph->memberships);
  g_free (graph);
}

guint
csp_carrier_graph_members (const CspCarrierGraph *graph, guint32 rule, guint32 members[CSP_MAX_ALTERNATIVES + 1])
{
  if (rule < graph->n_edges)
    {
      members[0] = graph->edges[rule].a;
      members[1] = graph->edges[rule].b;
      return 2;
    }

  const CspAlternatives *alternatives = &graph->alternatives[rule - graph->n_edges];
  members[0] = alternatives->carrier;
  memcpy (members + 1, alternatives->others, sizeof alternatives->others);
  return alternatives->n + 1;
}

gboolean
csp_alternatives_are_broken (const CspAlternatives *alternatives, const gint32 *channels)
{
  for (guint i = 0; i < alternatives->n; i++)
    if (ABS (channels[alternatives->others[i]] - channels[alternatives->carrier]) >= alternatives->separations[i])
      return FALSE;
  return TRUE;
}
