#include "csp-workspace.h"

#include "csp-analysis.h"
#include "csp-edits.h"
#include "csp-selection.h"

struct _CspWorkspace
{
  GObject parent_instance;
  CspDocument *document;
  CspAnalysis *analysis;
  CspRoster *roster;
  CspGeography *geography; /* or NULL */
  CspProject *surveyed;    /* what that is for, or is being made for */
  CspJob *survey_job;
  CspSearch *search;       /* the latest, or NULL */
  gboolean awaiting_scene; /* the next search starts when the analysis has one */
  CspGoal goal;
  CspProject *repairing; /* the step that a repair belongs to */
  gboolean keep_solved, wants_constraints;
  CspSituation situation; /* owns its project, plan and selection */
};

G_DEFINE_FINAL_TYPE (CspWorkspace, csp_workspace, G_TYPE_OBJECT)

static guint changed_signal, failed_signal;

static void refresh (gpointer owner);
static void on_search_changed (gpointer owner, const GError *error);

static gboolean
is_searching (CspWorkspace *self)
{
  return self->search != NULL && self->search->running;
}

static gboolean
has_live_plan (CspWorkspace *self)
{
  return is_searching (self) && self->search->plan != NULL;
}

static void
cancel_search (CspWorkspace *self)
{
  self->awaiting_scene = FALSE;
  g_clear_pointer (&self->repairing, csp_project_unref);
  if (is_searching (self))
    g_clear_pointer (&self->search, csp_search_free);
}

static CspPlan *
dup_plan_to_show (CspWorkspace *self, const CspProject *project)
{
  CspPlan *shown = self->situation.map.plan;
  g_autoptr (CspPlan) carried = NULL;

  if (!has_live_plan (self))
    return csp_plan_ref (csp_project_current_plan (project));
  if (project->network == self->search->project->network)
    return csp_plan_ref (self->search->plan);
  carried = csp_plan_carry_over (self->search->plan, self->search->project->network, project->network);
  return csp_plan_ref (shown != NULL && csp_plan_equal (shown, carried) ? shown : carried);
}

static void
follow_document (CspWorkspace *self)
{
  CspSituation *now = &self->situation;
  g_autoptr (CspProject) before = now->project;
  g_autoptr (CspPlan) plan = now->map.plan;
  g_autoptr (GArray) selection = now->map.selection;

  now->project = csp_project_ref (csp_document_get_project (self->document));
  now->map.plan = dup_plan_to_show (self, now->project);
  now->map.selection = csp_selection_follow (selection, before->network, now->project->network);
}

static void
update_analysis (CspWorkspace *self)
{
  CspAnalysisDepth depth = self->wants_constraints ? CSP_ANALYSE_CONSTRAINTS : CSP_ANALYSE_SCENE;
  /* A search judges its own plans, and a plan that is about to be repaired is not worth the time. */
  gboolean needs_judging = !has_live_plan (self) && self->repairing == NULL;

  csp_analysis_update (self->analysis, self->situation.project, needs_judging ? self->situation.map.plan : NULL,
                       csp_document_is_previewing (self->document) ? CSP_ANALYSE_FIELD : depth);
}

typedef struct
{
  CspProject *project;
  CspGeography *geography;
} Survey;

static void
survey_free (gpointer data)
{
  csp_project_unref (((Survey *) data)->project);
  csp_geography_unref (((Survey *) data)->geography);
  g_free (data);
}

static void
survey (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  ((Survey *) data)->geography = csp_geography_new (((Survey *) data)->project, error);
}

static void
on_surveyed (gpointer owner, gpointer data, const GError *error)
{
  CspWorkspace *self = owner;

  csp_geography_unref (self->geography);
  self->geography = g_steal_pointer (&((Survey *) data)->geography);
  refresh (self);
  if (error != NULL)
    g_signal_emit_by_name (self, "warned", error);
}

static void
update_geography (CspWorkspace *self)
{
  static const CspJobKind kind = { .work = survey, .done = on_surveyed, .free_data = survey_free };
  CspProject *project = self->situation.project;

  if (self->surveyed != NULL && csp_geography_is_shared (self->surveyed, project))
    return;
  g_clear_pointer (&self->surveyed, csp_project_unref);
  self->surveyed = csp_project_ref (project);
  csp_job_start (&self->survey_job, &kind, self,
                 g_memdup2 (&(Survey){ csp_project_ref (project), NULL }, sizeof (Survey)));
}

static void
start_awaited_search (CspWorkspace *self)
{
  const CspAnalysis *analysis = self->analysis;

  if (analysis->error != NULL)
    {
      cancel_search (self);
      if (self->goal != CSP_GOAL_REPAIR)
        g_signal_emit (self, failed_signal, 0, analysis->error);
    }
  else if (analysis->scene != NULL && !csp_document_is_previewing (self->document))
    {
      self->awaiting_scene = FALSE;
      g_clear_pointer (&self->search, csp_search_free);
      self->search = csp_search_start (self->goal, self->situation.project, analysis->scene, on_search_changed, self);
    }
}

