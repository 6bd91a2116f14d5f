/* Figures as people are shown them. */
#pragma once

#include <glib.h>
#include <math.h>

/* Rounded down to two decimals, so that a plan with a hole never shows as 100%. */
static inline gdouble
csp_shown_percent (gdouble percent)
{
  gdouble shown = floor (percent * 100 + 1e-9) / 100;

  return percent < 100 ? MIN (shown, 99.99) : shown;
}

/* Rounded to one decimal, and never -0. */
static inline gdouble
csp_shown_db (gdouble db)
{
  return round (db * 10) / 10 + 0.0;
}
