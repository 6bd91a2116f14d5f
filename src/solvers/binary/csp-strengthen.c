/* Automatic constraint strengthening (Watkins, Hurley and Smith, 1998, section 2.4.3 and Figure 4).
 *
 * A pass starts from plain binary constraints, and its span and coverage rise together until the requirement is met.
 * Which pairs it strengthens depends on the plans that it happens on, so passes are repeated while time lasts. */
#include "csp-binary-methods.h"
#include "csp-constraint-solver.h"
#include "csp-strengthening.h"

#include <math.h>

/* For targets below 100%, passes start at margins that fall in these steps, to at most this depth. */
#define START_STEP_DB 2
#define DEEPEST_START_DB 60

/* With weakening, a pass tries this many times to stay below the best span. */
#define WEAKENINGS_PER_SPAN 100

/* If the first pass has not ended after this share of the budget, speed comes before span. */
#define HURRY_AFTER 0.4
#define HURRY_PATIENCE_DIVISOR 8

#define ALTERNATIVES_PER_FAILURE 8
#define STEPS_PER_VIOLATION 4

typedef struct
{
  CspSolverSettings solver;
  gint pairs;
  gdouble share_percent;
  gboolean weaken, non_binary;
  gdouble dominance_percent;
} Settings;

static const CspOption options[] = {
  { "share", N_ ("Share strengthened (%)"),
    N_ ("The share of the violating pairs that each round strengthens, the worst first."), CSP_OPTION_REAL,
    offsetof (Settings, share_percent), 25, 0, 100, NULL },
  { "pairs", N_ ("Pairs strengthened"), N_ ("If above 0, each round strengthens this many pairs in place of a share."),
    CSP_OPTION_INTEGER, offsetof (Settings, pairs), 0, 0, CSP_MAX_TRANSMITTERS, NULL },
  { "weaken", N_ ("Weaken constraints"),
    N_ ("Takes back strengthening that stands in the way of a span; what is still needed comes back."),
    CSP_OPTION_SWITCH, offsetof (Settings, weaken), FALSE, 0, 1, NULL },
  { "non-binary", N_ ("Non-binary constraints"),
    N_ ("Where no interferer dominates, lets any one of the largest few move away."), CSP_OPTION_SWITCH,
    offsetof (Settings, non_binary), FALSE, 0, 1, NULL },
  { "dominance", N_ ("Dominant share (%)"),
    N_ ("With non-binary constraints, the share of the interference from which an interferer dominates."),
    CSP_OPTION_REAL, offsetof (Settings, dominance_percent), 75, 0, 100, NULL },
  CSP_SOLVER_OPTIONS (Settings),
  { NULL },
};

typedef struct
{
  CspRun *run;
  const Settings *settings;
  CspConstraintSolver *solver;
  CspStrengthening *strengthening;
  guint64 patience;
  gboolean is_first;
  gint32 span;           /* that the plan may have */
  guint n_weakenings;    /* since the last plan that met the requirement */
  guint *difficulty;     /* by transmitter: the alternatives that its cell may have. It outlasts the pass */
  guint *n_alternatives; /* by transmitter: those that it has */
} Pass;

static gboolean
must_hurry (const Pass *pass)
{
  return pass->is_first && csp_budget_used (&pass->run->budget) > HURRY_AFTER;
}

static gint
compare_deficits (gconstpointer first, gconstpointer second)
{
  const CspViolation *p = first, *q = second;

  return (p->load < q->load) - (p->load > q->load);
}

/* A non-binary constraint rules out little, so it takes many to cover a cell. They are therefore used only in cells at
 * which the solver has failed. */
static gboolean
strengthen_at (Pass *pass, const CspViolation *violation)
{
  guint32 cell = violation->point.server;
  guint before = pass->strengthening->alternatives->len;
  gboolean selected = pass->n_alternatives[cell] < pass->difficulty[cell] && !must_hurry (pass);
  gboolean is_strengthened =
      csp_strengthening_exclude (pass->strengthening, csp_constraint_solver_plan (pass->solver), violation,
                                 selected ? pass->settings->dominance_percent / 100 : 0);

  pass->n_alternatives[cell] += pass->strengthening->alternatives->len - before;
  return is_strengthened;
}

static void
note_difficulty (Pass *pass, const CspPlan *failure)
{
  g_autofree guint8 *in_conflict = csp_strengthening_find_conflicts (pass->strengthening, failure);

  for (guint t = 0; t < pass->run->problem->carriers->network->n; t++)
    pass->difficulty[t] += in_conflict[t] * ALTERNATIVES_PER_FAILURE;
}

/* Returns FALSE if nothing can be done about any point. */
static gboolean
strengthen_worst (Pass *pass, const CspEvaluation *evaluation)
{
  const Settings *settings = pass->settings;
  g_autoptr (GArray) violations = g_array_copy (evaluation->violations);
  guint share = (guint) ceil (violations->len * settings->share_percent / 100), n_done = 0;
  guint wanted = settings->pairs > 0 ? (guint) settings->pairs : MAX (share, 1);

  if (must_hurry (pass))
    wanted = violations->len;
  g_array_sort (violations, compare_deficits);
  for (guint i = 0;
       i < violations->len && n_done < wanted && csp_budget_spend (&pass->run->budget, STEPS_PER_VIOLATION); i++)
    n_done += strengthen_at (pass, &g_array_index (violations, CspViolation, i));
  return n_done > 0;
}

