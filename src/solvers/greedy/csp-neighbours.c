#include "csp-neighbours.h"

#include "csp-number.h"

#define LEAST_LOAD 0.2
/* A network is dense if a sample of its cells promises this many links, and this share of all that there could be. That
 * happens where the region reaches far beyond a line or a ring of sites. */
#define SAMPLED_CELLS 32
#define DENSE_LINKS 6e6
#define DENSE_SHARE 0.25
/* Among exclusive channels, what those on both sides add up to, in interferers that are as strong as the server. */
#define ADJACENT_INTERFERERS 2.5

typedef struct
{
  const CspScene *scene;
  GArray **heard; /* by transmitter */
  gboolean is_dense;
  GCancellable *cancellable;
} Job;

static void
list_heard (gsize i, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Job *job = data;
  guint32 t = csp_field_sites (job->scene->field)->order[i];

  job->heard[t] = g_array_new (FALSE, FALSE, sizeof (CspLink));
  if (!job->is_dense)
    csp_links_of_cell_until (job->scene, t, LEAST_LOAD, job->cancellable, job->heard[t]);
}

static gboolean
is_dense (const CspScene *scene, GCancellable *cancellable)
{
  gsize n = scene->network->n;
  gdouble most_each = MAX (DENSE_LINKS / (gdouble) n, DENSE_SHARE * (gdouble) n);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));

  for (gsize i = 0; i < SAMPLED_CELLS && most_each < (gdouble) n; i++)
    csp_links_of_cell_until (scene, csp_field_sites (scene->field)->order[(2 * i + 1) * n / 2 / SAMPLED_CELLS],
                             LEAST_LOAD, cancellable, links);
  return links->len > most_each * SAMPLED_CELLS;
}

static CspNeighbours *
join_both_ways (const Job *job)
{
  GArray *const *heard = job->heard;
  guint n = job->scene->network->n;
  CspNeighbours *neighbours = g_new (CspNeighbours, 1);
  g_autofree gsize *next = g_new0 (gsize, n);

  *neighbours = (CspNeighbours){ job->scene, g_new0 (gsize, n + 1), g_new (gsize, n), .is_dense = job->is_dense };
  for (guint32 t = 0; t < n; t++)
    for (guint i = 0; i < heard[t]->len; i++)
      next[g_array_index (heard[t], CspLink, i).transmitter]++;
  for (guint32 t = 0; t < n; t++)
    {
      neighbours->victims[t] = neighbours->first[t] + heard[t]->len;
      neighbours->first[t + 1] = neighbours->victims[t] + next[t];
      next[t] = neighbours->victims[t];
    }
  neighbours->links = g_new (CspLink, neighbours->first[n] + 1);
  for (guint32 t = 0; t < n; t++)
    for (guint i = 0; i < heard[t]->len; i++)
      {
        CspLink link = g_array_index (heard[t], CspLink, i);

        neighbours->links[neighbours->first[t] + i] = link;
        neighbours->links[next[link.transmitter]++] = (CspLink){ t, link.load };
      }
  return neighbours;
}

CspNeighbours *
csp_neighbours_new (const CspScene *scene, const CspWorkers *workers)
{
  g_autofree GArray **heard = g_new0 (GArray *, scene->network->n);
  CspWorkers used = csp_scene_limit_workers (scene, scene->network->n, workers);
  Job job = { scene, heard, is_dense (scene, used.cancellable), used.cancellable };
  CspNeighbours *neighbours =
      csp_parallel_for (&used, scene->network->n, list_heard, &job) ? join_both_ways (&job) : NULL;

  for (guint32 t = 0; t < scene->network->n; t++)
    g_clear_pointer (&heard[t], g_array_unref);
  return neighbours;
}

void
csp_neighbours_free (CspNeighbours *neighbours)
{
  g_free (neighbours->first);
  g_free (neighbours->victims);
  g_free (neighbours->links);
  g_free (neighbours);
}

