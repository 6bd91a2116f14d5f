/* The interference matrix: for each cell, the share that each other transmitter could spoil by itself. */
#include "csp-census.h"

#include "csp-links.h"
#include "csp-number.h"
#include "csp-points-private.h"

/* Of a cell with more points, an even choice stands for all. A share is then good to about half a percent. */
#define MOST_POINTS 8192

typedef struct
{
  const CspCensus *census;
  GArray **rows; /* by victim, of CspPairFigures */
} Measuring;

static gint
compare_pairs (gconstpointer a, gconstpointer b)
{
  const CspPairFigures *first = a, *second = b;
  gint order = csp_number_compare (&second->co_channel_percent, &first->co_channel_percent);

  return order != 0 ? order : (first->interferer > second->interferer) - (first->interferer < second->interferer);
}

/* The load that the noise leaves to interferers at @point. */
static gdouble
find_room (const CspScene *scene, const CspPoint *point)
{
  const CspPropagation *propagation = scene->field->propagation;
  CspLevel signal;

  if (!csp_field_radio (scene->field)->noise)
    return CSP_COVERED_LOAD;
  csp_propagation_receive (propagation, csp_field_maps (scene->field), point->at, &point->server, 1, &signal);
  return MAX (CSP_COVERED_LOAD - scene->sigma * csp_from_db (propagation->noise_dbm - signal.wanted_dbm), 0);
}

static CspPairFigures *
find_pair (GArray *row, GHashTable *places, guint32 victim, guint32 interferer)
{
  guint place = GPOINTER_TO_UINT (g_hash_table_lookup (places, GUINT_TO_POINTER (interferer)));

  if (place == 0)
    {
      place = g_array_append_vals (row, &(CspPairFigures){ .victim = victim, .interferer = interferer }, 1)->len;
      g_hash_table_insert (places, GUINT_TO_POINTER (interferer), GUINT_TO_POINTER (place));
    }
  return &g_array_index (row, CspPairFigures, place - 1);
}

static void
measure_victim (gsize victim, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Measuring *measuring = data;
  const CspScene *scene = measuring->census->scene;
  gsize n;
  const CspPoint *points = csp_points_of (measuring->census->points, victim, &n);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  g_autoptr (GHashTable) places = g_hash_table_new (NULL, NULL);
  GArray *row = measuring->rows[victim] = g_array_new (FALSE, FALSE, sizeof (CspPairFigures));
  gsize n_chosen = MIN (n, MOST_POINTS);
  gdouble total = 0;

  for (gsize i = 0; i < n_chosen; i++)
    {
      CspPoint point = points[i * n / n_chosen];
      gdouble room = find_room (scene, &point);

      /* Ids are those of the survey, and would be taken for the scene's own. */
      point.id = 0;
      total += point.weight;
      g_array_set_size (links, 0);
      csp_links_of_point_unsorted (scene, &point, room, links);
      for (const CspLink *link = (gconstpointer) links->data;
           link < (const CspLink *) (gconstpointer) links->data + links->len; link++)
        {
          CspPairFigures *pair = find_pair (row, places, victim, link->transmitter);

          pair->co_channel_percent += point.weight;
          pair->adjacent_percent += link->load * scene->leakage[1] > room ? point.weight : 0;
        }
    }
  for (guint i = 0; i < row->len; i++)
    {
      CspPairFigures *pair = &g_array_index (row, CspPairFigures, i);

      pair->co_channel_percent = 100 * (pair->co_channel_percent / total);
      pair->adjacent_percent = 100 * (pair->adjacent_percent / total);
    }
  g_array_sort (row, compare_pairs);
}

GArray *
csp_matrix_measure (const CspCensus *census, const CspWorkers *workers)
{
  guint n = census->scene->network->n;
  g_autofree GArray **rows = g_new0 (GArray *, n);
  g_autoptr (GArray) matrix = g_array_new (FALSE, FALSE, sizeof (CspPairFigures));
  gboolean is_whole = csp_parallel_for (workers, n, measure_victim, &(Measuring){ census, rows });

  for (guint t = 0; t < n; t++)
    if (rows[t] != NULL)
      {
        g_array_append_vals (matrix, rows[t]->data, rows[t]->len);
        g_array_unref (rows[t]);
      }
  return is_whole ? g_steal_pointer (&matrix) : NULL;
}
