#include "csp-evaluation.h"

#include "csp-area.h"
#include "csp-foreign-cells.h"
#include "csp-number.h"
#include "csp-shares.h"

/* A doubt asks a search for at most this much less load. */
#define MOST_DOUBTED_LOAD 1.05
/* Under a power law, the load at the foot of a foreign mast has no limit. One as high as this is on the way there. */
#define UNBOUNDED_LOAD 1e9
/* What the last figures take for each carrier: finding the worst point by boxes, and measuring holes. */
#define BOXES_SECONDS 2e-4
#define SURVEY_SECONDS 5e-5

/* A pass over the scene's own points. */
typedef struct
{
  const CspTrial *trial;
  CspJudging wanted;
  gfloat *loads;
  CspTally *tallies; /* in the order of the trial's cells */
} Count;

static CspViolation
violation_at (const CspPeak *peak, gdouble load)
{
  CspPoint point = peak->point;

  point.weight = 1;
  return (CspViolation){ point, peak->carrier, MAX ((gfloat) load, nextafterf (1, 2)) };
}

/* @undecided may be NULL. */
static void
list_violations (const CspTrial *trial, GArray *violations, GArray *undecided)
{
  for (const CspCellTrial *cell = trial->cells; cell < trial->cells + trial->n; cell++)
    {
      CspViolation violation = cell->has_hole ? violation_at (&cell->peak, cell->peak.lower)
                                              : violation_at (&cell->doubt, MIN (cell->doubt.upper, MOST_DOUBTED_LOAD));

      if (cell->has_hole)
        g_array_append_val (violations, violation);
      else if (cell->is_in_doubt && undecided != NULL)
        g_array_append_val (undecided, violation);
    }
}

static void
count_cell (gsize i, guint thread, gpointer data)
{
  const Count *count = data;
  const CspPoints *all = count->trial->judge.scene->points;
  guint32 server = count->trial->servers[i];
  gsize n;
  const CspPoint *points = csp_points_of (all, server, &n);

  if (count->loads != NULL || !count->trial->cells[i].is_covered)
    count->tallies[i] = csp_judge_points (&count->trial->judge, thread, points, n, count->wanted,
                                          count->loads != NULL ? count->loads + all->first[server] : NULL);
}

/* Counts the scene's own points. For a sample, their tallies become the trial's. */
static gboolean
count_points (CspTrial *trial, CspEvaluateFlags flags, CspEvaluation *evaluation)
{
  const CspScene *scene = trial->judge.scene;
  g_autofree CspTally *tallies = g_new0 (CspTally, trial->n);
  CspJudging wanted =
      (flags & CSP_EVALUATE_FIGURES ? CSP_JUDGE_COST : 0) | (flags & CSP_EVALUATE_LOADS ? CSP_JUDGE_LOADS : 0);
  gboolean is_counted = scene->area != NULL || scene->points->outermost.first == NULL;

  evaluation->loads = flags & CSP_EVALUATE_LOADS ? g_new (gfloat, scene->points->n) : NULL;
  if (wanted == 0 && is_counted)
    for (gsize i = 0; i < trial->n && scene->area == NULL; i++)
      tallies[i] = trial->cells[i].tally;
  else if (!csp_parallel_for (&trial->judge.workers, trial->n, count_cell,
                              &(Count){ trial, wanted, evaluation->loads, tallies }))
    return FALSE;

  evaluation->points = scene->points->n;
  evaluation->out_of_reach = scene->points->out_of_reach->len;
  for (gsize i = 0; i < trial->n; i++)
    {
      CspCellTrial *cell = &trial->cells[i];
      gboolean is_missed = cell->has_hole && tallies[i].uncovered == 0;

      evaluation->points += is_missed && wanted != 0;
      evaluation->uncovered += is_missed ? 1 : tallies[i].uncovered;
      evaluation->cost += is_missed ? csp_cost_of_load (scene->nominal_sigma, cell->peak.lower) : tallies[i].cost;
      if (scene->area == NULL)
        cell->tally = tallies[i];
    }
  return TRUE;
}

/* A search below 100% need not know which cells are wholly covered, once one of them is known not to be. */
static gboolean
needs_proof (const CspTrial *trial, CspEvaluateFlags flags)
{
  const CspRequirement *requirement = &trial->judge.scene->requirement;

  if (requirement->coverage_percent == 100 || requirement->cell_coverage_percent > 0 || (flags & CSP_EVALUATE_FIGURES))
    return TRUE;
  for (gsize i = 0; i < trial->n; i++)
    if (trial->cells[i].has_hole)
      return FALSE;
  return TRUE;
}

