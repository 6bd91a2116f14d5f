#include "csp-tuning.h"

#include "csp-vector.h"

#include <errno.h>
#include <sys/mman.h>

/* Leakage is dropped once even the strongest interferer adds less load than this. */
#define NEGLIGIBLE_LOAD 2e-4
/* Noise can leave a point only a sliver of room, against which every load weighs this much more. */
#define NOISE_ALLOWANCE 1e3
/* A foreign transmitter can be stronger than the server. */
#define FOREIGN_ALLOWANCE 1e4
#define NEGLIGIBLE_NUISANCE 0.02F
#define WINDOW_DRAWS 32
#define WIDENING_DIVISOR 12
#define ARRAY_MARGIN ((gsize) CSP_MAX_CHANNEL + 2 * CSP_LANES)

CspTuning *
csp_tuning_new (const CspNeighbours *neighbours, const CspPlan *plan)
{
  const CspScene *scene = neighbours->scene;
  gdouble strongest = scene->sigma * (csp_field_radio (scene->field)->noise ? NOISE_ALLOWANCE : 1);
  CspTuning *tuning = g_new (CspTuning, 1);

  if (scene->foreign != NULL)
    strongest *= FOREIGN_ALLOWANCE;

  *tuning = (CspTuning){
    .scene = scene,
    .carriers = scene->carriers,
    .neighbours = neighbours,
    .plan = csp_plan_copy (plan),
    .window = csp_window_of_plan (scene, plan),
    .leakage = g_new0 (gfloat, CSP_MAX_CHANNEL + 1),
    .reach = MAX ((gint32) csp_scene_separation (scene, strongest / NEGLIGIBLE_LOAD) - 1, 0),
  };
  for (gint32 separation = 0; separation <= tuning->reach; separation++)
    tuning->leakage[separation] = (gfloat) scene->leakage[separation];
  return tuning;
}

void
csp_tuning_free (CspTuning *tuning)
{
  csp_plan_unref (tuning->plan);
  g_free (tuning->leakage);
  g_free (tuning);
}

void
csp_tuning_set_home (CspTuning *tuning, const CspPlan *home)
{
  g_autoptr (CspPlan) kept = csp_keep_valid_channels (tuning->scene, home);

  tuning->home = home;
  tuning->n_away = csp_carriers_count_changes (tuning->carriers, home, tuning->plan);
  tuning->least_away =
      MAX (csp_carriers_count_changes (tuning->carriers, home, kept), csp_plan_is_complete (home) ? 1U : 0U);
}

gint
csp_tuning_count_vacancies (const CspTuning *tuning, guint32 transmitter, gint32 channel)
{
  gint vacancies = 0;

  for (guint32 c = tuning->carriers->first[transmitter]; c < tuning->carriers->first[transmitter + 1]; c++)
    vacancies += (tuning->home->channels[c] == channel) - (tuning->plan->channels[c] == channel);
  return vacancies;
}

gfloat
csp_tuning_mean_leakage (const CspTuning *tuning)
{
  gfloat sum = 1;

  for (gint32 separation = 1; separation <= csp_tuning_reach (tuning); separation++)
    sum += 2 * tuning->leakage[separation];
  return MIN (sum / (gfloat) (tuning->window.highest - tuning->window.lowest + 1), 1);
}

