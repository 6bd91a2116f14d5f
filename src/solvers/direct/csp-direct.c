/* The strategy of `direct`: a first plan, then ever narrower windows. */
#include "csp-direct.h"

#include "csp-binary-methods.h"
#include "csp-cooling.h"
#include "csp-evacuation.h"
#include "csp-heat-bath.h"
#include "csp-objectives.h"
#include "csp-prove.h"

/* Moves without progress, before a wider window is tried for the first plan. With every channel free and no plan to
 * keep close to, there is no reason to wait long. */
#define FIRST_PATIENCE_EACH 10
#define FIRST_PATIENCE 1000
#define HASTY_PATIENCE 150
/* Widenings that uncover no fewer points, before full coverage is given up under restrictions. */
#define VAIN_WIDENINGS 4
#define VAIN_WIDENINGS_PAST_FOREIGN 40
/* The share of the budget for full coverage, where restrictions may put that out of reach. */
#define RESTRICTED_SHARE 0.4
/* Up to this many carriers, see finish_first_plan(). With more, a search that has no plan yet makes sure of a wide one
 * at the end. For that it keeps this many times what it took to get ready, up to a share of the budget. */
#define OVERTIME_CARRIERS 1000
#define EVACUATION_FACTOR 2
#define MOST_EVACUATION_SHARE 0.4
#define OVERTIME_STEPS_EACH 100
/* When replanning: moves in vain for each change that is left, and the most that count. */
#define PATIENCE_PER_CHANGE 20000
#define MOST_PATIENT_CHANGES 100

/* Widens the window until every point is covered. If that fails, leaves the narrowest window that did best. */
static gboolean
cover_at_any_span (CspWeighted *search, CspRun *whole_run)
{
  CspAssignment *current = search->current;
  guint64 patience = MIN (FIRST_PATIENCE_EACH * current->carriers->n,
                          current->home == NULL && !current->carriers->restricted ? HASTY_PATIENCE : FIRST_PATIENCE);
  CspRun run = csp_run_part (whole_run, current->carriers->restricted ? RESTRICTED_SHARE : 1);
  CspChannelWindow best_window = current->window;
  guint fewest = G_MAXUINT, in_vain = 0;
  guint patient_widenings = current->scene->foreign != NULL ? VAIN_WIDENINGS_PAST_FOREIGN : VAIN_WIDENINGS;

  while (!csp_weighted_cover (search, &run, patience))
    {
      CspChannelWindow wider = csp_assignment_wider_window (current);
      gboolean is_widest = wider.lowest == current->window.lowest && wider.highest == current->window.highest;

      in_vain = search->fewest_violated < fewest ? 0 : in_vain + 1;
      if (in_vain == 0)
        {
          fewest = search->fewest_violated;
          best_window = current->window;
        }

      gboolean is_proved_narrow = is_widest && csp_record_lower_bound (run.record) > csp_window_span (wider);
      gboolean locks_clash = !is_widest && in_vain >= patient_widenings && current->carriers->restricted
                             && current->carriers->band == NULL;
      if (run.budget.over || is_proved_narrow || locks_clash)
        {
          current->window = current->carriers->band != NULL ? current->graph->spectrum.widest : best_window;
          return FALSE;
        }
      if (csp_problem_is_strict (run.problem) && current->home == NULL
          && csp_record_best_span (run.record) <= csp_window_span (wider))
        return TRUE;
      if (is_widest)
        patience = search->settings->patience;
      csp_heat_bath_set_window (search->loads, wider, &run);
    }
  return TRUE;
}

/* Among foreign or control channels, much depends on where a window lies, so many are tried briefly before any is tried
 * long. */
static guint64
patience_in_window (const CspWeighted *search, guint failures)
{
  const CspAssignment *current = search->current;
  guint64 brief = (guint64) current->carriers->n * (FIRST_PATIENCE_EACH + failures);
  guint64 usual = search->settings->patience;

  return current->scene->foreign != NULL || current->scene->requirement.control_band != NULL ? MIN (brief, usual)
                                                                                             : usual;
}

