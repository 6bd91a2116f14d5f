#include "csp-rays.h"

#include "csp-lane-math.h"

/* Small meshes get as many rays as one of this size, so that a path is never measurably longer than its ray. */
#define MIN_RAYS_PER_OCTANT 128

/* Rays end a little less than a cell apart, so that rounding never gives a ray two cells of one line. */
#define RAY_SPACING 0.99

/* One axis of the terrain and the mesh. Positions are in cells of the terrain, from the centre of its first. */
typedef struct
{
  gdouble cell_m, mast;
  gdouble first, factor;              /* the mesh's centres lie at first + i · factor */
  gint32 n_terrain, n_mesh;           /* cells */
  gint32 terrain_stride, mesh_stride; /* between neighbours in their arrays */
} Axis;

/* The rays that run within 45° of one direction of an axis. Their points lie on the same lines across that axis. A
 * slope is the cells that a ray moves across for each cell along. */
typedef struct
{
  const CspGround *ground;
  Axis along, across;

  guint n_lines;
  gfloat reach[CSP_RAY_ROOM];         /* of each line, in cells from the mast */
  gint32 terrain_start[CSP_RAY_ROOM]; /* the line's first cell */

  /* The lines with cells of the mesh. Rays take those in turn, from `next` up to `end`. */
  guint n_ranks;
  gint32 line[CSP_RAY_ROOM], mesh_start[CSP_RAY_ROOM], next[CSP_RAY_ROOM], end[CSP_RAY_ROOM];
  gfloat rank_reach[CSP_RAY_ROOM];
  gdouble min_slope, max_slope;

  gint32 taken[CSP_RAY_ROOM], ranks[CSP_RAY_ROOM];
  CspRay ray;
} Fan;

static void
add_line (Fan *fan, gdouble position, gdouble reach)
{
  fan->reach[fan->n_lines] = (gfloat) reach;
  fan->terrain_start[fan->n_lines++] =
      (gint32) CLAMP (position, 0, fan->along.n_terrain - 1) * fan->along.terrain_stride;
}

/* Makes the latest line a rank, if any cell of the mesh's line @index lies within 45°. Cells on a diagonal belong to
 * both of its fans. */
static void
add_rank (Fan *fan, gint32 index, gdouble reach)
{
  const Axis *across = &fan->across;
  gdouble offset = across->first - across->mast, half_width = reach * (1 + 1e-9);
  gdouble first = MAX (ceil ((-half_width - offset) / across->factor), 0);
  gdouble last = MIN (floor ((half_width - offset) / across->factor), across->n_mesh - 1);

  if (first > last)
    return;

  guint rank = fan->n_ranks++;
  fan->line[rank] = (gint32) fan->n_lines - 1;
  fan->rank_reach[rank] = (gfloat) reach;
  fan->mesh_start[rank] = index * fan->along.mesh_stride;
  fan->next[rank] = (gint32) first;
  fan->end[rank] = (gint32) last + 1;
  fan->min_slope = MIN (fan->min_slope, (offset + first * across->factor) / reach);
  fan->max_slope = MAX (fan->max_slope, (offset + last * across->factor) / reach);
}

/* Lays out the lines in @direction, which is 1 or -1. They are a cell apart unless that would make too many. Returns
 * the cells between the last of them. */
static gdouble
lay_out (Fan *fan, gint direction)
{
  const Axis *along = &fan->along;
  gdouble step = along->factor * along->n_mesh <= CSP_MAX_MESH_SIDE ? 1 : along->factor;

  fan->n_lines = fan->n_ranks = 0;
  fan->min_slope = INFINITY;
  fan->max_slope = -INFINITY;
  for (gint32 i = 0; i < along->n_mesh; i++)
    {
      gint32 index = direction > 0 ? i : along->n_mesh - 1 - i;
      gdouble position = along->first + index * along->factor, reach = (position - along->mast) * direction;

      if (reach < 0.5)
        continue;

      gdouble gap = fan->n_lines == 0 ? reach - 0.5 : along->factor - step;
      gdouble stride = MAX (step, ceil (gap / CSP_MAX_MESH_SIDE));
      for (gint back = (gint) (gap / stride); back >= 0; back--)
        add_line (fan, position - back * stride * direction, reach - back * stride);
      add_rank (fan, index, reach);
    }
  for (guint lane = 0; lane < CSP_LANES; lane++)
    {
      fan->reach[fan->n_lines + lane] = 1;
      fan->terrain_start[fan->n_lines + lane] = 0;
      fan->next[fan->n_ranks + lane] = fan->end[fan->n_ranks + lane] = 0;
    }
  return step;
}

