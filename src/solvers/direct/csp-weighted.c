#include "csp-weighted.h"

#include "csp-heat-bath.h"
#include "csp-pricing.h"
#include "csp-reversal.h"

/* With more violated blocks than this, they are far apart, and only the one at hand gains weight. */
#define MOST_RAISED 50
#define LEAST_LINK 0.02
/* A large network takes longer to find an uncovered point again. */
#define LARGE_CAUTION 0.02F
/* Past this many transmitters, changes are checked in their neighbourhood before the whole plan is. */
#define LARGE_NETWORK 1500
/* Against a violated point of weight 1: a load of 1 between neighbours, and leaving the home channel. */
#define PAIR_COST 0.02F
#define CHANGE_COST 0.5F
/* With more neighbours than this, counting them costs more time than it saves. */
#define MOST_COUNTED_NEIGHBOURS 250
/* Fewer violated blocks count as progress if they are fewer by this fraction. */
#define PROGRESS_DIVISOR 10

typedef struct
{
  guint32 carrier;
  gint32 channel;
  gfloat gain;
} Move;

CspWeighted *
csp_weighted_new (const CspGraph *graph, const CspPlan *plan, const CspDirectSettings *settings)
{
  CspWeighted *search = g_new (CspWeighted, 1);
  CspAssignment *current = csp_assignment_new (graph, plan);
  CspWorkingSet *set = csp_working_set_new (current, LEAST_LINK, (gfloat) settings->excess_cost);

  *search = (CspWeighted){ settings,
                           current,
                           set,
                           set->loads,
                           .most_away = G_MAXUINT,
                           .free_from = g_new0 (guint64, plan->n),
                           .left = g_new0 (gint32, plan->n),
                           .checked = csp_plan_copy (plan),
                           .is_large = graph->n > LARGE_NETWORK };
  set->caution = search->is_large ? LARGE_CAUTION : set->caution;
  set->loads->counts_tails = FALSE;
  set->loads->change_cost = CHANGE_COST;
  set->loads->pair_cost = PAIR_COST;
  csp_loads_recount (set->loads);
  return search;
}

void
csp_weighted_free (CspWeighted *search)
{
  csp_working_set_free (search->set);
  csp_assignment_free (search->current);
  csp_plan_unref (search->checked);
  g_free (search->free_from);
  g_free (search->left);
  g_free (search);
}

void
csp_weighted_spread (CspWeighted *search, CspRun *run)
{
  for (guint32 c = 0; c < search->current->carriers->n && !run->budget.over; c++)
    csp_heat_bath_draw (search->loads, c, 0, run);
}

/* On a large network and when replanning, a move also counts its interference with its neighbours, so that it seldom
 * uncovers points that the working set does not know yet. */
static gboolean
counts_neighbours (const CspWeighted *search, guint32 carrier)
{
  const gsize *first = search->current->graph->first + search->current->carriers->owner[carrier];

  return (search->is_large || search->current->home != NULL) && first[1] - first[0] <= MOST_COUNTED_NEIGHBOURS;
}

/* Its channel is 0 if the carrier has nowhere to go. */
static Move
best_move_of (CspWeighted *search, guint32 carrier, CspRun *run)
{
  gfloat *costs = search->loads->costs;
  gint32 present = search->current->plan->channels[carrier];

  csp_budget_spend (&run->budget, csp_price_channels (search->loads, carrier));
  if (counts_neighbours (search, carrier))
    csp_assignment_add_pair_costs (search->current, carrier, PAIR_COST, costs);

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
  CspPlacement drawn = csp_assignment_draw_move_near (search->current, carrier, search->loads->costs, random);

  return (Move){ drawn.carrier, drawn.channel, 0 };
}

static void
make_move (CspWeighted *search, Move chosen, CspRun *run)
{
  search->left[chosen.carrier] = search->current->plan->channels[chosen.carrier];
  search->free_from[chosen.carrier] = search->moves + 1 + csp_random_below (&run->random, search->settings->tenure);
  csp_loads_move (search->loads, chosen.carrier, chosen.channel);
}

CSP_VECTORISED static void
raise_weights (CspWeighted *search, guint32 picked)
{
  const GArray *violated = search->loads->violated;
  gboolean is_local = violated->len > MOST_RAISED;

  for (guint i = 0; i < (is_local ? 1 : violated->len); i++)
    {
      CspBlockState *state = csp_loads_state (search->loads, is_local ? picked : g_array_index (violated, guint32, i));

      state->weights += csp_floats_where (state->loads > 1, lanes_of (1));
    }
  if (++search->raises % search->settings->decay_period != 0)
    return;
  for (guint32 b = 0; b < search->loads->states->len; b++)
    {
      CspFloats *weights = &csp_loads_state (search->loads, b)->weights;

      *weights -= lanes_at_least (*weights - 1, 0) * (gfloat) (search->settings->decay_percent / 100);
    }
  if (!search->is_large)
    csp_loads_recount (search->loads);
}

