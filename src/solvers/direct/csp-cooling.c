#include "csp-cooling.h"

#include "csp-cell-floor.h"
#include "csp-objectives.h"
#include "csp-rework.h"

#define FIRST_SWEEPS 4
#define MOST_SWEEPS (1 << 20)
/* Rounding gathers in the loads as carriers move. */
#define RECOUNT_SWEEPS 64
/* Cycles in vain at one span, before a search that has no plan yet takes a wider window. */
#define CYCLES_BEFORE_WIDENING 3
/* Of the span, for a plan that loses nothing. */
#define LEAP_SHARE 0.3
/* Temperatures, in units of temperature_scale(). A cycle starts between the first two. */
#define LEAST_WARM 1.2
#define MOST_WARM 4.0
#define COLD 0.2
/* One sweep in this many goes to getting there from a melt. */
#define MELTING_DIVISOR 4
/* Patches that make things worse are kept by the Metropolis rule, at temperatures that fall between these. */
#define PATCHES_WARM 1.2
#define PATCHES_COLD 0.3
/* The draws of an average patch, and the sweeps from which a cycle is followed by work on patches. That work is a share
 * of the cycle's own. */
#define PATCH_DRAWS 110
#define PATCH_WORK 0.6
#define SWEEPS_FOR_PATCHES 16
/* A small network gains more from another start than from slower cooling: one anneal has at most this many sweeps for
 * each carrier. */
#define SWEEPS_EACH 2
#define CYCLE_GROWTH 2.0
/* Sweeps between two draws of a reversal. Each draw that changes nothing adds one, up to the second number. */
#define REVERSAL_SWEEPS 3
#define MOST_REVERSAL_SWEEPS 12
#define WORTHWHILE_SWEEPS 10
#define REPLANNING_SWEEPS 3
#define REPLANNING_PATIENCE 300

typedef struct
{
  CspRun *run;
  CspAssignment *current;
  CspHeatBath *bath;
  CspCellFloor *floor; /* or NULL */
  CspEvaluateFlags flags;
  gdouble point_weight;  /* of an average point */
  gdouble allowed;       /* the weight that the target lets go uncovered */
  gdouble calibration;   /* the true uncovered weight as a share of the bath's, when last judged */
  gdouble worth_judging; /* the estimate at which the evaluator is asked next */
  gdouble judged;        /* the true uncovered weight, when last judged */
} Cooling;

static Cooling
cooling_new (CspRun *run, const CspPointBlocks *blocks, CspAssignment *current)
{
  const CspScene *scene = current->scene;
  gdouble allowed = scene->points->total_weight * (1 - scene->requirement.coverage_percent / 100) * (1 + 1e-9);
  CspHeatBath *bath = csp_heat_bath_new (blocks, current);

  return (Cooling){ .run = run,
                    .current = current,
                    .bath = bath,
                    .floor = csp_cell_floor_new (scene, bath),
                    .flags = CSP_EVALUATE_COUNTS,
                    .point_weight = scene->points->total_weight / (gdouble) scene->points->n,
                    .allowed = allowed,
                    .calibration = 1,
                    .worth_judging = allowed,
                    .judged = INFINITY };
}

static void
cooling_clear (Cooling *cooling)
{
  g_clear_pointer (&cooling->floor, csp_cell_floor_free);
  csp_heat_bath_free (cooling->bath);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Cooling, cooling_clear)

static void
watch_floor (Cooling *cooling, gdouble temperature)
{
  if (cooling->floor != NULL)
    csp_cell_floor_update (cooling->floor, temperature);
}

static gdouble
own_uncovered (const Cooling *cooling)
{
  return cooling->floor != NULL ? csp_cell_floor_uncovered (cooling->floor) : csp_heat_bath_uncovered (cooling->bath);
}

static gdouble
estimate (const Cooling *cooling)
{
  return own_uncovered (cooling) * cooling->calibration;
}

static gboolean
is_worth_judging (const Cooling *cooling)
{
  return estimate (cooling) <= cooling->worth_judging
         && (cooling->floor == NULL || csp_cell_floor_is_met (cooling->floor));
}

