#include "csp-working-set.h"

#include "csp-penalty.h"

/* What a link adds to a row that is uncovered anyway is priced only down to this load. */
#define LEAST_PRICED 0.02F
/* Links are listed this many times further down until the others add no more than this load on average. */
#define FINER_LINKS 8
#define MOST_UNLISTED 0.15F
/* No move lowers what is unlisted, so a row is made anew once the evaluator finds more than this. */
#define TOO_MUCH_UNLISTED 0.4F
/* As the unlisted load of a row, this keeps it covered for ever. */
#define RETIRED (-1e9F)
/* A row with more links than this takes its load from the sums by channel when its own carrier moves. */
#define MOST_RECOUNTED 256
/* Once its rows take this many bytes, in all and for each carrier, the set learns no more. */
#define MOST_BYTES 5e8
#define MOST_BYTES_EACH 4096
#define LEAST_ROOM 1e-7F
#define NO_ROW G_MAXUINT32

CspWorkingSet *
csp_working_set_new (CspAssignment *current, gdouble least_link, gdouble caution)
{
  CspWorkingSet *set = g_new (CspWorkingSet, 1);

  *set = (CspWorkingSet){
    .current = current,
    .least_link = least_link,
    .caution = caution,
    .own = g_new0 (GArray *, current->carriers->n),
    .victims = g_new0 (GArray *, current->carriers->n),
  };
  csp_working_set_set_window (set, current->window);
  return set;
}

void
csp_working_set_free (CspWorkingSet *set)
{
  for (guint r = 0; r < set->n_rows; r++)
    g_free (set->rows[r].links);
  for (guint32 c = 0; c < set->current->carriers->n; c++)
    {
      g_clear_pointer (&set->own[c], g_array_unref);
      g_clear_pointer (&set->victims[c], g_array_unref);
    }
  g_free (set->sums);
  g_free (set->rows);
  g_free (set->states);
  g_free (set->own);
  g_free (set->victims);
  g_free (set->violated);
  g_free (set->pressed);
  g_free (set);
}

static inline guint
length (const GArray *array)
{
  return array != NULL ? array->len : 0;
}

static void
append (GArray **array, gconstpointer element, guint size)
{
  if (*array == NULL)
    *array = g_array_new (FALSE, FALSE, size);
  g_array_append_vals (*array, element, 1);
}

static inline void
set_load (CspWorkingSet *set, guint32 r, gdouble load)
{
  gboolean was_violated = set->states[r].load > 1;

  set->states[r].load = load;
  if (G_LIKELY (was_violated == (load > 1)))
    return;
  if (was_violated)
    {
      guint32 last = set->violated[--set->n_violated];

      set->violated[set->rows[r].place] = last;
      set->rows[last].place = set->rows[r].place;
    }
  else
    {
      set->rows[r].place = set->n_violated;
      set->violated[set->n_violated++] = r;
    }
}

gdouble
csp_working_set_recount (const CspWorkingSet *set, const CspRow *row)
{
  const gint32 *channels = set->current->plan->channels;
  const gfloat *leakage = set->current->leakage;
  gdouble load = row->unlisted;

  for (const CspRowLink *link = row->links; link < row->links + row->n_links; link++)
    load += (gdouble) link->load * leakage[abs (channels[link->index] - channels[row->carrier])];
  return load;
}

static void
sum_by_channel (CspWorkingSet *set, guint32 r)
{
  const CspRow *row = &set->rows[r];
  gfloat *sums = csp_working_set_sums (set, r);

  memset (sums + set->first_channel, 0, set->n_channels * sizeof (gfloat));
  for (const CspRowLink *link = row->links; link < row->links + row->n_links; link++)
    sums[set->current->plan->channels[link->index]] += link->load;
}

void
csp_working_set_set_window (CspWorkingSet *set, CspChannelWindow window)
{
  CspAssignment *current = set->current;

  current->window = window;

  gint32 margin = MAX (csp_assignment_reach (current), CSP_LEAST_MARGIN);
  set->first_channel = MIN (window.lowest - margin, csp_plan_lowest (current->plan));
  set->n_channels =
      MAX (window.highest + margin + CSP_LANES, csp_plan_highest (current->plan) + 1) - set->first_channel;
  set->sums = g_renew (gfloat, set->sums, set->capacity * set->n_channels);
  for (guint32 r = 0; r < set->n_rows; r++)
    sum_by_channel (set, r);
}

