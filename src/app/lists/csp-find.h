/* Finds what the user has typed: a coordinate, a transmitter by any of its columns, or a town. */
#pragma once

#include "csp-geography.h"
#include "csp-roster.h"

typedef struct
{
  char *title, *detail;
  CspXY at;
  gint transmitter; /* or -1 */
} CspFound;

/* At most @limit CspFound, the likeliest first. @geography may be NULL. */
GArray *csp_find (const char *typed, const CspRoster *roster, CspGeography *geography, guint limit);

/* Whether @text holds @wanted, which csp_find_prepare() has made from what was typed. Case does not count, and plain
 * letters find accented ones. */
char *csp_find_prepare (const char *typed);
gboolean csp_find_in_text (const char *text, const char *wanted);
