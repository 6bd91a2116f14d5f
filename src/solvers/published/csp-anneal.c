#include "csp-anneal.h"

#include "csp-cost.h"
#include "csp-heat-bath.h"
#include "csp-sample.h"
#include "csp-sequential.h"

/* The report gives no schedule. Ours cools geometrically, and after each failure cools again, more slowly. */
#define STAGES 25
#define FIRST_SWEEPS 0.02 /* moves in a stage, for each pair of a carrier and a channel */
#define SLOWING 1.5
#define HEAT_FOR_A_SPARE_POINT 0.2

#define SHARE_FOR_SEQUENTIAL 0.25
/* After a refusal, a plan is judged again once it seems to lose this much less. */
#define REFUSAL_MARGIN 0.002

/* Below 100%, temperatures count the points as if there were this many, and one more for each carrier. */
#define NOMINAL_POINTS 1000

typedef struct
{
  gdouble directed_percent, exponent, hot, cold;
  CspGreedySettings greedy;
  gboolean start_from_best;
} Settings;

#define FIELD(member) G_STRUCT_OFFSET (Settings, member)

static const CspOption options[] = {
  { "directed", N_ ("Directed moves (%)"),
    N_ ("Share of the moves that pick a transmitter which interferes at a violated point, in percent"), CSP_OPTION_REAL,
    FIELD (directed_percent), .initial = 50, .max = 100 },
  { "exponent", N_ ("Cost exponent"), N_ ("The power a to which each point's deficit is raised"), CSP_OPTION_REAL,
    FIELD (exponent), .initial = 2, .min = 0.1, .max = 8 },
  { "hot", N_ ("First temperature"),
    N_ ("Temperature at the start of a cooling; at 100%, 1 is the cost of a lost point"), CSP_OPTION_REAL, FIELD (hot),
    .initial = 0.05, .min = 0.000001, .max = 1000 },
  { "cold", N_ ("Last temperature"), N_ ("Temperature at the end of a cooling"), CSP_OPTION_REAL, FIELD (cold),
    .initial = 0.0005, .min = 0.000001, .max = 1000 },
  CSP_GREEDY_OPTIONS (Settings),
  { "sequential-start", N_ ("Start from the sequential method"),
    N_ ("Give a quarter of the time to the sequential method, and start from its best plan"), CSP_OPTION_SWITCH,
    FIELD (start_from_best), .initial = FALSE },
  { 0 },
};

typedef struct
{
  const Settings *settings;
  const CspPointBlocks *sample; /* below 100%, or NULL for the working set */
} Task;

typedef struct
{
  CspRun *run;
  const Settings *settings;
  CspAssignment *current;
  CspWorkingSet *set; /* NULL on a sample */
  CspLoads *loads;
  gdouble cost;          /* E */
  gdouble spare_share;   /* of the weight, that may stay uncovered */
  gdouble refused_share; /* the evaluator has refused a plan that left only this share uncovered here */
  gdouble least_cost;    /* of the plans in this window that it has seen */
} Annealer;

static gint32
draw_channel (Annealer *self, guint carrier)
{
  CspChannelWindow window = self->current->window;
  gint32 drawn = window.lowest + (gint32) csp_random_below (&self->run->random, csp_window_span (window) + 1);
  gint32 channel = csp_carriers_next_allowed (self->current->carriers, carrier, drawn);

  return csp_window_contains (window, channel)
             ? channel
             : csp_carriers_next_allowed (self->current->carriers, carrier, window.lowest);
}

/* The Metropolis rule. The largest rise in cost that will be accepted is drawn first, so that a sum can stop early. A
 * directed move takes an interferer at a violated point, or else its server. */
static void
try_move (Annealer *self, gdouble temperature)
{
  CspRandom *random = &self->run->random;
  guint32 block, carrier = csp_random_below (random, self->current->plan->n);

  if (self->loads->violated->len > 0 && csp_random_unit (random) * 100 < self->settings->directed_percent
      && csp_loads_draw_interferers (self->loads, 1, random, &block, &carrier) == 0)
    carrier = csp_block_at (self->loads->blocks, block)->carrier;

  gint32 channel = draw_channel (self, carrier);
  if (channel == 0 || channel == self->current->plan->channels[carrier]
      || !csp_keeps_separations (self->current->scene, self->current->plan, carrier, channel))
    return;

  gdouble tolerance = -temperature * log (1 - csp_random_unit (random));
  gdouble change = csp_cost_of_move (self->loads, self->settings->exponent, (CspPlacement){ carrier, channel },
                                     self->cost + tolerance, &self->run->budget);
  if (change > tolerance)
    return;
  csp_loads_move (self->loads, carrier, channel);
  self->cost = MAX (self->cost + change, 0);
}

static void
recount (Annealer *self)
{
  csp_loads_recount (self->loads);
  self->cost = csp_cost (self->loads, self->settings->exponent);
}

static gdouble
total_weight (const Annealer *self)
{
  return self->set != NULL ? MAX (self->set->n_points, 1) : self->current->scene->points->total_weight;
}

static gdouble
uncovered_share (const Annealer *self)
{
  return self->loads->violated->len > 0 ? MAX (self->loads->lost / total_weight (self), G_MINFLOAT) : 0;
}

/* Has the plan judged, and learns from a refusal. Returns whether it meets the requirement. */
static gboolean
offer (Annealer *self)
{
  g_autoptr (CspEvaluation) evaluation = csp_run_offer (self->run, self->current->plan, CSP_EVALUATE_COUNTS);

  if (evaluation == NULL || evaluation->meets)
    return evaluation != NULL;
  if (self->set != NULL && (self->spare_share == 0 || self->loads->violated->len == 0))
    csp_working_set_learn (self->set, evaluation->violations, &self->run->budget);
  else
    self->refused_share = MIN (self->refused_share, uncovered_share (self) * (1 - REFUSAL_MARGIN));
  csp_heat_bath_mend_pairs (self->loads, self->run);
  recount (self);
  self->least_cost = self->cost;
  return FALSE;
}