/* The candidates for a move are the server of a violated point and some of its interferers. */
static void
step (CspWeighted *search, CspRun *run)
{
  guint32 picked, candidates[CSP_MOST_CANDIDATES + 1];
  guint n = csp_loads_draw_interferers (search->loads, search->settings->candidates, &run->random, &picked, candidates);
  Move best = { .gain = -CSP_FORBIDDEN };

  if (csp_loads_state (search->loads, picked)->place == 0)
    return;
  candidates[n] = csp_block_at (search->loads->blocks, picked)->carrier;
  n += search->current->carriers->locked[candidates[n]] == 0;
  if (n > 0 && 100 * csp_random_unit (&run->random) < search->settings->random_percent)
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

/* Single moves and reversals take turns. Under any rule that tells channels apart, nearly
 * every reversal would be refused. */
static gboolean
try_reversal (CspWeighted *search, CspRun *run)
{
  const CspAssignment *current = search->current;
  const CspScene *scene = current->scene;

  if (search->moves < search->next_reversal || !search->settings->reversals || search->is_large
      || !current->graph->spectrum.is_uniform || current->home != NULL || scene->pair_rules != NULL
      || csp_field_radio (scene->field)->mast_separation > 1
      || (current->carriers->n > scene->network->n && csp_field_radio (scene->field)->cosite_separation > 1))
    return FALSE;
  search->next_reversal = search->moves + 1 + (guint64) (search->settings->reversal_period * current->carriers->n);
  return csp_draw_reversal (search->loads, 0, run);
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
        csp_budget_spend (&run->budget, 1 + csp_price_channels (search->loads, carrier));
      is_priced = TRUE;

      gfloat gain = search->loads->costs[current->plan->channels[carrier]] - search->loads->costs[home];
      if (search->moves < search->free_from[carrier])
        gain -= CSP_FORBIDDEN / 4;
      if (search->loads->costs[home] < CSP_PAIR_CONFLICT && gain > best.gain)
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
    csp_loads_move (search->loads, best.carrier, best.channel);
}

/* The transmitters that have moved since the last call, and their neighbours. */
static GArray *
take_disturbed (CspWeighted *search)
{
  const CspAssignment *current = search->current;
  g_autofree guint8 *marks = g_new0 (guint8, current->graph->n);
  GArray *disturbed = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 c = 0; c < current->plan->n; c++)
    if (search->checked->channels[c] != current->plan->channels[c])
      {
        search->checked->channels[c] = current->plan->channels[c];
        marks[current->carriers->owner[c]] = TRUE;
        CSP_FOR_ARCS (arc, current->graph, current->carriers->owner[c])
          marks[arc->to] = TRUE;
      }
  for (guint32 t = 0; t < current->graph->n; t++)
    if (marks[t])
      g_array_append_val (disturbed, t);
  return disturbed;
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
      csp_working_set_learn (search->set, violations, &run->budget);
      return FALSE;
    }

  g_autoptr (CspEvaluation) evaluation = csp_run_offer (run, current->plan, CSP_EVALUATE_COUNTS);
  if (evaluation == NULL)
    return FALSE;
  csp_working_set_learn (search->set, evaluation->violations, &run->budget);
  csp_working_set_learn (search->set, evaluation->undecided, &run->budget);
  csp_working_set_learn (search->set, evaluation->over_spoil_limit, &run->budget);
  return csp_evaluation_is_full (evaluation) && evaluation->over_spoil_limit->len == 0;
}

gboolean
csp_weighted_cover (CspWeighted *search, CspRun *run, guint64 patience)
{
  const CspAssignment *current = search->current;
  gint32 rival_span = csp_record_best_span (run->record), span = csp_window_span (current->window);
  guint64 last_progress = search->moves;

  search->fewest_violated = G_MAXUINT;
  while (csp_budget_spend (&run->budget, 1) && search->moves - last_progress <= patience)
    {
      if (rival_span > span && csp_record_best_span (run->record) <= span && csp_problem_is_strict (run->problem)
          && current->home == NULL)
        return FALSE;
      if (current->n_away > search->most_away)
        send_one_home (search, run);
      else if (search->loads->violated->len > 0)
        {
          if (!try_reversal (search, run))
            step (search, run);
          if (search->loads->violated->len < search->fewest_violated - search->fewest_violated / PROGRESS_DIVISOR)
            {
              search->fewest_violated = search->loads->violated->len;
              last_progress = search->moves;
            }
        }
      else if (csp_heat_bath_mend_pairs (search->loads, run))
        search->moves++;
      else if (check (search, run))
        return TRUE;
      else
        search->fewest_violated = G_MAXUINT;
    }
  return FALSE;
}
