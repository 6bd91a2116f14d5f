#include "csp-cell-floor.h"

/* The sample flatters a plan, so a cell may lose only FIRST_CAUTION of what its floor allows. If the evaluator still
 * finds it short, it may lose only CAUTION of what it has just lost. */
#define FIRST_CAUTION 0.85
#define CAUTION 0.85
#define RAISE 1.2F
#define DECAY 0.95F
/* A cell weighs at most this many temperatures. Heat alone leaves cells short, and without a limit their weights would
 * grow until they froze the plan. */
#define MOST_TEMPERATURES 50

static gboolean
is_foreign (const CspCellFloor *floor, guint32 transmitter)
{
  return floor->scene->network->transmitters[transmitter].foreign;
}

static gboolean
has_floor (const CspRequirement *requirement)
{
  return requirement->cell_coverage_percent > 0 && requirement->coverage_percent < 100;
}

static gdouble
allowed_share (const CspCellFloor *floor, guint32 transmitter)
{
  const CspRequirement *requirement = &floor->scene->requirement;

  if (is_foreign (floor, transmitter))
    return FIRST_CAUTION * requirement->spoil_limit_percent / 100;
  if (!has_floor (requirement))
    return INFINITY;
  return (1 - requirement->cell_coverage_percent / 100) * (requirement->points == CSP_POINTS_AREA ? FIRST_CAUTION : 1);
}

CspCellFloor *
csp_cell_floor_new (CspLoads *loads)
{
  const CspScene *scene = loads->current->scene;

  if (!has_floor (&scene->requirement) && !csp_scene_limits_spoiling (scene))
    return NULL;

  guint n = scene->network->n;
  CspCellFloor *floor = g_new (CspCellFloor, 1);

  *floor = (CspCellFloor){
    scene, loads, INFINITY, FALSE, g_new0 (gfloat, n), g_new0 (gfloat, n), g_new0 (gfloat, n), g_new (gfloat, n)
  };
  for (guint32 t = 0; t < n; t++)
    {
      const CspPoints *points = csp_points_to_heed (scene, t);

      for (gsize p = points->first[t]; p < points->first[t + 1]; p++)
        floor->weight[t] += points->points[p].weight;
      if (floor->weight[t] > 0)
        floor->allowed[t] = (gfloat) (allowed_share (floor, t) * floor->weight[t]);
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
  const CspLoads *loads = floor->loads;
  const guint32 *owner = floor->scene->carriers->owner;

  memset (floor->lost, 0, floor->scene->network->n * sizeof (gfloat));
  for (guint32 b = 0; b < loads->states->len; b++)
    floor->lost[owner[csp_block_at (loads->blocks, b)->carrier]] += csp_floats_sum (
        csp_block_at (loads->blocks, b)->weights * csp_loss_at (loads->loss, csp_loads_state (loads, b)->loads));
  floor->uncovered = 0;
  floor->is_met = TRUE;
  for (guint32 t = 0; t < floor->scene->network->n; t++)
    {
      gfloat *emphasis = &floor->emphasis[t];

      floor->uncovered += is_foreign (floor, t) ? 0 : floor->lost[t];
      floor->is_met &= floor->lost[t] <= floor->allowed[t];
      if (temperature == 0 || floor->weight[t] == 0)
        continue;

      gfloat warm = (gfloat) temperature / floor->weight[t];
      *emphasis = floor->lost[t] > floor->allowed[t] ? MAX (*emphasis * RAISE, warm) : *emphasis * DECAY;
      *emphasis = MAX (MIN (*emphasis, MOST_TEMPERATURES * warm), is_foreign (floor, t) ? 0 : 1);
    }
  for (guint32 b = 0; b < loads->states->len; b++)
    csp_loads_state (loads, b)->weights =
        csp_block_at (loads->blocks, b)->weights * floor->emphasis[owner[csp_block_at (loads->blocks, b)->carrier]];
}

static void
tighten (CspCellFloor *floor, guint32 transmitter)
{
  if (floor->lost[transmitter] > floor->allowed[transmitter])
    return;
  floor->allowed[transmitter] = (gfloat) (CAUTION * floor->lost[transmitter]);
  floor->is_met = FALSE;
}

/* A plan that is far from the target has been measured too roughly to tell of single cells. */
void
csp_cell_floor_learn (CspCellFloor *floor, const CspEvaluation *evaluation)
{
  const CspRequirement *requirement = &floor->scene->requirement;

  for (guint i = 0; i < evaluation->over_spoil_limit->len; i++)
    tighten (floor, g_array_index (evaluation->over_spoil_limit, CspViolation, i).point.server);
  if (evaluation->cell_lower_percent == NULL
      || !csp_coverage_reaches (evaluation->coverage_percent, requirement->coverage_percent))
    return;
  for (guint32 t = 0; t < floor->scene->network->n; t++)
    if (!csp_coverage_reaches (evaluation->cell_lower_percent[t], requirement->cell_coverage_percent))
      tighten (floor, t);
}
