#include "csp-diffraction.h"

#include "csp-vector.h"

/* As P.1812 rounds it. */
#define WAVELENGTH_M_AT_1_MHZ 299.8

/* An edge this far below the ray costs nothing. */
#define CLEAR_V (-0.78)

static const CspFloats lane_numbers = { 0, 1, 2, 3, 4, 5, 6, 7 };

CSP_INLINE CspFloats
choose (CspMask mask, CspFloats where_set, CspFloats elsewhere)
{
  return (CspFloats) ((mask & (CspMask) where_set) | (~mask & (CspMask) elsewhere));
}

/* Both give @b where @a is NAN. */
CSP_INLINE CspFloats
larger (CspFloats a, CspFloats b)
{
  return choose (a > b, a, b);
}

CSP_INLINE CspFloats
smaller (CspFloats a, CspFloats b)
{
  return choose (a < b, a, b);
}

gdouble
csp_knife_edge_db (gdouble v)
{
  return v > CLEAR_V ? 6.9 + 20 * log10 (sqrt ((v - 0.1) * (v - 0.1) + 1) + v - 0.1) : 0;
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
      CspFloats rise = choose (lane_numbers < (gfloat) (profile->n - i), h / (x * rest), zero + NAN);

      from_start = larger (rise * rest, from_start);
      from_end = larger (rise * x, from_end);
      clearance = smaller (rise * h, clearance);
    }

  gdouble scale = 2 * path->length_m * path->frequency_mhz / WAVELENGTH_M_AT_1_MHZ;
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

/* @at in columns and rows, counted from the centre of the north-west cell. */
static CspXY
to_cells (const CspRaster *terrain, CspXY at)
{
  CspBox box = terrain->box;

  return (CspXY){ (at.x - box.x0) / (box.x1 - box.x0) * terrain->columns - 0.5,
                  (box.y1 - at.y) / (box.y1 - box.y0) * terrain->rows - 0.5 };
}

/* Splits positions along an axis of @n cells into the cell before each, which it returns, and the @share of the way to
 * the next. */
CSP_INLINE CspMask
locate (CspFloats positions, guint n, CspFloats *share)
{
  const CspFloats zero = { 0 };
  CspFloats within = smaller (larger (positions, zero), zero + (gfloat) (n - 1));
  CspMask cells = __builtin_convertvector(smaller (within, zero + (gfloat) (MAX (n, 2) - 2)), CspMask);

  *share = within - __builtin_convertvector(cells, CspFloats);
  return cells;
}

CSP_INLINE CspFloats
gather (const gfloat *values, CspMask at)
{
  return (CspFloats){ values[at[0]], values[at[1]], values[at[2]], values[at[3]],
                      values[at[4]], values[at[5]], values[at[6]], values[at[7]] };
}

CSP_INLINE CspFloats
interpolate (const CspRaster *terrain, CspFloats columns, CspFloats rows)
{
  CspFloats across, down;
  CspMask cells =
      locate (rows, terrain->rows, &down) * (gint32) terrain->columns + locate (columns, terrain->columns, &across);
  const gfloat *north = terrain->values, *south = north + (terrain->rows > 1 ? terrain->columns : 0);
  gboolean east = terrain->columns > 1;
  CspFloats above = gather (north, cells), below = gather (south, cells);

  above += (gather (north + east, cells) - above) * across;
  below += (gather (south + east, cells) - below) * across;
  return above + (below - above) * down;
}

gdouble
csp_terrain_height_m (const CspRaster *terrain, CspXY at)
{
  CspXY cells = to_cells (terrain, at);
  gfloat height_m = interpolate (terrain, (CspFloats){ (gfloat) cells.x }, (CspFloats){ (gfloat) cells.y })[0];

  /* At the edge of the data, a neighbour may be missing though the cell itself is not. */
  if (isnan (height_m))
    height_m = (gfloat) csp_raster_value_at (terrain, at);
  return isnan (height_m) ? 0 : height_m;
}

CSP_VECTORISED gdouble
csp_terrain_diffraction_db (const CspRaster *terrain, CspXY from, CspXY to, const CspPath *path)
{
  CspXY start = to_cells (terrain, from), end = to_cells (terrain, to);
  CspProfile profile;

  profile.n = (guint) MIN (sqrt (csp_xy_distance2 (start, end)), CSP_MAX_PROFILE_POINTS);
  for (guint i = 0; i < profile.n; i += CSP_LANES)
    {
      CspFloats share = (lane_numbers + (gfloat) (i + 1)) / (gfloat) (profile.n + 1);

      csp_floats_store (profile.distance_m + i, share * (gfloat) path->length_m);
      csp_floats_store (profile.ground_m + i,
                        interpolate (terrain, (gfloat) start.x + share * (gfloat) (end.x - start.x),
                                     (gfloat) start.y + share * (gfloat) (end.y - start.y)));
    }
  return csp_bullington_db (path, &profile);
}
