#include "csp-reversal.h"

#include "csp-penalty.h"

#define MOST_CHANNELS 62
#define PLACES (MOST_CHANNELS + 2) /* the channels of the window from 1, with an empty one beyond each end */
#define LEAST_GAIN 1e-3F

/* By a channel and the one that becomes its neighbour: what that changes for the rows on the first. */
typedef struct
{
  gfloat above[PLACES][PLACES], below[PLACES][PLACES];
} Joins;

static gboolean
are_channels_alike (const CspAssignment *current)
{
  for (gint32 channel = current->window.lowest; channel <= current->window.highest; channel++)
    if (!csp_channel_set_contains (current->carriers->band, channel))
      return FALSE;
  return !current->carriers->has_lists;
}

gboolean
csp_can_reverse (const CspAssignment *current)
{
  gboolean has_siblings = current->carriers->n > current->scene->network->n;

  return current->settings.reversals && csp_field_radio (current->scene->field)->mast_separation <= 1
         && current->scene->pair_rules == NULL && are_channels_alike (current) && current->home == NULL
         && csp_assignment_reach (current) > 0 && current->window.highest - current->window.lowest < MOST_CHANNELS
         && !(has_siblings && csp_field_radio (current->scene->field)->cosite_separation > 1);
}

/* Replaces the two channels on one @side (1 or -1) of row @r. A reversed run goes on in the opposite direction. */
CSP_INLINE void
price_side (const CspWorkingSet *set, guint32 r, gint32 side, gfloat *costs)
{
  const CspAssignment *current = set->current;
  CspRowState state = set->states[r];
  const gfloat *sums = csp_working_set_sums (set, r);
  gfloat next = current->leakage[1], beyond = current->leakage[2], present = csp_penalty ((gfloat) state.load);
  gfloat rest = (gfloat) state.load - next * sums[state.channel + side] - beyond * sums[state.channel + 2 * side];

  for (gint32 channel = current->window.lowest - 1; channel <= current->window.highest + 1; channel += CSP_LANES)
    {
      CspFloats loads =
          rest + next * csp_floats_load (sums + channel) + beyond * csp_floats_load (sums + channel - side);

      csp_floats_store (costs, csp_floats_load (costs) + state.weight * (csp_penalties (loads) - present));
      costs += CSP_LANES;
    }
}

CSP_VECTORISED static void
price_joins (const CspWorkingSet *set, gint32 n_channels, Joins *joins)
{
  memset (joins->above, 0, (n_channels + 2) * sizeof joins->above[0]);
  memset (joins->below, 0, (n_channels + 2) * sizeof joins->below[0]);
  for (guint32 r = 0; r < set->n_rows; r++)
    {
      gint32 place = set->states[r].channel - set->current->window.lowest + 1;

      price_side (set, r, 1, joins->above[place]);
      price_side (set, r, -1, joins->below[place]);
    }
}

gsize
csp_reversal_work (const CspWorkingSet *set)
{
  gsize n_channels = set->current->window.highest - set->current->window.lowest + 1;

  return (set->n_rows + n_channels) * csp_lanes_round_up (n_channels + 2) / 2;
}

gboolean
csp_reverse_best (CspWorkingSet *set)
{
  CspChannelWindow window = set->current->window, best = { 0 };
  gint32 n_channels = window.highest - window.lowest + 1;
  gfloat least = -LEAST_GAIN;
  Joins joins;

  price_joins (set, n_channels, &joins);
  for (gint32 a = 1; a < n_channels; a++)
    for (gint32 b = a + 1; b <= n_channels; b++)
      {
        gfloat change = joins.above[a - 1][b] + joins.above[b][a - 1] + joins.below[a][b + 1] + joins.below[b + 1][a];

        if (change < least)
          {
            least = change;
            best = (CspChannelWindow){ window.lowest + a - 1, window.lowest + b - 1 };
          }
      }
  if (best.lowest != 0)
    csp_working_set_reverse (set, best);
  return best.lowest != 0;
}
