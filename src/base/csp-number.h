/* Numbers as files spell them, whatever the locale, and decibels. */
#pragma once

#include <glib.h>
#include <math.h>

/* Returned by value, so that `csp_number_format (x).text` can be an argument. */
typedef struct
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
} CspNumberText;

/* The shortest spelling that reads back as exactly @value. */
CspNumberText csp_number_format (gdouble value);

/* @value with exactly @decimals digits after the point. */
CspNumberText csp_number_format_fixed (gdouble value, guint decimals);

/* Reads a finite decimal number with a point. Only white space may surround it. */
gboolean csp_number_parse (const char *text, gdouble *value);

/* The same, but @unit may follow the number, in any case. @unit may be NULL. */
gboolean csp_number_parse_with_unit (const char *text, const char *unit, gdouble *value);

/* Orders two gdoubles, for sorting. */
gint csp_number_compare (gconstpointer first, gconstpointer second);

static inline gdouble
csp_from_db (gdouble db)
{
  return pow (10, db / 10);
}

static inline gdouble
csp_to_db (gdouble ratio)
{
  return 10 * log10 (ratio);
}
