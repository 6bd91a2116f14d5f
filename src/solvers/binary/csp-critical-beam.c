#include "csp-critical-beam.h"

#include "csp-vector.h"

#include <math.h>

#define PLACED G_MAXUINT8 /* in place of a wait */

/* The terms of a score. A carrier's own price counts in mean separations, so that all three grow alike. */
#define CARRIER_WEIGHT 4
#define SEPARATION_WEIGHT 3
#define WAIT_WEIGHT 2

#define PRICE_UNIT 127 /* the highest price in the tables */
#define PRICE_NOISE 0.06
#define PRICE_STEP 0.25
#define LOWEST_PRICE 0.02

/* A loosely constrained set has too many ways to fill a channel to try them all. */
#define MAX_CHILDREN 4096

#define SEEN_BITS 14
#define CHILDREN_PER_STEP 32

/* A partial plan, as far as it matters to the channels above. */
typedef struct
{
  guint8 waits[CSP_MAX_CRITICAL]; /* the channels that must pass before a carrier fits */
  gint32 earned;
  guint32 parent; /* its place in the last channel's beam */
  guint64 users;  /* a bit for each carrier on the latest channel */
} State;

typedef struct
{
  gint32 score;
  guint32 place;
} Rank;

typedef struct
{
  guint32 parent;
  guint64 users;
} Step;

struct _CspCriticalBeam
{
  CspCriticalSet set;              /* with PLACED on the diagonal */
  guint64 apart[CSP_MAX_CRITICAL]; /* by carrier: those that cannot share its channel */
  gdouble mean_separation;
  gdouble prices[CSP_MAX_CRITICAL];

  /* Of this pass. */
  gint32 carrier_gains[CSP_MAX_CRITICAL];
  gint16 separation_gains[CSP_MAX_CRITICAL][CSP_MAX_CRITICAL];
  gint16 wait_costs[CSP_MAX_CRITICAL];
  guint width;
  State *children;
  Rank *ranks;                  /* of the children: a heap with the worst on top */
  guint64 salt;                 /* new for each channel, so that `seen` needs no clearing */
  guint64 seen[1 << SEEN_BITS]; /* hashes of children */
};

CspCriticalBeam *
csp_critical_beam_new (const CspCriticalSet *set)
{
  CspCriticalBeam *beam = g_new0 (CspCriticalBeam, 1);
  gdouble total = 0;
  guint n_separations = 0;

  beam->set = *set;
  for (guint a = 0; a < set->n; a++)
    {
      for (guint b = 0; b < set->n; b++)
        {
          beam->prices[a] += set->separations[a][b];
          beam->apart[a] |= (guint64) (set->separations[a][b] > 0) << b;
        }
      total += beam->prices[a];
      n_separations += __builtin_popcountll (beam->apart[a]);
      beam->set.separations[a][a] = PLACED;
    }
  beam->mean_separation = (total + 1) / (n_separations + 1);
  return beam;
}

void
csp_critical_beam_free (CspCriticalBeam *beam)
{
  g_free (beam);
}

static void
tabulate_prices (CspCriticalBeam *beam, CspRandom *random)
{
  gdouble highest = G_MINDOUBLE, roots[CSP_MAX_CRITICAL];
  guint n = beam->set.n;

  for (guint a = 0; a < n; a++)
    highest = MAX (highest, beam->prices[a]);
  for (guint a = 0; a < n; a++)
    {
      beam->prices[a] = MAX (beam->prices[a] / highest, LOWEST_PRICE);

      gdouble price = PRICE_UNIT * beam->prices[a] * exp (-PRICE_NOISE * csp_random_unit (random));
      beam->carrier_gains[a] = (gint32) (CARRIER_WEIGHT * beam->mean_separation * price);
      beam->wait_costs[a] = (gint16) price;
      roots[a] = sqrt (price);
    }
  for (guint a = 0; a < n; a++)
    for (guint b = 0; b < n; b++)
      beam->separation_gains[a][b] = (gint16) (a != b ? beam->set.separations[a][b] * roots[a] * roots[b] : 0);
}

CSP_INLINE gint32
gain_of (const CspCriticalBeam *beam, const State *state, guint carrier)
{
  gint32 sum = 0;

  for (guint c = 0; c < CSP_MAX_CRITICAL; c++)
    sum += beam->separation_gains[carrier][c] * (gint16) (state->waits[c] != PLACED);
  return beam->carrier_gains[carrier] + SEPARATION_WEIGHT * sum;
}

CSP_INLINE gint32
score_of (const CspCriticalBeam *beam, const State *state)
{
  gint32 sum = 0;

  for (guint c = 0; c < CSP_MAX_CRITICAL; c++)
    sum += beam->wait_costs[c] * (gint16) (guint8) (state->waits[c] != PLACED ? state->waits[c] : 0);
  return state->earned - WAIT_WEIGHT * sum;
}

CSP_INLINE guint64
carriers_waiting (const State *state, guint8 wait)
{
  guint8 matches[CSP_MAX_CRITICAL];
  guint64 bits = 0;

  for (guint c = 0; c < CSP_MAX_CRITICAL; c++)
    matches[c] = state->waits[c] == wait;
  for (guint c = 0; c < CSP_MAX_CRITICAL; c += 8)
    {
      guint64 word;

      /* The product gathers the lowest bits of eight bytes. */
      memcpy (&word, matches + c, sizeof word);
      bits |= GUINT64_FROM_LE (word) * 0x0102040810204080U >> 56 << c;
    }
  return bits;
}

