/* Each cell is the region's box cut by the half-planes of its neighbours. Unlike a diagram built whole, that gives the
 * cells in the sites' order, on all threads, and can be cancelled at any moment. GEOS cuts them to the region. */
#include "csp-cells.h"

#include "csp-polygon.h"

#define BLOCK_SITES 256
/* Corners that are closer together than this share of their distance from the site differ only by rounding. */
#define SAME_CORNER 1e-11

/* The cells of consecutive transmitters. */
typedef struct
{
  GArray *rings, *corners;
} Block;

typedef struct
{
  const CspSiteTree *tree;
  const CspRegion *region;
  guint stride;
  CspCells *cells;
  Block *blocks;
  CspClipper **clippers; /* by thread */
} Job;

/* A convex polygon relative to its site, which keeps the digits of large coordinates. */
typedef struct
{
  CspXY site;
  GArray *corners, *spare;
} Outline;

static gdouble
dot (CspXY a, CspXY b)
{
  return a.x * b.x + a.y * b.y;
}

/* Keeps the part that is no nearer to @other than to the site. */
static void
cut (Outline *outline, CspXY other)
{
  const CspXY *corners = (gconstpointer) outline->corners->data;
  CspXY offset = { other.x - outline->site.x, other.y - outline->site.y };
  gdouble limit = dot (offset, offset) / 2;
  guint n = outline->corners->len, n_kept = 0, inside = 0;

  while (inside < n && dot (corners[inside], offset) <= limit)
    inside++;
  if (inside == n)
    return;

  GArray *result = g_array_set_size (outline->spare, 2 * n);
  for (guint i = 0; i < n; i++)
    {
      CspXY a = corners[i], b = corners[(i + 1) % n];
      gdouble side_a = dot (a, offset) - limit, side_b = dot (b, offset) - limit;

      if (side_a <= 0)
        g_array_index (result, CspXY, n_kept++) = a;
      if (side_a * side_b < 0)
        g_array_index (result, CspXY, n_kept++) = csp_xy_between (a, b, side_a / (side_a - side_b));
    }
  outline->spare = outline->corners;
  outline->corners = g_array_set_size (result, n_kept);
}

static gboolean
could_cut (const Outline *outline, CspBox box)
{
  CspBox relative = { box.x0 - outline->site.x, box.y0 - outline->site.y, box.x1 - outline->site.x,
                      box.y1 - outline->site.y };

  for (guint i = 0; i < outline->corners->len; i++)
    {
      CspXY corner = g_array_index (outline->corners, CspXY, i);

      if (csp_box_distance2 (relative, csp_box_of_point (corner)) <= dot (corner, corner) * (1 + SAME_CORNER))
        return TRUE;
    }
  return FALSE;
}

/* Returns to the plane's coordinates, without the twin corners that a lattice leaves. */
static void
finish (Outline *outline, CspBox box)
{
  const CspXY *corners = (gconstpointer) outline->corners->data;
  guint n = outline->corners->len;

  g_array_set_size (outline->spare, 0);
  for (guint i = 0; i < n; i++)
    {
      CspXY at = { CLAMP (corners[i].x + outline->site.x, box.x0, box.x1),
                   CLAMP (corners[i].y + outline->site.y, box.y0, box.y1) };

      if (csp_xy_distance2 (corners[i], corners[(i + 1) % n])
          > SAME_CORNER * SAME_CORNER * dot (corners[i], corners[i]))
        g_array_append_val (outline->spare, at);
    }
  g_array_append_vals (g_array_set_size (outline->corners, 0), outline->spare->data, outline->spare->len);
}

static void
trace (Outline *outline, const CspSiteTree *tree, guint32 transmitter, CspBox box)
{
  CspXY site = tree->sites[transmitter];
  const CspXY whole[] = { { box.x0 - site.x, box.y0 - site.y },
                          { box.x1 - site.x, box.y0 - site.y },
                          { box.x1 - site.x, box.y1 - site.y },
                          { box.x0 - site.x, box.y1 - site.y } };
  CspSiteWalk walk = csp_site_walk_start (tree, csp_box_of_point (site));

  outline->site = site;
  g_array_append_vals (g_array_set_size (outline->corners, 0), whole, G_N_ELEMENTS (whole));
  while (csp_site_walk_next (&walk))
    {
      if (!could_cut (outline, walk.node->box) || csp_site_walk_open (&walk))
        continue;
      for (guint32 i = walk.node->first; i < walk.node->end; i++)
        {
          guint32 other = tree->order[i];

          if (csp_xy_distance2 (site, tree->sites[other]) > 0)
            cut (outline, tree->sites[other]);
          else if (other < transmitter)
            g_array_set_size (outline->corners, 0);
        }
    }
  finish (outline, box);
}

