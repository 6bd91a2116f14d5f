#include "csp-diffraction.h"

#include "csp-vector.h"

/* As P.1812 rounds it. */
#define WAVELENGTH_M_AT_1_MHZ 299.8

/* An edge this far below the ray costs nothing. */
#define CLEAR_V (-0.78)

/* A profile has a point for each cell that it crosses, up to this many. */
#define MAX_PROFILE_POINTS 1024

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
equivalent_edge (const CspPath *path, const CspProfilePoint *profile, guint n_points)
{
  gdouble length = path->length_m;
  gdouble bulge = 1 / (2 * path->k_factor * CSP_EARTH_RADIUS_M);
  gdouble climb = (path->end_m - path->start_m) / length;
  gdouble scale = 2 * length * path->frequency_mhz / WAVELENGTH_M_AT_1_MHZ;
  gdouble from_start = 0, from_end = 0, clearance = INFINITY;

  for (guint i = 0; i < n_points; i++)
    {
      gdouble x = profile[i].distance_m, rest = length - x;
      gdouble h = profile[i].ground_m + bulge * x * rest - (path->start_m + climb * x);
      gdouble rise = h / (x * rest);

      /* In this order, a NAN leaves each as it is. */
      from_start = MAX (rise * rest, from_start);
      from_end = MAX (rise * x, from_end);
      clearance = MIN (rise * h, clearance);
    }
  return from_start > 0 ? sqrt (scale * from_start * from_end) : -sqrt (scale * clearance);
}

gdouble
csp_bullington_db (const CspPath *path, const CspProfilePoint *profile, guint n_points)
{
  gdouble edge_db = n_points > 0 ? csp_knife_edge_db (equivalent_edge (path, profile, n_points)) : 0;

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

/* Whether @cells has a cell's centre on each of its four sides. */
static inline gboolean
is_interior (const CspRaster *terrain, CspXY cells)
{
  return cells.x > 0 && cells.y > 0 && cells.x < terrain->columns - 1.5 && cells.y < terrain->rows - 1.5;
}

/* Most paths lie wholly in the interior, and are spared the checks at the edge. */
CSP_INLINE gdouble
interpolate (const CspRaster *terrain, CspXY cells, gboolean interior)
{
  gint last_column = (gint) terrain->columns - 1, last_row = (gint) terrain->rows - 1;
  gdouble x = interior ? cells.x : CLAMP (cells.x, 0, last_column),
          y = interior ? cells.y : CLAMP (cells.y, 0, last_row);
  gint column = (gint) x, row = (gint) y, east = interior || column < last_column;
  const gfloat *north = &terrain->values[(gsize) row * terrain->columns + column];
  const gfloat *south = interior || row < last_row ? north + terrain->columns : north;
  gdouble above = north[0] + (north[east] - north[0]) * (x - column);
  gdouble below = south[0] + (south[east] - south[0]) * (x - column);

  return above + (below - above) * (y - row);
}

gdouble
csp_terrain_height_m (const CspRaster *terrain, CspXY at)
{
  gdouble height_m = interpolate (terrain, to_cells (terrain, at), FALSE);

  return isnan (height_m) ? 0 : height_m;
}

CSP_VECTORISED gdouble
csp_terrain_diffraction_db (const CspRaster *terrain, CspXY from, CspXY to, const CspPath *path)
{
  CspProfilePoint profile[MAX_PROFILE_POINTS];
  CspXY start = to_cells (terrain, from), end = to_cells (terrain, to);
  gint n_points = (gint) MIN (sqrt (csp_xy_distance2 (start, end)), MAX_PROFILE_POINTS);
  gboolean interior = is_interior (terrain, start) && is_interior (terrain, end);
  gdouble step = 1.0 / (n_points + 1);

  for (gint i = 0; i < n_points; i++)
    {
      gdouble share = (i + 1) * step;
      CspXY cells = csp_xy_between (start, end, share);

      profile[i].distance_m = path->length_m * share;
      profile[i].ground_m = interior ? interpolate (terrain, cells, TRUE) : interpolate (terrain, cells, FALSE);
    }
  return csp_bullington_db (path, profile, n_points);
}
