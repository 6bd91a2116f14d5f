#include "csp-cell-judge.h"

#include "csp-field-private.h"
#include "csp-kernel.h"

#define BATCH_POINTS 256

/* How far apart a peak's limits may lie: for a search, which only needs a bad point of each hole, and for the worst
 * point of all, just under 0.001 dB. */
#define HOLE_TOLERANCE 0.05
#define PEAK_TOLERANCE 2e-4
/* The middle of such limits is within 0.01 dB. */
#define LOAD_TOLERANCE 4e-3
/* Up to this many transmitters, each uncovered point's cost comes from the plain sum. */
#define PLAIN_COST_SITES 20000

/* What a hearing must settle. */
typedef struct
{
  gdouble floor;     /* loads up to this are of no interest */
  gdouble tolerance; /* a higher peak's limits may lie this share apart */
  gboolean counts;   /* every point must be placed on one side of the floor */
  gboolean measures; /* and every load must be known to LOAD_TOLERANCE */
} Goal;

/* Consecutive points of a cell, with the limits of each one's load on its worst carrier. */
typedef struct
{
  const CspPoint *points;
  gsize n;
  gdouble lower[BATCH_POINTS], upper[BATCH_POINTS];
  guint32 carrier[BATCH_POINTS];
} Batch;

typedef struct
{
  const CspCellJudge *judge;
  guint32 server;
  CspListener *listener; /* NULL unless the model is the base one */
  Goal goal;
  const CspPoint *next, *end; /* the points that are still to be heard */
} Hearing;

gdouble
csp_plain_load (const CspScene *scene, const CspPlan *plan, CspXY at, guint32 server, guint32 *worst_carrier)
{
  g_autofree gdouble *strengths = g_new (gdouble, scene->network->n);
  gdouble noise = csp_field_strengths (scene->field, at, server, strengths);

  return scene->sigma * (noise + csp_field_interference (scene->field, plan, server, strengths, worst_carrier));
}

static CspBox
box_of_cell (const CspScene *scene, guint32 server)
{
  CspBox box = scene->cells->boxes[server];

  /* A tie may tune points to a transmitter whose cell has no area. */
  return box.x0 <= box.x1 ? box : scene->region->box;
}

static gboolean
leaves_goal_open (const CspHeard *heard, gsize n, gdouble sigma, Goal goal)
{
  CspPeak peak = { 0 };

  for (gsize p = 0; p < n; p++)
    {
      if (goal.counts && sigma * heard[p].lower <= goal.floor && sigma * heard[p].upper > goal.floor)
        return TRUE;
      if (goal.measures && heard[p].upper > heard[p].lower * (1 + LOAD_TOLERANCE))
        return TRUE;
      peak.lower = MAX (peak.lower, sigma * heard[p].lower);
      peak.upper = MAX (peak.upper, sigma * heard[p].upper);
    }
  return peak.upper > MAX (goal.floor, peak.lower * (1 + goal.tolerance));
}

static void
hear_by_kernel (const Hearing *hearing, Batch *batch)
{
  const CspScene *scene = hearing->judge->scene;
  CspHeard heard[BATCH_POINTS];

  for (gsize p = 0; p < batch->n; p++)
    batch->lower[p] = batch->upper[p] = -1;
  for (guint32 c = scene->carriers->first[hearing->server]; c < scene->carriers->first[hearing->server + 1]; c++)
    {
      csp_listener_tune (hearing->listener, hearing->server, c, box_of_cell (scene, hearing->server), CSP_HEAR_ROUGHLY);
      do
        csp_listener_hear (hearing->listener, &batch->points->at, sizeof (CspPoint), batch->n, heard);
      while (leaves_goal_open (heard, batch->n, scene->sigma, hearing->goal)
             && csp_listener_refine (hearing->listener));
      for (gsize p = 0; p < batch->n; p++)
        {
          if (scene->sigma * heard[p].lower > batch->lower[p])
            {
              batch->lower[p] = scene->sigma * heard[p].lower;
              batch->carrier[p] = c;
            }
          batch->upper[p] = MAX (batch->upper[p], scene->sigma * heard[p].upper);
        }
    }
}

/* A single point may take long in a slow model, and one cell may hold millions. */
static gboolean
is_cancelled (const Hearing *hearing)
{
  return g_cancellable_is_cancelled (hearing->judge->cancellable);
}

static gboolean
hear_by_strengths (const Hearing *hearing, Batch *batch)
{
  const CspScene *scene = hearing->judge->scene;
  g_autofree gdouble *strengths = g_new (gdouble, scene->network->n);

  for (gsize p = 0; p < batch->n; p++)
    {
      gdouble noise = csp_points_strengths (scene->points, scene->field, &batch->points[p], strengths);
      gdouble load = scene->sigma
                     * (noise
                        + csp_field_interference (scene->field, hearing->judge->plan, hearing->server, strengths,
                                                  &batch->carrier[p]));

      batch->lower[p] = load * (1 - CSP_KERNEL_ERROR);
      batch->upper[p] = load * (1 + CSP_KERNEL_ERROR);
      if (is_cancelled (hearing))
        return FALSE;
    }
  return TRUE;
}

