#include "csp-breakdown.h"

#include "csp-census.h"
#include "csp-points-private.h"

/* A worse point is looked for this many of the survey's steps around the worst that it has. */
#define CLIMB_STEPS 3

typedef struct
{
  CspBreakdown *breakdown;
  const CspGauge *gauge;
  const CspCensus *area, *people; /* the second may be NULL */
  const CspCensus *judged;        /* the one that shares are of */
  const CspEvaluation *evaluation;
  const CspPoint **violations; /* by transmitter, or NULL */
} Work;

/* A cell or a district, as it is added up from the cells that reach into it. */
typedef struct
{
  const CspRegionIndex *within; /* NULL for a whole cell */
  CspCount area, people;
  CspPeak peak;
} Sum;

static void
add_count (CspCount *sum, CspCount count)
{
  *sum = (CspCount){ sum->all + count.all, sum->uncovered + count.uncovered };
}

static void
add_candidates (GArray *candidates, const CspPoint *points, gsize n, const CspRegionIndex *within)
{
  for (gsize p = 0; p < n; p++)
    if (within == NULL || csp_region_index_contains (within, points[p].at))
      g_array_append_vals (candidates, &points[p], 1);
}

/* Beside the survey's points, those that the evaluator knows to be bad may be the worst. */
static GArray *
list_candidates (const Work *work, guint32 server, const CspRegionIndex *within)
{
  GArray *candidates = csp_point_list_new ();
  const CspPoint *worst = &work->evaluation->worst;
  gsize n;
  const CspPoint *points = csp_scene_outermost_points (work->judged->scene, server, &n);

  add_candidates (candidates, work->violations[server], work->violations[server] != NULL, within);
  add_candidates (candidates, worst, worst->server == server && isfinite (work->evaluation->worst_sir_db), within);
  add_candidates (candidates, points, n, within);
  points = csp_points_of (work->judged->points, server, &n);
  add_candidates (candidates, points, n, within);
  return candidates;
}

static void
add_cell (const Work *work, guint thread, guint32 server, Sum *sum)
{
  g_autoptr (GArray) candidates = list_candidates (work, server, sum->within);
  CspPeak peak = csp_judge_peak (&work->gauge->judge, thread, (gconstpointer) candidates->data, candidates->len,
                                 MAX (sum->peak.lower, 0));

  add_count (&sum->area, csp_census_count (work->area, server, sum->within));
  if (work->people != NULL)
    add_count (&sum->people, csp_census_count (work->people, server, sum->within));
  if (peak.lower > sum->peak.lower)
    sum->peak = peak;
}

static gdouble
survey_step (const CspCensus *area, guint32 server)
{
  gsize n = area->points->first[server + 1] - area->points->first[server];

  return n > 0 ? sqrt (csp_census_count (area, server, NULL).all / (gdouble) n) : 0;
}

static CspShareFigures
conclude (const Work *work, guint thread, const Sum *sum)
{
  CspCount judged = work->people != NULL ? sum->people : sum->area;
  CspPeak peak = sum->peak;

  if (peak.lower >= 0)
    peak = csp_gauge_climb (work->gauge, thread, peak, CLIMB_STEPS * survey_step (work->area, peak.point.server),
                            sum->within);

  gdouble percent = judged.all > 0 ? 100 * (1 - judged.uncovered / judged.all) : NAN;
  return (CspShareFigures){
    .area = sum->area.all,
    .people = work->people != NULL ? sum->people.all : NAN,
    .uncovered_area = sum->area.uncovered,
    .uncovered_people = work->people != NULL ? sum->people.uncovered : NAN,
    .coverage_percent = percent == 100 && peak.lower > CSP_COVERED_LOAD ? nextafter (100, 0) : percent,
    .worst = csp_gauge_describe (work->gauge, thread, peak.lower >= 0 ? &peak.point : NULL),
  };
}

static void
measure_cell (gsize server, guint thread, gpointer data)
{
  const Work *work = data;
  const gfloat *judged_percent = work->evaluation->cell_percent;
  CspShareFigures *figures = &g_array_index (work->breakdown->cells, CspShareFigures, server);
  Sum sum = { .peak = CSP_NO_PEAK };

  add_cell (work, thread, server, &sum);
  *figures = conclude (work, thread, &sum);
  /* The verdict may have gone on to a finer survey, and the table is to agree with it. */
  if (judged_percent != NULL && judged_percent[server] < 100)
    figures->coverage_percent = judged_percent[server];
}

