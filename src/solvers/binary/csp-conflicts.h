/* The state of a local search: a plan within a window, the rules that it breaks, and what each move would cost.
 *
 * A broken rule costs its weight times its penalty. `costs` holds the sum for each carrier on each slot while all
 * others stay, so a move is priced by two look-ups, and made by updating its neighbours' rows near two channels. */
#pragma once

#include "csp-budget.h"
#include "csp-carrier-graph.h"
#include "csp-random.h"
#include "csp-slots.h"

#define CSP_BASE_WEIGHT 16

/* The penalty for a separation that falls short is mostly for being broken at all. It grows by one for each missing
 * channel, up to a limit, which draws carriers towards gaps that are nearly wide enough. */
#define CSP_BREAK_PENALTY 4
#define CSP_MAX_SHORTFALL 16
#define CSP_LEAST_PENALTY (CSP_BREAK_PENALTY + 1)

typedef struct
{
  const CspCarrierGraph *graph; /* borrowed */
  const CspSlotWindow *window;  /* borrowed */
  gint32 *channels, *slots;     /* by carrier */
  gint32 *costs;                /* by carrier and slot, in rows of the window's stride */
  gint32 *weights;              /* by rule */
  guint32 *n_gains;             /* by rule: how often a search has raised its weight */
  guint32 *broken, n_broken;    /* rules; those that broke last tend to be last */
  guint32 *places;              /* by rule: its place in `broken`, if it is there */
  gint32 *storage;              /* of the costs, with a margin at both ends */
  gint32 profiles[CSP_SLOT_MARGIN + 1]
                 [2 * CSP_SLOT_MARGIN]; /* by small separation: its penalties, channel by channel */
} CspConflicts;

typedef struct
{
  guint32 carrier;
  gint32 slot, partner_slot; /* CSP_NO_SLOT for a carrier without a partner */
  gint32 delta;              /* the change of the cost */
} CspMove;

/* Starts from @plan; carriers that do not fit in @window take their cheapest slot. Returns NULL if one has none, or if
 * @budget ends first. */
CspConflicts *csp_conflicts_new (const CspCarrierGraph *graph, const CspSlotWindow *window, const CspPlan *plan,
                                 CspRandom *random, CspBudget *budget);
void csp_conflicts_free (CspConflicts *conflicts);

/* The move of @carrier to @slot, with any partner going above it if @partner_above and else below. FALSE if not
 * allowed. */
static inline gboolean
csp_conflicts_price (const CspConflicts *conflicts, guint32 carrier, gint32 slot, gboolean partner_above, CspMove *move)
{
  const CspSlotWindow *window = conflicts->window;
  const gint32 *row = conflicts->costs + carrier * window->stride;
  CspPartner partner = conflicts->graph->partners[carrier];

  *move = (CspMove){ carrier, slot, CSP_NO_SLOT, row[slot] - row[conflicts->slots[carrier]] };
  if (!csp_slot_is_allowed (window, carrier, slot))
    return FALSE;
  if (partner.carrier == CSP_NO_CARRIER)
    return TRUE;

  move->partner_slot = csp_slot_find (
      window, partner.carrier, window->channels[slot] + (partner_above ? partner.separation : -partner.separation));
  if (move->partner_slot == CSP_NO_SLOT)
    return FALSE;
  row = conflicts->costs + partner.carrier * window->stride;
  move->delta += row[move->partner_slot] - row[conflicts->slots[partner.carrier]];
  return TRUE;
}

/* Returns the steps to charge for it. */
guint csp_conflicts_apply (CspConflicts *conflicts, const CspMove *move);

void csp_conflicts_set_weight (CspConflicts *conflicts, guint32 rule, gint32 weight);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspConflicts, csp_conflicts_free)
