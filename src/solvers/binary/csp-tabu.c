/* Tabu search on binary constraints.
 *
 * Each turn makes the cheapest move of any carrier in conflict, uphill if need be, and forbids its undoing for a few
 * turns. Where no move helps, the broken rules gain weight (the breakout method; Morris, 1993), so that the hard ones
 * come to be satisfied first. Weights fade, since what is hard changes as the plan does. */
#include "csp-local-search.h"
#include "csp-vector.h"

#define TENURE_SPREAD 4

/* The weights fade after this many raises. Small problems do best with fewer than large ones, so each search draws the
 * number at random. */
#define SHORTEST_MEMORY 90
#define MEMORY_SPREAD 240

/* Only the rules that broke last are looked at. A turn then costs the same at any size, and a large network is repaired
 * place by place. */
#define FOCUS 32

#define SLOTS_PER_STEP 2048
#define FOREVER G_MAXINT32

typedef struct
{
  CspConflicts *conflicts;
  const CspTabuSettings *settings;
  CspRandom *random;
  gint32 turn;
  gint32 *free_from; /* like the costs: the turn from which a carrier may go to a slot */
  gint32 *seen;      /* by carrier: the last turn that looked at it */
  GArray *heavy;     /* of guint32: the rules above the base weight */
  guint n_gains, memory;
  CspMove best; /* of this turn; its slot is CSP_NO_SLOT until choose_slot() */
  guint n_ties, n_slots_seen;
} Tabu;

/* The lowest cost in @carrier's row that is not forbidden, or G_MAXINT32. */
CSP_INLINE gint32
lowest_cost (const Tabu *tabu, guint32 carrier)
{
  const CspSlotWindow *window = tabu->conflicts->window;
  const gint32 *costs = tabu->conflicts->costs + carrier * window->stride;
  const gint32 *free_from = tabu->free_from + carrier * window->stride;
  gint32 lowest = G_MAXINT32;

  /* A length in whole vectors lets the compiler use them. */
  for (gsize slot = 0, n = csp_lanes_round_up (window->n_slots); slot < n; slot++)
    {
      gint32 cost = costs[slot] | (free_from[slot] > tabu->turn ? G_MAXINT32 : 0);

      lowest = MIN (lowest, cost);
    }
  return lowest;
}

/* Keeps the cheapest move, and each of several with the same chance. */
CSP_INLINE void
consider (Tabu *tabu, CspMove move)
{
  if (move.delta > tabu->best.delta)
    return;
  tabu->n_ties = move.delta < tabu->best.delta ? 1 : tabu->n_ties + 1;
  if (tabu->n_ties == 1 || csp_random_below (tabu->random, tabu->n_ties) == 0)
    tabu->best = move;
}

static gboolean
is_forbidden (const Tabu *tabu, guint32 carrier, gint32 slot)
{
  return tabu->free_from[carrier * tabu->conflicts->window->stride + slot] > tabu->turn;
}

static void
consider_partners (Tabu *tabu, guint32 carrier, guint32 partner)
{
  CspMove move;

  tabu->seen[partner] = tabu->turn;
  for (gint32 slot = 0; slot < tabu->conflicts->window->n_slots; slot++)
    for (gint side = 0; side < 2; side++)
      if (csp_conflicts_price (tabu->conflicts, carrier, slot, side, &move)
          && !(is_forbidden (tabu, carrier, slot) && is_forbidden (tabu, partner, move.partner_slot)))
        consider (tabu, move);
  tabu->n_slots_seen += 2 * CSP_LANES * tabu->conflicts->window->n_slots;
}

CSP_INLINE void
consider_carrier (Tabu *tabu, guint32 carrier)
{
  const CspConflicts *conflicts = tabu->conflicts;
  guint32 partner = conflicts->graph->partners[carrier].carrier;

  if (tabu->seen[carrier] == tabu->turn)
    return;
  tabu->seen[carrier] = tabu->turn;
  if (partner != CSP_NO_CARRIER)
    {
      consider_partners (tabu, carrier, partner);
      return;
    }

  gint32 cost = lowest_cost (tabu, carrier);
  gint32 present = conflicts->costs[carrier * conflicts->window->stride + conflicts->slots[carrier]];
  if (cost < G_MAXINT32)
    consider (tabu, (CspMove){ carrier, CSP_NO_SLOT, CSP_NO_SLOT, cost - present });
  tabu->n_slots_seen += conflicts->window->n_slots;
}

/* Only the carrier that moves needs to know where its lowest cost lies. The search for it starts anywhere. */
CSP_INLINE void
choose_slot (Tabu *tabu)
{
  const CspSlotWindow *window = tabu->conflicts->window;
  guint32 carrier = tabu->best.carrier;
  const gint32 *costs = tabu->conflicts->costs + carrier * window->stride;
  gint32 cost = costs[tabu->conflicts->slots[carrier]] + tabu->best.delta;
  gint32 slot = (gint32) csp_random_below (tabu->random, window->n_slots);

  while (costs[slot] != cost || is_forbidden (tabu, carrier, slot))
    slot = slot + 1 < window->n_slots ? slot + 1 : 0;
  tabu->best.slot = slot;
}

