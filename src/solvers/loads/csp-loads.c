#include "csp-loads.h"

#include <errno.h>
#include <sys/mman.h>

/* Beyond the cache, a table costs moves more than it saves prices. */
#define MOST_TABLE_BYTES 4e6
#define LEAST_MARGIN 2 /* that a reversal looks beyond the window */

/* Any channel may index the scratch arrays, give or take any separation. A search touches a page or two of them, and a
 * mapping costs nothing for the others. */
#define LOWEST_INDEX (2 * CSP_MAX_CHANNEL + CSP_LANES)
typedef struct
{
  CspFloats rises[2 * LOWEST_INDEX], sums[2 * LOWEST_INDEX];
  gfloat costs[2 * LOWEST_INDEX];
} Scratch;

CspLoads *
csp_loads_new (CspAssignment *current, const CspPointBlocks *blocks, CspLoss loss)
{
  CspLoads *loads = g_new (CspLoads, 1);
  Scratch *scratch = mmap (NULL, sizeof (Scratch), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

  if (scratch == MAP_FAILED)
    g_error ("%s", g_strerror (errno));
  *loads = (CspLoads){ current,
                       blocks,
                       loss,
                       g_array_new (FALSE, TRUE, sizeof (CspBlockState)),
                       g_array_new (FALSE, FALSE, sizeof (guint32)),
                       .counts_tails = TRUE,
                       .table = g_array_new (FALSE, FALSE, sizeof (CspFloats)),
                       .costs = scratch->costs + LOWEST_INDEX,
                       .rises = scratch->rises + LOWEST_INDEX,
                       .sums = scratch->sums + LOWEST_INDEX };
  csp_loads_recount (loads);
  return loads;
}

void
csp_loads_free (CspLoads *loads)
{
  munmap (loads->rises - LOWEST_INDEX, sizeof (Scratch));
  g_array_unref (loads->states);
  g_array_unref (loads->violated);
  g_array_unref (loads->table);
  g_free (loads);
}

static void
toggle_violated (CspLoads *loads, guint32 block)
{
  GArray *violated = loads->violated;
  guint32 place = csp_loads_state (loads, block)->place;

  if (place == 0)
    g_array_append_val (violated, block);
  else
    {
      csp_loads_state (loads, g_array_index (violated, guint32, violated->len - 1))->place = place;
      g_array_remove_index_fast (violated, place - 1);
    }
  csp_loads_state (loads, block)->place = place == 0 ? violated->len : 0;
}

/* Returns the change in the weighted losses, lane by lane. */
CSP_INLINE CspFloats
set_loads (CspLoads *loads, guint32 block, CspBlockState *state, CspFloats sums, CspLoss loss)
{
  CspFloats before = state->loads;

  state->loads = sums;
  if (G_UNLIKELY (lanes_any (sums > 1) != (state->place != 0)))
    toggle_violated (loads, block);
  return state->weights * (csp_loss_at (loss, sums) - csp_loss_at (loss, before));
}

static inline gsize
row_length (const CspLoads *loads)
{
  return csp_window_span (loads->tabled) + 1;
}

/* Indexed by channel. */
static inline CspFloats *
table_row (const CspLoads *loads, guint32 block)
{
  return &g_array_index (loads->table, CspFloats, block * row_length (loads)) - loads->tabled.lowest;
}

static inline gint32
column_of (CspChannelWindow channels, gint32 channel)
{
  return csp_window_contains (channels, channel) ? channel : channels.lowest;
}

/* The window, the channels within reach of it, and one more below that stands for all others. */
static CspChannelWindow
heard_channels (const CspAssignment *current)
{
  gint32 margin = MAX (csp_assignment_reach (current), LEAST_MARGIN);

  return (CspChannelWindow){ current->window.lowest - margin - 1, current->window.highest + margin };
}

CSP_INLINE void
sum_by_channel (const CspLoads *loads, guint32 block, CspChannelWindow heard, CspFloats *sums)
{
  const gint32 *channels = loads->current->plan->channels;

  memset (sums + heard.lowest, 0, (csp_window_span (heard) + 1) * sizeof (CspFloats));
  CSP_FOR_LINKS (link, csp_block_at (loads->blocks, block)->links)
    {
      csp_prefetch_links (link);
      sums[column_of (heard, channels[link->index])] += link->loads;
    }
}

CSP_VECTORISED const CspFloats *
csp_loads_by_channel (CspLoads *loads, guint32 block)
{
  CspChannelWindow heard = heard_channels (loads->current);

  if (heard.lowest >= loads->tabled.lowest && heard.highest <= loads->tabled.highest)
    return table_row (loads, block);
  sum_by_channel (loads, block, heard, loads->sums);
  return loads->sums;
}

CSP_INLINE void
settle_block (CspLoads *loads, guint32 block, CspFloats sums)
{
  loads->lost +=
      csp_floats_sum (set_loads (loads, block, csp_loads_state (loads, block), sums, csp_loss_ramp (loads->loss)));
}

/* Takes the block to the present channel of its carrier. */
CSP_INLINE void
retune_block (CspLoads *loads, guint32 block)
{
  gint32 channel = loads->current->plan->channels[csp_block_at (loads->blocks, block)->carrier];

  csp_loads_state (loads, block)->channel = channel;
  settle_block (loads, block, csp_loads_sum (loads, block, channel));
}

CSP_VECTORISED void
csp_loads_recount_block (CspLoads *loads, guint32 block)
{
  if (block == loads->states->len)
    g_array_append_vals (loads->states, &(CspBlockState){ .weights = csp_block_at (loads->blocks, block)->weights }, 1);
  if ((gdouble) loads->blocks->list->len * (gdouble) row_length (loads) * sizeof (CspFloats) > MOST_TABLE_BYTES)
    loads->tabled = (CspChannelWindow){ 1, 0 };
  g_array_set_size (loads->table, loads->blocks->list->len * row_length (loads));
  if (row_length (loads) > 0)
    sum_by_channel (loads, block, loads->tabled, table_row (loads, block));
  retune_block (loads, block);
}

void
csp_loads_recount (CspLoads *loads)
{
  loads->tail_share = loads->counts_tails ? csp_assignment_mean_leakage (loads->current) : 0;
  loads->tabled = heard_channels (loads->current);
  loads->lost = 0;
  for (guint32 b = 0; b < loads->states->len; b++)
    csp_loads_state (loads, b)->loads = (CspFloats){ 0 };
  for (guint32 b = 0; b < loads->blocks->list->len; b++)
    csp_loads_recount_block (loads, b);
}

CSP_VECTORISED void
csp_loads_move (CspLoads *loads, guint32 carrier, gint32 channel)
{
  const gfloat *leakage = loads->current->leakage;
  CspBlockState *states = csp_loads_state (loads, 0);
  gint32 old = loads->current->plan->channels[carrier];
  CspFloats *table = (gpointer) loads->table->data;
  gint32 from = column_of (loads->tabled, old) - loads->tabled.lowest,
         to = column_of (loads->tabled, channel) - loads->tabled.lowest;
  gsize stride = row_length (loads);
  CspLoss ramp = csp_loss_ramp (loads->loss);
  CspFloats change = { 0 };

  if (channel == old)
    return;
  csp_assignment_set (loads->current, carrier, channel);
  CSP_FOR_LINKS (link, loads->blocks->victims[carrier])
    {
      CspBlockState *state = &states[link->index];
      CspFloats heard = link->loads;
      gfloat factor = leakage[abs (state->channel - channel)] - leakage[abs (state->channel - old)];

      if (stride > 0)
        {
          table[link->index * stride + from] -= heard;
          table[link->index * stride + to] += heard;
        }
      change += set_loads (loads, link->index, state, state->loads + heard * factor, ramp);
    }
  loads->lost += csp_floats_sum (change);
  CSP_FOR_BLOCKS (b, loads->blocks, carrier)
    retune_block (loads, b);
}

CSP_VECTORISED void
csp_loads_follow_reversal (CspLoads *loads, CspChannelWindow run)
{
  const CspAssignment *current = loads->current;

  for (guint32 b = 0; b < loads->states->len; b++)
    {
      gint32 channel = current->plan->channels[csp_block_at (loads->blocks, b)->carrier];
      CspFloats *sums = row_length (loads) > 0 ? table_row (loads, b) : NULL;

      for (gint32 low = run.lowest, high = run.highest; low < high && sums != NULL; low++, high--)
        {
          CspFloats sum = sums[low];

          sums[low] = sums[high];
          sums[high] = sum;
        }
      csp_loads_state (loads, b)->channel = channel;
      if (sums != NULL && csp_window_contains (current->window, channel))
        settle_block (loads, b,
                      csp_loads_background (loads, b)
                          + csp_spread_sums (current->leakage, sums, channel, csp_assignment_reach (current)));
      else
        retune_block (loads, b);
    }
}

CSP_VECTORISED guint
csp_loads_draw_interferers (CspLoads *loads, guint n, CspRandom *random, guint32 *block, guint32 *carriers)
{
  const CspAssignment *current = loads->current;
  guint lane = 0, n_violated = 0, n_drawn = 0;

  *block = g_array_index (loads->violated, guint32, csp_random_below (random, loads->violated->len));
  retune_block (loads, *block);

  const CspBlockState *state = csp_loads_state (loads, *block);
  for (guint i = 0; i < CSP_LANES; i++)
    lane = state->loads[i] > 1 && csp_random_below (random, ++n_violated) == 0 ? i : lane;

  /* Evenly spaced marks along the summed loads, so that one pass serves all draws and no loud interferer is missed. */
  gfloat spacing = (state->loads[lane] - csp_block_at (loads->blocks, *block)->unlisted[lane]) / (gfloat) n;
  gfloat mark = spacing * (gfloat) csp_random_unit (random);
  CSP_FOR_LINKS (link, csp_block_at (loads->blocks, *block)->links)
    {
      mark -= link->loads[lane] * current->leakage[abs (current->plan->channels[link->index] - state->channel)];
      if (mark < 0 && n_violated > 0 && n_drawn < n && current->carriers->locked[link->index] == 0)
        {
          carriers[n_drawn++] = link->index;
          mark = spacing + fmodf (mark, spacing);
        }
    }
  return n_drawn;
}
