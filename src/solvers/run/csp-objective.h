/* An objective says what a run is after: which of two plans is better, when no better one is wanted, and what may be
 * claimed of the best. A new one is a file in objectives/ that defines a CspObjective, and a row in csp-registry.c. */
#pragma once

#include "csp-request.h"

/* One run of the request's method, as csp_solve() but with only the figures that a search needs. */
typedef CspResult *(*CspSearchFunc) (CspProblem *problem, const CspRequest *request, GError **error);

typedef struct
{
  /* Whether @request asks for this objective. NULL for the default, which is the last in the registry. */
  gboolean (*applies) (const CspProblem *problem, const CspRequest *request);

  /* Fails if the request makes no sense for this objective, or if its method cannot serve it. */
  gboolean (*check) (const CspProblem *problem, const CspRequest *request, GError **error);

  /* For an objective that is pursued through several runs, on problems that it derives. It then needs none of the
   * members below. NULL for the others. */
  CspResult *(*pursue) (CspProblem *problem, const CspRequest *request, CspSearchFunc search, GError **error);

  /* A method without these traits hands the run to the first in the registry that has them. */
  CspMethodTraits stand_in_traits;

  /* Whether the channel numbers of a plan matter even without a band, so that it must not be shifted to start at 1. */
  gboolean keeps_numbering;

  /* Whether @a is better than @b. Both break equally many rules, and both or neither meet the requirement. */
  gboolean (*is_better) (const CspProblem *problem, const CspRequest *request, const CspFinding *a,
                         const CspFinding *b);

  /* Whether the run may end with @best, which meets the requirement. No plan has a span below @lower_bound. */
  gboolean (*is_reached) (const CspProblem *problem, const CspRequest *request, const CspFinding *best,
                          gint32 lower_bound);

  /* Adds to @result what its plan and bound prove. NULL if the objective claims nothing. */
  void (*report) (const CspProblem *problem, CspResult *result);
} CspObjective;
