#include "csp-analysis.h"

#include "csp-edits.h"
#include "csp-line-coverage.h"

/* The input and the outcome of any part. */
typedef struct
{
  CspProject *project;
  CspMap parts;
  GStrv along_line;
} Task;

static void
task_free (gpointer data)
{
  Task *task = data;

  csp_project_unref (task->project);
  csp_map_clear (&task->parts);
  g_strfreev (task->along_line);
  g_free (task);
}

static void
start_task (CspAnalysis *self, CspJob **slot, const CspJobKind *kind, CspScene *scene)
{
  Task task = { csp_project_ref (self->project),
                csp_map_copy (&(CspMap){
                    .network = self->project->network, .field = self->field, .scene = scene, .plan = self->plan }),
                NULL };

  csp_job_start (slot, kind, self, g_memdup2 (&task, sizeof task));
}

static void
make_scene (CspJob *job, gpointer data, GError **error)
{
  Task *task = data;
  const CspProject *project = task->project;
  CspWorkers workers = { .cancellable = csp_job_get_cancellable (job) };
  g_autoptr (CspScene) similar = task->parts.scene;

  task->parts.scene = similar != NULL
                          ? csp_scene_derive (similar, &project->requirement, &workers, error)
                          : csp_scene_new_for_field (task->parts.field, &project->requirement, &workers, error);
}

static void
on_scene_made (gpointer owner, gpointer data, const GError *error)
{
  CspAnalysis *self = owner;

  self->scene = g_steal_pointer (&((Task *) data)->parts.scene);
  self->error = error != NULL ? g_error_copy (error) : NULL;
  g_clear_pointer (&self->prepared_field, csp_field_unref);
  self->prepared_field = csp_field_ref (self->field);
  self->on_change (self->owner);
}

static void
evaluate (CspJob *job, gpointer data, G_GNUC_UNUSED GError **error)
{
  Task *task = data;
  const CspScene *scene = task->parts.scene;
  CspWorkers workers = { .cancellable = csp_job_get_cancellable (job) };
  g_autoptr (CspLineCoverage) line =
      scene->region->routes->len > 0 ? csp_line_coverage_new (scene, task->parts.plan, &workers) : NULL;

  task->along_line = line != NULL ? csp_line_coverage_describe (line, scene) : NULL;
  task->parts.evaluation = csp_evaluate (scene, task->parts.plan, CSP_EVALUATE_FIGURES | CSP_EVALUATE_LOADS, &workers);
}

static void
on_evaluated (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  CspAnalysis *self = owner;
  Task *task = data;

  csp_evaluation_unref (self->evaluation);
  self->evaluation = g_steal_pointer (&task->parts.evaluation);
  g_strfreev (self->along_line);
  self->along_line = g_steal_pointer (&task->along_line);
  self->on_change (self->owner);
}

static void
make_constraints (CspJob *job, gpointer data, G_GNUC_UNUSED GError **error)
{
  Task *task = data;

  task->parts.constraints =
      csp_constraints_generate (task->parts.scene, 0, &(CspWorkers){ .cancellable = csp_job_get_cancellable (job) });
}

static void
on_constraints_made (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  CspAnalysis *self = owner;

  self->constraints = g_steal_pointer (&((Task *) data)->parts.constraints);
  self->on_change (self->owner);
}

static void
read_backdrop (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  Task *task = data;

  task->parts.backdrop = csp_backdrop_read (task->project->background, task->project->network, error);
}

static void
on_backdrop_read (gpointer owner, gpointer data, const GError *error)
{
  CspAnalysis *self = owner;

  self->backdrop = g_steal_pointer (&((Task *) data)->parts.backdrop);
  self->backdrop_error = error != NULL ? g_error_copy (error) : NULL;
  self->on_change (self->owner);
}

static const CspJobKind scene_kind = { .work = make_scene, .done = on_scene_made, .free_data = task_free };
static const CspJobKind evaluation_kind = { .work = evaluate, .done = on_evaluated, .free_data = task_free };
static const CspJobKind constraints_kind = { .work = make_constraints,
                                             .done = on_constraints_made,
                                             .free_data = task_free };
