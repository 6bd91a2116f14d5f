#include "csp-gains.h"
#include "csp-points-private.h"

#include "csp-engine.h"

#define BATCH_POINTS 256
#define POINTS_PER_POLL 65536

gdouble
csp_reach_dbm (const CspField *field, const CspRequirement *requirement)
{
  return csp_field_noise_dbm (field) + requirement->sir_db + field->location_margin_db + field->radio.control_margin_db
         + field->radio.noise_margin_db;
}

static gboolean
is_out_of_reach (const CspField *field, const CspPoint *point, gdouble level_dbm, gdouble reach_dbm)
{
  CspLevel level = { .wanted_dbm = level_dbm };

  if (fabs (level_dbm - reach_dbm) <= field->error_db)
    csp_propagation_receive (field->propagation, csp_field_maps (field), point->at, &point->server, 1, &level);
  return level.wanted_dbm < reach_dbm;
}

void
csp_points_tune (const CspField *field, gdouble reach_dbm, CspPoint *points, gsize n)
{
  gfloat level_dbm[BATCH_POINTS] = { 0 };

  for (CspPoint *batch = points; batch < points + n; batch += MIN (BATCH_POINTS, points + n - batch))
    {
      gsize count = MIN (BATCH_POINTS, points + n - batch);

      field->engine->find_servers (field, batch, count, isfinite (reach_dbm) ? level_dbm : NULL);
      for (gsize p = 0; isfinite (reach_dbm) && p < count; p++)
        if (is_out_of_reach (field, &batch[p], level_dbm[p], reach_dbm))
          batch[p].server |= CSP_OUT_OF_REACH;
    }
}

GPtrArray *
csp_point_lists_new (gsize n)
{
  GPtrArray *lists = g_ptr_array_new_full (n, (GDestroyNotify) g_array_unref);

  for (gsize i = 0; i < n; i++)
    g_ptr_array_add (lists, csp_point_list_new ());
  return lists;
}

static void
count_groups (CspPoints *points, const GPtrArray *lists, guint n_transmitters)
{
  for (guint i = 0; i < lists->len; i++)
    {
      const GArray *list = lists->pdata[i];

      for (guint p = 0; p < list->len; p++)
        if (!(g_array_index (list, CspPoint, p).server & CSP_OUT_OF_REACH))
          points->first[g_array_index (list, CspPoint, p).server + 1]++;
    }
  for (gsize t = 0; t < n_transmitters; t++)
    points->first[t + 1] += points->first[t];
  points->n = points->first[n_transmitters];
}

CspPoints *
csp_points_group (const GPtrArray *lists, guint n_transmitters, GCancellable *cancellable)
{
  g_autoptr (CspPoints) points = g_atomic_rc_box_new0 (CspPoints);

  points->first = g_new0 (gsize, n_transmitters + 1);
  points->out_of_reach = csp_point_list_new ();
  count_groups (points, lists, n_transmitters);
  points->points = g_new (CspPoint, MAX (points->n, 1));

  g_autofree gsize *next = g_memdup2 (points->first, n_transmitters * sizeof (gsize));
  for (guint i = 0; i < lists->len; i++)
    {
      const GArray *list = lists->pdata[i];

      for (guint p = 0; p < list->len; p++)
        {
          CspPoint point = g_array_index (list, CspPoint, p);

          if (p % POINTS_PER_POLL == 0 && g_cancellable_is_cancelled (cancellable))
            return NULL;
          if (point.server & CSP_OUT_OF_REACH)
            {
              point.server &= ~CSP_OUT_OF_REACH;
              g_array_append_val (points->out_of_reach, point);
              continue;
            }
          points->points[next[point.server]++] = point;
          points->total_weight += point.weight;
        }
    }
  return g_steal_pointer (&points);
}

CspPoints *
csp_points_ref (CspPoints *points)
{
  return g_atomic_rc_box_acquire (points);
}

static void
points_clear (gpointer data)
{
  CspPoints *points = data;

  g_free (points->points);
  g_free (points->first);
  g_free (points->outermost.points);
  g_free (points->outermost.first);
  g_array_unref (points->out_of_reach);
  g_clear_pointer (&points->gains, csp_gains_free);
}

void
csp_points_unref (CspPoints *points)
{
  g_atomic_rc_box_release_full (points, points_clear);
}