/* Returns FALSE if no point was left, or if it was cancelled. */
static gboolean
hear_next (Hearing *hearing, Batch *batch)
{
  batch->points = hearing->next;
  batch->n = MIN (BATCH_POINTS, hearing->end - hearing->next);
  hearing->next += batch->n;
  if (batch->n == 0 || is_cancelled (hearing))
    return FALSE;
  if (hearing->listener == NULL)
    return hear_by_strengths (hearing, batch);
  hear_by_kernel (hearing, batch);
  return !is_cancelled (hearing);
}

static void
raise_peak (CspPeak *peak, const Batch *batch, gsize p)
{
  if (batch->lower[p] > peak->lower)
    *peak = (CspPeak){ batch->points[p].at, batch->carrier[p], batch->lower[p], peak->upper };
  peak->upper = MAX (peak->upper, batch->upper[p]);
}

/* Starts with the outermost points, which decide the cell. */
static Hearing
start_hearing (const CspCellJudge *judge, guint thread, guint32 server, Goal goal)
{
  const guint32 *first = judge->scene->carriers->first;
  gboolean by_kernel = judge->emission != NULL;
  gsize n;
  const CspPoint *points = csp_scene_outermost_points (judge->scene, server, &n);

  /* A transmitter that lacks a channel serves nobody, which the plain path knows. */
  for (guint32 c = first[server]; c < first[server + 1]; c++)
    by_kernel &= judge->plan->channels[c] != 0;
  return (Hearing){ judge, server, by_kernel ? csp_emission_listener (judge->emission, thread) : NULL,
                    goal,  points, points + n };
}

static void
count_point (const Hearing *hearing, Batch *batch, gsize p, CspCellVerdict *verdict)
{
  const CspCellJudge *judge = hearing->judge;
  const CspPoint *point = &batch->points[p];
  gboolean wants_cost = (judge->flags & CSP_EVALUATE_FIGURES) && judge->scene->network->n <= PLAIN_COST_SITES;

  if (batch->upper[p] > CSP_COVERED_LOAD && (batch->lower[p] <= CSP_COVERED_LOAD || wants_cost))
    batch->lower[p] = batch->upper[p] =
        csp_plain_load (judge->scene, judge->plan, point->at, hearing->server, &batch->carrier[p]);

  gdouble load = (batch->lower[p] + batch->upper[p]) / 2;
  if (load > CSP_COVERED_LOAD)
    {
      verdict->uncovered++;
      verdict->uncovered_weight += point->weight;
      verdict->cost += csp_cost_of_load (judge->scene->sigma, load);
    }
  if (judge->loads != NULL)
    judge->loads[point - judge->scene->points->points] =
        load > CSP_COVERED_LOAD ? MAX ((gfloat) load, nextafterf (1, 2)) : (gfloat) load;
  raise_peak (&verdict->peak, batch, p);
}

static void
count_points (Hearing *hearing, CspCellVerdict *verdict)
{
  Batch batch;

  while (hear_next (hearing, &batch))
    for (gsize p = 0; p < batch.n && (batch.upper[p] <= CSP_COVERED_LOAD || !is_cancelled (hearing)); p++)
      count_point (hearing, &batch, p, verdict);
}

CspCellVerdict
csp_judge_cell (const CspCellJudge *judge, guint thread, guint32 server)
{
  const CspPoints *points = judge->scene->points;
  Hearing hearing =
      start_hearing (judge, thread, server, (Goal){ CSP_COVERED_LOAD, HOLE_TOLERANCE, TRUE, judge->loads != NULL });
  const CspPoint *outermost = hearing.next;
  CspCellVerdict verdict = { .peak.lower = -1 };

  if (judge->loads == NULL)
    {
      count_points (&hearing, &verdict);
      if (verdict.uncovered == 0)
        return verdict;
    }

  /* Outermost points that end the group have been counted; copies from within it are counted again with the rest. */
  gboolean goes_on = judge->loads == NULL && points->rims == NULL;
  if (!goes_on)
    verdict = (CspCellVerdict){ .peak.lower = -1 };
  hearing.next = points->points + points->first[server];
  hearing.end = goes_on ? outermost : points->points + points->first[server + 1];
  count_points (&hearing, &verdict);
  return verdict;
}

void
csp_judge_count_unsampled (const CspCellJudge *judge, guint32 server, CspCellVerdict *verdict)
{
  const CspScene *scene = judge->scene;
  gdouble load = judge->flags & CSP_EVALUATE_FIGURES
                     ? csp_plain_load (scene, judge->plan, verdict->peak.at, server, &verdict->peak.carrier)
                     : verdict->peak.lower;

  verdict->uncovered = verdict->unsampled = 1;
  verdict->uncovered_weight = scene->points->total_weight / (gdouble) scene->points->n;
  verdict->cost = csp_cost_of_load (scene->sigma, MAX (load, 1));
}

CspPeak
csp_judge_peak (const CspCellJudge *judge, guint thread, guint32 server, gdouble floor)
{
  Hearing hearing = start_hearing (judge, thread, server, (Goal){ floor, PEAK_TOLERANCE, FALSE, FALSE });
  CspPeak peak = { .lower = -1 };
  Batch batch;

  while (hear_next (&hearing, &batch))
    for (gsize p = 0; p < batch.n; p++)
      raise_peak (&peak, &batch, p);

  return peak;
}
