#include "csp-skyline.h"

#include "csp-diffraction.h"

/* A point joins the hull only once the receivers are more than this many points past it. Until then it counts as an
 * obstacle in any case, so one that lies below a chord between points this near need never join. */
#define LAG 4

/* The horizons of eight paths so far, as slopes above their direct rays. */
typedef struct
{
  CspFloats from_mast, from_receiver;
  CspFloats clearance; /* the least product of one point's two slopes */
} Horizons;

CSP_INLINE CspMask
is_above_chord (const CspSkyline *skyline, guint i, guint half)
{
  const gfloat *x = skyline->ray->distance_m + i, *z = skyline->height_m + i;
  CspFloats x0 = csp_floats_load (x - half), z0 = csp_floats_load (z - half);

  return (csp_floats_load (z) - z0) * (csp_floats_load (x + half) - x0)
         >= (csp_floats_load (z + half) - z0) * (csp_floats_load (x) - x0);
}

CSP_VECTORISED void
csp_skyline_start (CspSkyline *skyline, const CspRay *ray)
{
  gint32 *is_peak = skyline->obstacles;
  guint n = ray->n_points, n_peaks = 0;

  skyline->ray = ray;
  for (guint i = 0; i < n; i += CSP_LANES)
    {
      CspFloats x = csp_floats_load (ray->distance_m + i), nearness = 1 / x;
      CspFloats z = csp_floats_load (ray->ground_m + i) - skyline->top_m - skyline->curvature * x * x;

      csp_floats_store (skyline->bare_m + i, z);
      if (skyline->cluttered)
        z += lanes_choose (csp_floats_load (ray->border + i) > 0, csp_floats_load (ray->clutter_m[0] + i),
                           csp_floats_load (ray->clutter_m[1] + i));
      csp_floats_store (skyline->height_m + i, z);
      csp_floats_store (skyline->nearness + i, nearness);
      csp_floats_store (skyline->elevation + i, z * nearness);
    }

  for (guint i = LAG; i + LAG < n; i += CSP_LANES)
    *(CspMask *) (is_peak + i) =
        -(is_above_chord (skyline, i, 1) & is_above_chord (skyline, i, 2) & is_above_chord (skyline, i, LAG));
  for (guint i = 0; i < LAG; i++)
    is_peak[i] = TRUE;
  for (guint i = 0; i + LAG < n; i++)
    {
      skyline->peaks[n_peaks] = (gint32) i;
      n_peaks += is_peak[i];
    }
  skyline->n_peaks = n_peaks;
  skyline->n_corners = skyline->next_peak = 0;
}

CSP_VECTORISED void
csp_skyline_advance (CspSkyline *skyline, guint first)
{
  const gfloat *x = skyline->ray->distance_m, *z = skyline->height_m;
  gint32 settled = MAX (skyline->ray->point[first] - LAG, 0), end = skyline->ray->point[first + CSP_LANES - 1];
  gint32 *hull = skyline->obstacles;
  guint n = skyline->n_corners, next = skyline->next_peak;

  for (; next < skyline->n_peaks && skyline->peaks[next] < settled; next++)
    {
      gint32 c = skyline->peaks[next];

      /* The hull starts at the antenna, so a new horizon for the mast hides all before it. */
      if (n > 0 && skyline->elevation[c] >= skyline->elevation[hull[0]])
        n = 0;
      for (; n > 1; n--)
        {
          gint32 a = hull[n - 2], b = hull[n - 1];

          if ((z[b] - z[a]) * (x[c] - x[a]) > (z[c] - z[a]) * (x[b] - x[a]))
            break;
        }
      hull[n++] = c;
    }
  skyline->n_corners = n;
  skyline->next_peak = next;
  skyline->n_obstacles = n + (guint) (end - settled);
  for (gint32 i = 0; settled + i < end; i += CSP_LANES)
    *(CspMask *) (hull + n + i) = CSP_LANE_NUMBERS + (settled + i);
}

CSP_INLINE void
raise_horizons (Horizons *horizons, CspFloats from_mast, CspFloats from_receiver)
{
  horizons->from_mast = lanes_max (from_mast, horizons->from_mast);
  horizons->from_receiver = lanes_max (from_receiver, horizons->from_receiver);
  horizons->clearance = lanes_min (from_mast * from_receiver, horizons->clearance);
}

