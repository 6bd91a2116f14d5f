#include "csp-area.h"
#include "csp-strata.h"

/* A hole that this many points should have hit goes unseen about as rarely as the standard errors are exceeded. */
#define UNSEEN_POINTS 10
/* For one cell that allowance is at most this share, or no cell of a few points could ever reach a floor. */
#define MOST_UNSEEN_OF_CELL 0.02

typedef struct
{
  gdouble spread, each;   /* as in CspSampling */
  gdouble most_for_sites; /* in all, whatever `each` would make it */
} Size;

static const Size sizes[CSP_N_SURVEYS] = {
  [CSP_SURVEY_ROUGH] = { 1 << 14, 4, 1 << 17 },
  [CSP_SURVEY_STANDARD] = { 1 << 18, 128, 1 << 20 },
  [CSP_SURVEY_FINE] = { 1 << 20, 256, 1 << 20 },
  [CSP_SURVEY_FINE_CELLS] = { 1 << 19, 2048, 1 << 22 },
};

static inline guint32
partner_id (guint32 id)
{
  return ((id - 1) ^ 1) + 1;
}

/* Partners follow each other, both in a plot's list and in a cell's group. NULL if it is not among @points. */
static inline const CspPoint *
find_partner (const CspPoint *points, gsize n, gsize p)
{
  gsize place = points[p].id % 2 == 1 ? p + 1 : p - 1;

  return place < n && points[place].id == partner_id (points[p].id) ? &points[place] : NULL;
}

static CspProportion
with_limits (gdouble estimate, gdouble margin)
{
  return (CspProportion){ MAX (estimate - margin, 0), estimate, MIN (estimate + margin, 1) };
}

static gdouble
margin_of (const CspSurvey *survey, gdouble variance, gdouble unseen)
{
  return survey->servers != NULL ? 0 : CSP_SURVEY_ERRORS * sqrt (variance) + unseen;
}

/* Takes what the survey needs to know of the points that are out of reach. */
static void
tally_reach (CspSurvey *survey, const GPtrArray *lists, gboolean has_noise)
{
  gdouble all = 0, reached = 0, variance = 0;

  for (guint i = 0; i < lists->len; i++)
    {
      const GArray *list = lists->pdata[i];
      const CspPoint *points = (gconstpointer) list->data;

      for (gsize p = 0; p < list->len; p++)
        {
          const CspPoint *partner = find_partner (points, list->len, p);
          gdouble weight = points[p].weight;
          gboolean is_reached = !(points[p].server & CSP_OUT_OF_REACH);
          gboolean is_lone = is_reached && (partner == NULL || (partner->server & CSP_OUT_OF_REACH));

          all += weight;
          reached += is_reached ? weight : 0;
          variance += is_lone || partner == NULL ? weight * weight : 0;
          survey->lone_weights2 += is_lone ? weight * weight : 0;
          survey->heaviest = MAX (survey->heaviest, weight);
          survey->n_ids = MAX (survey->n_ids, points[p].id);
        }
    }
  survey->within_reach =
      has_noise && all > 0
          ? with_limits (reached / all, margin_of (survey, variance, UNSEEN_POINTS * survey->heaviest) / all)
          : (CspProportion){ 1, 1, 1 };
}

static guint32 *
map_servers (const CspMesh *mesh, const CspPoints *points)
{
  guint32 *servers = g_new (guint32, csp_mesh_count (mesh));

  for (gsize cell = 0; cell < csp_mesh_count (mesh); cell++)
    servers[cell] = CSP_NO_SERVER;
  for (const CspPoint *point = points->points; point < points->points + points->n; point++)
    servers[csp_mesh_cell_at (mesh, point->at)] = point->server;
  return servers;
}

CspSurvey *
csp_survey_new (const CspArea *area, CspSurveyStage stage, const CspWorkers *workers)
{
  guint n = area->field->network->n;
  CspSampling sampling = { sizes[stage].spread, MIN (sizes[stage].each, sizes[stage].most_for_sites / n), 2,
                           stage + 1 };
  g_autoptr (GPtrArray) lists =
      area->mesh != NULL ? csp_strata_list_cells (area, workers) : csp_strata_draw (area, sampling, workers);
  CspPoints *points = lists != NULL ? csp_points_group (lists, n, csp_workers_cancellable (workers)) : NULL;

  if (points == NULL)
    return NULL;

  CspSurvey *survey = g_new (CspSurvey, 1);
  *survey = (CspSurvey){ .points = points, .servers = area->mesh != NULL ? map_servers (area->mesh, points) : NULL };
  tally_reach (survey, lists, isfinite (area->reach_dbm));
  g_array_unref (points->out_of_reach);
  points->out_of_reach = csp_point_list_new ();
  return survey;
}

void
csp_survey_free (CspSurvey *survey)
{
  csp_points_unref (survey->points);
  g_free (survey->servers);
  g_free (survey);
}

/* A pair adds the square of the difference between its uncovered weights to the variance. The share is a ratio of two
 * sums, so a covered point without a partner adds a little too. */
CspProportion
csp_survey_share (const CspSurvey *survey, const guint8 *is_uncovered, const guint32 *holed, gsize n_holed)
{
  gdouble total = survey->points->total_weight, uncovered = 0, variance = 0;

  if (survey->points->n == 0)
    return (CspProportion){ 0, 0, 1 };
  for (gsize i = 0; i < n_holed; i++)
    {
      gsize n;
      const CspPoint *points = csp_points_of (survey->points, holed[i], &n);

      for (const CspPoint *point = points; point < points + n; point++)
        if (is_uncovered[point->id])
          {
            uncovered += point->weight;
            variance += is_uncovered[partner_id (point->id)] ? 0 : (gdouble) point->weight * point->weight;
          }
    }

  gdouble lost = MIN (uncovered / total, 1);
  variance += lost * lost * survey->lone_weights2;
  return with_limits (1 - lost, margin_of (survey, variance, UNSEEN_POINTS * survey->heaviest) / total);
}

CspProportion
csp_survey_share_of_cell (const CspSurvey *survey, const guint8 *is_uncovered, guint32 server)
{
  gsize n;
  const CspPoint *points = csp_points_of (survey->points, server, &n);
  gdouble total = 0, uncovered = 0, split2 = 0, lone2[2] = { 0, 0 }; /* those two: covered, and uncovered */

  if (n == 0)
    return (CspProportion){ NAN, NAN, NAN };
  for (gsize p = 0; p < n; p++)
    {
      const CspPoint *partner = find_partner (points, n, p);
      gdouble weight = points[p].weight;
      gboolean is_lost = is_uncovered[points[p].id];

      total += weight;
      uncovered += is_lost ? weight : 0;
      if (partner == NULL)
        lone2[is_lost] += weight * weight;
      else if (is_lost && !is_uncovered[partner->id])
        split2 += weight * weight;
    }

  gdouble lost = uncovered / total, variance = split2 + lone2[0] * lost * lost + lone2[1] * (1 - lost) * (1 - lost);
  gdouble unseen = total * MIN (UNSEEN_POINTS / (gdouble) n, MOST_UNSEEN_OF_CELL);
  return with_limits (1 - lost, margin_of (survey, variance, unseen) / total);
}
