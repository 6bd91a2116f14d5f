/* The objective for a band that is given: the highest ratio at which a plan in it meets the coverage target.
 *
 * Ratios are tried in tenths of a decibel, by bisection. Each try is a short run of the chosen method, which starts
 * from the best plan so far. For full coverage, a second bisection finds a ratio whose lower bound does not fit the
 * band. */
#include "csp-bounds.h"
#include "csp-objectives.h"

#include <math.h>

/* In tenths of a decibel. */
#define LOWEST_RATIO (-300)
#define HIGHEST_RATIO 800
#define FIRST_STRIDE 40

/* Shares of what is left of the budget. */
#define SEARCH_SHARE 0.75 /* where a proof follows */
#define TRY_SHARE 0.12
#define RETRY_SHARE 0.5
#define PROOF_SHARE 0.25

#define REACH_TOLERANCE_PERCENT 0.1

/* Of a property that holds up to some ratio: it holds at `below`, and is not known to hold at `above`. */
typedef struct
{
  gint below, above, stride;
} Bracket;

/* Strides away from the one known end until it has both, and then halves. */
static gint
choose_ratio (Bracket *bracket)
{
  gint stride = MIN (bracket->stride, (bracket->above - bracket->below) / 2);

  bracket->stride = MIN (2 * bracket->stride, HIGHEST_RATIO);
  return bracket->below < LOWEST_RATIO ? bracket->above - stride : bracket->below + stride;
}

/* NULL if cancelled, or if noise leaves nothing within reach. */
static CspProblem *
derive_problem (const CspProblem *problem, gint ratio, const CspWorkers *workers)
{
  CspRequirement requirement = problem->scene->requirement;

  requirement.sir_db = ratio / 10.0;

  g_autoptr (CspScene) scene = csp_scene_derive (problem->scene, &requirement, workers, NULL);
  return scene != NULL ? csp_problem_new_for_scene (scene) : NULL;
}

/* Runs the method on @problem, which it takes over, until any plan meets the requirement. */
static CspResult *
try_problem (CspProblem *problem, const CspRequest *whole, const CspPlan *start, CspSearchFunc search, CspBudget part,
             GError **error)
{
  CspRequest request = *whole;

  request.highest_sir = FALSE;
  request.is_yes_or_no = request.has_stop_at = TRUE;
  request.stop_at = CSP_MAX_CHANNEL;
  request.start = start;
  request.seed += part.parent->steps;
  request.seconds = (gdouble) (part.deadline_us - part.start_us) / G_USEC_PER_SEC;
  request.steps = part.max_steps;

  CspResult *result = search (problem, &request, error);
  csp_budget_spend (&part, result != NULL ? MAX (result->steps, 1) : 1);
  if (result != NULL)
    result->problem = problem;
  else
    csp_problem_unref (problem);
  return result;
}

/* With noise, a higher ratio puts more of the region out of reach, and that must not count as covering it. */
static gboolean
succeeds (const CspResult *result, gdouble within_reach_percent)
{
  return result != NULL && result->best.evaluation->meets
         && result->best.evaluation->within_reach_percent >= within_reach_percent - REACH_TOLERANCE_PERCENT;
}

/* The ratio at which the plan of @result seems to cover everything, as far as its worst point is known. */
static gint
ratio_in_hand (const CspResult *result)
{
  const CspEvaluation *evaluation = result->best.evaluation;

  return evaluation->broken > 0 ? LOWEST_RATIO - 1
                                : (gint) floor (CLAMP (10 * evaluation->worst_sir_db, LOWEST_RATIO - 1, HIGHEST_RATIO));
}

/* Raises the ratio from the result @best at @start, which it takes over. A try that fails may only have been too short,
 * so once the bracket has closed, the ratio just above it is tried again with more of the budget. */
