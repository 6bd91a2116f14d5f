#include "csp-graph.h"

#include "csp-links.h"

#define LINKS_PER_STEP 16
#define SAMPLED_CELLS 1024      /* that are looked at to tell where a network is crowded */
#define CELLS_AROUND_SAMPLE 96  /* that are then taken together, so that cliques among them are whole */
#define MAX_CONSTRAINTS 3000000 /* keeps the graph within some 100 MB and a fraction of a second */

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
      for (gsize a = graph->first[t]; a < graph->first[t + 1]; a++)
        weights[t] += (gfloat) graph->arcs[a].separation * (gfloat) csp_graph_demand (graph, graph->arcs[a].to);
      if (graph->carriers->network->transmitters[t].foreign)
        weights[t] = -1;
    }
  return csp_order_by_weight (weights, graph->n);
}

static gboolean
is_arc (const CspConstraint *constraint)
{
  return constraint->a != constraint->b && constraint->separation > 0;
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
          else if (arc.separation > graph->arcs[kept_until[arc.to] - 1].separation)
            graph->arcs[kept_until[arc.to] - 1] = arc;
        }
    }
  graph->first[graph->n] = kept;
}

static CspGraph *
graph_new (const CspConstraint *list, gsize n_constraints, const CspCarriers *carriers)
{
  CspGraph *graph = g_new0 (CspGraph, 1);

  graph->n = carriers->network->n;
  graph->carriers = carriers;
  graph->first = g_new0 (gsize, graph->n + 1);
  graph->cosite = g_new0 (gint32, graph->n);
  for (const CspConstraint *c = list; c < list + n_constraints; c++)
    if (is_arc (c))
      {
        graph->first[c->a]++;
        graph->first[c->b]++;
      }
    else if (c->a == c->b)
      graph->cosite[c->a] = MAX (graph->cosite[c->a], c->separation);
  for (guint t = 0; t < graph->n; t++)
    graph->first[t + 1] += graph->first[t];

  /* Each list is filled from its end, which leaves `first` at its start. */
  graph->arcs = g_new0 (CspArc, graph->first[graph->n] + 1);
  for (const CspConstraint *c = list; c < list + n_constraints; c++)
    if (is_arc (c))
      {
        graph->arcs[--graph->first[c->a]] = (CspArc){ c->b, c->separation };
        graph->arcs[--graph->first[c->b]] = (CspArc){ c->a, c->separation };
      }
  merge_parallel_arcs (graph);
  graph->heaviest = order_by_constraints (graph);
  return graph;
}

CspGraph *
csp_graph_new (const CspConstraints *constraints, const CspCarriers *carriers)
{
  gsize n;
  const CspConstraint *list = csp_constraints_list (constraints, &n);

  return graph_new (list, n, carriers);
}

void
csp_graph_free (CspGraph *graph)
{
  g_free (graph->first);
  g_free (graph->arcs);
  g_free (graph->cosite);
  g_free (graph->heaviest);
  g_free (graph);
}

void
csp_list_interferers (const CspScene *scene, guint32 server, GArray *links, CspBudget *budget)
{
  gsize n_points = scene->points->first[server + 1] - scene->points->first[server];

  csp_links_of_cell_until (scene, server, 1, budget->cancellable, g_array_set_size (links, 0));
  csp_budget_spend (budget, 1 + (links->len + n_points) / LINKS_PER_STEP);
  for (guint k = links->len; k-- > 0;)
    if (scene->network->transmitters[g_array_index (links, CspLink, k).transmitter].foreign)
      g_array_remove_index (links, k);
}

/* Collects a scene's constraints, cell by cell. */
typedef struct
{
  const CspScene *scene;
  CspBudget *budget;
  GArray *constraints;
  GArray *links;
  gfloat *crowding; /* by transmitter: 0 until its cell has been visited */
} Survey;

static gboolean
survey_is_over (const Survey *survey)
{
  return survey->budget->over || survey->constraints->len >= MAX_CONSTRAINTS;
}

/* Leaves the cell's interferers in `links`. */
static void
visit_cell (Survey *survey, guint32 server)
{
  csp_list_interferers (survey->scene, server, survey->links, survey->budget);
  if (survey->crowding[server] > 0)
    return;
  survey->crowding[server] = 1;
  for (guint k = 0; k < survey->links->len; k++)
    {
      const CspLink *link = &g_array_index (survey->links, CspLink, k);
      CspConstraint constraint = { MIN (server, link->transmitter), MAX (server, link->transmitter),
                                   (gint32) csp_scene_separation (survey->scene, link->load), FALSE };

      g_array_append_val (survey->constraints, constraint);
      survey->crowding[server] += (gfloat) constraint.separation;
    }
}

/* Breadth first, from each cell to its interferers. */
static void
visit_around (Survey *survey, guint32 centre)
{
  guint32 queue[CELLS_AROUND_SAMPLE] = { centre };
  guint length = 1;

  for (guint next = 0; next < length && !survey_is_over (survey); next++)
    {
      if (next > 0 && survey->crowding[queue[next]] > 0)
        continue;
      visit_cell (survey, queue[next]);
      for (guint k = 0; k < survey->links->len && length < CELLS_AROUND_SAMPLE; k++)
        {
          guint32 interferer = g_array_index (survey->links, CspLink, k).transmitter;
          guint place = 0;

          while (place < length && queue[place] != interferer)
            place++;
          if (place == length)
            queue[length++] = interferer;
        }
    }
}

