#include "csp-assignment.h"

/* Leakage is dropped once even the strongest interferer adds less load than this. */
#define NEGLIGIBLE_LOAD 2e-4
/* Noise can leave a point only a sliver of room, against which every load weighs this much more. */
#define NOISE_ALLOWANCE 1e3
/* A foreign transmitter can be stronger than the server. */
#define FOREIGN_ALLOWANCE 1e4
#define NEGLIGIBLE_PAIR_LOAD 0.02F
#define WINDOW_DRAWS 32
#define WIDENING_DIVISOR 12

CspAssignment *
csp_assignment_new (const CspGraph *graph, const CspPlan *plan)
{
  const CspScene *scene = graph->scene;
  gdouble strongest =
      scene->sigma * csp_scene_strictness (scene, 0) * (csp_field_radio (scene->field)->noise ? NOISE_ALLOWANCE : 1);
  CspAssignment *current = g_new (CspAssignment, 1);

  if (scene->foreign != NULL)
    strongest *= FOREIGN_ALLOWANCE;

  *current = (CspAssignment){
    .scene = scene,
    .carriers = scene->carriers,
    .graph = graph,
    .plan = csp_plan_copy (plan),
    .window = csp_window_of_plan (scene, plan),
    .leakage = g_new0 (gfloat, 2 * CSP_MAX_CHANNEL + 1),
    .reach = MAX ((gint32) csp_scene_separation (scene, strongest / NEGLIGIBLE_LOAD) - 1, 0),
  };
  for (gint32 separation = 0; separation <= current->reach; separation++)
    current->leakage[separation] = (gfloat) scene->leakage[separation];
  return current;
}

void
csp_assignment_free (CspAssignment *current)
{
  csp_plan_unref (current->plan);
  g_free (current->leakage);
  g_free (current);
}

void
csp_assignment_set_home (CspAssignment *current, const CspPlan *home)
{
  /* Across transmitters, the channels that are kept greedily may not be the most. */
  g_autoptr (CspPlan) kept = current->scene->next_on_mast == NULL && current->scene->pair_rules == NULL
                                 ? csp_keep_valid_channels (current->scene, home)
                                 : csp_plan_copy (home);

  current->home = home;
  current->n_away = csp_carriers_count_changes (current->carriers, home, current->plan);
  current->least_away =
      MAX (csp_carriers_count_changes (current->carriers, home, kept), csp_plan_is_complete (home) ? 1U : 0U);
}

gint
csp_assignment_count_vacancies (const CspAssignment *current, guint32 carrier, gint32 channel)
{
  CspCarrierRange peers = csp_carriers_peers (current->carriers, carrier);
  gint vacancies = 0;

  for (guint32 c = peers.first; c < peers.end; c++)
    vacancies += (current->home->channels[c] == channel) - (current->plan->channels[c] == channel);
  return vacancies;
}

gfloat
csp_assignment_mean_leakage (const CspAssignment *current)
{
  gfloat sum = 1;

  for (gint32 separation = 1; separation <= csp_assignment_reach (current); separation++)
    sum += 2 * current->leakage[separation];
  return MIN (sum / (gfloat) (csp_window_span (current->window) + 1), 1);
}

gboolean
csp_assignment_is_misplaced (const CspAssignment *current, guint32 carrier)
{
  const gint32 *channels = current->plan->channels, *locked = current->carriers->locked;

  if (locked[carrier] != 0)
    return channels[carrier] != locked[carrier];
  CSP_FOR_SEPARATED (other, current->scene, carrier)
    if ((other.carrier < carrier || locked[other.carrier] != 0)
        && ABS (channels[other.carrier] - channels[carrier]) < other.separation)
      return TRUE;
  return !csp_window_contains (current->window, channels[carrier]);
}

void
csp_assignment_restrict (const CspAssignment *current, guint32 carrier, gfloat change_cost, gfloat *costs)
{
  const CspCarriers *carriers = current->carriers;
  CspCarrierRange peers = csp_carriers_peers (carriers, carrier);
  const CspSpectrum *spectrum = &current->graph->spectrum;
  gboolean is_all_open = spectrum->is_uniform && current->window.lowest >= spectrum->widest.lowest
                         && current->window.highest <= spectrum->widest.highest;

  for (guint32 c = peers.first; current->home != NULL && c < peers.end; c++)
    if (csp_window_contains (current->window, current->home->channels[c]))
      costs[current->home->channels[c]] -= change_cost;
  for (gint32 channel = current->window.lowest; !is_all_open && channel <= current->window.highest; channel++)
    if (!csp_carriers_allow (carriers, carrier, channel))
      costs[channel] = CSP_FORBIDDEN;
  CSP_FOR_SEPARATED (other, current->scene, carrier)
    for (gint32 offset = 1 - other.separation, taken = current->plan->channels[other.carrier];
         taken > 0 && offset < other.separation; offset++)
      costs[taken + offset] = other.n_pairs > 0 ? costs[taken + offset] + CSP_PAIR_CONFLICT : CSP_FORBIDDEN;
}

