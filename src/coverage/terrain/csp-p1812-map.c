/* The map of ITU-R P.1812: what csp-p1812-profile.c finds for one path, for all the receivers of a ray. The
 * least-squares line is a pair of running sums, and every highest point is a corner of the skyline's hull. */
#include "csp-map-order.h"
#include "csp-p1812.h"
#include "csp-zone-tally.h"

typedef struct
{
  const CspMapOrder *order;
  CspP1812 model;
  gfloat mast_ground_m;
  CspZone mast_zone;
  CspSkyline bare, cluttered;
  gfloat v1[CSP_RAY_ROOM], v2[CSP_RAY_ROOM]; /* (83) and (84) up to each point, of the ground above the mast's foot */
} Sweep;

/* The bare ground between the mast and eight receivers. Slopes are those above the direct rays. */
typedef struct
{
  CspFloats from_mast, from_receiver;
  CspFloats mast_horizon_m, receiver_horizon_m; /* both from the mast */
  CspFloats hobs, alpha_t, alpha_r;             /* (87), on a flat Earth */
} Horizons;

/* The running sums of @terms, after the last lane of @before. */
CSP_INLINE CspFloats
accumulate (CspFloats before, CspFloats terms)
{
  const CspFloats zero = { 0 };

  terms += __builtin_shufflevector (zero, terms, 0, 8, 9, 10, 11, 12, 13, 14);
  terms += __builtin_shufflevector (zero, terms, 0, 0, 8, 9, 10, 11, 12, 13);
  terms += __builtin_shufflevector (zero, terms, 0, 0, 0, 0, 8, 9, 10, 11);
  return terms + before[CSP_LANES - 1];
}

CSP_INLINE void
sum_ground (Sweep *sweep, const CspRay *ray)
{
  CspFloats x = { 0 }, h = { 0 }, v1 = { 0 }, v2 = { 0 };

  for (guint i = 0; i < ray->n_points; i += CSP_LANES)
    {
      CspFloats next_x = csp_floats_load (ray->distance_m + i),
                next_h = csp_floats_load (ray->ground_m + i) - sweep->mast_ground_m;
      CspFloats x0 = __builtin_shufflevector (x, next_x, 7, 8, 9, 10, 11, 12, 13, 14);
      CspFloats h0 = __builtin_shufflevector (h, next_h, 7, 8, 9, 10, 11, 12, 13, 14);

      x = next_x;
      h = next_h;
      v1 = accumulate (v1, (x - x0) * (h + h0));
      v2 = accumulate (v2, (x - x0) * (h * (2 * x + x0) + h0 * (x + 2 * x0)));
      csp_floats_store (sweep->v1 + i, v1);
      csp_floats_store (sweep->v2 + i, v2);
    }
}

CSP_INLINE Horizons
find_horizons (const CspSkyline *bare, const CspReceivers *receivers)
{
  Horizons found = { .from_mast = lanes_of (-INFINITY), .from_receiver = lanes_of (-INFINITY) };

  for (guint i = 0; i < bare->n_obstacles; i++)
    {
      gint32 point = bare->obstacles[i];
      gfloat x = bare->ray->distance_m[point];
      CspFloats rise_m = csp_skyline_rise_m (bare, receivers, point), rest_m = receivers->distance_m - x;
      CspFloats from_mast = rise_m * bare->nearness[point], from_receiver = rise_m / rest_m;
      CspFloats flat_from_mast = from_mast - bare->curvature * rest_m;

      /* Points come in order, so the latest to raise a horizon is the farthest. */
      found.mast_horizon_m =
          lanes_max (csp_floats_where (from_mast > found.from_mast, lanes_of (x)), found.mast_horizon_m);
      found.receiver_horizon_m =
          lanes_max (csp_floats_where (from_receiver > found.from_receiver, lanes_of (x)), found.receiver_horizon_m);
      found.from_mast = lanes_max (from_mast, found.from_mast);
      found.from_receiver = lanes_max (from_receiver, found.from_receiver);
      found.hobs = lanes_max (flat_from_mast * x, found.hobs);
      found.alpha_t = lanes_max (flat_from_mast, found.alpha_t);
      found.alpha_r = lanes_max (from_receiver - bare->curvature * x, found.alpha_r);
    }

  /* In line of sight only ducting asks where the horizons are, and it then weighs less than a hundredth. */
  found.receiver_horizon_m = lanes_choose (found.from_mast > 0, found.receiver_horizon_m, found.mast_horizon_m);
  return found;
}

