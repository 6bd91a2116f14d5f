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

/* Splits positions along an axis of @n cells into the cell before each, which it returns, and the @share of the way to
 * the next. */
CSP_INLINE CspMask
locate (CspFloats positions, guint n, CspFloats *share)
{
  CspFloats within = lanes_clamp (positions, 0, (gfloat) (n - 1));
  CspMask cells = lanes_to_integers (lanes_min (within, lanes_of ((gfloat) (MAX (n, 2) - 2))));

  *share = within - lanes_from_integers (cells);
  return cells;
}

CSP_INLINE CspFloats
interpolate (const CspRaster *terrain, CspFloats columns, CspFloats rows)
{
  CspFloats across, down;
  CspMask cells =
      locate (rows, terrain->rows, &down) * (gint32) terrain->columns + locate (columns, terrain->columns, &across);
  const gfloat *north = terrain->values, *south = north + (terrain->rows > 1 ? terrain->columns : 0);
  gboolean east = terrain->columns > 1;
  CspFloats above = lanes_gather (north, cells), below = lanes_gather (south, cells);

  above += (lanes_gather (north + east, cells) - above) * across;
  below += (lanes_gather (south + east, cells) - below) * across;
  return above + (below - above) * down;
}

CSP_VECTORISED gdouble
csp_terrain_diffraction_db (const CspRaster *terrain, CspXY from, CspXY to, const CspPath *path)
{
  CspXY start = csp_terrain_to_cells (terrain, from), end = csp_terrain_to_cells (terrain, to);
  CspProfile profile;

  profile.n = (guint) MIN (sqrt (csp_xy_distance2 (start, end)), CSP_MAX_PROFILE_POINTS);
  for (guint i = 0; i < profile.n; i += CSP_LANES)
    {
      CspFloats share = lanes_from_integers (CSP_LANE_NUMBERS + (gint32) (i + 1)) / (gfloat) (profile.n + 1);

      csp_floats_store (profile.distance_m + i, share * (gfloat) path->length_m);
      csp_floats_store (profile.ground_m + i,
                        interpolate (terrain, (gfloat) start.x + share * (gfloat) (end.x - start.x),
                                     (gfloat) start.y + share * (gfloat) (end.y - start.y)));
    }
  return csp_bullington_db (path, &profile);
}