/* Adds what the latest search knows, as far as it holds for the project as it is now. */
static void
add_search (CspSituation *now, const CspSearch *search)
{
  if (search->running && search->goal != CSP_GOAL_REPAIR)
    now->history = search->history;
  if (search->running && search->plan != NULL)
    now->outdated = !csp_project_same_problem (search->project, now->project);
  if (!csp_project_same_problem (search->project, now->project))
    return;
  now->map.bound = search->bound;
  now->band_too_narrow = search->impossible;
  if (search->bound != NULL)
    now->lower_bound = MAX (now->lower_bound, search->bound->span);
  if (search->plan == NULL || search->plan != now->map.plan)
    return;
  if (now->map.evaluation == NULL && now->map.scene != NULL)
    now->map.evaluation = search->evaluation;
  if (search->goal == CSP_GOAL_REPLAN || search->goal == CSP_GOAL_REPAIR)
    now->before = now->map.before = search->start;
}

static void
compose_situation (CspWorkspace *self)
{
  CspSituation *now = &self->situation;
  const CspAnalysis *analysis = self->analysis;
  const CspNamedPlan *named = csp_project_current_named (now->project);

  *now = (CspSituation){
    .project = now->project,
    .map = { .required_sir_db = now->project->requirement.sir_db,
             .network = now->project->network,
             .field = analysis->field,
             .scene = analysis->scene,
             .plan = now->map.plan,
             .evaluation = analysis->evaluation,
             .constraints = analysis->constraints,
             .backdrop = analysis->backdrop,
             .geography = self->geography,
             .selection = now->map.selection },
    .error = analysis->error,
    .backdrop_error = analysis->backdrop_error,
    .along_line = analysis->along_line,
    .solving = self->awaiting_scene || is_searching (self),
    .goal = self->goal,
    .history = named != NULL ? named->history : NULL,
    .lower_bound = -1,
    .outdated = named != NULL && named->outdated,
  };
  if (named != NULL && !named->outdated && named->history->len > 0)
    now->lower_bound = g_array_index (named->history, CspSample, named->history->len - 1).lower_bound;
  if (self->search != NULL)
    add_search (now, self->search);
}

static gboolean
is_same_task (const CspProject *a, const CspProject *b)
{
  return csp_project_same_problem (a, b) && csp_project_current_plan (a) == csp_project_current_plan (b);
}

static void
refresh (gpointer owner)
{
  CspWorkspace *self = owner;

  if (self->repairing != NULL && !is_same_task (self->repairing, csp_document_get_committed (self->document)))
    cancel_search (self);
  follow_document (self);
  update_analysis (self);
  update_geography (self);
  if (self->awaiting_scene)
    start_awaited_search (self);
  compose_situation (self);
  csp_roster_update (self->roster, self->situation.project, self->situation.map.plan);
  g_signal_emit (self, changed_signal, 0);
}

static void
repair_if_needed (CspWorkspace *self)
{
  const CspProject *project = csp_document_get_committed (self->document);
  const CspNamedPlan *named = csp_project_current_named (project);

  if (self->keep_solved && !self->situation.solving && project->network->n > 0 && (named == NULL || named->outdated))
    csp_workspace_solve (self, CSP_GOAL_REPAIR);
}

static void
store_result (CspWorkspace *self)
{
  const CspSearch *search = self->search;
  g_autoptr (CspProject) project = csp_search_store_plan (search, csp_document_get_committed (self->document));
  /* Solving an example is not the user's work, so there is nothing to ask about on closing. */
  gboolean stays_saved = search->goal == CSP_GOAL_EXAMPLE && !csp_document_is_modified (self->document);

  if (search->goal == CSP_GOAL_REPAIR)
    csp_document_amend (self->document, project);
  else
    csp_document_commit (self->document, project, search->goal == CSP_GOAL_REPLAN ? _ ("Replan") : _ ("Solve"));
  if (stays_saved)
    csp_document_mark_saved (self->document, project, NULL);
}

/* A repair that has failed must not retune a whole network for nothing. */
static gboolean
is_worth_storing (const CspSearch *search)
{
  return search->plan != NULL
         && (search->goal != CSP_GOAL_REPAIR || search->evaluation->meets || !csp_plan_is_complete (search->start));
}

static void
on_search_changed (gpointer owner, const GError *error)
{
  CspWorkspace *self = owner;

  if (!self->search->running)
    g_clear_pointer (&self->repairing, csp_project_unref);
  if (!self->search->running && is_worth_storing (self->search))
    {
      store_result (self);
      repair_if_needed (self);
    }
  else
    refresh (self);
  if (error != NULL)
    g_signal_emit (self, failed_signal, 0, error);
}

