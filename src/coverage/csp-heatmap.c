#include "csp-heatmap.h"

#include "csp-dense-reader.h"
#include "csp-lane-levels.h"

/* A tile is square where its pixels share their interferers, and wide where loss maps are read along their rows. */
#define TILE_PIXELS CSP_METER_POINTS
#define SQUARE_TILE_WIDTH 48
#define WIDE_TILE_WIDTH CSP_BATCH_SPOTS
/* Reading cells in their order is so much quicker that it pays for up to this many of them to a pixel. */
#define MOST_CELLS_PER_PIXEL 2

/* The middle of limits that lie this share apart is within 0.1 dB. */
#define PRECISION 0.045

typedef struct
{
  const CspField *field;
  CspHeatmap *heatmap;
  CspMeters *meters;      /* for a plan under a law; else NULL */
  CspDenseReader *reader; /* for a plan over terrain; else NULL */
  guint tile_width, tile_height, tiles_across;
  GCancellable *cancellable;
} Job;

/* A pixel is a point whose id is its place in the heatmap. */
typedef struct
{
  CspPoint pixels[TILE_PIXELS];
  gfloat level_dbm[TILE_PIXELS];
  CspReading readings[TILE_PIXELS];
} Tile;

static gsize
list_pixels (const Job *job, gsize tile, CspPoint *pixels)
{
  const CspHeatmap *heatmap = job->heatmap;
  guint left = tile % job->tiles_across * job->tile_width, top = tile / job->tiles_across * job->tile_height;
  gdouble step_x = (heatmap->box.x1 - heatmap->box.x0) / heatmap->width,
          step_y = (heatmap->box.y1 - heatmap->box.y0) / heatmap->height;
  gsize n = 0;

  for (guint row = top; row < MIN (top + job->tile_height, heatmap->height); row++)
    for (guint column = left; column < MIN (left + job->tile_width, heatmap->width); column++)
      pixels[n++] =
          (CspPoint){ .at = { heatmap->box.x0 + (column + 0.5) * step_x, heatmap->box.y1 - (row + 0.5) * step_y },
                      .id = row * heatmap->width + column };
  return n;
}

/* Moves the pixels that share the first one's server to the front, and returns how many they are. */
static gsize
gather_cell (CspPoint *pixels, gsize n)
{
  gsize count = 1;

  for (gsize p = 1; p < n; p++)
    if (pixels[p].server == pixels[0].server)
      {
        CspPoint displaced = pixels[count];

        pixels[count++] = pixels[p];
        pixels[p] = displaced;
      }
  return count;
}

static void
store_ratios (const Job *job, const CspPoint *pixels, gsize n, const CspReading *readings)
{
  for (gsize p = 0; p < n; p++)
    job->heatmap->sir_db[pixels[p].id] = isinf (readings[p].share.lower)
                                             ? NAN
                                             : (gfloat) (-10 / G_LN10) * logf (csp_share_estimate (readings[p].share))
                                                   - (gfloat) job->field->location_margin_db;
}

static void
fill_tile (gsize index, guint thread, gpointer data)
{
  const CspMeterGoal goal = { .precision = PRECISION, .peak_precision = INFINITY, .is_precise_below = TRUE };
  const Job *job = data;
  CspHeatmap *heatmap = job->heatmap;
  g_autofree Tile *tile = g_new (Tile, 1);
  gsize n = list_pixels (job, index, tile->pixels);
  gboolean wants_levels = heatmap->snr_db != NULL || heatmap->level_dbm != NULL;

  job->field->engine->find_servers (job->field, tile->pixels, n, wants_levels ? tile->level_dbm : NULL);
  for (gsize p = 0; p < n; p++)
    {
      guint32 place = tile->pixels[p].id;

      heatmap->server[place] = tile->pixels[p].server;
      heatmap->sir_db[place] = NAN;
      if (heatmap->snr_db != NULL)
        heatmap->snr_db[place] =
            tile->level_dbm[p] - (gfloat) (csp_field_noise_dbm (job->field) + job->field->location_margin_db);
      if (heatmap->level_dbm != NULL)
        heatmap->level_dbm[place] = tile->level_dbm[p];
    }
  if (job->reader != NULL)
    {
      csp_dense_reader_read (job->reader, tile->pixels, n, tile->readings);
      store_ratios (job, tile->pixels, n, tile->readings);
    }
  for (gsize done = 0, count; job->meters != NULL && done < n && !g_cancellable_is_cancelled (job->cancellable);
       done += count)
    {
      count = gather_cell (tile->pixels + done, n - done);
      csp_meters_read (job->meters, thread, tile->pixels + done, count, &goal, tile->readings);
      store_ratios (job, tile->pixels + done, count, tile->readings);
    }
}

