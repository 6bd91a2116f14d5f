#include "csp-diffraction.h"

#define LIGHT_M_PER_S 299792458.0

gdouble
csp_free_space_db (gdouble frequency_mhz, gdouble distance_m)
{
  return 20 * log10 (4 * G_PI * frequency_mhz * 1e6 / LIGHT_M_PER_S * MAX (distance_m, 1));
}

gdouble
csp_knife_edge_db (gdouble v)
{
  return v > CSP_CLEAR_V ? 6.9 + 20 * log10 (sqrt ((v - 0.1) * (v - 0.1) + 1) + v - 0.1) : 0;
}

/* The parameter v of the one edge that stands for the profile.
 *
 * With heights h taken above the direct ray, the two horizons rise at max h / x and max h / (D - x), and the edge where
 * they cross has v² = 2 D / λ times their product. In line of sight the edge is the point with the least
 * h² / (x (D - x)). */
CSP_VECTORISED static gdouble
equivalent_edge (const CspPath *path, const CspProfile *profile)
{
  const CspFloats zero = { 0 };
  gfloat length = (gfloat) path->length_m, start = (gfloat) path->start_m;
  gfloat bulge = (gfloat) (1 / (2 * path->k_factor * CSP_EARTH_RADIUS_M));
  gfloat climb = (gfloat) ((path->end_m - path->start_m) / path->length_m);
  CspFloats from_start = zero, from_end = zero, clearance = zero + INFINITY;

  for (guint i = 0; i < profile->n; i += CSP_LANES)
    {
      CspFloats x = csp_floats_load (profile->distance_m + i), rest = length - x;
      CspFloats h = csp_floats_load (profile->ground_m + i) - start + (bulge * rest - climb) * x;
      CspFloats rise =
          lanes_choose (lanes_from_integers (CSP_LANE_NUMBERS) < (gfloat) (profile->n - i), h / (x * rest), zero + NAN);

      from_start = lanes_max (rise * rest, from_start);
      from_end = lanes_max (rise * x, from_end);
      clearance = lanes_min (rise * h, clearance);
    }

  gdouble scale = 2 * path->length_m * path->frequency_mhz / CSP_WAVELENGTH_M_AT_1_MHZ;
  gfloat start_slope = 0, end_slope = 0, least = INFINITY;
  for (guint lane = 0; lane < CSP_LANES; lane++)
    {
      start_slope = MAX (start_slope, from_start[lane]);
      end_slope = MAX (end_slope, from_end[lane]);
      least = MIN (least, clearance[lane]);
    }
  return start_slope > 0 ? sqrt (scale * start_slope * end_slope) : -sqrt (scale * least);
}

gdouble
csp_bullington_db (const CspPath *path, const CspProfile *profile)
{
  gdouble edge_db = profile->n > 0 ? csp_knife_edge_db (equivalent_edge (path, profile)) : 0;

  return edge_db + (1 - exp (-edge_db / 6)) * (10 + 0.02 * path->length_m / 1000);
}

gdouble
csp_terrain_diffraction_db (const CspRaster *terrain, CspXY from, CspXY to, const CspPath *path)
{
  gdouble n_cells = sqrt (csp_xy_distance2 (csp_terrain_to_cells (terrain, from), csp_terrain_to_cells (terrain, to)));
  CspProfile profile = { .n = (guint) MIN (n_cells, CSP_MAX_PROFILE_POINTS) };

  for (guint i = 0; i < profile.n; i++)
    {
      gdouble share = (i + 1.0) / (profile.n + 1);

      profile.distance_m[i] = (gfloat) (share * path->length_m);
      profile.ground_m[i] = (gfloat) csp_terrain_height_m (terrain, csp_xy_between (from, to, share));
    }
  return csp_bullington_db (path, &profile);
}
