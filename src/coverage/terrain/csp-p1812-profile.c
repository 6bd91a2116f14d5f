/* Attachment 1 of ITU-R P.1812: the analysis of one profile, point by point and in double precision. */
#include "csp-p1812.h"
#include "csp-zone-tally.h"

typedef struct
{
  guint lt, lr; /* the points of the two horizons */
  gdouble theta_t, theta_r;
} Horizons;

/* The heights of a straight line at the two ends of the path. */
typedef struct
{
  gdouble start_m, end_m;
} Line;

/* (75), (76), (80a): in mrad, of something @above_m higher at @distance_m. */
static gdouble
elevation (const CspDirectRay *ray, gdouble above_m, gdouble distance_m)
{
  return 1000 * atan (above_m / distance_m - distance_m / (2 * ray->earth_radius_m));
}

/* In line of sight each end's horizon is the other end, but its distance is that of the point deepest in the Fresnel
 * zone. Clutter plays no part. */
static Horizons
find_horizons (const CspPathProfile *profile, const CspDirectRay *ray)
{
  gdouble length_m = csp_path_profile_length_m (profile), highest_v = -INFINITY;
  Horizons direct = { 0, 0, elevation (ray, ray->end_m - ray->start_m, length_m),
                      elevation (ray, ray->start_m - ray->end_m, length_m) };
  Horizons hidden = { 0, 0, -INFINITY, -INFINITY };

  for (guint i = 1; i + 1 < profile->n; i++)
    {
      const CspProfilePoint *point = &profile->points[i];
      gdouble theta_t = elevation (ray, point->ground_m - ray->start_m, point->distance_m);
      gdouble theta_r = elevation (ray, point->ground_m - ray->end_m, length_m - point->distance_m);
      gdouble v = csp_path_profile_rise_m (profile, ray, CSP_OBSTACLES_GROUND, i)
                  / csp_path_profile_fresnel_m (profile, ray, point->distance_m); /* (78a), but for a factor */

      if (theta_t > hidden.theta_t)
        hidden = (Horizons){ i, hidden.lr, theta_t, hidden.theta_r };
      if (theta_r >= hidden.theta_r)
        hidden = (Horizons){ hidden.lt, i, hidden.theta_t, theta_r };
      if (v >= highest_v)
        {
          highest_v = v;
          direct.lt = direct.lr = i;
        }
    }
  return hidden.theta_t > direct.theta_t ? hidden : direct; /* (73) */
}

/* (83) to (86): the least-squares line through the ground. */
static Line
fit_ground (const CspPathProfile *profile)
{
  gdouble d = csp_path_profile_length_m (profile), v1 = 0, v2 = 0;

  for (guint i = 1; i < profile->n; i++)
    {
      const CspProfilePoint *a = &profile->points[i - 1], *b = &profile->points[i];
      gdouble step = b->distance_m - a->distance_m;

      v1 += step * (b->ground_m + a->ground_m);
      v2 += step
            * (b->ground_m * (2 * b->distance_m + a->distance_m) + a->ground_m * (b->distance_m + 2 * a->distance_m));
    }
  return (Line){ (2 * v1 * d - v2) / (d * d), (v2 - v1 * d) / (d * d) };
}

/* (87), (88): lowers @line by the highest obstacle above the direct ray, the Earth being flat. */
static Line
lower_by_obstacle (Line line, const CspPathProfile *profile, CspDirectRay ray)
{
  gdouble hobs = 0, alpha_t = 0, alpha_r = 0;

  ray.earth_radius_m = INFINITY;
  for (guint i = 1; i + 1 < profile->n; i++)
    {
      gdouble H = csp_path_profile_rise_m (profile, &ray, CSP_OBSTACLES_GROUND, i), x = profile->points[i].distance_m;

      hobs = MAX (hobs, H);
      alpha_t = MAX (alpha_t, H / x);
      alpha_r = MAX (alpha_r, H / (csp_path_profile_length_m (profile) - x));
    }
  if (hobs <= 0)
    return line;
  return (Line){ line.start_m - hobs * alpha_t / (alpha_t + alpha_r),
                 line.end_m - hobs * alpha_r / (alpha_t + alpha_r) };
}

