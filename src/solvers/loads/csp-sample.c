#include "csp-sample.h"

#define LEAST_LEAKED_LOAD 0.005F
#define LEAST_LINK 0.004
#define LEAST_LINK_OF_AREA 0.008
/* The steepness of the ramp for the area: when 5% or more may be lost, and when that is not known. */
#define GENTLEST_RAMP 1.67
#define RAMP_LOSS 0.05
#define BLIND_RAMP 2.5F
/* The sample has at least this many points in all, and for each transmitter. */
#define SAMPLE_POINTS 25000
#define SAMPLE_POINTS_EACH 32
/* See thin_out(). */
#define EXPOSED_FACTOR 1.3
#define LEAST_EXPOSED_POINTS 16
#define LARGEST_GROUP 16

typedef struct
{
  CspPoint point;
  CspLinkRest rest;
  gfloat total; /* its load with all on one channel */
  guint first_link, n_links;
} Sampled;

typedef struct
{
  const CspScene *scene;
  gdouble sampled_share, exposed_share, least_link;
  GArray **cells;  /* by transmitter, of CspBlock */
  guint32 *places; /* by thread and carrier */
} Job;

static int
compare_totals (const void *a, const void *b)
{
  gfloat first = ((const Sampled *) a)->total, second = ((const Sampled *) b)->total;

  return (first < second) - (first > second);
}

const CspPoints *
csp_points_to_heed (const CspScene *scene, guint32 server)
{
  gboolean is_guarded = scene->network->transmitters[server].foreign && csp_scene_limits_spoiling (scene);

  return is_guarded ? csp_scene_mirror (scene, NULL)->points : scene->points;
}

/* Whether @point is lost to noise and foreign transmitters alone, so that we cannot spoil it. */
static gboolean
is_lost_without_us (const CspScene *scene, const CspPoint *point, const CspLink *links, guint n_links, gdouble noise)
{
  const CspCarriers *carriers = scene->carriers;

  for (guint32 c = carriers->first[point->server]; c < carriers->first[point->server + 1]; c++)
    {
      gdouble load = noise;

      for (const CspLink *link = links; link < links + n_links; link++)
        for (guint32 other = carriers->first[link->transmitter];
             other < carriers->first[link->transmitter + 1] && csp_carriers_is_foreign (carriers, other); other++)
          load += link->load * scene->leakage[ABS (carriers->locked[c] - carriers->locked[other])];
      if (load * csp_scene_strictness (scene, c) > 1)
        return TRUE;
    }
  return FALSE;
}

/* Returns the points of @server that can be uncovered, the most exposed first, so that those of a block are alike. */
static GArray *
sample_cell (const Job *job, guint32 server, GArray *links)
{
  const CspScene *scene = job->scene;
  GArray *sample = g_array_new (FALSE, FALSE, sizeof (Sampled));
  const CspPoints *points = csp_points_to_heed (scene, server);
  gfloat strictness = (gfloat) csp_scene_strictness (scene, scene->carriers->first[server]);

  for (gsize p = points->first[server]; p < points->first[server + 1]; p++)
    {
      /* Multiples of the golden ratio spread evenly, and fall in step with no row of the grid. */
      if (fmod ((gdouble) p * 0.6180339887498949, 1) >= job->sampled_share)
        continue;

      Sampled point = { .point = points->points[p], .first_link = links->len };
      point.rest = csp_links_of_point_unsorted (scene, &point.point, job->least_link / strictness, links);
      point.n_links = links->len - point.first_link;
      point.point.weight /= (gfloat) job->sampled_share;
      point.total = point.rest.tail;

      const CspLink *heard = &g_array_index (links, CspLink, point.first_link);
      for (guint i = 0; i < point.n_links; i++)
        point.total += heard[i].load * (gfloat) scene->network->transmitters[heard[i].transmitter].demand;
      point.total *= csp_block_scale (scene, scene->carriers->first[server], point.rest.noise);
      if (point.total > 1
          && (points == scene->points
              || !is_lost_without_us (scene, &point.point, heard, point.n_links, point.rest.noise)))
        g_array_append_val (sample, point);
    }
  g_array_sort (sample, compare_totals);
  return sample;
}

static gfloat
sum_weights (const Sampled *points, guint n)
{
  gfloat sum = 0;

  for (guint i = 0; i < n; i++)
    sum += points[i].point.weight;
  return sum;
}

/* The middle one by weight, with the weight of all. */
static Sampled
merge_points (const Sampled *points, guint n)
{
  gfloat weight = sum_weights (points, n);
  guint middle = 0;

  while (middle + 1 < n && sum_weights (points, middle + 1) < weight / 2)
    middle++;

  Sampled merged = points[middle];
  merged.point.weight = weight;
  return merged;
}

