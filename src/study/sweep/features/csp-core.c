#include "csp-core.h"

#include "csp-links.h"

/* Each round of peeling removes one cell in this many. */
#define PEEL_ONE_IN 16

typedef struct
{
  guint32 a, b;
  gfloat blocking, rivalry;
} Pair;

typedef struct
{
  const CspScene *scene;
  GArray **links; /* by transmitter: of CspLink, in the order of the transmitters */
} Hearing;

gdouble
csp_blocking_of_load (const CspScene *scene, gdouble load)
{
  guint separation = csp_scene_separation (scene, load);

  if (separation == 0)
    return load * (1 + 2 * scene->leakage[1]);
  return 2 * (separation + MIN (load * scene->leakage[separation], 1)) - 1;
}

static gint
compare_transmitters (gconstpointer first, gconstpointer second)
{
  const CspLink *a = first, *b = second;

  return (a->transmitter > b->transmitter) - (a->transmitter < b->transmitter);
}

static void
listen (gsize transmitter, G_GNUC_UNUSED guint thread, gpointer data)
{
  Hearing *hearing = data;

  csp_links_of_cell (hearing->scene, transmitter, CSP_LEAST_BLOCKING_LOAD, hearing->links[transmitter]);
  g_array_sort (hearing->links[transmitter], compare_transmitters);
}

/* Two cells are bound by the one that suffers more. */
static void
add_pairs_of (const Hearing *hearing, guint32 a, GArray *pairs)
{
  for (guint l = 0; l < hearing->links[a]->len; l++)
    {
      CspLink link = g_array_index (hearing->links[a], CspLink, l);
      GArray *theirs = hearing->links[link.transmitter];
      guint place;

      if (g_array_binary_search (theirs, &(CspLink){ .transmitter = a }, compare_transmitters, &place))
        {
          if (link.transmitter < a)
            continue;
          link.load = MAX (link.load, g_array_index (theirs, CspLink, place).load);
        }

      Pair pair = { a, link.transmitter, (gfloat) csp_blocking_of_load (hearing->scene, link.load),
                    MIN (link.load, 1) };
      g_array_append_val (pairs, pair);
    }
}

static GArray *
list_pairs (const CspScene *scene, const CspWorkers *workers)
{
  guint n = scene->network->n;
  g_autoptr (GPtrArray) links = g_ptr_array_new_full (n, (GDestroyNotify) g_array_unref);
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (Pair));

  for (guint t = 0; t < n; t++)
    g_ptr_array_add (links, g_array_new (FALSE, FALSE, sizeof (CspLink)));

  Hearing hearing = { scene, (GArray **) links->pdata };
  csp_parallel_for (workers, n, listen, &hearing);
  for (guint t = 0; t < n && !g_cancellable_is_cancelled (csp_workers_cancellable (workers)); t++)
    add_pairs_of (&hearing, t, pairs);
  return pairs;
}

/* Sets @blocked for each of @cells, drops the pairs with a cell that is marked as gone by NAN, and describes the
 * group. Each carrier of a transmitter blocks by itself. */
static CspCore
weigh_group (const CspScene *scene, const GArray *cells, GArray *pairs, gdouble *blocked)
{
  const CspTransmitter *transmitters = scene->network->transmitters;
  gdouble cosite_blocking = 2 * csp_field_radio (scene->field)->cosite_separation - 1;
  CspCore group = { .size = cells->len };
  guint kept = 0;

  for (guint i = 0; i < cells->len; i++)
    {
      guint32 t = g_array_index (cells, guint32, i);

      blocked[t] = (transmitters[t].demand - 1) * cosite_blocking;
      group.blocking += blocked[t] / cells->len;
      group.rivals += (transmitters[t].demand - 1.0) / cells->len;
    }
  for (guint p = 0; p < pairs->len; p++)
    {
      Pair pair = g_array_index (pairs, Pair, p);
      gdouble demand_a = transmitters[pair.a].demand, demand_b = transmitters[pair.b].demand;

      if (isnan (blocked[pair.a]) || isnan (blocked[pair.b]))
        continue;
      blocked[pair.a] += demand_b * pair.blocking;
      blocked[pair.b] += demand_a * pair.blocking;
      group.blocking += (demand_a + demand_b) * pair.blocking / cells->len;
      group.rivals += (demand_a + demand_b) * pair.rivalry / cells->len;
      g_array_index (pairs, Pair, kept++) = pair;
    }
  g_array_set_size (pairs, kept);
  return group;
}

static gint
compare_most_blocked (gconstpointer first, gconstpointer second, gpointer data)
{
  const gdouble *blocked = data;
  gdouble a = blocked[*(const guint32 *) first], b = blocked[*(const guint32 *) second];

  return (a < b) - (a > b);
}

/* Greedy peeling for the densest subgraph (Charikar, 2000), a few cells at a time. */
gboolean
csp_core_find (const CspScene *scene, const CspWorkers *workers, CspCore *core)
{
  g_autoptr (GArray) pairs = list_pairs (scene, workers);
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree gdouble *blocked = g_new (gdouble, scene->network->n);

  for (guint32 t = 0; t < scene->network->n; t++)
    g_array_append_val (cells, t);
  *core = weigh_group (scene, cells, pairs, blocked);

  gdouble network_blocking = core->blocking;
  while (cells->len > 1 && !g_cancellable_is_cancelled (csp_workers_cancellable (workers)))
    {
      guint kept = cells->len - MAX (cells->len / PEEL_ONE_IN, 1);

      g_array_sort_with_data (cells, compare_most_blocked, blocked);
      for (guint i = kept; i < cells->len; i++)
        blocked[g_array_index (cells, guint32, i)] = NAN;
      g_array_set_size (cells, kept);

      CspCore group = weigh_group (scene, cells, pairs, blocked);
      if (group.blocking > core->blocking)
        *core = group;
    }
  core->network_blocking = network_blocking;
  return !g_cancellable_is_cancelled (csp_workers_cancellable (workers));
}