/* Whether there is no more to do in this window, since a plan in it has been found here or on another thread. */
static gboolean
is_span_reached (const Annealer *self)
{
  return csp_record_best_span (self->run->record) <= csp_window_span (self->current->window);
}

static void
cool (Annealer *self, gdouble sweeps)
{
  const Settings *settings = self->settings;
  guint n = self->current->plan->n;
  guint64 moves = (guint64) (sweeps * n * (csp_window_span (self->current->window) + 1)) + 1;
  /* Below 100%, a move changes the cost by whole points and not by fractions of one, so the temperature is higher. */
  gdouble unit = (self->set != NULL ? 1 : total_weight (self) / (NOMINAL_POINTS + n))
                 + self->spare_share * total_weight (self) * HEAT_FOR_A_SPARE_POINT;

  self->refused_share = self->spare_share;
  for (guint stage = 0; stage < STAGES; stage++)
    {
      gdouble temperature = unit * settings->hot * pow (settings->cold / settings->hot, stage / (STAGES - 1.0));

      for (guint64 move = 0; move < moves; move++)
        {
          if ((uncovered_share (self) <= self->refused_share && offer (self))
              || !csp_budget_spend (&self->run->budget, 1))
            return;
          try_move (self, temperature);
        }
      /* As in the report, the best plan so far is judged now and then: it may do better there than it does here. */
      if (is_span_reached (self) || (self->cost < self->least_cost && offer (self)))
        return;
    }
}

/* Goes on from the run's best plan in one channel fewer, and without one, in a wider window. The carriers outside it
 * are reassigned at random. Returns FALSE if no narrower window can hold a plan. */
static gboolean
change_window (Annealer *self)
{
  g_autoptr (CspPlan) best = csp_record_dup_best (self->run->record);
  CspAssignment *current = self->current;

  if (best == NULL)
    current->window =
        current->carriers->band != NULL ? current->graph->spectrum.widest : csp_assignment_wider_window (current);
  else
    memcpy (current->plan->channels, best->channels, best->n * sizeof (gint32));
  if (best != NULL
      && !csp_assignment_choose_window (current, csp_own_span (current->scene->network, best) - 1, 0,
                                        &self->run->random, &current->window))
    return FALSE;
  for (guint c = 0; c < current->plan->n; c++)
    if (!csp_window_contains (current->window, current->plan->channels[c]) && current->carriers->locked[c] == 0)
      current->plan->channels[c] = draw_channel (self, c);
  csp_heat_bath_set_window (self->loads, current->window, self->run);
  self->least_cost = INFINITY;
  return TRUE;
}

static void
anneal (Annealer *self)
{
  for (gdouble sweeps = FIRST_SWEEPS; !csp_budget_is_over (&self->run->budget);)
    {
      if (csp_window_span (self->current->window) != csp_record_best_span (self->run->record) - 1
          && !change_window (self))
        return;
      recount (self);
      cool (self, sweeps);
      if (!is_span_reached (self))
        sweeps *= SLOWING;
    }
}

static void
run_sequential (CspRun *run, CspGreedy *greedy)
{
  CspRun part = csp_run_part (run, SHARE_FOR_SEQUENTIAL);
  CspSequentialSettings settings;

  csp_options_reset (csp_method_sequential.options, &settings);
  csp_sequential_search (&part, greedy, &settings);
  greedy->limit = 1;
}

static void
search_branch (CspRun *run, G_GNUC_UNUSED guint index, gconstpointer data)
{
  const Task *task = data;
  const CspScene *scene = run->problem->scene;
  g_autoptr (CspGreedy) greedy = csp_greedy_new (run, &task->settings->greedy);

  if (task->settings->start_from_best)
    run_sequential (run, greedy);
  if (!csp_greedy_pass (greedy, run->request->start, 0, run) || (!csp_greedy_offer (greedy, run) && run->budget.over))
    return;

  g_autoptr (CspLoads) sampled =
      task->sample != NULL ? csp_loads_new (greedy->current, task->sample, csp_sample_loss (scene)) : NULL;
  anneal (&(Annealer){ run, task->settings, greedy->current, sampled != NULL ? NULL : greedy->set,
                       sampled != NULL ? sampled : greedy->set->loads,
                       .spare_share = 1 - scene->requirement.coverage_percent / 100, .least_cost = INFINITY });
}

static void
search (CspRun *run, gconstpointer data)
{
  const Settings *settings = data;
  gboolean samples = !csp_problem_is_strict (run->problem) && settings->greedy.search_on == CSP_SEARCH_ON_JUDGED
                     && !run->graph->is_dense;
  g_autoptr (CspPointBlocks) sample = samples ? csp_sample_points (run->problem->scene, &run->workers) : NULL;

  csp_run_branch (run, run->workers.threads, search_branch, &(Task){ settings, sample });
}

const CspMethod csp_method_anneal = {
  .name = "anneal",
  .label = N_ ("Annealing"),
  .summary = N_ ("The report's non-binary heuristic: simulated annealing on the summed shortfall of the points, in one "
                 "channel fewer after each success."),
  .traits = CSP_METHOD_SCENES | CSP_METHOD_PARTIAL,
  .options = options,
  .settings_size = sizeof (Settings),
  .search = search,
};