static CspHeatmap *
allocate (const CspField *field, const CspPlan *plan, const CspMesh *pixels)
{
  CspHeatmap *heatmap = g_new (CspHeatmap, 1);
  gsize n = csp_mesh_count (pixels);

  *heatmap = (CspHeatmap){ .box = pixels->box,
                           .width = pixels->columns,
                           .height = pixels->rows,
                           .sir_db = g_new (gfloat, n),
                           .server = g_new (guint32, n),
                           .snr_db = field->radio.noise ? g_new (gfloat, n) : NULL,
                           .level_dbm = plan == NULL ? g_new (gfloat, n) : NULL };
  return heatmap;
}

static CspHeatmap *
sample (const CspField *field, const CspPlan *plan, const CspMesh *pixels, const CspWorkers *workers)
{
  gboolean is_dense = csp_field_follows_terrain (field);
  guint width = is_dense ? WIDE_TILE_WIDTH : SQUARE_TILE_WIDTH, height = TILE_PIXELS / width;
  g_autoptr (CspDenseReader) reader = plan != NULL && is_dense ? csp_dense_reader_new (field, plan) : NULL;
  g_autoptr (CspMeters) meters =
      plan != NULL && !is_dense ? csp_meters_new (field, plan, csp_workers_count (workers)) : NULL;
  g_autoptr (CspHeatmap) heatmap = allocate (field, plan, pixels);
  Job job = { field,
              heatmap,
              meters,
              reader,
              width,
              height,
              (pixels->columns + width - 1) / width,
              csp_workers_cancellable (workers) };

  if (!csp_parallel_for (workers, (gsize) job.tiles_across * ((pixels->rows + height - 1) / height), fill_tile, &job))
    return NULL;
  return g_steal_pointer (&heatmap);
}

/* The cells of @mesh that lie under @box, or else the nearest. */
static CspMesh
cells_under (const CspMesh *mesh, CspBox box)
{
  gsize first = csp_mesh_cell_at (mesh, (CspXY){ box.x0, box.y1 }),
        last = csp_mesh_cell_at (mesh, (CspXY){ box.x1, box.y0 });
  CspXY from = csp_mesh_centre (mesh, first), to = csp_mesh_centre (mesh, last), size = csp_mesh_cell_size (mesh);

  return (CspMesh){ { from.x - size.x / 2, to.y - size.y / 2, to.x + size.x / 2, from.y + size.y / 2 },
                    last % mesh->columns - first % mesh->columns + 1,
                    last / mesh->columns - first / mesh->columns + 1 };
}

/* Gives each pixel the values of its cell's centre, which is where the evaluator judges. */
static CspHeatmap *
sample_by_cells (const CspField *field, const CspPlan *plan, const CspMesh *pixels, const CspMesh *cells,
                 const CspWorkers *workers)
{
  g_autoptr (CspHeatmap) by_cell = sample (field, plan, cells, workers);

  if (by_cell == NULL)
    return NULL;

  CspHeatmap *heatmap = allocate (field, plan, pixels);
  for (gsize pixel = 0; pixel < csp_mesh_count (pixels); pixel++)
    {
      gsize cell = csp_mesh_cell_at (cells, csp_mesh_centre (pixels, pixel));

      heatmap->sir_db[pixel] = by_cell->sir_db[cell];
      heatmap->server[pixel] = by_cell->server[cell];
      if (heatmap->snr_db != NULL)
        heatmap->snr_db[pixel] = by_cell->snr_db[cell];
      if (heatmap->level_dbm != NULL)
        heatmap->level_dbm[pixel] = by_cell->level_dbm[cell];
    }
  return heatmap;
}

CspHeatmap *
csp_heatmap_new (const CspField *field, const CspPlan *plan, CspBox box, guint width, guint height,
                 const CspWorkers *workers)
{
  CspMesh pixels = { box, width, height };

  if (!csp_field_prepare (field, workers))
    return NULL;
  if (!csp_field_follows_terrain (field))
    return sample (field, plan, &pixels, workers);

  CspMesh cells = cells_under (&((const CspLossMap *) csp_field_maps (field)->pdata[0])->mesh, box);
  return csp_mesh_count (&cells) <= MOST_CELLS_PER_PIXEL * csp_mesh_count (&pixels)
             ? sample_by_cells (field, plan, &pixels, &cells, workers)
             : sample (field, plan, &pixels, workers);
}

void
csp_heatmap_free (CspHeatmap *heatmap)
{
  g_free (heatmap->sir_db);
  g_free (heatmap->server);
  g_free (heatmap->snr_db);
  g_free (heatmap->level_dbm);
  g_free (heatmap);
}
