#include "csp-weighted.h"

#include "csp-candidates.h"
#include "csp-reversal.h"

#define RAISES_PER_DECAY 400
/* With more violated rows than this, they are far apart, and only the one at hand gains weight. */
#define MOST_RAISED 50
/* Interferers are listed down to this load; among few transmitters, all are. */
#define LEAST_LINK 0.02
#define FEW_TRANSMITTERS 50
/* Added to every row's load, so that a repair is not undone by the next change among its unlisted interferers. A large
 * network gets more, since finding such a point again takes longer there. */
#define CAUTION 1e-4
#define LARGE_CAUTION 0.02
/* Past this many transmitters, changes are checked in their neighbourhood before the whole plan is. */
#define LARGE_NETWORK 1500
/* Against a violated row of weight 1: a load of 1 between neighbours, and leaving the home channel. */
#define PAIR_COST 0.01F
#define CHANGE_COST 0.5F
/* With more neighbours than this, counting them costs more time than it saves. */
#define MOST_COUNTED_NEIGHBOURS 400
/* Reversals may cost this many times the work of single moves. Theirs is all in vectors, and so takes less time. */
#define REVERSAL_WORK 2
#define LINKS_PER_STEP 500

struct _CspWeighted
{
  CspAssignment *current;
  CspWorkingSet *set;
  gfloat *costs;
  guint64 moves;
  guint64 *free_from; /* by carrier: the move from which it may return to … */
  gint32 *left;       /* … the channel that it last left */
  guint64 raises;
  gsize links_priced; /* since the last look for a reversal */
  guint fewest_violated;
  guint most_away;
  GArray *moved;       /* of guint32: the transmitters that have changed since the last check */
  gboolean *has_moved; /* by transmitter */
  gboolean is_large;
};

typedef struct
{
  guint32 carrier;
  gint32 channel;
  gfloat gain;
} Move;

CspWeighted *
csp_weighted_new (CspAssignment *current)
{
  CspWeighted *search = g_new (CspWeighted, 1);
  guint n_transmitters = current->scene->network->n;
  gboolean is_large = n_transmitters > LARGE_NETWORK;

  *search = (CspWeighted){
    .current = current,
    .set = csp_working_set_new (current, n_transmitters > FEW_TRANSMITTERS ? LEAST_LINK : 0,
                                is_large ? LARGE_CAUTION : CAUTION),
    .costs = csp_channel_array_new (sizeof (gfloat)),
    .free_from = g_new0 (guint64, current->carriers->n),
    .left = g_new0 (gint32, current->carriers->n),
    .most_away = G_MAXUINT,
    .moved = g_array_new (FALSE, FALSE, sizeof (guint32)),
    .has_moved = g_new0 (gboolean, n_transmitters),
    .is_large = is_large,
  };
  return search;
}

void
csp_weighted_free (CspWeighted *search)
{
  csp_working_set_free (search->set);
  csp_channel_array_free (search->costs, sizeof (gfloat));
  g_free (search->free_from);
  g_free (search->left);
  g_array_unref (search->moved);
  g_free (search->has_moved);
  g_free (search);
}

void
csp_weighted_inherit (CspWeighted *search, const CspWeighted *parent, CspBudget *budget)
{
  const CspWorkingSet *known = parent->set;

  for (guint r = 0; r < known->n_rows && csp_budget_spend (budget, 1); r++)
    csp_working_set_copy_row (search->set, &known->rows[r]);
}

static void
note_moved (CspWeighted *search, guint32 transmitter)
{
  if (search->has_moved[transmitter])
    return;
  g_array_append_val (search->moved, transmitter);
  search->has_moved[transmitter] = TRUE;
}

static void
move (CspWeighted *search, guint32 carrier, gint32 channel)
{
  if (search->current->plan->channels[carrier] == channel)
    return;
  csp_working_set_move (search->set, carrier, channel);
  note_moved (search, search->current->carriers->owner[carrier]);
}

void
csp_weighted_adopt (CspWeighted *search, const CspPlan *plan)
{
  csp_working_set_set_window (search->set, csp_window_of_plan (search->current->scene, plan));
  for (guint32 c = 0; c < plan->n; c++)
    move (search, c, plan->channels[c]);
}

