/* Steers a heat bath towards a floor under every cell's coverage, in the manner of Lagrange multipliers: the points of
 * a cell that falls short weigh ever more, and slowly less again once it does not. A limit on spoiling is such a
 * floor under the foreign cells, whose points count for nothing else. */
#pragma once

#include "csp-evaluation.h"
#include "csp-sample.h"

typedef struct
{
  const CspScene *scene;
  CspLoads *loads;
  /* As of the last update: the uncovered weight of our own points without emphasis, and whether no cell was short. */
  gdouble uncovered;
  gboolean is_met;
  gfloat *weight, *allowed, *lost, *emphasis; /* private; by transmitter */
} CspCellFloor;

/* NULL if the scene asks for no floor and no limit. Borrows @loads, which are of a sample. */
CspCellFloor *csp_cell_floor_new (CspLoads *loads);
void csp_cell_floor_free (CspCellFloor *floor);

/* Looks at every cell, and sets the bath's weights. One that falls short soon outweighs @temperature; with 0, the
 * weights stay. */
void csp_cell_floor_update (CspCellFloor *floor, gdouble temperature);

/* Allows less loss to the cells that @evaluation, which is of the bath's plan, does not show to reach the floor. */
void csp_cell_floor_learn (CspCellFloor *floor, const CspEvaluation *evaluation);