static CspResult *
raise_ratio (CspResult *best, gint start, const CspRequest *request, CspSearchFunc search, CspBudget *budget)
{
  gdouble within_reach_percent = best->best.evaluation->within_reach_percent;
  gboolean has_plan = best->best.evaluation->meets;
  Bracket bracket = { has_plan ? start : LOWEST_RATIO - 1, has_plan ? HIGHEST_RATIO + 1 : start, FIRST_STRIDE };
  gint hopeless = HIGHEST_RATIO + 1, in_hand = ratio_in_hand (best);
  g_autoptr (CspPlan) latest = csp_plan_ref (best->best.plan);

  while (bracket.below + 1 < hopeless && !csp_budget_is_over (budget))
    {
      gboolean is_retry = bracket.below + 1 >= bracket.above;
      /* Even a try that has failed may have left a plan that beats the best. */
      gboolean is_free = in_hand > bracket.below && in_hand < hopeless;
      gint ratio = is_free ? in_hand : is_retry ? bracket.below + 1 : choose_ratio (&bracket);
      CspProblem *problem = derive_problem (best->problem, ratio, &request->workers);
      gdouble start_s = (gdouble) (g_get_monotonic_time () - budget->start_us) / G_USEC_PER_SEC;
      g_autoptr (CspResult) result =
          problem == NULL ? NULL
                          : try_problem (problem, request, is_free ? latest : best->best.plan, search,
                                         csp_budget_part (budget, is_retry ? RETRY_SHARE : TRY_SHARE), NULL);

      in_hand = result != NULL && !is_free ? ratio_in_hand (result) : LOWEST_RATIO - 1;
      csp_plan_unref (latest);
      latest = result != NULL ? csp_plan_ref (result->best.plan) : NULL;
      if (succeeds (result, within_reach_percent))
        {
          bracket.below = ratio;
          bracket.above = MAX (bracket.above, ratio + 1);
          result->best.seconds += start_s;
          csp_result_free (best);
          best = g_steal_pointer (&result);
          continue;
        }
      bracket.above = MIN (bracket.above, ratio);
      if (result == NULL || result->impossible || result->best.evaluation->meets)
        hopeless = ratio;
    }
  return best;
}

/* The lowest ratio above that of @problem that is proved impossible, or NAN. */
static gdouble
prove_limit (const CspProblem *problem, const CspWorkers *workers, CspBudget *budget)
{
  Bracket bracket = { (gint) floor (1e-6 + problem->scene->requirement.sir_db * 10), HIGHEST_RATIO + 1, FIRST_STRIDE };

  while (bracket.below + 1 < bracket.above && !csp_budget_is_over (budget))
    {
      gint ratio = choose_ratio (&bracket);
      g_autoptr (CspProblem) harder = derive_problem (problem, ratio, workers);

      if (harder == NULL)
        break;

      CspBudget part = csp_budget_part (budget, PROOF_SHARE);
      g_auto (CspBounds) bounds = csp_find_bounds (harder, TRUE, &part);
      *(csp_bounds_best (&bounds)->span > csp_widest_span (harder->carriers) ? &bracket.above : &bracket.below) = ratio;
    }
  return bracket.above <= HIGHEST_RATIO ? bracket.above / 10.0 : NAN;
}

static CspResult *
pursue (CspProblem *problem, const CspRequest *request, CspSearchFunc search, GError **error)
{
  CspBudget budget = csp_budget_new (request->seconds, request->steps, request->workers.cancellable);
  CspBudget searching = csp_budget_part (&budget, csp_problem_is_strict (problem) ? SEARCH_SHARE : 1);
  CspResult *best = try_problem (csp_problem_new_for_scene (problem->scene), request, request->start, search,
                                 csp_budget_part (&searching, TRY_SHARE), error);

  if (best == NULL)
    return NULL;
  best = raise_ratio (best, (gint) floor (1e-6 + problem->scene->requirement.sir_db * 10), request, search, &searching);
  if (csp_problem_is_strict (problem) && best->best.evaluation->meets)
    best->sir_bound_db = prove_limit (best->problem, &request->workers, &budget);
  best->seconds = (gdouble) (g_get_monotonic_time () - budget.start_us) / G_USEC_PER_SEC;
  return best;
}

static gboolean
applies (G_GNUC_UNUSED const CspProblem *problem, const CspRequest *request)
{
  return request->highest_sir;
}

static gboolean
check (const CspProblem *problem, const CspRequest *request, GError **error)
{
  if (problem->scene == NULL)
    return csp_fail (error, CSP_ERROR_UNSUPPORTED, _ ("maximising the ratio needs sites, not bare constraints"));
  if (problem->carriers->band == NULL)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("maximising the ratio needs a band of channels"));
  if (request->fewest_changes)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("a run can maximise the ratio or make the fewest changes, not both"));
  return TRUE;
}

const CspObjective csp_objective_highest_sir = { .applies = applies, .check = check, .pursue = pursue };