static void
price (CspWeighted *search, guint32 carrier, gboolean with_pair_costs, CspRun *run)
{
  gsize n_links = csp_working_set_price (search->set, carrier, search->costs);

  search->links_priced += n_links;
  csp_budget_spend (&run->budget, n_links / LINKS_PER_STEP);
  if (with_pair_costs)
    csp_assignment_add_pair_costs (search->current, carrier, PAIR_COST, search->costs);
}

static void
place (CspWeighted *search, guint32 carrier, CspRun *run)
{
  if (csp_carriers_is_foreign (search->current->carriers, carrier))
    return;
  price (search, carrier, TRUE, run);
  csp_assignment_restrict (search->current, carrier, CHANGE_COST, search->costs);

  gint32 channel = csp_assignment_cheapest (search->current, search->costs, &run->random);
  if (channel != 0)
    {
      move (search, carrier, channel);
      return;
    }

  g_autoptr (GArray) packed =
      csp_pack_mast (search->current->scene, search->current->carriers->owner[carrier], search->current->window);
  for (guint i = 0; packed != NULL && i < packed->len; i++)
    move (search, g_array_index (packed, CspPlacement, i).carrier, g_array_index (packed, CspPlacement, i).channel);
}

void
csp_weighted_set_window (CspWeighted *search, CspChannelWindow window, CspRun *run)
{
  const CspPlan *plan = search->current->plan;

  csp_working_set_set_window (search->set, window);
  for (guint32 c = 0; c < plan->n && !run->budget.over; c++)
    if (csp_assignment_is_misplaced (search->current, c))
      {
        place (search, c, run);
        csp_budget_spend (&run->budget, 1);
      }
}

void
csp_weighted_spread (CspWeighted *search, CspRun *run)
{
  for (guint32 c = 0; c < search->current->carriers->n && csp_budget_spend (&run->budget, 1); c++)
    place (search, c, run);
}

void
csp_weighted_limit_changes (CspWeighted *search, guint most_away)
{
  search->most_away = most_away;
}

guint
csp_weighted_fewest_violated (const CspWeighted *search)
{
  return search->fewest_violated;
}

/* On a large network and when replanning, a move also counts its interference with its neighbours, so that it seldom
 * uncovers points that the working set does not know yet. */
static gboolean
counts_neighbours (const CspWeighted *search, guint32 carrier)
{
  const gsize *first = search->current->neighbours->first + search->current->carriers->owner[carrier];

  return (search->is_large || search->current->home != NULL) && first[1] - first[0] <= MOST_COUNTED_NEIGHBOURS;
}

/* Its channel is 0 if the carrier has nowhere to go. */
static Move
best_move_of (CspWeighted *search, guint32 carrier, CspRun *run)
{
  gfloat *costs = search->costs;
  gint32 present = search->current->plan->channels[carrier];

  price (search, carrier, counts_neighbours (search, carrier), run);
  csp_assignment_restrict (search->current, carrier, CHANGE_COST, costs);

  gfloat present_cost = costs[present];
  costs[present] = CSP_FORBIDDEN;
  if (search->moves < search->free_from[carrier])
    costs[search->left[carrier]] = CSP_FORBIDDEN;

  gint32 channel = csp_assignment_cheapest (search->current, costs, &run->random);
  return (Move){ carrier, channel, present_cost - costs[channel] };
}

static Move
random_move_near (CspWeighted *search, guint32 carrier, CspRandom *random)
{
  CspPlacement drawn = csp_assignment_draw_move_near (search->current, carrier, search->costs, random);

  return (Move){ drawn.carrier, drawn.channel, 0 };
}

static void
make_move (CspWeighted *search, Move chosen, CspRun *run)
{
  search->left[chosen.carrier] = search->current->plan->channels[chosen.carrier];
  search->free_from[chosen.carrier] =
      search->moves + 1 + csp_random_below (&run->random, search->current->settings.tenure);
  move (search, chosen.carrier, chosen.channel);
}