static void
update_solver (Pass *pass)
{
  csp_constraint_solver_set_constraints (pass->solver, pass->strengthening->constraints,
                                         pass->strengthening->alternatives);
}

/* Weakens the constraints around the conflicts at which the solver gave up. Returns FALSE once that has been tried
 * enough. */
static gboolean
weaken (Pass *pass)
{
  g_autoptr (CspPlan) failure = csp_plan_ref (csp_constraint_solver_failure (pass->solver));

  if (!pass->settings->weaken || failure == NULL || pass->n_weakenings++ >= WEAKENINGS_PER_SPAN || must_hurry (pass))
    return FALSE;
  if (csp_strengthening_weaken (pass->strengthening, failure) > 0)
    {
      update_solver (pass);
      csp_constraint_solver_start (pass->solver, failure);
    }
  return TRUE;
}

/* Solves the present constraints, at the present span if it can. Returns FALSE if no span of any use will do. */
static gboolean
solve (Pass *pass)
{
  update_solver (pass);
  while (!csp_constraint_solver_fit (pass->solver, pass->span,
                                     pass->patience / (must_hurry (pass) ? HURRY_PATIENCE_DIVISOR : 1)))
    {
      if (csp_budget_is_over (&pass->run->budget))
        return FALSE;
      if (pass->settings->non_binary && csp_constraint_solver_failure (pass->solver) != NULL)
        note_difficulty (pass, csp_constraint_solver_failure (pass->solver));
      if (pass->span < MIN (csp_record_best_span (pass->run->record) - 1, csp_constraint_solver_widest (pass->solver)))
        pass->span++;
      else if (!weaken (pass))
        return FALSE;
    }
  return TRUE;
}

/* Returns the coverage of the pass's first plan; or 100, which asks for a lower start, if it does not fit the band. */
static gdouble
run_pass (Pass *pass, const CspPlan *start)
{
  CspRun *run = pass->run;
  gdouble first_coverage_percent = NAN;

  update_solver (pass);
  csp_constraint_solver_start (pass->solver, start);

  gboolean feasible = csp_constraint_solver_minimise (pass->solver, pass->patience);
  pass->span = csp_own_span (run->problem->carriers->network, csp_constraint_solver_plan (pass->solver));
  for (gboolean goes_on = !csp_budget_is_over (&run->budget); goes_on;)
    {
      g_autoptr (CspEvaluation) evaluation =
          csp_run_offer (run, csp_constraint_solver_plan (pass->solver), CSP_EVALUATE_COUNTS);

      if (evaluation == NULL || !feasible)
        return 100;
      if (isnan (first_coverage_percent))
        first_coverage_percent = evaluation->span > 0 ? evaluation->coverage_percent : 0;
      if (evaluation->meets)
        {
          /* Without weakening, a narrower span has been tried already under weaker constraints. */
          pass->span = evaluation->span - 1;
          pass->n_weakenings = 0;
          goes_on = pass->settings->weaken && solve (pass);
        }
      else
        goes_on =
            pass->span < csp_record_best_span (run->record) && strengthen_worst (pass, evaluation) && solve (pass);
    }
  return first_coverage_percent;
}

static void
repeat_passes (CspRun *run, G_GNUC_UNUSED guint index, gconstpointer data)
{
  const Settings *settings = data;
  const CspCarriers *carriers = run->problem->carriers;
  g_autoptr (CspConstraintSolver) solver =
      csp_constraint_solver_new (carriers, &settings->solver, &run->random, &run->budget);
  gdouble lowest_target = csp_binary_lowest_target (run);
  g_autofree guint *difficulty = g_new0 (guint, carriers->network->n);
  gint depth_db = 0;
  guint cycle = 0;

  do
    {
      g_autoptr (CspConstraints) base = csp_binary_generate (run, -depth_db);

      if (base == NULL)
        return;

      g_auto (CspStrengthening) strengthening = csp_strengthening_begin (run->problem->scene, base);
      g_autofree guint *n_alternatives = g_new0 (guint, carriers->network->n);
      gboolean is_first = cycle == 0 && depth_db == 0;
      Pass pass = { .run = run,
                    .settings = settings,
                    .solver = solver,
                    .strengthening = &strengthening,
                    .patience = csp_constraint_solver_patience (carriers->n, cycle),
                    .is_first = is_first,
                    .difficulty = difficulty,
                    .n_alternatives = n_alternatives };
      gdouble first_coverage_percent = run_pass (&pass, is_first ? run->request->start : NULL);

      /* A pass serves only the targets above its first coverage, so the next one starts lower if there are others. */
      gboolean deeper = first_coverage_percent >= lowest_target && depth_db < DEEPEST_START_DB;
      depth_db = deeper ? depth_db + START_STEP_DB : 0;
      cycle += !deeper;
    }
  while (!csp_budget_is_over (&run->budget));
}

static void
search (CspRun *run, gconstpointer settings)
{
  csp_binary_branch (run, repeat_passes, settings);
}

const CspMethod csp_method_strengthen = {
  .name = "strengthen",
  .label = N_ ("Constraint strengthening"),
  .summary = N_ ("Solves separations between pairs of transmitters, and raises those that leave points uncovered."),
  .traits = CSP_METHOD_SCENES | CSP_METHOD_PARTIAL | CSP_METHOD_SWEEPS,
  .options = options,
  .settings_size = sizeof (Settings),
  .search = search,
};
