#include "csp-cell-judge.h"

#include "csp-field-private.h"
#include "csp-kernel.h"

#define BATCH_POINTS 256

/* A search wants a bad point of each hole, but not the very worst. */
static const CspPeakGoal deciding = { CSP_COVERED_LOAD, 0.05 };
/* Just under 0.001 dB. */
#define PEAK_TOLERANCE 2e-4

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
  guint32 tuned;         /* the carrier that it is tuned to */
} Hearing;

gdouble
csp_plain_load (const CspScene *scene, const CspPlan *plan, CspXY at, guint32 server, guint32 *worst_carrier)
{
  g_autofree gdouble *strengths = g_new (gdouble, scene->network->n);
  gdouble noise = csp_field_strengths (scene->field, at, server, strengths);

  return scene->sigma * (noise + csp_field_interference (scene->field, plan, server, strengths, worst_carrier));
}

static void
tune (Hearing *hearing, guint32 carrier)
{
  const CspScene *scene = hearing->judge->scene;
  CspBox box = scene->cells->boxes[hearing->server];

  if (hearing->tuned == carrier)
    return;
  /* A tie may tune points to a transmitter whose cell has no area. */
  if (box.x0 > box.x1)
    box = scene->region->box;
  csp_listener_tune (hearing->listener, hearing->server, carrier, box);
  hearing->tuned = carrier;
}

static gboolean
leaves_goal_open (const CspHeard *heard, gsize n, gdouble sigma, CspPeakGoal goal, gboolean for_each_point)
{
  CspPeak peak = { 0 };

  for (gsize p = 0; p < n; p++)
    {
      if (for_each_point && sigma * heard[p].lower <= goal.floor && sigma * heard[p].upper > goal.floor)
        return TRUE;
      peak.lower = MAX (peak.lower, sigma * heard[p].lower);
      peak.upper = MAX (peak.upper, sigma * heard[p].upper);
    }
  return !for_each_point && peak.upper > csp_peak_goal_limit (goal, &peak);
}

static void
hear_by_kernel (Hearing *hearing, Batch *batch, CspPeakGoal goal, gboolean for_each_point)
{
  const CspScene *scene = hearing->judge->scene;
  guint32 first = scene->carriers->first[hearing->server];
  CspHeard heard[BATCH_POINTS];

  for (guint32 c = first; c < scene->carriers->first[hearing->server + 1]; c++)
    {
      tune (hearing, c);
      do
        csp_listener_hear (hearing->listener, &batch->points->at, sizeof (CspPoint), batch->n, heard);
      while (leaves_goal_open (heard, batch->n, scene->sigma, goal, for_each_point)
             && csp_listener_refine (hearing->listener));
      for (gsize p = 0; p < batch->n; p++)
        {
          if (c == first || scene->sigma * heard[p].lower > batch->lower[p])
            {
              batch->lower[p] = scene->sigma * heard[p].lower;
              batch->carrier[p] = c;
            }
          batch->upper[p] = MAX (c == first ? 0 : batch->upper[p], scene->sigma * heard[p].upper);
        }
    }
}

static void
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
    }
}

/* Hears the batch after @batch, or the first if it is empty. Returns FALSE after the last. */
static gboolean
hear_next (Hearing *hearing, Batch *batch, CspPeakGoal goal, gboolean for_each_point)
{
  const CspPoints *points = hearing->judge->scene->points;

  batch->points = batch->n == 0 ? points->points + points->first[hearing->server] : batch->points + batch->n;
  batch->n = MIN (BATCH_POINTS, points->points + points->first[hearing->server + 1] - batch->points);
  if (batch->n == 0)
    return FALSE;
  if (hearing->listener != NULL)
    hear_by_kernel (hearing, batch, goal, for_each_point);
  else
    hear_by_strengths (hearing, batch);
  return TRUE;
}

static void
raise_peak (CspPeak *peak, const Batch *batch, gsize p)
{
  if (batch->lower[p] > peak->lower)
    *peak = (CspPeak){ batch->points[p].at, batch->carrier[p], batch->lower[p], peak->upper };
  peak->upper = MAX (peak->upper, batch->upper[p]);
}

static void
raise_peak_to_border (Hearing *hearing, CspPeakGoal goal, CspPeak *peak)
{
  const CspScene *scene = hearing->judge->scene;

  if (scene->requirement.points != CSP_POINTS_AREA || hearing->listener == NULL
      || scene->cells->first_ring[hearing->server] == scene->cells->first_ring[hearing->server + 1])
    return;
  for (guint32 c = scene->carriers->first[hearing->server]; c < scene->carriers->first[hearing->server + 1]; c++)
    {
      tune (hearing, c);
      csp_certify_border (scene, hearing->listener, hearing->server, c, goal, peak);
    }
}

/* A transmitter that lacks a channel serves nobody, which the plain path knows. */
static Hearing
start_hearing (const CspCellJudge *judge, guint thread, guint32 server)
{
  const guint32 *first = judge->scene->carriers->first;
  gboolean by_kernel = judge->emission != NULL;

  for (guint32 c = first[server]; c < first[server + 1]; c++)
    by_kernel &= judge->plan->channels[c] != 0;
  return (Hearing){ judge, server, by_kernel ? csp_emission_listener (judge->emission, thread) : NULL, G_MAXUINT32 };
}

static void
count_point (const Hearing *hearing, Batch *batch, gsize p, CspCellVerdict *verdict)
{
  const CspCellJudge *judge = hearing->judge;
  const CspPoint *point = &batch->points[p];

  if (batch->upper[p] > CSP_COVERED_LOAD
      && (batch->lower[p] <= CSP_COVERED_LOAD || (judge->flags & CSP_EVALUATE_FIGURES)))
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

CspCellVerdict
csp_judge_cell (const CspCellJudge *judge, guint thread, guint32 server)
{
  Hearing hearing = start_hearing (judge, thread, server);
  CspCellVerdict verdict = { .peak.lower = -1 };
  Batch batch;

  for (batch.n = 0; hear_next (&hearing, &batch, deciding, TRUE);)
    for (gsize p = 0; p < batch.n; p++)
      count_point (&hearing, &batch, p, &verdict);
  raise_peak_to_border (&hearing, deciding, &verdict.peak);
  if (verdict.uncovered == 0 && verdict.peak.upper > CSP_COVERED_LOAD)
    csp_judge_count_unsampled (judge, server, &verdict);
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
  Hearing hearing = start_hearing (judge, thread, server);
  CspPeakGoal goal = { floor, PEAK_TOLERANCE };
  CspPeak peak = { .lower = -1 };
  Batch batch;

  for (batch.n = 0; hear_next (&hearing, &batch, goal, FALSE);)
    for (gsize p = 0; p < batch.n; p++)
      raise_peak (&peak, &batch, p);
  raise_peak_to_border (&hearing, goal, &peak);
  return peak;
}