/* Takes @point into @horizons and, if there is one, into those of an Earth whose curvature is less by @flattening. */
CSP_INLINE void
look_at (const CspSkyline *skyline, const CspReceivers *receivers, gint32 point, gboolean cluttered, Horizons *horizons,
         gfloat flattening, Horizons *flatter)
{
  const CspRay *ray = skyline->ray;
  CspFloats rise_m = csp_skyline_rise_m (skyline, receivers, point);
  CspFloats rest_m = receivers->distance_m - ray->distance_m[point];

  if (cluttered)
    rise_m += lanes_choose (receivers->aside < ray->border[point], lanes_of (ray->clutter_m[0][point]),
                            lanes_of (ray->clutter_m[1][point]));

  CspFloats from_mast = rise_m * skyline->nearness[point], from_receiver = rise_m / rest_m;
  raise_horizons (horizons, from_mast, from_receiver);
  if (flatter != NULL)
    raise_horizons (flatter, from_mast - flattening * rest_m, from_receiver - flattening * ray->distance_m[point]);
}

CSP_INLINE gfloat
highest (CspFloats v)
{
  v = lanes_max (v, __builtin_shufflevector (v, v, 4, 5, 6, 7, 0, 1, 2, 3));
  v = lanes_max (v, __builtin_shufflevector (v, v, 2, 3, 0, 1, 6, 7, 4, 5));
  return MAX (v[0], v[1]);
}

/* Whether points from @distance_m on, which the mast sees at least @below under the direct ray, can lessen the
 * clearance of a path in line of sight. */
CSP_INLINE CspMask
may_intrude (const Horizons *horizons, const CspReceivers *receivers, CspFloats below, gfloat distance_m)
{
  below = lanes_at_least (below, 0);
  return (horizons->from_mast <= 0)
         & (below * below * distance_m < horizons->clearance * (receivers->distance_m - distance_m));
}

/* The edge where the two horizons cross has v² = 2 D / λ times the product of their slopes. In line of sight the edge
 * is the point with the least such product. */
CSP_INLINE CspFloats
edge_of (const Horizons *horizons, CspFloats scale)
{
  CspMask hidden = horizons->from_mast > 0;
  CspFloats size =
      lanes_sqrt (scale * lanes_choose (hidden, horizons->from_mast * horizons->from_receiver, horizons->clearance));

  return lanes_choose (hidden, size, -size);
}

CSP_INLINE void
find_edges (const CspSkyline *skyline, const CspReceivers *receivers, gfloat wavelength_m, gboolean cluttered,
            CspFloats *v, gfloat flattening, CspFloats *flatter_v)
{
  const gfloat *distance_m = skyline->ray->distance_m;
  CspFloats scale = receivers->distance_m * (2 / wavelength_m);
  Horizons horizons = { .clearance = (gfloat) (CSP_CLEAR_V * CSP_CLEAR_V) / scale }, second = horizons;
  Horizons *flatter = flatter_v != NULL ? &second : NULL;

  for (guint i = 0; i < skyline->n_obstacles; i++)
    look_at (skyline, receivers, skyline->obstacles[i], cluttered, &horizons, flattening, flatter);

  /* In line of sight, ground under the hull can still reach deepest into the Fresnel zone. */
  if (skyline->n_obstacles > skyline->n_corners && lanes_any ((flatter != NULL ? flatter : &horizons)->from_mast <= 0))
    for (gint32 first = 0; first < skyline->obstacles[skyline->n_corners]; first += CSP_LANES)
      {
        CspFloats below = receivers->climb - highest (csp_floats_load (skyline->elevation + first));
        CspMask doubtful = may_intrude (&horizons, receivers, below, distance_m[first]);

        if (flatter != NULL)
          doubtful |= may_intrude (flatter, receivers,
                                   below + flattening * (receivers->distance_m - distance_m[first + CSP_LANES - 1]),
                                   distance_m[first]);
        if (lanes_any (doubtful))
          for (gint32 point = first; point < MIN (first + CSP_LANES, (gint32) skyline->ray->n_points); point++)
            look_at (skyline, receivers, point, cluttered, &horizons, flattening, flatter);
      }

  *v = edge_of (&horizons, scale);
  if (flatter != NULL)
    *flatter_v = edge_of (flatter, scale);
}

/* Each of the four cases is compiled by itself, without the others' work in its loops. */
CSP_VECTORISED void
csp_skyline_find_edges (const CspSkyline *skyline, const CspReceivers *receivers, gfloat wavelength_m, CspFloats *v,
                        gfloat flatter_curvature, CspFloats *flatter_v)
{
  gfloat flattening = skyline->curvature - flatter_curvature;

  if (skyline->cluttered && flatter_v != NULL)
    find_edges (skyline, receivers, wavelength_m, TRUE, v, flattening, flatter_v);
  else if (skyline->cluttered)
    find_edges (skyline, receivers, wavelength_m, TRUE, v, 0, NULL);
  else if (flatter_v != NULL)
    find_edges (skyline, receivers, wavelength_m, FALSE, v, flattening, flatter_v);
  else
    find_edges (skyline, receivers, wavelength_m, FALSE, v, 0, NULL);
}
