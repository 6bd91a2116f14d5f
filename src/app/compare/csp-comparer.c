#include "csp-comparer.h"

#include "csp-edits.h"
#include "csp-job.h"

#define ANNOUNCE_MS 100

struct _CspComparer
{
  GObject parent_instance;

  CspJob *job, *restoring;
  CspComparisonRecord *record;
  CspProject *project;
  CspComparison *comparison;
  GPtrArray *histories;
  guint n_finished;
  guint announce_source;
};

G_DEFINE_FINAL_TYPE (CspComparer, csp_comparer, G_TYPE_OBJECT)

typedef struct
{
  CspProject *project;
  GPtrArray *methods; /* ends with NULL */
  GArray *targets_percent;
  gdouble seconds;
  CspComparison *comparison; /* set by the thread before it posts any news */
} Order;

typedef struct
{
  CspCompareEventKind kind;
  guint run;
  CspSample sample;
} News;

static void
post_event (const CspCompareEvent *event, gpointer job)
{
  News news = { .kind = event->kind, .run = event->run };

  if (event->kind == CSP_COMPARE_PROGRESS)
    news.sample = event->progress->sample;
  csp_job_post (job, g_memdup2 (&news, sizeof news));
}

static void
order_work (CspJob *job, gpointer data, GError **error)
{
  Order *order = data;
  CspWorkers workers = { .cancellable = csp_job_get_cancellable (job) };
  CspCompareRequest request = {
    .methods = (const CspMethod *const *) order->methods->pdata,
    .targets_percent = (gpointer) order->targets_percent->data,
    .n_targets = order->targets_percent->len,
    .seconds = order->seconds,
    .seed = order->project->effort.seed,
  };

  order->comparison = csp_comparison_new (order->project, &request, &workers, error);
  if (order->comparison != NULL)
    csp_comparison_run (order->comparison, &workers, post_event, job, error);
}

static void
announce (gpointer data)
{
  CspComparer *self = data;

  g_clear_handle_id (&self->announce_source, g_source_remove);
  g_signal_emit_by_name (self, "changed");
}

static void
order_progress (gpointer owner, gpointer data, GPtrArray *messages)
{
  CspComparer *self = owner;
  const Order *order = data;
  guint n_before = self->n_finished;

  if (self->comparison == NULL)
    self->comparison = csp_comparison_ref (order->comparison);
  while (self->histories->len < self->comparison->n_runs)
    g_ptr_array_add (self->histories, g_array_new (FALSE, FALSE, sizeof (CspSample)));
  for (guint i = 0; i < messages->len; i++)
    {
      const News *news = messages->pdata[i];

      if (news->kind == CSP_COMPARE_PROGRESS)
        g_array_append_val (self->histories->pdata[news->run], news->sample);
      self->n_finished += news->kind == CSP_COMPARE_FINISHED;
    }
  if (self->n_finished > n_before)
    {
      csp_comparison_record_unref (self->record);
      self->record = csp_comparison_record (self->comparison, self->project);
    }
  if (self->announce_source == 0)
    self->announce_source = g_timeout_add_once (ANNOUNCE_MS, announce, self);
}

static void
order_done (gpointer owner, G_GNUC_UNUSED gpointer data, const GError *error)
{
  announce (owner);
  if (error != NULL)
    g_signal_emit_by_name (owner, "failed", error);
}

static void
order_free (gpointer data)
{
  Order *order = data;

  csp_project_unref (order->project);
  g_ptr_array_unref (order->methods);
  g_array_unref (order->targets_percent);
  g_clear_pointer (&order->comparison, csp_comparison_unref);
  g_free (order);
}

static const CspJobKind order_kind = { order_work, order_progress, order_done, order_free, g_free };

typedef struct
{
  CspComparisonRecord *record;
  CspComparison *comparison; /* set by the thread before it posts */
} Restoring;

/* The plans are shown before the bounds have been proved again. */
static void
restore_work (CspJob *job, gpointer data, GError **error)
{
  Restoring *restoring = data;
  CspWorkers workers = { .cancellable = csp_job_get_cancellable (job) };

  restoring->comparison = csp_comparison_restore (restoring->record, &workers, error);
  if (restoring->comparison == NULL)
    return;
  csp_job_post (job, NULL);
  csp_comparison_find_bounds (restoring->comparison, &workers);
}

