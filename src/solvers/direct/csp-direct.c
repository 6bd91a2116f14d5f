/* The strategy of `direct`: a first plan, then ever narrower windows. */
#include "csp-direct.h"

#include "csp-binary-methods.h"
#include "csp-cooling.h"
#include "csp-evacuation.h"
#include "csp-first-plan.h"
#include "csp-objectives.h"
#include "csp-prove.h"
#include "csp-weighted.h"

/* Moves without progress, before a wider window is tried for the first plan. */
#define FIRST_PATIENCE_EACH 10
#define FIRST_PATIENCE 1000
/* Widenings that uncover no fewer points, before full coverage is given up under restrictions. */
#define VAIN_WIDENINGS 4
#define VAIN_WIDENINGS_PAST_FOREIGN 40
/* The share of the budget for full coverage, where restrictions may put that out of reach. */
#define RESTRICTED_SHARE 0.4
/* Up to this many carriers, see finish_first_plan(). With more, a search that has no plan after this share of the
 * budget makes sure of a wide one. */
#define OVERTIME_CARRIERS 1000
#define EVACUATION_SHARE 0.6
#define OVERTIME_STEPS_EACH 100
/* When replanning: moves in vain for each change that is left, and the most that count. */
#define PATIENCE_PER_CHANGE 20000
#define MOST_PATIENT_CHANGES 100

struct _CspDirect
{
  CspNeighbours *own_neighbours; /* NULL in a fork */
  CspAssignment *current;
  CspWeighted *weighted;
};

typedef void (*CoolFunc) (CspRun *run, const CspPointBlocks *blocks, CspAssignment *current);

typedef struct
{
  const CspAssignment *start;
  const CspPointBlocks *blocks;
  CoolFunc func;
} Cooling;

static CspDirect *
search_new (const CspNeighbours *neighbours, const CspPlan *plan, const CspDirectSettings *settings)
{
  CspDirect *search = g_new0 (CspDirect, 1);

  search->current = csp_assignment_new (neighbours, plan);
  search->current->settings = *settings;
  search->weighted = csp_weighted_new (search->current);
  return search;
}

CspDirect *
csp_direct_fork (const CspDirect *parent, CspRun *run)
{
  CspDirect *search = search_new (parent->current->neighbours, parent->current->plan, &parent->current->settings);

  csp_weighted_inherit (search->weighted, parent->weighted, &run->budget);
  return search;
}

void
csp_direct_free (CspDirect *search)
{
  csp_weighted_free (search->weighted);
  csp_assignment_free (search->current);
  g_clear_pointer (&search->own_neighbours, csp_neighbours_free);
  g_free (search);
}

/* Widens the window until every point is covered. If that fails, leaves the narrowest window that did best. */
static gboolean
cover_at_any_span (CspWeighted *weighted, CspAssignment *current, CspRun *whole_run)
{
  guint64 patience = MIN (FIRST_PATIENCE_EACH * current->carriers->n, FIRST_PATIENCE);
  CspRun run = csp_run_part (whole_run, current->carriers->restricted ? RESTRICTED_SHARE : 1);
  CspChannelWindow best_window = current->window;
  guint fewest = G_MAXUINT, in_vain = 0;
  guint patient_widenings = current->scene->foreign != NULL ? VAIN_WIDENINGS_PAST_FOREIGN : VAIN_WIDENINGS;

  while (!csp_weighted_cover (weighted, &run, patience))
    {
      CspChannelWindow wider = csp_assignment_wider_window (current);
      gboolean is_widest = wider.lowest == current->window.lowest && wider.highest == current->window.highest;

      in_vain = csp_weighted_fewest_violated (weighted) < fewest ? 0 : in_vain + 1;
      if (in_vain == 0)
        {
          fewest = csp_weighted_fewest_violated (weighted);
          best_window = current->window;
        }

      gboolean is_proved_narrow = is_widest && csp_run_lower_bound (&run) > wider.highest - wider.lowest;
      gboolean locks_clash = !is_widest && in_vain >= patient_widenings && current->carriers->restricted
                             && current->carriers->band == NULL;
      if (run.budget.over || is_proved_narrow || locks_clash)
        {
          current->window = current->carriers->band != NULL ? csp_assignment_widest_window (current) : best_window;
          return FALSE;
        }
      if (csp_problem_is_strict (run.problem) && current->home == NULL
          && csp_run_best_span (&run) <= wider.highest - wider.lowest)
        return TRUE;
      if (is_widest)
        patience = current->settings.patience;
      csp_weighted_set_window (weighted, wider, &run);
    }
  return TRUE;
}

/* Among foreign or control channels, much depends on where a window lies, so many are tried briefly before any is tried
 * long. */
