/* Branch and bound on bit sets, bounded by greedy colouring (Tomita and Seki, 2003), in one transmitter's
 * neighbourhood at a time, so that memory does not grow with the network. */
#include "csp-clique.h"

#define WORD_BITS 64
#define WORDS (CSP_MAX_CLIQUE / WORD_BITS)
#define SCOUTED_TRANSMITTERS 4 /* whose whole neighbourhoods get a first look */
#define SCOUTING_STEPS 100
#define STEPS_PER_TRANSMITTER 20000 /* so that one hard neighbourhood cannot take the whole budget */
#define ROOTS_PER_STEP 4
#define ARCS_PER_STEP 512

typedef struct
{
  guint64 words[WORDS];
} Set;

typedef struct
{
  const CspGraph *graph;
  gint32 level;
  guint32 *ranks;  /* by transmitter: its place in `heaviest` */
  guint16 *places; /* by transmitter: its index among the candidates plus 1, or 0 */
  GArray *clique, *best;
  guint best_weight;

  CspBudget budget; /* of the present neighbourhood */
  guint n_candidates, n_words;
  guint32 candidates[CSP_MAX_CLIQUE];
  guint weights[CSP_MAX_CLIQUE];
  Set adjacent[CSP_MAX_CLIQUE];
} Search;

typedef struct
{
  guint candidate;
  guint ceiling; /* on the weight of a clique among this candidate and those before it */
} Branch;

static void
set_flip (Set *set, guint member)
{
  set->words[member / WORD_BITS] ^= (guint64) 1 << (member % WORD_BITS);
}

static guint
transmitter_weight (const CspGraph *graph, guint32 t, gint32 level)
{
  guint cosite = graph->cosite[t];

  return cosite == 0 ? 1 : 1 + (csp_graph_demand (graph, t) - 1) / ((level + cosite - 1) / cosite);
}

guint
csp_clique_weight (const CspGraph *graph, const GArray *clique, gint32 level)
{
  guint weight = 0;

  for (guint k = 0; k < clique->len; k++)
    weight += transmitter_weight (graph, g_array_index (clique, guint32, k), level);
  return weight;
}

/* Lists the @n members of @open colour by colour. A clique takes at most the heaviest one of each colour. */
static void
colour (const Search *search, Set open, guint n, Branch *branches)
{
  for (guint listed = 0, ceiling = 0; listed < n;)
    {
      Set uncoloured = open;
      guint heaviest = 0;

      for (guint w = 0; w < search->n_words; w++)
        while (uncoloured.words[w] != 0)
          {
            guint candidate = w * WORD_BITS + __builtin_ctzll (uncoloured.words[w]);

            set_flip (&open, candidate);
            set_flip (&uncoloured, candidate);
            for (guint v = w; v < search->n_words; v++)
              uncoloured.words[v] &= ~search->adjacent[candidate].words[v];
            heaviest = MAX (heaviest, search->weights[candidate]);
            branches[listed++] = (Branch){ candidate, ceiling + heaviest };
          }
      ceiling += heaviest;
    }
}

/* The first descent goes on whatever the budget, so that there is always a maximal clique. */
static void
extend (Search *search, Set open, guint weight)
{
  guint n = 0;

  for (guint w = 0; w < search->n_words; w++)
    n += __builtin_popcountll (open.words[w]);
  if (n == 0 && weight > search->best_weight)
    {
      search->best_weight = weight;
      g_array_set_size (search->best, 0);
      g_array_append_vals (search->best, search->clique->data, search->clique->len);
    }

  g_autofree Branch *branches = g_new0 (Branch, n);
  colour (search, open, n, branches);
  while (n-- > 0 && weight + branches[n].ceiling > search->best_weight)
    {
      guint candidate = branches[n].candidate;
      Set rest = open;

      for (guint w = 0; w < search->n_words; w++)
        rest.words[w] &= search->adjacent[candidate].words[w];
      g_array_append_val (search->clique, search->candidates[candidate]);
      extend (search, rest, weight + search->weights[candidate]);
      g_array_set_size (search->clique, search->clique->len - 1);
      set_flip (&open, candidate);
      if (!csp_budget_spend (&search->budget, 1 + n / WORD_BITS))
        break;
    }
}

