#include "csp-evaluation.h"

#include "csp-box-proof.h"
#include "csp-cell-judge.h"
#include "csp-field-private.h"
#include "csp-holes.h"
#include "csp-number.h"

/* Triangles for measuring the holes: in all, and the least and most for one cell. */
#define ALL_PIECES 600000
#define LEAST_PIECES 50
#define MOST_PIECES 40000

typedef struct
{
  CspCellJudge judge;
  CspWorkers workers;
  const guint32 *servers; /* the cells to judge */
  gsize n;
  CspCellVerdict *verdicts; /* in their order */
  gdouble peak_floor;
  guint max_pieces;
  CspAreaLimits *holes;
  CspBoxProof boxes; /* for the area, unless the model is the base one; else it has no propagation */
} Trial;

static Trial
trial_new (const CspScene *scene, const CspPlan *plan, const guint32 *servers, gsize n, const CspWorkers *workers)
{
  CspWorkers used = csp_scene_limit_workers (scene, n, workers);

  return (Trial){
    .judge = { .scene = scene,
               .plan = plan,
               .cancellable = used.cancellable,
               .emission =
                   csp_field_is_base (scene->field) ? csp_emission_new (scene->field, plan, used.threads) : NULL },
    .workers = used,
    .servers = servers,
    .n = n,
    .verdicts = g_new (CspCellVerdict, n),
    .boxes = { scene->requirement.points == CSP_POINTS_AREA ? scene->field->propagation : NULL, scene, plan, workers },
  };
}

static void
trial_clear (Trial *trial)
{
  g_clear_pointer (&trial->judge.emission, csp_emission_free);
  g_free (trial->verdicts);
  g_free (trial->holes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Trial, trial_clear)

static void
judge_cell (gsize i, guint thread, gpointer data)
{
  Trial *trial = data;

  trial->verdicts[i] = csp_judge_cell (&trial->judge, thread, trial->servers[i]);
}

/* Looks between the points of the cells whose sample shows no hole. That is slow, so a search, which has enough to do
 * while any sample shows one, gets it only once all are clean. */
static gboolean
search_boxes (Trial *trial)
{
  g_autoptr (GArray) clean = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) violations = g_array_new (FALSE, FALSE, sizeof (CspViolation));
  g_autofree CspCellVerdict **verdict_of = g_new (CspCellVerdict *, trial->judge.scene->network->n);

  for (gsize i = 0; i < trial->n; i++)
    {
      verdict_of[trial->servers[i]] = &trial->verdicts[i];
      if (trial->verdicts[i].uncovered == 0)
        g_array_append_val (clean, trial->servers[i]);
    }
  if (clean->len == 0 || (clean->len < trial->n && trial->judge.flags == CSP_EVALUATE_COUNTS))
    return TRUE;
  if (!csp_box_proof_find_violations (&trial->boxes, (gconstpointer) clean->data, clean->len, violations))
    return FALSE;
  for (guint i = 0; i < violations->len; i++)
    {
      CspViolation found = g_array_index (violations, CspViolation, i);
      CspCellVerdict *verdict = verdict_of[found.point.server];

      verdict->peak = (CspPeak){ found.point.at, found.carrier, found.load, found.load };
      csp_judge_count_unsampled (&trial->judge, found.point.server, verdict);
    }
  return TRUE;
}

/* Returns FALSE if cancelled. */
static gboolean
judge_cells (Trial *trial)
{
  return csp_parallel_for (&trial->workers, trial->n, judge_cell, trial)
         && (trial->boxes.propagation == NULL || search_boxes (trial));
}

static void
list_violations (const Trial *trial, GArray *violations)
{
  for (gsize i = 0; i < trial->n; i++)
    if (trial->verdicts[i].uncovered > 0)
      {
        const CspPeak *peak = &trial->verdicts[i].peak;
        CspViolation violation = { { peak->at, trial->servers[i], 1 },
                                   peak->carrier,
                                   MAX ((gfloat) peak->lower, nextafterf (1, 2)) };

        g_array_append_val (violations, violation);
      }
}

static void
sharpen_peak (gsize i, guint thread, gpointer data)
{
  Trial *trial = data;
  CspPeak *peak = &trial->verdicts[i].peak;

  if (peak->upper > trial->peak_floor)
    *peak = csp_judge_peak (&trial->judge, thread, trial->servers[i], trial->peak_floor);
}

