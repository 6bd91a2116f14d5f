#include "csp-conflicts.h"

#include "csp-vector.h"

#define NOT_BROKEN G_MAXUINT32
#define ARCS_PER_STEP 128
#define RULES_PER_STEP 32

/* Adds to @row what a separation from @channel costs under @weight, which is negative to take it back. */
CSP_INLINE void
charge_separation (const CspSlotWindow *window, gint32 *row, gint32 channel, gint32 separation, gint32 weight)
{
  const gint32 *channels = window->channels;
  gint32 end = csp_slot_from (window, channel + separation);

  /* Lanes past the end are far enough from the channel to get nothing. */
  for (gint32 slot = csp_slot_from (window, channel - separation + 1); slot < end; slot += CSP_LANES)
    {
      CspMask offset = *(const CspMask *) (channels + slot) - channel, sign = offset < 0;
      CspMask shortfall = separation - ((offset ^ sign) - sign), capped = shortfall > CSP_MAX_SHORTFALL;
      CspMask penalty = CSP_BREAK_PENALTY + ((shortfall & ~capped) | (CSP_MAX_SHORTFALL & capped));

      *(CspMask *) (row + slot) += (shortfall > 0) & (penalty * weight);
    }
}

/* The same where slots are consecutive channels and @separation is small enough to end in a row's margin. This common
 * case needs no look-up and no test of the ends. */
CSP_INLINE void
charge_profile (gint32 *centre, const gint32 *profile, gint32 separation, gint32 weight)
{
  for (gint32 i = 0; i < 2 * separation - 1; i += CSP_LANES)
    *(CspMask *) (centre - separation + 1 + i) += *(const CspMask *) (profile + i) * weight;
}

/* Adds the least penalty to the channels from @lowest to @highest. */
static void
charge_range (CspConflicts *conflicts, guint32 carrier, gint32 lowest, gint32 highest, gint32 weight)
{
  gint32 *row = conflicts->costs + carrier * conflicts->window->stride;
  gint32 end = csp_slot_from (conflicts->window, highest + 1);

  for (gint32 slot = csp_slot_from (conflicts->window, lowest); slot < end; slot++)
    row[slot] += weight * CSP_LEAST_PENALTY;
}

static void
charge_equality (CspConflicts *conflicts, guint32 carrier, gint32 channel, gint32 separation, gint32 weight)
{
  charge_range (conflicts, carrier, 1, channel - separation - 1, weight);
  charge_range (conflicts, carrier, channel - separation + 1, channel + separation - 1, weight);
  charge_range (conflicts, carrier, channel + separation + 1, CSP_MAX_CHANNEL, weight);
}

/* What charging needs to know of a carrier's channel. It is worked out once for all its arcs. */
typedef struct
{
  gint32 channel;
  gint32 *column; /* of its slot in the costs, if charge_profile() applies; else NULL */
  gsize stride;
} Source;

CSP_INLINE Source
source_at (const CspConflicts *conflicts, gint32 channel)
{
  const CspSlotWindow *window = conflicts->window;
  gboolean is_contiguous = window->n_slots == window->highest - window->lowest + 1 && channel >= window->lowest
                           && channel <= window->highest;

  return (Source){ channel, is_contiguous ? conflicts->costs + channel - window->lowest : NULL, window->stride };
}

/* Charges the far end of @arc for its near end. */
CSP_INLINE void
charge_arc (CspConflicts *conflicts, Source source, CspCarrierArc arc, gint32 weight)
{
  if (G_UNLIKELY (arc.exact))
    charge_equality (conflicts, arc.other, source.channel, arc.separation, weight);
  else if (G_LIKELY (source.column != NULL && arc.separation <= CSP_SLOT_MARGIN))
    charge_profile (source.column + arc.other * source.stride, conflicts->profiles[arc.separation], arc.separation,
                    weight);
  else
    charge_separation (conflicts->window, conflicts->costs + arc.other * source.stride, source.channel, arc.separation,
                       weight);
}

