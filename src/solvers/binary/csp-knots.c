#include "csp-knots.h"

#include "csp-graph.h"
#include "csp-knot-beam.h"
#include "csp-local-search.h"

/* Failed searches before the first knot is chosen, and what is left of a search's trouble after the next one. */
#define LEAST_LESSONS 3
#define TROUBLE_KEPT 0.95F

/* A knot that the beam has solved grows by up to this many carriers, and one that it has not shrinks. */
#define FIRST_SIZE 40
#define LEAST_SIZE 24
#define SIZE_STRIDE 8

#define PASSES_PER_KNOT 100
#define NARROWEST_BEAM 128
#define WIDTH_DOUBLINGS 3

/* The search that fits the other carriers in is slow to break the knot's rules, and soon gives up. */
#define KNOT_WEIGHT (4 * CSP_BASE_WEIGHT)
#define EXTENSION_PATIENCE 5000

struct _CspKnots
{
  const CspCarrierGraph *graph;
  gfloat *troubles; /* by carrier */
  guint32 *ranks;   /* by carrier: those below `size` make the knot */
  CspKnotBeam *beam;
  guint n_lessons, n_passes, size;
  gboolean solved; /* the present knot, at least once */
};

CspKnots *
csp_knots_new (const CspCarrierGraph *graph)
{
  CspKnots *knots = g_new (CspKnots, 1);

  *knots = (CspKnots){ graph, g_new0 (gfloat, graph->carriers->n), .ranks = g_new (guint32, graph->carriers->n) };
  return knots;
}

void
csp_knots_free (CspKnots *knots)
{
  g_free (knots->troubles);
  g_free (knots->ranks);
  g_clear_pointer (&knots->beam, csp_knot_beam_free);
  g_free (knots);
}

void
csp_knots_learn (CspKnots *knots, const CspConflicts *conflicts)
{
  const CspCarrierGraph *graph = knots->graph;

  for (guint c = 0; c < graph->carriers->n; c++)
    knots->troubles[c] *= TROUBLE_KEPT;
  for (guint i = 0; i < graph->n_edges; i++)
    {
      knots->troubles[graph->edges[i].a] += (gfloat) conflicts->n_gains[i];
      knots->troubles[graph->edges[i].b] += (gfloat) conflicts->n_gains[i];
    }
  knots->n_lessons++;
}

static gboolean
is_in_knot (const CspKnots *knots, CspConstraint edge)
{
  return knots->ranks[edge.a] < knots->size && knots->ranks[edge.b] < knots->size;
}

static guint
next_size (const CspKnots *knots, CspRandom *random)
{
  gint stride = 1 + (gint) csp_random_below (random, SIZE_STRIDE);
  gint size = knots->beam == NULL ? FIRST_SIZE : (gint) knots->size + (knots->solved ? stride : -stride);

  if (size < LEAST_SIZE || size > CSP_KNOT_SIZE)
    size = LEAST_SIZE + (gint) csp_random_below (random, CSP_KNOT_SIZE - LEAST_SIZE + 1);
  return MIN ((guint) size, knots->graph->carriers->n);
}

static void
choose_knot (CspKnots *knots, CspRandom *random)
{
  const CspCarrierGraph *graph = knots->graph;
  g_autofree guint32 *order = csp_order_by_weight (knots->troubles, graph->carriers->n);
  CspKnot knot = { .n = next_size (knots, random) };

  knots->size = knot.n;
  knots->solved = FALSE;
  for (guint i = 0; i < graph->carriers->n; i++)
    knots->ranks[order[i]] = i;
  for (guint i = 0; i < graph->n_edges; i++)
    if (is_in_knot (knots, graph->edges[i]))
      {
        guint32 a = knots->ranks[graph->edges[i].a], b = knots->ranks[graph->edges[i].b];

        knot.separations[a][b] = knot.separations[b][a] = MIN (graph->edges[i].separation, CSP_KNOT_MAX_SEPARATION);
      }
  g_clear_pointer (&knots->beam, csp_knot_beam_free);
  knots->beam = csp_knot_beam_new (&knot);
}

static CspPlan *
extend (const CspKnots *knots, const CspSlotWindow *window, const gint32 *offsets, const CspPlan *rest,
        CspRandom *random, CspBudget *budget)
{
  const CspCarrierGraph *graph = knots->graph;
  g_autoptr (CspPlan) plan = csp_plan_copy (rest);

  for (guint c = 0; c < plan->n; c++)
    if (knots->ranks[c] < knots->size)
      plan->channels[c] = window->lowest + offsets[knots->ranks[c]];

  g_autoptr (CspConflicts) conflicts = csp_conflicts_new (graph, window, plan, random, budget);
  if (conflicts == NULL)
    return NULL;
  for (guint i = 0; i < graph->n_edges; i++)
    if (is_in_knot (knots, graph->edges[i]))
      csp_conflicts_set_weight (conflicts, i, KNOT_WEIGHT);
  csp_tabu_search (conflicts, EXTENSION_PATIENCE, random, budget);
  return conflicts->n_broken == 0 ? csp_plan_new_from (conflicts->channels, plan->n) : NULL;
}

CspPlan *
csp_knots_untie (CspKnots *knots, const CspSlotWindow *window, const CspPlan *rest, guint64 patience, CspRandom *random,
                 CspBudget *budget)
{
  guint64 end = budget->steps + patience;
  gint32 span = window->highest - window->lowest, offsets[CSP_KNOT_SIZE];
  CspPlan *plan = NULL;

  if (knots->n_lessons < LEAST_LESSONS || span > CSP_KNOT_MAX_SEPARATION)
    return NULL;
  while (plan == NULL && budget->steps < end && !csp_budget_is_over (budget))
    {
      /* Each doubling of the width comes half as often. */
      guint width = NARROWEST_BEAM << MIN (g_bit_nth_lsf (knots->n_passes / PASSES_PER_KNOT + 1, -1), WIDTH_DOUBLINGS);

      if (knots->n_passes++ % PASSES_PER_KNOT == 0)
        choose_knot (knots, random);
      if (csp_knot_beam_pass (knots->beam, span, width, offsets, random, budget))
        {
          knots->solved = TRUE;
          plan = extend (knots, window, offsets, rest, random, budget);
        }
    }
  return plan;
}
