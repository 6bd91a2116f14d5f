#include "csp-receivers.h"

/* Links weaker than this are left to the tail. The threshold rises on networks of more sites, to bound the memory. */
#define MIN_LOAD 0.003
#define SITES_AT_MIN_LOAD 500.0
#define HIGHEST_MIN_LOAD 0.1

/* A point that the evaluator refuses shows as this much worse here, so that rounding cannot hide it again. */
#define LEARNING_MARGIN 1e-4

#define TERMS_IN_A_STEP 1024

const CspChoice csp_search_on_choices[] = {
  { "judged", N_ ("The points to cover") },
  { "reception", N_ ("Reception points") },
  { 0 },
};

static GArray **
lists_new (guint n, guint element_size)
{
  GArray **lists = g_new (GArray *, n);

  for (guint i = 0; i < n; i++)
    lists[i] = g_array_new (FALSE, FALSE, element_size);
  return lists;
}

static void
lists_free (GArray **lists, guint n)
{
  for (guint i = 0; i < n; i++)
    g_array_unref (lists[i]);
  g_free (lists);
}

CspReceivers *
csp_receivers_new (const CspScene *scene, gdouble reserve)
{
  CspReceivers *receivers = g_new (CspReceivers, 1);
  guint n_sites = scene->network->n;

  *receivers = (CspReceivers){
    .scene = scene,
    .reserve = reserve,
    .limit = 1,
    .carriers = scene->carriers,
    .plan = csp_plan_new (scene->carriers->n),
    .links = g_array_new (FALSE, FALSE, sizeof (CspLink)),
    .tuned = lists_new (scene->carriers->n, sizeof (guint32)),
    .victims = lists_new (n_sites, sizeof (CspVictim)),
    .leakage = g_new (gdouble, 2 * CSP_MAX_CHANNEL + 1),
    .min_load = CLAMP (MIN_LOAD * n_sites / SITES_AT_MIN_LOAD, MIN_LOAD, HIGHEST_MIN_LOAD),
  };
  for (gint32 difference = -CSP_MAX_CHANNEL; difference <= CSP_MAX_CHANNEL; difference++)
    receivers->leakage[CSP_MAX_CHANNEL + difference] = scene->leakage[ABS (difference)];
  return receivers;
}

void
csp_receivers_free (CspReceivers *receivers)
{
  lists_free (receivers->tuned, receivers->carriers->n);
  lists_free (receivers->victims, receivers->scene->network->n);
  g_array_unref (receivers->links);
  csp_plan_unref (receivers->plan);
  g_free (receivers->all);
  g_free (receivers->loads);
  g_free (receivers->leakage);
  g_free (receivers);
}

/* A link's claim on the reserve. All that are too strong to share a channel claim alike. */
static inline gfloat
claim_of (CspLink link)
{
  return MIN (link.load, 1);
}

gdouble
csp_receivers_sum (CspReceivers *receivers, guint receiver, gint32 channel, gdouble enough)
{
  if (channel == 0)
    return -INFINITY;

  const CspReceiver *at = &receivers->all[receiver];
  const CspLink *links = (const CspLink *) (gconstpointer) receivers->links->data;
  const gdouble *leakage = csp_receivers_leakage_from (receivers, channel);
  const gint32 *channels = receivers->plan->channels;
  const guint32 *first = receivers->carriers->first;
  gdouble load = csp_receivers_background (receivers, receiver);
  guint i = 0;

  for (; i < at->n_links && load <= enough; i++)
    {
      CspLink link = links[at->first_link + i];
      gdouble reserved = claim_of (link) * at->reserve_scale * receivers->limit;

      /* Multiplying by the test is much faster than branching on it, while half of the plan is empty. */
      for (guint c = first[link.transmitter]; c < first[link.transmitter + 1]; c++)
        load += reserved + (link.load * leakage[channels[c]] - reserved) * (channels[c] != 0);
    }
  receivers->work += i;
  return load;
}

