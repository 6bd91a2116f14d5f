#include "csp-heatmap.h"

#include "csp-meter.h"

/* Pixels along the side of a tile. */
#define TILE 48
G_STATIC_ASSERT (TILE *TILE <= CSP_METER_POINTS);

/* The middle of limits that lie this share apart is within 0.1 dB. */
#define PRECISION 0.045

typedef struct
{
  const CspField *field;
  CspHeatmap *heatmap;
  CspMeters *meters; /* NULL without a plan */
  guint tiles_across;
  GCancellable *cancellable;
} Job;

/* A pixel is a point whose id is its place in the heatmap. */
typedef struct
{
  CspPoint pixels[TILE * TILE];
  gfloat level_dbm[TILE * TILE];
  CspReading readings[TILE * TILE];
} Tile;

static gsize
list_pixels (const Job *job, gsize tile, CspPoint *pixels)
{
  const CspHeatmap *heatmap = job->heatmap;
  guint left = tile % job->tiles_across * TILE, top = tile / job->tiles_across * TILE;
  gdouble step_x = (heatmap->box.x1 - heatmap->box.x0) / heatmap->width,
          step_y = (heatmap->box.y1 - heatmap->box.y0) / heatmap->height;
  gsize n = 0;

  for (guint row = top; row < MIN (top + TILE, heatmap->height); row++)
    for (guint column = left; column < MIN (left + TILE, heatmap->width); column++)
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
read_cell (const Job *job, guint thread, const CspPoint *pixels, gsize n, CspReading *readings)
{
  const CspMeterGoal goal = { .precision = PRECISION, .peak_precision = INFINITY, .is_precise_below = TRUE };

  csp_meters_read (job->meters, thread, pixels, n, &goal, readings);
  for (gsize p = 0; p < n; p++)
    job->heatmap->sir_db[pixels[p].id] = isinf (readings[p].share.lower)
                                             ? NAN
                                             : (gfloat) (-10 / G_LN10) * logf (csp_share_estimate (readings[p].share))
                                                   - (gfloat) job->field->location_margin_db;
}

static void
fill_tile (gsize index, guint thread, gpointer data)
{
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
  for (gsize done = 0, count; job->meters != NULL && done < n && !g_cancellable_is_cancelled (job->cancellable);
       done += count)
    {
      count = gather_cell (tile->pixels + done, n - done);
      read_cell (job, thread, tile->pixels + done, count, tile->readings);
    }
}

CspHeatmap *
csp_heatmap_new (const CspField *field, const CspPlan *plan, CspBox box, guint width, guint height,
                 const CspWorkers *workers)
{
  if (!csp_field_prepare (field, workers))
    return NULL;

  gsize n = (gsize) width * height;
  g_autoptr (CspMeters) meters = plan != NULL ? csp_meters_new (field, plan, csp_workers_count (workers)) : NULL;
  g_autoptr (CspHeatmap) heatmap = g_new (CspHeatmap, 1);
  Job job = { field, heatmap, meters, (width + TILE - 1) / TILE, csp_workers_cancellable (workers) };

  *heatmap = (CspHeatmap){ .box = box,
                           .width = width,
                           .height = height,
                           .sir_db = g_new (gfloat, n),
                           .server = g_new (guint32, n),
                           .snr_db = field->radio.noise ? g_new (gfloat, n) : NULL,
                           .level_dbm = plan == NULL ? g_new (gfloat, n) : NULL };
  if (!csp_parallel_for (workers, (gsize) job.tiles_across * ((height + TILE - 1) / TILE), fill_tile, &job))
    return NULL;
  return g_steal_pointer (&heatmap);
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
