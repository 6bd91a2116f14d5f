/* Round values along an axis or a scale. */
#pragma once

#include <glib.h>

#define CSP_MAX_TICKS 64

typedef struct
{
  guint n;
  gdouble values[CSP_MAX_TICKS];
} CspTicks;

/* The least of 1, 2 and 5 times a power of ten that is not below @least, which must be above 0. */
gdouble csp_round_step (gdouble least);

/* The multiples of @step from @low to @high. */
CspTicks csp_ticks_linear (gdouble low, gdouble high, gdouble step);

/* At most about @wanted round values from @low, which must be above 0, to @high, for a logarithmic axis. */
CspTicks csp_ticks_logarithmic (gdouble low, gdouble high, guint wanted);

/* @value as a reader of this locale expects it, with no needless digits. The caller frees it. */
char *csp_tick_label (gdouble value);