/* Returns whether the plan meets the requirement. */
static gboolean
judge (Cooling *cooling)
{
  const CspScene *scene = cooling->current->scene;
  g_autoptr (CspEvaluation) evaluation = csp_run_offer (cooling->run, cooling->current->plan, cooling->flags);
  gdouble per_percent = scene->points->total_weight / 100;

  if (evaluation == NULL)
    return FALSE;
  watch_floor (cooling, 0);
  cooling->judged = per_percent * (100 - evaluation->coverage_percent);
  if (own_uncovered (cooling) > cooling->point_weight && cooling->judged > 0)
    cooling->calibration = cooling->judged / own_uncovered (cooling);
  if (cooling->floor != NULL)
    csp_cell_floor_learn (cooling->floor, evaluation);

  /* A plan that only looked good enough must not be judged again and again. Where only the lower limit has missed the
   * target, the next one must make up for that. */
  gdouble shortfall = cooling->judged <= cooling->allowed
                          ? per_percent * (scene->requirement.coverage_percent - evaluation->coverage_lower_percent)
                          : 0;
  cooling->worth_judging = MIN (cooling->allowed, estimate (cooling) - MAX (shortfall, cooling->point_weight / 2));
  return evaluation->meets;
}

/* What a carrier's choices differ by grows with the weight that it has to give up. */
static gdouble
temperature_scale (const Cooling *cooling, gdouble uncovered)
{
  gdouble points_each = MAX (uncovered / cooling->point_weight, 1) / cooling->current->carriers->n;

  return cooling->point_weight * (points_each / 2 + sqrt (points_each));
}

/* Whether the cycle is to end: the budget is over or, if @span is not -1, a plan of that span meets the requirement. */
static gboolean
is_done (Cooling *cooling, gint32 span)
{
  if (span >= 0 && is_worth_judging (cooling))
    judge (cooling);
  return cooling->run->budget.over || csp_run_best_span (cooling->run) <= span;
}

static gboolean
cool_between (Cooling *cooling, gdouble from, gdouble to, guint sweeps, gint32 span)
{
  guint reversal_sweeps = REVERSAL_SWEEPS, next_reversal = REVERSAL_SWEEPS;

  for (guint sweep = 0; sweep < sweeps; sweep++)
    {
      gfloat temperature = from > 0 ? (gfloat) (from * pow (to / from, (sweep + 0.5) / sweeps)) : 0;

      if (sweep == next_reversal)
        {
          reversal_sweeps =
              csp_heat_bath_draw_reversal (cooling->bath, temperature, &cooling->run->random, &cooling->run->budget)
                  ? REVERSAL_SWEEPS
                  : MIN (reversal_sweeps + 1, MOST_REVERSAL_SWEEPS);
          next_reversal += reversal_sweeps;
        }
      if (sweep % RECOUNT_SWEEPS == RECOUNT_SWEEPS - 1)
        csp_heat_bath_recount (cooling->bath);
      for (guint32 c = 0; c < cooling->current->carriers->n; c++)
        {
          if (is_done (cooling, span))
            return FALSE;
          csp_heat_bath_draw (cooling->bath, c, temperature, 0, &cooling->run->random, &cooling->run->budget);
        }
      watch_floor (cooling, temperature);
    }
  return TRUE;
}

/* Large cells keep their channels at any temperature that suits the small ones, so a start afresh melts them first. */
static gboolean
anneal_whole (Cooling *cooling, guint sweeps, gdouble scale, gboolean afresh, gint32 span)
{
  gdouble warm =
      scale * (afresh ? csp_random_between_by_ratio (&cooling->run->random, LEAST_WARM, MOST_WARM) : LEAST_WARM);
  gdouble molten = cooling->current->scene->points->total_weight / cooling->current->carriers->n;
  guint melting = afresh && molten > warm ? sweeps / MELTING_DIVISOR : 0;

  return cool_between (cooling, molten, warm, melting, span)
         && cool_between (cooling, warm, scale * COLD, sweeps - melting, span) && cool_between (cooling, 0, 0, 1, span);
}