static const CspJobKind backdrop_kind = { .work = read_backdrop, .done = on_backdrop_read, .free_data = task_free };

static void
drop_evaluation (CspAnalysis *self)
{
  csp_job_abandon (&self->evaluation_job);
  g_clear_pointer (&self->evaluation, csp_evaluation_unref);
  g_clear_pointer (&self->along_line, g_strfreev);
  g_clear_pointer (&self->plan, csp_plan_unref);
}

static void
drop_scene (CspAnalysis *self)
{
  drop_evaluation (self);
  csp_job_abandon (&self->scene_job);
  csp_job_abandon (&self->constraints_job);
  g_clear_pointer (&self->constraints, csp_constraints_unref);
  g_clear_error (&self->error);
  if (self->scene != NULL)
    {
      g_clear_pointer (&self->similar, csp_scene_unref);
      self->similar = g_steal_pointer (&self->scene);
    }
}

static void
drop_field (CspAnalysis *self)
{
  drop_scene (self);
  g_clear_pointer (&self->similar, csp_scene_unref);
  g_clear_pointer (&self->field, csp_field_unref);
}

static void
drop_backdrop (CspAnalysis *self)
{
  csp_job_abandon (&self->backdrop_job);
  g_clear_pointer (&self->backdrop, csp_backdrop_unref);
  g_clear_error (&self->backdrop_error);
}

static void
drop_outdated (CspAnalysis *self, const CspProject *project)
{
  const CspProject *before = self->project;

  if (!csp_project_same_signals (before, project))
    drop_field (self);
  else if (!csp_project_same_problem (before, project))
    drop_scene (self);
  if (g_strcmp0 (before->background, project->background) != 0
      || g_strcmp0 (before->network->plane_crs, project->network->plane_crs) != 0)
    drop_backdrop (self);
}

static void
start_missing (CspAnalysis *self, CspAnalysisDepth depth)
{
  CspProject *project = self->project;

  if (project->background != NULL && self->backdrop == NULL && self->backdrop_error == NULL
      && self->backdrop_job == NULL)
    start_task (self, &self->backdrop_job, &backdrop_kind, NULL);
  if (self->field == NULL && self->error == NULL)
    self->field = csp_field_new (project->network, &project->radio, &self->error);
  if (self->error != NULL || depth == CSP_ANALYSE_FIELD || self->scene_job != NULL)
    return;
  if (self->scene == NULL)
    {
      start_task (self, &self->scene_job, &scene_kind, self->similar);
      return;
    }
  if (self->plan != NULL && self->evaluation == NULL && self->evaluation_job == NULL)
    start_task (self, &self->evaluation_job, &evaluation_kind, self->scene);
  if (depth == CSP_ANALYSE_CONSTRAINTS && self->constraints == NULL && self->constraints_job == NULL)
    start_task (self, &self->constraints_job, &constraints_kind, self->scene);
}

void
csp_analysis_update (CspAnalysis *self, CspProject *project, CspPlan *plan, CspAnalysisDepth depth)
{
  g_autoptr (CspProject) before = self->project;

  if (before != NULL)
    drop_outdated (self, project);
  self->project = csp_project_ref (project);
  if (plan != self->plan)
    {
      drop_evaluation (self);
      self->plan = csp_plan_ref (plan);
    }
  start_missing (self, depth);
}

CspAnalysis *
csp_analysis_new (GHookFunc on_change, gpointer owner)
{
  CspAnalysis *self = g_new0 (CspAnalysis, 1);

  self->on_change = on_change;
  self->owner = owner;
  return self;
}

void
csp_analysis_free (CspAnalysis *self)
{
  drop_field (self);
  drop_backdrop (self);
  g_clear_pointer (&self->prepared_field, csp_field_unref);
  g_clear_pointer (&self->project, csp_project_unref);
  g_free (self);
}
