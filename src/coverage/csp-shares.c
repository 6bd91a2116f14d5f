#include "csp-shares.h"

#include "csp-area.h"

#define HALF_PERCENT 50
#define BATCH_POINTS 1024

/* What the surveys so far have shown. */
typedef struct
{
  const CspTrial *trial;
  const CspSurvey *survey; /* the latest */
  guint8 *is_uncovered;    /* by the ids of its points */
  GArray *holed;           /* of guint32: the servers that are not proved covered */
  CspProportion all;
  CspProportion *cells; /* in the order of `holed` */
} Surveying;

/* Sets the figures that follow from @cells, which are those of the @n servers in @holed. */
static void
set_cells (const CspScene *scene, const guint32 *holed, const CspProportion *cells, gsize n, CspEvaluation *evaluation)
{
  gdouble floor_percent = scene->requirement.cell_coverage_percent;

  if (n == 0)
    return;
  evaluation->cell_percent = g_new (gfloat, scene->network->n);
  for (guint32 t = 0; t < scene->network->n; t++)
    evaluation->cell_percent[t] = 100;
  if (floor_percent > 0)
    evaluation->cell_lower_percent = g_memdup2 (evaluation->cell_percent, scene->network->n * sizeof (gfloat));
  for (gsize i = 0; i < n; i++)
    {
      gdouble percent = 100 * cells[i].estimate, lower_percent = MIN (100 * cells[i].lower, nextafterf (100, 0));

      evaluation->cell_percent[holed[i]] = (gfloat) percent;
      evaluation->worst_cell_percent = fmin (evaluation->worst_cell_percent, percent);
      evaluation->cells_half_lost += percent < HALF_PERCENT;
      /* Of a cell too small for any point, only that it is not wholly covered is known. */
      evaluation->cells_below_floor += !csp_coverage_reaches (lower_percent, floor_percent);
      if (floor_percent > 0)
        evaluation->cell_lower_percent[holed[i]] = (gfloat) lower_percent;
    }
}

static void
set_coverage (CspProportion covered, CspProportion within_reach, gboolean is_area, CspEvaluation *evaluation)
{
  gboolean is_full = csp_evaluation_is_full (evaluation);
  gdouble most = is_full ? 100 : nextafter (100, 0);

  if (is_full)
    covered = (CspProportion){ 1, 1, 1 };
  evaluation->coverage_percent = MIN (100 * covered.estimate, most);
  evaluation->coverage_lower_percent = MIN (100 * covered.lower, most);
  evaluation->coverage_upper_percent = is_area ? 100 * covered.upper : evaluation->coverage_percent;
  evaluation->within_reach_percent = 100 * within_reach.estimate;
  if (!is_area)
    return;
  evaluation->area_lower_percent = evaluation->coverage_lower_percent * within_reach.lower;
  evaluation->area_upper_percent = evaluation->coverage_upper_percent * within_reach.upper;
}

static CspProportion
exactly (gdouble share)
{
  return (CspProportion){ share, share, share };
}

void
csp_shares_count (const CspTrial *trial, const CspPoints *points, gdouble within_reach, CspEvaluation *evaluation)
{
  g_autofree guint32 *holed = g_new (guint32, trial->n);
  g_autofree CspProportion *cells = g_new (CspProportion, trial->n);
  gdouble uncovered = 0;
  gsize n_holed = 0;

  for (gsize i = 0; i < trial->n; i++)
    if (trial->cells[i].has_hole)
      {
        gsize n;
        const CspPoint *own = csp_points_of (points, trial->servers[i], &n);
        gdouble total = 0;

        for (gsize p = 0; p < n; p++)
          total += own[p].weight;
        uncovered += trial->cells[i].tally.uncovered_weight;
        holed[n_holed] = trial->servers[i];
        cells[n_holed++] = exactly (MAX (total - trial->cells[i].tally.uncovered_weight, 0) / total);
      }
  set_coverage (exactly (MAX (points->total_weight - uncovered, 0) / points->total_weight), exactly (within_reach),
                trial->judge.scene->area != NULL, evaluation);
  set_cells (trial->judge.scene, holed, cells, n_holed, evaluation);
}

/* The limits of both. Those of @latest give way if they contradict, so that a verdict never turns round. */
static CspProportion
narrow (CspProportion known, CspProportion latest)
{
  if (isnan (latest.estimate))
    return known;

  gdouble lower = CLAMP (latest.lower, known.lower, known.upper), upper = CLAMP (latest.upper, lower, known.upper);
  return (CspProportion){ lower, CLAMP (latest.estimate, lower, upper), upper };
}

