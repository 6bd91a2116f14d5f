#include "csp-demand-beam.h"

#include "csp-vector.h"

#include <math.h>

#define MAX_TRANSMITTERS 512
#define LEAST_MEAN_DEMAND 1.5

/* Narrow beams are quick and so learn prices sooner; wider ones take their turn now and then. */
#define NARROWEST 5
#define WIDTH_DOUBLINGS 3
#define WIDEST (NARROWEST << WIDTH_DOUBLINGS)
#define PASSES_PER_WIDTH 32

/* While one channel is decided, the beam may swell to the larger multiple of its width, and is cut to the smaller. */
#define SWELL_LIMIT 3
#define SWELL_CUT 2
#define POOL (2 * SWELL_LIMIT * WIDEST)

/* A channel that a transmitter must wait costs this share of what it scores per channel on average. */
#define WAITING_LOSS 0.5F

#define PRICE_NOISE 0.05
#define PRICE_STEP 0.1  /* the most that a pass takes off, on a logarithmic scale */
#define EARLY_SHARE 0.1 /* of the span: finishing this much early takes off the most */
#define LOWEST_PRICE 0.02

#define LANES_PER_STEP 256
#define WORD_BITS 32

/* A partial plan, as far as it matters to the channels above. */
typedef struct
{
  gfloat earned, score; /* the score also counts the waiting */
  guint32 hash;
  gint32 n_open;   /* carriers without a channel */
  gint32 parent;   /* the place in the last channel's beam that it came from */
  gint32 values[]; /* see waits(), open_demands() and users() */
} State;

struct _CspDemandBeam
{
  const CspGraph *graph;
  guint n, stride, n_words; /* transmitters; the same in whole vectors; and in words of bits */
  gsize state_size;
  gint32 *separations; /* by two transmitters, in rows of `stride` */
  gint32 *demands;     /* by transmitter, as are the next ones: its free carriers */
  gdouble *prices;
  gfloat *unit_gains;  /* of this pass: what is earned for each open carrier */
  gfloat *gains;       /* at this channel, for the leading state */
  gfloat *wait_costs;  /* at this channel */
  gint32 *finished_at; /* the last channel at which it still had demand */
  guint32 *order;      /* the transmitters, by falling gain */
  gpointer storage;
  State *states[POOL]; /* the first `n_states` are in use */
  guint n_states, width, n_passes;
  GArray *history; /* of guint32: for each channel and place in the beam, the parent and the users */
};

/* By transmitter: the channels that must pass before it can be served. */
static inline gint32 *
waits (State *state)
{
  return state->values;
}

static inline gint32 *
open_demands (const CspDemandBeam *beam, State *state)
{
  return state->values + beam->stride;
}

/* A bit for each transmitter that uses the present channel. */
static inline guint32 *
users (const CspDemandBeam *beam, State *state)
{
  return (guint32 *) state->values + 2 * (gsize) beam->stride;
}

CspDemandBeam *
csp_demand_beam_new (const CspGraph *graph)
{
  const CspCarriers *carriers = graph->carriers;
  guint n = carriers->network->n;

  if (n > MAX_TRANSMITTERS || carriers->n < LEAST_MEAN_DEMAND * n || carriers->control_band != carriers->traffic_band)
    return NULL;

  CspDemandBeam *beam = g_new0 (CspDemandBeam, 1);
  beam->graph = graph;
  beam->n = n;
  beam->stride = csp_lanes_round_up (n);
  beam->n_words = (n + WORD_BITS - 1) / WORD_BITS;
  beam->state_size = sizeof (State) + (2 * beam->stride + beam->n_words) * sizeof (gint32);
  beam->separations = g_new0 (gint32, (gsize) n * beam->stride);
  beam->demands = g_new0 (gint32, n);
  beam->prices = g_new (gdouble, n);
  beam->unit_gains = g_new (gfloat, n);
  beam->gains = g_new (gfloat, n);
  beam->wait_costs = g_new0 (gfloat, beam->stride);
  beam->finished_at = g_new0 (gint32, n);
  beam->order = g_new (guint32, n);
  beam->storage = g_malloc_n (POOL, beam->state_size);
  beam->history = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint i = 0; i < POOL; i++)
    beam->states[i] = (gpointer) ((char *) beam->storage + i * beam->state_size);
  for (guint c = 0; c < carriers->n; c++)
    beam->demands[carriers->owner[c]] += carriers->locked[c] == 0;
  for (guint t = 0; t < n; t++)
    {
      beam->prices[t] = 1;
      beam->order[t] = t;
      beam->separations[t * beam->stride + t] = graph->cosite[t];
      for (gsize i = graph->first[t]; i < graph->first[t + 1]; i++)
        beam->separations[t * beam->stride + graph->arcs[i].to] = graph->arcs[i].separation;
    }
  return beam;
}

