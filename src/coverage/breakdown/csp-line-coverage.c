#include "csp-line-coverage.h"

#include "csp-gauge.h"
#include "csp-number.h"
#include "csp-projection.h"
#include "csp-shown.h"

/* All routes together get this many steps, unless those would be shorter than a metre and still many. */
#define MOST_STEPS 100000
#define LEAST_STEPS 1000

#define M_PER_KM 1000

typedef struct
{
  const CspGauge *gauge;
  GArray *points; /* of CspPoint */
  gfloat *loads;
  gboolean *is_out_of_reach;
} Walk;

/* A place on a route, which only moves forwards. */
typedef struct
{
  const CspRoute *route;
  guint next;     /* the corner ahead */
  gdouble past_m; /* up to the corner before that */
} Cursor;

static CspXY
move_to (Cursor *cursor, gdouble along_m)
{
  for (;; cursor->next++)
    {
      const CspXY *ahead = &cursor->route->corners[cursor->next];
      gdouble side_m = sqrt (csp_xy_distance2 (ahead[-1], *ahead));

      if (along_m <= cursor->past_m + side_m || cursor->next + 1 == cursor->route->n_corners)
        return csp_xy_between (ahead[-1], *ahead, side_m > 0 ? CLAMP ((along_m - cursor->past_m) / side_m, 0, 1) : 0);
      cursor->past_m += side_m;
    }
}

static guint
count_steps (const CspRoute *route, gdouble step_m)
{
  return (guint) ceil (csp_route_length (route) / step_m);
}

static void
lay_points (CspLineCoverage *coverage, const GArray *routes, GArray *points)
{
  gdouble before_m = 0;

  for (guint r = 0; r < routes->len; r++)
    {
      const CspRoute *route = &g_array_index (routes, CspRoute, r);
      Cursor cursor = { route, 1, 0 };
      guint n = count_steps (route, coverage->step_m);
      gdouble length_m = csp_route_length (route);

      for (guint i = 0; i < n; i++)
        {
          gdouble along_m = (i + 0.5) / n * length_m, total_m = before_m + along_m;

          g_array_append_vals (points, &(CspPoint){ .at = move_to (&cursor, along_m) }, 1);
          g_array_append_val (coverage->along_m, total_m);
        }
      before_m += length_m;
    }
}

static void
read_batch (gsize batch, guint thread, gpointer data)
{
  const Walk *walk = data;
  gsize first = batch * CSP_GAUGE_POINTS;

  csp_gauge_read (walk->gauge, thread, &g_array_index (walk->points, CspPoint, first),
                  MIN (CSP_GAUGE_POINTS, walk->points->len - first), CSP_JUDGE_LOADS, walk->loads + first,
                  walk->is_out_of_reach + first);
}

/* The points of route @r start at @first. Returns where they end. */
static guint
find_gaps (CspLineCoverage *coverage, const Walk *walk, guint r, guint first)
{
  const CspRoute *route = &g_array_index (walk->gauge->judge.scene->region->routes, CspRoute, r);
  guint n = count_steps (route, coverage->step_m);
  gdouble step_m = csp_route_length (route) / MAX (n, 1);
  const gfloat *loads = walk->loads + first;
  const gboolean *is_out_of_reach = walk->is_out_of_reach + first;
  Cursor cursor = { route, 1, 0 };

  for (guint i = 0; i < n; i++)
    {
      CspGap gap = { r, .from_m = i * step_m };
      guint worst = i;

      if (loads[i] <= 1 && !is_out_of_reach[i])
        continue;
      for (; i < n && (loads[i] > 1 || is_out_of_reach[i]); i++)
        {
          gap.out_of_reach_m += is_out_of_reach[i] ? step_m : 0;
          worst = loads[i] > loads[worst] ? i : worst;
        }
      gap.to_m = i * step_m;
      gap.from = move_to (&cursor, gap.from_m);
      gap.to = move_to (&cursor, gap.to_m);
      gap.worst = csp_gauge_describe (walk->gauge, 0, &g_array_index (walk->points, CspPoint, first + worst));
      g_array_append_val (coverage->gaps, gap);
    }
  return first + n;
}

static gint
compare_gaps (gconstpointer a, gconstpointer b)
{
  const CspGap *first = a, *second = b;

  return csp_number_compare (&(gdouble){ second->to_m - second->from_m }, &(gdouble){ first->to_m - first->from_m });
}