static void
append_receiver (CspReceivers *receivers, const CspReceiver *receiver)
{
  guint32 index = receivers->n++;

  if (index == receivers->capacity)
    {
      receivers->capacity = 2 * receivers->n;
      receivers->all = g_renew (CspReceiver, receivers->all, receivers->capacity);
      receivers->loads = g_renew (gdouble, receivers->loads, receivers->capacity);
    }
  receivers->all[index] = *receiver;
  receivers->loads[index] =
      csp_receivers_sum (receivers, index, receivers->plan->channels[receiver->carrier], INFINITY);
  receivers->total_weight += receiver->point.weight;
  g_array_append_val (receivers->tuned[receiver->carrier], index);
  for (guint i = 0; i < receiver->n_links; i++)
    {
      CspLink link = g_array_index (receivers->links, CspLink, receiver->first_link + i);

      g_array_append_vals (
          receivers->victims[link.transmitter],
          &(CspVictim){ index, receiver->carrier, link.load, claim_of (link) * receiver->reserve_scale }, 1);
    }
}

static gfloat
scale_reserve (const CspReceivers *receivers, const CspReceiver *receiver)
{
  const CspTransmitter *transmitters = receivers->scene->network->transmitters;
  gdouble claims = 0;

  for (guint i = 0; i < receiver->n_links; i++)
    {
      CspLink link = g_array_index (receivers->links, CspLink, receiver->first_link + i);

      claims += (gdouble) claim_of (link) * transmitters[link.transmitter].demand;
    }
  return (gfloat) (receivers->reserve * MAX (1 - receiver->rest.noise, 0) / MAX (claims, 1));
}

static CspReceiver
list_receiver (CspReceivers *receivers, const CspPoint *point, gfloat strictness)
{
  /* Finding, sorting and filing a link takes about as long as this many terms of a sum. */
  const guint terms_for_a_link = 40;
  const CspPoints *points = receivers->scene->points;
  CspReceiver receiver = { .point = *point, .first_link = receivers->links->len };
  CspLinkRest rest = csp_links_of_point (receivers->scene, point, receivers->min_load / strictness, receivers->links);

  for (guint i = receiver.first_link; i < receivers->links->len; i++)
    g_array_index (receivers->links, CspLink, i).load *= strictness;
  receiver.rest = (CspLinkRest){ strictness * rest.noise, strictness * rest.tail };
  receiver.n_links = receivers->links->len - receiver.first_link;
  receiver.reserve_scale = scale_reserve (receivers, &receiver);
  receiver.point.weight *= (gfloat) ((gdouble) points->n / points->total_weight
                                     / receivers->scene->network->transmitters[point->server].demand);
  receivers->work += (guint64) receiver.n_links * terms_for_a_link;
  return receiver;
}

void
csp_receivers_add (CspReceivers *receivers, const CspPoint *point)
{
  const guint32 *first = &receivers->carriers->first[point->server];

  for (guint32 c = first[0]; c < first[1];)
    {
      CspReceiver receiver = list_receiver (receivers, point, (gfloat) csp_scene_strictness (receivers->scene, c));

      for (guint32 end = csp_carriers_peers (receivers->carriers, c).end; c < end; c++)
        {
          receiver.carrier = c;
          append_receiver (receivers, &receiver);
        }
    }
}

void
csp_receivers_add_reception (CspReceivers *receivers, CspSearchOn search_on, CspRun *run)
{
  CspRequirement requirement = receivers->scene->requirement;

  if (search_on == CSP_SEARCH_ON_JUDGED
      && (requirement.points == CSP_POINTS_GRID || requirement.coverage_percent < 100))
    return;
  requirement.points = CSP_POINTS_RECEPTION;

  g_autoptr (CspScene) corners = csp_scene_derive (receivers->scene, &requirement, &run->workers, NULL);
  for (gsize i = 0; corners != NULL && i < corners->points->n && csp_receivers_spend (receivers, &run->budget); i++)
    csp_receivers_add (receivers, &corners->points->points[i]);
}