static gsize
highest_peak (const Trial *trial)
{
  gsize highest = 0;

  for (gsize i = 1; i < trial->n; i++)
    if (trial->verdicts[i].peak.lower > trial->verdicts[highest].peak.lower)
      highest = i;
  return highest;
}

static gboolean
find_worst_in_boxes (const Trial *trial, CspEvaluation *evaluation)
{
  gdouble load;

  if (!csp_box_proof_find_worst (&trial->boxes, &evaluation->worst, &load))
    return FALSE;
  evaluation->worst_sir_db = csp_to_db (trial->judge.scene->sigma / load);
  return TRUE;
}

/* Only cells that may hold a load above the highest one seen are looked at again. */
static gboolean
find_worst (Trial *trial, CspEvaluation *evaluation)
{
  const CspScene *scene = trial->judge.scene;

  if (trial->boxes.propagation != NULL && (trial->judge.flags & CSP_EVALUATE_FIGURES))
    return find_worst_in_boxes (trial, evaluation);
  trial->peak_floor = trial->verdicts[highest_peak (trial)].peak.lower;
  /* A peak from the boxes lies between the points, where sharpening would lose it. */
  if (trial->boxes.propagation == NULL && !csp_parallel_for (&trial->workers, trial->n, sharpen_peak, trial))
    return FALSE;

  gsize worst = highest_peak (trial);
  CspPeak peak = trial->verdicts[worst].peak;
  evaluation->worst = (CspPoint){ peak.at, trial->servers[worst], 1 };
  evaluation->worst_sir_db = csp_to_db (
      scene->sigma / csp_plain_load (scene, trial->judge.plan, peak.at, trial->servers[worst], &peak.carrier));
  return TRUE;
}

static void
measure_cell (gsize i, guint thread, gpointer data)
{
  Trial *trial = data;
  const CspScene *scene = trial->judge.scene;

  if (isinf (trial->verdicts[i].peak.lower))
    trial->holes[i].lower = trial->holes[i].upper = csp_cells_area (scene->cells, trial->servers[i]);
  else if (trial->verdicts[i].uncovered > 0)
    trial->holes[i] = csp_measure_holes (scene, csp_emission_listener (trial->judge.emission, thread),
                                         trial->servers[i], trial->max_pieces);
}

static gboolean
measure_area (Trial *trial, CspEvaluation *evaluation)
{
  gdouble area = csp_region_area (trial->judge.scene->region);
  CspAreaLimits holes = { 0, 0 };

  trial->max_pieces = CLAMP (ALL_PIECES / evaluation->violations->len, LEAST_PIECES, MOST_PIECES);
  trial->holes = g_new0 (CspAreaLimits, trial->n);
  if (!csp_parallel_for (&trial->workers, trial->n, measure_cell, trial))
    return FALSE;
  for (gsize i = 0; i < trial->n; i++)
    {
      holes.lower += trial->holes[i].lower;
      holes.upper += trial->holes[i].upper;
    }
  evaluation->area_lower_percent = MAX (100 * (1 - holes.upper / area), 0);
  evaluation->area_upper_percent = MAX (100 * (1 - holes.lower / area), 0);
  return TRUE;
}

static gsize
count_broken (const CspScene *scene, const CspPlan *plan)
{
  const CspCarriers *carriers = scene->carriers;
  gsize broken = csp_carriers_count_misplaced (carriers, plan);

  for (guint32 c = 0; c < carriers->n; c++)
    for (guint32 other = carriers->first[carriers->owner[c]]; other < c; other++)
      broken += plan->channels[c] != 0
                && ABS (plan->channels[c] - plan->channels[other]) < scene->field->radio.cosite_separation;
  return broken;
}

static void
conclude (const CspScene *scene, const CspPlan *plan, gdouble uncovered_weight, gdouble total_weight,
          CspEvaluation *evaluation)
{
  gdouble target = scene->requirement.coverage_percent;
  gdouble percent = 100 * MAX (total_weight - uncovered_weight, 0) / total_weight;

  evaluation->out_of_reach = scene->points->out_of_reach->len;
  evaluation->coverage_percent = evaluation->uncovered == 0 ? 100 : MIN (percent, nextafter (100, 0));
  evaluation->broken = count_broken (scene, plan);
  if (!isnan (evaluation->area_lower_percent))
    percent = evaluation->area_lower_percent;
  evaluation->meets = evaluation->broken == 0
                      && (evaluation->uncovered == 0 || (target < 100 && csp_coverage_reaches (percent, target)));
}