static void
sum_up (CspLineCoverage *coverage, const Walk *walk)
{
  const CspScene *scene = walk->gauge->judge.scene;
  gdouble lost_m = 0, out_of_reach_m = 0;

  for (guint r = 0, first = 0; r < scene->region->routes->len; r++)
    first = find_gaps (coverage, walk, r, first);
  g_array_sort (coverage->gaps, compare_gaps);
  for (guint i = 0; i < coverage->gaps->len; i++)
    {
      const CspGap *gap = &g_array_index (coverage->gaps, CspGap, i);

      lost_m += gap->to_m - gap->from_m;
      out_of_reach_m += gap->out_of_reach_m;
    }
  coverage->coverage_percent = fmax (100 * (1 - lost_m / coverage->length_m), 0);
  coverage->out_of_reach_percent = fmin (100 * out_of_reach_m / coverage->length_m, 100);
  for (guint p = 0; p < walk->points->len; p++)
    g_array_append_vals (coverage->sir_db, &(gdouble){ csp_to_db (scene->nominal_sigma / walk->loads[p]) }, 1);
}

CspLineCoverage *
csp_line_coverage_new (const CspScene *scene, const CspPlan *plan, const CspWorkers *workers)
{
  const GArray *routes = scene->region->routes;
  g_autoptr (CspLineCoverage) coverage = g_new0 (CspLineCoverage, 1);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (CspPoint));
  g_auto (CspGauge) gauge = { 0 };

  coverage->gaps = g_array_new (FALSE, FALSE, sizeof (CspGap));
  coverage->along_m = g_array_new (FALSE, FALSE, sizeof (gdouble));
  coverage->sir_db = g_array_new (FALSE, FALSE, sizeof (gdouble));
  for (guint r = 0; r < routes->len; r++)
    coverage->length_m += csp_route_length (&g_array_index (routes, CspRoute, r));
  coverage->step_m = coverage->length_m / CLAMP (ceil (coverage->length_m), LEAST_STEPS, MOST_STEPS);
  lay_points (coverage, routes, points);

  g_autofree gfloat *loads = g_new (gfloat, points->len);
  g_autofree gboolean *is_out_of_reach = g_new (gboolean, points->len);
  Walk walk = { &gauge, points, loads, is_out_of_reach };
  if (!csp_gauge_init (&gauge, scene, plan, workers)
      || !csp_parallel_for (workers, (points->len + CSP_GAUGE_POINTS - 1) / CSP_GAUGE_POINTS, read_batch, &walk))
    return NULL;
  sum_up (coverage, &walk);
  return g_steal_pointer (&coverage);
}

void
csp_line_coverage_free (CspLineCoverage *coverage)
{
  g_array_unref (coverage->gaps);
  g_array_unref (coverage->along_m);
  g_array_unref (coverage->sir_db);
  g_free (coverage);
}

static char *
describe_gap (const CspGap *gap, const CspScene *scene)
{
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (scene->network, NULL);
  g_autofree char *middle = csp_projection_describe (projection, gap->worst.at);

  return g_strdup_printf (
      _ ("The longest gap is %.0f m, from km %.2f to km %.2f of “%s”, and is worst at %s in the cell of %s."),
      ceil (gap->to_m - gap->from_m), gap->from_m / M_PER_KM, gap->to_m / M_PER_KM,
      g_array_index (scene->region->routes, CspRoute, gap->route).name, middle,
      scene->network->transmitters[gap->worst.server].id);
}

GStrv
csp_line_coverage_describe (const CspLineCoverage *coverage, const CspScene *scene)
{
  GPtrArray *sentences = g_ptr_array_new ();
  gdouble length_km = coverage->length_m / M_PER_KM;
  guint n = coverage->gaps->len;

  if (n == 0)
    g_ptr_array_add (sentences,
                     g_strdup_printf (_ ("No gap was found along the %.1f km of the line, in steps of %.2g m."),
                                      length_km, coverage->step_m));
  else
    g_ptr_array_add (sentences,
                     g_strdup_printf (ngettext ("%.2f%% of the %.1f km of the line is covered, with %u gap.",
                                                "%.2f%% of the %.1f km of the line is covered, with %u gaps.", n),
                                      csp_shown_percent (coverage->coverage_percent), length_km, n));
  if (coverage->out_of_reach_percent > 0)
    g_ptr_array_add (sentences, g_strdup_printf (_ ("Noise puts %.2f%% of the line out of reach of any plan."),
                                                 MAX (coverage->out_of_reach_percent, 0.01)));
  if (n > 0)
    g_ptr_array_add (sentences, describe_gap (&g_array_index (coverage->gaps, CspGap, 0), scene));
  g_ptr_array_add (sentences, NULL);
  return (GStrv) g_ptr_array_free (sentences, FALSE);
}

void
csp_gap_trace (const CspGap *gap, const CspRegion *region, GArray *corners)
{
  Cursor cursor = { &g_array_index (region->routes, CspRoute, gap->route), 1, 0 };

  move_to (&cursor, gap->from_m);

  guint first = cursor.next;
  move_to (&cursor, gap->to_m);
  g_array_append_vals (corners, &gap->from, 1);
  g_array_append_vals (corners, cursor.route->corners + first, cursor.next - first);
  g_array_append_vals (corners, &gap->to, 1);
}
