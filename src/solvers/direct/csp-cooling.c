#include "csp-cooling.h"

#include "csp-cell-floor.h"
#include "csp-heat-bath.h"
#include "csp-objectives.h"
#include "csp-reversal.h"
#include "csp-rework.h"

#define FIRST_SWEEPS 4
#define MOST_SWEEPS (1 << 20)
/* Rounding gathers in the loads as carriers move. */
#define RECOUNT_SWEEPS 64
/* A start afresh is up to this many times warmer than the option `warm`. */
#define WARMTH_SPREAD 3.3
#define LEAST_SWEEPS_AFRESH 16
/* One sweep in this many goes to getting there from a melt. */
#define MELTING_DIVISOR 4
/* A cycle ends by reworking one group for this many of its draws. */
#define DRAWS_PER_GROUP 180
#define GROUPS_WARMER 1.5 /* than the whole network, at the end */
/* A small network gains more from another start than from slower cooling: one anneal has at most this many sweeps for
 * each carrier. */
#define SWEEPS_EACH 2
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
  const CspDirectSettings *settings;
  CspLoads *bath;
  CspCellFloor *floor; /* or NULL */
  CspEvaluateFlags flags;
  gdouble point_weight;  /* of an average point */
  gdouble allowed;       /* the weight that the target lets go uncovered */
  gdouble calibration;   /* the true uncovered weight as a share of the bath's, when last judged */
  gdouble worth_judging; /* the estimate at which the evaluator is asked next */
  gdouble judged;        /* the true uncovered weight, when last judged */
} Cooling;

typedef struct
{
  const CspAssignment *start;
  CspCoolingGoal goal;
  const CspDirectSettings *settings;
  const CspPointBlocks *sample;
} Task;

static void
watch_floor (Cooling *cooling, gdouble temperature)
{
  if (cooling->floor != NULL)
    csp_cell_floor_update (cooling->floor, temperature);
}

static gdouble
own_uncovered (const Cooling *cooling)
{
  return cooling->floor != NULL ? cooling->floor->uncovered : cooling->bath->lost;
}

static gdouble
estimate (const Cooling *cooling)
{
  return own_uncovered (cooling) * cooling->calibration;
}

static gboolean
is_worth_judging (const Cooling *cooling)
{
  return estimate (cooling) <= cooling->worth_judging && (cooling->floor == NULL || cooling->floor->is_met);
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
  return cooling->run->budget.over || csp_record_best_span (cooling->run->record) <= span;
}

static gboolean
cool_between (Cooling *cooling, gdouble from, gdouble to, guint sweeps, gint32 span)
{
  guint reversal_sweeps = REVERSAL_SWEEPS, next_reversal = REVERSAL_SWEEPS;

  for (guint sweep = 0; sweep < sweeps; sweep++)
    {
      gfloat temperature = from > 0 ? (gfloat) (from * pow (to / from, (sweep + 0.5) / sweeps)) : 0;

      if (sweep == next_reversal && cooling->settings->reversals)
        {
          reversal_sweeps = csp_draw_reversal (cooling->bath, temperature, cooling->run)
                                ? REVERSAL_SWEEPS
                                : MIN (reversal_sweeps + 1, MOST_REVERSAL_SWEEPS);
          next_reversal += reversal_sweeps;
        }
      if (sweep % RECOUNT_SWEEPS == RECOUNT_SWEEPS - 1)
        csp_loads_recount (cooling->bath);
      for (guint32 c = 0; c < cooling->current->carriers->n; c++)
        {
          if (is_done (cooling, span))
            return FALSE;
          csp_heat_bath_draw (cooling->bath, c, temperature, cooling->run);
        }
      watch_floor (cooling, temperature);
    }
  return TRUE;
}

/* Large cells keep their channels at any temperature that suits the small ones, so a start afresh melts them first. */
static gboolean
anneal_whole (Cooling *cooling, guint sweeps, gdouble scale, gboolean afresh, gint32 span)
{
  gdouble warm = scale * cooling->settings->warm
                 * (afresh ? csp_random_between_by_ratio (&cooling->run->random, 1, WARMTH_SPREAD) : 1);
  gdouble molten = cooling->current->scene->points->total_weight / cooling->current->carriers->n;
  guint melting = afresh && molten > warm ? sweeps / MELTING_DIVISOR : 0;

  return cool_between (cooling, molten, warm, melting, span)
         && cool_between (cooling, warm, scale * cooling->settings->cold, sweeps - melting, span)
         && cool_between (cooling, 0, 0, 1, span);
}

