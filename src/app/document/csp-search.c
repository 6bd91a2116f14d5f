#include "csp-search.h"

#include "csp-edits.h"
#include "csp-plan-store.h"

#define EXAMPLE_SECONDS 3.0

/* After each valid plan, a repair looks for fewer changes for as long again as it has run, and at least this long. */
#define REPAIR_PATIENCE_MS 60

typedef struct
{
  CspGoal goal;
  CspProject *project;
  CspScene *scene;
  CspPlan *start;
  gdouble seconds;
  CspResult *result;
} Task;

typedef struct
{
  CspSample sample;
  CspPlan *plan;
  CspEvaluation *evaluation;
  CspBound *bound;
} Message;

static void
task_free (gpointer data)
{
  Task *task = data;

  csp_project_unref (task->project);
  csp_scene_unref (task->scene);
  csp_plan_unref (task->start);
  g_clear_pointer (&task->result, csp_result_free);
  g_free (task);
}

static void
message_free (gpointer data)
{
  Message *message = data;

  csp_plan_unref (message->plan);
  csp_evaluation_unref (message->evaluation);
  csp_bound_unref (message->bound);
  g_free (message);
}

static void
post_progress (const CspProgress *progress, gpointer job)
{
  Message message = { .sample = progress->sample, .bound = csp_bound_ref (progress->bound) };

  if (progress->best != NULL)
    {
      message.plan = csp_plan_ref (progress->best->plan);
      message.evaluation = csp_evaluation_ref (progress->best->evaluation);
    }
  csp_job_post (job, g_memdup2 (&message, sizeof message));
}

static gboolean
keeps_channels (CspGoal goal)
{
  return goal == CSP_GOAL_REPLAN || goal == CSP_GOAL_REPAIR;
}

static void
search (CspJob *job, gpointer data, GError **error)
{
  Task *task = data;
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (task->scene);
  CspRequest request = {
    .method = csp_methods_find (task->project->method, error),
    .options = (const char *const *) task->project->method_options,
    .seconds = task->seconds,
    .seed = task->project->effort.seed,
    .workers = { .cancellable = csp_job_get_cancellable (job) },
    .start = task->start,
    .fewest_changes = keeps_channels (task->goal),
    .highest_sir = task->goal == CSP_GOAL_HIGHEST_SIR,
    /* The plans on the way to the highest ratio are judged at other ratios than the map's. */
    .progress = task->goal != CSP_GOAL_HIGHEST_SIR ? post_progress : NULL,
    .progress_data = job,
  };

  if (request.method != NULL)
    task->result = csp_solve (problem, &request, error);
}

static void
keep_news (CspSearch *self, CspPlan *plan, CspEvaluation *evaluation, CspBound *bound)
{
  if (plan != NULL)
    {
      csp_plan_unref (self->plan);
      csp_evaluation_unref (self->evaluation);
      self->plan = csp_plan_ref (plan);
      self->evaluation = csp_evaluation_ref (evaluation);
    }
  if (bound != NULL)
    {
      csp_bound_unref (self->bound);
      self->bound = csp_bound_ref (bound);
    }
}

static gboolean
on_patience_over (gpointer data)
{
  CspSearch *self = data;

  self->stop_source = 0;
  csp_search_stop (self);
  return G_SOURCE_REMOVE;
}

static void
on_progress (gpointer owner, G_GNUC_UNUSED gpointer data, GPtrArray *messages)
{
  CspSearch *self = owner;
  g_autoptr (CspPlan) before = csp_plan_ref (self->plan);
  gint64 age_ms = (g_get_monotonic_time () - self->start_us) / G_TIME_SPAN_MILLISECOND;

  for (guint i = 0; i < messages->len; i++)
    {
      const Message *message = messages->pdata[i];

      g_array_append_val (self->history, message->sample);
      keep_news (self, message->plan, message->evaluation, message->bound);
    }
  if (self->goal == CSP_GOAL_REPAIR && self->plan != before && self->evaluation->meets)
    {
      g_clear_handle_id (&self->stop_source, g_source_remove);
      self->stop_source = g_timeout_add (MAX (REPAIR_PATIENCE_MS, age_ms), on_patience_over, self);
    }
  self->on_change (self->owner, NULL);
}