static gboolean
find_worst (CspTrial *trial, CspEvaluateFlags flags, CspEvaluation *evaluation)
{
  const CspScene *scene = trial->judge.scene;
  gboolean is_dear = csp_scene_rewards_glancing (scene);

  if ((!is_dear || (flags & CSP_EVALUATE_FIGURES)) && !csp_trial_sharpen (trial, &evaluation->is_worst_proved))
    return FALSE;

  CspPeak peak = csp_trial_worst (trial)->peak;
  evaluation->worst = peak.point;
  evaluation->is_worst_proved &= scene->foreign == NULL || peak.lower < UNBOUNDED_LOAD;
  if (peak.lower >= 0)
    evaluation->worst_sir_db =
        csp_to_db (scene->nominal_sigma
                   / csp_plain_load (scene, trial->judge.plan, peak.point.at, peak.point.server, &peak.carrier));
  return TRUE;
}

static gdouble
share_within_reach (const CspPoints *points)
{
  gdouble unreached = 0;

  for (guint i = 0; i < points->out_of_reach->len; i++)
    unreached += g_array_index (points->out_of_reach, CspPoint, i).weight;
  return points->total_weight / (points->total_weight + unreached);
}

static gboolean
find_shares (const CspTrial *trial, CspEvaluateFlags flags, CspEvaluation *evaluation)
{
  const CspScene *scene = trial->judge.scene;

  if (scene->area != NULL && scene->area->mesh == NULL)
    return csp_shares_survey (trial, (flags & (CSP_EVALUATE_FIGURES | CSP_EVALUATE_AREA_SHARE)) != 0, evaluation);
  csp_shares_count (trial, csp_scene_survey_points (scene, NULL),
                    scene->area != NULL
                        ? csp_area_survey (scene->area, CSP_SURVEY_STANDARD, NULL)->within_reach.estimate
                        : share_within_reach (scene->points),
                    evaluation);
  return TRUE;
}

static gboolean
needs_foreign_cells (const CspScene *scene, CspEvaluateFlags flags)
{
  return csp_scene_limits_spoiling (scene) || (scene->foreign != NULL && (flags & CSP_EVALUATE_FIGURES));
}

static gsize
count_broken (const CspScene *scene, const CspPlan *plan)
{
  const CspCarriers *carriers = scene->carriers;
  gsize broken = csp_carriers_count_misplaced (carriers, plan);

  for (guint32 c = 0; c < carriers->n; c++)
    CSP_FOR_SEPARATED (other, scene, c)
      broken += other.carrier < c && plan->channels[c] != 0 && plan->channels[other.carrier] != 0
                && ABS (plan->channels[c] - plan->channels[other.carrier]) < other.separation;
  return broken;
}

static void
conclude (const CspScene *scene, const CspPlan *plan, CspEvaluation *evaluation)
{
  evaluation->broken = count_broken (scene, plan);
  evaluation->span = csp_own_span (scene->network, plan);
  evaluation->meets = evaluation->broken == 0 && evaluation->cells_below_floor == 0
                      && evaluation->over_spoil_limit->len == 0
                      && csp_coverage_reaches (evaluation->coverage_lower_percent, scene->requirement.coverage_percent);
}

CspEvaluation *
csp_evaluate_cached (const CspScene *scene, const CspPlan *plan, CspEvaluateFlags flags, CspProofCache *cache,
                     const CspWorkers *workers)
{
  g_return_val_if_fail (plan->n == scene->carriers->n, NULL);

  g_autoptr (CspEvaluation) evaluation = csp_evaluation_new (plan);
  g_auto (CspTrial) trial = { 0 };

  /* In the tree's order, one cell finds the neighbours of the last still in the processor's cache. */
  csp_trial_init (&trial, scene, plan, scene->field->sites->order, scene->network->n, workers);
  trial.cache = cache;
  if (!csp_judge_read_mesh (&trial.judge) || !csp_trial_try_points (&trial)
      || (needs_proof (&trial, flags) && !csp_trial_try_boxes (&trial)) || !find_worst (&trial, flags, evaluation)
      || !count_points (&trial, flags, evaluation))
    return NULL;
  list_violations (&trial, evaluation->violations, evaluation->undecided);
  if (!find_shares (&trial, flags, evaluation)
      || (needs_foreign_cells (scene, flags) && !csp_foreign_cells_judge (scene, plan, workers, evaluation)))
    return NULL;
  for (const CspCellTrial *cell = trial.cells; cell < trial.cells + trial.n; cell++)
    {
      evaluation->points_judged += cell->points_judged;
      evaluation->boxes_cut += cell->boxes_cut;
    }
  if (scene->area == NULL)
    evaluation->points_judged = scene->points->n;
  evaluation->certified = scene->area != NULL && csp_evaluation_is_full (evaluation);
  evaluation->is_final = (flags & CSP_EVALUATE_FIGURES)
                         || (evaluation->is_worst_proved && evaluation->uncovered == 0 && scene->foreign == NULL);
  conclude (scene, plan, evaluation);
  return g_steal_pointer (&evaluation);
}

CspEvaluation *
csp_evaluate (const CspScene *scene, const CspPlan *plan, CspEvaluateFlags flags, const CspWorkers *workers)
{
  return csp_evaluate_cached (scene, plan, flags, NULL, workers);
}