static void
visit_crowded_places (Survey *survey)
{
  gsize n = survey->scene->network->n;
  CspBudget *whole = survey->budget, sampling = csp_budget_part (whole, 0.25);
  gfloat crowding[SAMPLED_CELLS] = { 0 };

  survey->budget = &sampling;
  for (guint k = 0; k < SAMPLED_CELLS && !survey_is_over (survey); k++)
    {
      visit_cell (survey, k * n / SAMPLED_CELLS);
      crowding[k] = survey->crowding[k * n / SAMPLED_CELLS];
    }
  survey->budget = whole;

  g_autofree guint32 *order = csp_order_by_weight (crowding, SAMPLED_CELLS);
  for (guint k = 0; k < SAMPLED_CELLS && !survey_is_over (survey); k++)
    visit_around (survey, order[k] * n / SAMPLED_CELLS);
}

CspGraph *
csp_graph_new_for_problem (const CspProblem *problem, CspBudget *budget)
{
  if (problem->scene == NULL)
    return csp_graph_new (problem->constraints, problem->carriers);

  guint n = problem->scene->network->n;
  g_autoptr (GArray) constraints = g_array_sized_new (FALSE, FALSE, sizeof (CspConstraint), n);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  g_autofree gfloat *crowding = g_new0 (gfloat, n);
  Survey survey = { problem->scene, budget, constraints, links, crowding };

  if (n > SAMPLED_CELLS)
    visit_crowded_places (&survey);
  for (guint t = 0; t < n; t++)
    {
      csp_list_equipment_rules (problem->scene, t, constraints);
      if (crowding[t] == 0 && !survey_is_over (&survey))
        visit_cell (&survey, t);
    }
  for (guint i = problem->scene->pair_rules != NULL ? constraints->len : 0; i-- > 0;)
    if (problem->scene->network->transmitters[g_array_index (constraints, CspConstraint, i).a].foreign
        || problem->scene->network->transmitters[g_array_index (constraints, CspConstraint, i).b].foreign)
      g_array_remove_index_fast (constraints, i);
  return graph_new ((gconstpointer) constraints->data, constraints->len, problem->carriers);
}

/* Takes from @frontier the transmitter with the strongest tie, or else the heaviest one without a place. */
static guint32
take_next (const CspGraph *graph, GArray *frontier, const gfloat *ties, const guint32 *places)
{
  const guint32 *waiting = (gconstpointer) frontier->data;
  guint best = 0;

  if (frontier->len == 0)
    {
      while (places[graph->heaviest[best]] != 0)
        best++;
      return graph->heaviest[best];
    }
  for (guint k = 1; k < frontier->len; k++)
    if (ties[waiting[k]] > ties[waiting[best]])
      best = k;

  guint32 next = waiting[best];
  g_array_remove_index_fast (frontier, best);
  return next;
}

CspNeighbourhood *
csp_neighbourhood_new (const CspGraph *graph, const GArray *core, guint size)
{
  CspNeighbourhood *neighbourhood = g_new (CspNeighbourhood, 1);
  guint n = MIN (size, graph->n), n_core = MIN (core->len, n);
  g_autofree guint32 *places = g_new0 (guint32, graph->n); /* by transmitter: its index here plus 1 */
  g_autofree gfloat *ties = g_new0 (gfloat, graph->n);
  g_autoptr (GArray) frontier = g_array_new (FALSE, FALSE, sizeof (guint32));

  *neighbourhood = (CspNeighbourhood){ n, g_new (guint32, n), g_new (guint, n), g_new0 (gint32, n * n) };
  for (guint i = 0; i < n_core; i++)
    places[g_array_index (core, guint32, i)] = i + 1;
  for (guint i = 0; i < n; i++)
    {
      guint32 t = i < n_core ? g_array_index (core, guint32, i) : take_next (graph, frontier, ties, places);
      /* Late members pull less, or the neighbourhood would drift away from its core. */
      gfloat pull = (gfloat) csp_graph_demand (graph, t) / (gfloat) MAX (i + 1, n_core);

      places[t] = i + 1;
      neighbourhood->transmitters[i] = t;
      neighbourhood->demands[i] = csp_graph_demand (graph, t);
      neighbourhood->separations[i * n + i] = graph->cosite[t];
      for (const CspArc *arc = graph->arcs + graph->first[t]; arc < graph->arcs + graph->first[t + 1]; arc++)
        if (places[arc->to] != 0)
          {
            neighbourhood->separations[i * n + places[arc->to] - 1] = arc->separation;
            neighbourhood->separations[(places[arc->to] - 1) * n + i] = arc->separation;
          }
        else
          {
            if (ties[arc->to] == 0)
              g_array_append_val (frontier, arc->to);
            ties[arc->to] += pull * (gfloat) arc->separation;
          }
    }
  return neighbourhood;
}

void
csp_neighbourhood_free (CspNeighbourhood *neighbourhood)
{
  g_free (neighbourhood->transmitters);
  g_free (neighbourhood->demands);
  g_free (neighbourhood->separations);
  g_free (neighbourhood);
}
