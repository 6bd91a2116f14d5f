#include "csp-anneal.h"

#include "csp-cost.h"
#include "csp-sequential.h"

/* The report gives no schedule. Ours cools geometrically, and after each failure cools again, more slowly. */
#define STAGES 25
#define FIRST_SWEEPS 0.02 /* moves in a stage, for each pair of a carrier and a channel */
#define SLOWING 1.5
#define HEAT_FOR_A_SPARE_POINT 0.2

#define SHARE_FOR_SEQUENTIAL 0.25

/* Below 100% the receivers are an even sample of the points. It grows whenever it has misled the search. */
#define FIRST_SAMPLE 1000
#define SAMPLE_GROWTH 0.05
#define MOST_LINKS 4000000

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
  CspRun *run;
  const Settings *settings;
  CspReceivers *receivers;
  CspCost *cost;
  gint32 lowest, highest; /* the channels in which a plan is sought */
  gdouble spare_share;    /* of the weight, that may stay uncovered */
  gboolean samples;       /* the receivers are a sample of the points */
  gsize n_sampled;
  gdouble refused_share; /* the evaluator has refused a plan that left only this share uncovered here */
  gdouble least_cost;    /* of the plans in these channels that it has seen */
} Annealer;

/* Steps of a prime that is larger than any scene visit each point once, and spread evenly. */
static void
grow_sample (Annealer *self, gsize count)
{
  const guint64 stride = 2654435761U;
  const CspPoints *points = self->receivers->scene->points;
  gsize end = MIN (self->n_sampled + count, points->n);

  while (self->n_sampled < end && self->receivers->links->len < MOST_LINKS
         && csp_receivers_spend (self->receivers, &self->run->budget))
    csp_receivers_add (self->receivers, &points->points[self->n_sampled++ * stride % points->n]);
}

static gboolean
has_channel_within (const Annealer *self, guint carrier, gint32 lowest, gint32 highest)
{
  gint32 channel = csp_carriers_next_allowed (self->receivers->carriers, carrier, lowest);

  return channel != 0 && channel <= highest;
}

static gint32
draw_channel (Annealer *self, guint carrier)
{
  const CspCarriers *carriers = self->receivers->carriers;
  gint32 drawn = self->lowest + (gint32) csp_random_below (&self->run->random, self->highest - self->lowest + 1);

  return csp_carriers_next_allowed (carriers, carrier,
                                    has_channel_within (self, carrier, drawn, self->highest) ? drawn : self->lowest);
}

/* An interferer at a violated receiver, drawn by its share of the load. The rest of the load stands for the tuned
 * carrier. */
static guint
draw_interferer (Annealer *self)
{
  const CspReceivers *receivers = self->receivers;
  const GArray *violated = self->cost->violated;
  guint32 index = g_array_index (violated, guint32, csp_random_below (&self->run->random, violated->len));
  const CspReceiver *receiver = &receivers->all[index];
  const gint32 *channels = receivers->plan->channels;
  const gdouble *leakage = csp_receivers_leakage_from (receivers, channels[receiver->carrier]);
  gdouble left = csp_random_unit (&self->run->random) * receivers->loads[index];

  for (guint i = 0; i < receiver->n_links; i++)
    {
      CspLink link = g_array_index (receivers->links, CspLink, receiver->first_link + i);
      const guint32 *first = &receivers->carriers->first[link.transmitter];

      for (guint c = first[0]; c < first[1]; c++)
        {
          left -= link.load * leakage[channels[c]];
          if (left <= 0)
            return c;
        }
    }
  return receiver->carrier;
}

/* The Metropolis rule. The largest rise in cost that will be accepted is drawn first, so that a sum can stop early. */
static gboolean
try_move (Annealer *self, gdouble temperature)
{
  CspRandom *random = &self->run->random;
  const CspPlan *plan = self->receivers->plan;
  gboolean directed =
      self->cost->violated->len > 0 && csp_random_unit (random) * 100 < self->settings->directed_percent;
  guint carrier = directed ? draw_interferer (self) : csp_random_below (random, plan->n);
  gint32 channel = draw_channel (self, carrier);

  return channel != plan->channels[carrier]
         && csp_cost_try_move (self->cost, carrier, channel, -temperature * log (1 - csp_random_unit (random)));
}

