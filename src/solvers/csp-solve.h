/* Runs a method on a problem: the one entry for the window, the command line, comparisons and studies. */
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
  gboolean fewest_changes; /* meets the requirement with the fewest changes to `start`, whatever the method */
  gdouble lowest_target;   /* in percent: see CSP_METHOD_SWEEPS */
  CspProgressFunc progress;
  gpointer progress_data;
} CspRequest;

typedef struct
{
  CspFinding best;     /* the smallest span that meets the requirement, or else the best coverage; with exact figures */
  CspBound *bound;     /* NULL if none applies or none was found */
  gboolean optimal;    /* the plan meets the requirement and its span is the bound */
  gboolean impossible; /* proved: the bound does not fit in the band */
  GArray *frontier;    /* of CspFinding: the best coverage seen at each span, by rising span and coverage */
  GArray *history;     /* of CspSample */
  gdouble seconds;
} CspResult;

/* A run that is cancelled or out of time still returns its best plan. If it was cancelled and the exact figures would
 * take long, the plan has those of csp_evaluate() without flags. It fails if the options are wrong, if the method
 * cannot serve the problem, or with G_IO_ERROR_CANCELLED if it was cancelled before it had any plan. */
CspResult *csp_solve (CspProblem *problem, const CspRequest *request, GError **error);
void csp_result_free (CspResult *result);

/* The finding of the frontier with the smallest span that reaches @coverage_percent, or NULL. */
const CspFinding *csp_result_at_target (const CspResult *result, gdouble coverage_percent);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspResult, csp_result_free)