/* A member pays only where none of the others meets the rule. */
static void
charge_alternatives (CspConflicts *conflicts, guint32 rule, gint32 weight)
{
  const CspAlternatives *set = &conflicts->graph->alternatives[rule - conflicts->graph->n_edges];
  gint32 centre = conflicts->channels[set->carrier], lowest = 1, highest = CSP_MAX_CHANNEL;
  guint n_apart = 0, apart = 0;

  for (guint i = 0; i < set->n; i++)
    {
      gint32 channel = conflicts->channels[set->others[i]];

      lowest = MAX (lowest, channel - set->separations[i] + 1);
      highest = MIN (highest, channel + set->separations[i] - 1);
      if (ABS (channel - centre) >= set->separations[i])
        {
          n_apart++;
          apart = i;
        }
    }
  charge_range (conflicts, set->carrier, lowest, highest, weight);
  for (guint i = 0; i < set->n && n_apart <= 1; i++)
    if (n_apart == 0 || i == apart)
      charge_range (conflicts, set->others[i], centre - set->separations[i] + 1, centre + set->separations[i] - 1,
                    weight);
}

CSP_VECTORISED static void
charge_rule (CspConflicts *conflicts, guint32 rule, gint32 weight)
{
  if (rule >= conflicts->graph->n_edges)
    {
      charge_alternatives (conflicts, rule, weight);
      return;
    }

  CspConstraint edge = conflicts->graph->edges[rule];
  charge_arc (conflicts, source_at (conflicts, conflicts->channels[edge.b]),
              (CspCarrierArc){ rule, edge.a, edge.separation, edge.exact }, weight);
  charge_arc (conflicts, source_at (conflicts, conflicts->channels[edge.a]),
              (CspCarrierArc){ rule, edge.b, edge.separation, edge.exact }, weight);
}

CSP_INLINE gboolean
breaks (gint32 offset, gint32 separation, gboolean exact)
{
  return G_UNLIKELY (exact) ? ABS (offset) != separation : ABS (offset) < separation;
}

static void
update_broken (CspConflicts *conflicts, guint32 rule)
{
  const CspCarrierGraph *graph = conflicts->graph;
  const gint32 *channels = conflicts->channels;
  guint32 place = conflicts->places[rule];
  gboolean broken = rule < graph->n_edges
                        ? breaks (channels[graph->edges[rule].a] - channels[graph->edges[rule].b],
                                  graph->edges[rule].separation, graph->edges[rule].exact)
                        : csp_alternatives_are_broken (&graph->alternatives[rule - graph->n_edges], channels);

  if (broken && place == NOT_BROKEN)
    {
      conflicts->places[rule] = conflicts->n_broken;
      conflicts->broken[conflicts->n_broken++] = rule;
    }
  else if (!broken && place != NOT_BROKEN)
    {
      conflicts->broken[place] = conflicts->broken[--conflicts->n_broken];
      conflicts->places[conflicts->broken[place]] = place;
      conflicts->places[rule] = NOT_BROKEN;
    }
}

/* Returns the rules that it touched. */
CSP_VECTORISED static guint
move_carrier (CspConflicts *conflicts, guint32 carrier, gint32 slot)
{
  const CspCarrierGraph *graph = conflicts->graph;
  const CspCarrierArc *arcs = graph->arcs + graph->first_arc[carrier],
                      *end = graph->arcs + graph->first_arc[carrier + 1];
  guint first_membership = graph->first_membership[carrier], end_membership = graph->first_membership[carrier + 1];
  const gint32 *weights = conflicts->weights;
  gint32 *channels = conflicts->channels, from = channels[carrier], to = conflicts->window->channels[slot];
  Source before = source_at (conflicts, from), after = source_at (conflicts, to);

  for (guint i = first_membership; i < end_membership; i++)
    charge_alternatives (conflicts, graph->memberships[i], -weights[graph->memberships[i]]);
  for (const CspCarrierArc *arc = arcs; arc < end; arc++)
    charge_arc (conflicts, before, *arc, -weights[arc->rule]);

  channels[carrier] = to;
  conflicts->slots[carrier] = slot;

  for (const CspCarrierArc *arc = arcs; arc < end; arc++)
    {
      gint32 other = channels[arc->other];

      charge_arc (conflicts, after, *arc, weights[arc->rule]);
      if (breaks (other - from, arc->separation, arc->exact) != breaks (other - to, arc->separation, arc->exact))
        update_broken (conflicts, arc->rule);
    }
  for (guint i = first_membership; i < end_membership; i++)
    {
      charge_alternatives (conflicts, graph->memberships[i], weights[graph->memberships[i]]);
      update_broken (conflicts, graph->memberships[i]);
    }
  return (guint) (end - arcs) + end_membership - first_membership;
}

guint
csp_conflicts_apply (CspConflicts *conflicts, const CspMove *move)
{
  guint touched = move_carrier (conflicts, move->carrier, move->slot);

  if (move->partner_slot != CSP_NO_SLOT)
    touched += move_carrier (conflicts, conflicts->graph->partners[move->carrier].carrier, move->partner_slot);
  return 1 + touched / ARCS_PER_STEP;
}

