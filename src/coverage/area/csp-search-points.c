/* The points of an area that a search works on: a sample that weighs holes, and for each cell some points on its
 * border, where holes begin. */
#include "csp-area.h"
#include "csp-corners.h"
#include "csp-hulls.h"
#include "csp-strata.h"

/* Points that are spread evenly: where holes need not be weighed, where their size is not known, and where a share of
 * USUAL_LOSS may be lost. Smaller holes need more, up to the last number. */
#define SPREAD 10000
#define SPREAD_FOR_ANY_HOLES 40000
#define SPREAD_FOR_HOLES 25000
#define USUAL_LOSS 0.05
#define MOST_SPREAD 200000
/* Points for each transmitter: where holes are weighed, where a cell's border or its worst points must be found from
 * its sample, and where each cell has a floor. */
#define EACH_FOR_HOLES 8
#define EACH_FOR_BORDERS 16
#define EACH_FOR_FLOOR 64
#define MOST_FOR_SITES 1e6
/* A point on the border stands for no area. It weighs this share of an average point, so that it is not ignored. */
#define BORDER_WEIGHT 0.01
#define BISECTIONS 8

typedef struct
{
  const CspArea *area;
  const CspPoints *sample;
  GPtrArray *borders; /* by server, a GArray of CspPoint */
} Borders;

/* Over terrain: of each server's cells, some at even steps through their weights. */
static void
pick_cells (const CspPoints *cells, guint32 server, CspSampling sampling, GArray *list)
{
  gsize n;
  const CspPoint *points = csp_points_of (cells, server, &n);
  CspRandom random = csp_random_new (sampling.stream, server);
  gdouble total = 0, passed = 0;

  for (gsize p = 0; p < n; p++)
    total += points[p].weight;

  gdouble step = total / ceil (MAX (sampling.each, sampling.spread * total / cells->total_weight));
  gdouble mark = step * csp_random_unit (&random);
  for (gsize p = 0, n_steps = 0; p < n; p++)
    {
      CspPoint point = { points[p].at, server, 0, 0 };

      passed += points[p].weight;
      while (mark < passed)
        {
          point.weight += (gfloat) step;
          mark = step * ((gdouble) ++n_steps + csp_random_unit (&random));
        }
      if (point.weight > 0)
        g_array_append_val (list, point);
    }
}

static GPtrArray *
draw_cells (const CspArea *area, CspSampling sampling, const CspWorkers *workers)
{
  const CspSurvey *survey = csp_area_survey (area, CSP_SURVEY_STANDARD, workers);

  if (survey == NULL)
    return NULL;

  GPtrArray *lists = csp_point_lists_new (1);
  for (guint32 t = 0; t < area->field->network->n; t++)
    pick_cells (survey->points, t, sampling, lists->pdata[0]);
  /* So that a scene without a point can say why. */
  if (survey->within_reach.estimate == 0)
    g_array_append_vals (lists->pdata[0], &(CspPoint){ csp_box_centre (area->mesh->box), CSP_OUT_OF_REACH, 1, 0 }, 1);
  return lists;
}

/* Moves each corner of a hull outwards by bisection, as far as it stays in the cell. */
static void
push_outwards (const CspArea *area, GArray *hull)
{
  CspPoint *corners = (gpointer) hull->data;
  g_autofree CspPoint *trials = g_memdup2 (corners, hull->len * sizeof (CspPoint));
  CspXY centre = csp_box_centre (csp_box_of_points (corners, hull->len));
  g_autofree CspXY *strides = g_new (CspXY, hull->len);

  for (guint i = 0; i < hull->len; i++)
    strides[i] = (CspXY){ corners[i].at.x - centre.x, corners[i].at.y - centre.y };
  for (gint round = 1; round <= BISECTIONS; round++)
    {
      for (guint i = 0; i < hull->len; i++)
        trials[i].at =
            (CspXY){ corners[i].at.x + ldexp (strides[i].x, -round), corners[i].at.y + ldexp (strides[i].y, -round) };
      csp_points_tune (area->field, area->reach_dbm, trials, hull->len);
      for (guint i = 0; i < hull->len; i++)
        if (trials[i].server == corners[i].server && csp_area_holds (area, corners[i].server, trials[i].at))
          corners[i].at = trials[i].at;
    }
}

static void
find_border (gsize server, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Borders *borders = data;
  GArray *border = borders->borders->pdata[server];
  gsize n;
  const CspPoint *points = csp_points_of (borders->sample, server, &n);

  csp_hull_append (points, n, border);
  if (border->len > 1)
    push_outwards (borders->area, border);
  csp_corners_find (borders->area, server, border);
}