static void
connect_candidates (Search *search)
{
  const CspGraph *graph = search->graph;
  gsize n_arcs = 0;

  search->n_words = (search->n_candidates + WORD_BITS - 1) / WORD_BITS;
  for (guint i = 0; i < search->n_candidates; i++)
    search->places[search->candidates[i]] = i + 1;
  for (guint i = 0; i < search->n_candidates; i++)
    {
      guint32 t = search->candidates[i];

      search->adjacent[i] = (Set){ { 0 } };
      n_arcs += graph->first[t + 1] - graph->first[t];
      CSP_FOR_ARCS (arc, graph, t)
        if (arc->separation >= search->level && search->places[arc->to] != 0)
          set_flip (&search->adjacent[i], search->places[arc->to] - 1);
    }
  for (guint i = 0; i < search->n_candidates; i++)
    search->places[search->candidates[i]] = 0;
  csp_budget_spend (search->budget.parent, n_arcs / ARCS_PER_STEP);
}

/* Looks for cliques of @root and its neighbours of a rank below @rank_limit. */
static void
search_around (Search *search, guint32 root, guint rank_limit, CspBudget budget)
{
  const CspGraph *graph = search->graph;
  guint own_weight = transmitter_weight (graph, root, search->level), ceiling = own_weight;
  Set open = { { 0 } };

  search->n_candidates = 0;
  CSP_FOR_ARCS (arc, graph, root)
    if (arc->separation >= search->level && search->ranks[arc->to] < rank_limit
        && search->n_candidates < CSP_MAX_CLIQUE - 1)
      {
        search->candidates[search->n_candidates] = arc->to;
        search->weights[search->n_candidates] = transmitter_weight (graph, arc->to, search->level);
        ceiling += search->weights[search->n_candidates];
        set_flip (&open, search->n_candidates++);
      }
  if (ceiling <= search->best_weight)
    return;
  search->budget = budget;
  connect_candidates (search);
  g_array_set_size (search->clique, 0);
  g_array_append_val (search->clique, root);
  extend (search, open, own_weight);
}

static Search *
search_new (const CspGraph *graph, gint32 level)
{
  Search *search = g_new0 (Search, 1);

  search->graph = graph;
  search->level = MAX (level, 1);
  search->ranks = g_new (guint32, graph->n);
  search->places = g_new0 (guint16, graph->n);
  search->clique = g_array_new (FALSE, FALSE, sizeof (guint32));
  search->best = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint rank = 0; rank < graph->n; rank++)
    search->ranks[graph->heaviest[rank]] = rank;
  return search;
}

/* Frees @search and returns its best clique. */
static GArray *
search_finish (Search *search)
{
  GArray *best = search->best;

  g_free (search->ranks);
  g_free (search->places);
  g_array_unref (search->clique);
  g_free (search);
  return best;
}

GArray *
csp_graph_find_clique (const CspGraph *graph, gint32 level, CspBudget *budget)
{
  Search *search = search_new (graph, level);

  for (guint rank = 0; rank < MIN (graph->n, SCOUTED_TRANSMITTERS) && (rank == 0 || !budget->over); rank++)
    search_around (search, graph->heaviest[rank], graph->n, csp_budget_part_steps (budget, SCOUTING_STEPS));
  /* Every clique is met once, at its lightest member. */
  for (guint rank = 0; rank < graph->n && csp_budget_spend (budget, rank % ROOTS_PER_STEP == 0); rank++)
    search_around (search, graph->heaviest[rank], rank, csp_budget_part_steps (budget, STEPS_PER_TRANSMITTER));
  return search_finish (search);
}

GArray *
csp_graph_find_clique_at (const CspGraph *graph, gint32 level, guint32 root, CspBudget *budget)
{
  Search *search = search_new (graph, level);

  search_around (search, root, graph->n, csp_budget_part_steps (budget, STEPS_PER_TRANSMITTER));
  return search_finish (search);
}