static gint
compare_degrees (gconstpointer a, gconstpointer b, gpointer data)
{
  const gsize *first = data;
  guint32 s = *(const guint32 *) a, t = *(const guint32 *) b;

  return (gint) (first[t + 1] - first[t]) - (gint) (first[s + 1] - first[s]);
}

/* Marks with @mark the channels nearer than @separation to @taken, unless that is 0. */
static void
block_around (gint32 taken, gint32 separation, guint32 *marks, guint32 mark)
{
  for (gint32 channel = MAX (taken - separation + 1, 1);
       taken != 0 && channel < MIN (taken + separation, CSP_MAX_CHANNEL + 1); channel++)
    marks[channel] = mark;
}

/* Returns 0 if there is none. */
static gint32
lowest_unmarked (const CspCarriers *carriers, guint32 carrier, gint32 from, const guint32 *marks, guint32 mark)
{
  gint32 channel = csp_carriers_next_allowed (carriers, carrier, from);

  while (channel != 0 && marks[channel] == mark)
    channel = csp_carriers_next_allowed (carriers, carrier, channel + 1);
  return channel;
}

static gint32
fit_carrier (const CspNeighbours *neighbours, gdouble margin, gint32 from, const CspPlan *plan, guint32 carrier,
             guint32 *marks)
{
  const CspScene *scene = neighbours->scene;
  const CspCarriers *carriers = scene->carriers;
  guint32 t = carriers->owner[carrier], mark = carrier + 1;

  CSP_FOR_SEPARATED (other, scene, carrier)
    block_around (plan->channels[other.carrier], other.separation, marks, mark);

  gint32 clear_of_own = lowest_unmarked (carriers, carrier, 1, marks, mark);
  for (const CspLink *link = neighbours->links + neighbours->first[t];
       link < neighbours->links + neighbours->first[t + 1]; link++)
    {
      gint32 separation = (gint32) csp_scene_separation (scene, link->load * margin);

      for (guint32 c = carriers->first[link->transmitter]; c < carriers->first[link->transmitter + 1]; c++)
        block_around (plan->channels[c], separation, marks, mark);
    }

  gint32 clear_of_all = lowest_unmarked (carriers, carrier, from, marks, mark);
  if (clear_of_all != 0)
    return clear_of_all;
  return clear_of_own != 0 ? clear_of_own : csp_carriers_next_allowed (carriers, carrier, 1);
}

gboolean
csp_neighbours_fit_first (const CspNeighbours *neighbours, CspFirstFit fit, CspPlan *plan, GCancellable *cancellable)
{
  const CspCarriers *carriers = neighbours->scene->carriers;
  guint n = carriers->network->n;
  g_autofree guint32 *order = g_memdup2 (csp_field_sites (neighbours->scene->field)->order, n * sizeof (guint32));
  g_autofree guint32 *marks = g_new0 (guint32, CSP_MAX_CHANNEL + 1);
  gdouble margin = csp_from_db (fit.margin_db);
  gint32 stride =
      MAX ((gint32) csp_scene_separation (neighbours->scene, margin * ADJACENT_INTERFERERS * neighbours->scene->sigma
                                                                 * csp_scene_strictness (neighbours->scene, 0)),
           1);

  for (guint32 c = 0; c < carriers->n; c++)
    if (carriers->locked[c] != 0)
      plan->channels[c] = carriers->locked[c];
  g_qsort_with_data (order, (gint) n, sizeof (guint32), compare_degrees, neighbours->first);
  for (guint i = 0; i < n && !g_cancellable_is_cancelled (cancellable); i++)
    for (guint32 c = carriers->first[order[i]]; c < carriers->first[order[i] + 1]; c++)
      if (plan->channels[c] == 0)
        {
          plan->channels[c] = fit_carrier (neighbours, margin, fit.from, plan, c, marks);
          if (fit.is_exclusive || neighbours->is_dense)
            fit.from = plan->channels[c] + stride;
        }
  return !g_cancellable_is_cancelled (cancellable);
}
