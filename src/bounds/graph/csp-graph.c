#include "csp-graph.h"

#include "csp-links.h"

#define LEAST_LOAD 0.2
/* A network is dense if a sample of its cells promises this many links, and this share of all that there could be. That
 * happens where the region reaches far beyond a line or a ring of sites. */
#define SAMPLED_CELLS 32
#define DENSE_LINKS 6e6
#define DENSE_SHARE 0.25
#define LISTED_DENSE_CELLS 128

typedef struct
{
  CspGraph *graph;
  GArray **heard; /* by transmitter, of CspArc: each pair from at least one of its ends */
  GCancellable *cancellable;
} Listing;

static gint
compare_by_weight (gconstpointer a, gconstpointer b, gpointer data)
{
  const gfloat *weights = data;
  gfloat weight_a = weights[*(const guint32 *) a], weight_b = weights[*(const guint32 *) b];

  return (weight_a < weight_b) - (weight_a > weight_b);
}

guint32 *
csp_order_by_weight (const gfloat *weights, guint n)
{
  guint32 *order = g_new (guint32, n);

  for (guint i = 0; i < n; i++)
    order[i] = i;
  g_qsort_with_data (order, (gint) n, sizeof *order, compare_by_weight, (gpointer) weights);
  return order;
}

static guint32 *
order_by_constraints (const CspGraph *graph)
{
  g_autofree gfloat *weights = g_new (gfloat, graph->n);

  for (guint t = 0; t < graph->n; t++)
    {
      weights[t] = (gfloat) graph->cosite[t] * (gfloat) (csp_graph_demand (graph, t) - 1);
      CSP_FOR_ARCS (arc, graph, t)
        weights[t] += (gfloat) arc->separation * (gfloat) csp_graph_demand (graph, arc->to);
      if (graph->carriers->network->transmitters[t].foreign)
        weights[t] = -1;
    }
  return csp_order_by_weight (weights, graph->n);
}

/* A pair may be listed more than once: from each of its cells, or with an equality. */
static void
merge_parallel_arcs (CspGraph *graph)
{
  g_autofree gsize *kept_until = g_new0 (gsize, graph->n); /* by neighbour: one past its latest arc */
  gsize kept = 0;

  for (guint t = 0; t < graph->n; t++)
    {
      gsize a = graph->first[t];

      for (graph->first[t] = kept; a < graph->first[t + 1]; a++)
        {
          CspArc arc = graph->arcs[a];

          if (kept_until[arc.to] <= graph->first[t])
            {
              graph->arcs[kept++] = arc;
              kept_until[arc.to] = kept;
            }

          CspArc *merged = &graph->arcs[kept_until[arc.to] - 1];
          *merged = (CspArc){ arc.to, MAX (arc.separation, merged->separation), MAX (arc.load, merged->load) };
        }
    }
  graph->first[graph->n] = kept;
}

static Listing
begin_listing (const CspCarriers *carriers)
{
  guint n = carriers->network->n;
  Listing listing = { .graph = g_new (CspGraph, 1), .heard = g_new (GArray *, n) };

  *listing.graph = (CspGraph){ n, carriers, .spectrum = csp_spectrum_of (carriers), .first = g_new0 (gsize, n + 1),
                               .cosite = g_new0 (gint32, n) };
  for (guint t = 0; t < n; t++)
    listing.heard[t] = g_array_new (FALSE, FALSE, sizeof (CspArc));
  return listing;
}

static void
list_arc (const Listing *listing, guint32 from, CspArc arc)
{
  if (arc.to == from)
    listing->graph->cosite[from] = MAX (listing->graph->cosite[from], arc.separation);
  else if (arc.separation > 0 || arc.load > 0)
    g_array_append_val (listing->heard[from], arc);
}