static void
on_done (gpointer owner, gpointer data, const GError *error)
{
  CspSearch *self = owner;
  const CspResult *result = ((Task *) data)->result;

  if (result != NULL)
    {
      keep_news (self, result->best.plan, result->best.evaluation, result->bound);
      g_array_unref (self->history);
      self->history = g_array_ref (result->history);
      self->impossible = result->impossible;
      if (self->goal == CSP_GOAL_HIGHEST_SIR)
        self->sir_db = result->problem->scene->requirement.sir_db;
    }
  self->running = FALSE;
  self->on_change (self->owner, error);
}

CspSearch *
csp_search_start (CspGoal goal, CspProject *project, CspScene *scene, CspSearchNewsFunc on_change, gpointer owner)
{
  static const CspJobKind kind = { search, on_progress, on_done, task_free, message_free };
  CspSearch *self = g_new (CspSearch, 1);
  Task *task = g_new (Task, 1);

  *self = (CspSearch){ .goal = goal,
                       .project = csp_project_ref (project),
                       .running = TRUE,
                       .sir_db = project->requirement.sir_db,
                       .start_us = g_get_monotonic_time (),
                       .seconds = goal == CSP_GOAL_EXAMPLE ? EXAMPLE_SECONDS : project->effort.time_limit_s,
                       .history = g_array_new (FALSE, FALSE, sizeof (CspSample)),
                       .on_change = on_change,
                       .owner = owner };
  if (goal == CSP_GOAL_IMPROVE || keeps_channels (goal))
    self->start = csp_plan_ref (csp_project_current_plan (project));
  if (self->start == NULL && keeps_channels (goal))
    self->start = csp_plan_new (scene->carriers->n);
  *task =
      (Task){ goal, csp_project_ref (project), csp_scene_ref (scene), csp_plan_ref (self->start), self->seconds, NULL };
  (goal == CSP_GOAL_REPAIR ? csp_job_start_urgent : csp_job_start) (&self->job, &kind, self, task);
  return self;
}

void
csp_search_stop (CspSearch *self)
{
  csp_job_stop (self->job);
}

void
csp_search_free (CspSearch *self)
{
  csp_job_abandon (&self->job);
  g_clear_handle_id (&self->stop_source, g_source_remove);
  csp_project_unref (self->project);
  csp_plan_unref (self->start);
  csp_plan_unref (self->plan);
  csp_evaluation_unref (self->evaluation);
  csp_bound_unref (self->bound);
  g_array_unref (self->history);
  g_free (self);
}

static const char *
plan_name (const CspSearch *self)
{
  if (self->goal == CSP_GOAL_HIGHEST_SIR)
    return _ ("Highest SIR");
  return keeps_channels (self->goal) ? _ ("Replanned") : _ (csp_methods_find (self->project->method, NULL)->label);
}

/* A repair belongs to the edit before it, and so replaces its plan. */
CspProject *
csp_search_store_plan (const CspSearch *self, const CspProject *project)
{
  CspProject *stored = csp_project_copy (project);
  g_autoptr (CspPlan) plan = project->network == self->project->network
                                 ? csp_plan_ref (self->plan)
                                 : csp_plan_carry_over (self->plan, self->project->network, project->network);
  const CspNamedPlan *repaired = self->goal == CSP_GOAL_REPAIR ? csp_project_current_named (self->project) : NULL;
  gboolean is_current = csp_project_same_problem (self->project, project);

  if (is_current && self->sir_db != project->requirement.sir_db)
    {
      stored->requirement.sir_db = self->sir_db;
      for (guint i = 0; i < stored->plans->len; i++)
        g_array_index (stored->plans, CspNamedPlan, i).outdated = TRUE;
    }
  if (repaired != NULL)
    csp_project_set_plan (stored, repaired->name, NULL, plan, self->history);
  else
    csp_project_store_plan (stored, &(CspFoundPlan){ plan_name (self),
                                                     keeps_channels (self->goal) ? NULL : self->project->method, plan,
                                                     self->history, is_current && self->evaluation->meets,
                                                     self->evaluation->coverage_percent });
  csp_project_current_named (stored)->outdated = !is_current;
  return stored;
}