/* The receiver that @violation names, which is added if it is new. */
static guint32
ensure_receiver (CspReceivers *receivers, const CspViolation *violation)
{
  const GArray *tuned = receivers->tuned[violation->carrier];

  for (guint i = 0; i < tuned->len; i++)
    if (csp_xy_distance2 (receivers->all[g_array_index (tuned, guint32, i)].point.at, violation->point.at) == 0)
      return g_array_index (tuned, guint32, i);
  csp_receivers_add (receivers, &violation->point);
  return g_array_index (tuned, guint32, tuned->len - 1);
}

void
csp_receivers_learn (CspReceivers *receivers, const GArray *violations, CspBudget *budget)
{
  for (guint i = 0; i < violations->len && csp_receivers_spend (receivers, budget); i++)
    {
      const CspViolation *violation = &g_array_index (violations, CspViolation, i);

      if (violation->load < receivers->limit || !isfinite (violation->load))
        continue;

      guint32 receiver = ensure_receiver (receivers, violation);
      if (receivers->loads[receiver] <= receivers->limit)
        {
          gfloat missed = (gfloat) (violation->load * (1 + LEARNING_MARGIN) - receivers->loads[receiver]);

          receivers->all[receiver].missed += missed;
          receivers->loads[receiver] += missed;
        }
    }
}

void
csp_receivers_tune (CspReceivers *receivers, guint carrier, gint32 channel)
{
  gint32 *channels = receivers->plan->channels, old_channel = channels[carrier];
  const GArray *victims = receivers->victims[receivers->carriers->owner[carrier]], *tuned = receivers->tuned[carrier];
  const gdouble *before = csp_receivers_leakage_from (receivers, old_channel);
  const gdouble *after = csp_receivers_leakage_from (receivers, channel);
  gdouble was_on = old_channel != 0, is_on = channel != 0, to_reserve = (was_on - is_on) * receivers->limit;

  for (guint i = 0; i < victims->len; i++)
    {
      CspVictim victim = g_array_index (victims, CspVictim, i);
      gint32 heard_on = channels[victim.carrier];

      receivers->loads[victim.receiver] +=
          victim.load * (after[heard_on] * is_on - before[heard_on] * was_on) + victim.reserved * to_reserve;
    }
  receivers->work += victims->len;
  channels[carrier] = channel;
  for (guint i = 0; i < tuned->len; i++)
    {
      guint32 receiver = g_array_index (tuned, guint32, i);

      receivers->loads[receiver] = csp_receivers_sum (receivers, receiver, channel, INFINITY);
    }
}

void
csp_receivers_reset (CspReceivers *receivers, gint32 span, gdouble limit)
{
  memset (receivers->plan->channels, 0, receivers->plan->n * sizeof (gint32));
  for (guint r = 0; r < receivers->n; r++)
    receivers->loads[r] = -INFINITY;
  receivers->limit = limit;
  receivers->tail_share = 1.0 / (span + 1);
}

guint
csp_receivers_count_violated (const CspReceivers *receivers)
{
  guint count = 0;

  for (guint r = 0; r < receivers->n; r++)
    count += receivers->loads[r] > receivers->limit;
  return count;
}

guint
csp_receivers_count_crowding (const CspReceivers *receivers, guint carrier, gint32 channel)
{
  const gint32 *channels = receivers->plan->channels;
  guint count = 0;

  CSP_FOR_SEPARATED (other, receivers->scene, carrier)
    count += channels[other.carrier] != 0 && ABS (channels[other.carrier] - channel) < other.separation;
  return count;
}

gboolean
csp_receivers_spend (CspReceivers *receivers, CspBudget *budget)
{
  guint64 steps = 1 + receivers->work / TERMS_IN_A_STEP;

  receivers->work %= TERMS_IN_A_STEP;
  return csp_budget_spend (budget, steps);
}