static void
measure_district (gsize i, guint thread, gpointer data)
{
  const Work *work = data;
  const CspScene *scene = work->breakdown->scene;
  const CspRegion *region = g_array_index (scene->region->districts, CspDistrict, i).region;
  g_autoptr (CspRegionIndex) within = csp_region_index_new (region);
  Sum sum = { within, .peak = CSP_NO_PEAK };

  for (guint32 server = 0; server < scene->network->n; server++)
    if (csp_box_distance2 (work->area->boxes[server], region->box) == 0
        || csp_box_distance2 (work->judged->boxes[server], region->box) == 0)
      add_cell (work, thread, server, &sum);
  g_array_index (work->breakdown->districts, CspShareFigures, i) = conclude (work, thread, &sum);
}

static gboolean
measure_each (Work *work, GArray **figures, guint n, CspLoopBody measure)
{
  *figures = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (CspShareFigures)), n);
  return csp_parallel_for (&work->gauge->judge.workers, n, measure, work);
}

static gboolean
measure_parts (Work *work, CspBreakdownParts parts)
{
  CspBreakdown *breakdown = work->breakdown;
  const CspScene *scene = breakdown->scene;
  const GArray *violations = work->evaluation->violations;
  g_autofree const CspPoint **by_server = work->violations = g_new0 (const CspPoint *, scene->network->n);

  for (guint i = 0; i < violations->len; i++)
    by_server[g_array_index (violations, CspViolation, i).point.server] =
        &g_array_index (violations, CspViolation, i).point;
  if ((parts & CSP_BREAKDOWN_CELLS) && !measure_each (work, &breakdown->cells, scene->network->n, measure_cell))
    return FALSE;
  if ((parts & CSP_BREAKDOWN_DISTRICTS)
      && !measure_each (work, &breakdown->districts, scene->region->districts->len, measure_district))
    return FALSE;
  if ((parts & CSP_BREAKDOWN_HOLES)
      && (breakdown->holes = csp_holes_find (work->area, work->people, violations, work->gauge)) == NULL)
    return FALSE;
  return !(parts & CSP_BREAKDOWN_MATRIX)
         || (breakdown->matrix = csp_matrix_measure (work->judged, &work->gauge->judge.workers)) != NULL;
}

CspBreakdown *
csp_breakdown_new (CspScene *scene, CspPlan *plan, const CspEvaluation *evaluation, CspBreakdownParts parts,
                   const CspWorkers *workers)
{
  CspRaster *population = scene->requirement.population;
  g_autoptr (CspBreakdown) breakdown = g_atomic_rc_box_new0 (CspBreakdown);
  g_autoptr (CspEvaluation) own = NULL;
  g_auto (CspGauge) gauge = { 0 };
  g_auto (CspCensus) area = { 0 }, people = { 0 };

  breakdown->scene = csp_scene_ref (scene);
  breakdown->plan = csp_plan_ref (plan);
  if (!csp_gauge_init (&gauge, scene, plan, workers) || !csp_census_init (&area, scene, NULL, &gauge)
      || (population != NULL && !csp_census_init (&people, scene, population, &gauge)))
    return NULL;

  const CspCensus *judged = population != NULL ? &people : &area;
  if (evaluation == NULL || !evaluation->is_final || judged->scene != scene)
    {
      own = csp_evaluate (judged->scene, plan, CSP_EVALUATE_FIGURES, workers);
      evaluation = own;
    }

  Work work = { breakdown, &gauge, &area, population != NULL ? &people : NULL, judged, evaluation, NULL };
  return evaluation != NULL && measure_parts (&work, parts) ? g_steal_pointer (&breakdown) : NULL;
}

CspBreakdown *
csp_breakdown_ref (CspBreakdown *breakdown)
{
  return breakdown != NULL ? g_atomic_rc_box_acquire (breakdown) : NULL;
}

static void
breakdown_clear (gpointer data)
{
  CspBreakdown *breakdown = data;

  csp_scene_unref (breakdown->scene);
  csp_plan_unref (breakdown->plan);
  g_clear_pointer (&breakdown->cells, g_array_unref);
  g_clear_pointer (&breakdown->holes, g_array_unref);
  g_clear_pointer (&breakdown->districts, g_array_unref);
  g_clear_pointer (&breakdown->matrix, g_array_unref);
}

void
csp_breakdown_unref (CspBreakdown *breakdown)
{
  if (breakdown != NULL)
    g_atomic_rc_box_release_full (breakdown, breakdown_clear);
}

gdouble
csp_breakdown_district_reach_percent (const CspBreakdown *breakdown, guint i)
{
  const CspRegion *district = g_array_index (breakdown->scene->region->districts, CspDistrict, i).region;

  if (!csp_field_radio (breakdown->scene->field)->noise)
    return 100;
  return MIN (100 * g_array_index (breakdown->districts, CspShareFigures, i).area / csp_region_area (district), 100);
}
