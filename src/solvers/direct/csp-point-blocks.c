#include "csp-point-blocks.h"

#include "csp-lane-math.h"
#include "csp-links.h"

#define LEAST_LINK 0.004
#define LEAST_LINK_OF_AREA 0.008
/* Half the width of the ramp: for a step, for the area when 5% or more may be lost, and when that is not known. */
#define STEP_HALF_WIDTH 1e-4
#define RAMP_HALF_WIDTH 0.3
#define RAMP_LOSS 0.05
#define BLIND_HALF_WIDTH 0.2
#define LEAST_LEAKED_LOAD 0.005
#define LEAST_ROOM 1e-7F
/* The sample has at least this many points in all, and for each transmitter. */
#define SAMPLE_POINTS 25000
#define SAMPLE_POINTS_EACH 32
#define DEPTH_CLASSES 4
/* See thin_out(). */
#define EXPOSED_FACTOR 1.3
#define LEAST_EXPOSED_POINTS 16
#define LARGEST_GROUP 16

typedef struct
{
  gfloat weight, room, tail, total;
  gfloat control_factor; /* by which its loads are higher on a control carrier */
  guint first_link, end_link;
} Sampled;

/* The blocks of one carrier of a transmitter, whose links still name transmitters. */
typedef struct
{
  GArray *blocks, *links;
  GArray *control_factors; /* of CspFloats, by block */
} Cell;

typedef struct
{
  const CspScene *scene;
  gdouble sampled_share, exposed_share, least_link;
  Cell *cells;
  guint32 **places; /* by thread and transmitter: one past its link in the cell that is being made */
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

      Sampled point = { .weight = (gfloat) (points->points[p].weight / job->sampled_share), .first_link = links->len };
      CspLinkRest rest = csp_links_of_point_unsorted (scene, &points->points[p], job->least_link / strictness, links);

      point.end_link = links->len;
      point.room = MAX (1 - rest.noise, LEAST_ROOM);
      point.control_factor = strictness * point.room / MAX (1 - strictness * rest.noise, LEAST_ROOM);
      point.total = point.tail = rest.tail / point.room;
      for (guint i = point.first_link; i < point.end_link; i++)
        {
          CspLink link = g_array_index (links, CspLink, i);

          point.total += link.load / point.room * (gfloat) scene->network->transmitters[link.transmitter].demand;
        }
      if (point.total * point.control_factor > 1
          && (points == scene->points
              || !is_lost_without_us (scene, &points->points[p], &g_array_index (links, CspLink, point.first_link),
                                      point.end_link - point.first_link, rest.noise)))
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
    sum += points[i].weight;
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
  merged.weight = weight;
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
      passed += points[n++].weight;
    }
  g_array_set_size (sample, n);
}

static void
add_block (Cell *cell, const Sampled *points, guint n, const GArray *links, guint32 *places)
{
  CspBlock block = { .first_link = cell->links->len };
  CspFloats control_factors = { 0 };

  for (guint lane = 0; lane < n; lane++)
    {
      block.weights[lane] = points[lane].weight;
      block.tails[lane] = points[lane].tail;
      control_factors[lane] = points[lane].control_factor;
      for (guint i = points[lane].first_link; i < points[lane].end_link; i++)
        {
          CspLink link = g_array_index (links, CspLink, i);

          if (places[link.transmitter] <= block.first_link)
            places[link.transmitter] =
                g_array_append_vals (cell->links, &(CspBlockLink){ .index = link.transmitter }, 1)->len;
          g_array_index (cell->links, CspBlockLink, places[link.transmitter] - 1).loads[lane] =
              link.load / points[lane].room;
        }
    }
  block.end_link = cell->links->len;
  g_array_append_val (cell->blocks, block);
  g_array_append_val (cell->control_factors, control_factors);
}

static void
make_cell (gsize server, guint thread, gpointer data)
{
  const Job *job = data;
  Cell *cell = &job->cells[server];
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  g_autoptr (GArray) sample = sample_cell (job, server, links);

  if (job->exposed_share < 1)
    thin_out (sample, job->exposed_share);
  if (job->places[thread] == NULL)
    job->places[thread] = g_new0 (guint32, job->scene->network->n);
  *cell = (Cell){ g_array_new (FALSE, FALSE, sizeof (CspBlock)), g_array_new (FALSE, FALSE, sizeof (CspBlockLink)),
                  g_array_new (FALSE, FALSE, sizeof (CspFloats)) };
  for (guint p = 0; p < sample->len; p += CSP_LANES)
    add_block (cell, &g_array_index (sample, Sampled, p), MIN (CSP_LANES, sample->len - p), links, job->places[thread]);
  for (guint i = 0; i < cell->links->len; i++)
    {
      CspBlockLink *link = &g_array_index (cell->links, CspBlockLink, i);
      gfloat strongest = 0;

      for (guint lane = 0; lane < CSP_LANES; lane++)
        strongest = MAX (strongest, link->loads[lane]);
      link->depth = MAX (
          csp_scene_separation (job->scene, csp_scene_strictness (job->scene, 0) * strongest / LEAST_LEAKED_LOAD), 1);
      job->places[thread][link->index] = 0;
    }
  for (guint b = 0; b < cell->blocks->len; b++)
    {
      CspBlock *block = &g_array_index (cell->blocks, CspBlock, b);

      block->depth = 1;
      for (gsize i = block->first_link; i < block->end_link; i++)
        block->depth = MAX (block->depth, g_array_index (cell->links, CspBlockLink, i).depth);
    }
}