gdouble
csp_figures_seconds (const CspScene *scene, const CspWorkers *workers)
{
  const CspArea *area = scene->area;
  gdouble each_s = area == NULL ? 0 : area->parcels != NULL ? BOXES_SECONDS : 0;

  if (area != NULL && scene->requirement.coverage_percent < 100)
    each_s += SURVEY_SECONDS;
  if (scene->foreign != NULL)
    each_s += BOXES_SECONDS + SURVEY_SECONDS;
  return each_s * scene->carriers->n / csp_workers_count (workers);
}

CspEvaluation *
csp_evaluate_plainly (const CspScene *scene, const CspPlan *plan)
{
  CspEvaluation *evaluation = csp_evaluation_new (plan);
  const CspPoints *points = scene->points;
  g_autofree gdouble *strengths = g_new (gdouble, scene->network->n);
  gdouble uncovered_weight = 0, worst_load = -1;

  for (const CspPoint *point = points->points; point < points->points + points->n; point++)
    {
      guint32 carrier;
      CspSignal signal = csp_scene_receive (scene, point->at, point->server, strengths);
      gdouble load = scene->sigma * csp_field_disturbance (scene->field, plan, signal, strengths, &carrier);

      if (load > CSP_COVERED_LOAD)
        {
          evaluation->uncovered++;
          evaluation->cost += csp_cost_of_load (scene->nominal_sigma, load);
          uncovered_weight += point->weight;
        }
      if (load > worst_load)
        {
          worst_load = load;
          evaluation->worst = *point;
        }
    }
  evaluation->points = points->n;
  evaluation->out_of_reach = points->out_of_reach->len;
  evaluation->worst_sir_db = csp_to_db (scene->nominal_sigma / worst_load);
  if (evaluation->uncovered > 0)
    evaluation->coverage_percent = evaluation->coverage_lower_percent = evaluation->coverage_upper_percent =
        MIN (100 * MAX (points->total_weight - uncovered_weight, 0) / points->total_weight, nextafter (100, 0));
  conclude (scene, plan, evaluation);
  return evaluation;
}

void
csp_find_violations (const CspScene *scene, const CspPlan *plan, const guint32 *transmitters, guint n_transmitters,
                     const CspWorkers *workers, GArray *violations)
{
  g_auto (CspTrial) trial = { 0 };

  csp_trial_init (&trial, scene, plan, transmitters, n_transmitters, workers);
  if (csp_trial_try_points (&trial) && csp_trial_try_boxes (&trial))
    list_violations (&trial, violations, NULL);
}

gboolean
csp_scene_rewards_glancing (const CspScene *scene)
{
  return scene->area != NULL && (scene->area->parcels != NULL || scene->area->mesh != NULL);
}

void
csp_glance_for_violations (const CspScene *scene, const CspPlan *plan, const guint32 *transmitters,
                           guint n_transmitters, const CspWorkers *workers, GArray *violations)
{
  g_auto (CspTrial) trial = { 0 };

  csp_trial_init (&trial, scene, plan, transmitters, n_transmitters, workers);
  trial.is_glance = TRUE;
  if (csp_trial_try_points (&trial))
    list_violations (&trial, violations, NULL);
}

CspEvaluation *
csp_evaluation_new (const CspPlan *plan)
{
  CspEvaluation *evaluation = g_atomic_rc_box_new0 (CspEvaluation);

  *evaluation = (CspEvaluation){
    .span = csp_plan_span (plan),
    .coverage_percent = 100,
    .coverage_lower_percent = 100,
    .coverage_upper_percent = 100,
    .within_reach_percent = 100,
    .worst_cell_percent = 100,
    .worst_sir_db = INFINITY,
    .area_lower_percent = NAN,
    .area_upper_percent = NAN,
    .violations = g_array_new (FALSE, FALSE, sizeof (CspViolation)),
    .over_spoil_limit = g_array_new (FALSE, FALSE, sizeof (CspViolation)),
    .undecided = g_array_new (FALSE, FALSE, sizeof (CspViolation)),
  };
  return evaluation;
}

CspEvaluation *
csp_evaluation_ref (CspEvaluation *evaluation)
{
  return evaluation != NULL ? g_atomic_rc_box_acquire (evaluation) : NULL;
}

static void
evaluation_clear (gpointer data)
{
  CspEvaluation *evaluation = data;

  g_array_unref (evaluation->violations);
  g_array_unref (evaluation->undecided);
  g_array_unref (evaluation->over_spoil_limit);
  g_free (evaluation->spoilt_percent);
  g_free (evaluation->cell_percent);
  g_free (evaluation->cell_lower_percent);
  g_free (evaluation->loads);
}

void
csp_evaluation_unref (CspEvaluation *evaluation)
{
  if (evaluation != NULL)
    g_atomic_rc_box_release_full (evaluation, evaluation_clear);
}