CSP_INLINE CspMask
load_integers (const gint32 *values)
{
  return *(const CspMask *) values;
}

/* Gives the ray of @slope the next cell of each of the first @n_ranks ranks, if its own slope is below @limit. */
CSP_INLINE void
take_receivers (Fan *fan, guint n_ranks, gfloat slope, gfloat limit)
{
  const Axis *across = &fan->across;
  gfloat offset = (gfloat) (across->first - across->mast), factor = (gfloat) across->factor;
  CspRay *ray = &fan->ray;
  guint n = 0;

  for (guint i = 0; i < n_ranks; i += CSP_LANES)
    {
      CspMask next = load_integers (fan->next + i);
      CspMask taken = (next < load_integers (fan->end + i))
                      & (offset + lanes_from_integers (next) * factor < limit * csp_floats_load (fan->rank_reach + i));

      *(CspMask *) (fan->next + i) = next - taken;
      *(CspMask *) (fan->taken + i) = -taken;
    }
  for (guint i = 0; i < csp_lanes_round_up (n_ranks); i++)
    {
      fan->ranks[n] = (gint32) i;
      n += fan->taken[i];
    }
  ray->n_receivers = n;

  for (guint i = 0; i < csp_lanes_round_up (n); i++)
    {
      gint32 rank = fan->ranks[MIN (i, n - 1)], index = fan->next[rank] - 1, line = fan->line[rank];
      gdouble position = across->first + index * across->factor;
      gint32 in_terrain = (gint32) CLAMP (position, 0, across->n_terrain - 1) * across->terrain_stride;

      ray->point[i] = line;
      ray->cell[i] = fan->mesh_start[rank] + index * across->mesh_stride;
      ray->aside[i] = (offset + (gfloat) index * factor) / fan->rank_reach[rank] - slope;
      ray->receiver_ground_m[i] = fan->ground->terrain->values[fan->terrain_start[line] + in_terrain];
    }
  for (guint i = 0; i < n; i += CSP_LANES)
    csp_floats_store (ray->receiver_ground_m + i, lanes_nan_to_zero (csp_floats_load (ray->receiver_ground_m + i)));
}

/* Each point lies between two cells of its line. */
CSP_INLINE void
sample_ground (Fan *fan, gfloat slope, gfloat metres_per_cell)
{
  const CspGround *ground = fan->ground;
  const Axis *across = &fan->across;
  gint32 to_next = across->n_terrain > 1 ? across->terrain_stride : 0;
  gfloat last = (gfloat) (across->n_terrain - 1), mast = (gfloat) across->mast;
  CspRay *ray = &fan->ray;

  for (guint i = 0; i < ray->n_points; i += CSP_LANES)
    {
      CspFloats reach = csp_floats_load (fan->reach + i), position = mast + slope * reach;
      CspFloats within = lanes_clamp (position, 0, last);
      CspMask before = lanes_to_integers (lanes_min (within, lanes_of (MAX (last - 1, 0))));
      CspMask cells = load_integers (fan->terrain_start + i) + before * across->terrain_stride;
      CspFloats share = within - lanes_from_integers (before);
      CspFloats low = lanes_gather (ground->terrain->values, cells);
      CspFloats high = lanes_gather (ground->terrain->values + to_next, cells);
      CspFloats height = low + (high - low) * share;
      CspFloats nearest = lanes_nan_to_zero (lanes_choose (share < 0.5f, low, high));

      csp_floats_store (ray->distance_m + i, reach * metres_per_cell);
      csp_floats_store (ray->ground_m + i, lanes_choose (height >= -INFINITY, height, nearest));
      csp_floats_store (ray->lean_m + i, csp_floats_where (within == position, lanes_nan_to_zero (high - low) * reach));
      if (ground->clutter_m != NULL)
        {
          csp_floats_store (ray->border + i, (lanes_from_integers (before) + 0.5f - position) / reach);
          csp_floats_store (ray->clutter_m[0] + i, lanes_gather (ground->clutter_m, cells));
          csp_floats_store (ray->clutter_m[1] + i, lanes_gather (ground->clutter_m + to_next, cells));
        }
      if (ground->zones != NULL)
        {
          CspMask nearest_cells = cells + ((share >= 0.5f) & to_next);

          for (guint lane = 0; lane < CSP_LANES; lane++)
            ray->zones[i + lane] = ground->zones[nearest_cells[lane]];
        }
    }
}

