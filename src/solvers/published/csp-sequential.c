#include "csp-sequential.h"

#include "csp-number.h"

/* A varied eta falls from this many times its setting to a single carrier. */
#define FIRST_ETA_FACTOR 4

/* Below 100%, passes are made at a ratio that is lower than the required one by an allowance. It grows a little with
 * each pass that is no narrower than the best, and shrinks with each that covers too little, so that it settles where
 * the span is just small enough. */
#define ALLOWANCE_GROWTH_DB 0.05
#define ALLOWANCE_CUT_DB 0.2
#define MOST_ALLOWANCE_DB 60

#define FIELD(member) G_STRUCT_OFFSET (CspSequentialSettings, member)

static const CspOption options[] = {
  { "eta", N_ ("Reordered (%)"), N_ ("Share of the carriers that move to the front after each pass, in percent"),
    CSP_OPTION_REAL, FIELD (eta_percent), .initial = 5, .max = 100 },
  CSP_GREEDY_OPTIONS (CspSequentialSettings),
  { "vary-eta", N_ ("Reorder fewer over time"), N_ ("Start with four times that share, and end with one carrier"),
    CSP_OPTION_SWITCH, FIELD (vary_eta), .initial = FALSE },
  { "screen", N_ ("Screen by constraints"), N_ ("Let binary constraints rule channels out before any sum, at 100%"),
    CSP_OPTION_SWITCH, FIELD (screen), .initial = FALSE },
  { "relax", N_ ("Relax below 100%"), N_ ("For a target below 100%, make the passes at a lower ratio"),
    CSP_OPTION_SWITCH, FIELD (relax), .initial = TRUE },
  { 0 },
};

static guint
count_to_move (const CspSequentialSettings *settings, guint n_carriers, const CspBudget *budget)
{
  gdouble eta = MAX (n_carriers * settings->eta_percent / 100, 1);

  if (settings->vary_eta)
    eta = pow (eta * FIRST_ETA_FACTOR, 1 - csp_budget_used (budget));
  return MIN ((guint) round (eta), n_carriers);
}

/* Moves the @eta carriers that are highest in @plan to the front, the highest first, and keeps the others' order. One
 * that fitted nowhere counts as higher than all. Chance settles ties, which keeps the orders from running in a cycle.
 */
static void
reorder (CspGreedy *greedy, const CspPlan *plan, guint eta, CspRandom *random)
{
  const gint32 *locked = greedy->current->carriers->locked;
  g_autofree gfloat *heights = g_new (gfloat, plan->n);
  g_autofree gboolean *moves = g_new0 (gboolean, plan->n);
  guint back = plan->n;

  for (guint c = 0; c < plan->n; c++)
    heights[c] = (gfloat) ((locked[c] != 0      ? 0
                            : greedy->forced[c] ? CSP_MAX_CHANNEL + 1
                                                : plan->channels[c])
                           + csp_random_unit (random));

  g_autofree guint32 *highest = csp_order_by_weight (heights, plan->n);
  for (guint i = 0; i < eta; i++)
    moves[highest[i]] = TRUE;
  for (guint i = plan->n; i-- > 0;)
    if (!moves[greedy->order[i]])
      greedy->order[--back] = greedy->order[i];
  memcpy (greedy->order, highest, eta * sizeof (guint32));
}

/* Locks may hold a plan far above channel 1. The floor is drawn from those that could give a smaller span. */
static gint32
draw_floor (CspRun *run)
{
  gint32 ceiling = run->graph->spectrum.reach_up, choices = CLAMP (csp_record_best_span (run->record), 1, ceiling);

  return ceiling - (gint32) csp_random_below (&run->random, choices);
}

void
csp_sequential_search (CspRun *run, CspGreedy *greedy, const CspSequentialSettings *settings)
{
  const CspPlan *plan = greedy->current->plan;
  gboolean is_strict = csp_problem_is_strict (run->problem);
  gdouble allowance_db = 0;
  guint fewest_violated = G_MAXUINT;
  gint32 span = 0;

  greedy->screens = settings->screen && is_strict;
  while (csp_greedy_pass (greedy, NULL, span, run))
    {
      gint32 best_span = csp_record_best_span (run->record);
      guint violated = greedy->set->loads->violated->len;
      gboolean hopeful = violated <= (best_span == G_MAXINT32 || !is_strict ? fewest_violated : 0);

      span = csp_window_span (greedy->current->window);
      reorder (greedy, plan, count_to_move (settings, plan->n, &run->budget), &run->random);
      if (span >= best_span || !hopeful)
        allowance_db += ALLOWANCE_GROWTH_DB;
      else
        {
          guint known = greedy->set->n_points;

          if (!csp_greedy_offer (greedy, run))
            allowance_db -= ALLOWANCE_CUT_DB;
          /* Counts from before new points were added cannot be compared with later ones. */
          fewest_violated = greedy->set->n_points == known ? violated : G_MAXUINT;
        }
      allowance_db = CLAMP (allowance_db, 0, settings->relax && !is_strict ? MOST_ALLOWANCE_DB : 0);
      greedy->limit = (gfloat) csp_from_db (allowance_db);
      greedy->floor = draw_floor (run);
    }
}

static void
search_branch (CspRun *run, G_GNUC_UNUSED guint index, gconstpointer data)
{
  const CspSequentialSettings *settings = data;
  g_autoptr (CspGreedy) greedy = csp_greedy_new (run, &settings->greedy);
  const CspPlan *start = run->request->start;

  /* Taken in the order of their channels, the carriers of a good plan tend to fall into it again. */
  if (start != NULL)
    {
      g_autoptr (CspPlan) mirrored = csp_plan_copy (start);

      for (guint c = 0; c < start->n; c++)
        mirrored->channels[c] = CSP_MAX_CHANNEL - start->channels[c];
      reorder (greedy, mirrored, start->n, &run->random);
    }
  csp_sequential_search (run, greedy, settings);
}

static void
search (CspRun *run, gconstpointer settings)
{
  csp_run_branch (run, run->workers.threads, search_branch, settings);
}

const CspMethod csp_method_sequential = {
  .name = "sequential",
  .label = N_ ("Sequential"),
  .summary = N_ ("The report's greedy method: gives each transmitter the lowest channel that fits, and tries again "
                 "with the hardest ones first."),
  .traits = CSP_METHOD_SCENES | CSP_METHOD_PARTIAL,
  .options = options,
  .settings_size = sizeof (CspSequentialSettings),
  .search = search,
};
