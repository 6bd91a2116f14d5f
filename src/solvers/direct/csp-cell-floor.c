#include "csp-cell-floor.h"

/* The share of its allowed loss that a cell may have on the bath's points at first, and what is left of the loss that
 * it had there each time that the evaluator finds it short. */
#define FIRST_CAUTION 0.85
#define CAUTION 0.85
#define RAISE 1.2F
#define DECAY 0.95F
/* A cell weighs at most this many temperatures. Heat alone leaves cells short, and without a limit their weights would
 * grow until they froze the plan. */
#define MOST_TEMPERATURES 50

struct _CspCellFloor
{
  const CspScene *scene;
  CspHeatBath *bath;
  /* By transmitter. */
  gfloat *weight, *allowed, *lost, *emphasis;
  gdouble uncovered;
  gboolean is_met;
};

CspCellFloor *
csp_cell_floor_new (const CspScene *scene, CspHeatBath *bath)
{
  if (scene->requirement.cell_coverage_percent == 0 || scene->requirement.coverage_percent == 100)
    return NULL;

  const CspPoints *points = scene->points;
  guint n = scene->network->n;
  gdouble share = (1 - scene->requirement.cell_coverage_percent / 100)
                  * (scene->requirement.points == CSP_POINTS_AREA ? FIRST_CAUTION : 1);
  CspCellFloor *floor = g_new (CspCellFloor, 1);

  *floor = (CspCellFloor){
    scene, bath, g_new0 (gfloat, n), g_new (gfloat, n), g_new0 (gfloat, n), g_new (gfloat, n), .uncovered = INFINITY
  };
  for (guint32 t = 0; t < n; t++)
    {
      for (gsize p = points->first[t]; p < points->first[t + 1]; p++)
        floor->weight[t] += points->points[p].weight;
      floor->allowed[t] = (gfloat) (share * floor->weight[t]);
      floor->emphasis[t] = 1;
    }
  return floor;
}

void
csp_cell_floor_free (CspCellFloor *floor)
{
  g_free (floor->weight);
  g_free (floor->allowed);
  g_free (floor->lost);
  g_free (floor->emphasis);
  g_free (floor);
}

void
csp_cell_floor_update (CspCellFloor *floor, gdouble temperature)
{
  csp_heat_bath_list_losses (floor->bath, floor->lost);
  floor->uncovered = 0;
  floor->is_met = TRUE;
  for (guint32 t = 0; t < floor->scene->network->n; t++)
    {
      gfloat *emphasis = &floor->emphasis[t];

      floor->uncovered += floor->lost[t];
      floor->is_met &= floor->lost[t] <= floor->allowed[t];
      if (temperature == 0 || floor->weight[t] == 0)
        continue;

      gfloat warm = (gfloat) temperature / floor->weight[t];
      *emphasis = floor->lost[t] > floor->allowed[t] ? MAX (*emphasis * RAISE, warm) : *emphasis * DECAY;
      *emphasis = MAX (MIN (*emphasis, MOST_TEMPERATURES * warm), 1);
    }
  csp_heat_bath_set_emphasis (floor->bath, floor->emphasis);
}

gboolean
csp_cell_floor_is_met (const CspCellFloor *floor)
{
  return floor->is_met;
}

gdouble
csp_cell_floor_uncovered (const CspCellFloor *floor)
{
  return floor->uncovered;
}

/* A plan that is far from the target has been measured too roughly to tell of single cells. */
void
csp_cell_floor_learn (CspCellFloor *floor, const CspEvaluation *evaluation)
{
  const CspRequirement *requirement = &floor->scene->requirement;

  if (evaluation->cell_lower_percent == NULL
      || !csp_coverage_reaches (evaluation->coverage_percent, requirement->coverage_percent))
    return;
  for (guint32 t = 0; t < floor->scene->network->n; t++)
    if (!csp_coverage_reaches (evaluation->cell_lower_percent[t], requirement->cell_coverage_percent)
        && floor->lost[t] <= floor->allowed[t])
      {
        floor->allowed[t] = (gfloat) (CAUTION * floor->lost[t]);
        floor->is_met = FALSE;
      }
}