void
csp_workspace_solve (CspWorkspace *self, CspGoal goal)
{
  cancel_search (self);
  self->goal = goal;
  self->awaiting_scene = TRUE;
  if (goal == CSP_GOAL_REPAIR)
    self->repairing = csp_project_ref (csp_document_get_committed (self->document));
  refresh (self);
}

void
csp_workspace_stop (CspWorkspace *self)
{
  if (is_searching (self))
    csp_search_stop (self->search);
  else
    cancel_search (self);
  refresh (self);
}

void
csp_workspace_interrupt (CspWorkspace *self)
{
  if (has_live_plan (self) && is_worth_storing (self->search))
    store_result (self);
  cancel_search (self);
  refresh (self);
}

gdouble
csp_workspace_get_elapsed_s (CspWorkspace *self)
{
  return is_searching (self) ? (gdouble) (g_get_monotonic_time () - self->search->start_us) / G_USEC_PER_SEC : 0;
}

gdouble
csp_workspace_get_limit_s (CspWorkspace *self)
{
  return is_searching (self) ? self->search->seconds : 0;
}

void
csp_workspace_reset (CspWorkspace *self, CspProject *project, const char *path)
{
  cancel_search (self);
  g_clear_pointer (&self->search, csp_search_free);
  csp_workspace_select (self, csp_selection_new (0, 0));
  g_signal_emit_by_name (self, "reset");
  csp_document_reset (self->document, project, path);
}

void
csp_workspace_close (CspWorkspace *self)
{
  g_object_run_dispose (G_OBJECT (self));
  cancel_search (self);
  refresh (self);
}

void
csp_workspace_edit (CspWorkspace *self, CspProject *project, const char *label)
{
  csp_document_commit (self->document, project, label);
  csp_project_unref (project);
  repair_if_needed (self);
}

gboolean
csp_workspace_edit_attribute (CspWorkspace *self, const GArray *transmitters, CspAttribute attribute, const char *text,
                              GError **error)
{
  /* Unless a channel that is set by hand is locked, the smallest repair would be to take it back. */
  CspProject *project = csp_roster_edit (self->roster, transmitters, attribute, text, self->keep_solved, error);

  if (project != NULL)
    csp_workspace_edit (self, project, _ ("Edit Transmitters"));
  return project != NULL;
}

void
csp_workspace_select (CspWorkspace *self, GArray *selection)
{
  g_array_unref (self->situation.map.selection);
  self->situation.map.selection = selection;
  refresh (self);
}

void
csp_workspace_set_keep_solved (CspWorkspace *self, gboolean keep_solved)
{
  self->keep_solved = keep_solved;
  repair_if_needed (self);
}

void
csp_workspace_want_constraints (CspWorkspace *self, gboolean wanted)
{
  self->wants_constraints = wanted;
  refresh (self);
}

CspDocument *
csp_workspace_get_document (CspWorkspace *self)
{
  return self->document;
}

const CspSituation *
csp_workspace_get_situation (CspWorkspace *self)
{
  return &self->situation;
}

CspRoster *
csp_workspace_get_roster (CspWorkspace *self)
{
  return self->roster;
}

static void
csp_workspace_finalize (GObject *object)
{
  CspWorkspace *self = CSP_WORKSPACE (object);

  cancel_search (self);
  g_clear_pointer (&self->search, csp_search_free);
  csp_analysis_free (self->analysis);
  csp_roster_free (self->roster);
  csp_job_abandon (&self->survey_job);
  csp_geography_unref (self->geography);
  csp_project_unref (self->surveyed);
  csp_project_unref (self->situation.project);
  csp_plan_unref (self->situation.map.plan);
  g_array_unref (self->situation.map.selection);
  g_object_unref (self->document);
  G_OBJECT_CLASS (csp_workspace_parent_class)->finalize (object);
}

static void
csp_workspace_class_init (CspWorkspaceClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_workspace_finalize;
  changed_signal = g_signal_new ("changed", CSP_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("reset", CSP_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("warned", CSP_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  failed_signal = g_signal_new ("failed", CSP_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                                G_TYPE_POINTER);
}

static void
csp_workspace_init (CspWorkspace *self)
{
  self->document = csp_document_new ();
  self->analysis = csp_analysis_new (refresh, self);
  self->roster = csp_roster_new ();
  self->situation.project = csp_project_ref (csp_document_get_project (self->document));
  self->situation.map.selection = csp_selection_new (0, 0);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
}

CspWorkspace *
csp_workspace_new (void)
{
  return g_object_new (CSP_TYPE_WORKSPACE, NULL);
}