/* Takes over the links of @row. */
static guint32
enter_row (CspWorkingSet *set, CspRow row)
{
  guint32 r = set->n_rows++;

  if (r == set->capacity)
    {
      set->capacity = MAX (64, 2 * r);
      set->rows = g_renew (CspRow, set->rows, set->capacity);
      set->states = g_renew (CspRowState, set->states, set->capacity);
      set->violated = g_renew (guint32, set->violated, set->capacity);
      set->pressed = g_renew (CspRowLink, set->pressed, set->capacity + 1);
      set->sums = g_renew (gfloat, set->sums, set->capacity * set->n_channels);
    }
  set->n_bytes += 2.0 * row.n_links * sizeof (CspRowLink) + (gdouble) set->n_channels * sizeof (gfloat);
  set->rows[r] = row;
  set->states[r] = (CspRowState){ .weight = 1, .channel = set->current->plan->channels[row.carrier] };
  append (&set->own[row.carrier], &r, sizeof r);
  for (guint i = 0; i < row.n_links; i++)
    append (&set->victims[row.links[i].index], &(CspRowLink){ r, row.links[i].load }, sizeof (CspRowLink));
  sum_by_channel (set, r);
  set_load (set, r, csp_working_set_recount (set, &row));
  return r;
}

static gfloat
room_of (const CspRow *row)
{
  return MAX (1 - row->noise, LEAST_ROOM);
}

static CspRow
list_row (const CspScene *scene, const CspViolation *violation, gdouble least_link)
{
  const guint32 *first = scene->carriers->first;
  g_autoptr (GArray) heard = g_array_new (FALSE, FALSE, sizeof (CspLink));
  gfloat strictness = (gfloat) csp_scene_strictness (scene, violation->carrier);
  CspLinkRest rest = csp_links_of_point (scene, &violation->point, least_link / strictness, heard);
  CspRow row = { .at = violation->point.at, .carrier = violation->carrier, .noise = strictness * rest.noise };
  const CspLink *begin = (gconstpointer) heard->data;
  gsize n_links = 0;

  for (guint i = 0; i < heard->len; i++)
    n_links += first[begin[i].transmitter + 1] - first[begin[i].transmitter];
  row.tail = strictness * rest.tail / room_of (&row);
  row.links = g_new (CspRowLink, n_links);
  for (guint i = 0; i < heard->len; i++)
    for (guint32 c = first[begin[i].transmitter]; c < first[begin[i].transmitter + 1]; c++)
      row.links[row.n_links++] = (CspRowLink){ c, strictness * begin[i].load / room_of (&row) };
  return row;
}

/* What the evaluator heard at @row beyond its links. */
static gdouble
unexplained (const CspWorkingSet *set, const CspRow *row, const CspViolation *violation)
{
  return (violation->load - row->noise) / room_of (row) - (csp_working_set_recount (set, row) - row->unlisted);
}

static gboolean
lists_enough (const CspWorkingSet *set, const CspRow *row, const CspViolation *violation)
{
  return row->tail <= TOO_MUCH_UNLISTED || unexplained (set, row, violation) <= TOO_MUCH_UNLISTED;
}

/* A point far out in the country hears a whole city, each site of it faintly. */
static CspRow
make_row (const CspWorkingSet *set, const CspViolation *violation)
{
  gdouble least_link = set->least_link;
  CspRow row = list_row (set->current->scene, violation, least_link);

  while (row.tail * csp_assignment_mean_leakage (set->current) > MOST_UNLISTED || !lists_enough (set, &row, violation))
    {
      g_free (row.links);
      least_link /= FINER_LINKS;
      row = list_row (set->current->scene, violation, least_link);
    }
  return row;
}