static guint64
patience_in_window (const CspAssignment *current, guint failures)
{
  guint64 brief = (guint64) current->carriers->n * (FIRST_PATIENCE_EACH + failures);
  guint64 usual = current->settings.patience;

  return current->scene->foreign != NULL || current->scene->requirement.control_band != NULL ? MIN (brief, usual)
                                                                                             : usual;
}

void
csp_direct_descend (CspDirect *search, CspRun *run)
{
  CspWeighted *weighted = search->weighted;
  CspAssignment *current = search->current;
  gint32 best_span = G_MAXINT32;
  guint failures = 0;

  while (!csp_budget_is_over (&run->budget))
    {
      g_autoptr (CspPlan) best = csp_run_dup_best (run);
      CspChannelWindow window;

      if (csp_own_span (current->scene->network, best) < best_span)
        {
          gboolean is_under_way =
              best_span == G_MAXINT32
              && csp_own_span (current->scene->network, current->plan) < csp_own_span (current->scene->network, best);

          best_span = csp_own_span (current->scene->network, best);
          failures = 0;
          if (!is_under_way && !csp_plan_equal (best, current->plan))
            csp_weighted_adopt (weighted, best);
        }
      if (!csp_assignment_choose_window (current, best_span - 1, failures++, &run->random, &window))
        return;
      csp_weighted_set_window (weighted, window, run);
      csp_weighted_cover (weighted, run, patience_in_window (current, failures));
    }
}

static void
cool_in_branch (CspRun *run, G_GNUC_UNUSED guint index, gconstpointer data)
{
  const Cooling *cooling = data;
  g_autoptr (CspAssignment) current = csp_assignment_new (cooling->start->neighbours, cooling->start->plan);

  current->settings = cooling->start->settings;
  current->window = cooling->start->window;
  if (cooling->start->home != NULL)
    csp_assignment_set_home (current, cooling->start->home);
  cooling->func (run, cooling->blocks, current);
}

/* Runs @func on every thread, each from its own copy of @start. The blocks of a dense network would not fit in memory.
 */
static void
cool (const CspAssignment *start, CoolFunc func, CspRun *run)
{
  g_autoptr (CspPointBlocks) blocks = csp_budget_is_over (&run->budget) || start->neighbours->is_dense
                                          ? NULL
                                          : csp_point_blocks_new (start->scene, &run->workers);

  if (blocks != NULL)
    csp_run_branch (run, run->workers.threads, cool_in_branch, &(Cooling){ start, blocks, func });
}

/* A small network gets a plan that meets its requirement even from a budget that was too short to find one. */
static void
finish_first_plan (const CspNeighbours *neighbours, const CspPlan *first, const CspRun *run)
{
  static const gdouble widenings[] = { 1.15, 2 };
  guint n = first->n;
  CspRun overtime = *run;

  if (neighbours->scene->carriers->restricted || n > OVERTIME_CARRIERS)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (widenings) && csp_run_best_span (run) == G_MAXINT32; i++)
    {
      g_autoptr (CspAssignment) current = csp_assignment_new (neighbours, first);
      g_autoptr (CspWeighted) weighted = csp_weighted_new (current);
      CspChannelWindow window = { 1, (gint32) MIN (ceil (widenings[i] * current->window.highest), CSP_MAX_CHANNEL) };

      overtime.budget = csp_budget_new (0, FIRST_PATIENCE + OVERTIME_STEPS_EACH * n, run->workers.cancellable);
      csp_weighted_set_window (weighted, window, &overtime);
      csp_weighted_spread (weighted, &overtime);
      cover_at_any_span (weighted, current, &overtime);
    }
}

/* A verdict on a large network takes so long that the search may not come to a second one. */
static gboolean
cover_or_evacuate (CspDirect *search, CspRun *run)
{
  CspAssignment *current = search->current;

  if (current->carriers->n > OVERTIME_CARRIERS && !current->carriers->restricted)
    {
      CspRun opening = csp_run_part (run, EVACUATION_SHARE);

      if (cover_at_any_span (search->weighted, current, &opening))
        return TRUE;
      csp_evacuate (current->neighbours, current->plan, run);
    }
  return cover_at_any_span (search->weighted, current, run);
}

static void
search_for_full_coverage (CspDirect *search, CspRun *run)
{
  gboolean is_strict = csp_problem_is_strict (run->problem), has_band = search->current->carriers->band != NULL;
  gboolean covered = is_strict && csp_run_best_span (run) < G_MAXINT32;

  /* A band that is too narrow is best known before time is spent on it. */
  if (has_band)
    csp_prove_quickly (run);
  if (run->request->start == NULL && !search->current->neighbours->is_dense)
    csp_weighted_spread (search->weighted, run);
  covered = covered || (cover_or_evacuate (search, run) && csp_run_best_span (run) < G_MAXINT32);
  if (!has_band)
    csp_prove_quickly (run);
  if (!covered)
    cool (search->current, csp_cool_to_best_coverage, run);
}