static gdouble
uncovered_share (const Annealer *self)
{
  return self->cost->uncovered_weight > 0 ? self->cost->uncovered_weight / self->receivers->total_weight : 0;
}

static gboolean
seems_solved (const Annealer *self)
{
  if (self->cost->crowding > 0)
    return FALSE;
  if (self->spare_share == 0)
    return self->cost->violated->len == 0;
  return uncovered_share (self) <= self->spare_share && uncovered_share (self) < self->refused_share;
}

/* Has the plan judged, and learns from a refusal. Returns whether it meets the requirement. */
static gboolean
offer (Annealer *self)
{
  g_autoptr (CspEvaluation) evaluation = csp_run_offer (self->run, self->receivers->plan, CSP_EVALUATE_COUNTS);
  guint known = self->receivers->n;

  if (evaluation == NULL || evaluation->meets)
    return evaluation != NULL;
  if (self->spare_share == 0 || (!self->samples && self->cost->violated->len == 0))
    csp_receivers_learn (self->receivers, evaluation->violations, &self->run->budget);
  else if (self->samples && uncovered_share (self) <= self->spare_share)
    grow_sample (self, (gsize) ((gdouble) self->n_sampled * SAMPLE_GROWTH) + 1);
  if (self->receivers->n == known && uncovered_share (self) > 0)
    self->refused_share = MIN (self->refused_share, uncovered_share (self));
  csp_cost_recount (self->cost);
  self->least_cost = self->cost->total;
  return FALSE;
}

/* Whether there is no more to do in these channels, since a plan in them has been found here or on another thread. */
static gboolean
is_span_reached (const Annealer *self)
{
  return csp_run_best_span (self->run) <= self->highest - self->lowest;
}

static void
cool (Annealer *self, gdouble sweeps)
{
  const Settings *settings = self->settings;
  guint64 moves = (guint64) (sweeps * self->receivers->plan->n * (self->highest - self->lowest + 1)) + 1;
  /* Below 100%, a move changes the cost by whole points and not by fractions of one, so the temperature is higher. */
  gdouble unit = 1 + self->spare_share * self->receivers->total_weight * HEAT_FOR_A_SPARE_POINT;

  self->refused_share = INFINITY;
  for (guint stage = 0; stage < STAGES; stage++)
    {
      gdouble temperature = unit * settings->hot * pow (settings->cold / settings->hot, stage / (STAGES - 1.0));

      for (guint64 move = 0; move < moves; move++)
        {
          if ((seems_solved (self) && offer (self)) || !csp_receivers_spend (self->receivers, &self->run->budget))
            return;
          try_move (self, temperature);
        }
      /* As in the report, the best plan so far is judged now and then: it may do better there than it does here. */
      if (is_span_reached (self) || (self->cost->total < self->least_cost && offer (self)))
        return;
    }
}

static gboolean
all_fit_within (const Annealer *self, gint32 lowest, gint32 highest)
{
  for (guint c = 0; c < self->receivers->plan->n; c++)
    if (!has_channel_within (self, c, lowest, highest))
      return FALSE;
  return TRUE;
}

/* Goes on from @plan in the present channels. Its carriers that lie outside them are reassigned at random. */
static void
adopt (Annealer *self, const CspPlan *plan)
{
  csp_receivers_reset (self->receivers, self->highest - self->lowest, 1);
  for (guint c = 0; c < plan->n && csp_receivers_spend (self->receivers, &self->run->budget); c++)
    {
      gint32 channel = plan->channels[c];

      csp_receivers_tune (self->receivers, c,
                          channel >= self->lowest && channel <= self->highest ? channel : draw_channel (self, c));
    }
  csp_cost_recount (self->cost);
  self->least_cost = INFINITY;
}

