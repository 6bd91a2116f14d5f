#include "csp-heatmap.h"

#include "csp-field-private.h"
#include "csp-listener.h"

/* Pixels along the side of a tile: few for a slow model, so that the threads share them evenly. */
#define TILE 48
#define SLOW_TILE 8
/* With more transmitters near a tile than this, the tree finds a pixel's nearest one sooner than a list does. */
#define MAX_LISTED_SERVERS 48
/* Faint interferers are skipped where there are enough pixels and transmitters for that to pay. The middle of limits
 * that lie this share apart is within 0.01 dB. */
#define LEAST_SKIPPING 100
#define FAINT_SHARE 4e-3
#define ROUNDING 1e-9

typedef struct
{
  const CspField *field;
  const CspPlan *plan;
  CspHeatmap *heatmap;
  CspEmission *emission;
  guint tile_size, tiles_across;
  GCancellable *cancellable;
} Job;

typedef struct
{
  CspXY at;
  guint32 server;
  guint32 index; /* in the heatmap */
} Pixel;

static gfloat
ratio_db (gfloat share)
{
  return -10 * (gfloat) (1 / G_LN10) * logf (share);
}

static gsize
list_pixels (const Job *job, gsize tile, Pixel *pixels)
{
  const CspHeatmap *heatmap = job->heatmap;
  guint left = tile % job->tiles_across * job->tile_size, top = tile / job->tiles_across * job->tile_size;
  gdouble step_x = (heatmap->box.x1 - heatmap->box.x0) / heatmap->width,
          step_y = (heatmap->box.y1 - heatmap->box.y0) / heatmap->height;
  gsize n = 0;

  for (guint row = top; row < MIN (top + job->tile_size, heatmap->height); row++)
    for (guint column = left; column < MIN (left + job->tile_size, heatmap->width); column++)
      pixels[n++] =
          (Pixel){ .at = { heatmap->box.x0 + (column + 0.5) * step_x, heatmap->box.y1 - (row + 0.5) * step_y },
                   .index = row * heatmap->width + column };
  return n;
}

static CspBox
box_of_pixels (const Pixel *pixels, gsize n)
{
  CspBox box = CSP_BOX_EMPTY;

  for (gsize p = 0; p < n; p++)
    csp_box_extend (&box, pixels[p].at);
  return box;
}

static gboolean
is_nearer_throughout (CspXY site, CspXY rival, CspBox box)
{
  CspXY towards_rival = { rival.x > site.x ? box.x1 : box.x0, rival.y > site.y ? box.y1 : box.y0 };

  return csp_xy_distance2 (towards_rival, site) * (1 + ROUNDING) < csp_xy_distance2 (towards_rival, rival);
}

/* Of guint32: all transmitters that are nearest to some point of @box, and few others. */
static GArray *
list_servers (const CspSiteTree *tree, CspBox box)
{
  GArray *near = g_array_new (FALSE, FALSE, sizeof (guint32));
  CspXY central = tree->sites[csp_site_tree_nearest (tree, csp_box_centre (box))];

  csp_site_tree_collect (tree, box, sqrt (csp_box_farthest2 (box, csp_box_of_point (central))) * (1 + ROUNDING), near);
  for (guint i = near->len; i-- > 0;)
    if (is_nearer_throughout (central, tree->sites[g_array_index (near, guint32, i)], box))
      g_array_remove_index_fast (near, i);
  return near;
}

static void
find_servers (const CspSiteTree *tree, Pixel *pixels, gsize n)
{
  g_autoptr (GArray) near = list_servers (tree, box_of_pixels (pixels, n));

  for (Pixel *pixel = pixels; pixel < pixels + n; pixel++)
    {
      gdouble least2 = INFINITY;

      pixel->server = near->len > MAX_LISTED_SERVERS ? csp_site_tree_nearest (tree, pixel->at) : 0;
      for (guint i = 0; near->len <= MAX_LISTED_SERVERS && i < near->len; i++)
        {
          guint32 t = g_array_index (near, guint32, i);
          gdouble distance2 = csp_xy_distance2 (pixel->at, tree->sites[t]);

          if (distance2 < least2 || (distance2 == least2 && t < pixel->server))
            {
              least2 = distance2;
              pixel->server = t;
            }
        }
    }
}

/* Moves the pixels that share the first one's server to the front, and returns how many they are. */
static gsize
gather_cell (Pixel *pixels, gsize n)
{
  gsize count = 1;

  for (gsize p = 1; p < n; p++)
    if (pixels[p].server == pixels[0].server)
      {
        Pixel displaced = pixels[count];

        pixels[count++] = pixels[p];
        pixels[p] = displaced;
      }
  return count;
}

