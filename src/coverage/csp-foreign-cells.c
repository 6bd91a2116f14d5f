#include "csp-foreign-cells.h"

#include "csp-cell-judge.h"

/* Any target below 100% with a floor gives the mirrored scene enough points in each cell for a search. */
#define NOMINAL_PERCENT 90
/* A search is led to a point that leaves this share of the limit spoilt. */
#define AIMED_SHARE 0.5

struct _CspForeignCells
{
  CspLazy mirror;
};

typedef struct
{
  CspJudge with_us, without_us;
  const CspPoints *points;
  gdouble limit_percent;
  gfloat *spoilt_percent; /* by transmitter */
  CspViolation *leads;    /* by transmitter; a load of 0 where the limit is kept */
} Survey;

CspForeignCells *
csp_foreign_cells_new (void)
{
  return g_new0 (CspForeignCells, 1);
}

void
csp_foreign_cells_free (CspForeignCells *cells)
{
  csp_lazy_clear (&cells->mirror, (GDestroyNotify) csp_scene_unref);
  g_free (cells);
}

static gpointer
make_mirror (gconstpointer data, const CspWorkers *workers)
{
  const CspScene *scene = data;
  g_autoptr (CspNetwork) network = csp_network_copy (scene->network);
  g_auto (CspRequirement) requirement = csp_requirement_default ();

  g_clear_pointer (&network->region, csp_region_unref);
  for (guint t = 0; t < network->n; t++)
    network->transmitters[t].foreign = !network->transmitters[t].foreign;
  requirement.sir_db = scene->requirement.sir_db;
  requirement.coverage_percent = requirement.cell_coverage_percent = NOMINAL_PERCENT;
  return csp_scene_new_unchecked (network, &scene->field->radio, &requirement, workers);
}

const CspScene *
csp_scene_mirror (const CspScene *scene, const CspWorkers *workers)
{
  return scene->foreign != NULL ? csp_lazy_get (&scene->foreign->mirror, make_mirror, scene, workers) : NULL;
}

static CspPlan *
dup_foreign (const CspScene *scene, const CspPlan *plan)
{
  CspPlan *foreign = csp_plan_copy (plan);

  for (guint c = 0; c < plan->n; c++)
    if (!csp_carriers_is_foreign (scene->carriers, c))
      foreign->channels[c] = 0;
  return foreign;
}

static gint
compare_loads (gconstpointer a, gconstpointer b)
{
  gfloat first = ((const CspViolation *) a)->load, second = ((const CspViolation *) b)->load;

  return (first < second) - (first > second);
}

/* The worst of the @spoilt points that cannot all be given up. Milder ones are mostly mended along with it. */
static CspViolation
choose_lead (const Survey *survey, GArray *spoilt, gdouble allowed_weight)
{
  const CspViolation *points = (gconstpointer) spoilt->data;
  guint i = 0;

  g_array_sort (spoilt, compare_loads);
  for (gdouble weight = points[0].point.weight; i + 1 < spoilt->len && weight <= allowed_weight; i++)
    weight += points[i + 1].point.weight;

  CspViolation lead = points[i];
  lead.point.weight = 1;
  lead.point.id = 0;
  lead.load = (gfloat) csp_plain_load (survey->with_us.scene, survey->with_us.plan, lead.point.at, lead.point.server,
                                       &lead.carrier);
  return lead;
}

static void
survey_cell (gsize server, guint thread, gpointer data)
{
  const Survey *survey = data;
  gsize n;
  const CspPoint *points = csp_points_of (survey->points, server, &n);
  g_autofree gfloat *with_us = g_new0 (gfloat, n), *without_us = g_new0 (gfloat, n);
  g_autoptr (GArray) spoilt = g_array_new (FALSE, FALSE, sizeof (CspViolation));
  gdouble weight = 0, spoilt_weight = 0;

  if (csp_judge_points (&survey->with_us, thread, points, n, CSP_JUDGE_COUNT, with_us).uncovered > 0)
    csp_judge_points (&survey->without_us, thread, points, n, CSP_JUDGE_COUNT, without_us);
  for (gsize p = 0; p < n; p++)
    {
      weight += points[p].weight;
      if (with_us[p] > 1 && without_us[p] <= 1)
        {
          spoilt_weight += points[p].weight;
          g_array_append_vals (spoilt, &(CspViolation){ .point = points[p], .load = with_us[p] }, 1);
        }
    }
  survey->spoilt_percent[server] = n > 0 ? (gfloat) (100 * spoilt_weight / weight) : NAN;
  if (survey->spoilt_percent[server] > survey->limit_percent)
    survey->leads[server] = choose_lead (survey, spoilt, AIMED_SHARE * survey->limit_percent / 100 * weight);
}

gboolean
csp_foreign_cells_judge (const CspScene *scene, const CspPlan *plan, const CspWorkers *workers,
                         CspEvaluation *evaluation)
{
  const CspScene *mirror = csp_scene_mirror (scene, workers);
  const CspPoints *points = mirror != NULL ? csp_scene_survey_points (mirror, workers) : NULL;

  if (points == NULL)
    return FALSE;

  guint n = scene->network->n;
  g_autoptr (CspPlan) silent = dup_foreign (scene, plan);
  g_auto (CspJudge) with_us = csp_judge_new (mirror, plan, n, workers);
  g_auto (CspJudge) without_us = csp_judge_new (mirror, silent, n, workers);
  g_autofree CspViolation *leads = g_new0 (CspViolation, n);

  evaluation->spoilt_percent = g_new (gfloat, n);
  if (!csp_judge_read_mesh (&with_us) || !csp_judge_read_mesh (&without_us)
      || !csp_parallel_for (&with_us.workers, n, survey_cell,
                            &(Survey){ with_us, without_us, points, scene->requirement.spoil_limit_percent,
                                       evaluation->spoilt_percent, leads }))
    return FALSE;
  for (guint32 t = 0; t < n; t++)
    {
      if (evaluation->spoilt_percent[t] > evaluation->worst_spoilt_percent)
        {
          evaluation->worst_spoilt_percent = evaluation->spoilt_percent[t];
          evaluation->worst_spoilt = t;
        }
      if (leads[t].load > 0)
        g_array_append_val (evaluation->over_spoil_limit, leads[t]);
    }
  evaluation->points_judged += points->n;
  return TRUE;
}
