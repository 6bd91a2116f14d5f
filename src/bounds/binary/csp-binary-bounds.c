#include "csp-binary-bounds.h"

#include <math.h>

#include "csp-clique.h"
#include "csp-tours.h"

#define MAX_LEVELS 24         /* beyond this many different separations, only some are tried */
#define SPARE_TRANSMITTERS 32 /* around a starting subset, from which its search may add */
#define ADDITIONS_TRIED 12    /* at each move */
#define TABU_MOVES 3
#define PATIENCE_MOVES 8
#define FURTHER_PLACES 6 /* crowded places that are searched besides those of the best cliques */
#define FURTHER_PLACE_SIZE 6
#define ROUNDING_MARGIN 1e-3 /* far above the error of a linear program's value */

/* The separations that occur, rising from 1. */
static GArray *
list_levels (const CspGraph *graph)
{
  g_autofree guint8 *occurs = g_new0 (guint8, CSP_MAX_CHANNEL + 1);
  GArray *levels = g_array_new (FALSE, FALSE, sizeof (gint32));

  occurs[1] = TRUE;
  for (gsize a = 0; a < graph->first[graph->n]; a++)
    occurs[MIN (graph->arcs[a].separation, CSP_MAX_CHANNEL)] = TRUE;
  for (guint t = 0; t < graph->n; t++)
    if (csp_graph_demand (graph, t) > 1)
      occurs[MIN (graph->cosite[t], CSP_MAX_CHANNEL)] = TRUE;
  for (const guint8 *at = occurs; (at = memchr (at + 1, TRUE, occurs + CSP_MAX_CHANNEL - at)) != NULL;)
    g_array_append_vals (levels, &(gint32){ (gint32) (at - occurs) }, 1);
  return levels;
}

/* No plan spans more than the channels that there are, so larger values need not be told apart. */
static gint32
whole_span (gdouble value)
{
  return (gint32) CLAMP (ceil (value - ROUNDING_MARGIN), 0, CSP_MAX_CHANNEL);
}

static void
list_clique_edges (const CspGraph *graph, CspBound *bound)
{
  g_autoptr (CspPatch) clique = csp_patch_new (graph, bound->transmitters, bound->transmitters->len, G_MAXUINT);

  for (guint i = 0; i < clique->n_sites; i++)
    for (guint j = 0; j < i; j++)
      g_array_append_vals (bound->edges, (CspConstraint[]){ csp_patch_edge (clique, i, j) }, 1);
}

static gint
compare_spans (gconstpointer a, gconstpointer b)
{
  return (*(CspBound *const *) b)->span - (*(CspBound *const *) a)->span;
}

/* A bound for each level, the highest first. Their edges are not listed. */
static GPtrArray *
find_cliques (const CspGraph *graph, CspBudget *budget)
{
  g_autoptr (GArray) levels = list_levels (graph);
  GPtrArray *cliques = g_ptr_array_new_with_free_func ((GDestroyNotify) csp_bound_unref);
  guint n_tried = MIN (levels->len, MAX_LEVELS);

  for (guint k = 0; k < n_tried && (k == 0 || !csp_budget_is_over (budget)); k++)
    {
      gint32 level = g_array_index (levels, gint32, k * (levels->len - 1) / MAX (n_tried - 1, 1));
      CspBudget part = csp_budget_part (budget, k + 1 < n_tried ? MAX (1.0 / (n_tried - k), 0.25) : 1);
      g_autoptr (GArray) clique = csp_graph_find_clique (graph, level, &part);
      CspBound *bound =
          csp_bound_new (CSP_BOUND_CLIQUE, whole_span (level * (csp_clique_weight (graph, clique, level) - 1.0)));

      g_array_append_vals (bound->transmitters, clique->data, clique->len);
      g_ptr_array_add (cliques, bound);
    }
  g_ptr_array_sort (cliques, compare_spans);
  return cliques;
}

/* A tabu search that adds or drops one transmitter at a time. */
typedef struct
{
  const CspPatch *patch;
  CspSubsetMeasure measure;
  CspBudget *budget;
  gboolean *inside;
  guint *free_from; /* by transmitter: the first move at which it may change sides again */
  guint *members;
} SubsetSearch;

static guint
list_members (SubsetSearch *search)
{
  guint n = 0;

  for (guint i = 0; i < search->patch->n_sites; i++)
    if (search->inside[i])
      search->members[n++] = i;
  return n;
}

/* Those with the strongest ties to the subset first. */
static guint32 *
order_by_ties (SubsetSearch *search)
{
  const CspPatch *patch = search->patch;
  g_autofree gfloat *ties = g_new0 (gfloat, patch->n_sites);

  for (guint k = list_members (search); k-- > 0;)
    for (guint i = 0; i < patch->n_sites; i++)
      ties[i] += (gfloat) csp_patch_site_separation (patch, search->members[k], i)
                 * (gfloat) csp_patch_demand (patch, search->members[k]);
  return csp_order_by_weight (ties, patch->n_sites);
}