/* (93), above the line that starts @below_m under the mast's top and rises at @slope. */
CSP_INLINE CspFloats
find_roughness_m (const CspSkyline *bare, const CspReceivers *receivers, const Horizons *horizons, CspFloats below_m,
                  CspFloats slope)
{
  CspFloats highest_m = -below_m;

  for (guint i = 0; i < bare->n_obstacles; i++)
    {
      gint32 point = bare->obstacles[i];
      gfloat x = bare->ray->distance_m[point];
      CspMask outside = (x < horizons->mast_horizon_m) | (x > horizons->receiver_horizon_m);
      CspFloats above_m =
          bare->ray->ground_m[point] - bare->top_m + receivers->aside * bare->ray->lean_m[point] - slope * x;

      highest_m = lanes_max ((CspFloats) ((CspMask) above_m | outside), highest_m);
    }
  return highest_m + below_m;
}

/* In mrad. It is within 0.1 mrad of the arc tangent up to a slope of 0.3, beyond which only diffraction carries. */
CSP_INLINE CspFloats
to_angle (CspFloats slope)
{
  return 1000 * slope / lanes_sqrt (1 + 2.0f / 3 * slope * slope);
}

/* Sets all of @paths but the edges and the zones, for the receivers from @first. */
CSP_INLINE void
measure_paths (const Sweep *sweep, guint first, const CspReceivers *receivers, CspP1812Paths *paths)
{
  const CspSkyline *bare = &sweep->bare;
  Horizons horizons = find_horizons (bare, receivers);
  CspMask points = *(const CspMask *) (bare->ray->point + first);
  CspFloats d = receivers->distance_m, per_m = 1 / d, dip = 2 * bare->curvature * d;
  CspFloats v1 = lanes_gather (sweep->v1, points) * per_m, v2 = lanes_gather (sweep->v2, points) * per_m * per_m;
  CspFloats over_start = bare->top_m - sweep->mast_ground_m - (2 * v1 - v2); /* (85) */
  CspFloats over_end = receivers->top_m - sweep->mast_ground_m - (v2 - v1);  /* (86) */
  CspFloats lowering = horizons.hobs / lanes_at_least (horizons.alpha_t + horizons.alpha_r, 1e-20f);
  gfloat mast_m = (gfloat) sweep->order->mast.height_m, receiver_m = (gfloat) sweep->order->radio->receiver_height_m;

  paths->d = d * 0.001f;
  paths->hts = lanes_of (bare->top_m);
  paths->hrs = receivers->top_m;
  paths->theta_t = to_angle (lanes_at_least (horizons.from_mast, 0) + receivers->climb);
  paths->theta_r = to_angle (lanes_at_least (horizons.from_receiver, 0) - receivers->climb - dip);
  paths->theta = 1000 * dip + paths->theta_t + paths->theta_r;
  paths->dlt = horizons.mast_horizon_m * 0.001f;
  paths->dlr = (d - horizons.receiver_horizon_m) * 0.001f;
  paths->hts_smooth = lanes_at_least (over_start + lowering * horizons.alpha_t, mast_m); /* (88), (89) */
  paths->hrs_smooth = lanes_at_least (over_end + lowering * horizons.alpha_r, receiver_m);
  paths->hte = lanes_at_least (over_start, mast_m); /* (90), (92) */
  paths->hre = lanes_at_least (over_end, receiver_m);
  paths->hm = find_roughness_m (bare, receivers, &horizons, paths->hte,
                                (paths->hrs - paths->hre - paths->hts + paths->hte) * per_m);
}