/* A group that makes things worse is kept by the Metropolis rule. */
static gboolean
rework (Cooling *cooling, guint64 n_groups, gdouble scale, gint32 span)
{
  gdouble warm = scale * cooling->settings->warm, cold = GROUPS_WARMER * scale * cooling->settings->cold;

  for (guint64 i = 0; i < n_groups && !is_done (cooling, span); i++)
    {
      gdouble temperature = warm * pow (cold / warm, (gdouble) i / (gdouble) n_groups);

      if (i % (1 + cooling->current->plan->n / DRAWS_PER_GROUP) == 0)
        watch_floor (cooling, temperature);
      csp_rework_group (cooling->bath, cold, -temperature * log (1 - csp_random_unit (&cooling->run->random)),
                        cooling->run);
    }
  return !is_done (cooling, span);
}

/* Anneals the whole network, in several starts if it is small, and has the best of them judged. See is_done() for
 * @span. */
static void
run_cycle (Cooling *cooling, guint sweeps, gdouble scale, gint32 span)
{
  CspPlan *plan = cooling->current->plan;
  guint n_starts = 1 + sweeps / (SWEEPS_EACH * plan->n);
  g_autoptr (CspPlan) best = NULL;
  gdouble least = INFINITY;

  cooling->worth_judging = cooling->allowed;
  for (guint start = 0; start < n_starts; start++)
    {
      if (!anneal_whole (cooling, sweeps / n_starts, scale, sweeps >= LEAST_SWEEPS_AFRESH, span))
        return;
      if (best == NULL || estimate (cooling) < least)
        {
          least = estimate (cooling);
          csp_plan_unref (best);
          best = csp_plan_copy (plan);
        }
    }
  for (guint32 c = 0; best != NULL && c < plan->n; c++)
    csp_loads_move (cooling->bath, c, best->channels[c]);
  judge (cooling);
  if (cooling->settings->rework && sweeps >= LEAST_SWEEPS_AFRESH
      && rework (cooling, (guint64) sweeps * plan->n / DRAWS_PER_GROUP, scale, span))
    judge (cooling);
}

/* No cycle is started that the budget would cut off while it is still warm. */
static guint
next_sweeps (const Cooling *cooling, guint sweeps, gdouble used_before)
{
  const gdouble safety = 0.95;
  gdouble used = csp_budget_used (&cooling->run->budget), growth = cooling->settings->cycle_growth;
  gdouble fitting = safety * (1 - used) / MAX (used - used_before, G_MINFLOAT);

  return (guint) CLAMP (sweeps * (fitting < growth * (1 + growth) ? fitting : growth), FIRST_SWEEPS, MOST_SWEEPS);
}

/* A verdict on a large area is dear, so a plan with much to spare is narrowed by several channels at once. */
static gint32
leap (const Cooling *cooling, gint32 span, guint failures)
{
  gdouble spare = 1 - cooling->judged / cooling->allowed;

  return failures == 0 && spare > 0 ? 1 + (gint32) (cooling->settings->leap_percent / 100 * spare * span) : 1;
}

static void
cool_to_smallest_span (Cooling *cooling, CspRun *run, CspAssignment *current)
{
  gint32 best_span = G_MAXINT32;
  guint sweeps = FIRST_SWEEPS, failures = 0;

  while (!csp_budget_is_over (&run->budget))
    {
      g_autoptr (CspPlan) best = csp_record_dup_best (run->record);
      CspChannelWindow window = current->window;

      if (best != NULL && csp_own_span (current->scene->network, best) < best_span)
        {
          best_span = csp_own_span (current->scene->network, best);
          memcpy (current->plan->channels, best->channels, best->n * sizeof (gint32));
          sweeps = MAX (sweeps / 4, FIRST_SWEEPS);
          failures = 0;
        }
      if (best == NULL && failures > 0)
        window = csp_assignment_wider_window (current);
      if (best != NULL
          && !csp_assignment_choose_window (current, best_span - leap (cooling, best_span, failures), failures,
                                            &run->random, &window)
          && !csp_assignment_choose_window (current, best_span - 1, failures, &run->random, &window))
        return;
      /* Until there is a plan, more room goes before more time. */
      if (best == NULL && csp_window_span (window) > csp_window_span (current->window))
        sweeps = FIRST_SWEEPS;
      csp_heat_bath_set_window (cooling->bath, window, run);

      gdouble used = csp_budget_used (&run->budget);
      run_cycle (cooling, sweeps, temperature_scale (cooling, cooling->allowed), csp_window_span (window));
      if (csp_record_best_span (run->record) >= best_span)
        {
          sweeps = next_sweeps (cooling, sweeps, used);
          failures++;
        }
    }
}