static guint32
first_in_focus (const CspConflicts *conflicts)
{
  return conflicts->n_broken - MIN (conflicts->n_broken, FOCUS);
}

/* Returns FALSE if every move is forbidden. */
CSP_VECTORISED static gboolean
choose_move (Tabu *tabu)
{
  const CspConflicts *conflicts = tabu->conflicts;
  guint32 members[CSP_MAX_ALTERNATIVES + 1];

  tabu->best.delta = G_MAXINT32;
  tabu->n_slots_seen = 0;
  for (guint32 i = first_in_focus (conflicts); i < conflicts->n_broken; i++)
    for (guint k = csp_carrier_graph_members (conflicts->graph, conflicts->broken[i], members); k-- > 0;)
      consider_carrier (tabu, members[k]);
  if (tabu->best.delta == G_MAXINT32)
    return FALSE;
  if (tabu->best.slot == CSP_NO_SLOT)
    choose_slot (tabu);
  return TRUE;
}

static void
fade_weights (Tabu *tabu)
{
  for (guint i = tabu->heavy->len; i-- > 0;)
    {
      guint32 rule = g_array_index (tabu->heavy, guint32, i);
      gint32 extra = (tabu->conflicts->weights[rule] - CSP_BASE_WEIGHT) * (100 - tabu->settings->decay_percent) / 100;

      csp_conflicts_set_weight (tabu->conflicts, rule, CSP_BASE_WEIGHT + extra);
      if (extra == 0)
        g_array_remove_index_fast (tabu->heavy, i);
    }
}

static void
raise_weights (Tabu *tabu)
{
  CspConflicts *conflicts = tabu->conflicts;

  for (guint32 i = first_in_focus (conflicts); i < conflicts->n_broken; i++)
    {
      guint32 rule = conflicts->broken[i];

      if (conflicts->weights[rule] == CSP_BASE_WEIGHT)
        g_array_append_val (tabu->heavy, rule);
      csp_conflicts_set_weight (conflicts, rule, conflicts->weights[rule] + tabu->settings->weight_gain);
      conflicts->n_gains[rule]++;
    }
  if (++tabu->n_gains % tabu->memory == 0)
    fade_weights (tabu);
}

/* A carrier's own slot is forbidden too, so that every move changes something. */
static void
forbid_return (Tabu *tabu, guint32 carrier, gint32 new_slot)
{
  gint32 *free_from = tabu->free_from + carrier * tabu->conflicts->window->stride;

  free_from[tabu->conflicts->slots[carrier]] =
      tabu->turn + tabu->settings->tenure + (gint32) csp_random_below (tabu->random, TENURE_SPREAD);
  free_from[new_slot] = FOREVER;
}

static gint32 *
forbid_unavailable (const CspConflicts *conflicts)
{
  const CspSlotWindow *window = conflicts->window;
  guint n = conflicts->graph->carriers->n;
  gint32 *free_from = g_new (gint32, n * window->stride), *cell = free_from;

  for (guint c = 0; c < n; c++)
    for (gint32 slot = 0; slot < (gint32) window->stride; slot++)
      *cell++ =
          slot < window->n_slots && slot != conflicts->slots[c] && csp_slot_is_allowed (window, c, slot) ? 0 : FOREVER;
  return free_from;
}

void
csp_tabu_search (CspConflicts *conflicts, const CspTabuSettings *settings, guint64 patience, CspRandom *random,
                 CspBudget *budget)
{
  if (conflicts->n_broken == 0)
    return;

  g_autofree gint32 *free_from = forbid_unavailable (conflicts);
  g_autofree gint32 *seen = g_new0 (gint32, conflicts->graph->carriers->n);
  g_autoptr (GArray) heavy = g_array_new (FALSE, FALSE, sizeof (guint32));
  Tabu tabu = { conflicts, settings, random, .free_from = free_from, .seen = seen, .heavy = heavy };
  guint steps = 0, fewest = conflicts->n_broken;
  guint64 end = budget->steps + patience;

  tabu.memory = SHORTEST_MEMORY + csp_random_below (random, MEMORY_SPREAD);
  while (conflicts->n_broken > 0 && ++tabu.turn < FOREVER / 2 && csp_budget_spend (budget, steps)
         && budget->steps < end)
    {
      gboolean can_move = choose_move (&tabu);

      steps = tabu.n_slots_seen / SLOTS_PER_STEP + !can_move;
      if (tabu.best.delta >= 0)
        raise_weights (&tabu);
      if (!can_move)
        continue;
      forbid_return (&tabu, tabu.best.carrier, tabu.best.slot);
      if (tabu.best.partner_slot != CSP_NO_SLOT)
        forbid_return (&tabu, conflicts->graph->partners[tabu.best.carrier].carrier, tabu.best.partner_slot);
      steps += csp_conflicts_apply (conflicts, &tabu.best);
      if (conflicts->n_broken < fewest)
        {
          fewest = conflicts->n_broken;
          end = budget->steps + patience;
        }
    }
}
