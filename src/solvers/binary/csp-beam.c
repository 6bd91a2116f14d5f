#include "csp-beam.h"

#include "csp-channel-fill.h"
#include "csp-vector.h"

#include <math.h>

#define N CSP_MAX_BEAM_SITES
#define SERVED G_MAXUINT8 /* in place of a wait, once the demand is met */

/* The terms of a score. A site's own price counts in mean separations, so that both grow alike. */
#define SITE_WEIGHT 4
#define SEPARATION_WEIGHT 3
/* A channel that a site must wait costs this share of what it scores per channel on average. */
#define WAITING_LOSS 0.5

#define PRICE_UNIT 127 /* the highest price in the tables */
#define PRICE_NOISE 0.06
#define PRICE_STEP 0.25
#define LOWEST_PRICE 0.02

/* A loosely constrained set has too many ways to fill a channel to try them all. */
#define MAX_CHILDREN 4096

#define MAX_HISTORY 4000000
#define SEEN_BITS 14
#define CHILDREN_PER_STEP 32

/* A partial plan, as far as it matters to the channels above. */
typedef struct
{
  guint8 waits[N]; /* the channels that must pass before a site fits */
  gint32 earned;
  guint32 parent; /* its place in the last channel's beam */
  guint64 users;  /* a bit for each site on the latest channel */
} State;

typedef struct
{
  gint32 score;
  guint32 place;
} Rank;

/* A partial plan that has stayed in the beam. */
typedef struct
{
  State state;
  guint16 open[N]; /* by site: its carriers without a channel */
} Survivor;

typedef struct
{
  guint32 parent;
  guint64 users;
} Step;

struct _CspBeam
{
  const CspPatch *patch;
  guint8 separations[2][N][N]; /* the second for the last carrier of a site, with SERVED on the diagonal */
  guint64 apart[N];            /* by site: those that cannot share its channel */
  guint16 demands[N];          /* without locked carriers */
  gdouble mean_separation, prices[N];

  /* Of this pass. */
  gint32 site_gains[N];
  gint16 separation_gains[N][N];
  gfloat full_wait_costs[N];
  guint width;

  /* Of this channel. */
  gint16 wait_costs[N];
  guint64 barred; /* the sites that may not take it */
  State *children;
  Rank *ranks;                  /* of the children: a heap with the worst on top */
  guint64 salt;                 /* so that `seen` needs no clearing */
  guint64 seen[1 << SEEN_BITS]; /* hashes of children */
};

CspBeam *
csp_beam_new (const CspPatch *patch)
{
  g_autofree CspBeam *beam = g_new0 (CspBeam, 1);
  gdouble total = 1, n_separations = 1;

  beam->patch = patch;
  for (guint a = 0; a < patch->n_sites; a++)
    for (guint b = 0; b < patch->n_sites; b++)
      {
        gint32 separation =
            a != b ? csp_patch_site_separation (patch, a, b) : MAX (csp_patch_site_separation (patch, a, a), 1);

        if (separation >= SERVED)
          return NULL;
        beam->separations[0][a][b] = separation;
        beam->separations[1][a][b] = a != b ? separation : SERVED;
        beam->prices[a] += separation * (csp_patch_demand (patch, b) - (a == b));
        beam->apart[a] |= (guint64) (separation > 0) << b;
        total += a != b ? separation : 0;
        n_separations += a != b && separation > 0;
      }
  for (guint node = 0; node < patch->n_nodes; node++)
    beam->demands[patch->site_of[node]] += patch->graph->carriers->locked[csp_patch_carrier (patch, node)] == 0;
  beam->mean_separation = total / n_separations;
  return g_steal_pointer (&beam);
}

CSP_INLINE gint32
gain_of (const CspBeam *beam, const State *state, guint site)
{
  gint32 sum = 0;

  for (guint c = 0; c < N; c++)
    sum += beam->separation_gains[site][c] * (gint16) (state->waits[c] != SERVED);
  return beam->site_gains[site] + SEPARATION_WEIGHT * sum;
}