static void
cool_to_best_coverage (Cooling *cooling, CspRun *run, CspAssignment *current)
{
  gdouble least = INFINITY;

  /* Good plans differ by less than a rough survey can tell. */
  cooling->flags = CSP_EVALUATE_AREA_SHARE;
  csp_heat_bath_set_window (cooling->bath, current->window, run);
  run_cycle (cooling, 0, 0, -1);
  for (guint sweeps = FIRST_SWEEPS;
       !csp_budget_is_over (&run->budget) && (cooling->judged > 0 || csp_record_best_span (run->record) == G_MAXINT32);)
    {
      gdouble used = csp_budget_used (&run->budget);

      least = MIN (least, cooling->judged);
      run_cycle (cooling, sweeps, temperature_scale (cooling, least), -1);
      sweeps = next_sweeps (cooling, sweeps, used);
    }
}

static void
cool_by_worthwhile_changes (Cooling *cooling, CspRun *run, CspAssignment *current)
{
  csp_heat_bath_set_window (cooling->bath, current->window, run);
  cooling->bath->change_cost =
      (gfloat) (CSP_WORTHWHILE_SHARE * current->scene->points->total_weight / current->carriers->n);
  for (guint32 i = 0; i < WORTHWHILE_SWEEPS * current->carriers->n; i++)
    csp_heat_bath_draw (cooling->bath, i % current->carriers->n, 0, run);
  judge (cooling);
}

/* The price of a change falls until the target is met and then rises until it is missed, so the search keeps crossing
 * the line along which the best plans lie. */
static void
cool_to_fewest_changes (Cooling *cooling, CspRun *run, CspAssignment *current)
{
  watch_floor (cooling, 0);

  gdouble change_cost = MAX (estimate (cooling) - cooling->allowed, cooling->point_weight);
  guint fewest = G_MAXUINT;

  for (guint idle = 0;
       (idle < REPLANNING_PATIENCE || fewest == G_MAXUINT) && fewest > current->least_away && !run->budget.over; idle++)
    {
      cooling->bath->change_cost = (gfloat) change_cost;
      for (guint32 i = 0; i < REPLANNING_SWEEPS * current->carriers->n && !run->budget.over; i++)
        {
          gfloat temperature = (gfloat) (idle % 2 == 1 ? change_cost / 5 : 0);

          csp_heat_bath_draw (cooling->bath, csp_random_below (&run->random, current->carriers->n), temperature, run);
          if (current->n_away < fewest && is_worth_judging (cooling) && judge (cooling))
            {
              fewest = current->n_away;
              idle = 0;
            }
        }
      cooling->worth_judging = cooling->allowed;
      watch_floor (cooling, change_cost);
      change_cost *= is_worth_judging (cooling) ? 1.5 : 0.8;
      if (change_cost < cooling->point_weight / 100)
        {
          /* Even free changes do not meet the target in this window. */
          if (fewest == G_MAXUINT)
            csp_heat_bath_set_window (cooling->bath, csp_assignment_wider_window (current), run);
          change_cost = cooling->point_weight;
        }
    }
}

static void
cool_in_branch (CspRun *run, G_GNUC_UNUSED guint index, gconstpointer data)
{
  static void (*const searches[]) (Cooling *, CspRun *, CspAssignment *) = {
    [CSP_COOL_TO_SMALLEST_SPAN] = cool_to_smallest_span,
    [CSP_COOL_TO_BEST_COVERAGE] = cool_to_best_coverage,
    [CSP_COOL_TO_FEWEST_CHANGES] = cool_to_fewest_changes,
    [CSP_COOL_BY_WORTHWHILE_CHANGES] = cool_by_worthwhile_changes,
  };
  const Task *task = data;
  const CspScene *scene = run->problem->scene;
  gdouble allowed = scene->points->total_weight * (1 - scene->requirement.coverage_percent / 100) * (1 + 1e-9);
  g_autoptr (CspAssignment) current = csp_assignment_new (run->graph, task->start->plan);

  current->window = task->start->window;
  if (task->start->home != NULL)
    csp_assignment_set_home (current, task->start->home);

  g_autoptr (CspLoads) bath = csp_loads_new (current, task->sample, csp_sample_loss (scene));
  Cooling cooling = { run,
                      current,
                      task->settings,
                      bath,
                      csp_cell_floor_new (bath),
                      CSP_EVALUATE_COUNTS,
                      .point_weight = scene->points->total_weight / (gdouble) scene->points->n,
                      .allowed = allowed,
                      .calibration = 1,
                      .worth_judging = allowed,
                      .judged = INFINITY };
  searches[task->goal](&cooling, run, current);
  g_clear_pointer (&cooling.floor, csp_cell_floor_free);
}

void
csp_cool (CspRun *run, const CspAssignment *start, CspCoolingGoal goal, const CspDirectSettings *settings)
{
  g_autoptr (CspPointBlocks) sample = csp_budget_is_over (&run->budget) || run->graph->is_dense
                                          ? NULL
                                          : csp_sample_points (start->scene, &run->workers);

  if (sample != NULL)
    csp_run_branch (run, run->workers.threads, cool_in_branch, &(Task){ start, goal, settings, sample });
}