/* One GArray of CspPoint, or one for each server. */
static GPtrArray *
list_borders (const CspArea *area, const GPtrArray *sample_lists, const CspWorkers *workers)
{
  const CspCells *cells = area->cells;
  g_autoptr (GPtrArray) lists = csp_point_lists_new (area->parcels != NULL ? cells->n : 1);

  if (area->parcels != NULL)
    {
      g_autoptr (CspPoints) sample = csp_points_group (sample_lists, cells->n, csp_workers_cancellable (workers));

      return sample != NULL && csp_parallel_for (workers, cells->n, find_border, &(Borders){ area, sample, lists })
                 ? g_steal_pointer (&lists)
                 : NULL;
    }
  for (guint32 t = 0; t < cells->n; t++)
    for (guint32 r = cells->first_ring[t]; r < cells->first_ring[t + 1]; r++)
      for (guint i = 0; i < cells->rings[r].n_corners; i++)
        g_array_append_vals (lists->pdata[0],
                             &(CspPoint){ .at = cells->corners[cells->rings[r].first + i], .server = t }, 1);
  return g_steal_pointer (&lists);
}

static gdouble
mean_weight (const GPtrArray *lists)
{
  gdouble sum = 0, n = 0;

  for (guint i = 0; i < lists->len; i++)
    {
      const GArray *list = lists->pdata[i];

      n += list->len;
      for (guint p = 0; p < list->len; p++)
        sum += g_array_index (list, CspPoint, p).weight;
    }
  return n > 0 ? sum / n : 1;
}

static void
reweigh (GPtrArray *lists, gdouble factor, gdouble addend)
{
  for (guint i = 0; i < lists->len; i++)
    {
      GArray *list = lists->pdata[i];

      for (guint p = 0; p < list->len; p++)
        {
          CspPoint *point = &g_array_index (list, CspPoint, p);

          point->weight = (gfloat) (point->weight * factor + addend);
          point->id = 0;
        }
    }
}

CspSampling
csp_area_choose_sampling (const CspArea *area, const CspRequirement *requirement, gboolean is_restricted)
{
  gdouble given_up = 1 - requirement->coverage_percent / 100;
  CspSampling sampling = { .spread = is_restricted ? SPREAD_FOR_ANY_HOLES : SPREAD, .per_stratum = 1 };

  if (given_up > 0)
    sampling.spread = round (CLAMP (SPREAD_FOR_HOLES * sqrt (USUAL_LOSS / given_up), SPREAD_FOR_HOLES, MOST_SPREAD));
  if (given_up > 0 && requirement->cell_coverage_percent > 0)
    sampling.each = EACH_FOR_FLOOR;
  else if (area->parcels != NULL || area->mesh != NULL)
    sampling.each = EACH_FOR_BORDERS;
  else if (given_up > 0 || is_restricted)
    sampling.each = EACH_FOR_HOLES;
  sampling.each = MIN (sampling.each, MOST_FOR_SITES / area->cells->n);
  return sampling;
}

CspPoints *
csp_area_draw_search_points (const CspArea *area, CspSampling sampling, const CspWorkers *workers)
{
  GCancellable *cancellable = csp_workers_cancellable (workers);
  g_autoptr (GPtrArray) lists =
      area->mesh != NULL ? draw_cells (area, sampling, workers) : csp_strata_draw (area, sampling, workers);

  if (lists == NULL)
    return NULL;

  /* Areas have no unit that a search could know, so an average point weighs 1, as on a grid. */
  gdouble mean = mean_weight (lists), factor = area->people != NULL ? 1 : 1 / mean;
  reweigh (lists, factor, 0);
  if (area->mesh != NULL)
    return csp_points_group (lists, area->cells->n, cancellable);

  g_autoptr (GPtrArray) borders = list_borders (area, lists, workers);
  if (borders == NULL)
    return NULL;
  reweigh (borders, 0, BORDER_WEIGHT * mean * factor);

  g_autoptr (CspPoints) outermost = csp_points_group (borders, area->cells->n, cancellable);
  g_ptr_array_extend_and_steal (lists, g_steal_pointer (&borders));

  CspPoints *points = outermost != NULL ? csp_points_group (lists, area->cells->n, cancellable) : NULL;
  if (points != NULL)
    points->outermost = (CspGroups){ g_steal_pointer (&outermost->points), g_steal_pointer (&outermost->first) };
  return points;
}
