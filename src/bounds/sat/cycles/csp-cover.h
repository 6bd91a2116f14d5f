/* The linear program that covers every node once with fractions of known cycles, using the fewest channels.
 *
 * It is solved again after every few new cycles, some hundred thousand times in a proof. On so few rows a dense simplex
 * does that in a fraction of a library's time. No proof rests on it: it only suggests weights. */
#pragma once

#include "csp-cycle.h"

typedef struct _CspCover CspCover;

CspCover *csp_cover_new (const CspClasses *classes);
void csp_cover_free (CspCover *cover);

/* Forgets all cycles. */
void csp_cover_clear (CspCover *cover);

/* Cycles are numbered from 0 as they are added. */
void csp_cover_add (CspCover *cover, const CspCycle *cycle);

/* Shortens the cover as far as the cycles allow, or until it is no longer than @enough. Returns its length. */
gdouble csp_cover_solve (CspCover *cover, gdouble enough, CspBudget *budget);

/* By node: the duals. They come to the cover's length, and at the optimum no known cycle outweighs its own length. */
const gdouble *csp_cover_weights (const CspCover *cover);

/* A cover has a part for each node. Returns the number of the cycle that is its @part and sets @amount, or -1. */
gint csp_cover_part (const CspCover *cover, guint part, gdouble *amount);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCover, csp_cover_free)