static void
tabulate_prices (CspBeam *beam, gint32 span, CspRandom *random)
{
  gdouble highest = G_MINDOUBLE, roots[N];
  guint n = beam->patch->n_sites;

  for (guint a = 0; a < n; a++)
    highest = MAX (highest, beam->prices[a]);
  for (guint a = 0; a < n; a++)
    {
      beam->prices[a] = MAX (beam->prices[a] / highest, LOWEST_PRICE);

      gdouble price = PRICE_UNIT * beam->prices[a] * exp (-PRICE_NOISE * csp_random_unit (random));
      beam->site_gains[a] = (gint32) (SITE_WEIGHT * beam->mean_separation * price);
      roots[a] = sqrt (price);
    }
  for (guint a = 0; a < n; a++)
    {
      for (guint b = 0; b < n; b++)
        beam->separation_gains[a][b] = (gint16) (a != b ? beam->separations[0][a][b] * roots[a] * roots[b] : 0);
      beam->full_wait_costs[a] = (gfloat) (WAITING_LOSS * gain_of (beam, &(State){ 0 }, a) / (span + 1));
    }
}

/* Prices the waits by the demands that the @leader has left open. */
static void
begin_channel (CspBeam *beam, const Survivor *leader, gint32 channel, CspRandom *random)
{
  const CspPatch *patch = beam->patch;

  beam->salt = csp_random_next (random);
  beam->barred = 0;
  for (guint i = 0; i < beam->width; i++)
    beam->ranks[i] = (Rank){ G_MININT32, i };
  for (guint site = 0; site < patch->n_sites; site++)
    {
      beam->wait_costs[site] = (gint16) MIN (beam->full_wait_costs[site] * MAX (leader->open[site], 1), G_MAXINT16);
      beam->barred |= (guint64) csp_is_barred (patch->graph, patch->transmitters[site], channel) << site;
    }
}

CSP_INLINE gint32
score_of (const CspBeam *beam, const State *state)
{
  gint32 sum = 0;

  for (guint c = 0; c < N; c++)
    sum += beam->wait_costs[c] * (gint16) (guint8) (state->waits[c] != SERVED ? state->waits[c] : 0);
  return state->earned - sum;
}

CSP_INLINE guint64
sites_waiting (const State *state, guint8 wait)
{
  guint8 matches[N];
  guint64 bits = 0;

  for (guint c = 0; c < N; c++)
    matches[c] = state->waits[c] == wait;
  for (guint c = 0; c < N; c += 8)
    {
      guint64 word;

      /* The product gathers the lowest bits of eight bytes. */
      memcpy (&word, matches + c, sizeof word);
      bits |= GUINT64_FROM_LE (word) * 0x0102040810204080U >> 56 << c;
    }
  return bits;
}

/* Whether a child with the same waits and earnings has been made for this channel. Hash collisions let a few repeats
 * pass. */
