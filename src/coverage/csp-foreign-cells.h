/* The other direction: what our plan does to the cells of foreign transmitters.
 *
 * Those cells are the ones of the mirrored network, in which the foreign transmitters serve and ours only interfere.
 * Its region is the default one around the foreign sites, wherever ours lies. A place is spoilt if it is covered while
 * our transmitters are silent, and not while they send. */
#pragma once

#include "csp-evaluation.h"

/* Makes the mirrored scene when it is first needed. */
CspForeignCells *csp_foreign_cells_new (void);
void csp_foreign_cells_free (CspForeignCells *cells);

/* Sets the figures of @evaluation that concern foreign cells. Returns FALSE if cancelled. */
gboolean csp_foreign_cells_judge (const CspScene *scene, const CspPlan *plan, const CspWorkers *workers,
                                  CspEvaluation *evaluation);
