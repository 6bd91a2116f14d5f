/* What solvers and bounds work on: a scene to cover, or bare constraints from a file. Immutable and
 * reference-counted. */
#pragma once

#include "csp-constraints.h"

typedef struct
{
  const CspCarriers *carriers;
  CspScene *scene;             /* NULL for bare constraints */
  CspConstraints *constraints; /* NULL for a scene */
  CspCarriers *own_carriers;   /* private */
} CspProblem;

CspProblem *csp_problem_new_for_scene (CspScene *scene);

/* @network gives the ids, demands, and allowed and locked channels; its positions mean nothing. @band may be NULL. */
CspProblem *csp_problem_new_for_constraints (CspNetwork *network, CspConstraints *constraints, CspChannelSet *band);

void csp_problem_unref (CspProblem *problem);

/* Whether every point or constraint must be met. Lower bounds hold only then. */
gboolean csp_problem_is_strict (const CspProblem *problem);

/* csp_evaluate() for either kind. Bare constraints stand in for points: coverage is the share of them that is met. */
CspEvaluation *csp_problem_evaluate (const CspProblem *problem, const CspPlan *plan, CspEvaluateFlags flags,
                                     const CspWorkers *workers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspProblem, csp_problem_unref)
