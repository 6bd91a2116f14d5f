/* Simulated annealing on binary constraints, with moves of single carriers. */
#include "csp-local-search.h"

#include <math.h>

/* In units of the cheapest broken rule. */
#define HOTTEST 0.28
#define COLDEST 0.12

#define TRIALS_PER_NUDGE 8
#define TRIALS_PER_STEP 16
#define STEPS_PER_TEMPERATURE 64

/* A rise of this many times the temperature is never taken, which saves drawing for it. */
#define HOPELESS_RISE 16

/* Half of the trials go to a carrier in conflict. The others let the rest make room. */
static guint32
pick_carrier (const CspConflicts *conflicts, CspRandom *random)
{
  guint32 members[CSP_MAX_ALTERNATIVES + 1];

  if (csp_random_below (random, 2) == 0)
    return csp_random_below (random, conflicts->graph->carriers->n);

  guint32 rule = conflicts->broken[csp_random_below (random, conflicts->n_broken)];
  guint n = csp_carrier_graph_members (conflicts->graph, rule, members);
  return members[csp_random_below (random, n)];
}

/* Some trials only nudge the carrier, since most far slots are hopeless in a tight plan. */
static gint32
pick_slot (const CspConflicts *conflicts, guint32 carrier, CspRandom *random)
{
  gint32 n_slots = conflicts->window->n_slots, slot = conflicts->slots[carrier];

  if (csp_random_below (random, TRIALS_PER_NUDGE) > 0)
    return (gint32) csp_random_below (random, n_slots);
  return csp_random_below (random, 2) == 0 ? MAX (slot - 1, 0) : MIN (slot + 1, n_slots - 1);
}

/* Tries a random move under the Metropolis rule. Returns the steps to charge for making it. */
static guint
try_move (CspConflicts *conflicts, gdouble temperature, CspRandom *random)
{
  guint32 carrier = pick_carrier (conflicts, random);
  gint32 slot = pick_slot (conflicts, carrier, random);
  CspMove move;

  if (!csp_conflicts_price (conflicts, carrier, slot, csp_random_below (random, 2) == 0, &move)
      || move.delta > HOPELESS_RISE * temperature
      || (move.delta > 0 && csp_random_unit (random) >= exp (-move.delta / temperature)))
    return 0;
  return csp_conflicts_apply (conflicts, &move);
}

void
csp_annealing_search (CspConflicts *conflicts, CspRandom *random, CspBudget *budget)
{
  gdouble temperature = 0;
  guint steps = 0;

  for (guint64 round = 0; conflicts->n_broken > 0 && csp_budget_spend (budget, steps); round++)
    {
      if (round % STEPS_PER_TEMPERATURE == 0)
        temperature = CSP_BASE_WEIGHT * CSP_LEAST_PENALTY * HOTTEST * pow (COLDEST / HOTTEST, csp_budget_used (budget));
      steps = 1;
      for (guint trial = 0; trial < TRIALS_PER_STEP && conflicts->n_broken > 0; trial++)
        steps += try_move (conflicts, temperature, random);
    }
}