void
csp_direct_descend (CspWeighted *search, CspRun *run)
{
  CspAssignment *current = search->current;
  gint32 best_span = G_MAXINT32;
  guint failures = 0;

  while (!csp_budget_is_over (&run->budget))
    {
      g_autoptr (CspPlan) best = csp_record_dup_best (run->record);
      CspChannelWindow window;

      if (csp_own_span (current->scene->network, best) < best_span)
        {
          gboolean is_under_way =
              best_span == G_MAXINT32
              && csp_own_span (current->scene->network, current->plan) < csp_own_span (current->scene->network, best);

          best_span = csp_own_span (current->scene->network, best);
          failures = 0;
          if (!is_under_way)
            memcpy (current->plan->channels, best->channels, best->n * sizeof (gint32));
        }
      if (!csp_assignment_choose_window (current, best_span - 1, failures++, &run->random, &window))
        return;
      csp_heat_bath_set_window (search->loads, window, run);
      csp_weighted_cover (search, run, patience_in_window (search, failures));
    }
}

/* A small network gets a plan that meets its requirement even from a budget that was too short to find one. */
static void
finish_first_plan (const CspPlan *first, const CspDirectSettings *settings, const CspRun *run)
{
  static const gdouble widenings[] = { 1.15, 2 };
  guint n = first->n;
  CspRun overtime = *run;

  if (run->problem->carriers->restricted || n > OVERTIME_CARRIERS)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (widenings) && csp_record_best_span (run->record) == G_MAXINT32; i++)
    {
      g_autoptr (CspWeighted) search = csp_weighted_new (run->graph, first, settings);
      CspChannelWindow window = { 1, (gint32) MIN (ceil (widenings[i] * search->current->window.highest),
                                                   CSP_MAX_CHANNEL) };

      overtime.budget = csp_budget_new (0, FIRST_PATIENCE + OVERTIME_STEPS_EACH * n, run->workers.cancellable);
      csp_heat_bath_set_window (search->loads, window, &overtime);
      csp_weighted_spread (search, &overtime);
      cover_at_any_span (search, &overtime);
    }
}

/* A verdict on a large network takes so long that the search may not come to a second one. */
static gboolean
cover_or_evacuate (CspWeighted *search, CspRun *run)
{
  CspAssignment *current = search->current;

  if (current->carriers->n > OVERTIME_CARRIERS && !current->carriers->restricted)
    {
      CspRun opening =
          csp_run_part (run, 1 - MIN (EVACUATION_FACTOR * csp_budget_used (&run->budget), MOST_EVACUATION_SHARE));

      if (cover_at_any_span (search, &opening))
        return TRUE;
      csp_evacuate (run, current->plan);
    }
  return cover_at_any_span (search, run);
}

static void
search_for_full_coverage (CspWeighted *search, CspRun *run)
{
  gboolean is_strict = csp_problem_is_strict (run->problem), has_band = search->current->carriers->band != NULL;
  gboolean covered = is_strict && csp_record_best_span (run->record) < G_MAXINT32;

  /* A band that is too narrow is best known before time is spent on it. */
  if (has_band)
    csp_prove_quickly (run);
  if (run->request->start == NULL && !run->graph->is_dense)
    csp_weighted_spread (search, run);
  covered = covered || (cover_or_evacuate (search, run) && csp_record_best_span (run->record) < G_MAXINT32);
  if (!has_band)
    csp_prove_quickly (run);
  if (!covered)
    csp_cool (run, search->current, CSP_COOL_TO_BEST_COVERAGE, search->settings);
}

/* Spends all of the budget on meeting the target anywhere in the band. */
static void
meet_target_in_band (CspWeighted *search, CspRun *run)
{
  csp_heat_bath_set_window (search->loads, search->current->graph->spectrum.widest, run);
  if (!csp_problem_is_strict (run->problem))
    csp_cool (run, search->current, CSP_COOL_TO_BEST_COVERAGE, search->settings);
  while (csp_problem_is_strict (run->problem) && !csp_budget_is_over (&run->budget)
         && !csp_weighted_cover (search, run, search->settings->patience))
    continue;
}