static void
hear_cell (const Job *job, CspListener *listener, const Pixel *pixels, gsize n)
{
  const guint32 *first = job->field->first_carrier + pixels->server;
  gfloat *sir_db = job->heatmap->sir_db;
  CspBox box = box_of_pixels (pixels, n);
  CspHeard heard[TILE * TILE];

  for (guint32 c = first[0]; c < first[1]; c++)
    {
      if (job->plan->channels[c] == 0)
        {
          for (gsize p = 0; p < n; p++)
            sir_db[pixels[p].index] = NAN;
          return;
        }
      csp_listener_tune (listener, pixels->server, c, box, CSP_HEAR_CLOSELY);
      if (MIN (n, job->field->network->n) >= LEAST_SKIPPING)
        csp_listener_skip_faint (listener, FAINT_SHARE);
      csp_listener_hear (listener, &pixels->at, sizeof (Pixel), n, heard);
      for (gsize p = 0; p < n; p++)
        {
          gfloat ratio = ratio_db (csp_heard_estimate (heard[p]));

          sir_db[pixels[p].index] = c == first[0] ? ratio : MIN (ratio, sir_db[pixels[p].index]);
        }
    }
}

static void
fill_by_kernel (gsize tile, guint thread, gpointer data)
{
  const Job *job = data;
  g_autofree Pixel *pixels = g_new (Pixel, TILE * TILE);
  gsize n = list_pixels (job, tile, pixels);

  find_servers (job->field->sites, pixels, n);
  for (gsize p = 0; p < n; p++)
    {
      job->heatmap->server[pixels[p].index] = pixels[p].server;
      job->heatmap->sir_db[pixels[p].index] = NAN;
    }
  for (gsize done = 0; job->plan != NULL && done < n;)
    {
      gsize count = gather_cell (pixels + done, n - done);

      hear_cell (job, csp_emission_listener (job->emission, thread), pixels + done, count);
      done += count;
    }
}

static void
fill_by_strengths (gsize tile, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Job *job = data;
  CspHeatmap *heatmap = job->heatmap;
  g_autofree gdouble *strengths = g_new (gdouble, job->field->network->n);
  Pixel pixels[SLOW_TILE * SLOW_TILE];
  gsize n = list_pixels (job, tile, pixels);

  for (const Pixel *pixel = pixels; pixel < pixels + n && !g_cancellable_is_cancelled (job->cancellable); pixel++)
    {
      gdouble noise;
      guint32 carrier, server = csp_field_tune (job->field, pixel->at, strengths, &noise);
      gdouble interference =
          job->plan != NULL ? csp_field_interference (job->field, job->plan, server, strengths, &carrier) : INFINITY;

      heatmap->server[pixel->index] = server;
      heatmap->sir_db[pixel->index] = isinf (interference) ? NAN : ratio_db ((gfloat) (noise + interference));
      if (heatmap->snr_db != NULL)
        heatmap->snr_db[pixel->index] = ratio_db ((gfloat) noise);
    }
}

CspHeatmap *
csp_heatmap_new (const CspField *field, const CspPlan *plan, CspBox box, guint width, guint height,
                 const CspWorkers *workers)
{
  gboolean is_base = csp_field_is_base (field);
  gsize n = (gsize) width * height;
  guint size = is_base ? TILE : SLOW_TILE;
  g_autoptr (CspEmission) emission =
      is_base && plan != NULL ? csp_emission_new (field, plan, csp_workers_count (workers)) : NULL;
  g_autoptr (CspHeatmap) heatmap = g_new (CspHeatmap, 1);
  Job job = { field, plan, heatmap, emission, size, (width + size - 1) / size, csp_workers_cancellable (workers) };

  *heatmap = (CspHeatmap){
    box, width, height, g_new (gfloat, n), g_new (guint32, n), field->radio.noise ? g_new (gfloat, n) : NULL
  };
  if (!csp_parallel_for (workers, (gsize) job.tiles_across * ((height + size - 1) / size),
                         is_base ? fill_by_kernel : fill_by_strengths, &job))
    return NULL;
  return g_steal_pointer (&heatmap);
}

void
csp_heatmap_free (CspHeatmap *heatmap)
{
  g_free (heatmap->sir_db);
  g_free (heatmap->server);
  g_free (heatmap->snr_db);
  g_free (heatmap);
}
