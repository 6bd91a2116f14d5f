/* The samples of the 1998 report: the test grid, and the reception points at the corners of the Voronoi cells. */
#include "csp-gains.h"
#include "csp-hulls.h"
#include "csp-points-private.h"

/* Points in one item of the parallel loop: few where each needs a profile to every mast. */
#define BLOCK_POINTS 1024
#define SLOW_BLOCK_POINTS 16

typedef struct
{
  const CspField *field;
  GArray *list;    /* of CspPoint: the grid row by row, and then the corners */
  gsize n_untuned; /* those at its start */
  gsize block_points;
  gdouble reach_dbm;
  CspGains *gains;
} Draft;

static void
add_point (GArray *list, CspXY at, guint32 server, const CspRaster *population)
{
  CspPoint point = { at, server, population != NULL ? (gfloat) csp_raster_value_at (population, at) : 1,
                     list->len + 1 };

  if (point.weight > 0)
    g_array_append_val (list, point);
}

static void
add_grid (GArray *list, const CspRegion *region, const CspRequirement *requirement, GCancellable *cancellable)
{
  CspBox box = region->box;

  for (gint row = 0; row < requirement->grid && !g_cancellable_is_cancelled (cancellable); row++)
    for (gint column = 0; column < requirement->grid; column++)
      {
        CspXY at = { box.x0 + (column + 0.5) * (box.x1 - box.x0) / requirement->grid,
                     box.y0 + (row + 0.5) * (box.y1 - box.y0) / requirement->grid };

        if (csp_region_contains (region, at))
          add_point (list, at, 0, requirement->population);
      }
}

/* In the tree's order, so that a block of them has few possible servers. */
static void
add_corners (GArray *list, const CspCells *cells, const guint32 *order, const CspRaster *population)
{
  for (const guint32 *t = order; t < order + cells->n; t++)
    for (guint32 r = cells->first_ring[*t]; r < cells->first_ring[*t + 1]; r++)
      for (guint i = 0; i < cells->rings[r].n_corners; i++)
        add_point (list, cells->corners[cells->rings[r].first + i], *t, population);
}

static void
tune_block (gsize block, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Draft *draft = data;
  gsize first = block * draft->block_points, n = MIN (draft->block_points, draft->n_untuned - first);
  CspPoint *points = &g_array_index (draft->list, CspPoint, first);

  if (draft->gains == NULL)
    csp_points_tune (draft->field, draft->reach_dbm, points, n);
  for (gsize p = 0; draft->gains != NULL && p < n; p++)
    if (csp_gains_tune (draft->gains, draft->field, &points[p]) < draft->reach_dbm)
      points[p].server |= CSP_OUT_OF_REACH;
}

CspPoints *
csp_points_new_sample (const CspField *field, const CspRegion *region, const CspCells *cells,
                       const CspRequirement *requirement, const CspWorkers *workers)
{
  GCancellable *cancellable = csp_workers_cancellable (workers);
  g_autoptr (GPtrArray) lists = csp_point_lists_new (1);
  GArray *list = lists->pdata[0];
  gboolean is_voronoi = csp_field_has_voronoi_cells (field);

  if (!csp_field_has_paths (field) && !csp_field_prepare (field, workers))
    return NULL;
  if (requirement->points != CSP_POINTS_RECEPTION)
    add_grid (list, region, requirement, cancellable);

  gsize n_grid = list->len;
  if (requirement->points != CSP_POINTS_GRID)
    add_corners (list, cells, field->sites->order, requirement->population);

  /* A corner of a Voronoi cell counts for that cell, whoever else is as near. */
  g_autoptr (CspGains) gains = csp_field_has_paths (field) ? csp_gains_new (list->len, field->network->n) : NULL;
  Draft draft = { .field = field,
                  .list = list,
                  .n_untuned = is_voronoi ? n_grid : list->len,
                  .block_points = gains != NULL ? SLOW_BLOCK_POINTS : BLOCK_POINTS,
                  .reach_dbm = csp_reach_dbm (field, requirement),
                  .gains = gains };
  if (!csp_parallel_for (workers, (draft.n_untuned + draft.block_points - 1) / draft.block_points, tune_block, &draft))
    return NULL;

  g_autoptr (CspPoints) points = csp_points_group (lists, field->network->n, cancellable);
  if (points == NULL)
    return NULL;
  points->gains = g_steal_pointer (&gains);
  if (is_voronoi && n_grid > 0)
    points->outermost = csp_hulls_find (points, field->network->n, cancellable);
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&points);
}
