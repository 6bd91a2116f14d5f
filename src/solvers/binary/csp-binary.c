/* The method `binary` (Watkins, Hurley and Smith, 1998, sections 2.4.1 and 2.4.2): solves pairwise constraints that are
 * made at a margin over the required ratio, for a range of margins. */
#include "csp-binary-methods.h"
#include "csp-constraint-solver.h"
#include "csp-evacuation.h"
#include "csp-first-plan.h"

#define MANY_TRANSMITTERS 2000
#define POINTS_PER_STEP 16

/* The sweep ends this far from the required ratio, either way. */
#define WIDEST_MARGIN_DB 60

/* Bare constraints are solved only once, so each try at a span can be longer. */
#define BARE_PATIENCE_FACTOR 8

typedef struct
{
  CspSolverSettings solver;
  gboolean sweep;
  gdouble margin_db, step_db;
} Settings;

static const CspOption options[] = {
  { "sweep", N_ ("Sweep the margin"), N_ ("Tries margins above and below the first one."), CSP_OPTION_SWITCH,
    offsetof (Settings, sweep), TRUE, 0, 1, NULL },
  { "margin", N_ ("First margin (dB)"), N_ ("Constraints are first made at the required ratio plus this."),
    CSP_OPTION_REAL, offsetof (Settings, margin_db), 0, -WIDEST_MARGIN_DB, WIDEST_MARGIN_DB, NULL },
  { "margin-step", N_ ("Margin step (dB)"), N_ ("The distance between the margins of the sweep."), CSP_OPTION_REAL,
    offsetof (Settings, step_db), 1, 0.1, 10, NULL },
  CSP_SOLVER_OPTIONS (Settings),
  { NULL },
};

gdouble
csp_binary_lowest_target (const CspRun *run)
{
  gdouble required = run->problem->scene->requirement.coverage_percent;

  return run->request->lowest_target > 0 ? MIN (run->request->lowest_target, required) : required;
}

void
csp_binary_branch (CspRun *run, CspBranchFunc func, gconstpointer settings)
{
  gboolean large = run->problem->scene->network->n > MANY_TRANSMITTERS;
  g_autoptr (CspPlan) first = large ? csp_make_first_plan (run->graph, NULL, run->workers.cancellable) : NULL;

  if (first != NULL)
    csp_evacuate (run, first);
  csp_run_branch (run, large ? 1 : csp_workers_count (&run->workers), func, settings);
}

CspConstraints *
csp_binary_generate (CspRun *run, gdouble margin_db)
{
  const CspScene *scene = run->problem->scene;

  if (csp_budget_is_over (&run->budget))
    return NULL;

  g_autoptr (CspConstraints) constraints = csp_constraints_generate (scene, margin_db, &run->workers);
  return csp_budget_spend (&run->budget, 1 + scene->points->n / POINTS_PER_STEP) ? g_steal_pointer (&constraints)
                                                                                 : NULL;
}

static void
offer (CspRun *run, const CspConstraintSolver *solver)
{
  csp_evaluation_unref (csp_run_offer (run, csp_constraint_solver_plan (solver), CSP_EVALUATE_COUNTS));
}

/* Adopts the run's best plan if another thread, or a proof, has found a better one. */
static void
catch_up (CspRun *run, CspConstraintSolver *solver)
{
  if (csp_record_best_span (run->record) < csp_plan_span (csp_constraint_solver_plan (solver)))
    {
      g_autoptr (CspPlan) best = csp_record_dup_best (run->record);

      csp_constraint_solver_start (solver, best);
    }
}

static void
solve_bare (CspRun *run, G_GNUC_UNUSED guint index, gconstpointer data)
{
  const Settings *settings = data;
  const CspCarriers *carriers = run->problem->carriers;
  g_autoptr (CspConstraintSolver) solver =
      csp_constraint_solver_new (carriers, &settings->solver, &run->random, &run->budget);
  gboolean feasible = FALSE;

  csp_constraint_solver_set_constraints (solver, run->problem->constraints, NULL);
  csp_constraint_solver_start (solver, run->request->start);
  offer (run, solver);
  for (guint round = 0; !csp_budget_is_over (&run->budget); round++)
    {
      guint64 patience = BARE_PATIENCE_FACTOR * csp_constraint_solver_patience (carriers->n, round);

      if (!feasible)
        {
          feasible = csp_constraint_solver_repair (solver, patience);
          offer (run, solver);
          continue;
        }
      catch_up (run, solver);

      gint32 span = csp_plan_span (csp_constraint_solver_plan (solver)) - 1;
      if (!csp_constraint_solver_has_room (solver, span))
        return;
      if (csp_constraint_solver_narrow (solver, span, patience))
        offer (run, solver);
    }
}