static void
survey_cell (gsize i, guint thread, gpointer data)
{
  Surveying *surveying = data;
  guint32 server = g_array_index (surveying->holed, guint32, i);
  gsize n;
  const CspPoint *points = csp_points_of (surveying->survey->points, server, &n);
  gfloat loads[BATCH_POINTS] = { 0 };

  for (gsize first = 0; first < n; first += BATCH_POINTS)
    {
      gsize count = MIN (BATCH_POINTS, n - first);

      csp_judge_points (&surveying->trial->judge, thread, points + first, count, CSP_JUDGE_COUNT, loads);
      for (gsize p = 0; p < count; p++)
        surveying->is_uncovered[points[first + p].id] = loads[p] > 1;
    }
  surveying->cells[i] = csp_survey_share_of_cell (surveying->survey, surveying->is_uncovered, server);
}

static gboolean
run_stage (Surveying *surveying, CspSurveyStage stage, CspEvaluation *evaluation)
{
  const CspJudge *judge = &surveying->trial->judge;
  const GArray *holed = surveying->holed;

  surveying->survey = csp_area_survey (judge->scene->area, stage, &judge->workers);
  if (surveying->survey == NULL)
    return FALSE;

  g_autofree guint8 *is_uncovered = g_new0 (guint8, surveying->survey->n_ids + 2);
  g_autofree CspProportion *known = g_memdup2 (surveying->cells, holed->len * sizeof (CspProportion));
  surveying->is_uncovered = is_uncovered;
  if (!csp_parallel_for (&judge->workers, holed->len, survey_cell, surveying))
    return FALSE;
  surveying->all = narrow (surveying->all,
                           csp_survey_share (surveying->survey, is_uncovered, (gconstpointer) holed->data, holed->len));
  for (guint i = 0; i < holed->len; i++)
    {
      const gsize *first = surveying->survey->points->first + g_array_index (holed, guint32, i);

      /* The few points that a rough survey has in a cell say too little of their own error. */
      if (stage != CSP_SURVEY_ROUGH && !isnan (surveying->cells[i].estimate))
        known[i] = surveying->cells[i];
      else if (stage == CSP_SURVEY_ROUGH)
        known[i].estimate = surveying->cells[i].estimate;
      surveying->cells[i] = known[i];
      evaluation->points_judged += first[1] - first[0];
    }
  return TRUE;
}

static gboolean
leaves_open (CspProportion share, gdouble target_percent)
{
  return target_percent < 100 && !csp_coverage_reaches (100 * share.lower, target_percent)
         && csp_coverage_reaches (100 * share.upper, target_percent);
}

static gboolean
leaves_floor_open (const Surveying *surveying)
{
  gdouble floor_percent = surveying->trial->judge.scene->requirement.cell_coverage_percent;
  gboolean is_open = FALSE;

  for (guint i = 0; i < surveying->holed->len; i++)
    {
      if (!csp_coverage_reaches (100 * surveying->cells[i].upper, floor_percent))
        return FALSE;
      is_open |= leaves_open (surveying->cells[i], floor_percent);
    }
  return is_open;
}

/* The stage that must follow @stage, or CSP_N_SURVEYS if none need. */
static CspSurveyStage
next_stage (const Surveying *surveying, CspSurveyStage stage, gboolean is_shown)
{
  gdouble target_percent = surveying->trial->judge.scene->requirement.coverage_percent;
  gboolean is_open = surveying->holed->len > 0 && leaves_open (surveying->all, target_percent);
  gboolean is_floor_open = target_percent < 100 && csp_coverage_reaches (100 * surveying->all.upper, target_percent)
                           && leaves_floor_open (surveying);

  if (stage == CSP_SURVEY_ROUGH)
    return is_shown || is_open || is_floor_open ? CSP_SURVEY_STANDARD : CSP_N_SURVEYS;
  if (stage == CSP_SURVEY_STANDARD && is_open)
    return CSP_SURVEY_FINE;
  return stage < CSP_SURVEY_FINE_CELLS && is_floor_open ? CSP_SURVEY_FINE_CELLS : CSP_N_SURVEYS;
}

gboolean
csp_shares_survey (const CspTrial *trial, gboolean is_shown, CspEvaluation *evaluation)
{
  const CspScene *scene = trial->judge.scene;
  g_autoptr (GArray) holed = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree CspProportion *cells = g_new (CspProportion, trial->n);
  Surveying surveying = { .trial = trial, .holed = holed, .all = { 0, NAN, 1 }, .cells = cells };

  for (gsize i = 0; i < trial->n; i++)
    if (!trial->cells[i].is_covered)
      {
        cells[holed->len] = (CspProportion){ 0, NAN, 1 };
        g_array_append_val (holed, trial->servers[i]);
      }
  if (holed->len == 0 && !isfinite (scene->area->reach_dbm))
    {
      set_coverage (exactly (1), exactly (1), TRUE, evaluation);
      return TRUE;
    }
  for (CspSurveyStage stage = CSP_SURVEY_ROUGH; stage < CSP_N_SURVEYS; stage = next_stage (&surveying, stage, is_shown))
    if (!run_stage (&surveying, stage, evaluation))
      return FALSE;
  set_coverage (surveying.all, surveying.survey->within_reach, TRUE, evaluation);
  set_cells (scene, (gconstpointer) holed->data, cells, holed->len, evaluation);
  return TRUE;
}