static CspGraph *
finish_listing (const Listing *listing)
{
  CspGraph *graph = listing->graph;

  for (guint32 t = 0; t < graph->n; t++)
    for (guint i = 0; i < listing->heard[t]->len; i++)
      {
        graph->first[t]++;
        graph->first[g_array_index (listing->heard[t], CspArc, i).to]++;
      }
  for (guint32 t = 0; t < graph->n; t++)
    graph->first[t + 1] += graph->first[t];

  /* Each list is filled from its end, which leaves `first` at its start. */
  graph->arcs = g_new0 (CspArc, graph->first[graph->n] + 1);
  for (guint32 t = 0; t < graph->n; g_array_unref (listing->heard[t++]))
    for (guint i = 0; i < listing->heard[t]->len; i++)
      {
        CspArc arc = graph->arcs[--graph->first[t]] = g_array_index (listing->heard[t], CspArc, i);

        graph->arcs[--graph->first[arc.to]] = (CspArc){ t, arc.separation, arc.load };
      }
  g_free (listing->heard);
  merge_parallel_arcs (graph);
  graph->heaviest = order_by_constraints (graph);
  return graph;
}

CspGraph *
csp_graph_new (const CspConstraints *constraints, const CspCarriers *carriers)
{
  Listing listing = begin_listing (carriers);
  gsize n;
  const CspConstraint *list = csp_constraints_list (constraints, &n);

  listing.graph->constraints = constraints;
  for (gsize i = 0; i < n; i++)
    {
      list_arc (&listing, list[i].a, (CspArc){ list[i].b, list[i].separation, 0 });
      listing.graph->has_equalities |= list[i].exact;
    }
  return finish_listing (&listing);
}

static void
list_cell (gsize rank, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Listing *listing = data;
  const CspScene *scene = listing->graph->scene;
  const CspTransmitter *transmitters = scene->network->transmitters;
  guint32 t = csp_field_sites (scene->field)->order[rank];
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));

  if (!listing->graph->is_dense || rank < LISTED_DENSE_CELLS)
    csp_links_of_cell_until (scene, t, LEAST_LOAD, listing->cancellable, links);
  for (guint i = 0; i < links->len; i++)
    {
      CspLink link = g_array_index (links, CspLink, i);
      guint separation = transmitters[link.transmitter].foreign ? 0 : csp_scene_separation (scene, link.load);

      list_arc (listing, t, (CspArc){ link.transmitter, (gint32) separation, link.load });
    }
  CSP_FOR_SEPARATED (other, scene, scene->carriers->first[t])
    if (!transmitters[t].foreign && !transmitters[other.transmitter].foreign)
      list_arc (listing, t, (CspArc){ other.transmitter, other.separation, 0 });
}

static gboolean
is_dense (const CspScene *scene, GCancellable *cancellable)
{
  gsize n = scene->network->n;
  gdouble most_each = MAX (DENSE_LINKS / (gdouble) n, DENSE_SHARE * (gdouble) n);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));

  for (gsize i = 0; i < SAMPLED_CELLS && most_each < (gdouble) n; i++)
    csp_links_of_cell_until (scene, csp_field_sites (scene->field)->order[(2 * i + 1) * n / 2 / SAMPLED_CELLS],
                             LEAST_LOAD, cancellable, links);
  return links->len > most_each * SAMPLED_CELLS;
}

CspGraph *
csp_graph_new_for_problem (const CspProblem *problem, const CspWorkers *workers)
{
  if (problem->scene == NULL)
    return csp_graph_new (problem->constraints, problem->carriers);

  Listing listing = begin_listing (problem->carriers);
  CspWorkers used = csp_scene_limit_workers (problem->scene, listing.graph->n, workers);

  listing.cancellable = used.cancellable;
  listing.graph->scene = problem->scene;
  listing.graph->is_dense = is_dense (problem->scene, used.cancellable);

  gboolean is_whole = csp_parallel_for (&used, listing.graph->n, list_cell, &listing);
  for (guint t = 0; !is_whole && t < listing.graph->n; t++)
    g_array_set_size (listing.heard[t], 0);

  g_autoptr (CspGraph) graph = finish_listing (&listing);
  return is_whole ? g_steal_pointer (&graph) : NULL;
}

void
csp_graph_free (CspGraph *graph)
{
  csp_spectrum_clear (&graph->spectrum);
  g_free (graph->first);
  g_free (graph->arcs);
  g_free (graph->cosite);
  g_free (graph->heaviest);
  g_free (graph);
}