static gboolean
anneal_patches (Cooling *cooling, guint sweeps, gdouble scale, gint32 span)
{
  CspRun *run = cooling->run;
  guint64 n_patches = (guint64) (PATCH_WORK * sweeps * cooling->current->carriers->n / PATCH_DRAWS);

  for (guint64 i = 0; i < n_patches; i++)
    {
      gdouble temperature = scale * PATCHES_WARM * pow (PATCHES_COLD / PATCHES_WARM, (gdouble) i / (gdouble) n_patches);

      if (is_done (cooling, span))
        return FALSE;
      if (i % cooling->current->carriers->n == 0)
        csp_heat_bath_recount (cooling->bath);
      if (i % (1 + cooling->current->carriers->n / PATCH_DRAWS) == 0)
        watch_floor (cooling, temperature);
      csp_rework_patch (cooling->bath, cooling->current, scale * PATCHES_COLD,
                        -temperature * log (1 - csp_random_unit (&run->random)), &run->random, &run->budget);
    }
  return TRUE;
}

/* Anneals the whole network, in several starts if it is small, and goes on from the best of them. */
static gboolean
anneal_in_starts (Cooling *cooling, guint sweeps, gdouble scale, gint32 span)
{
  CspPlan *plan = cooling->current->plan;
  guint n_starts = 1 + sweeps / (SWEEPS_EACH * plan->n);
  g_autoptr (CspPlan) best = NULL;
  gdouble least = INFINITY;

  for (guint start = 0; start < n_starts; start++)
    {
      if (!anneal_whole (cooling, sweeps / n_starts, scale, sweeps >= SWEEPS_FOR_PATCHES, span))
        return FALSE;
      if (best == NULL || estimate (cooling) < least)
        {
          least = estimate (cooling);
          csp_plan_unref (best);
          best = csp_plan_copy (plan);
        }
    }
  for (guint32 c = 0; best != NULL && c < plan->n; c++)
    if (plan->channels[c] != best->channels[c])
      csp_heat_bath_move (cooling->bath, c, best->channels[c]);
  return TRUE;
}

/* Anneals the whole network and then patches of it, and has the results judged. See is_done() for @span. */
static void
run_cycle (Cooling *cooling, guint sweeps, gdouble scale, gint32 span)
{
  cooling->worth_judging = cooling->allowed;
  if (!anneal_in_starts (cooling, sweeps, scale, span))
    return;
  judge (cooling);
  if (cooling->current->settings.rework && sweeps >= SWEEPS_FOR_PATCHES
      && anneal_patches (cooling, sweeps, scale, span))
    judge (cooling);
}

/* No cycle is started that the budget would cut off while it is still warm. */
static guint
next_sweeps (guint sweeps, gdouble used_before, const CspBudget *budget)
{
  const gdouble safety = 0.95;
  gdouble used = csp_budget_used (budget);
  gdouble fitting = safety * (1 - used) / MAX (used - used_before, G_MINFLOAT);

  return (guint) CLAMP (sweeps * (fitting < CYCLE_GROWTH * (1 + CYCLE_GROWTH) ? fitting : CYCLE_GROWTH), FIRST_SWEEPS,
                        MOST_SWEEPS);
}

/* A verdict on a large area is dear, so a plan with much to spare is narrowed by several channels at once. */
static gint32
leap (const Cooling *cooling, gint32 span, guint failures)
{
  gdouble spare = 1 - cooling->judged / cooling->allowed;

  return failures == 0 && spare > 0 ? 1 + (gint32) (LEAP_SHARE * spare * span) : 1;
}

void
csp_cool_to_smallest_span (CspRun *run, const CspPointBlocks *blocks, CspAssignment *current)
{
  g_auto (Cooling) cooling = cooling_new (run, blocks, current);
  gint32 best_span = G_MAXINT32;
  guint sweeps = FIRST_SWEEPS, failures = 0;

  while (!csp_budget_is_over (&run->budget))
    {
      g_autoptr (CspPlan) best = csp_run_dup_best (run);
      CspChannelWindow window = current->window;

      if (best != NULL && csp_own_span (current->scene->network, best) < best_span)
        {
          best_span = csp_own_span (current->scene->network, best);
          memcpy (current->plan->channels, best->channels, best->n * sizeof (gint32));
          sweeps = MAX (sweeps / 4, FIRST_SWEEPS);
          failures = 0;
        }
      if (best == NULL && failures >= CYCLES_BEFORE_WIDENING)
        window = csp_assignment_wider_window (current);
      if (best != NULL
          && !csp_assignment_choose_window (current, best_span - leap (&cooling, best_span, failures), failures,
                                            &run->random, &window)
          && !csp_assignment_choose_window (current, best_span - 1, failures, &run->random, &window))
        return;
      csp_heat_bath_set_window (cooling.bath, window, &run->random, &run->budget);

      gdouble used = csp_budget_used (&run->budget);
      run_cycle (&cooling, sweeps, temperature_scale (&cooling, cooling.allowed), window.highest - window.lowest);
      if (csp_run_best_span (run) >= best_span)
        {
          sweeps = next_sweeps (sweeps, used, &run->budget);
          failures++;
        }
    }
}

