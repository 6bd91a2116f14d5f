#include "csp-ticks.h"

#include <math.h>

#define ROUNDING_SLACK 1e-9
#define LABEL_DIGITS 7

static const gdouble round_mantissas[] = { 1, 2, 5 };

gdouble
csp_round_step (gdouble least)
{
  gdouble power = pow (10, floor (log10 (least)));

  for (guint i = 0; i < G_N_ELEMENTS (round_mantissas); i++)
    if (round_mantissas[i] * power >= least * (1 - ROUNDING_SLACK))
      return round_mantissas[i] * power;
  return 10 * power;
}

CspTicks
csp_ticks_linear (gdouble low, gdouble high, gdouble step)
{
  CspTicks ticks = { 0 };
  gdouble first = ceil (low / step - ROUNDING_SLACK), last = floor (high / step + ROUNDING_SLACK);

  for (; ticks.n < CSP_MAX_TICKS && first + ticks.n <= last; ticks.n++)
    ticks.values[ticks.n] = (first + ticks.n) * step;
  return ticks;
}

CspTicks
csp_ticks_logarithmic (gdouble low, gdouble high, guint wanted)
{
  CspTicks ticks = { 0 };
  gdouble decades = log10 (high / low);
  guint per_decade = G_N_ELEMENTS (round_mantissas);
  guint n_mantissas = decades * per_decade <= wanted || decades < 2 ? per_decade : 1;
  gint stride = MAX ((gint) ceil (decades / wanted), 1);

  for (gint exponent = (gint) floor (log10 (low)); exponent <= log10 (high) + ROUNDING_SLACK; exponent += stride)
    for (guint i = 0; i < n_mantissas && ticks.n < CSP_MAX_TICKS; i++)
      {
        gdouble value = round_mantissas[i] * pow (10, exponent);

        if (value >= low * (1 - ROUNDING_SLACK) && value <= high * (1 + ROUNDING_SLACK))
          ticks.values[ticks.n++] = value;
      }
  return ticks;
}

char *
csp_tick_label (gdouble value)
{
  return g_strdup_printf ("%s%.*g", value < 0 ? "−" : "", LABEL_DIGITS, fabs (value));
}