void
csp_demand_beam_free (CspDemandBeam *beam)
{
  g_free (beam->separations);
  g_free (beam->demands);
  g_free (beam->prices);
  g_free (beam->unit_gains);
  g_free (beam->gains);
  g_free (beam->wait_costs);
  g_free (beam->finished_at);
  g_free (beam->order);
  g_free (beam->storage);
  g_array_unref (beam->history);
  g_free (beam);
}

static gboolean
is_near_lock (const CspCarriers *carriers, CspArc arc, gint32 channel)
{
  for (guint c = carriers->first[arc.to]; c < carriers->first[arc.to + 1] && carriers->locked[c] != 0; c++)
    if (ABS (carriers->locked[c] - channel) < arc.separation)
      return TRUE;
  return FALSE;
}

/* Whether a free carrier of @t may take @channel, as far as restrictions and locked carriers go. */
static gboolean
may_use (const CspGraph *graph, guint32 t, gint32 channel)
{
  const CspCarriers *carriers = graph->carriers;

  if (!carriers->restricted)
    return TRUE;
  for (gsize i = graph->first[t]; i < graph->first[t + 1]; i++)
    if (is_near_lock (carriers, graph->arcs[i], channel))
      return FALSE;
  return !is_near_lock (carriers, (CspArc){ t, graph->cosite[t] }, channel)
         && csp_carriers_allow (carriers, carriers->first[t + 1] - 1, channel);
}

CSP_INLINE void
rate (const CspDemandBeam *beam, State *state)
{
  CspFloats loss = { 0 };

  for (guint t = 0; t < beam->stride; t += CSP_LANES)
    loss +=
        csp_floats_load (beam->wait_costs + t) * __builtin_convertvector(*(CspMask *) (waits (state) + t), CspFloats);
  state->score = state->earned - csp_floats_sum (loss);
}

/* Sorts by falling score and keeps the first @n_kept. Most of the states are in order already. */
static void
cut (CspDemandBeam *beam, guint n_kept)
{
  for (guint i = 1; i < beam->n_states; i++)
    {
      State *state = beam->states[i];
      guint place = i;

      for (; place > 0 && beam->states[place - 1]->score < state->score; place--)
        beam->states[place] = beam->states[place - 1];
      beam->states[place] = state;
    }
  beam->n_states = MIN (beam->n_states, n_kept);
}

/* For each state in which @t can use @channel, adds one in which it does. Returns how many. */
CSP_VECTORISED static guint
branch (CspDemandBeam *beam, guint32 t, gint32 channel)
{
  const gint32 *separations = beam->separations + (gsize) t * beam->stride;
  guint n_parents = beam->n_states;

  for (guint i = 0; i < n_parents; i++)
    {
      State *parent = beam->states[i];

      if (waits (parent)[t] > 0 || open_demands (beam, parent)[t] == 0)
        continue;
      if (beam->n_states == n_parents && !may_use (beam->graph, t, channel))
        break;

      State *child = memcpy (beam->states[beam->n_states++], parent, beam->state_size);
      child->earned += beam->unit_gains[t] * (gfloat) open_demands (beam, child)[t]--;
      child->n_open--;
      users (beam, child)[t / WORD_BITS] |= 1U << t % WORD_BITS;
      for (guint u = 0; u < beam->stride; u += CSP_LANES)
        {
          CspMask *wait = (CspMask *) (waits (child) + u), needed = *(const CspMask *) (separations + u);

          *wait += (needed - *wait) & (needed > *wait);
        }
      rate (beam, child);
    }
  return beam->n_states - n_parents;
}

/* Weighs the transmitters as the leading state has left them, and rates all states by that. */
CSP_VECTORISED static void
begin_channel (CspDemandBeam *beam, gint32 channel, gint32 expected_span)
{
  const gint32 *open = open_demands (beam, beam->states[0]);
  gfloat leading = beam->states[0]->earned;

  for (guint t = 0; t < beam->n; t++)
    {
      beam->gains[t] = beam->unit_gains[t] * (gfloat) open[t];
      beam->wait_costs[t] = WAITING_LOSS * beam->gains[t] * (gfloat) beam->demands[t] / (gfloat) (expected_span + 1);
      if (open[t] > 0)
        beam->finished_at[t] = channel;
    }
  for (guint i = 1; i < beam->n; i++)
    {
      guint32 t = beam->order[i], place = i;

      for (; place > 0 && beam->gains[beam->order[place - 1]] < beam->gains[t]; place--)
        beam->order[place] = beam->order[place - 1];
      beam->order[place] = t;
    }
  for (guint i = 0; i < beam->n_states; i++)
    {
      State *state = beam->states[i];

      state->earned -= leading;
      state->parent = (gint32) i;
      memset (users (beam, state), 0, beam->n_words * sizeof (guint32));
      rate (beam, state);
    }
}

