#include "csp-cost.h"

#define NOT_VIOLATED G_MAXUINT32

/* No move that takes a load this far is worth its exact cost, unless it is accepted anyway. */
#define HOPELESS_LOAD 4

typedef struct
{
  gdouble value;
  guint32 place; /* in `violated` */
} Term;

CspCost *
csp_cost_new (CspReceivers *receivers, gdouble exponent)
{
  CspCost *cost = g_new (CspCost, 1);

  *cost = (CspCost){ .receivers = receivers,
                     .exponent = exponent,
                     .violated = g_array_new (FALSE, FALSE, sizeof (guint32)),
                     .terms = g_array_new (FALSE, FALSE, sizeof (Term)),
                     .touched = g_array_new (FALSE, FALSE, sizeof (guint32)) };
  return cost;
}

void
csp_cost_free (CspCost *cost)
{
  g_array_unref (cost->violated);
  g_array_unref (cost->terms);
  g_array_unref (cost->touched);
  g_free (cost);
}

static inline gdouble
term_at_load (const CspCost *cost, guint32 receiver, gdouble load)
{
  if (load <= 1)
    return 0;

  gdouble deficit = 1 - 1 / load;
  return cost->receivers->all[receiver].point.weight
         * (cost->exponent == 2 ? deficit * deficit : pow (deficit, cost->exponent));
}

static inline Term *
term_of (const CspCost *cost, guint32 receiver)
{
  return &g_array_index (cost->terms, Term, receiver);
}

static void
refresh_term (CspCost *cost, guint32 receiver)
{
  Term *term = term_of (cost, receiver);
  gdouble load = cost->receivers->loads[receiver], value = term_at_load (cost, receiver, load);
  gdouble weight = cost->receivers->all[receiver].point.weight;

  cost->total += value - term->value;
  term->value = value;
  if (load > 1 && term->place == NOT_VIOLATED)
    {
      term->place = cost->violated->len;
      g_array_append_val (cost->violated, receiver);
      cost->uncovered_weight += weight;
    }
  else if (load <= 1 && term->place != NOT_VIOLATED)
    {
      term_of (cost, g_array_index (cost->violated, guint32, cost->violated->len - 1))->place = term->place;
      g_array_remove_index_fast (cost->violated, term->place);
      term->place = NOT_VIOLATED;
      cost->uncovered_weight -= weight;
    }
  /* This also clears the rounding that the running sums have gathered. */
  if (cost->violated->len == 0)
    cost->total = cost->uncovered_weight = 0;
}

void
csp_cost_recount (CspCost *cost)
{
  CspReceivers *receivers = cost->receivers;
  guint crowded_ends = 0;

  cost->total = cost->uncovered_weight = 0;
  g_array_set_size (cost->violated, 0);
  g_array_set_size (cost->terms, receivers->n);
  g_array_set_size (cost->touched, receivers->n);
  for (guint32 r = 0; r < receivers->n; r++)
    {
      *term_of (cost, r) = (Term){ 0, NOT_VIOLATED };
      refresh_term (cost, r);
    }
  for (guint c = 0; c < receivers->plan->n; c++)
    crowded_ends += csp_receivers_count_crowding (receivers, c, receivers->plan->channels[c]);
  cost->crowding = crowded_ends / 2;
  receivers->work += receivers->n + receivers->plan->n;
}

/* The change at the carrier's own receivers. Once their new terms alone exceed @enough, it is INFINITY. */
static gdouble
change_at_tuned (CspCost *cost, guint carrier, gint32 channel, gdouble enough, guint *n_touched)
{
  const GArray *tuned = cost->receivers->tuned[carrier];
  gdouble before = 0, after = 0;

  for (guint i = 0; i < tuned->len; i++)
    {
      guint32 receiver = g_array_index (tuned, guint32, i);
      gboolean can_stop = after + term_at_load (cost, receiver, HOPELESS_LOAD) > enough;
      gdouble load = csp_receivers_sum (cost->receivers, receiver, channel, can_stop ? HOPELESS_LOAD : INFINITY);

      before += term_of (cost, receiver)->value;
      after += term_at_load (cost, receiver, load);
      if (after > enough)
        return INFINITY;
      g_array_index (cost->touched, guint32, (*n_touched)++) = receiver;
    }
  return after - before;
}

/* The same at the receivers that hear it. */
static gdouble
change_at_victims (CspCost *cost, guint carrier, gint32 channel, gdouble enough, guint *n_touched)
{
  CspReceivers *receivers = cost->receivers;
  const GArray *victims = receivers->victims[receivers->carriers->owner[carrier]];
  const gint32 *channels = receivers->plan->channels;
  const gdouble *old_leakage = csp_receivers_leakage_from (receivers, channels[carrier]);
  const gdouble *new_leakage = csp_receivers_leakage_from (receivers, channel);
  gdouble before = 0, after = 0;
  guint i = 0;

  for (; i < victims->len && after <= enough; i++)
    {
      CspVictim victim = g_array_index (victims, CspVictim, i);
      gint32 heard_on = channels[victim.carrier];
      gdouble old_load = receivers->loads[victim.receiver];
      gdouble new_load = old_load + victim.load * (new_leakage[heard_on] - old_leakage[heard_on]);

      if (MAX (old_load, new_load) > 1)
        {
          before += term_of (cost, victim.receiver)->value;
          after += term_at_load (cost, victim.receiver, new_load);
          g_array_index (cost->touched, guint32, (*n_touched)++) = victim.receiver;
        }
    }
  receivers->work += i;
  return after > enough ? INFINITY : after - before;
}

gboolean
csp_cost_try_move (CspCost *cost, guint carrier, gint32 channel, gdouble tolerance)
{
  CspReceivers *receivers = cost->receivers;
  guint crowding_before = csp_receivers_count_crowding (receivers, carrier, receivers->plan->channels[carrier]);
  guint crowding_after = csp_receivers_count_crowding (receivers, carrier, channel);
  guint n_touched = 0;

  if (crowding_after > crowding_before)
    return FALSE;
  if (crowding_after < crowding_before)
    tolerance = G_MAXDOUBLE;

  /* No move gains more than the whole cost, so most are refused after a few terms. */
  gdouble enough = cost->total + tolerance;
  gdouble change = change_at_tuned (cost, carrier, channel, enough, &n_touched);
  if (isinf (change) || change + change_at_victims (cost, carrier, channel, enough, &n_touched) > tolerance)
    return FALSE;

  csp_receivers_tune (receivers, carrier, channel);
  cost->crowding -= crowding_before - crowding_after;
  for (guint i = 0; i < n_touched; i++)
    refresh_term (cost, g_array_index (cost->touched, guint32, i));
  return TRUE;
}