/* Drops the top channel of the run's best plan or, if a lock holds that, the bottom one. FALSE if neither can go. */
static gboolean
narrow (Annealer *self)
{
  g_autoptr (CspPlan) best = csp_run_dup_best (self->run);

  self->lowest = csp_plan_lowest (best);
  self->highest = csp_plan_highest (best);
  while (is_span_reached (self))
    {
      if (all_fit_within (self, self->lowest, self->highest - 1))
        self->highest--;
      else if (all_fit_within (self, self->lowest + 1, self->highest))
        self->lowest++;
      else
        return FALSE;
    }
  adopt (self, best);
  return TRUE;
}

/* Without any plan that meets the requirement, a band is used in full, and otherwise one more channel is tried. */
static void
widen (Annealer *self)
{
  const CspChannelSet *band = self->receivers->carriers->band;

  self->lowest = MIN (self->lowest, band != NULL ? band->channels[0] : MAX (self->lowest - 1, 1));
  self->highest =
      MAX (self->highest, band != NULL ? band->channels[band->n - 1] : MIN (self->highest + 1, CSP_MAX_CHANNEL));
}

static void
anneal (Annealer *self)
{
  gdouble sweeps = FIRST_SWEEPS;

  self->lowest = csp_plan_lowest (self->receivers->plan);
  self->highest = csp_plan_highest (self->receivers->plan);
  csp_cost_recount (self->cost);
  while (!csp_budget_is_over (&self->run->budget))
    {
      gint32 best_span = csp_run_best_span (self->run);

      if (best_span == G_MAXINT32)
        widen (self);
      else if (self->highest - self->lowest != best_span - 1 && !narrow (self))
        return;
      cool (self, sweeps);
      if (!is_span_reached (self))
        sweeps *= SLOWING;
    }
}

static void
run_sequential (CspRun *run, CspGreedy *greedy)
{
  CspBudget part = csp_budget_part (&run->budget, SHARE_FOR_SEQUENTIAL);
  CspSequentialSettings settings;

  csp_options_reset (csp_method_sequential.options, &settings);
  csp_sequential_search (run, greedy, &settings, &part);
  csp_receivers_reset (greedy->receivers, csp_plan_span (greedy->receivers->plan), 1);
}

/* The first plan keeps what it may of a given one, and a sequential pass places the rest. */
static gboolean
make_first_plan (CspRun *run, CspGreedy *greedy)
{
  const CspPlan *start = run->request->start;

  for (guint c = 0; start != NULL && c < start->n; c++)
    if (csp_carriers_allow (run->problem->carriers, c, start->channels[c]))
      csp_receivers_tune (greedy->receivers, c, start->channels[c]);
  greedy->floor = greedy->ceiling;
  if (csp_greedy_fill (greedy, &run->budget))
    csp_greedy_offer (greedy, run, &run->budget);
  return csp_plan_is_complete (greedy->receivers->plan);
}

static void
search_branch (CspRun *run, CspGreedy *greedy, gconstpointer data)
{
  const Settings *settings = data;
  g_autoptr (CspCost) cost = csp_cost_new (greedy->receivers, settings->exponent);
  Annealer self = { .run = run,
                    .settings = settings,
                    .receivers = greedy->receivers,
                    .cost = cost,
                    .spare_share = 1 - run->problem->scene->requirement.coverage_percent / 100,
                    .least_cost = INFINITY };

  if (settings->start_from_best)
    run_sequential (run, greedy);
  self.samples = self.spare_share > 0 && settings->greedy.search_on == CSP_SEARCH_ON_JUDGED;
  if (self.samples)
    grow_sample (&self, FIRST_SAMPLE + greedy->receivers->plan->n);
  if (make_first_plan (run, greedy))
    anneal (&self);
}

static void
search (CspRun *run, gconstpointer data)
{
  const Settings *settings = data;

  csp_greedy_branch (run, &settings->greedy, search_branch, settings);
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