static void
append_for_carrier (const CspCarriers *carriers, const Cell *cell, guint32 carrier, GArray *blocks, GArray *heard)
{
  for (guint b = 0; b < cell->blocks->len; b++)
    {
      CspBlock block = g_array_index (cell->blocks, CspBlock, b);
      gsize first_link = heard->len;
      CspFloats factors = csp_carriers_is_control (carriers, carrier)
                              ? g_array_index (cell->control_factors, CspFloats, b)
                              : lanes_of (1);

      for (gsize i = block.first_link; i < block.end_link; i++)
        {
          CspBlockLink link = g_array_index (cell->links, CspBlockLink, i);
          guint32 end = carriers->first[link.index + 1];

          link.loads *= factors;
          for (link.index = carriers->first[link.index]; link.index < end; link.index++)
            g_array_append_val (heard, link);
        }
      block.tails *= factors;
      block.carrier = carrier;
      block.first_link = first_link;
      block.end_link = heard->len;
      g_array_append_val (blocks, block);
    }
}

/* Links of one depth lie together, so that the processor can predict the loop over separations. */
static void
list_victims (CspPointBlocks *blocks, guint n_carriers, gsize n_links)
{
  gsize n_classes = (gsize) n_carriers * DEPTH_CLASSES;
  g_autofree gsize *next = g_new0 (gsize, n_classes + 1);

  for (const CspBlockLink *link = blocks->heard; link < blocks->heard + n_links; link++)
    next[link->index * DEPTH_CLASSES + MIN (link->depth, DEPTH_CLASSES)]++;
  for (gsize i = 0; i < n_classes; i++)
    next[i + 1] += next[i];
  blocks->first_victim = g_new (gsize, n_carriers + 1);
  for (gsize c = 0; c <= n_carriers; c++)
    blocks->first_victim[c] = next[c * DEPTH_CLASSES];
  blocks->victims = g_new (CspBlockLink, n_links);
  for (guint32 b = 0; b < blocks->n_blocks; b++)
    for (const CspBlockLink *link = blocks->heard + blocks->blocks[b].first_link;
         link < blocks->heard + blocks->blocks[b].end_link; link++)
      blocks->victims[next[link->index * DEPTH_CLASSES + MIN (link->depth, DEPTH_CLASSES) - 1]++] =
          (CspBlockLink){ link->loads, b, link->depth };
}

static CspPointBlocks *
join_cells (const CspCarriers *carriers, const Cell *cells)
{
  CspPointBlocks *blocks = g_new (CspPointBlocks, 1);
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (CspBlock));
  g_autoptr (GArray) heard = g_array_new (FALSE, FALSE, sizeof (CspBlockLink));
  gsize n_links;

  blocks->first_block = g_new0 (guint32, carriers->n + 1);
  for (guint32 c = 0; c < carriers->n; c++)
    {
      append_for_carrier (carriers, &cells[carriers->owner[c]], c, list, heard);
      blocks->first_block[c + 1] = list->len;
    }
  blocks->n_blocks = list->len;
  blocks->blocks = g_array_steal (list, NULL);
  blocks->heard = g_array_steal (heard, &n_links);
  list_victims (blocks, carriers->n, n_links);
  return blocks;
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
static CspRamp
choose_ramp (const CspScene *scene)
{
  gdouble given_up = 1 - scene->requirement.coverage_percent / 100, half_width = BLIND_HALF_WIDTH;

  if (scene->requirement.points != CSP_POINTS_AREA)
    half_width = STEP_HALF_WIDTH;
  else if (given_up > 0)
    half_width = RAMP_HALF_WIDTH * cbrt (MIN (given_up / RAMP_LOSS, 1));
  return (CspRamp){ (gfloat) (0.5 / half_width), (gfloat) (0.5 - 0.5 / half_width) };
}

CspPointBlocks *
csp_point_blocks_new (const CspScene *scene, const CspWorkers *workers)
{
  guint n = scene->network->n, n_threads = csp_workers_count (workers);
  g_autofree Cell *cells = g_new0 (Cell, n);
  g_autofree guint32 **places = g_new0 (guint32 *, n_threads);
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

  CspPointBlocks *blocks = csp_parallel_for (workers, n, make_cell, &job) ? join_cells (scene->carriers, cells) : NULL;

  for (guint t = 0; t < n; t++)
    {
      g_clear_pointer (&cells[t].blocks, g_array_unref);
      g_clear_pointer (&cells[t].links, g_array_unref);
      g_clear_pointer (&cells[t].control_factors, g_array_unref);
    }
  if (blocks != NULL)
    blocks->ramp = choose_ramp (scene);
  for (guint i = 0; i < n_threads; i++)
    g_free (places[i]);
  return blocks;
}

void
csp_point_blocks_free (CspPointBlocks *blocks)
{
  g_free (blocks->blocks);
  g_free (blocks->first_block);
  g_free (blocks->heard);
  g_free (blocks->first_victim);
  g_free (blocks->victims);
  g_free (blocks);
}
