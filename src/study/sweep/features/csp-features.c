#include "csp-features.h"

#include "csp-core.h"
#include "csp-links.h"
#include "csp-random.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>

#define SAMPLED_POINTS 1000

/* Features are rounded, so that the last bits of a sum never tell two runs of one study apart. */
#define FEATURE_SCALE 1e4

static gdouble
measure_contrast (const CspCells *cells)
{
  gdouble sum = 0, sum_of_logs = 0;
  guint n = 0;

  for (guint t = 0; t < cells->n; t++)
    {
      gdouble area = csp_cells_area (cells, t);

      if (area > 0)
        {
          sum += area;
          sum_of_logs += log (area);
          n++;
        }
    }
  return n > 0 ? sum / n / exp (sum_of_logs / n) : 1;
}

static gdouble
measure_spacing (const CspScene *scene)
{
  const CspSiteTree *sites = csp_field_sites (scene->field);
  gdouble sum = 0;

  for (guint t = 0; t < sites->n; t++)
    sum += csp_site_tree_clearance (sites, t);
  return isfinite (sum) ? sum / sqrt (csp_region_area (scene->region) * sites->n) : 1;
}

static gdouble
measure_point (const CspScene *scene, const CspPoint *point, GArray *links)
{
  gdouble blocking = 0;

  g_array_set_size (links, 0);
  csp_links_of_point (scene, point, CSP_LEAST_BLOCKING_LOAD, links);
  for (guint l = 0; l < links->len; l++)
    {
      CspLink link = g_array_index (links, CspLink, l);

      blocking += scene->network->transmitters[link.transmitter].demand * csp_blocking_of_load (scene, link.load);
    }
  return blocking;
}

/* Below 100% a point counts by its weight. At 100% all must be covered, the corners of the cells too. */
static gdouble
importance_of (const CspScene *scene, const CspPoint *point)
{
  return scene->requirement.coverage_percent < 100 ? point->weight / scene->points->total_weight
                                                   : 1 / (gdouble) scene->points->n;
}

/* One point from each of equally important runs of the scene's points. */
static void
measure_points (const CspScene *scene, CspValues *values)
{
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  const CspPoint *point = scene->points->points, *last = point + scene->points->n - 1;
  CspRandom random = csp_random_new (0, 0);
  gdouble blocking[SAMPLED_POINTS], passed = importance_of (scene, point);

  for (guint i = 0; i < SAMPLED_POINTS; i++)
    {
      gdouble mark = (i + csp_random_unit (&random)) / SAMPLED_POINTS;

      while (passed <= mark && point < last)
        passed += importance_of (scene, ++point);
      blocking[i] = measure_point (scene, point, links);
    }
  gsl_sort (blocking, 1, SAMPLED_POINTS);
  values->of[CSP_VARIABLE_POINT_BLOCKING] = 1 + gsl_stats_mean (blocking, 1, SAMPLED_POINTS);
  values->of[CSP_VARIABLE_WORST_BLOCKING] =
      1 + gsl_stats_quantile_from_sorted_data (blocking, 1, SAMPLED_POINTS, scene->requirement.coverage_percent / 100);
}

/* Counts of blocked channels and of rivals include the cell's own, so that they have logarithms. */
gboolean
csp_features_measure (const CspScene *scene, const CspWorkers *workers, CspValues *values)
{
  const CspRadio *radio = csp_field_radio (scene->field);
  gdouble *of = values->of;
  CspCore core;

  if (!csp_core_find (scene, workers, &core))
    return FALSE;
  of[CSP_VARIABLE_TRANSMITTERS] = scene->network->n;
  of[CSP_VARIABLE_SIR] = scene->requirement.sir_db;
  of[CSP_VARIABLE_COVERAGE] = scene->requirement.coverage_percent;
  of[CSP_VARIABLE_POINTS] = scene->requirement.points;
  of[CSP_VARIABLE_ALPHA] = radio->leakage == CSP_LEAKAGE_SLOPE ? radio->alpha_db : NAN;
  of[CSP_VARIABLE_GAMMA] = radio->loss == CSP_LOSS_POWER_LAW ? radio->gamma : NAN;

  of[CSP_VARIABLE_CONTRAST] = measure_contrast (scene->cells);
  of[CSP_VARIABLE_SPACING] = measure_spacing (scene);
  of[CSP_VARIABLE_LEAKAGE] = csp_blocking_of_load (scene, scene->sigma);
  of[CSP_VARIABLE_DEMAND] = (gdouble) scene->carriers->n / scene->network->n;
  of[CSP_VARIABLE_UNCOVERED] = 100 - scene->requirement.coverage_percent;
  of[CSP_VARIABLE_CORE_BLOCKING] = 1 + core.blocking;
  of[CSP_VARIABLE_CORE_RIVALS] = 1 + core.rivals;
  of[CSP_VARIABLE_CORE_SIZE] = core.size;
  of[CSP_VARIABLE_CELL_BLOCKING] = 1 + core.network_blocking;
  measure_points (scene, values);
  for (CspVariable v = CSP_N_PARAMETERS; v < CSP_N_VARIABLES; v++)
    of[v] = round (of[v] * FEATURE_SCALE) / FEATURE_SCALE;
  return TRUE;
}