/* Good plans differ at the most exposed points. Beyond @exposed_share of the weight, ever larger groups are merged. */
static void
thin_out (GArray *sample, gdouble exposed_share)
{
  Sampled *points = (gpointer) sample->data;
  gdouble passed = 0, exposed = MAX (exposed_share * sum_weights (points, sample->len),
                                     sum_weights (points, MIN (LEAST_EXPOSED_POINTS, sample->len)));
  guint n = 0;

  for (guint first = 0, size; first < sample->len; first += size)
    {
      size = passed < exposed || exposed == 0 ? 1 : (guint) MIN (2 * pow (passed / exposed, 2), LARGEST_GROUP);
      size = MIN (size, sample->len - first);
      points[n] = merge_points (points + first, size);
      passed += points[n++].point.weight;
    }
  g_array_set_size (sample, n);
}

static void
make_cell (gsize server, guint thread, gpointer data)
{
  const Job *job = data;
  const CspCarriers *carriers = job->scene->carriers;
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  g_autoptr (GArray) sample = sample_cell (job, server, links);
  GArray *cell = job->cells[server] = g_array_new (FALSE, FALSE, sizeof (CspBlock));

  if (job->exposed_share < 1)
    thin_out (sample, job->exposed_share);
  for (guint32 c = carriers->first[server]; c < carriers->first[server + 1]; c++)
    for (guint p = 0; p < sample->len; p++)
      {
        const Sampled *point = &g_array_index (sample, Sampled, p);
        CspHearing heard = { &point->point, &g_array_index (links, CspLink, point->first_link), point->n_links,
                             point->rest };

        if (p % CSP_LANES == 0)
          g_array_append_vals (cell, (CspBlock[]){ csp_block_new (c) }, 1);
        csp_block_set_point (&g_array_index (cell, CspBlock, cell->len - 1), p % CSP_LANES, job->scene, &heard,
                             job->places + (gsize) thread * carriers->n);
      }
}

static gint
compare_depths (gconstpointer a, gconstpointer b)
{
  return (gint) ((const CspBlockLink *) a)->depth - (gint) ((const CspBlockLink *) b)->depth;
}

/* With links of one depth together, the processor can predict the loop over separations. */
static void
sort_victims (gsize carrier, G_GNUC_UNUSED guint thread, gpointer blocks)
{
  g_array_sort (((CspPointBlocks *) blocks)->victims[carrier], compare_depths);
}

/* The target tells how much will be uncovered only if the span is free to meet it. */
static gdouble
choose_exposed_share (const CspScene *scene)
{
  gdouble given_up = 1 - scene->requirement.coverage_percent / 100;

  if (scene->requirement.cell_coverage_percent > 0)
    given_up = MAX (given_up, 1 - scene->requirement.cell_coverage_percent / 100);
  return given_up > 0 && !scene->carriers->restricted ? EXPOSED_FACTOR * sqrt (given_up) : 1;
}

/* Smaller holes are shallower, and need a steeper ramp. */
CspLoss
csp_sample_loss (const CspScene *scene)
{
  gdouble given_up = 1 - scene->requirement.coverage_percent / 100;

  if (scene->requirement.points != CSP_POINTS_AREA)
    return csp_loss_with_excess (0);
  return (CspLoss){ .steepness =
                        given_up > 0 ? (gfloat) (GENTLEST_RAMP / cbrt (MIN (given_up / RAMP_LOSS, 1))) : BLIND_RAMP,
                    .most = lanes_of (1) };
}

CspPointBlocks *
csp_sample_points (const CspScene *scene, const CspWorkers *workers)
{
  guint n = scene->network->n;
  g_autoptr (CspPointBlocks) blocks = csp_point_blocks_new (scene, LEAST_LEAKED_LOAD);
  g_autofree GArray **cells = g_new0 (GArray *, n);
  g_autofree guint32 *places = g_new0 (guint32, (gsize) csp_workers_count (workers) * scene->carriers->n);
  gboolean is_area = scene->requirement.points == CSP_POINTS_AREA;
  gdouble wanted = MAX (SAMPLE_POINTS, SAMPLE_POINTS_EACH * (gdouble) n);
  Job job = { .scene = scene,
              .sampled_share = is_area ? 1 : MIN (wanted / (gdouble) scene->points->n, 1),
              .exposed_share = choose_exposed_share (scene),
              .least_link = is_area ? LEAST_LINK_OF_AREA : LEAST_LINK,
              .cells = cells,
              .places = places };

  if (csp_scene_limits_spoiling (scene) && csp_scene_mirror (scene, workers) == NULL)
    return NULL;
  csp_parallel_for (workers, n, make_cell, &job);
  for (guint t = 0; t < n; t++)
    {
      g_autoptr (GArray) cell = cells[t];

      for (guint i = 0; cell != NULL && i < cell->len; i++)
        if (g_cancellable_is_cancelled (csp_workers_cancellable (workers)))
          g_array_unref (g_array_index (cell, CspBlock, i).links);
        else
          csp_point_blocks_add (blocks, g_array_index (cell, CspBlock, i));
    }
  return csp_parallel_for (workers, scene->carriers->n, sort_victims, blocks) ? g_steal_pointer (&blocks) : NULL;
}
