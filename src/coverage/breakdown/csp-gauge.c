#include "csp-gauge.h"

#include "csp-links.h"
#include "csp-number.h"
#include "csp-points-private.h"

/* Each round of a climb tries a square of points around the best, and the next square is as wide as two of its steps.
 */
#define CLIMB_ROUNDS 3
#define CLIMB_REACH 3
G_STATIC_ASSERT ((2 * CLIMB_REACH + 1) * (2 * CLIMB_REACH + 1) <= CSP_GAUGE_POINTS);

/* An interferer that could not cause this share of a load even on the same channel is taken not to be its strongest. */
#define LEAST_SHARE 0.01

gboolean
csp_gauge_init (CspGauge *gauge, const CspScene *scene, const CspPlan *plan, const CspWorkers *workers)
{
  *gauge = (CspGauge){ .judge = { scene, plan, { csp_workers_count (workers), csp_workers_cancellable (workers) } },
                       .region = csp_region_index_new (scene->region),
                       .reach_dbm = csp_reach_dbm (scene->field, &scene->requirement) };
  if (!csp_field_prepare (scene->field, workers))
    return FALSE;
  gauge->judge.meters = csp_meters_new (scene->field, plan, csp_workers_count (workers));
  return TRUE;
}

void
csp_gauge_clear (CspGauge *gauge)
{
  csp_judge_clear (&gauge->judge);
  g_clear_pointer (&gauge->region, csp_region_index_free);
}

void
csp_gauge_read (const CspGauge *gauge, guint thread, CspPoint *points, gsize n, CspJudging wanted, gfloat *loads,
                gboolean *is_out_of_reach)
{
  gboolean is_read[CSP_GAUGE_POINTS];

  csp_points_tune (gauge->judge.scene->field, gauge->reach_dbm, points, n);
  for (gsize p = 0; p < n; p++)
    {
      gboolean is_out = (points[p].server & CSP_OUT_OF_REACH) != 0;

      if (is_out_of_reach != NULL)
        is_out_of_reach[p] = is_out;
      is_read[p] = is_out && is_out_of_reach == NULL;
      points[p].server &= ~CSP_OUT_OF_REACH;
      loads[p] = NAN;
    }
  for (gsize first = 0; first < n; first++)
    {
      CspPoint group[CSP_GAUGE_POINTS];
      gfloat group_loads[CSP_GAUGE_POINTS] = { 0 };
      gsize places[CSP_GAUGE_POINTS], n_group = 0;

      if (is_read[first])
        continue;
      for (gsize p = first; p < n; p++)
        if (!is_read[p] && points[p].server == points[first].server)
          {
            is_read[p] = TRUE;
            places[n_group] = p;
            group[n_group++] = points[p];
          }
      csp_judge_points (&gauge->judge, thread, group, n_group, wanted, group_loads);
      for (gsize i = 0; i < n_group; i++)
        loads[places[i]] = group_loads[i];
    }
}

static gboolean
must_be_covered (const CspGauge *gauge, CspXY at, const CspRegionIndex *within)
{
  const CspRaster *population = gauge->judge.scene->requirement.population;

  return csp_region_index_contains (gauge->region, at) && (within == NULL || csp_region_index_contains (within, at))
         && (population == NULL || csp_raster_value_at (population, at) > 0);
}

CspPeak
csp_gauge_climb (const CspGauge *gauge, guint thread, CspPeak peak, gdouble radius, const CspRegionIndex *within)
{
  /* Over terrain, the points are the cells of the loss maps, and there is nothing between them. */
  if (csp_scene_resolution_m (gauge->judge.scene).x > 0 || peak.lower <= 0 || isinf (peak.lower))
    return peak;
  for (guint round = 0; round < CLIMB_ROUNDS; round++)
    {
      CspPoint points[CSP_GAUGE_POINTS];
      gsize n = 0, n_served = 0;

      radius /= CLIMB_REACH;
      for (gint row = -CLIMB_REACH; row <= CLIMB_REACH; row++)
        for (gint column = -CLIMB_REACH; column <= CLIMB_REACH; column++)
          {
            points[n] = (CspPoint){ .at = { peak.point.at.x + column * radius, peak.point.at.y + row * radius } };
            n += must_be_covered (gauge, points[n].at, within);
          }
      csp_points_tune (gauge->judge.scene->field, gauge->reach_dbm, points, n);
      for (gsize p = 0; p < n; p++)
        if (points[p].server == peak.point.server)
          points[n_served++] = points[p];

      CspPeak found = csp_judge_peak (&gauge->judge, thread, points, n_served, peak.lower);
      if (found.lower > peak.lower)
        peak = found;
    }
  return peak;
}

static guint32
find_strongest_interferer (const CspJudge *judge, const CspPeak *peak)
{
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  CspPoint point = { .at = peak->point.at, .server = peak->point.server };
  guint32 strongest = CSP_NO_TRANSMITTER;
  gdouble most = 0;

  csp_links_of_point_unsorted (judge->scene, &point, peak->lower * LEAST_SHARE, links);
  for (guint i = 0; i < links->len; i++)
    {
      CspLink link = g_array_index (links, CspLink, i);
      gdouble load = link.load
                     * csp_field_leakage_into (judge->scene->field, judge->plan, link.transmitter,
                                               judge->plan->channels[peak->carrier]);

      if (load > most)
        {
          most = load;
          strongest = link.transmitter;
        }
    }
  return strongest;
}

CspSpot
csp_gauge_describe (const CspGauge *gauge, guint thread, const CspPoint *point)
{
  CspPeak peak = point != NULL ? csp_judge_peak (&gauge->judge, thread, point, 1, 0) : CSP_NO_PEAK;

  if (peak.lower < 0)
    return (CspSpot){ { NAN, NAN }, NAN, CSP_NO_TRANSMITTER, CSP_NO_TRANSMITTER };
  return (CspSpot){ peak.point.at, csp_to_db (gauge->judge.scene->nominal_sigma / peak.lower), peak.point.server,
                    peak.lower > 0 && isfinite (peak.lower) ? find_strongest_interferer (&gauge->judge, &peak)
                                                            : CSP_NO_TRANSMITTER };
}
