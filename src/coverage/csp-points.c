#include "csp-points.h"

#include "csp-field-private.h"
#include "csp-number.h"
#include "csp-rims.h"

#define MAX_KEPT_STRENGTHS (64 << 20)
/* Points in one item of the parallel loop: few for a slow model, so that the threads share them evenly. */
#define BASE_BLOCK_POINTS 16384
#define SLOW_BLOCK_POINTS 16
#define UNTUNED G_MAXUINT32
#define OUT_OF_REACH (G_MAXUINT32 - 1)

typedef struct
{
  const CspField *field;
  GArray *list;       /* of CspPoint, in the order of their making */
  gsize n_grid;       /* the grid comes first, row by row */
  guint32 *fates;     /* by that order: the server, or OUT_OF_REACH */
  gfloat *strengths;  /* by that order, or NULL */
  gdouble most_noise; /* as a share of the signal, at a point that can be covered */
  GCancellable *cancellable;
} Draft;

static void
add_point (GArray *list, CspXY at, guint32 server, const CspRequirement *requirement)
{
  CspPoint point = { at, server,
                     requirement->population != NULL ? (gfloat) csp_raster_value_at (requirement->population, at) : 1 };

  /* The area includes the places where nobody lives. */
  if (requirement->points == CSP_POINTS_AREA)
    point.weight = fmaxf (point.weight, G_MINFLOAT);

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
          add_point (list, at, UNTUNED, requirement);
      }
}

static void
add_corners (GArray *list, const CspCells *cells, gboolean tuned_to_cell, const CspRequirement *requirement)
{
  for (guint32 t = 0; t < cells->n; t++)
    for (guint32 r = cells->first_ring[t]; r < cells->first_ring[t + 1]; r++)
      for (guint i = 0; i < cells->rings[r].n_corners; i++)
        add_point (list, cells->corners[cells->rings[r].first + i], tuned_to_cell ? t : UNTUNED, requirement);
}

/* Cells are convex, so on a row of the grid the points between two in one cell are in it too. Both ends are tuned. */
static void
tune_between (const CspField *field, CspPoint *first, CspPoint *last)
{
  CspPoint *middle = first + (last - first) / 2;

  if (first->server == last->server && first->at.y == last->at.y)
    for (CspPoint *point = first + 1; point < last; point++)
      point->server = first->server;
  else if (middle > first)
    {
      middle->server = csp_field_server (field, middle->at);
      tune_between (field, first, middle);
      tune_between (field, middle, last);
    }
}

static void
tune_base_block (gsize block, G_GNUC_UNUSED guint thread, gpointer data)
{
  Draft *draft = data;
  CspPoint *points = &g_array_index (draft->list, CspPoint, 0);
  gsize first = block * BASE_BLOCK_POINTS, end = MIN (first + BASE_BLOCK_POINTS, draft->list->len);
  gsize grid_end = MIN (end, draft->n_grid);

  /* Corners come with their servers. */
  if (first < grid_end)
    {
      points[first].server = csp_field_server (draft->field, points[first].at);
      points[grid_end - 1].server = csp_field_server (draft->field, points[grid_end - 1].at);
      tune_between (draft->field, &points[first], &points[grid_end - 1]);
    }
  for (gsize p = first; p < end; p++)
    draft->fates[p] = points[p].server;
}

static void
tune_slow_block (gsize block, G_GNUC_UNUSED guint thread, gpointer data)
{
  Draft *draft = data;
  gsize n = draft->field->network->n;
  g_autofree gdouble *strengths = g_new0 (gdouble, n + 1);

  for (gsize p = block * SLOW_BLOCK_POINTS; p < MIN ((block + 1) * SLOW_BLOCK_POINTS, draft->list->len); p++)
    {
      CspPoint *point = &g_array_index (draft->list, CspPoint, p);

      if (g_cancellable_is_cancelled (draft->cancellable))
        return;
      point->server = csp_field_tune (draft->field, point->at, strengths, &strengths[n]);
      draft->fates[p] = strengths[n] > draft->most_noise ? OUT_OF_REACH : point->server;
      for (gsize t = 0; draft->strengths != NULL && t <= n; t++)
        draft->strengths[p * (n + 1) + t] = (gfloat) strengths[t];
    }
}