typedef struct
{
  CspRun *run;
  const Settings *settings;
  CspConstraintSolver *solver;
  guint64 patience;
} Sweep;

/* What one margin gave. */
typedef struct
{
  gboolean solved; /* the constraints fit in the band */
  gboolean meets;
  gint32 span;
  gdouble coverage_percent;
} Trial;

/* Once the budget is over, a plan is judged only if the run still lacks one that meets the requirement. */
static gboolean
is_too_late (CspRun *run)
{
  return csp_budget_is_over (&run->budget) && csp_record_best_span (run->record) < G_MAXINT32;
}

static Trial
try_margin (Sweep *sweep, gdouble margin_db, const CspPlan *start)
{
  g_autoptr (CspConstraints) constraints = csp_binary_generate (sweep->run, margin_db);

  if (constraints == NULL)
    return (Trial){ 0 };
  csp_constraint_solver_set_constraints (sweep->solver, constraints, NULL);
  csp_constraint_solver_start (sweep->solver, start);

  gboolean solved = csp_constraint_solver_minimise (sweep->solver, sweep->patience);
  if (is_too_late (sweep->run))
    return (Trial){ 0 };

  g_autoptr (CspEvaluation) evaluation =
      csp_run_offer_at_margin (sweep->run, csp_constraint_solver_plan (sweep->solver), CSP_EVALUATE_COUNTS, margin_db);
  if (evaluation == NULL)
    return (Trial){ 0 };
  return (Trial){ solved, evaluation->meets, evaluation->span, evaluation->coverage_percent };
}

static gboolean
may_try (Sweep *sweep, gdouble margin_db)
{
  return sweep->settings->sweep && ABS (margin_db) <= WIDEST_MARGIN_DB && !csp_budget_is_over (&sweep->run->budget);
}

/* Raises the margin from that of @trial, for as long as that may give a better plan. */
static void
climb (Sweep *sweep, Trial trial)
{
  for (gint k = 1; trial.solved && !trial.meets && trial.span < csp_record_best_span (sweep->run->record); k++)
    {
      gdouble margin_db = sweep->settings->margin_db + k * sweep->settings->step_db;

      if (!may_try (sweep, margin_db))
        return;
      trial = try_margin (sweep, margin_db, NULL);
    }
}

/* Lowers it until the coverage falls below every target. */
static void
descend (Sweep *sweep, Trial trial)
{
  for (gint k = 1; !trial.solved || (trial.span > 0 && trial.coverage_percent >= csp_binary_lowest_target (sweep->run));
       k++)
    {
      gdouble margin_db = sweep->settings->margin_db - k * sweep->settings->step_db;

      if (!may_try (sweep, margin_db))
        return;
      trial = try_margin (sweep, margin_db, NULL);
    }
}

/* Plans for the same constraints differ in coverage, so the sweep is repeated with fresh ones while time lasts. */
static void
sweep_margins (CspRun *run, G_GNUC_UNUSED guint index, gconstpointer data)
{
  const Settings *settings = data;
  const CspCarriers *carriers = run->problem->carriers;
  g_autoptr (CspConstraintSolver) solver =
      csp_constraint_solver_new (carriers, &settings->solver, &run->random, &run->budget);
  Sweep sweep = { run, settings, solver, 0 };
  guint round = 0;

  do
    {
      sweep.patience = csp_constraint_solver_patience (carriers->n, round);

      Trial first = try_margin (&sweep, settings->margin_db, round == 0 ? run->request->start : NULL);
      climb (&sweep, first);
      descend (&sweep, first);
      round++;
    }
  while (!csp_budget_is_over (&run->budget));
}

static void
search (CspRun *run, gconstpointer data)
{
  const Settings *settings = data;
  gboolean bare = run->problem->scene == NULL;

  if (bare && csp_budget_is_over (&run->budget))
    solve_bare (run, 0, settings); /* for its first plan, however short the time */
  else if (bare || !settings->sweep)
    csp_run_branch (run, csp_workers_count (&run->workers), bare ? solve_bare : sweep_margins, settings);
  else
    csp_binary_branch (run, sweep_margins, settings);
}

const CspMethod csp_method_binary = {
  .name = "binary",
  .label = N_ ("Binary constraints"),
  .summary =
      N_ ("Solves separations between pairs of transmitters, made at a range of margins over the required ratio."),
  .traits = CSP_METHOD_SCENES | CSP_METHOD_PARTIAL | CSP_METHOD_CONSTRAINTS | CSP_METHOD_SWEEPS,
  .options = options,
  .settings_size = sizeof (Settings),
  .search = search,
};