/* Spends all of the budget on meeting the target anywhere in the band. */
static void
meet_target_in_band (CspDirect *search, CspRun *run)
{
  csp_weighted_set_window (search->weighted, csp_assignment_widest_window (search->current), run);
  if (!csp_problem_is_strict (run->problem))
    cool (search->current, csp_cool_to_best_coverage, run);
  while (csp_problem_is_strict (run->problem) && !csp_budget_is_over (&run->budget)
         && !csp_weighted_cover (search->weighted, run, search->current->settings.patience))
    continue;
}

/* Where no band is given, a new plan should stay among the channels of the old one. */
static CspChannelWindow
choose_replanning_window (const CspAssignment *current)
{
  CspChannelWindow window = current->carriers->band != NULL ? csp_assignment_widest_window (current)
                                                            : csp_window_of_plan (current->scene, current->home);

  if (csp_assignment_fits (current, window))
    return window;
  return (CspChannelWindow){ CLAMP (window.lowest, 1, current->window.lowest),
                             MAX (window.highest, current->window.highest) };
}

/* Repairs the request's starting plan, and then allows one change fewer at a time. */
static void
replan (CspDirect *search, const CspPlan *first, CspRun *run)
{
  CspAssignment *current = search->current;

  csp_assignment_set_home (current, run->request->start);
  csp_weighted_set_window (search->weighted, choose_replanning_window (current), run);
  if (!csp_problem_is_strict (run->problem))
    cool (current, csp_cool_to_fewest_changes, run);
  else if (cover_at_any_span (search->weighted, current, run))
    do
      csp_weighted_limit_changes (search->weighted, current->n_away - 1);
    while (current->n_away > current->least_away
           && csp_weighted_cover (search->weighted, run,
                                  PATIENCE_PER_CHANGE * MIN (current->n_away, MOST_PATIENT_CHANGES)));
  else
    {
      /* The search for full coverage has left the plan anywhere. */
      for (guint32 c = 0; c < first->n; c++)
        csp_assignment_set (current, c, first->channels[c]);
      cool (current, csp_cool_by_worthwhile_changes, run);
    }
}

CspDirect *
csp_direct_begin (CspRun *run, const CspDirectSettings *settings)
{
  g_autoptr (CspNeighbours) neighbours = csp_neighbours_new (run->problem->scene, &run->workers);
  g_autoptr (CspPlan) first =
      neighbours != NULL ? csp_make_first_plan (neighbours, run->request->start, run->workers.cancellable) : NULL;

  if (first == NULL)
    return NULL;

  g_autoptr (CspDirect) search = search_new (neighbours, first, settings);
  if (run->objective == &csp_objective_fewest_changes)
    {
      replan (search, first, run);
      return NULL;
    }
  if (run->request->is_yes_or_no)
    meet_target_in_band (search, run);
  else if (csp_problem_is_strict (run->problem) || run->objective == &csp_objective_best_coverage
           || neighbours->is_dense)
    search_for_full_coverage (search, run);
  else
    cool (search->current, csp_cool_to_smallest_span, run);
  finish_first_plan (neighbours, first, run);
  if (!csp_problem_is_strict (run->problem) || csp_run_best_span (run) == G_MAXINT32)
    return NULL;
  search->own_neighbours = g_steal_pointer (&neighbours);
  return g_steal_pointer (&search);
}

static void
descend_in_branch (CspRun *run, G_GNUC_UNUSED guint index, gconstpointer parent)
{
  g_autoptr (CspDirect) search = csp_direct_fork (parent, run);

  csp_direct_descend (search, run);
}

static void
search_directly (CspRun *run, gconstpointer settings)
{
  if (run->objective == &csp_objective_bare_constraints)
    {
      csp_method_search_by_default (&csp_method_binary, run);
      return;
    }

  g_autoptr (CspDirect) search = csp_direct_begin (run, settings);
  if (search != NULL)
    csp_run_branch (run, run->workers.threads, descend_in_branch, search);
}

const CspMethod csp_method_direct = {
  .name = "direct",
  .label = N_ ("Direct search"),
  .summary = N_ ("Local search on the summed interference itself, on all threads."),
  .traits = CSP_METHOD_SCENES | CSP_METHOD_PARTIAL | CSP_METHOD_CONSTRAINTS | CSP_METHOD_REPLANS,
  .options = (const CspOption[]){ CSP_DIRECT_OPTIONS, { 0 } },
  .settings_size = sizeof (CspDirectSettings),
  .search = search_directly,
};