/* A search touches a page or two of such an array, and a mapping costs nothing for the others. */
gpointer
csp_channel_array_new (gsize element_size)
{
  char *pages =
      mmap (NULL, 3 * ARRAY_MARGIN * element_size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

  if (pages == MAP_FAILED)
    g_error ("%s", g_strerror (errno));
  return pages + ARRAY_MARGIN * element_size;
}

void
csp_channel_array_free (gpointer array, gsize element_size)
{
  munmap ((char *) array - ARRAY_MARGIN * element_size, 3 * ARRAY_MARGIN * element_size);
}

static gint32
cosite_separation (const CspTuning *tuning)
{
  return csp_field_radio (tuning->scene->field)->cosite_separation;
}

gboolean
csp_tuning_is_misplaced (const CspTuning *tuning, guint32 carrier)
{
  const gint32 *channels = tuning->plan->channels;

  if (csp_carriers_is_foreign (tuning->carriers, carrier))
    return FALSE;
  for (guint32 other = tuning->carriers->first[tuning->carriers->owner[carrier]]; other < carrier; other++)
    if (ABS (channels[other] - channels[carrier]) < cosite_separation (tuning))
      return TRUE;
  return !csp_window_contains (tuning->window, channels[carrier]);
}

void
csp_tuning_restrict (const CspTuning *tuning, guint32 carrier, gfloat change_cost, gfloat *costs)
{
  const CspCarriers *carriers = tuning->carriers;
  guint32 t = carriers->owner[carrier];

  for (guint32 c = carriers->first[t]; tuning->home != NULL && c < carriers->first[t + 1]; c++)
    if (csp_window_contains (tuning->window, tuning->home->channels[c]))
      costs[tuning->home->channels[c]] -= change_cost;
  for (gint32 channel = tuning->window.lowest; carriers->restricted && channel <= tuning->window.highest; channel++)
    if (!csp_carriers_allow (carriers, carrier, channel))
      costs[channel] = CSP_FORBIDDEN;
  for (guint32 other = carriers->first[t]; other < carriers->first[t + 1]; other++)
    for (gint32 offset = 0; other != carrier && offset < cosite_separation (tuning); offset++)
      costs[tuning->plan->channels[other] - offset] = costs[tuning->plan->channels[other] + offset] = CSP_FORBIDDEN;
}

void
csp_tuning_add_nuisance (const CspTuning *tuning, guint32 carrier, gfloat scale, gfloat *costs)
{
  const CspNeighbours *neighbours = tuning->neighbours;
  const guint32 *first = tuning->carriers->first;
  guint32 t = tuning->carriers->owner[carrier];
  gint32 reach = csp_tuning_reach (tuning);

  for (const CspLink *link = neighbours->links + neighbours->first[t];
       link < neighbours->links + neighbours->first[t + 1]; link++)
    for (guint32 other = first[link->transmitter]; other < first[link->transmitter + 1]; other++)
      {
        gfloat *around = costs + tuning->plan->channels[other];

        for (gint32 offset = 0; offset <= reach && link->load * tuning->leakage[offset] > NEGLIGIBLE_NUISANCE; offset++)
          {
            gfloat load = link->load * tuning->leakage[offset];
            /* A load that uncovers a point by itself is a fault, however large it is. */
            gfloat cost = scale * (load > 1 ? 4 : load);

            around[offset] += cost;
            around[-offset] += offset > 0 ? cost : 0;
          }
      }
}

gint32
csp_tuning_cheapest (const CspTuning *tuning, const gfloat *costs, CspRandom *random)
{
  gfloat least = CSP_FORBIDDEN / 2;
  gint32 cheapest = 0;
  guint32 n_equal = 0;

  for (gint32 channel = tuning->window.lowest; channel <= tuning->window.highest; channel++)
    least = MIN (least, costs[channel]);
  for (gint32 channel = tuning->window.lowest; channel <= tuning->window.highest; channel++)
    if (costs[channel] == least && (++n_equal == 1 || csp_random_below (random, n_equal) == 0))
      cheapest = channel;
  return cheapest;
}

gboolean
csp_tuning_fits (const CspTuning *tuning, CspChannelWindow window)
{
  gint32 channels[CSP_MAX_DEMAND];

  if (window.lowest < 1 || window.highest > CSP_MAX_CHANNEL)
    return FALSE;
  for (guint32 t = 0; t < tuning->carriers->network->n; t++)
    if (!tuning->scene->network->transmitters[t].foreign && !csp_pack_carriers (tuning->scene, t, window, channels))
      return FALSE;
  return TRUE;
}

static gint32
highest_allowed (const CspCarriers *carriers, guint32 carrier)
{
  const CspChannelSet *allowed = carriers->network->transmitters[carriers->owner[carrier]].allowed;
  gint32 highest = allowed != NULL ? allowed->channels[allowed->n - 1] : CSP_MAX_CHANNEL;

  if (carriers->locked[carrier] != 0)
    return carriers->locked[carrier];
  return carriers->band != NULL ? MIN (highest, carriers->band->channels[carriers->band->n - 1]) : highest;
}

CspChannelWindow
csp_tuning_widest_window (const CspTuning *tuning)
{
  CspChannelWindow widest = { CSP_MAX_CHANNEL, 1 };

  for (guint32 c = 0; c < tuning->carriers->n; c++)
    if (!csp_carriers_is_foreign (tuning->carriers, c))
      {
        widest.lowest = MIN (widest.lowest, csp_carriers_next_allowed (tuning->carriers, c, 1));
        widest.highest = MAX (widest.highest, highest_allowed (tuning->carriers, c));
      }
  return widest;
}

/* The lowest channels that a window of @span may start at, if it is to reach a channel of every carrier. */
static CspChannelWindow
possible_starts (const CspTuning *tuning, gint32 span)
{
  CspChannelWindow starts = { 1, CSP_MAX_CHANNEL - span };
  gint32 highest_foreign = 0;

  for (guint32 c = 0; c < tuning->carriers->n; c++)
    if (csp_carriers_is_foreign (tuning->carriers, c))
      highest_foreign = MAX (highest_foreign, tuning->carriers->locked[c]);
    else
      {
        starts.lowest = MAX (starts.lowest, csp_carriers_next_allowed (tuning->carriers, c, 1) - span);
        starts.highest = MIN (starts.highest, highest_allowed (tuning->carriers, c));
      }
  /* Nothing is gained further from the foreign channels. */
  if (highest_foreign > 0 && starts.highest == CSP_MAX_CHANNEL - span)
    starts.highest = CLAMP (highest_foreign + tuning->reach + 1, starts.lowest, starts.highest);
  return starts;
}

gboolean
csp_tuning_choose_window (const CspTuning *tuning, gint32 span, guint attempts, CspRandom *random,
                          CspChannelWindow *window)
{
  CspChannelWindow present = csp_window_of_plan (tuning->scene, tuning->plan);
  const gint32 ends[] = { present.lowest, present.highest - span };
  CspChannelWindow starts = possible_starts (tuning, span);

  /* Where no channel differs from another, neither does a window. */
  if (!tuning->carriers->restricted)
    attempts = 0;
  for (guint draw = attempts; span >= 0 && starts.lowest <= starts.highest && draw < attempts + WINDOW_DRAWS; draw++)
    {
      gint32 start = draw % 3 < 2
                         ? ends[draw % 3]
                         : starts.lowest + (gint32) csp_random_below (random, starts.highest - starts.lowest + 1);

      *window = (CspChannelWindow){ start, start + span };
      if (csp_tuning_fits (tuning, *window))
        return TRUE;
    }
  return FALSE;
}

CspChannelWindow
csp_tuning_wider_window (const CspTuning *tuning)
{
  CspChannelWindow widest = csp_tuning_widest_window (tuning), window = tuning->window;
  gint32 more = 1 + (window.highest - window.lowest) / WIDENING_DIVISOR;

  if (window.lowest > widest.lowest && (window.highest >= widest.highest || tuning->carriers->restricted))
    window.lowest = MAX (window.lowest - more, widest.lowest);
  if (window.highest < widest.highest)
    window.highest = MIN (window.highest + more, widest.highest);
  return window;
}
