/* The objectives, one to a file, and the rules that they share. */
#pragma once

#include "csp-objective.h"

extern const CspObjective csp_objective_smallest_span;
extern const CspObjective csp_objective_best_coverage;
extern const CspObjective csp_objective_fewest_changes;
extern const CspObjective csp_objective_highest_sir;
extern const CspObjective csp_objective_bare_constraints;

/* Where replanning cannot meet the requirement, a change is made only if it covers this share of an average cell. */
#define CSP_WORTHWHILE_SHARE 0.05

/* Fails if the coverage target is below 100% and the request's method works only for full coverage. */
gboolean csp_check_coverage_target (const CspProblem *problem, const CspRequest *request, GError **error);

/* Whether @a has the smaller span or, with the same span, lies on lower channels. */
gboolean csp_is_narrower (const CspProblem *problem, const CspRequest *request, const CspFinding *a,
                          const CspFinding *b);

/* Whether the span of @best has come down to @lower_bound or to the request's `stop_at`. */
gboolean csp_is_span_reached (const CspProblem *problem, const CspRequest *request, const CspFinding *best,
                              gint32 lower_bound);

/* The widest span that the band and the locks leave possible. */
gint32 csp_widest_span (const CspCarriers *carriers);

/* Sets `optimal` and `impossible` from the result's bound. */
void csp_report_span (const CspProblem *problem, CspResult *result);