static void
raise_weights (CspWeighted *search, guint32 picked)
{
  CspWorkingSet *set = search->set;

  if (set->n_violated > MOST_RAISED)
    set->states[picked].weight += 1;
  else
    for (guint i = 0; i < set->n_violated; i++)
      set->states[set->violated[i]].weight += 1;
  if (++search->raises % RAISES_PER_DECAY == 0)
    for (guint r = 0; r < set->n_rows; r++)
      set->states[r].weight =
          1 + (set->states[r].weight - 1) * (gfloat) (1 - search->current->settings.decay_percent / 100);
}

static void
step (CspWeighted *search, CspRun *run)
{
  CspWorkingSet *set = search->set;
  guint32 picked = set->violated[csp_random_below (&run->random, set->n_violated)];
  guint32 candidates[CSP_MOST_CANDIDATES];
  guint n = csp_list_candidates (set, picked, &run->random, candidates);
  Move best = { .gain = -CSP_FORBIDDEN };

  if (n > 0 && 100 * csp_random_unit (&run->random) < search->current->settings.random_percent)
    best = random_move_near (search, candidates[csp_random_below (&run->random, n)], &run->random);
  else
    for (guint i = 0; i < n; i++)
      {
        Move candidate = best_move_of (search, candidates[i], run);

        if (candidate.channel != 0 && candidate.gain > best.gain)
          best = candidate;
      }
  search->moves++;
  if (best.gain <= 0)
    raise_weights (search, picked);
  /* Even a move for the worse is made: waiting until the weights make it a gain gives wider spans. */
  if (best.channel != 0)
    make_move (search, best, run);
}

/* Named pairs can leave a carrier no free channel, until one of its partners has moved. Returns FALSE if no carrier
 * is in that state. */
static gboolean
mend_pair_rules (CspWeighted *search, CspRun *run)
{
  guint64 before = search->moves;

  for (guint32 c = 0; search->current->scene->pair_rules != NULL && c < search->current->carriers->n; c++)
    if (csp_assignment_is_misplaced (search->current, c))
      {
        Move aside = random_move_near (search, c, &run->random);

        if (aside.channel != 0)
          move (search, aside.carrier, aside.channel);
        place (search, c, run);
        search->moves++;
      }
  return search->moves > before;
}

/* Single moves and reversals take turns by the work that they cost. */
static gboolean
try_reversal (CspWeighted *search, CspRun *run)
{
  gsize n_links = csp_reversal_work (search->set);

  if (search->is_large || REVERSAL_WORK * search->links_priced < n_links || !csp_can_reverse (search->current))
    return FALSE;
  search->links_priced = 0;
  csp_budget_spend (&run->budget, n_links / LINKS_PER_STEP);
  return csp_reverse_best (search->set);
}

/* The best move of @carrier to a channel that its peers have given up, if that beats @best. */
static Move
find_way_home (CspWeighted *search, guint32 carrier, Move best, CspRun *run)
{
  const CspAssignment *current = search->current;
  CspCarrierRange peers = csp_carriers_peers (current->carriers, carrier);
  gboolean is_priced = FALSE;

  for (guint32 c = peers.first; c < peers.end; c++)
    {
      gint32 home = current->home->channels[c];

      if (!csp_window_contains (current->window, home) || csp_assignment_count_vacancies (current, carrier, home) <= 0)
        continue;
      if (!is_priced)
        {
          price (search, carrier, FALSE, run);
          csp_assignment_restrict (current, carrier, 0, search->costs);
          is_priced = TRUE;
        }

      gfloat gain = search->costs[current->plan->channels[carrier]] - search->costs[home];
      if (search->moves < search->free_from[carrier])
        gain -= CSP_FORBIDDEN / 4;
      if (search->costs[home] < CSP_PAIR_CONFLICT && gain > best.gain)
        best = (Move){ carrier, home, gain };
    }
  return best;
}

/* Undoes the change that is missed least, but not one that has only just been made. If the co-site separation blocks
 * every way back, it moves a changed transmitter at random instead. */
static void
send_one_home (CspWeighted *search, CspRun *run)
{
  const CspAssignment *current = search->current;
  Move best = { .gain = -CSP_FORBIDDEN };
  guint32 n_seen = 0, drawn = 0;

  for (guint32 c = 0; c < current->carriers->n; c++)
    if (current->plan->channels[c] != current->home->channels[c]
        && csp_assignment_count_vacancies (current, c, current->plan->channels[c]) < 0)
      {
        best = find_way_home (search, c, best, run);
        drawn = csp_random_below (&run->random, ++n_seen) == 0 ? c : drawn;
      }
  if (best.channel == 0)
    {
      best = random_move_near (search, drawn, &run->random);
      search->moves++;
    }
  if (best.channel != 0)
    move (search, best.carrier, best.channel);
}