/* The row of @carrier for the point @at, or NO_ROW. */
static guint32
find_row (const CspWorkingSet *set, guint32 carrier, CspXY at)
{
  for (guint i = 0; i < length (set->own[carrier]); i++)
    {
      guint32 r = g_array_index (set->own[carrier], guint32, i);

      if (set->rows[r].unlisted != RETIRED && csp_xy_distance2 (set->rows[r].at, at) == 0)
        return r;
    }
  return NO_ROW;
}

static guint32
find_or_enter_row (CspWorkingSet *set, const CspViolation *violation)
{
  guint32 r = find_row (set, violation->carrier, violation->point.at);

  if (r != NO_ROW && lists_enough (set, &set->rows[r], violation))
    return r;
  if (r != NO_ROW)
    {
      set->rows[r].unlisted = RETIRED;
      set_load (set, r, RETIRED);
    }
  return enter_row (set, make_row (set, violation));
}

void
csp_working_set_copy_row (CspWorkingSet *set, const CspRow *row)
{
  CspRow copy = *row;

  if (row->unlisted == RETIRED)
    return;
  copy.links = g_memdup2 (row->links, row->n_links * sizeof (CspRowLink));
  enter_row (set, copy);
}

void
csp_working_set_add (CspWorkingSet *set, const CspViolation *violation)
{
  if (set->n_bytes > MOST_BYTES + (gdouble) MOST_BYTES_EACH * set->current->carriers->n)
    return;

  guint32 r = find_or_enter_row (set, violation);
  CspRow *row = &set->rows[r];
  row->unlisted = (gfloat) (fmax (unexplained (set, row, violation), 0) + set->caution);
  sum_by_channel (set, r);
  set_load (set, r, csp_working_set_recount (set, row));
}

static gdouble
load_from_sums (const CspWorkingSet *set, guint32 r)
{
  const gfloat *around = csp_working_set_sums (set, r) + set->states[r].channel;
  gdouble load = set->rows[r].unlisted + around[0];

  for (gint32 offset = 1; offset <= csp_assignment_reach (set->current); offset++)
    load += set->current->leakage[offset] * (around[-offset] + around[offset]);
  return load;
}

void
csp_working_set_move (CspWorkingSet *set, guint32 carrier, gint32 channel)
{
  const gfloat *leakage = set->current->leakage;
  gint32 old = set->current->plan->channels[carrier];
  const GArray *victims = set->victims[carrier], *own = set->own[carrier];

  csp_assignment_set (set->current, carrier, channel);
  for (guint i = 0, n = length (victims); i < n; i++)
    {
      CspRowLink link = g_array_index (victims, CspRowLink, i);
      const CspRowState *state = &set->states[link.index];
      gfloat *sums = csp_working_set_sums (set, link.index);

      sums[old] -= link.load;
      sums[channel] += link.load;
      set_load (set, link.index,
                state->load
                    + link.load
                          * ((gdouble) leakage[abs (state->channel - channel)] - leakage[abs (state->channel - old)]));
    }
  for (guint i = 0; i < length (own); i++)
    {
      guint32 r = g_array_index (own, guint32, i);

      set->states[r].channel = channel;
      set_load (set, r,
                set->rows[r].n_links > MOST_RECOUNTED ? load_from_sums (set, r)
                                                      : csp_working_set_recount (set, &set->rows[r]));
    }
}

void
csp_working_set_reverse (CspWorkingSet *set, CspChannelWindow run)
{
  gint32 *channels = set->current->plan->channels;

  for (guint32 c = 0; c < set->current->carriers->n; c++)
    if (channels[c] >= run.lowest && channels[c] <= run.highest)
      csp_assignment_set (set->current, c, run.lowest + run.highest - channels[c]);
  for (guint32 r = 0; r < set->n_rows; r++)
    {
      gfloat *sums = csp_working_set_sums (set, r);

      for (gint32 low = run.lowest, high = run.highest; low < high; low++, high--)
        {
          gfloat sum = sums[low];

          sums[low] = sums[high];
          sums[high] = sum;
        }
      set->states[r].channel = channels[set->rows[r].carrier];
      set_load (set, r, load_from_sums (set, r));
    }
}