/* (89), (90) */
static Line
keep_under_ends (Line line, const CspPathProfile *profile)
{
  return (Line){ MIN (line.start_m, profile->points[0].ground_m),
                 MIN (line.end_m, profile->points[profile->n - 1].ground_m) };
}

/* (91), (93): how far the ground between the horizons rises above @line. */
static gdouble
find_roughness_m (const CspPathProfile *profile, const Horizons *horizons, Line line)
{
  gdouble slope = (line.end_m - line.start_m) / csp_path_profile_length_m (profile), hm = -INFINITY;

  for (guint i = MIN (horizons->lt, horizons->lr); i <= MAX (horizons->lt, horizons->lr); i++)
    hm = MAX (hm, profile->points[i].ground_m - line.start_m - slope * profile->points[i].distance_m);
  return hm;
}

static CspFloats
all (gdouble value)
{
  return lanes_of ((gfloat) value);
}

CspP1812Paths
csp_p1812_analyse (const CspP1812 *model, const CspPathProfile *profile, gdouble mast_height_m,
                   gdouble receiver_height_m)
{
  gdouble length_m = csp_path_profile_length_m (profile);
  CspDirectRay ray = { profile->points[0].ground_m + mast_height_m,
                       profile->points[profile->n - 1].ground_m + receiver_height_m, model->lambda_m,
                       1000.0 * model->radius_km[CSP_RADIUS_MEDIAN] };
  Horizons horizons = find_horizons (profile, &ray);
  CspZoneTally zones = csp_zone_tally_of (profile);
  Line fit = fit_ground (profile), ducting = keep_under_ends (fit, profile);
  Line smooth = keep_under_ends (lower_by_obstacle (fit, profile, ray), profile);
  CspP1812Paths paths = {
    .d = all (length_m / 1000),
    .hts = all (ray.start_m),
    .hrs = all (ray.end_m),
    .theta_t = all (horizons.theta_t),
    .theta_r = all (horizons.theta_r),
    .theta = all (1000 * length_m / ray.earth_radius_m + horizons.theta_t + horizons.theta_r), /* (82) */
    .dlt = all (profile->points[horizons.lt].distance_m / 1000),
    .dlr = all ((length_m - profile->points[horizons.lr].distance_m) / 1000),
    .hts_smooth = all (ray.start_m - smooth.start_m),
    .hrs_smooth = all (ray.end_m - smooth.end_m),
    .hte = all (ray.start_m - ducting.start_m), /* (92) */
    .hre = all (ray.end_m - ducting.end_m),
    .hm = all (find_roughness_m (profile, &horizons, ducting)),
    .omega = all (zones.sea_m / length_m),
    .dtm = all (zones.longest_land_m / 1000),
    .dlm = all (zones.longest_inland_m / 1000),
    .dct = all (profile->to_coast_m[0] / 1000),
    .dcr = all (profile->to_coast_m[1] / 1000),
  };

  for (CspRadius radius = 0; radius < CSP_N_RADII; radius++)
    {
      ray.earth_radius_m = 1000.0 * model->radius_km[radius];

      CspDirectRay above_smooth = { ray.start_m - smooth.start_m, ray.end_m - smooth.end_m, ray.wavelength_m,
                                    ray.earth_radius_m };
      paths.v_actual[radius] = all (csp_path_profile_find_edge (profile, &ray, CSP_OBSTACLES_CLUTTER));
      paths.v_smooth[radius] = all (csp_path_profile_find_edge (profile, &above_smooth, CSP_OBSTACLES_NONE));
    }
  return paths;
}
