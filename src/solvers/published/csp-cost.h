/* The report's cost E of a complete plan, kept up to date move by move.
 *
 * A violated receiver adds (σ - S/I)^a. Here that is divided by σ^a, so it is (1 - 1/load)^a, between 0 and 1, and
 * temperatures mean the same at any required ratio. */
#pragma once

#include "csp-receivers.h"

typedef struct
{
  CspReceivers *receivers;
  gdouble exponent;
  gdouble total;            /* E */
  gdouble uncovered_weight; /* of the violated receivers */
  guint crowding;           /* pairs of carriers that break the co-site separation */
  GArray *violated;         /* of guint32 receivers */

  /* private */
  GArray *terms;   /* by receiver */
  GArray *touched; /* of guint32: the receivers whose term the move on trial may change */
} CspCost;

/* Borrows @receivers. It must be recounted before its first use. */
CspCost *csp_cost_new (CspReceivers *receivers, gdouble exponent);
void csp_cost_free (CspCost *cost);

/* Catches up with any change to the receivers that was not made through csp_cost_try_move(). */
void csp_cost_recount (CspCost *cost);

/* Moves @carrier to @channel if that raises the cost by no more than @tolerance, and returns whether it did. Less
 * crowding is always taken, and more never. */
gboolean csp_cost_try_move (CspCost *cost, guint carrier, gint32 channel, gdouble tolerance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCost, csp_cost_free)
