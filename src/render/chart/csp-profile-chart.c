#include "csp-profile-chart.h"

#define FRESNEL_POINTS 96

/* Places in the palette. */
#define BLUE 0
#define GREEN 2
#define VERMILION 4

static CspSeries *
add_series (CspChart *chart, CspSeriesKind kind, const char *label, gint colour)
{
  CspSeries *series = csp_chart_add_series (chart, kind, label);

  series->colour = colour;
  return series;
}

static gdouble
raised_ground_m (const CspPathAccount *account, guint i)
{
  const CspProfilePoint *point = &account->profile->points[i];
  gdouble rest_m = csp_path_profile_length_m (account->profile) - point->distance_m;

  return point->ground_m + point->distance_m * rest_m / (2 * account->ray.earth_radius_m);
}

/* Clutter at the two ends does not count in the model, and is not drawn. */
static void
add_ground (CspChart *chart, const CspPathAccount *account)
{
  const CspPathProfile *profile = account->profile;
  gboolean has_clutter = FALSE, has_sea = FALSE;

  for (guint i = 1; i + 1 < profile->n; i++)
    {
      has_clutter |= profile->points[i].clutter_m > 0;
      has_sea |= profile->points[i].zone == CSP_ZONE_SEA;
    }

  CspSeries *ground =
      add_series (chart, CSP_SERIES_AREA, account->has_ground ? _ ("Ground") : _ ("Flat ground"), CSP_SERIES_NEUTRAL);
  CspSeries *sea = has_sea ? add_series (chart, CSP_SERIES_AREA, _ ("Sea"), BLUE) : NULL;
  CspSeries *clutter = has_clutter ? add_series (chart, CSP_SERIES_AREA, _ ("Clutter"), GREEN) : NULL;
  for (guint i = 0; i < profile->n; i++)
    {
      const CspProfilePoint *point = &profile->points[i];
      gdouble km = point->distance_m / 1000, ground_m = raised_ground_m (account, i);

      csp_series_add (ground, km, ground_m);
      if (sea != NULL)
        csp_series_add (sea, km, point->zone == CSP_ZONE_SEA ? ground_m : NAN);
      if (clutter != NULL)
        csp_series_add_range (clutter, km, ground_m + (i > 0 && i + 1 < profile->n ? point->clutter_m : 0), ground_m,
                              NAN);
    }
}

/* The points crowd towards the ends, where the zone's outline bends most. It is cut off at the lowest ground, and so
 * does not stretch the axis. */
static void
add_ray (CspChart *chart, const CspPathAccount *account)
{
  const CspDirectRay *ray = &account->ray;
  CspSeries *series = add_series (chart, CSP_SERIES_LINE, _ ("Ray and first Fresnel zone"), VERMILION);
  gdouble lowest_m = INFINITY;

  for (guint i = 0; i < account->profile->n; i++)
    lowest_m = MIN (lowest_m, raised_ground_m (account, i));
  for (guint i = 0; i <= FRESNEL_POINTS; i++)
    {
      gdouble share = (1 - cos (G_PI * i / FRESNEL_POINTS)) / 2;
      gdouble distance_m = share * csp_path_profile_length_m (account->profile);
      gdouble height_m = ray->start_m + share * (ray->end_m - ray->start_m);
      gdouble radius_m = csp_path_profile_fresnel_m (account->profile, ray, distance_m);

      csp_series_add_range (series, distance_m / 1000, height_m, MAX (height_m - radius_m, lowest_m),
                            height_m + radius_m);
    }
}

static void
add_masts (CspChart *chart, const CspPathAccount *account)
{
  CspSeries *series = add_series (chart, CSP_SERIES_LINE, NULL, VERMILION);
  gdouble length_km = csp_path_profile_length_m (account->profile) / 1000;

  csp_series_add (series, 0, raised_ground_m (account, 0));
  csp_series_add (series, 0, account->ray.start_m);
  csp_series_add (series, 0, NAN);
  csp_series_add (series, length_km, raised_ground_m (account, account->profile->n - 1));
  csp_series_add (series, length_km, account->ray.end_m);
}

CspChart *
csp_profile_chart_new (const CspPathAccount *account, const char *title)
{
  CspChart *chart = csp_chart_new (title, _ ("Distance (km)"),
                                   account->has_ground ? _ ("Height, with the Earth’s curve (m)") : _ ("Height (m)"));

  add_ground (chart, account);
  add_ray (chart, account);
  add_masts (chart, account);
  return chart;
}
