/* Heat-bath moves on the weight of uncovered points: a carrier's channel is drawn from the Boltzmann distribution of
 * what each would cost. Weak interferers count by their mean, so the weight is an estimate. */
#pragma once

#include "csp-assignment.h"
#include "csp-budget.h"
#include "csp-point-blocks.h"

typedef struct _CspHeatBath CspHeatBath;

/* Borrows both. */
CspHeatBath *csp_heat_bath_new (const CspPointBlocks *blocks, CspAssignment *current);
void csp_heat_bath_free (CspHeatBath *bath);

/* Sums all loads afresh. It must follow any change to the assignment's plan or window from outside. */
void csp_heat_bath_recount (CspHeatBath *bath);

/* Sets the window and moves the carriers outside it to their best channels inside. */
void csp_heat_bath_set_window (CspHeatBath *bath, CspChannelWindow window, CspRandom *random, CspBudget *budget);

void csp_heat_bath_move (CspHeatBath *bath, guint32 carrier, gint32 channel);

/* Draws a channel for @carrier, unless that is more than @budget has left. Leaving the home channel costs @change_cost.
 */
void csp_heat_bath_draw (CspHeatBath *bath, guint32 carrier, gfloat temperature, gfloat change_cost, CspRandom *random,
                         CspBudget *budget);

/* Draws a run of channels to mirror, or none. Returns whether it has changed the plan. */
gboolean csp_heat_bath_draw_reversal (CspHeatBath *bath, gfloat temperature, CspRandom *random, CspBudget *budget);

/* From now on the points of each transmitter weigh its @emphasis times their own weight. */
void csp_heat_bath_set_emphasis (CspHeatBath *bath, const gfloat *emphasis);

/* Into @lost, by transmitter: the uncovered weight of its points, without emphasis. */
void csp_heat_bath_list_losses (const CspHeatBath *bath, gfloat *lost);

/* A point counts once for each carrier on which it is uncovered. */
gdouble csp_heat_bath_uncovered (const CspHeatBath *bath);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspHeatBath, csp_heat_bath_free)