void
csp_assignment_add_pair_costs (const CspAssignment *current, guint32 carrier, gfloat scale, gfloat *costs)
{
  const guint32 *first = current->carriers->first;
  gint32 reach = csp_assignment_reach (current);

  CSP_FOR_ARCS (arc, current->graph, current->carriers->owner[carrier])
    for (guint32 other = first[arc->to]; other < first[arc->to + 1]; other++)
      {
        gfloat *around = costs + current->plan->channels[other];

        for (gint32 offset = 0; offset <= reach && arc->load * current->leakage[offset] > NEGLIGIBLE_PAIR_LOAD;
             offset++)
          {
            gfloat load = arc->load * current->leakage[offset];
            /* A load that uncovers a point by itself costs the same, however large it is. */
            gfloat cost = scale * (load > 1 ? 4 : load);

            around[offset] += cost;
            around[-offset] += offset > 0 ? cost : 0;
          }
      }
}

gint32
csp_assignment_cheapest (const CspAssignment *current, const gfloat *costs, CspRandom *random)
{
  gfloat least = CSP_FORBIDDEN / 2;
  gint32 cheapest = 0;
  guint32 n_equal = 0;

  for (gint32 channel = current->window.lowest; channel <= current->window.highest; channel++)
    least = MIN (least, costs[channel]);
  for (gint32 channel = current->window.lowest; channel <= current->window.highest; channel++)
    if (costs[channel] == least && (++n_equal == 1 || csp_random_below (random, n_equal) == 0))
      cheapest = channel;
  return cheapest;
}

CspPlacement
csp_assignment_draw_move_near (const CspAssignment *current, guint32 carrier, gfloat *costs, CspRandom *random)
{
  guint32 n_seen = 1;

  CSP_FOR_SEPARATED (other, current->scene, carrier)
    carrier = csp_random_below (random, ++n_seen) == 0 ? other.carrier : carrier;
  memset (costs + current->window.lowest, 0, (csp_window_span (current->window) + 1) * sizeof (gfloat));
  csp_assignment_restrict (current, carrier, 0, costs);
  return (CspPlacement){ carrier, csp_assignment_cheapest (current, costs, random) };
}

gboolean
csp_assignment_fits (const CspAssignment *current, CspChannelWindow window)
{
  if (window.lowest < 1 || window.highest > CSP_MAX_CHANNEL)
    return FALSE;
  for (guint32 t = 0; t < current->carriers->network->n; t++)
    if (!current->scene->network->transmitters[t].foreign)
      {
        g_autoptr (GArray) packed = csp_pack_mast (current->scene, t, window);

        if (packed == NULL)
          return FALSE;
      }
  return TRUE;
}

/* The lowest channels that a window of @span may start at. Nothing is gained far from the foreign channels. */
static CspChannelWindow
possible_starts (const CspAssignment *current, gint32 span)
{
  const CspSpectrum *spectrum = &current->graph->spectrum;
  CspChannelWindow starts = { MAX (spectrum->reach_up - span, 1), MIN (spectrum->reach_down, CSP_MAX_CHANNEL - span) };

  if (current->scene->foreign != NULL && spectrum->reach_down == CSP_MAX_CHANNEL)
    starts.highest = MAX (MIN (csp_plan_highest (current->plan) + current->reach + 1, starts.highest), starts.lowest);
  return starts;
}

gboolean
csp_assignment_choose_window (const CspAssignment *current, gint32 span, guint attempts, CspRandom *random,
                              CspChannelWindow *window)
{
  CspChannelWindow present = csp_window_of_plan (current->scene, current->plan);
  const gint32 ends[] = { present.lowest, present.highest - span };
  CspChannelWindow starts = possible_starts (current, span);

  /* Without restrictions, all windows of one span are alike. */
  if (!current->carriers->restricted)
    attempts = 0;
  for (guint draw = attempts; span >= 0 && starts.lowest <= starts.highest && draw < attempts + WINDOW_DRAWS; draw++)
    {
      gint32 start = draw % 3 < 2
                         ? ends[draw % 3]
                         : starts.lowest + (gint32) csp_random_below (random, starts.highest - starts.lowest + 1);

      *window = (CspChannelWindow){ start, start + span };
      if (csp_assignment_fits (current, *window))
        return TRUE;
    }
  return FALSE;
}

CspChannelWindow
csp_assignment_wider_window (const CspAssignment *current)
{
  CspChannelWindow widest = current->graph->spectrum.widest, window = current->window;
  gint32 more = 1 + csp_window_span (window) / WIDENING_DIVISOR;

  if (window.lowest > widest.lowest && (window.highest >= widest.highest || current->carriers->restricted))
    window.lowest = MAX (window.lowest - more, widest.lowest);
  if (window.highest < widest.highest)
    window.highest = MIN (window.highest + more, widest.highest);
  return window;
}