static void
on_restored (gpointer owner, gpointer data, G_GNUC_UNUSED GPtrArray *messages)
{
  CspComparer *self = owner;

  self->comparison = csp_comparison_ref (((Restoring *) data)->comparison);
  for (guint r = 0; r < self->comparison->n_runs; r++)
    {
      const CspResult *result = self->comparison->runs[r].result;

      g_ptr_array_add (self->histories,
                       result != NULL ? g_array_ref (result->history) : g_array_new (FALSE, FALSE, sizeof (CspSample)));
      self->n_finished += result != NULL;
    }
  announce (self);
}

static void
restoring_free (gpointer data)
{
  Restoring *restoring = data;

  csp_comparison_record_unref (restoring->record);
  g_clear_pointer (&restoring->comparison, csp_comparison_unref);
  g_free (restoring);
}

static void
forget (CspComparer *self)
{
  csp_job_abandon (&self->job);
  csp_job_abandon (&self->restoring);
  g_clear_pointer (&self->record, csp_comparison_record_unref);
  g_clear_handle_id (&self->announce_source, g_source_remove);
  g_clear_pointer (&self->project, csp_project_unref);
  g_clear_pointer (&self->comparison, csp_comparison_unref);
  g_ptr_array_set_size (self->histories, 0);
  self->n_finished = 0;
}

static void
csp_comparer_finalize (GObject *object)
{
  forget (CSP_COMPARER (object));
  g_ptr_array_unref (CSP_COMPARER (object)->histories);
  G_OBJECT_CLASS (csp_comparer_parent_class)->finalize (object);
}

static void
csp_comparer_class_init (CspComparerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_comparer_finalize;
  g_signal_new ("changed", CSP_TYPE_COMPARER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("failed", CSP_TYPE_COMPARER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
csp_comparer_init (CspComparer *self)
{
  self->histories = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
}

CspComparer *
csp_comparer_new (void)
{
  return g_object_new (CSP_TYPE_COMPARER, NULL);
}

void
csp_comparer_start (CspComparer *self, CspProject *project, GPtrArray *methods, GArray *targets_percent,
                    gdouble seconds)
{
  Order order = { csp_project_ref (project), g_ptr_array_ref (methods), g_array_ref (targets_percent), seconds, NULL };

  forget (self);
  self->project = csp_project_ref (project);
  csp_job_start (&self->job, &order_kind, self, g_memdup2 (&order, sizeof order));
  announce (self);
}

void
csp_comparer_restore (CspComparer *self, CspComparisonRecord *record)
{
  static const CspJobKind kind = { restore_work, on_restored, order_done, restoring_free, NULL };

  forget (self);
  if (record != NULL)
    {
      Restoring restoring = { csp_comparison_record_ref (record), NULL };

      self->record = csp_comparison_record_ref (record);
      self->project = csp_project_ref (record->subject);
      csp_job_start (&self->restoring, &kind, self, g_memdup2 (&restoring, sizeof restoring));
    }
  announce (self);
}

CspComparisonRecord *
csp_comparer_get_record (CspComparer *self)
{
  return self->record;
}

CspProject *
csp_comparer_get_project (CspComparer *self)
{
  return self->project;
}

void
csp_comparer_stop (CspComparer *self)
{
  csp_job_stop (self->job);
}

gboolean
csp_comparer_is_running (CspComparer *self)
{
  return self->job != NULL;
}

CspComparison *
csp_comparer_get_comparison (CspComparer *self)
{
  return self->comparison;
}

const GPtrArray *
csp_comparer_get_histories (CspComparer *self)
{
  return self->histories;
}

guint
csp_comparer_count_finished (CspComparer *self)
{
  return self->n_finished;
}

gboolean
csp_comparer_is_outdated_by (CspComparer *self, const CspProject *project)
{
  if (self->project == NULL)
    return FALSE;

  const CspRequirement *then = &self->project->requirement, *now = &project->requirement;

  return !csp_project_same_signals (self->project, project) || then->sir_db != now->sir_db
         || then->points != now->points || then->grid != now->grid || !csp_requirement_shares_lists (then, now);
}