/* Brings @tally, which holds the points before @next_point, up to each of the receivers from @first. */
static void
measure_zones (const CspRay *ray, guint first, CspZoneTally *tally, gint32 *next_point, CspP1812Paths *paths)
{
  for (guint lane = 0; lane < CSP_LANES; lane++)
    {
      for (; *next_point <= ray->point[first + lane]; ++*next_point)
        csp_zone_tally_add (tally, ray->distance_m[*next_point], ray->zones[*next_point]);
      paths->omega[lane] = (gfloat) (tally->sea_m / tally->length_m);
      paths->dtm[lane] = (gfloat) (tally->longest_land_m * 0.001);
      paths->dlm[lane] = (gfloat) (tally->longest_inland_m * 0.001);
      paths->dct[lane] = (gfloat) (csp_zone_tally_to_coast_m (tally, 0) * 0.001);
      paths->dcr[lane] = (gfloat) (csp_zone_tally_to_coast_m (tally, 1) * 0.001);
    }
}

CSP_VECTORISED static void
follow_ray (const CspRay *ray, gpointer data)
{
  Sweep *sweep = data;
  const CspMapOrder *order = sweep->order;
  const CspP1812 *model = &sweep->model;
  CspSkyline *skyline = order->ground->clutter_m != NULL ? &sweep->cluttered : &sweep->bare;
  CspZoneTally tally = { .zone = sweep->mast_zone };
  CspP1812Paths paths = { .step = ray->step_m * 0.001f };
  gint32 next_point = 0;

  sum_ground (sweep, ray);
  csp_skyline_start (&sweep->bare, ray);
  if (skyline->cluttered)
    csp_skyline_start (skyline, ray);
  for (guint first = 0; first < ray->n_receivers; first += CSP_LANES)
    {
      CspReceivers receivers = csp_skyline_receivers (&sweep->bare, first, (gfloat) order->radio->receiver_height_m);
      CspP1812Terms terms;

      csp_skyline_advance (&sweep->bare, first);
      if (skyline->cluttered)
        csp_skyline_advance (skyline, first);
      csp_skyline_find_edges (skyline, &receivers, model->lambda_m, &paths.v_actual[CSP_RADIUS_MEDIAN],
                              0.0005f / model->radius_km[CSP_RADIUS_BETA],
                              model->has_time ? &paths.v_actual[CSP_RADIUS_BETA] : NULL);
      measure_paths (sweep, first, &receivers, &paths);
      if (order->ground->zones != NULL)
        measure_zones (ray, first, &tally, &next_point, &paths);
      else
        paths.dtm = paths.dlm = paths.d;

      csp_p1812_predict (model, &paths, &terms);
      csp_map_store (order->wanted, ray, first, terms.median.Lb);
      if (model->has_time)
        csp_map_store (order->interfering, ray, first, lanes_min (terms.at_time.Lb, terms.median.Lb));
    }
}

gboolean
csp_p1812_fill_map (const CspMapOrder *order)
{
  const CspGround *ground = order->ground;
  CspXY middle = csp_xy_between (order->mast.at, csp_box_centre (order->mesh->box), 0.5);
  g_autofree Sweep *sweep = g_new0 (Sweep, 1);

  sweep->order = order;
  sweep->model = csp_p1812_new (order->radio, csp_terrain_latitude_deg (ground->terrain, middle));
  sweep->mast_ground_m = (gfloat) csp_terrain_height_m (ground->terrain, order->mast.at);
  sweep->mast_zone =
      ground->zones != NULL ? ground->zones[csp_ground_cell_at (ground, order->mast.at)] : CSP_ZONE_INLAND;
  sweep->bare.top_m = sweep->cluttered.top_m = sweep->mast_ground_m + (gfloat) order->mast.height_m;
  sweep->bare.curvature = sweep->cluttered.curvature = 0.0005f / sweep->model.radius_km[CSP_RADIUS_MEDIAN];
  sweep->cluttered.cluttered = TRUE;
  return csp_rays_cast (ground, order->mesh, order->mast.at, follow_ray, sweep, order->cancellable);
}
