#include "csp-critical-search.h"

#include "csp-beam.h"

/* The failed searches before the first set is chosen, and the share of a transmitter's difficulty that outlasts a
 * failure.
 */
#define LEAST_FAILURES 3
#define DIFFICULTY_KEPT 0.95F

/* A set that the beam has solved grows by up to this many sites, and one that it has not shrinks. */
#define FIRST_SIZE 40
#define LEAST_SIZE 24
#define SIZE_STRIDE 8

#define PASSES_PER_SET 100
#define LEAST_WIDTH 4
#define WIDTH_DOUBLINGS 3

/* While the other carriers are fitted in, the constraints within the set weigh more, and the patience is short. */
#define CRITICAL_WEIGHT (4 * CSP_BASE_WEIGHT)
#define EXTENSION_PATIENCE 5000

struct _CspCriticalSearch
{
  const CspGraph *graph;
  const CspTabuSettings *tabu;
  guint narrowest_beam;
  const CspCarrierGraph *rules; /* of the failed searches */
  gfloat *difficulty;           /* by transmitter */
  CspPatch *set;
  CspBeam *beam;
  guint n_failures, n_passes;
  gboolean solved; /* the present set, at least once */
};

CspCriticalSearch *
csp_critical_search_new (const CspGraph *graph, const CspTabuSettings *tabu, guint narrowest_beam)
{
  CspCriticalSearch *search = g_new (CspCriticalSearch, 1);

  *search = (CspCriticalSearch){ graph, tabu, narrowest_beam, .difficulty = g_new0 (gfloat, graph->n) };
  return search;
}

void
csp_critical_search_free (CspCriticalSearch *search)
{
  g_clear_pointer (&search->set, csp_patch_free);
  g_free (search->difficulty);
  g_free (search->beam);
  g_free (search);
}

void
csp_critical_search_learn (CspCriticalSearch *search, const CspConflicts *conflicts)
{
  const CspCarrierGraph *rules = search->rules = conflicts->graph;

  for (guint t = 0; t < search->graph->n; t++)
    search->difficulty[t] *= DIFFICULTY_KEPT;
  for (guint i = 0; i < rules->n_edges; i++)
    {
      search->difficulty[rules->carriers->owner[rules->edges[i].a]] += (gfloat) conflicts->n_gains[i];
      search->difficulty[rules->carriers->owner[rules->edges[i].b]] += (gfloat) conflicts->n_gains[i];
    }
  search->n_failures++;
}

static gboolean
takes_all (const CspGraph *graph)
{
  return graph->n <= CSP_MAX_BEAM_SITES && graph->carriers->n > graph->n;
}

static void
choose_set (CspCriticalSearch *search, CspRandom *random)
{
  guint n = search->graph->n, stride = 1 + csp_random_below (random, SIZE_STRIDE);
  guint size = search->set == NULL ? FIRST_SIZE
               : search->solved    ? search->set->n_sites + stride
                                   : search->set->n_sites - stride;
  g_autofree guint32 *order = csp_order_by_weight (search->difficulty, n);
  g_autoptr (GArray) hardest = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint32)), order, n);

  if (size < LEAST_SIZE || size > CSP_MAX_BEAM_SITES)
    size = LEAST_SIZE + csp_random_below (random, CSP_MAX_BEAM_SITES - LEAST_SIZE + 1);
  g_clear_pointer (&search->set, csp_patch_free);
  g_free (search->beam);
  search->set = csp_patch_new (search->graph, hardest, takes_all (search->graph) ? n : size, G_MAXUINT);
  search->beam = csp_beam_new (search->set);
  search->solved = FALSE;
}

/* Fits the other carriers of @plan around those of the set. */
static CspPlan *
extend (const CspCriticalSearch *search, const CspSlotWindow *window, CspPlan *plan, CspRandom *random,
        CspBudget *budget)
{
  const CspCarrierGraph *rules = search->rules;
  const guint32 *owner = search->graph->carriers->owner;

  if (search->set->n_sites == csp_network_count_own (search->graph->carriers->network))
    return csp_plan_ref (plan);

  g_autoptr (CspConflicts) conflicts = rules != NULL ? csp_conflicts_new (rules, window, plan, random, budget) : NULL;
  if (conflicts == NULL)
    return NULL;
  for (guint i = 0; i < rules->n_edges; i++)
    if (search->set->sites[owner[rules->edges[i].a]] >= 0 && search->set->sites[owner[rules->edges[i].b]] >= 0)
      csp_conflicts_set_weight (conflicts, i, CRITICAL_WEIGHT);
  csp_tabu_search (conflicts, search->tabu, EXTENSION_PATIENCE, random, budget);
  return conflicts->n_broken == 0 ? csp_plan_new_from (conflicts->channels, plan->n) : NULL;
}

CspPlan *
csp_critical_search_run (CspCriticalSearch *search, const CspSlotWindow *window, const CspPlan *rest, guint64 patience,
                         CspRandom *random, CspBudget *budget)
{
  const CspGraph *graph = search->graph;
  g_autoptr (CspPlan) start = csp_plan_copy (rest);
  CspPlan *plan = NULL;

  /* A pass is never cut short for patience, since only whole ones teach anything. */
  for (guint64 end = budget->steps + patience; (takes_all (graph) || search->n_failures >= LEAST_FAILURES)
                                               && plan == NULL && budget->steps < end && !csp_budget_is_over (budget);)
    {
      /* A pass for many channels is long, so it is narrower. Each doubling of the width comes half as often. */
      guint width = MAX (search->narrowest_beam * graph->n / graph->carriers->n, LEAST_WIDTH)
                    << MIN (g_bit_nth_lsf (search->n_passes / PASSES_PER_SET + 1, -1), WIDTH_DOUBLINGS);

      if (search->n_passes++ % PASSES_PER_SET == 0 && (search->set == NULL || !takes_all (graph)))
        choose_set (search, random);
      if (search->beam == NULL)
        return NULL;
      if (csp_beam_pass (search->beam, (CspChannelWindow){ window->lowest, window->highest }, width, start, random,
                         budget))
        {
          search->solved = TRUE;
          plan = extend (search, window, start, random, budget);
        }
    }
  return plan;
}
