/* What is asked of a run, what it reports on the way, and what it gives back. */
#pragma once

#include "csp-bound.h"
#include "csp-method.h"
#include "csp-project.h"

/* A plan and the evaluator's word on it. */
typedef struct
{
  CspPlan *plan;
  CspEvaluation *evaluation;
  gdouble seconds;   /* when it was found */
  gdouble margin_db; /* of the binary constraints that gave it, or NAN */
} CspFinding;

/* Everything in it is borrowed for the call; take references to keep the plan or the bound. */
typedef struct
{
  CspSample sample;
  const CspFinding *best; /* set only when it has just changed */
  CspBound *bound;        /* set only when it has just risen */
} CspProgress;

/* Called from the searching threads, one at a time. It must return quickly. */
typedef void (*CspProgressFunc) (const CspProgress *progress, gpointer data);

/* Fields that are left 0 or NULL do nothing. */
typedef struct
{
  const CspMethod *method;
  const char *const *options; /* "name=value" */
  gdouble seconds;
  guint64 steps; /* for each thread, in place of the seconds; makes the run repeatable */
  guint64 seed;
  CspWorkers workers;
  gboolean has_stop_at;
  gint32 stop_at;          /* a span that is good enough */
  const CspPlan *start;    /* may lack channels */
  gboolean fewest_changes; /* asks for the fewest changes to `start` that meet the requirement */
  gboolean highest_sir;    /* asks for the highest ratio at which the band can meet the coverage target */
  gboolean is_yes_or_no;   /* asks only whether the band can meet the target, so near misses are of no use */
  gdouble lowest_target;   /* in percent: see CSP_METHOD_SWEEPS */
  CspProgressFunc progress;
  gpointer progress_data;
} CspRequest;

typedef struct
{
  const CspMethod *method; /* that ran: the request's, or its stand-in */
  CspFinding best;         /* by the objective's order, with exact figures */
  CspBound *bound;         /* NULL if none applies or none was found */
  gboolean optimal;        /* the plan meets the requirement and its span is the bound */
  gboolean impossible;     /* proved: the bound does not fit in the band */
  GArray *frontier;        /* of CspFinding: the best coverage seen at each span, by rising span and coverage */
  GArray *history;         /* of CspSample */
  gdouble seconds;
  guint64 steps; /* that the busiest thread spent */

  /* For `highest_sir`. */
  CspProblem *problem;  /* at the highest ratio that was reached, to which all of the above refers; else NULL */
  gdouble sir_bound_db; /* proved: no plan in the band covers everything at this ratio; or NAN */
} CspResult;

void csp_result_free (CspResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspResult, csp_result_free)
