#include "csp-strata.h"

#include "csp-area.h"

/* Points that fall outside the region or out of reach are lost, so up to this many times as many are drawn. */
#define MOST_DRAWN_FOR_REGION 64
#define MOST_DRAWN_FOR_REACH 16
#define PILOT_POINTS 4096
/* The strata of a population are halved down to this share of their plot's side at most. */
#define MOST_HALVINGS 40

typedef struct
{
  const CspArea *area;
  CspSampling sampling;
  gdouble most_weight;  /* of a stratum */
  gdouble least_strata; /* in a plot */
  GPtrArray *lists;
  guint32 *n_ids; /* by plot */
  GCancellable *cancellable;
} Drawing;

/* The drawing of one plot. */
typedef struct
{
  const Drawing *drawing;
  const CspPlot *plot;
  GArray *list;
  guint32 n_ids;
  CspRandom random;
} Sheet;

static gdouble
weight_of (const CspArea *area, CspBox box)
{
  return area->people != NULL ? csp_people_in (area->people, box) : csp_box_area (box);
}

static gdouble
share_inside (const CspPlot *plot)
{
  return csp_plot_area (plot) / csp_box_area (plot->box);
}

static CspXY
draw_position (Sheet *sheet, CspBox box)
{
  if (sheet->drawing->area->people != NULL)
    return csp_people_draw (sheet->drawing->area->people, box, &sheet->random);

  gdouble x = box.x0 + (box.x1 - box.x0) * csp_random_unit (&sheet->random);
  return (CspXY){ x, box.y0 + (box.y1 - box.y0) * csp_random_unit (&sheet->random) };
}

/* A box with too many people is halved, so that a village gets its share of the points however small it is. */
static void
draw_stratum (Sheet *sheet, CspBox box, guint n_halvings)
{
  const Drawing *drawing = sheet->drawing;
  gdouble weight = weight_of (drawing->area, box);
  CspBox halves[2];

  if (drawing->area->people != NULL && weight > drawing->most_weight && n_halvings < MOST_HALVINGS)
    {
      csp_box_halve (box, halves);
      draw_stratum (sheet, halves[0], n_halvings + 1);
      draw_stratum (sheet, halves[1], n_halvings + 1);
      return;
    }
  for (guint i = 0; weight > 0 && i < drawing->sampling.per_stratum; i++)
    {
      CspPoint point = { .at = draw_position (sheet, box),
                         .weight = (gfloat) (weight / drawing->sampling.per_stratum),
                         .id = ++sheet->n_ids };

      if (csp_plot_contains (sheet->plot, point.at))
        g_array_append_val (sheet->list, point);
    }
}

static void
tune_list (const CspArea *area, GArray *list)
{
  if (list->len > 0)
    csp_points_tune (area->field, area->reach_dbm, (gpointer) list->data, list->len);
}

static void
draw_plot (gsize index, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Drawing *drawing = data;
  const CspPlot *plot = &g_array_index (drawing->area->plots, CspPlot, index);
  Sheet sheet = { drawing, plot, drawing->lists->pdata[index], 0, csp_random_new (drawing->sampling.stream, index) };
  CspBox box = plot->box;
  gdouble width = box.x1 - box.x0, height = box.y1 - box.y0;
  gdouble n_strata = MAX (drawing->least_strata, weight_of (drawing->area, box) / drawing->most_weight);
  guint columns = (guint) CLAMP (round (sqrt (n_strata * width / height)), 1, ceil (n_strata));
  guint rows = (guint) ceil (n_strata / columns);

  for (guint row = 0; row < rows && !g_cancellable_is_cancelled (drawing->cancellable); row++)
    for (guint column = 0; column < columns; column++)
      draw_stratum (&sheet,
                    (CspBox){ box.x0 + width * column / columns, box.y0 + height * row / rows,
                              box.x0 + width * (column + 1) / columns, box.y0 + height * (row + 1) / rows },
                    0);
  drawing->n_ids[index] = sheet.n_ids;
  tune_list (drawing->area, sheet.list);
}

/* Each plot has numbered its own points from 1. */
static void
number_through (GPtrArray *lists, const guint32 *n_ids)
{
  guint32 before = 0;

  for (guint i = 0; i < lists->len; before += n_ids[i++])
    {
      GArray *list = lists->pdata[i];

      for (guint p = 0; p < list->len; p++)
        g_array_index (list, CspPoint, p).id += before;
    }
}

