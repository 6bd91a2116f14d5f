/* A heat-bath move that mirrors a run of channels, as 2-opt does a stretch of a tour.
 *
 * Good plans crowd the small cells of a town into some runs of channels and keep others clear for large cells. Single
 * moves cannot join two such runs, but a reversal does, and changes the neighbours of only the channels at its ends. */
#include "csp-heat-bath-private.h"

#define MOST_CHANNELS 128
/* Only leakage from this many channels to either side is priced. */
#define BESIDE 2
#define RUNS_PER_STEP 60

static inline gint32
mirror (CspChannelWindow run, gint32 channel)
{
  return csp_window_contains (run, channel) ? run.lowest + run.highest - channel : channel;
}

/* What a block on @channel would hear from the channels beside it, once @run is mirrored. */
CSP_INLINE CspFloats
hear_beside (const CspHeatBath *bath, gint32 channel, CspChannelWindow run)
{
  gint32 place = mirror (run, channel);
  CspFloats heard = { 0 };

#pragma GCC unroll 2
  for (gint32 offset = 1; offset <= BESIDE; offset++)
    heard += bath->current->leakage[offset]
             * (bath->sums[mirror (run, place - offset)] + bath->sums[mirror (run, place + offset)]);
  return heard;
}

/* Adds to @changes, by the two ends of a run, what block @b would lose by it. Only runs that end near it matter. */
CSP_INLINE void
price_block (CspHeatBath *bath, guint32 b, CspFloats *changes)
{
  CspChannelWindow window = bath->current->window;
  CspRamp ramp = bath->blocks->ramp;
  CspBlockState state = bath->states[b];
  gint32 own = bath->block_channels[b], width = window.highest - window.lowest + 1;

  csp_heat_bath_sum_by_channel (bath, b, BESIDE);

  CspFloats before = csp_ramp_loss (ramp, state.loads);
  CspFloats without = state.loads - hear_beside (bath, own, (CspChannelWindow){ own, own });
  for (gint32 lowest = window.lowest; lowest <= MIN (own + BESIDE, window.highest); lowest++)
    {
      gboolean starts_near = lowest > own - BESIDE;
      gint32 last = starts_near ? window.highest : MIN (own + BESIDE - 1, window.highest);

      for (gint32 highest = MAX (lowest + 1, starts_near ? 0 : own - BESIDE); highest <= last; highest++)
        changes[(lowest - window.lowest) * width + highest - window.lowest] +=
            state.weights
            * (csp_ramp_loss (ramp, without + hear_beside (bath, own, (CspChannelWindow){ lowest, highest })) - before);
    }
}

/* With this added to each cost, the cheapest choice is a draw from the Boltzmann distribution. */
static gdouble
gumbel_noise (gfloat temperature, CspRandom *random)
{
  return temperature * log (G_MINDOUBLE - log (1 - csp_random_unit (random)));
}

/* An empty run if staying is drawn. */
CSP_VECTORISED static CspChannelWindow
draw_run (CspHeatBath *bath, gfloat temperature, CspRandom *random)
{
  CspChannelWindow window = bath->current->window, run = { 1, 0 };
  gint32 width = window.highest - window.lowest + 1;
  g_autofree CspFloats *changes = g_new0 (CspFloats, (gsize) width * width);
  gdouble least = gumbel_noise (temperature, random);

  for (guint32 b = 0; b < bath->blocks->n_blocks; b++)
    price_block (bath, b, changes);
  /* Mirroring the whole window would change nothing. */
  for (gint32 low = 0; low < width; low++)
    for (gint32 high = low + 1; high < width - (low == 0); high++)
      {
        gdouble change = csp_floats_sum (changes[low * width + high]) + gumbel_noise (temperature, random);

        if (change < least)
          {
            least = change;
            run = (CspChannelWindow){ window.lowest + low, window.lowest + high };
          }
      }
  return run;
}

static void
mirror_plan (CspAssignment *current, CspChannelWindow run)
{
  for (guint32 c = 0; c < current->carriers->n; c++)
    csp_assignment_set (current, c, mirror (run, current->plan->channels[c]));
}

static gboolean
keeps_rules (const CspAssignment *current)
{
  for (guint32 c = 0; c < current->carriers->n; c++)
    if (csp_assignment_is_misplaced (current, c)
        || !csp_carriers_allow (current->carriers, c, current->plan->channels[c]))
      return FALSE;
  return TRUE;
}

gboolean
csp_heat_bath_draw_reversal (CspHeatBath *bath, gfloat temperature, CspRandom *random, CspBudget *budget)
{
  CspAssignment *current = bath->current;
  gint32 width = current->window.highest - current->window.lowest + 1;

  if (!current->settings.reversals || width > MOST_CHANNELS || csp_assignment_reach (current) == 0
      || !keeps_rules (current)
      || !csp_budget_spend (budget, 1 + (guint64) bath->blocks->n_blocks * width / RUNS_PER_STEP))
    return FALSE;

  CspChannelWindow run = draw_run (bath, temperature, random);
  if (run.lowest > run.highest)
    return FALSE;
  mirror_plan (current, run);
  if (!keeps_rules (current))
    {
      mirror_plan (current, run);
      return FALSE;
    }
  csp_heat_bath_recount (bath);
  return TRUE;
}