/* The ranks before the ray of @slope has left the mesh sideways, with two cells to spare. */
static guint
count_ranks_in_reach (const Fan *fan, gdouble slope)
{
  const Axis *across = &fan->across;
  gdouble edge = across->first + (slope > 0 ? across->n_mesh + 1 : -2) * across->factor;
  gdouble n_ranks = ((edge - across->mast) / slope - fan->rank_reach[0]) / fan->along.factor + 1;

  return slope != 0 ? (guint) CLAMP (n_ranks, 0, fan->n_ranks) : fan->n_ranks;
}

CSP_VECTORISED static gboolean
cast_fan (Fan *fan, gint direction, CspRayFunc func, gpointer data, GCancellable *cancellable)
{
  gdouble step = lay_out (fan, direction);
  CspRay *ray = &fan->ray;

  if (fan->n_ranks == 0)
    return TRUE;

  gdouble spacing =
      MIN (RAY_SPACING * fan->across.factor / fan->rank_reach[fan->n_ranks - 1], 1.0 / MIN_RAYS_PER_OCTANT);
  gdouble n_rays = MIN (ceil ((fan->max_slope - fan->min_slope) / spacing) + 1, 4 * CSP_RAY_ROOM);

  /* The last rays take whatever is left, which is nothing unless the mast is so far that floats blur the cells. */
  for (guint r = 0; r < n_rays || ray->n_receivers > 0; r++)
    {
      gdouble slope = MIN (fan->min_slope + r * spacing, fan->max_slope);
      gdouble metres_per_cell = hypot (fan->along.cell_m, slope * fan->across.cell_m);

      if (g_cancellable_is_cancelled (cancellable))
        return FALSE;
      if (r + 1 < n_rays)
        take_receivers (fan, count_ranks_in_reach (fan, slope), (gfloat) slope, (gfloat) (slope + spacing / 2));
      else
        take_receivers (fan, fan->n_ranks, (gfloat) slope, INFINITY);
      if (ray->n_receivers == 0)
        continue;
      ray->n_points = (guint) ray->point[ray->n_receivers - 1] + 1;
      ray->step_m = (gfloat) (step * metres_per_cell);
      sample_ground (fan, (gfloat) slope, (gfloat) metres_per_cell);
      func (ray, data);
    }
  return TRUE;
}

gboolean
csp_rays_cast (const CspGround *ground, const CspMesh *mesh, CspXY mast, CspRayFunc func, gpointer data,
               GCancellable *cancellable)
{
  const CspRaster *terrain = ground->terrain;
  CspXY fine = csp_mesh_cell_size (&(CspMesh){ terrain->box, terrain->columns, terrain->rows });
  CspXY from = csp_terrain_to_cells (terrain, mast), first = csp_terrain_to_cells (terrain, csp_mesh_centre (mesh, 0));
  gdouble factor = round (csp_mesh_cell_size (mesh).x / fine.x);
  const Axis axes[] = {
    { fine.x, from.x, round (first.x), factor, (gint32) terrain->columns, (gint32) mesh->columns, 1, 1 },
    { fine.y, from.y, round (first.y), factor, (gint32) terrain->rows, (gint32) mesh->rows, (gint32) terrain->columns,
      (gint32) mesh->columns },
  };
  g_autofree Fan *fan = g_new0 (Fan, 1);

  fan->ground = ground;
  for (guint axis = 0; axis < 2; axis++)
    {
      fan->along = axes[axis];
      fan->across = axes[1 - axis];
      if (!cast_fan (fan, 1, func, data, cancellable) || !cast_fan (fan, -1, func, data, cancellable))
        return FALSE;
    }
  return TRUE;
}
