#include "csp-path-profile.h"

#include "csp-zone-tally.h"

CspPathProfile *
csp_path_profile_new (GArray *points)
{
  CspPathProfile *profile = g_new (CspPathProfile, 1);

  profile->n = points->len;
  profile->points = (gpointer) g_array_free (points, FALSE);
  profile->to_coast_m[0] = profile->points[0].zone == CSP_ZONE_SEA ? 0 : CSP_FAR_FROM_COAST_M;
  profile->to_coast_m[1] = profile->points[profile->n - 1].zone == CSP_ZONE_SEA ? 0 : CSP_FAR_FROM_COAST_M;
  return profile;
}

static void
add_point (GArray *points, const CspGround *ground, CspXY from, CspXY to, gdouble share)
{
  CspXY at = csp_xy_between (from, to, share);
  gsize cell = csp_ground_cell_at (ground, at);
  CspProfilePoint point = { share * sqrt (csp_xy_distance2 (from, to)), csp_terrain_height_m (ground->terrain, at),
                            ground->clutter_m != NULL ? ground->clutter_m[cell] : 0,
                            ground->zones != NULL ? ground->zones[cell] : CSP_ZONE_INLAND };

  g_array_append_val (points, point);
}

CspPathProfile *
csp_path_profile_trace (const CspGround *ground, CspXY from, CspXY to)
{
  CspXY start = csp_terrain_to_cells (ground->terrain, from), end = csp_terrain_to_cells (ground->terrain, to);
  gdouble n_steps = MIN (MAX (fabs (end.x - start.x), fabs (end.y - start.y)), CSP_MAX_PATH_POINTS - 1);
  GArray *points = g_array_new (FALSE, FALSE, sizeof (CspProfilePoint));

  /* The first step is the odd one, between half a step and one and a half. */
  add_point (points, ground, from, to, 0);
  for (gint back = (gint) (n_steps - 0.5); back > 0; back--)
    add_point (points, ground, from, to, 1 - back / n_steps);
  add_point (points, ground, from, to, 1);

  CspPathProfile *profile = csp_path_profile_new (points);
  CspZoneTally tally = csp_zone_tally_of (profile);
  for (guint i = 0; i < G_N_ELEMENTS (profile->to_coast_m); i++)
    profile->to_coast_m[i] = csp_zone_tally_to_coast_m (&tally, i);
  return profile;
}

void
csp_path_profile_free (CspPathProfile *profile)
{
  g_free (profile->points);
  g_free (profile);
}

gdouble
csp_path_profile_rise_m (const CspPathProfile *profile, const CspDirectRay *ray, CspObstacles obstacles, guint i)
{
  const CspProfilePoint *point = &profile->points[i];
  gdouble length_m = csp_path_profile_length_m (profile), x = point->distance_m;
  gdouble height_m = (obstacles != CSP_OBSTACLES_NONE ? point->ground_m : 0)
                     + (obstacles == CSP_OBSTACLES_CLUTTER ? point->clutter_m : 0);

  return height_m + x * (length_m - x) / (2 * ray->earth_radius_m)
         - (ray->start_m * (length_m - x) + ray->end_m * x) / length_m;
}

gdouble
csp_path_profile_fresnel_m (const CspPathProfile *profile, const CspDirectRay *ray, gdouble distance_m)
{
  gdouble length_m = csp_path_profile_length_m (profile);

  return sqrt (ray->wavelength_m * distance_m * (length_m - distance_m) / length_m);
}

/* With slopes taken above the direct ray, equations 18 to 20 come to v² = 2 d / λ times the product of the two. */
gdouble
csp_path_profile_find_edge (const CspPathProfile *profile, const CspDirectRay *ray, CspObstacles obstacles)
{
  gdouble length_m = csp_path_profile_length_m (profile), from_start = 0, from_end = 0, highest_v = -INFINITY;

  for (guint i = 1; i + 1 < profile->n; i++)
    {
      gdouble x = profile->points[i].distance_m, rise_m = csp_path_profile_rise_m (profile, ray, obstacles, i);

      from_start = MAX (from_start, rise_m / x);                                                    /* (13), (14) */
      from_end = MAX (from_end, rise_m / (length_m - x));                                           /* (17) */
      highest_v = MAX (highest_v, G_SQRT2 * rise_m / csp_path_profile_fresnel_m (profile, ray, x)); /* (15) */
    }
  return from_start > 0 ? sqrt (2 * length_m / ray->wavelength_m * from_start * from_end) : highest_v;
}
