#include "csp-rework.h"

#define LEAST_IN_GROUP 4
#define MOST_IN_GROUP 24
#define TRIES_EACH 8
#define SWEEPS 10
/* A group starts at a temperature between these shares of the weight of one of its cells. */
#define LEAST_WARMTH 0.02
#define MOST_WARMTH 0.6

/* Whether @carrier is among the first @n of @group. */
static gboolean
is_member (const CspPlacement *group, guint n, guint32 carrier)
{
  while (n > 0 && group[n - 1].carrier != carrier)
    n--;
  return n > 0;
}

/* Adds one of the interferers that a member hears best, if it is new. The earlier members are asked more often. */
static guint
grow (const CspLoads *bath, CspPlacement *group, guint n, guint size, CspRandom *random)
{
  guint32 block = bath->blocks->last[group[csp_random_below (random, 1 + csp_random_below (random, n))].carrier];
  const GArray *links = block != CSP_NO_BLOCK ? csp_block_at (bath->blocks, block)->links : NULL;
  const CspBlockLink *loudest = NULL;

  for (guint draw = 0; links != NULL && draw * size < links->len; draw++)
    {
      const CspBlockLink *link = &g_array_index (links, CspBlockLink, csp_random_below (random, links->len));

      loudest = loudest == NULL || csp_floats_sum (link->loads - loudest->loads) > 0 ? link : loudest;
    }
  if (loudest != NULL && !is_member (group, n, loudest->index))
    group[n++].carrier = loudest->index;
  return n;
}

void
csp_rework_group (CspLoads *bath, gdouble cold, gdouble tolerated, CspRun *run)
{
  const CspPlan *plan = bath->current->plan;
  const CspPoints *points = bath->current->scene->points;
  guint wanted = (guint) csp_random_between_by_ratio (&run->random, LEAST_IN_GROUP, MOST_IN_GROUP), size = 1;
  CspPlacement group[MOST_IN_GROUP] = { { csp_random_below (&run->random, plan->n), 0 } };
  gdouble before = bath->lost, cell_weight = 0;

  for (guint tries = 0; size < wanted && tries < TRIES_EACH * wanted; tries++)
    size = grow (bath, group, size, wanted, &run->random);
  for (guint i = 0; i < size; i++)
    {
      const gsize *first = points->first + run->graph->carriers->owner[group[i].carrier];

      group[i].channel = plan->channels[group[i].carrier];
      cell_weight += (gdouble) (first[1] - first[0]) * points->total_weight / (gdouble) points->n / size;
    }

  gdouble warm = MAX (csp_random_between_by_ratio (&run->random, LEAST_WARMTH, MOST_WARMTH) * cell_weight, cold);
  for (guint sweep = 0; sweep < SWEEPS; sweep++)
    for (guint i = 0; i < size; i++)
      csp_heat_bath_draw (bath, group[i].carrier,
                          sweep + 1 < SWEEPS ? (gfloat) (warm * pow (cold / warm, sweep / (SWEEPS - 2.0))) : 0, run);
  for (guint i = bath->lost > before + tolerated ? size : 0; i > 0; i--)
    csp_loads_move (bath, group[i - 1].carrier, group[i - 1].channel);
}
