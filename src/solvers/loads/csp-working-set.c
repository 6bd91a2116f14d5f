#include "csp-working-set.h"

/* Among this few transmitters, all are listed. */
#define FEW_TRANSMITTERS 50
/* A point's links are listed FINER_LINKS times further down while the unlisted ones add more than MOST_UNLISTED on
 * average, or the evaluator finds them to add TOO_MUCH_UNLISTED. No move could be aimed at that load. */
#define FINER_LINKS 8
#define MOST_UNLISTED 0.15F
#define TOO_MUCH_UNLISTED 0.4F
/* Once it has this many links, in all and for each carrier, the set learns no more. */
#define MOST_LINKS 5000000
#define MOST_LINKS_EACH 40
#define LEAST_LEAKED_LOAD 0.01F
#define LEAST_CAUTION 1e-4F
#define LINKS_PER_STEP 100

CspWorkingSet *
csp_working_set_new (CspAssignment *current, gdouble least_link, gfloat excess_cost)
{
  CspWorkingSet *set = g_new (CspWorkingSet, 1);
  CspPointBlocks *blocks = csp_point_blocks_new (current->scene, LEAST_LEAKED_LOAD);

  *set = (CspWorkingSet){ .blocks = blocks,
                          .loads = csp_loads_new (current, blocks, csp_loss_with_excess (excess_cost)),
                          .least_link = current->scene->network->n > FEW_TRANSMITTERS ? least_link : 0,
                          .caution = LEAST_CAUTION,
                          .places = g_new0 (guint32, current->carriers->n) };
  return set;
}

void
csp_working_set_free (CspWorkingSet *set)
{
  csp_loads_free (set->loads);
  csp_point_blocks_free (set->blocks);
  g_free (set->places);
  g_free (set);
}

void
csp_working_set_inherit (CspWorkingSet *set, const CspWorkingSet *other, GCancellable *cancellable)
{
  for (guint32 b = 0; b < other->blocks->list->len && !g_cancellable_is_cancelled (cancellable); b++)
    {
      CspBlock block = *csp_block_at (other->blocks, b);

      set->n_points += block.n_points;
      block.links = g_array_copy (block.links);
      csp_loads_recount_block (set->loads, csp_point_blocks_add (set->blocks, block));
    }
}

/* Returns the block, and sets @lane, where the point @at is or belongs. */
static guint32
find_place (CspWorkingSet *set, guint32 carrier, CspXY at, guint *lane)
{
  guint32 last = set->blocks->last[carrier];

  CSP_FOR_BLOCKS (b, set->blocks, carrier)
    for (*lane = 0; *lane < csp_block_at (set->blocks, b)->n_points; ++*lane)
      if (csp_xy_distance2 (csp_block_at (set->blocks, b)->points[*lane], at) == 0)
        return b;
  *lane = last != CSP_NO_BLOCK ? csp_block_at (set->blocks, last)->n_points % CSP_LANES : 0;
  return *lane > 0 ? last : csp_point_blocks_add (set->blocks, csp_block_new (carrier));
}

/* Enters the point with its links down to @least_link. Returns what the evaluator has heard there beyond them. */
static gfloat
list_point (CspWorkingSet *set, guint32 b, guint lane, const CspViolation *violation, gdouble least_link,
            CspBudget *budget)
{
  const CspScene *scene = set->blocks->scene;
  gfloat strictness = (gfloat) csp_scene_strictness (scene, violation->carrier);
  CspPoint point = { .at = violation->point.at, .server = violation->point.server, .weight = 1 };
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  CspLinkRest rest = csp_links_of_point_unsorted (scene, &point, least_link / strictness, links);

  csp_budget_spend (budget, 1 + links->len / LINKS_PER_STEP);
  csp_block_set_point (csp_block_at (set->blocks, b), lane, scene,
                       &(CspHearing){ &point, (gconstpointer) links->data, links->len, rest }, set->places);
  csp_loads_recount_block (set->loads, b);
  return (violation->load / strictness - rest.noise) * csp_block_scale (scene, violation->carrier, rest.noise)
         - csp_loads_state (set->loads, b)->loads[lane] + csp_loads_state (set->loads, b)->reserved[lane];
}

void
csp_working_set_add (CspWorkingSet *set, const CspViolation *violation, CspBudget *budget)
{
  gfloat mean_leakage = csp_assignment_mean_leakage (set->loads->current);
  gdouble least_link = set->least_link;
  guint lane;

  if (set->blocks->n_links > MOST_LINKS + (gsize) MOST_LINKS_EACH * set->blocks->scene->carriers->n)
    return;

  guint32 b = find_place (set, violation->carrier, violation->point.at, &lane);
  CspBlock *block = csp_block_at (set->blocks, b);
  set->n_points += lane == block->n_points;
  block->unlisted[lane] = 0;

  /* A point far out in the country hears a whole city, each site of it faintly. */
  gfloat unexplained = list_point (set, b, lane, violation, least_link, budget);
  while (block->tails[lane] * mean_leakage > MOST_UNLISTED || MIN (block->tails[lane], unexplained) > TOO_MUCH_UNLISTED)
    unexplained = list_point (set, b, lane, violation, least_link /= FINER_LINKS, budget);

  /* The evaluator's load is rough, so it counts only as far as the tail can explain it or the violation needs it. */
  CspBlockState *state = csp_loads_state (set->loads, b);
  block->unlisted[lane] = CLAMP (unexplained, 0, MAX (block->tails[lane], 1 - state->loads[lane])) + set->caution;
  if (state->weights[lane] == 0)
    {
      state->weights[lane] = 1;
      state->loads[lane] = 0;
    }
  csp_point_blocks_publish (set->blocks, b);
  csp_loads_recount_block (set->loads, b);
}

void
csp_working_set_learn (CspWorkingSet *set, const GArray *violations, CspBudget *budget)
{
  for (guint i = 0; i < violations->len && !budget->over; i++)
    {
      const CspViolation *violation = &g_array_index (violations, CspViolation, i);
      gsize n;
      const CspPoint *corners = csp_scene_outermost_points (set->blocks->scene, violation->point.server, &n);

      for (gsize k = 0, wanted = n <= CSP_LANES && set->blocks->last[violation->carrier] == CSP_NO_BLOCK ? n : 0;
           k < wanted; k++)
        if (csp_xy_distance2 (corners[k].at, violation->point.at) > 0)
          csp_working_set_add (set, &(CspViolation){ corners[k], violation->carrier, 0 }, budget);
      csp_working_set_add (set, violation, budget);
    }
}