/* Takes the first addition that raises the subset's @value, or else the best move. Returns the new value, or -1. */
static gdouble
make_move (SubsetSearch *search, guint move, gdouble value)
{
  g_autofree guint32 *order = order_by_ties (search);
  guint best = 0, additions = 0;
  gdouble best_value = -1;

  for (guint k = 0; k < search->patch->n_sites && !search->budget->over; k++)
    {
      guint i = order[k];

      if (search->free_from[i] > move || (!search->inside[i] && additions++ >= ADDITIONS_TRIED))
        continue;
      search->inside[i] ^= TRUE;

      guint n = list_members (search);
      gdouble after = n > 0 ? search->measure (search->patch, search->members, n, NULL, search->budget) : -1;
      search->inside[i] ^= TRUE;
      /* On a tie the subset grows, since a rise often needs two or three additions. */
      if (after > best_value + ROUNDING_MARGIN
          || (after > best_value - ROUNDING_MARGIN && search->inside[best] && !search->inside[i]))
        {
          best = i;
          best_value = after;
        }
      if (!search->inside[best] && best_value > value + ROUNDING_MARGIN)
        break;
    }
  search->inside[best] ^= TRUE;
  search->free_from[best] = move + 1 + TABU_MOVES;
  return best_value;
}

/* Measures the subset, and puts it into @bound if that raises it. */
static gdouble
record_subset (SubsetSearch *search, CspBound *bound)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (CspConstraint));
  guint n = list_members (search);
  gdouble value = search->measure (search->patch, search->members, n, edges, search->budget);

  if (whole_span (value) > bound->span || bound->transmitters->len == 0)
    {
      bound->span = whole_span (value);
      g_array_set_size (bound->transmitters, 0);
      for (guint k = 0; k < n; k++)
        g_array_append_val (bound->transmitters, search->patch->transmitters[search->members[k]]);
      g_array_set_size (bound->edges, 0);
      g_array_append_vals (bound->edges, edges->data, edges->len);
    }
  return value;
}

/* Searches from @core, filled up to @size transmitters, and marks its patch in @searched. */
static void
search_from (const CspGraph *graph, const GArray *core, guint size, CspBound *bound, guint8 *searched,
             CspBudget *budget)
{
  g_autoptr (CspPatch) patch = csp_patch_new (graph, core, size + SPARE_TRANSMITTERS, G_MAXUINT);
  g_autofree gboolean *inside = g_new0 (gboolean, patch->n_sites);
  g_autofree guint *free_from = g_new0 (guint, patch->n_sites);
  g_autofree guint *members = g_new0 (guint, patch->n_sites);
  CspSubsetMeasure measure = bound->kind == CSP_BOUND_TSP ? csp_measure_path : csp_measure_spanning_tree;
  SubsetSearch search = { patch, measure, budget, inside, free_from, members };

  for (guint i = 0; i < patch->n_sites; i++)
    {
      inside[i] = i < size;
      searched[patch->transmitters[i]] |= i < size + SPARE_TRANSMITTERS / 2;
    }

  gdouble value = record_subset (&search, bound), peak = value;
  for (guint move = 0, last_rise = 0; move < last_rise + PATIENCE_MOVES && value >= 0 && !budget->over; move++)
    if ((value = make_move (&search, move, value)) > peak + ROUNDING_MARGIN)
      {
        peak = value;
        last_rise = move;
        if (whole_span (value) > bound->span)
          record_subset (&search, bound);
      }
}

/* Starts from the witness of the @simpler kind, then from the @cliques, and then from other crowded places. */
static CspBound *
search_subsets (const CspGraph *graph, const CspBound *simpler, const GPtrArray *cliques, CspBudget *budget)
{
  CspBound *bound = csp_bound_new (simpler->kind + 1, 0);
  g_autofree guint8 *searched = g_new0 (guint8, graph->n);
  g_autoptr (GArray) centre = g_array_new (FALSE, FALSE, sizeof (guint32));

  if (graph->n > 0)
    search_from (graph, simpler->transmitters, simpler->transmitters->len, bound, searched, budget);
  for (guint k = 0; k < cliques->len && graph->n > 0 && !csp_budget_is_over (budget); k++)
    {
      const CspBound *clique = cliques->pdata[k];

      if (clique != simpler)
        search_from (graph, clique->transmitters, clique->transmitters->len, bound, searched, budget);
    }
  for (guint rank = 0, places = 0; rank < graph->n && places < FURTHER_PLACES && !budget->over; rank++)
    if (!searched[graph->heaviest[rank]] && !graph->carriers->network->transmitters[graph->heaviest[rank]].foreign)
      {
        g_array_append_val (g_array_set_size (centre, 0), graph->heaviest[rank]);
        search_from (graph, centre, FURTHER_PLACE_SIZE, bound, searched, budget);
        places++;
      }
  return bound;
}

CspBounds
csp_find_binary_bounds (const CspGraph *graph, CspBoundKind last, CspBudget *budget)
{
  CspBounds bounds = { { NULL } };
  CspBudget part = csp_budget_part (budget, 1.0 / (last + 1));
  g_autoptr (GPtrArray) cliques = find_cliques (graph, &part);

  bounds.of_kind[CSP_BOUND_CLIQUE] = csp_bound_ref (cliques->pdata[0]);
  list_clique_edges (graph, cliques->pdata[0]);
  for (CspBoundKind kind = CSP_BOUND_SPANNING_TREE; kind <= last; kind++)
    {
      part = csp_budget_part (budget, 1.0 / (last + 1 - kind));
      bounds.of_kind[kind] = search_subsets (graph, bounds.of_kind[kind - 1], cliques, &part);
    }
  return bounds;
}