void
csp_conflicts_set_weight (CspConflicts *conflicts, guint32 rule, gint32 weight)
{
  charge_rule (conflicts, rule, weight - conflicts->weights[rule]);
  conflicts->weights[rule] = weight;
}

static gboolean
is_misplaced (const CspConflicts *conflicts, guint32 carrier)
{
  const gint32 *channels = conflicts->channels;
  CspPartner partner = conflicts->graph->partners[carrier];

  if (csp_carriers_is_foreign (conflicts->graph->carriers, carrier))
    return FALSE;
  return csp_slot_find (conflicts->window, carrier, channels[carrier]) == CSP_NO_SLOT
         || (partner.carrier != CSP_NO_CARRIER
             && ABS (channels[carrier] - channels[partner.carrier]) != partner.separation);
}

/* Returns FALSE if @carrier has nowhere to go. */
static gboolean
find_cheapest (const CspConflicts *conflicts, guint32 carrier, CspRandom *random, CspMove *cheapest)
{
  gint32 n_slots = conflicts->window->n_slots, start = (gint32) csp_random_below (random, n_slots);
  gint n_sides = conflicts->graph->partners[carrier].carrier != CSP_NO_CARRIER ? 2 : 1;
  CspMove move;

  cheapest->delta = G_MAXINT32;
  for (gint32 i = start; i < start + n_slots; i++)
    for (gint side = 0; side < n_sides; side++)
      if (csp_conflicts_price (conflicts, carrier, i < n_slots ? i : i - n_slots, side, &move)
          && move.delta < cheapest->delta)
        *cheapest = move;
  return cheapest->delta < G_MAXINT32;
}

CspConflicts *
csp_conflicts_new (const CspCarrierGraph *graph, const CspSlotWindow *window, const CspPlan *plan, CspRandom *random,
                   CspBudget *budget)
{
  g_autoptr (CspConflicts) conflicts = g_new0 (CspConflicts, 1);
  CspMove move;

  conflicts->graph = graph;
  conflicts->window = window;
  conflicts->channels = g_memdup2 (plan->channels, plan->n * sizeof (gint32));
  conflicts->slots = g_new (gint32, plan->n);
  conflicts->storage = g_new0 (gint32, plan->n * window->stride + 2 * (gsize) CSP_SLOT_MARGIN);
  conflicts->costs = conflicts->storage + CSP_SLOT_MARGIN;
  conflicts->weights = g_new0 (gint32, graph->n_rules);
  conflicts->n_gains = g_new0 (guint32, graph->n_rules);
  conflicts->broken = g_new (guint32, graph->n_rules);
  conflicts->places = g_new (guint32, graph->n_rules);

  for (gint32 separation = 1; separation <= CSP_SLOT_MARGIN; separation++)
    for (gint32 offset = 1 - separation; offset < separation; offset++)
      conflicts->profiles[separation][offset + separation - 1] =
          CSP_BREAK_PENALTY + MIN (separation - ABS (offset), CSP_MAX_SHORTFALL);

  /* Until it is moved, a carrier outside the window has a slot that is not its channel's. */
  for (guint c = 0; c < plan->n; c++)
    conflicts->slots[c] = csp_slot_from (window, plan->channels[c]);
  for (guint32 rule = 0; rule < graph->n_rules; rule++)
    {
      if (rule % RULES_PER_STEP == 0 && !csp_budget_spend (budget, 1))
        return NULL;
      conflicts->places[rule] = NOT_BROKEN;
      csp_conflicts_set_weight (conflicts, rule, CSP_BASE_WEIGHT);
      update_broken (conflicts, rule);
    }
  for (guint c = 0; c < plan->n; c++)
    if (is_misplaced (conflicts, c)
        && !(find_cheapest (conflicts, c, random, &move)
             && csp_budget_spend (budget, csp_conflicts_apply (conflicts, &move))))
      return NULL;
  return g_steal_pointer (&conflicts);
}

void
csp_conflicts_free (CspConflicts *conflicts)
{
  g_free (conflicts->channels);
  g_free (conflicts->slots);
  g_free (conflicts->storage);
  g_free (conflicts->weights);
  g_free (conflicts->n_gains);
  g_free (conflicts->broken);
  g_free (conflicts->places);
  g_free (conflicts);
}