void
csp_cool_to_best_coverage (CspRun *run, const CspPointBlocks *blocks, CspAssignment *current)
{
  g_auto (Cooling) cooling = cooling_new (run, blocks, current);
  gdouble least = INFINITY;

  /* Good plans differ by less than a rough survey can tell. */
  cooling.flags = CSP_EVALUATE_AREA_SHARE;
  csp_heat_bath_set_window (cooling.bath, current->window, &run->random, &run->budget);
  run_cycle (&cooling, 0, 0, -1);
  for (guint sweeps = FIRST_SWEEPS;
       !csp_budget_is_over (&run->budget) && (cooling.judged > 0 || csp_run_best_span (run) == G_MAXINT32);)
    {
      gdouble used = csp_budget_used (&run->budget);

      least = MIN (least, cooling.judged);
      run_cycle (&cooling, sweeps, temperature_scale (&cooling, least), -1);
      sweeps = next_sweeps (sweeps, used, &run->budget);
    }
}

void
csp_cool_by_worthwhile_changes (CspRun *run, const CspPointBlocks *blocks, CspAssignment *current)
{
  g_auto (Cooling) cooling = cooling_new (run, blocks, current);
  gdouble change_cost = CSP_WORTHWHILE_SHARE * current->scene->points->total_weight / current->carriers->n;

  csp_heat_bath_set_window (cooling.bath, current->window, &run->random, &run->budget);
  for (guint32 i = 0; i < WORTHWHILE_SWEEPS * current->carriers->n; i++)
    csp_heat_bath_draw (cooling.bath, i % current->carriers->n, 0, (gfloat) change_cost, &run->random, &run->budget);
  judge (&cooling);
}

/* The price of a change falls until the target is met and then rises until it is missed, so the search keeps crossing
 * the line along which the best plans lie. */
void
csp_cool_to_fewest_changes (CspRun *run, const CspPointBlocks *blocks, CspAssignment *current)
{
  g_auto (Cooling) cooling = cooling_new (run, blocks, current);
  watch_floor (&cooling, 0);

  gdouble change_cost = MAX (estimate (&cooling) - cooling.allowed, cooling.point_weight);
  guint fewest = G_MAXUINT;

  for (guint idle = 0;
       (idle < REPLANNING_PATIENCE || fewest == G_MAXUINT) && fewest > current->least_away && !run->budget.over; idle++)
    {
      for (guint32 i = 0; i < REPLANNING_SWEEPS * current->carriers->n && !run->budget.over; i++)
        {
          gfloat temperature = (gfloat) (idle % 2 == 1 ? change_cost / 5 : 0);

          csp_heat_bath_draw (cooling.bath, csp_random_below (&run->random, current->carriers->n), temperature,
                              (gfloat) change_cost, &run->random, &run->budget);
          if (current->n_away < fewest && is_worth_judging (&cooling) && judge (&cooling))
            {
              fewest = current->n_away;
              idle = 0;
            }
        }
      cooling.worth_judging = cooling.allowed;
      watch_floor (&cooling, change_cost);
      change_cost *= is_worth_judging (&cooling) ? 1.5 : 0.8;
      if (change_cost < cooling.point_weight / 100)
        {
          /* Even free changes do not meet the target in this window. */
          if (fewest == G_MAXUINT)
            csp_heat_bath_set_window (cooling.bath, csp_assignment_wider_window (current), &run->random, &run->budget);
          change_cost = cooling.point_weight;
        }
    }
}
