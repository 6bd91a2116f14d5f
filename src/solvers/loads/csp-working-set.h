/* The points that have given trouble so far, with their loads. The set starts empty and learns from the evaluator, so
 * that a change of channel touches hundreds of sums and not the whole area. */
#pragma once

#include "csp-evaluation.h"
#include "csp-loads.h"

typedef struct
{
  CspPointBlocks *blocks;
  CspLoads *loads;
  gdouble least_link; /* weaker interferers are not listed, unless they add up to much */
  gfloat caution;     /* is added to each load, so that a move of an unlisted carrier seldom undoes a repair */
  guint n_points;
  guint32 *places; /* private */
} CspWorkingSet;

/* Borrows @current. Each point weighs 1 at first. */
CspWorkingSet *csp_working_set_new (CspAssignment *current, gdouble least_link, gfloat excess_cost);
void csp_working_set_free (CspWorkingSet *set);

/* Copies the points of @other, which is for the same scene, unless it is cancelled. */
void csp_working_set_inherit (CspWorkingSet *set, const CspWorkingSet *other, GCancellable *cancellable);

/* Adds the point of @violation on its carrier, or corrects it if it is there. Afterwards it has at least that load here
 * too, unless the set is full. A load of 0 just adds the point. */
void csp_working_set_add (CspWorkingSet *set, const CspViolation *violation, CspBudget *budget);

/* The same for each of @violations, as far as @budget lasts. Where a cell's outermost points fit into one block,
 * they come with its first violation, since spare lanes cost nothing. */
void csp_working_set_learn (CspWorkingSet *set, const GArray *violations, CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspWorkingSet, csp_working_set_free)