static GPtrArray *
fill_lists (Drawing drawing, CspLoopBody fill_plot, const CspWorkers *workers)
{
  guint n_plots = drawing.area->plots->len;
  g_autoptr (GPtrArray) lists = csp_point_lists_new (n_plots);
  g_autofree guint32 *n_ids = g_new0 (guint32, n_plots);

  drawing.lists = lists;
  drawing.n_ids = n_ids;
  drawing.cancellable = csp_workers_cancellable (workers);
  if (!csp_parallel_for (workers, n_plots, fill_plot, &drawing))
    return NULL;
  number_through (lists, n_ids);
  return g_steal_pointer (&lists);
}

static GPtrArray *
draw_over_region (const CspArea *area, CspSampling sampling, const CspWorkers *workers)
{
  gdouble in_boxes = 0, in_region = 0;

  for (guint i = 0; i < area->plots->len; i++)
    {
      const CspPlot *plot = &g_array_index (area->plots, CspPlot, i);
      gdouble weight = weight_of (area, plot->box);

      in_boxes += weight;
      in_region += weight * share_inside (plot);
    }

  gdouble weight = MAX (MAX (in_region, in_boxes / MOST_DRAWN_FOR_REGION), G_MINFLOAT);
  Drawing drawing = {
    .area = area,
    .sampling = sampling,
    .most_weight = weight * sampling.per_stratum / sampling.spread,
    .least_strata = MAX (sampling.each * area->field->network->n / sampling.per_stratum / area->plots->len, 1),
  };
  return fill_lists (drawing, draw_plot, workers);
}

static gdouble
share_within_reach (const GPtrArray *lists)
{
  gdouble all = 0, reached = 0;

  for (guint i = 0; i < lists->len; i++)
    {
      const GArray *list = lists->pdata[i];

      for (guint p = 0; p < list->len; p++)
        {
          const CspPoint *point = &g_array_index (list, CspPoint, p);

          all += point->weight;
          reached += point->server & CSP_OUT_OF_REACH ? 0 : point->weight;
        }
    }
  return all > 0 ? reached / all : 1;
}

GPtrArray *
csp_strata_draw (const CspArea *area, CspSampling sampling, const CspWorkers *workers)
{
  if (isfinite (area->reach_dbm))
    {
      g_autoptr (GPtrArray) pilot = draw_over_region (area, (CspSampling){ PILOT_POINTS, 0, 1, G_MAXUINT64 }, workers);

      if (pilot == NULL)
        return NULL;
      sampling.spread /= MAX (share_within_reach (pilot), 1.0 / MOST_DRAWN_FOR_REACH);
    }
  return draw_over_region (area, sampling, workers);
}

/* The first of some cells of @size whose centre lies at or past @offset. */
static guint
first_centre (gdouble offset, gdouble size, guint n_cells)
{
  return (guint) CLAMP (ceil (offset / size - 0.5), 0, n_cells);
}

static void
list_cells_of_plot (gsize index, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Drawing *drawing = data;
  const CspMesh *mesh = drawing->area->mesh;
  const CspPlot *plot = &g_array_index (drawing->area->plots, CspPlot, index);
  GArray *list = drawing->lists->pdata[index];
  CspXY size = csp_mesh_cell_size (mesh);
  guint west = first_centre (plot->box.x0 - mesh->box.x0, size.x, mesh->columns);
  guint east = first_centre (plot->box.x1 - mesh->box.x0, size.x, mesh->columns);
  guint south = first_centre (mesh->box.y1 - plot->box.y0, size.y, mesh->rows);

  for (gsize row = first_centre (mesh->box.y1 - plot->box.y1, size.y, mesh->rows); row < south; row++)
    for (guint column = west; column < east; column++)
      {
        CspXY at = csp_mesh_centre (mesh, row * mesh->columns + column);
        CspBox cell = { at.x - size.x / 2, at.y - size.y / 2, at.x + size.x / 2, at.y + size.y / 2 };
        CspPoint point = { .at = at, .weight = (gfloat) weight_of (drawing->area, cell), .id = list->len + 1 };

        if (point.weight > 0 && csp_plot_contains (plot, at))
          g_array_append_val (list, point);
      }
  drawing->n_ids[index] = list->len;
  tune_list (drawing->area, list);
}

GPtrArray *
csp_strata_list_cells (const CspArea *area, const CspWorkers *workers)
{
  return fill_lists ((Drawing){ .area = area }, list_cells_of_plot, workers);
}