/* Counts the waits down for the next channel, and hashes those that still matter. */
CSP_INLINE void
advance (const CspDemandBeam *beam, State *state)
{
  guint32 hash = 0;

  for (guint t = 0; t < beam->stride; t += CSP_LANES)
    {
      CspMask *wait = (CspMask *) (waits (state) + t);

      *wait = (*wait - 1) & (*wait > 0) & (*(CspMask *) (open_demands (beam, state) + t) > 0);
    }
  for (guint t = 0; t < beam->n; t++)
    hash = hash * 33 + waits (state)[t];
  state->hash = hash;
}

/* Keeps the best states, but only one of those with the same waits, so that the beam stays varied. One that is complete
 * goes before all. */
CSP_VECTORISED static void
end_channel (CspDemandBeam *beam)
{
  guint n_kept = 0, record = 1 + beam->n_words, start = beam->history->len;

  for (guint i = 0; i < beam->n_states; i++)
    if (beam->states[i]->n_open == 0)
      beam->states[i]->score = G_MAXFLOAT;
  cut (beam, POOL);
  g_array_set_size (beam->history, start + beam->width * record);
  for (guint i = 0; i < beam->n_states && n_kept < beam->width; i++)
    {
      State *state = beam->states[i];
      guint same = 0;

      advance (beam, state);
      while (same < n_kept && beam->states[same]->hash != state->hash)
        same++;
      if (same < n_kept)
        continue;

      guint32 *entry = &g_array_index (beam->history, guint32, start + n_kept * record);
      entry[0] = state->parent;
      memcpy (entry + 1, users (beam, state), beam->n_words * sizeof (guint32));
      beam->states[i] = beam->states[n_kept];
      beam->states[n_kept++] = state;
    }
  beam->n_states = n_kept;
}

static void
begin_pass (CspDemandBeam *beam, CspRandom *random)
{
  State *state = memset (beam->states[0], 0, beam->state_size);
  guint turn = beam->n_passes++ / PASSES_PER_WIDTH + 1;

  /* Each doubling of the width comes half as often. */
  beam->width = NARROWEST << MIN (g_bit_nth_lsf (turn, -1), WIDTH_DOUBLINGS);
  beam->n_states = 1;
  g_array_set_size (beam->history, 0);
  for (guint t = 0; t < beam->n; t++)
    {
      gdouble price = beam->prices[t] * exp (PRICE_NOISE * (csp_random_unit (random) - 0.5));

      beam->unit_gains[t] = (gfloat) (price / MAX (beam->demands[t], 1));
      open_demands (beam, state)[t] = beam->demands[t];
      state->n_open += beam->demands[t];
    }
}

static void
learn_prices (CspDemandBeam *beam, gint32 lowest, gint32 last)
{
  gdouble highest = 0;

  for (guint t = 0; t < beam->n; t++)
    {
      gdouble early = (last - beam->finished_at[t]) / (EARLY_SHARE * (last - lowest + 1));

      beam->prices[t] *= exp (-PRICE_STEP * MIN (early, 1));
      highest = MAX (highest, beam->prices[t]);
    }
  for (guint t = 0; t < beam->n; t++)
    beam->prices[t] = MAX (beam->prices[t] / highest, LOWEST_PRICE);
}

/* Follows the leading state back from channel @last. */
static CspPlan *
trace_plan (const CspDemandBeam *beam, gint32 lowest, gint32 last)
{
  const CspCarriers *carriers = beam->graph->carriers;
  CspPlan *plan = csp_plan_new_from (carriers->locked, carriers->n);
  g_autofree guint32 *next = g_memdup2 (carriers->first + 1, beam->n * sizeof (guint32));
  guint place = 0;

  for (gint32 channel = last; channel >= lowest; channel--)
    {
      const guint32 *entry =
          &g_array_index (beam->history, guint32, ((channel - lowest) * beam->width + place) * (1 + beam->n_words));

      for (guint t = 0; t < beam->n; t++)
        if (entry[1 + t / WORD_BITS] >> t % WORD_BITS & 1)
          plan->channels[--next[t]] = channel;
      place = entry[0];
    }
  return plan;
}

CspPlan *
csp_demand_beam_pass (CspDemandBeam *beam, gint32 lowest, gint32 highest, gint32 expected_span, CspRandom *random,
                      CspBudget *budget)
{
  gint32 channel = lowest;

  begin_pass (beam, random);
  for (;; channel++)
    {
      guint n_rated = beam->n_states;

      begin_channel (beam, channel, expected_span);
      for (guint i = 0; i < beam->n; i++)
        {
          n_rated += branch (beam, beam->order[i], channel);
          if (beam->n_states > SWELL_LIMIT * beam->width)
            cut (beam, SWELL_CUT * beam->width);
        }
      end_channel (beam);
      if (!csp_budget_spend (budget, 1 + n_rated * beam->stride / LANES_PER_STEP))
        return NULL;
      if (beam->states[0]->n_open == 0 || channel >= highest)
        break;
    }
  learn_prices (beam, lowest, channel);
  return beam->states[0]->n_open == 0 ? trace_plan (beam, lowest, channel) : NULL;
}
