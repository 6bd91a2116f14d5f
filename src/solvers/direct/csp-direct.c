/* The strategy of `direct`: a first plan, then ever narrower windows. */
#include "csp-direct.h"

#include "csp-cooling.h"
#include "csp-districts.h"
#include "csp-prove.h"
#include "csp-weighted.h"

/* Pairwise constraints with this much to spare leave little for the sums to spoil. */
#define FIRST_MARGIN_DB 3
/* Moves without progress, before another window is tried. */
#define FIRST_PATIENCE_EACH 10
#define FIRST_PATIENCE 1000
#define LATER_PATIENCE 20000
/* Widenings that uncover no fewer points, before full coverage is given up under restrictions. */
#define VAIN_WIDENINGS 4
/* Of the budget: for full coverage where that may be out of reach, and on a lone thread, for the search before its
 * companion and then for the companion. */
#define RESTRICTED_SHARE 0.4
#define OPENING_SHARE 0.15
#define COMPANION_SHARE 0.4
/* Of the budget, the most for narrowing in districts before there is a thread for the companion. */
#define DISTRICTS_SHARE 0.8
/* The span falls fastest at first, so the thread of the companion begins by searching for this long too. */
#define OPENING_STEPS_EACH 1000
#define ROOM_BELOW_LOCKS 20
/* See finish_first_plan(). */
#define OVERTIME_CARRIERS 1000
#define OVERTIME_STEPS_EACH 100
/* When replanning: moves in vain for each change that is left, and the most that count. */
#define PATIENCE_PER_CHANGE 20000
#define MOST_PATIENT_CHANGES 100

typedef struct
{
  const CspNeighbours *neighbours;
  CspTuning *tuning;
  CspWeighted *weighted;
  CspCompanion companion;
  guint n_branches;
  const CspPointBlocks *blocks;
  void (*cool) (CspRun *run, const CspPointBlocks *blocks, CspTuning *tuning);
} Search;

/* The channels of @start that their carriers may keep, and 0 for the others. A locked channel goes to its carrier
 * wherever the plan lists it. */
static CspPlan *
keep_allowed (const CspScene *scene, const CspPlan *start)
{
  const CspCarriers *carriers = scene->carriers;
  CspPlan *plan = start != NULL ? csp_plan_copy (start) : csp_plan_new (carriers->n);
  gint32 *channels = plan->channels;

  for (guint32 c = 0; c < carriers->n; c++)
    {
      guint32 t = carriers->owner[c];

      for (guint32 other = c + 1; other < carriers->first[t + 1] && carriers->locked[c] != 0; other++)
        if (channels[other] == carriers->locked[c])
          channels[other] = channels[c];
      if (carriers->locked[c] != 0 || !csp_carriers_allow (carriers, c, channels[c]))
        channels[c] = carriers->locked[c];
      for (guint32 other = carriers->first[t]; other < c && carriers->locked[c] == 0; other++)
        if (channels[other] != 0
            && ABS (channels[other] - channels[c]) < csp_field_radio (scene->field)->cosite_separation)
          channels[c] = 0;
    }
  return plan;
}

/* A plan has to reach its highest lock, so it had better start near it. */
static gint32
first_channel (const CspCarriers *carriers)
{
  gint32 unavoidable = 1;

  for (guint32 c = 0; carriers->band == NULL && c < carriers->n; c++)
    {
      gint32 lowest = csp_carriers_next_allowed (carriers, c, 1);

      unavoidable = MAX (unavoidable, lowest);
    }
  return MAX (unavoidable - ROOM_BELOW_LOCKS, 1);
}

static CspPlan *
complete_plan (const CspNeighbours *neighbours, const CspPlan *start, CspRun *run)
{
  g_autoptr (CspPlan) plan = keep_allowed (neighbours->scene, start);
  gdouble margin_db = csp_problem_is_strict (run->problem) && start == NULL ? FIRST_MARGIN_DB : 0;

  return csp_neighbours_fit_first (neighbours, margin_db,
                                   start == NULL ? first_channel (neighbours->scene->carriers) : 1, plan,
                                   run->workers.cancellable)
             ? g_steal_pointer (&plan)
             : NULL;
}

CspPlan *
csp_direct_first_plan (CspRun *run)
{
  g_autoptr (CspNeighbours) neighbours = csp_neighbours_new (run->problem->scene, &run->workers);

  return neighbours != NULL ? complete_plan (neighbours, run->request->start, run) : NULL;
}

