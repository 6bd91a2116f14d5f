#include "csp-census.h"

#include "csp-points-private.h"

typedef struct
{
  CspCensus *census;
  const CspGauge *gauge;
} Counting;

static void
judge_cell (gsize server, guint thread, gpointer data)
{
  const Counting *counting = data;
  CspCensus *census = counting->census;
  gsize n;
  const CspPoint *points = csp_points_of (census->points, server, &n);
  g_autofree gfloat *loads = g_new0 (gfloat, n);

  census->boxes[server] = csp_box_of_points (points, n);
  csp_judge_points (&counting->gauge->judge, thread, points, n, CSP_JUDGE_COUNT, loads);
  for (gsize p = 0; p < n; p++)
    census->is_uncovered[census->points->first[server] + p] = loads[p] > 1;
}

gboolean
csp_census_init (CspCensus *census, CspScene *scene, CspRaster *population, const CspGauge *gauge)
{
  const CspWorkers *workers = &gauge->judge.workers;
  CspRequirement whole = scene->requirement;
  gboolean fits = whole.points == CSP_POINTS_AREA && whole.population == population;

  whole.points = CSP_POINTS_AREA;
  whole.population = population;
  *census = (CspCensus){ .scene = fits ? csp_scene_ref (scene) : csp_scene_derive (scene, &whole, workers, NULL) };
  census->points = census->scene != NULL ? csp_scene_survey_points (census->scene, workers) : NULL;
  if (census->points == NULL)
    return FALSE;
  census->is_uncovered = g_new0 (guint8, census->points->n);
  census->boxes = g_new (CspBox, scene->network->n);
  return csp_parallel_for (workers, scene->network->n, judge_cell, &(Counting){ census, gauge });
}

void
csp_census_clear (CspCensus *census)
{
  g_clear_pointer (&census->scene, csp_scene_unref);
  g_clear_pointer (&census->is_uncovered, g_free);
  g_clear_pointer (&census->boxes, g_free);
}

CspCount
csp_census_count (const CspCensus *census, guint32 server, const CspRegionIndex *within)
{
  const CspPoints *points = census->points;
  CspCount count = { 0, 0 };

  for (gsize p = points->first[server]; p < points->first[server + 1]; p++)
    if (within == NULL || csp_region_index_contains (within, points->points[p].at))
      {
        count.all += points->points[p].weight;
        count.uncovered += census->is_uncovered[p] ? points->points[p].weight : 0;
      }
  return count;
}
