#include "csp-reversal.h"

#define MOST_CHANNELS 128
#define TERMS_PER_STEP 600
#define LEAST_GAIN 1e-3

/* The channels of the window are numbered from 1 as places, with an empty one beyond each end. Adds to @changes, by
 * place, what block @b would lose if that place became its neighbour on one @side (1 or -1). A reversed run goes on in
 * the opposite direction. */
CSP_INLINE void
price_side (const CspLoads *loads, guint32 b, const CspFloats *sums, gint32 side, CspFloats *changes)
{
  const CspAssignment *current = loads->current;
  CspBlockState state = *csp_loads_state (loads, b);
  gfloat next = current->leakage[1], beyond = current->leakage[2];
  CspLoss loss = loads->loss;
  CspFloats rest = state.loads - next * sums[state.channel + side] - beyond * sums[state.channel + 2 * side];
  CspFloats present = csp_loss_at (loss, state.loads);

  for (gint32 channel = current->window.lowest - 1, last = current->window.highest + 1; channel <= last; channel++)
    *changes++ +=
        state.weights * (csp_loss_at (loss, rest + next * sums[channel] + beyond * sums[channel - side]) - present);
}

/* With this added to each cost, the cheapest choice is a draw from the Boltzmann distribution. */
static gdouble
gumbel_noise (gfloat temperature, CspRandom *random)
{
  return temperature > 0 ? temperature * log (G_MINDOUBLE - log (1 - csp_random_unit (random))) : 0;
}

/* An empty run if staying is drawn. */
CSP_VECTORISED static CspChannelWindow
draw_run (CspLoads *loads, gfloat temperature, CspRandom *random)
{
  CspChannelWindow window = loads->current->window, run = { 1, 0 };
  gsize width = csp_window_span (window) + 1, n = width + 2;
  g_autofree CspFloats *above = g_new0 (CspFloats, n * n), *below = g_new0 (CspFloats, n * n);
  gdouble least = gumbel_noise (temperature, random) - (temperature > 0 ? 0 : LEAST_GAIN);

  for (guint32 b = 0; b < loads->states->len; b++)
    if (csp_window_contains (window, csp_loads_state (loads, b)->channel))
      {
        gsize place = csp_loads_state (loads, b)->channel - window.lowest + 1;
        const CspFloats *sums = csp_loads_by_channel (loads, b);

        price_side (loads, b, sums, 1, above + place * n);
        price_side (loads, b, sums, -1, below + place * n);
      }
  /* Reversing the whole window would change nothing. */
  for (gsize a = 1; a < width; a++)
    for (gsize b = a + 1; b <= width - (a == 1); b++)
      {
        gdouble change = gumbel_noise (temperature, random)
                         + csp_floats_sum (above[(a - 1) * n + b] + above[b * n + a - 1] + below[a * n + b + 1]
                                           + below[(b + 1) * n + a]);

        if (change < least)
          {
            least = change;
            run = (CspChannelWindow){ window.lowest + (gint32) a - 1, window.lowest + (gint32) b - 1 };
          }
      }
  return run;
}

/* Returns whether the plan then keeps the rules. */
static gboolean
reverse (CspAssignment *current, CspChannelWindow run)
{
  const gint32 *channels = current->plan->channels;

  for (guint32 c = 0; c < current->carriers->n; c++)
    if (csp_window_contains (run, channels[c]))
      csp_assignment_set (current, c, run.lowest + run.highest - channels[c]);
  for (guint32 c = 0; c < current->carriers->n; c++)
    if (csp_assignment_is_misplaced (current, c) || !csp_carriers_allow (current->carriers, c, channels[c]))
      return FALSE;
  return TRUE;
}

/* What a draw is charged. */
static guint64
steps_of_draw (const CspLoads *loads)
{
  guint64 n = csp_window_span (loads->current->window) + 3;

  return 1 + (loads->blocks->n_links + (4 * (guint64) loads->states->len + n) * n) / TERMS_PER_STEP;
}

gboolean
csp_draw_reversal (CspLoads *loads, gfloat temperature, CspRun *run)
{
  if (csp_window_span (loads->current->window) >= MOST_CHANNELS || csp_assignment_reach (loads->current) == 0
      || !csp_budget_spend (&run->budget, steps_of_draw (loads)))
    return FALSE;

  CspChannelWindow drawn = draw_run (loads, temperature, &run->random);
  gboolean is_made = drawn.lowest < drawn.highest && reverse (loads->current, drawn);
  if (is_made)
    csp_loads_follow_reversal (loads, drawn);
  else if (drawn.lowest < drawn.highest)
    reverse (loads->current, drawn);
  return is_made;
}