/* Where no band is given, a new plan should stay among the channels of the old one. */
static CspChannelWindow
choose_replanning_window (const CspAssignment *current)
{
  CspChannelWindow window = current->carriers->band != NULL ? current->graph->spectrum.widest
                                                            : csp_window_of_plan (current->scene, current->home);

  if (csp_assignment_fits (current, window))
    return window;
  return (CspChannelWindow){ CLAMP (window.lowest, 1, current->window.lowest),
                             MAX (window.highest, current->window.highest) };
}

/* Repairs the request's starting plan, and then allows one change fewer at a time. */
static void
replan (CspWeighted *search, const CspPlan *first, CspRun *run)
{
  CspAssignment *current = search->current;

  csp_assignment_set_home (current, run->request->start);
  csp_heat_bath_set_window (search->loads, choose_replanning_window (current), run);
  if (!csp_problem_is_strict (run->problem))
    csp_cool (run, current, CSP_COOL_TO_FEWEST_CHANGES, search->settings);
  else if (cover_at_any_span (search, run))
    do
      search->most_away = current->n_away - 1;
    while (current->n_away > current->least_away
           && csp_weighted_cover (search, run, PATIENCE_PER_CHANGE * MIN (current->n_away, MOST_PATIENT_CHANGES)));
  else
    {
      /* The search for full coverage has left the plan anywhere. */
      for (guint32 c = 0; c < first->n; c++)
        csp_assignment_set (current, c, first->channels[c]);
      csp_cool (run, current, CSP_COOL_BY_WORTHWHILE_CHANGES, search->settings);
    }
}

typedef struct
{
  GPtrArray *searches;
  const CspRun *run;
} Team;

static void
copy_first_search (gsize item, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Team *team = data;
  const CspWeighted *first = team->searches->pdata[0];
  CspWeighted *copy = team->searches->pdata[item + 1] =
      csp_weighted_new (team->run->graph, first->current->plan, first->settings);

  csp_working_set_inherit (copy->set, first->set, team->run->workers.cancellable);
}

GPtrArray *
csp_direct_begin (CspRun *run, const CspDirectSettings *settings)
{
  g_autoptr (CspPlan) first = csp_make_first_plan (run->graph, run->request->start, run->workers.cancellable);
  g_autoptr (CspWeighted) search = csp_weighted_new (run->graph, first, settings);

  if (run->objective == &csp_objective_fewest_changes)
    {
      replan (search, first, run);
      return NULL;
    }
  if (run->request->is_yes_or_no)
    meet_target_in_band (search, run);
  else if (csp_problem_is_strict (run->problem) || run->objective == &csp_objective_best_coverage
           || run->graph->is_dense)
    search_for_full_coverage (search, run);
  else
    csp_cool (run, search->current, CSP_COOL_TO_SMALLEST_SPAN, search->settings);
  finish_first_plan (first, settings, run);
  if (!csp_problem_is_strict (run->problem) || csp_record_best_span (run->record) == G_MAXINT32)
    return NULL;

  Team team = { g_ptr_array_new_with_free_func ((GDestroyNotify) csp_weighted_free), run };
  g_ptr_array_set_size (team.searches, csp_budget_is_over (&run->budget) ? 1 : (gint) run->workers.threads);
  team.searches->pdata[0] = g_steal_pointer (&search);
  csp_parallel_for (&(CspWorkers){ .threads = run->workers.threads }, team.searches->len - 1, copy_first_search, &team);
  return team.searches;
}

static void
descend_in_branch (CspRun *run, guint index, gconstpointer searches)
{
  csp_direct_descend (g_ptr_array_index ((const GPtrArray *) searches, index), run);
}

static void
search_directly (CspRun *run, gconstpointer settings)
{
  if (run->objective == &csp_objective_bare_constraints)
    {
      csp_method_search_by_default (&csp_method_binary, run);
      return;
    }

  g_autoptr (GPtrArray) searches = csp_direct_begin (run, settings);
  if (searches != NULL)
    csp_run_branch (run, searches->len, descend_in_branch, searches);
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