CSP_INLINE gboolean
is_repeat (CspBeam *beam, const State *child)
{
  guint64 hash = beam->salt + (guint32) child->earned, word;

  for (guint c = 0; c < N; c += sizeof word)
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
offer (CspBeam *beam, const State *child)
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
branch (CspBeam *beam, const Survivor *parent, guint32 place)
{
  State path[N + 1];
  guint64 untried[N + 1], ready = sites_waiting (&parent->state, 1);
  gint32 gains[N];
  guint8 any_wait = 0;
  guint n_children = 0;

  path[0] = (State){ .earned = parent->state.earned, .parent = place };
  for (guint c = 0; c < N; c++)
    {
      guint8 wait = parent->state.waits[c];

      path[0].waits[c] = wait - (wait != 0 && wait != SERVED);
      any_wait |= wait != SERVED ? path[0].waits[c] : 0;
    }
  for (guint64 rest = ready; rest != 0; rest &= rest - 1)
    {
      guint site = __builtin_ctzll (rest);

      gains[site] = (gint32) ((gfloat) gain_of (beam, &parent->state, site) * parent->open[site] / beam->demands[site]);
      any_wait |= path[0].waits[site] = beam->barred >> site & 1;
    }
  /* With no wait left to end, a site that is passed over would never get another chance. */
  if (any_wait != 0)
    offer (beam, &path[0]);

  untried[0] = ready & ~beam->barred;
  for (gint depth = 0; depth >= 0 && n_children < MAX_CHILDREN;)
    {
      if (untried[depth] == 0)
        {
          depth--;
          continue;
        }

      guint site = __builtin_ctzll (untried[depth]);
      State child = path[depth];

      for (guint c = 0; c < N; c++)
        child.waits[c] = MAX (child.waits[c], beam->separations[parent->open[site] == 1][site][c]);
      child.earned += gains[site];
      child.users |= (guint64) 1 << site;
      offer (beam, &child);
      n_children++;
      untried[depth] &= untried[depth] - 1;
      untried[depth + 1] = untried[depth] & ~beam->apart[site];
      path[++depth] = child;
    }
  return 1 + n_children;
}

/* Makes the children that have stayed the next @survivors. The best come first, roughly, so that their children soon
 * shut out the poor ones. Returns their number. */
static guint
end_channel (const CspBeam *beam, const Survivor *parents, Survivor *survivors, Step *history)
{
  guint n = 0;

  for (guint i = beam->width; i-- > 0;)
    if (beam->ranks[i].score > G_MININT32)
      {
        const State *child = &beam->children[beam->ranks[i].place];

        survivors[n] = parents[child->parent];
        survivors[n].state = *child;
        survivors[n].state.earned -= parents[0].state.earned;
        for (guint64 users = child->users; users != 0; users &= users - 1)
          survivors[n].open[__builtin_ctzll (users)]--;
        history[n++] = (Step){ child->parent, child->users };
      }
  return n;
}

static void
learn_prices (CspBeam *beam, const Survivor *survivors, guint n_survivors)
{
  for (guint site = 0; site < beam->patch->n_sites; site++)
    {
      gdouble n_open = 0;

      for (guint i = 0; i < n_survivors; i++)
        n_open += survivors[i].open[site] > 0;
      beam->prices[site] *= exp (PRICE_STEP * n_open / MAX (n_survivors, 1));
    }
}

/* Follows the survivor at @place back from the last channel of @window. Locked carriers come first in a site. */
static void
trace (const CspBeam *beam, const Step *history, CspChannelWindow window, guint32 place, CspPlan *plan)
{
  guint n_placed[N] = { 0 };

  for (gint32 offset = csp_window_span (window); offset >= 0; offset--)
    {
      Step step = history[(gsize) offset * beam->width + place];

      for (; step.users != 0; step.users &= step.users - 1)
        {
          guint site = __builtin_ctzll (step.users);

          plan->channels[csp_patch_carrier (beam->patch, beam->patch->first[site + 1] - ++n_placed[site])] =
              window.lowest + offset;
        }
      place = step.parent;
    }
}

gboolean
csp_beam_pass (CspBeam *beam, CspChannelWindow window, guint width, CspPlan *plan, CspRandom *random, CspBudget *budget)
{
  gsize n_channels = csp_window_span (window) + 1;
  guint n_survivors = 1;

  beam->width = width = MIN (width, MAX_HISTORY / n_channels);

  g_autofree Survivor *both = g_new0 (Survivor, 2 * (gsize) width);
  g_autofree State *children = beam->children = g_new (State, width);
  g_autofree Rank *ranks = beam->ranks = g_new (Rank, width);
  g_autofree Step *history = g_new (Step, n_channels * width);
  Survivor *survivors = both;

  tabulate_prices (beam, csp_window_span (window), random);
  memcpy (survivors->open, beam->demands, sizeof beam->demands);
  for (guint site = 0; site < N; site++)
    survivors->state.waits[site] = beam->demands[site] > 0 ? 1 : SERVED;
  for (gsize offset = 0; offset < n_channels; offset++)
    {
      const Survivor *parents = survivors;
      guint n_children = 0;

      begin_channel (beam, parents, window.lowest + (gint32) offset, random);
      for (guint i = 0; i < n_survivors; i++)
        n_children += branch (beam, &parents[i], i);
      if (!csp_budget_spend (budget, 1 + n_children / CHILDREN_PER_STEP))
        return FALSE;
      survivors = parents == both ? both + width : both;
      n_survivors = end_channel (beam, parents, survivors, history + offset * width);
      for (guint i = 0; i < n_survivors; i++)
        if (sites_waiting (&survivors[i].state, SERVED) == G_MAXUINT64)
          {
            trace (beam, history, (CspChannelWindow){ window.lowest, window.lowest + (gint32) offset }, i, plan);
            return TRUE;
          }
    }
  learn_prices (beam, survivors, n_survivors);
  return FALSE;
}