/* Widens the window until every point is covered. If that fails, leaves the narrowest window that did best. */
static gboolean
cover_at_any_span (CspWeighted *weighted, CspTuning *tuning, CspRun *whole_run)
{
  guint64 patience = MIN (FIRST_PATIENCE_EACH * tuning->carriers->n, FIRST_PATIENCE);
  CspRun run = csp_run_part (whole_run, tuning->carriers->restricted ? RESTRICTED_SHARE : 1);
  CspChannelWindow best_window = tuning->window;
  guint fewest = G_MAXUINT, in_vain = 0;

  while (!csp_weighted_cover (weighted, &run, patience))
    {
      CspChannelWindow wider = csp_tuning_wider_window (tuning);
      gboolean is_widest = wider.lowest == tuning->window.lowest && wider.highest == tuning->window.highest;

      in_vain = csp_weighted_fewest_violated (weighted) < fewest ? 0 : in_vain + 1;
      if (in_vain == 0)
        {
          fewest = csp_weighted_fewest_violated (weighted);
          best_window = tuning->window;
        }

      gboolean is_proved_narrow = is_widest && csp_run_lower_bound (&run) > wider.highest - wider.lowest;
      gboolean locks_clash =
          !is_widest && in_vain >= VAIN_WIDENINGS && tuning->carriers->restricted && tuning->carriers->band == NULL;
      if (run.budget.over || is_proved_narrow || locks_clash)
        {
          tuning->window = tuning->carriers->band != NULL ? csp_tuning_widest_window (tuning) : best_window;
          return FALSE;
        }
      if (is_widest)
        patience = LATER_PATIENCE;
      csp_weighted_set_window (weighted, wider, &run);
    }
  return TRUE;
}

static void
descend (CspWeighted *weighted, CspTuning *tuning, CspRun *run)
{
  gint32 best_span = G_MAXINT32;
  guint failures = 0;

  while (!csp_budget_is_over (&run->budget))
    {
      g_autoptr (CspPlan) best = csp_run_dup_best (run);
      CspChannelWindow window;

      if (csp_plan_span (best) < best_span)
        {
          gboolean is_under_way = best_span == G_MAXINT32 && csp_plan_span (tuning->plan) < csp_plan_span (best);

          best_span = csp_plan_span (best);
          failures = 0;
          if (!is_under_way && !csp_plan_equal (best, tuning->plan))
            csp_weighted_adopt (weighted, best);
        }
      if (!csp_tuning_choose_window (tuning, best_span - 1, failures++, &run->random, &window))
        return;
      csp_weighted_set_window (weighted, window, run);
      csp_weighted_cover (weighted, run, LATER_PATIENCE);
      csp_run_lend_thread (run);
    }
}

static void
descend_in_branch (CspRun *run, guint index, gconstpointer data)
{
  const Search *search = data;
  g_autoptr (CspTuning) tuning = csp_tuning_new (search->neighbours, search->tuning->plan);
  g_autoptr (CspWeighted) weighted = csp_weighted_new (tuning);

  csp_weighted_inherit (weighted, search->weighted, &run->budget);
  if (search->companion != NULL && index == search->n_branches - 1)
    {
      CspRun opening = csp_run_part (run, OPENING_SHARE), brief = opening;

      brief.budget = csp_budget_part_steps (&opening.budget, (guint64) OPENING_STEPS_EACH * tuning->plan->n);
      descend (weighted, tuning, index > 0 ? &brief : &opening);

      CspRun beside = csp_run_part (run, index > 0 ? 1 : COMPANION_SHARE);
      search->companion (&beside);
    }
  descend (weighted, tuning, run);
}

static void
cool_in_branch (CspRun *run, G_GNUC_UNUSED guint index, gconstpointer data)
{
  const Search *search = data;
  g_autoptr (CspTuning) tuning = csp_tuning_new (search->neighbours, search->tuning->plan);

  tuning->window = search->tuning->window;
  csp_tuning_set_home (tuning, search->tuning->home);
  search->cool (run, search->blocks, tuning);
}

static void
cool (Search *search, CspRun *run)
{
  g_autoptr (CspPointBlocks) blocks =
      csp_budget_is_over (&run->budget) ? NULL : csp_point_blocks_new (search->tuning->scene, &run->workers);

  search->blocks = blocks;
  if (blocks != NULL)
    csp_run_branch (run, run->workers.threads, cool_in_branch, search);
}