static void
add_cell (Job *job, guint thread, const GArray *polygon, Block *block)
{
  if (polygon->len < 3)
    return;
  if (job->region->is_box)
    {
      CspRing ring = { block->corners->len, polygon->len, FALSE };

      g_array_append_val (block->rings, ring);
      g_array_append_vals (block->corners, polygon->data, polygon->len);
      return;
    }
  if (job->clippers[thread] == NULL)
    job->clippers[thread] = csp_clipper_new (job->region);
  csp_clipper_clip (job->clippers[thread], (gconstpointer) polygon->data, polygon->len, block->rings, block->corners);
}

/* Leaves each cell's number of rings in `first_ring`, one place further on. */
static void
trace_block (gsize index, guint thread, gpointer data)
{
  Job *job = data;
  Block *block = &job->blocks[index];
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (CspXY));
  g_autoptr (GArray) spare = g_array_new (FALSE, FALSE, sizeof (CspXY));
  Outline outline = { .corners = corners, .spare = spare };

  for (guint32 t = index * BLOCK_SITES; t < MIN ((index + 1) * BLOCK_SITES, job->tree->n); t++)
    {
      guint rings_before = block->rings->len, corners_before = block->corners->len;

      if (t % job->stride == 0)
        {
          trace (&outline, job->tree, t, job->region->box);
          add_cell (job, thread, outline.corners, block);
        }
      job->cells->first_ring[t + 1] = block->rings->len - rings_before;
      job->cells->boxes[t] = CSP_BOX_EMPTY;
      for (guint i = corners_before; i < block->corners->len; i++)
        csp_box_extend (&job->cells->boxes[t], g_array_index (block->corners, CspXY, i));
    }
}

static void
join_blocks (CspCells *cells, Block *blocks, gsize n_blocks)
{
  g_autoptr (GArray) rings = g_array_new (FALSE, FALSE, sizeof (CspRing));
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (CspXY));

  for (Block *block = blocks; block < blocks + n_blocks; block++)
    {
      for (guint r = 0; r < block->rings->len; r++)
        g_array_index (block->rings, CspRing, r).first += corners->len;
      g_array_append_vals (rings, block->rings->data, block->rings->len);
      g_array_append_vals (corners, block->corners->data, block->corners->len);
      g_array_unref (block->rings);
      g_array_unref (block->corners);
    }
  for (guint t = 0; t < cells->n; t++)
    cells->first_ring[t + 1] += cells->first_ring[t];
  cells->n_corners = corners->len;
  cells->rings = g_array_steal (rings, NULL);
  cells->corners = g_array_steal (corners, NULL);
}

CspCells *
csp_cells_new_sample (const CspSiteTree *tree, const CspRegion *region, guint stride, const CspWorkers *workers)
{
  g_autoptr (CspCells) cells = g_atomic_rc_box_new0 (CspCells);
  gsize n_blocks = (tree->n + BLOCK_SITES - 1) / BLOCK_SITES;
  guint n_threads = csp_workers_count (workers);
  g_autofree Block *blocks = g_new (Block, n_blocks);
  g_autofree CspClipper **clippers = g_new0 (CspClipper *, n_threads);

  cells->n = tree->n;
  cells->first_ring = g_new0 (guint32, tree->n + 1);
  cells->boxes = g_new (CspBox, tree->n);
  for (gsize b = 0; b < n_blocks; b++)
    blocks[b] = (Block){ g_array_new (FALSE, FALSE, sizeof (CspRing)), g_array_new (FALSE, FALSE, sizeof (CspXY)) };

  gboolean finished =
      csp_parallel_for (workers, n_blocks, trace_block, &(Job){ tree, region, stride, cells, blocks, clippers });
  join_blocks (cells, blocks, n_blocks);
  for (guint i = 0; i < n_threads; i++)
    g_clear_pointer (&clippers[i], csp_clipper_free);
  return finished ? g_steal_pointer (&cells) : NULL;
}

CspCells *
csp_cells_new (const CspSiteTree *tree, const CspRegion *region, const CspWorkers *workers)
{
  return csp_cells_new_sample (tree, region, 1, workers);
}

CspCells *
csp_cells_ref (CspCells *cells)
{
  return g_atomic_rc_box_acquire (cells);
}

static void
cells_clear (gpointer data)
{
  CspCells *cells = data;

  g_free (cells->first_ring);
  g_free (cells->rings);
  g_free (cells->corners);
  g_free (cells->boxes);
}

void
csp_cells_unref (CspCells *cells)
{
  g_atomic_rc_box_release_full (cells, cells_clear);
}

gdouble
csp_cells_area (const CspCells *cells, guint32 transmitter)
{
  gdouble area = 0;

  for (guint32 r = cells->first_ring[transmitter]; r < cells->first_ring[transmitter + 1]; r++)
    area += csp_ring_signed_area (cells->corners + cells->rings[r].first, cells->rings[r].n_corners);
  return area;
}
