#include "csp-prover.h"

#include "csp-cycle-bound.h"
#include "csp-sat-refuter.h"
#include "csp-squares-refuter.h"

#define EASY_SPANS_BEFORE_LEAP 8
#define LEADER_FACTOR 4 /* on the share of the refuter that has refuted the last span */

/* At each span they have their first turns in this order. A sum of squares can refute several spans at once. */
static const CspRefuter *const refuters[] = {
  &csp_refuter_squares,
  &csp_refuter_formula,
  &csp_refuter_window,
  &csp_refuter_cycles,
};

#define N_REFUTERS G_N_ELEMENTS (refuters)

struct _CspProver
{
  const CspGraph *graph;
  CspBudget *budget;
  GArray *places;               /* of CspPlace */
  GArray *attempts[N_REFUTERS]; /* of CspAttempt */
  guint64 steps[N_REFUTERS];    /* spent on the span in question */
  guint leader;                 /* the refuter that has found the bound, or N_REFUTERS */
  CspBound *bound;
  gint32 span;      /* in question: the bound's own, or a higher one during a leap */
  guint easy_spans; /* refuted in a row within one turn each */
  gboolean has_plan;
};

CspProver *
csp_prover_new (const CspGraph *graph, const CspBound *start, const CspRefuterSettings *settings, CspBudget *budget)
{
  CspProver *prover = g_new (CspProver, 1);

  *prover = (CspProver){ graph,
                         budget,
                         csp_list_places (graph, start->transmitters, settings->places, budget),
                         .leader = N_REFUTERS,
                         .bound = csp_bound_new (CSP_BOUND_SAT, start->span),
                         .span = start->span };
  g_array_append_vals (prover->bound->transmitters, start->transmitters->data, start->transmitters->len);
  g_array_append_vals (prover->bound->edges, start->edges->data, start->edges->len);
  for (guint r = 0; r < N_REFUTERS; r++)
    {
      prover->attempts[r] = g_array_new (FALSE, FALSE, sizeof (CspAttempt));
      for (const CspPlace *place = (gconstpointer) prover->places->data, *end = place + prover->places->len;
           place < end; place++)
        if (place->patch->n_sites > 0 && refuters[r]->serves (settings, place))
          g_array_append_vals (prover->attempts[r], &(CspAttempt){ settings, place, .span = start->span }, 1);
    }
  return prover;
}

void
csp_prover_free (CspProver *prover)
{
  for (guint r = 0; r < N_REFUTERS; g_array_unref (prover->attempts[r++]))
    for (guint k = 0; k < prover->attempts[r]->len; k++)
      if (g_array_index (prover->attempts[r], CspAttempt, k).work != NULL)
        refuters[r]->free_work (g_array_index (prover->attempts[r], CspAttempt, k).work);
  g_array_unref (prover->places);
  csp_bound_unref (prover->bound);
  g_free (prover);
}

CspBound *
csp_prover_bound (const CspProver *prover)
{
  return prover->bound;
}

/* The open attempt of refuter @r with the lowest cost, or NULL. */
static CspAttempt *
choose_attempt (const CspProver *prover, guint r)
{
  CspAttempt *best = NULL;

  for (guint k = 0; k < prover->attempts[r]->len; k++)
    {
      CspAttempt *attempt = &g_array_index (prover->attempts[r], CspAttempt, k);

      if (!attempt->has_ended && (best == NULL || attempt->cost < best->cost))
        best = attempt;
    }
  return best;
}

/* The one rule for sharing time: the turn goes to the refuter that has spent least on this span, relative to its share.
 * Returns N_REFUTERS if all attempts have ended. */
static guint
choose_refuter (const CspProver *prover)
{
  guint best = N_REFUTERS;
  guint64 least = G_MAXUINT64;

  for (guint r = 0; r < N_REFUTERS; r++)
    {
      guint64 spent = prover->steps[r] / refuters[r]->share / (r == prover->leader ? LEADER_FACTOR : 1);

      if (spent < least && choose_attempt (prover, r) != NULL)
        {
          best = r;
          least = spent;
        }
    }
  return best;
}

/* Turns to the bound's own span. Restrictions can make thousands of spans easy to refute, so after a run of easy ones
 * it leaps ever further ahead instead, but not beyond @limit. */
static void
turn_to_next_span (CspProver *prover, gint32 limit)
{
  prover->span = prover->bound->span;
  if (prover->easy_spans > EASY_SPANS_BEFORE_LEAP && prover->span < limit)
    prover->span = MIN (prover->span + (1 << (prover->easy_spans - EASY_SPANS_BEFORE_LEAP)), limit);
  memset (prover->steps, 0, sizeof prover->steps);
  for (guint r = 0; r < N_REFUTERS; r++)
    for (guint k = 0; k < prover->attempts[r]->len; k++)
      {
        CspAttempt *attempt = &g_array_index (prover->attempts[r], CspAttempt, k);

        if (attempt->work != NULL && refuters[r]->forget_span != NULL)
          refuters[r]->forget_span (attempt->work);
        *attempt = (CspAttempt){ attempt->settings, attempt->place, .span = prover->span, .work = attempt->work };
      }
}

static void
accept_bound (CspProver *prover, CspAttempt *attempt)
{
  if (attempt->bound->kind == CSP_BOUND_SQUARES)
    attempt->bound->by_formula = csp_bound_ref (csp_bound_by_formula (prover->bound));
  csp_bound_unref (prover->bound);
  prover->bound = g_steal_pointer (&attempt->bound);
  prover->easy_spans = attempt->steps < CSP_TURN_STEPS ? prover->easy_spans + 1 : 0;
}

gboolean
csp_prover_take_turn (CspProver *prover, gint32 best_span, CspPlan **plan)
{
  gint32 limit = MIN (best_span - 1, csp_window_span (prover->graph->spectrum.widest));
  guint r = choose_refuter (prover);
  CspAttempt *attempt = r < N_REFUTERS ? choose_attempt (prover, r) : NULL;
  gboolean is_leap = prover->span > prover->bound->span;
  guint64 before = prover->budget->steps;

  if (prover->has_plan || prover->bound->span > limit || (attempt == NULL && !is_leap)
      || csp_budget_is_over (prover->budget))
    return FALSE;
  if (attempt != NULL)
    {
      refuters[r]->run (attempt, prover->budget);
      attempt->steps += prover->budget->steps - before;
      prover->steps[r] += prover->budget->steps - before;
      *plan = g_steal_pointer (&attempt->plan);
      prover->has_plan = *plan != NULL && !is_leap;
    }
  if (attempt != NULL && attempt->bound != NULL)
    {
      prover->leader = r;
      accept_bound (prover, attempt);
      turn_to_next_span (prover, limit);
    }
  else if (is_leap && (attempt == NULL || attempt->steps >= CSP_TURN_STEPS))
    {
      prover->easy_spans = 0;
      turn_to_next_span (prover, limit);
    }
  return TRUE;
}
