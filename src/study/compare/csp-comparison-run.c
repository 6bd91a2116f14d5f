/* Shares the bounds and the runs of a comparison among the cores. */
#include "csp-bounds.h"
#include "csp-comparison.h"

typedef struct
{
  CspComparison *comparison;
  CspWorkers one_thread;
  CspCompareFunc func;
  gpointer data;
  GMutex lock;   /* for `func` and `error` */
  GError *error; /* the first */
} Work;

typedef struct
{
  Work *work;
  guint run;
} Listener;

static void
announce (Work *work, CspCompareEvent event)
{
  if (work->func == NULL)
    return;
  g_mutex_lock (&work->lock);
  work->func (&event, work->data);
  g_mutex_unlock (&work->lock);
}

static void
pass_on_progress (const CspProgress *progress, gpointer data)
{
  const Listener *listener = data;

  announce (listener->work, (CspCompareEvent){ CSP_COMPARE_PROGRESS, listener->run, progress });
}

static CspProblem *
derive_problem (const Work *work, CspPointsKind points, gdouble coverage_percent, GError **error)
{
  CspRequirement requirement = work->comparison->scene->requirement;

  requirement.points = points;
  requirement.coverage_percent = coverage_percent;

  g_autoptr (CspScene) scene = csp_scene_derive (work->comparison->scene, &requirement, &work->one_thread, error);
  return scene != NULL ? csp_problem_new_for_scene (scene) : NULL;
}

/* A basis that has no point, such as a grid that misses a thin region, has no bound either. */
static void
find_bound (Work *work, CspBasis basis)
{
  const CspRequest *effort = &work->comparison->effort;
  g_autoptr (CspProblem) problem =
      derive_problem (work, basis == CSP_BASIS_GRID ? CSP_POINTS_GRID : CSP_POINTS_RECEPTION, 100, NULL);

  if (problem == NULL)
    return;

  CspBudget budget = csp_budget_new (effort->seconds, effort->steps, work->one_thread.cancellable);
  g_auto (CspBounds) bounds = csp_find_bounds (problem, FALSE, &budget);
  g_atomic_pointer_set (&work->comparison->bounds[basis], csp_bound_ref (csp_bounds_best (&bounds)));
  announce (work, (CspCompareEvent){ .kind = CSP_COMPARE_BOUNDED });
}

static void
solve (Work *work, guint index, GError **error)
{
  CspComparison *comparison = work->comparison;
  CspCompareRun *run = &comparison->runs[index];
  g_autoptr (CspProblem) problem =
      derive_problem (work, comparison->scene->requirement.points, run->target_percent, error);
  Listener listener = { work, index };
  CspRequest request = comparison->effort;

  if (problem == NULL)
    return;
  request.method = comparison->methods[run->method];
  request.options = (const char *const *) comparison->options[run->method];
  request.workers = work->one_thread;
  request.lowest_target = run->lowest_target_percent;
  request.progress = pass_on_progress;
  request.progress_data = &listener;

  announce (work, (CspCompareEvent){ CSP_COMPARE_STARTED, index, NULL });
  CspResult *result = csp_solve (problem, &request, error);
  g_atomic_pointer_set (&run->result, result);
  announce (work, (CspCompareEvent){ CSP_COMPARE_FINISHED, index, NULL });
}

static void
do_item (gsize item, G_GNUC_UNUSED guint thread, gpointer data)
{
  Work *work = data;
  g_autoptr (GError) error = NULL;

  if (item < CSP_N_BASES)
    find_bound (work, (CspBasis) item);
  else
    solve (work, (guint) item - CSP_N_BASES, &error);

  g_mutex_lock (&work->lock);
  if (work->error == NULL && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    work->error = g_steal_pointer (&error);
  g_mutex_unlock (&work->lock);
}

gboolean
csp_comparison_run (CspComparison *comparison, const CspWorkers *workers, CspCompareFunc func, gpointer data,
                    GError **error)
{
  Work work = { comparison, { 1, csp_workers_cancellable (workers) }, func, data, .error = NULL };

  g_mutex_init (&work.lock);
  csp_parallel_for (workers, CSP_N_BASES + comparison->n_runs, do_item, &work);
  g_mutex_clear (&work.lock);
  if (work.error == NULL)
    return TRUE;
  g_propagate_error (error, work.error);
  return FALSE;
}

void
csp_comparison_find_bounds (CspComparison *comparison, const CspWorkers *workers)
{
  Work work = { comparison, { 1, csp_workers_cancellable (workers) }, .error = NULL };

  g_mutex_init (&work.lock);
  csp_parallel_for (workers, CSP_N_BASES, do_item, &work);
  g_mutex_clear (&work.lock);
}
