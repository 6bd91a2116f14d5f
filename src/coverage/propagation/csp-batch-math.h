/* Elementary functions on arrays, four values at a time, to some 13 digits. They take most of the time of a map, and
 * the C library works on one value at a time. Equal arguments give equal results wherever they stand. */
#pragma once

#include <glib.h>

/* Each replaces @n @values by its results. */

/* The natural logarithm of positive normal numbers. */
void csp_batch_log (gdouble *values, gsize n);

/* For arguments from -700 to 700. */
void csp_batch_exp (gdouble *values, gsize n);

/* atan2 (value, x), in degrees, for finite arguments. It is 0 where both are. */
void csp_batch_atan2_deg (gdouble *values, const gdouble *xs, gsize n);