/* A small network gets a plan that meets its requirement even from a budget that was too short to find one. */
static void
finish_first_plan (const CspNeighbours *neighbours, const CspPlan *first, const CspRun *run)
{
  guint n = first->n;
  CspRun overtime = *run;

  if (csp_run_best_span (run) < G_MAXINT32 || neighbours->scene->carriers->restricted || n > OVERTIME_CARRIERS)
    return;

  g_autoptr (CspTuning) tuning = csp_tuning_new (neighbours, first);
  g_autoptr (CspWeighted) weighted = csp_weighted_new (tuning);
  overtime.budget = csp_budget_new (0, FIRST_PATIENCE + OVERTIME_STEPS_EACH * n, run->workers.cancellable);
  csp_weighted_set_window (weighted, (CspChannelWindow){ 1, MIN (2 * tuning->window.highest, CSP_MAX_CHANNEL) },
                           &overtime);
  csp_weighted_spread (weighted, &overtime);
  cover_at_any_span (weighted, tuning, &overtime);
}

static void
search_for_full_coverage (Search *search, CspRun *run)
{
  gboolean is_strict = csp_problem_is_strict (run->problem), has_band = search->tuning->carriers->band != NULL;
  gboolean covered = is_strict && csp_run_best_span (run) < G_MAXINT32;

  /* A band that is too narrow is best known before time is spent on it. */
  if (has_band)
    csp_prove_quickly (run);
  if (run->request->start == NULL)
    csp_weighted_spread (search->weighted, run);
  covered =
      covered || (cover_at_any_span (search->weighted, search->tuning, run) && csp_run_best_span (run) < G_MAXINT32);
  if (!has_band)
    csp_prove_quickly (run);
  if (!covered)
    cool (search, run);
  if (!is_strict || csp_run_best_span (run) == G_MAXINT32)
    return;

  CspRun side_by_side = csp_run_part (run, search->companion != NULL ? DISTRICTS_SHARE : 1);
  csp_districts_descend (search->weighted, search->tuning, LATER_PATIENCE, &side_by_side);
  csp_run_branch (run, search->n_branches, descend_in_branch, search);
}

void
csp_direct_search (CspRun *run, CspCompanion companion)
{
  g_autoptr (CspNeighbours) neighbours = csp_neighbours_new (run->problem->scene, &run->workers);
  g_autoptr (CspPlan) first = neighbours != NULL ? complete_plan (neighbours, run->request->start, run) : NULL;

  if (first == NULL)
    return;

  g_autoptr (CspTuning) tuning = csp_tuning_new (neighbours, first);
  g_autoptr (CspWeighted) weighted = csp_weighted_new (tuning);
  Search search = { neighbours, tuning, weighted, companion, run->workers.threads, .cool = csp_cool_to_best_coverage };

  if (csp_problem_is_strict (run->problem) || tuning->carriers->band != NULL)
    search_for_full_coverage (&search, run);
  else
    {
      search.cool = csp_cool_to_smallest_span;
      cool (&search, run);
    }
  finish_first_plan (neighbours, first, run);
}

void
csp_direct_replan (CspRun *run)
{
  const CspScene *scene = run->problem->scene;
  g_autoptr (CspPlan) home = keep_allowed (scene, run->request->start);
  g_autoptr (CspNeighbours) neighbours =
      csp_budget_is_over (&run->budget) ? NULL : csp_neighbours_new (scene, &run->workers);
  g_autoptr (CspPlan) first = neighbours != NULL ? complete_plan (neighbours, home, run) : NULL;

  if (first == NULL)
    return;

  g_autoptr (CspTuning) tuning = csp_tuning_new (neighbours, first);
  g_autoptr (CspWeighted) weighted = csp_weighted_new (tuning);
  Search search = { neighbours, tuning, .cool = csp_cool_to_fewest_changes };
  CspChannelWindow window = scene->carriers->band != NULL
                                ? csp_tuning_widest_window (tuning)
                                : (CspChannelWindow){ csp_plan_lowest (home), csp_plan_highest (home) };

  csp_tuning_set_home (tuning, home);
  csp_weighted_set_window (weighted, csp_tuning_fits (tuning, window) ? window : tuning->window, run);
  if (!csp_problem_is_strict (run->problem))
    cool (&search, run);
  else if (!cover_at_any_span (weighted, tuning, run))
    {
      search.cool = csp_cool_by_worthwhile_changes;
      cool (&search, run);
    }
  else
    {

      do
        csp_weighted_limit_changes (weighted, tuning->n_away - 1);
      while (tuning->n_away > csp_tuning_least_away (tuning)
             && csp_weighted_cover (weighted, run, PATIENCE_PER_CHANGE * MIN (tuning->n_away, MOST_PATIENT_CHANGES)));
    }
}
