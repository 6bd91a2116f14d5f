#include "csp-critical-search.h"

#include "csp-critical-beam.h"
#include "csp-graph.h"
#include "csp-local-search.h"

/* The failed searches before the first set is chosen, and the share of a carrier's difficulty that outlasts a failure.
 */
#define LEAST_FAILURES 3
#define DIFFICULTY_KEPT 0.95F

/* A set that the beam has solved grows by up to this many carriers, and one that it has not shrinks. */
#define FIRST_SIZE 40
#define LEAST_SIZE 24
#define SIZE_STRIDE 8

#define PASSES_PER_SET 100
#define NARROWEST_BEAM 128
#define WIDTH_DOUBLINGS 3

/* While the other carriers are fitted in, the constraints within the set weigh more, and the patience is short. */
#define CRITICAL_WEIGHT (4 * CSP_BASE_WEIGHT)
#define EXTENSION_PATIENCE 5000

struct _CspCriticalSearch
{
  const CspCarrierGraph *graph;
  gfloat *difficulty; /* by carrier */
  guint32 *ranks;     /* by carrier: those below `size` make the set */
  CspCriticalBeam *beam;
  guint n_failures, n_passes, size;
  gboolean solved; /* the present set, at least once */
};

CspCriticalSearch *
csp_critical_search_new (const CspCarrierGraph *graph)
{
  CspCriticalSearch *search = g_new (CspCriticalSearch, 1);

  *search =
      (CspCriticalSearch){ graph, g_new0 (gfloat, graph->carriers->n), .ranks = g_new (guint32, graph->carriers->n) };
  return search;
}

void
csp_critical_search_free (CspCriticalSearch *search)
{
  g_free (search->difficulty);
  g_free (search->ranks);
  g_clear_pointer (&search->beam, csp_critical_beam_free);
  g_free (search);
}

void
csp_critical_search_learn (CspCriticalSearch *search, const CspConflicts *conflicts)
{
  const CspCarrierGraph *graph = search->graph;

  for (guint c = 0; c < graph->carriers->n; c++)
    search->difficulty[c] *= DIFFICULTY_KEPT;
  for (guint i = 0; i < graph->n_edges; i++)
    {
      search->difficulty[graph->edges[i].a] += (gfloat) conflicts->n_gains[i];
      search->difficulty[graph->edges[i].b] += (gfloat) conflicts->n_gains[i];
    }
  search->n_failures++;
}

static gboolean
is_critical (const CspCriticalSearch *search, CspConstraint edge)
{
  return search->ranks[edge.a] < search->size && search->ranks[edge.b] < search->size;
}

static guint
next_size (const CspCriticalSearch *search, CspRandom *random)
{
  gint stride = 1 + (gint) csp_random_below (random, SIZE_STRIDE);
  gint size = search->beam == NULL ? FIRST_SIZE : (gint) search->size + (search->solved ? stride : -stride);

  if (size < LEAST_SIZE || size > CSP_MAX_CRITICAL)
    size = LEAST_SIZE + (gint) csp_random_below (random, CSP_MAX_CRITICAL - LEAST_SIZE + 1);
  return MIN ((guint) size, search->graph->carriers->n);
}

static void
choose_set (CspCriticalSearch *search, CspRandom *random)
{
  const CspCarrierGraph *graph = search->graph;
  g_autofree guint32 *order = csp_order_by_weight (search->difficulty, graph->carriers->n);
  CspCriticalSet set = { .n = next_size (search, random) };

  search->size = set.n;
  search->solved = FALSE;
  for (guint i = 0; i < graph->carriers->n; i++)
    search->ranks[order[i]] = i;
  for (guint i = 0; i < graph->n_edges; i++)
    if (is_critical (search, graph->edges[i]))
      {
        guint32 a = search->ranks[graph->edges[i].a], b = search->ranks[graph->edges[i].b];

        set.separations[a][b] = set.separations[b][a] = MIN (graph->edges[i].separation, CSP_MAX_CRITICAL_SEPARATION);
      }
  g_clear_pointer (&search->beam, csp_critical_beam_free);
  search->beam = csp_critical_beam_new (&set);
}

static CspPlan *
extend (const CspCriticalSearch *search, const CspSlotWindow *window, const gint32 *offsets, const CspPlan *rest,
        CspRandom *random, CspBudget *budget)
{
  const CspCarrierGraph *graph = search->graph;
  g_autoptr (CspPlan) plan = csp_plan_copy (rest);

  for (guint c = 0; c < plan->n; c++)
    if (search->ranks[c] < search->size)
      plan->channels[c] = window->lowest + offsets[search->ranks[c]];

  g_autoptr (CspConflicts) conflicts = csp_conflicts_new (graph, window, plan, random, budget);
  if (conflicts == NULL)
    return NULL;
  for (guint i = 0; i < graph->n_edges; i++)
    if (is_critical (search, graph->edges[i]))
      csp_conflicts_set_weight (conflicts, i, CRITICAL_WEIGHT);
  csp_tabu_search (conflicts, EXTENSION_PATIENCE, random, budget);
  return conflicts->n_broken == 0 ? csp_plan_new_from (conflicts->channels, plan->n) : NULL;
}

CspPlan *
csp_critical_search_run (CspCriticalSearch *search, const CspSlotWindow *window, const CspPlan *rest, guint64 patience,
                         CspRandom *random, CspBudget *budget)
{
  guint64 end = budget->steps + patience;
  gint32 span = window->highest - window->lowest, offsets[CSP_MAX_CRITICAL];
  CspPlan *plan = NULL;

  if (search->n_failures < LEAST_FAILURES || span > CSP_MAX_CRITICAL_SEPARATION)
    return NULL;
  while (plan == NULL && budget->steps < end && !csp_budget_is_over (budget))
    {
      /* Each doubling of the width comes half as often. */
      guint width = NARROWEST_BEAM << MIN (g_bit_nth_lsf (search->n_passes / PASSES_PER_SET + 1, -1), WIDTH_DOUBLINGS);

      if (search->n_passes++ % PASSES_PER_SET == 0)
        choose_set (search, random);
      if (csp_critical_beam_pass (search->beam, span, width, offsets, random, budget))
        {
          search->solved = TRUE;
          plan = extend (search, window, offsets, rest, random, budget);
        }
    }
  return plan;
}