/* Whether a child with the same waits has been made for this channel. Hash collisions let a few repeats pass. */
CSP_INLINE gboolean
is_repeat (CspCriticalBeam *beam, const State *child)
{
  guint64 hash = beam->salt, word;

  for (guint c = 0; c < CSP_MAX_CRITICAL; c += sizeof word)
    {
      memcpy (&word, child->waits + c, sizeof word);
      hash = (hash ^ hash >> 29 ^ word) * 0x9E3779B97F4A7C15U;
    }

  guint64 *seen = &beam->seen[hash >> (64 - SEEN_BITS)];
  gboolean repeat = *seen == hash;
  *seen = hash;
  return repeat;
}

/* Puts @child in place of the worst one, if it is better. */
CSP_INLINE void
offer (CspCriticalBeam *beam, const State *child)
{
  Rank rank = { score_of (beam, child), beam->ranks[0].place };
  guint hole = 0;

  if (rank.score <= beam->ranks[0].score || is_repeat (beam, child))
    return;
  for (guint below = 1; below < beam->width; hole = below, below = 2 * below + 1)
    {
      below += below + 1 < beam->width && beam->ranks[below + 1].score < beam->ranks[below].score;
      if (beam->ranks[below].score >= rank.score)
        break;
      beam->ranks[hole] = beam->ranks[below];
    }
  beam->ranks[hole] = rank;
  beam->children[rank.place] = *child;
}

/* Offers each way to fill the next channel of @parent. Returns how many. */
CSP_VECTORISED static guint
branch (CspCriticalBeam *beam, const State *parent, guint32 place)
{
  State path[CSP_MAX_CRITICAL + 1];
  guint64 untried[CSP_MAX_CRITICAL + 1];
  gint32 gains[CSP_MAX_CRITICAL];
  guint8 any_wait = 0;
  guint n_children = 0;

  untried[0] = carriers_waiting (parent, 1);
  for (guint64 rest = untried[0]; rest != 0; rest &= rest - 1)
    gains[__builtin_ctzll (rest)] = gain_of (beam, parent, __builtin_ctzll (rest));

  path[0] = (State){ .earned = parent->earned, .parent = place };
  for (guint c = 0; c < CSP_MAX_CRITICAL; c++)
    {
      guint8 wait = parent->waits[c];

      path[0].waits[c] = wait - (wait != 0 && wait != PLACED);
      any_wait |= wait != PLACED ? path[0].waits[c] : 0;
    }
  /* With no wait left to end, a carrier that is passed over would never get another chance. */
  if (any_wait != 0)
    offer (beam, &path[0]);

  for (gint depth = 0; depth >= 0 && n_children < MAX_CHILDREN;)
    {
      if (untried[depth] == 0)
        {
          depth--;
          continue;
        }

      guint carrier = __builtin_ctzll (untried[depth]);
      State child = path[depth];

      for (guint c = 0; c < CSP_MAX_CRITICAL; c++)
        child.waits[c] = MAX (child.waits[c], beam->set.separations[carrier][c]);
      child.earned += gains[carrier];
      child.users |= (guint64) 1 << carrier;
      offer (beam, &child);
      n_children++;
      untried[depth] &= untried[depth] - 1;
      untried[depth + 1] = untried[depth] & ~beam->apart[carrier];
      path[++depth] = child;
    }
  return 1 + n_children;
}

static void
learn_prices (CspCriticalBeam *beam, const State *states, guint n_states)
{
  for (guint c = 0; c < beam->set.n; c++)
    {
      guint n_open = 0;

      for (guint i = 0; i < n_states; i++)
        n_open += states[i].waits[c] != PLACED;
      beam->prices[c] *= exp (PRICE_STEP * n_open / MAX (n_states, 1));
    }
}

static void
trace (const Step *history, guint width, gint32 last, guint32 place, gint32 offsets[CSP_MAX_CRITICAL])
{
  for (gint32 offset = last; offset >= 0; offset--)
    {
      Step step = history[(gsize) offset * width + place];

      for (; step.users != 0; step.users &= step.users - 1)
        offsets[__builtin_ctzll (step.users)] = offset;
      place = step.parent;
    }
}

gboolean
csp_critical_beam_pass (CspCriticalBeam *beam, gint32 span, guint width, gint32 offsets[CSP_MAX_CRITICAL],
                        CspRandom *random, CspBudget *budget)
{
  g_autofree State *states = g_new0 (State, width), *children = g_new (State, width);
  g_autofree Rank *ranks = g_new (Rank, width);
  g_autofree Step *history = g_new (Step, (gsize) (span + 1) * width);
  guint n_states = 1;

  tabulate_prices (beam, random);
  beam->width = width;
  beam->children = children;
  beam->ranks = ranks;
  memset (states[0].waits, PLACED, CSP_MAX_CRITICAL);
  memset (states[0].waits, 1, beam->set.n);
  for (gint32 offset = 0; offset <= span; offset++)
    {
      beam->salt = csp_random_next (random);
      for (guint i = 0; i < width; i++)
        ranks[i] = (Rank){ G_MININT32, i };

      guint n_children = 0;
      for (guint i = 0; i < n_states; i++)
        n_children += branch (beam, &states[i], i);
      if (!csp_budget_spend (budget, 1 + n_children / CHILDREN_PER_STEP))
        return FALSE;

      /* The best come first, roughly, so that their children soon shut out the poor ones. */
      n_states = 0;
      for (guint i = width; i-- > 0;)
        if (ranks[i].score > G_MININT32)
          {
            const State *state = &children[ranks[i].place];

            history[(gsize) offset * width + n_states] = (Step){ state->parent, state->users };
            if (carriers_waiting (state, PLACED) == G_MAXUINT64)
              {
                trace (history, width, offset, n_states, offsets);
                return TRUE;
              }
            states[n_states++] = *state;
          }
    }
  learn_prices (beam, states, n_states);
  return FALSE;
}