static gboolean
judge_area (Trial *trial, CspEvaluation *evaluation)
{
  evaluation->certified = evaluation->uncovered == 0;
  if (evaluation->certified)
    evaluation->area_lower_percent = evaluation->area_upper_percent = 100;
  else if ((trial->judge.flags & CSP_EVALUATE_AREA_SHARE) || trial->judge.scene->requirement.coverage_percent < 100)
    return trial->boxes.propagation != NULL
               ? csp_box_proof_measure (&trial->boxes, &evaluation->area_lower_percent, &evaluation->area_upper_percent)
               : measure_area (trial, evaluation);
  return TRUE;
}

CspEvaluation *
csp_evaluate (const CspScene *scene, const CspPlan *plan, CspEvaluateFlags flags, const CspWorkers *workers)
{
  g_return_val_if_fail (plan->n == scene->carriers->n, NULL);

  g_autoptr (CspEvaluation) evaluation = csp_evaluation_new (plan);
  /* In the tree's order, one cell finds the neighbours of the last still in the cache. */
  g_auto (Trial) trial = trial_new (scene, plan, scene->field->sites->order, scene->network->n, workers);
  gdouble uncovered_weight = 0, total_weight = scene->points->total_weight;

  trial.judge.flags = flags;
  trial.judge.loads = evaluation->loads = flags & CSP_EVALUATE_LOADS ? g_new (gfloat, scene->points->n) : NULL;
  if (!judge_cells (&trial))
    return NULL;

  evaluation->points = scene->points->n;
  for (const CspCellVerdict *verdict = trial.verdicts; verdict < trial.verdicts + trial.n; verdict++)
    {
      evaluation->points += verdict->unsampled;
      evaluation->uncovered += verdict->uncovered;
      evaluation->cost += verdict->cost;
      uncovered_weight += verdict->uncovered_weight;
      total_weight += verdict->unsampled > 0 ? verdict->uncovered_weight : 0;
    }
  list_violations (&trial, evaluation->violations);
  if (!find_worst (&trial, evaluation)
      || (scene->requirement.points == CSP_POINTS_AREA && !judge_area (&trial, evaluation)))
    return NULL;
  conclude (scene, plan, uncovered_weight, total_weight, evaluation);
  return g_steal_pointer (&evaluation);
}

CspEvaluation *
csp_evaluate_plainly (const CspScene *scene, const CspPlan *plan)
{
  CspEvaluation *evaluation = csp_evaluation_new (plan);
  g_autofree gdouble *strengths = g_new (gdouble, scene->network->n);
  gdouble uncovered_weight = 0, worst_load = -1;

  evaluation->points = scene->points->n;
  for (const CspPoint *point = scene->points->points; point < scene->points->points + scene->points->n; point++)
    {
      guint32 carrier;
      gdouble noise = csp_field_strengths (scene->field, point->at, point->server, strengths);
      gdouble load =
          scene->sigma * (noise + csp_field_interference (scene->field, plan, point->server, strengths, &carrier));

      if (load > CSP_COVERED_LOAD)
        {
          evaluation->uncovered++;
          evaluation->cost += csp_cost_of_load (scene->sigma, load);
          uncovered_weight += point->weight;
        }
      if (load > worst_load)
        {
          worst_load = load;
          evaluation->worst = *point;
        }
    }
  evaluation->worst_sir_db = csp_to_db (scene->sigma / worst_load);
  conclude (scene, plan, uncovered_weight, scene->points->total_weight, evaluation);
  return evaluation;
}

void
csp_find_violations (const CspScene *scene, const CspPlan *plan, const guint32 *transmitters, guint n_transmitters,
                     const CspWorkers *workers, GArray *violations)
{
  g_auto (Trial) trial = trial_new (scene, plan, transmitters, n_transmitters, workers);

  if (judge_cells (&trial))
    list_violations (&trial, violations);
}

CspEvaluation *
csp_evaluation_new (const CspPlan *plan)
{
  CspEvaluation *evaluation = g_atomic_rc_box_new0 (CspEvaluation);

  *evaluation = (CspEvaluation){
    .span = csp_plan_span (plan),
    .coverage_percent = 100,
    .worst_sir_db = INFINITY,
    .area_lower_percent = NAN,
    .area_upper_percent = NAN,
    .violations = g_array_new (FALSE, FALSE, sizeof (CspViolation)),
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
  g_free (evaluation->loads);
}

void
csp_evaluation_unref (CspEvaluation *evaluation)
{
  if (evaluation != NULL)
    g_atomic_rc_box_release_full (evaluation, evaluation_clear);
}