/* Prices up to CSP_LANES @links of a carrier on channel @present side by side, since branches on the load of each row
 * could not be predicted. */
CSP_INLINE void
price_links (const CspWorkingSet *set, const CspRowLink *links, guint n, gint32 present, gfloat *costs)
{
  const gfloat *leakage = set->current->leakage;
  gint32 reach = csp_assignment_reach (set->current), channels[CSP_LANES];
  CspFloats loads = { 0 }, without = { 0 }, weights = { 0 };

  for (guint i = 0; i < n; i++)
    {
      const CspRowState *state = &set->states[links[i].index];

      loads[i] = links[i].load;
      without[i] = (gfloat) (state->load - (gdouble) links[i].load * leakage[abs (state->channel - present)]);
      weights[i] = state->weight;
      channels[i] = state->channel;
    }

  CspFloats base = csp_penalties (without);
  CspFloats room =
      csp_floats_where (without <= 1, 1 - without) + csp_floats_where (without > 1, (CspFloats){ 0 } + LEAST_PRICED);
  CspFloats rises = weights * (csp_penalties (without + loads) - base);

  for (guint i = 0; i < n; i++)
    costs[channels[i]] += rises[i];
  for (gint32 offset = 1; offset <= reach; offset++)
    {
      CspFloats leaked = loads * leakage[offset], felt = csp_floats_where (leaked > room, weights);

      if (csp_floats_sum (felt) == 0)
        break;
      rises = felt * (csp_penalties (without + leaked) - base);
      for (guint i = 0; i < n; i++)
        {
          costs[channels[i] - offset] += rises[i];
          costs[channels[i] + offset] += rises[i];
        }
    }
}

CSP_INLINE void
price_victims (CspWorkingSet *set, guint32 carrier, gfloat *costs)
{
  const CspRowState *states = set->states;
  const GArray *victims = set->victims[carrier];
  CspRowLink *pressed = set->pressed;

  /* Most rows would stay covered on any channel. Sifting them out without a branch is what makes a move cheap. */
  for (guint i = 0, n = length (victims); i < n; i++)
    {
      CspRowLink link = g_array_index (victims, CspRowLink, i);

      *pressed = link;
      pressed += states[link.index].load + link.load > 1;
    }
  for (const CspRowLink *links = set->pressed; links < pressed; links += MIN (pressed - links, CSP_LANES))
    price_links (set, links, MIN (pressed - links, CSP_LANES), set->current->plan->channels[carrier], costs);
}

/* Spreads the sum on each channel by the leakage. */
CSP_INLINE void
price_own_row (CspWorkingSet *set, guint32 r, gfloat *costs)
{
  const CspAssignment *current = set->current;
  const CspRow *row = &set->rows[r];
  gint32 reach = csp_assignment_reach (current), lowest = current->window.lowest, highest = current->window.highest;
  const gfloat *sums = csp_working_set_sums (set, r);

  for (gint32 channel = lowest; channel <= highest; channel += CSP_LANES)
    {
      CspFloats loads = csp_floats_load (sums + channel) + row->unlisted;

      for (gint32 offset = 1; offset <= reach; offset++)
        loads += current->leakage[offset]
                 * (csp_floats_load (sums + channel - offset) + csp_floats_load (sums + channel + offset));
      csp_floats_store (costs + channel,
                        csp_floats_load (costs + channel) + set->states[r].weight * csp_penalties (loads));
    }
}

CSP_VECTORISED gsize
csp_working_set_price (CspWorkingSet *set, guint32 carrier, gfloat *costs)
{
  const GArray *own = set->own[carrier];
  CspChannelWindow window = set->current->window;
  gsize n_links = length (set->victims[carrier]);

  memset (costs + window.lowest, 0, csp_lanes_round_up (window.highest - window.lowest + 1) * sizeof (gfloat));
  price_victims (set, carrier, costs);
  for (guint i = 0; i < length (own); i++)
    {
      price_own_row (set, g_array_index (own, guint32, i), costs);
      n_links += csp_assignment_spreading_work (set->current) / CSP_LANES;
    }
  return n_links;
}