/* Returns NULL if cancelled. */
static CspPoints *
group_by_server (const Draft *draft)
{
  g_autoptr (CspPoints) points = g_atomic_rc_box_new0 (CspPoints);
  gsize n = draft->field->network->n;

  points->first = g_new0 (gsize, n + 1);
  points->out_of_reach = g_array_new (FALSE, FALSE, sizeof (CspPoint));
  for (gsize p = 0; p < draft->list->len; p++)
    if (draft->fates[p] != OUT_OF_REACH)
      points->first[draft->fates[p] + 1]++;
  for (gsize t = 0; t < n; t++)
    points->first[t + 1] += points->first[t];
  points->n = points->first[n];
  points->points = g_new (CspPoint, points->n);
  points->strengths = draft->strengths != NULL ? g_new (gfloat, points->n * (n + 1)) : NULL;

  g_autofree gsize *next = g_memdup2 (points->first, n * sizeof (gsize));
  for (gsize p = 0; p < draft->list->len; p++)
    {
      CspPoint point = g_array_index (draft->list, CspPoint, p);

      if (p % BASE_BLOCK_POINTS == 0 && g_cancellable_is_cancelled (draft->cancellable))
        return NULL;
      if (draft->fates[p] == OUT_OF_REACH)
        {
          g_array_append_val (points->out_of_reach, point);
          continue;
        }

      gsize place = next[point.server]++;
      points->points[place] = point;
      points->total_weight += point.weight;
      if (points->strengths != NULL)
        memcpy (points->strengths + place * (n + 1), draft->strengths + p * (n + 1), (n + 1) * sizeof (gfloat));
    }
  return g_steal_pointer (&points);
}

static gboolean
has_all_corners (const CspRequirement *requirement)
{
  return requirement->points == CSP_POINTS_AREA
         || (requirement->points != CSP_POINTS_GRID && requirement->population == NULL);
}

CspPoints *
csp_points_new (const CspField *field, const CspRegion *region, const CspCells *cells,
                const CspRequirement *requirement, const CspWorkers *workers)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (CspPoint));
  gboolean is_base = csp_field_is_base (field);

  if (requirement->points != CSP_POINTS_RECEPTION)
    add_grid (list, region, requirement, csp_workers_cancellable (workers));

  gsize n_grid = list->len;
  if (requirement->points != CSP_POINTS_GRID)
    add_corners (list, cells, is_base, requirement);

  gsize n_strengths = list->len * ((gsize) field->network->n + 1);
  g_autofree guint32 *fates = g_new (guint32, list->len);
  g_autofree gfloat *strengths = !is_base && n_strengths <= MAX_KEPT_STRENGTHS ? g_new (gfloat, n_strengths) : NULL;
  Draft draft = { .field = field,
                  .list = list,
                  .n_grid = n_grid,
                  .fates = fates,
                  .strengths = strengths,
                  .most_noise = 1 / csp_from_db (requirement->sir_db + field->radio.noise_margin_db),
                  .cancellable = csp_workers_cancellable (workers) };
  gsize block_points = is_base ? BASE_BLOCK_POINTS : SLOW_BLOCK_POINTS;

  if (!csp_parallel_for (workers, (list->len + block_points - 1) / block_points,
                         is_base ? tune_base_block : tune_slow_block, &draft))
    return NULL;

  g_autoptr (CspPoints) points = group_by_server (&draft);
  if (points == NULL || !is_base || has_all_corners (requirement))
    return g_steal_pointer (&points);
  points->rims = csp_rims_new (points, field->network->n, draft.cancellable);
  return points->rims != NULL ? g_steal_pointer (&points) : NULL;
}

CspPoints *
csp_points_ref (CspPoints *points)
{
  return g_atomic_rc_box_acquire (points);
}

static void
points_clear (gpointer data)
{
  CspPoints *points = data;

  g_free (points->points);
  g_free (points->first);
  g_free (points->strengths);
  g_array_unref (points->out_of_reach);
  g_clear_pointer (&points->rims, csp_rims_free);
}

void
csp_points_unref (CspPoints *points)
{
  g_atomic_rc_box_release_full (points, points_clear);
}

gdouble
csp_points_strengths (const CspPoints *points, const CspField *field, const CspPoint *point, gdouble *strengths)
{
  gsize n = field->network->n;
  gsize index = ((guintptr) point - (guintptr) points->points) / sizeof (CspPoint);

  if (points->strengths == NULL || index >= points->n)
    return csp_field_strengths (field, point->at, point->server, strengths);

  const gfloat *kept = points->strengths + index * (n + 1);
  for (gsize t = 0; t < n; t++)
    strengths[t] = kept[t];
  return kept[n];
}
