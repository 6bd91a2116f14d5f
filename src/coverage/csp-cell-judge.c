#include "csp-cell-judge.h"

#include "csp-area.h"
#include "csp-dense-reader.h"
#include "csp-gains.h"

#define BATCH_POINTS 1024
G_STATIC_ASSERT (BATCH_POINTS <= CSP_METER_POINTS);

/* The middle of such limits is within 0.01 dB. */
#define LOAD_PRECISION 4e-3
#define PLAIN_COST_SITES 20000

typedef struct
{
  const CspMesh *mesh;
  const guint32 *servers;
  const CspDenseReader *reader;
  CspReading *readings;
} MeshPass;

CspJudge
csp_judge_new (const CspScene *scene, const CspPlan *plan, gsize n_cells, const CspWorkers *workers)
{
  CspWorkers used = csp_scene_limit_workers (scene, n_cells, workers);

  return (CspJudge){
    .scene = scene,
    .plan = plan,
    .workers = used,
    .meters = scene->points->gains == NULL ? csp_meters_new (scene->field, plan, csp_workers_count (workers)) : NULL,
  };
}

void
csp_judge_clear (CspJudge *judge)
{
  g_clear_pointer (&judge->meters, csp_meters_free);
  g_clear_pointer (&judge->mesh_readings, g_free);
}

static void
read_mesh_cells (gsize item, G_GNUC_UNUSED guint thread, gpointer data)
{
  const MeshPass *pass = data;
  gsize first = item * BATCH_POINTS, n = MIN (BATCH_POINTS, csp_mesh_count (pass->mesh) - first);
  CspPoint points[BATCH_POINTS];

  for (gsize p = 0; p < n; p++)
    points[p] = (CspPoint){ .at = csp_mesh_centre (pass->mesh, first + p), .server = pass->servers[first + p] };
  csp_dense_reader_read (pass->reader, points, n, pass->readings + first);
}

gboolean
csp_judge_read_mesh (CspJudge *judge)
{
  const CspArea *area = judge->scene->area;

  if (area == NULL || area->mesh == NULL)
    return TRUE;

  g_autoptr (CspDenseReader) reader = csp_dense_reader_new (area->field, judge->plan);
  gsize n_cells = csp_mesh_count (area->mesh);

  judge->mesh_readings = g_new (CspReading, n_cells);
  return csp_parallel_for (&judge->workers, (n_cells + BATCH_POINTS - 1) / BATCH_POINTS, read_mesh_cells,
                           &(MeshPass){ area->mesh, csp_area_survey (area, CSP_SURVEY_STANDARD, NULL)->servers, reader,
                                        judge->mesh_readings });
}

static gboolean
is_cancelled (const CspJudge *judge)
{
  return g_cancellable_is_cancelled (judge->workers.cancellable);
}

static void
read_points (const CspJudge *judge, guint thread, const CspPoint *points, gsize n, const CspMeterGoal *goal,
             CspReading *readings)
{
  const CspScene *scene = judge->scene;

  if (judge->mesh_readings != NULL)
    for (gsize p = 0; p < n; p++)
      readings[p] = judge->mesh_readings[csp_mesh_cell_at (scene->area->mesh, points[p].at)];
  else if (judge->meters != NULL)
    csp_meters_read (judge->meters, thread, points, n, goal, readings);
  else
    for (gsize p = 0; p < n; p++)
      readings[p] = csp_point_gains_read (csp_gains_find (scene->points->gains, &points[p]), scene->field, judge->plan);
}

static CspPeak
load_of (const CspJudge *judge, const CspPoint *point, CspReading reading)
{
  gdouble sigma = judge->scene->sigma;

  return (CspPeak){ *point, reading.carrier, sigma * reading.share.lower, sigma * reading.share.upper };
}

static void
sum_plainly (const CspJudge *judge, CspPeak *load)
{
  load->lower = load->upper =
      csp_plain_load (judge->scene, judge->plan, load->point.at, load->point.server, &load->carrier);
}

static inline void
raise_peak (CspPeak *peak, const CspPeak *load)
{
  gdouble upper = MAX (peak->upper, load->upper);

  if (load->lower > peak->lower)
    *peak = *load;
  peak->upper = upper;
}

/* Returns the load. */
static inline gfloat
count_point (const CspJudge *judge, CspPeak load, gboolean is_cost_plain, CspTally *tally)
{
  if (load.upper > CSP_COVERED_LOAD && (load.lower <= CSP_COVERED_LOAD || is_cost_plain) && !is_cancelled (judge))
    sum_plainly (judge, &load);
  raise_peak (&tally->peak, &load);

  gdouble middle = (load.lower + load.upper) / 2;
  if (middle <= CSP_COVERED_LOAD)
    return (gfloat) middle;
  tally->uncovered++;
  tally->uncovered_weight += load.point.weight;
  tally->cost += csp_cost_of_load (judge->scene->nominal_sigma, middle);
  return MAX ((gfloat) middle, nextafterf (1, 2));
}

CspTally
csp_judge_points (const CspJudge *judge, guint thread, const CspPoint *points, gsize n, CspJudging wanted,
                  gfloat *loads)
{
  const CspScene *scene = judge->scene;
  gboolean is_cost_plain = (wanted & CSP_JUDGE_COST) && scene->area == NULL && scene->network->n <= PLAIN_COST_SITES;
  gboolean is_precise = (wanted & CSP_JUDGE_LOADS) || ((wanted & CSP_JUDGE_COST) && !is_cost_plain);
  CspMeterGoal goal = { .threshold = CSP_COVERED_LOAD / scene->sigma,
                        .sorts = TRUE,
                        .precision = is_precise ? LOAD_PRECISION : INFINITY,
                        .peak_precision = wanted & CSP_JUDGE_PEAK ? CSP_HOLE_PRECISION : INFINITY,
                        .is_precise_below = (wanted & CSP_JUDGE_LOADS) != 0 };
  CspTally tally = { .peak = CSP_NO_PEAK };
  CspReading readings[BATCH_POINTS];

  for (gsize first = 0; first < n && !is_cancelled (judge); first += BATCH_POINTS)
    {
      gsize count = MIN (BATCH_POINTS, n - first);

      read_points (judge, thread, points + first, count, &goal, readings);
      for (gsize p = 0; p < count; p++)
        {
          gfloat load = count_point (judge, load_of (judge, &points[first + p], readings[p]), is_cost_plain, &tally);

          if (loads != NULL)
            loads[first + p] = load;
        }
    }
  return tally;
}

CspPeak
csp_judge_peak (const CspJudge *judge, guint thread, const CspPoint *points, gsize n, gdouble floor)
{
  CspPeak peak = CSP_NO_PEAK;
  CspReading readings[BATCH_POINTS];

  for (gsize first = 0; first < n && !is_cancelled (judge); first += BATCH_POINTS)
    {
      gsize count = MIN (BATCH_POINTS, n - first);
      CspMeterGoal goal = { .threshold = MAX (floor, peak.lower) / judge->scene->sigma,
                            .precision = INFINITY,
                            .peak_precision = CSP_WORST_PRECISION };

      read_points (judge, thread, points + first, count, &goal, readings);
      for (gsize p = 0; p < count; p++)
        {
          CspPeak load = load_of (judge, &points[first + p], readings[p]);

          /* Kept gains cannot be refined. */
          if (judge->meters == NULL
              && load.upper > MAX (floor, MAX (peak.lower, load.lower) * (1 + CSP_WORST_PRECISION)))
            sum_plainly (judge, &load);
          raise_peak (&peak, &load);
        }
    }
  return peak;
}
