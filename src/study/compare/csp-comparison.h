/* Methods against coverage targets on one scene, with its lower bounds: the table of the report's Figures 8 to 20.
 *
 * Every run has one thread and the same budget, and the runs share the cores. A method that sweeps serves all targets
 * with one run; any other has a run for each target that it can meet. */
#pragma once

#include "csp-records.h"
#include "csp-solve.h"

#define CSP_MAX_TARGETS 100

/* The points on which the constraints of a bound are made. It holds for covering all of those. */
typedef enum
{
  CSP_BASIS_RECEPTION,
  CSP_BASIS_GRID,
  CSP_N_BASES,
} CspBasis;

/* Fields that are left 0 or NULL take their defaults. */
typedef struct
{
  const CspMethod *const *methods; /* ends with NULL; by default the published four and `auto` */
  const gdouble *targets_percent;  /* by default 95, 96, … 100 */
  guint n_targets;
  const char *const *options; /* "method.name=value", or "name=value" for each method that has that option */
  gdouble seconds;            /* for each run */
  guint64 steps;              /* in place of the seconds */
  guint64 seed;
} CspCompareRequest;

typedef struct
{
  guint method;                  /* indexes `methods` */
  gdouble target_percent;        /* what it is asked to cover */
  gdouble lowest_target_percent; /* lower than that if it sweeps */
  CspResult *result;             /* NULL until it has ended, and if it was stopped before it had a plan */
} CspCompareRun;

/* Reference-counted. Only the results and the bounds ever change, each once and before it is announced; the rest may
 * be read from any thread at any time. */
typedef struct
{
  CspScene *scene; /* for 100% */
  guint n_methods, n_targets, n_runs;
  const CspMethod **methods;
  gdouble *targets_percent; /* rising */
  CspCompareRun *runs;
  CspBound *bounds[CSP_N_BASES]; /* the highest binary bound on each; NULL until it is found */
  GStrv *options;                /* private */
  CspRequest effort;             /* private */
} CspComparison;

typedef enum
{
  CSP_COMPARE_STARTED,  /* of `run` */
  CSP_COMPARE_PROGRESS, /* of `run`, in `progress` */
  CSP_COMPARE_FINISHED, /* of `run`: cells may have changed */
  CSP_COMPARE_BOUNDED,  /* one of the bounds has been found */
} CspCompareEventKind;

/* Borrowed for the call. */
typedef struct
{
  CspCompareEventKind kind;
  guint run;
  const CspProgress *progress;
} CspCompareEvent;

/* Called from the working threads, one at a time. It must return quickly. */
typedef void (*CspCompareFunc) (const CspCompareEvent *event, gpointer data);

/* Checks the request, makes the scene and lays out the runs, without starting any. @project gives the network, the
 * model and the requirement, whose coverage is passed over. */
CspComparison *csp_comparison_new (const CspProject *project, const CspCompareRequest *request,
                                   const CspWorkers *workers, GError **error);
CspComparison *csp_comparison_ref (CspComparison *comparison);
void csp_comparison_unref (CspComparison *comparison);

/* Does all the work, once. If it is cancelled, what was found stays and that is no error. @func may be NULL. */
gboolean csp_comparison_run (CspComparison *comparison, const CspWorkers *workers, CspCompareFunc func, gpointer data,
                             GError **error);

/* What a project keeps of the runs that have finished. @project is the one that is compared. From any thread. */
CspComparisonRecord *csp_comparison_record (const CspComparison *comparison, const CspProject *project);

/* The comparison of @record, with every plan judged afresh. It has no bounds until csp_comparison_find_bounds(). */
CspComparison *csp_comparison_restore (const CspComparisonRecord *record, const CspWorkers *workers, GError **error);
void csp_comparison_find_bounds (CspComparison *comparison, const CspWorkers *workers);

/* The plan with the smallest span that the finished runs of @method have for @target, both of which are indexes; or
 * NULL. It lives as long as the comparison, and may be asked for from any thread while that runs. */
const CspFinding *csp_comparison_cell (const CspComparison *comparison, guint method, guint target);

/* NULL until it is found. From any thread, too. */
CspBound *csp_comparison_bound (const CspComparison *comparison, CspBasis basis);

/* The methods that a comparison has by default. Ends with NULL; the caller frees the array. */
const CspMethod **csp_comparison_default_methods (void);

/* As in files: "reception" or "grid". */
const char *csp_basis_name (CspBasis basis);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspComparison, csp_comparison_unref)