/* Returns the transmitters that have moved or that hear one which has, and starts a new list. */
static GArray *
take_disturbed (CspWeighted *search)
{
  const CspNeighbours *neighbours = search->current->neighbours;

  for (guint i = 0, n = search->moved->len; i < n; i++)
    {
      guint32 t = g_array_index (search->moved, guint32, i);

      for (gsize k = neighbours->victims[t]; k < neighbours->first[t + 1]; k++)
        note_moved (search, neighbours->links[k].transmitter);
    }

  GArray *disturbed = search->moved;
  search->moved = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint i = 0; i < disturbed->len; i++)
    search->has_moved[g_array_index (disturbed, guint32, i)] = FALSE;
  return disturbed;
}

static void
learn (CspWeighted *search, const GArray *violations, CspRun *run)
{
  for (guint i = 0; i < violations->len && csp_budget_spend (&run->budget, 1); i++)
    csp_working_set_add (search->set, &g_array_index (violations, CspViolation, i));
}

/* Looks for uncovered points and adds them to the working set. Returns TRUE if the evaluator finds none. */
static gboolean
check (CspWeighted *search, CspRun *run)
{
  const CspAssignment *current = search->current;
  g_autoptr (GArray) disturbed = take_disturbed (search);
  gboolean is_few = search->is_large && disturbed->len < current->scene->network->n / 2;

  if (disturbed->len > 0 && (is_few || csp_scene_rewards_glancing (current->scene)))
    {
      g_autoptr (GArray) violations = g_array_new (FALSE, FALSE, sizeof (CspViolation));

      csp_glance_for_violations (current->scene, current->plan, (gconstpointer) disturbed->data, disturbed->len,
                                 &run->workers, violations);
      csp_budget_spend (&run->budget, disturbed->len);
      learn (search, violations, run);
      return FALSE;
    }

  g_autoptr (CspEvaluation) evaluation = csp_run_offer (run, current->plan, CSP_EVALUATE_COUNTS);
  if (evaluation == NULL)
    return FALSE;
  learn (search, evaluation->violations, run);
  learn (search, evaluation->undecided, run);
  learn (search, evaluation->over_spoil_limit, run);
  return csp_evaluation_is_full (evaluation) && evaluation->over_spoil_limit->len == 0;
}

static void
share_hardness (const CspWeighted *search, CspRun *run)
{
  const CspWorkingSet *set = search->set;
  g_autofree gfloat *hardness = g_new0 (gfloat, search->current->scene->network->n);

  for (guint r = 0; r < set->n_rows; r++)
    hardness[search->current->carriers->owner[set->rows[r].carrier]] += set->states[r].weight - 1;
  csp_run_share_hardness (run, hardness);
}

gboolean
csp_weighted_cover (CspWeighted *search, CspRun *run, guint64 patience)
{
  const CspAssignment *current = search->current;
  gint32 rival_span = csp_run_best_span (run), span = current->window.highest - current->window.lowest;
  guint64 last_progress = search->moves;

  search->fewest_violated = G_MAXUINT;
  while (csp_budget_spend (&run->budget, 1) && search->moves - last_progress <= patience)
    {
      if (rival_span > span && csp_run_best_span (run) <= span && csp_problem_is_strict (run->problem)
          && current->home == NULL)
        return FALSE;
      if (current->n_away > search->most_away)
        send_one_home (search, run);
      else if (search->set->n_violated > 0)
        {
          if (!try_reversal (search, run))
            step (search, run);
          if (search->set->n_violated < search->fewest_violated)
            {
              search->fewest_violated = search->set->n_violated;
              last_progress = search->moves;
            }
        }
      else if (mend_pair_rules (search, run))
        continue;
      else if (check (search, run))
        return TRUE;
      else
        search->fewest_violated = G_MAXUINT;
    }
  share_hardness (search, run);
  return FALSE;
}
