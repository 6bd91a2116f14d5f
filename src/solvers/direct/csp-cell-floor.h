/* Steers a heat bath towards a floor under every cell's coverage, in the manner of Lagrange multipliers: the points of
 * a cell that falls short weigh ever more, and slowly less again once it does not. A limit on spoiling is such a
 * floor under the foreign cells, whose points count for nothing else. */
#pragma once

#include "csp-evaluation.h"
#include "csp-heat-bath.h"

typedef struct _CspCellFloor CspCellFloor;

/* NULL if @scene asks for no floor and no limit. Borrows both. */
CspCellFloor *csp_cell_floor_new (const CspScene *scene, CspHeatBath *bath);
void csp_cell_floor_free (CspCellFloor *floor);

/* Looks at every cell, and sets the bath's weights. One that falls short soon outweighs @temperature; with 0, the
 * weights stay. */
void csp_cell_floor_update (CspCellFloor *floor, gdouble temperature);

/* As of the last update: whether the bath's points showed no cell short, and their uncovered weight without emphasis.
 */
gboolean csp_cell_floor_is_met (const CspCellFloor *floor);
gdouble csp_cell_floor_uncovered (const CspCellFloor *floor);

/* Allows less loss to the cells that @evaluation, which is of the bath's plan, does not show to reach the floor. */
void csp_cell_floor_learn (CspCellFloor *floor, const CspEvaluation *evaluation);
