#include "csp-cycle.h"

#include <string.h>

#define DIGIT_BITS 8
#define DIGITS (1 << DIGIT_BITS)
#define MAX_GROWN_CYCLE 14 /* longer ones are of little use to the cover, and slow to improve */

/* One pass of a radix sort, by falling weight. */
static void
sort_by_digit (const CspRanked *from, CspRanked *to, guint n, gint32 highest, guint shift)
{
  guint starts[DIGITS + 1] = { 0 };

  for (guint k = 0; k < n; k++)
    starts[((highest - from[k].gain) >> shift) % DIGITS + 1]++;
  for (guint digit = 0; digit < DIGITS; digit++)
    starts[digit + 1] += starts[digit];
  for (guint k = 0; k < n; k++)
    to[starts[((highest - from[k].gain) >> shift) % DIGITS]++] = from[k];
}

void
csp_ranking_fill (CspRanking *ranking, const CspClassId *chosen, guint n, const gint32 *weights, gint32 toll)
{
  g_autofree CspRanked *spare = g_new (CspRanked, n);
  gint32 highest = -toll;

  for (guint k = 0; k < n; k++)
    {
      CspRanked entry = { ranking->classes->list[chosen[k]].members, -toll, chosen[k] };

      CSP_FOR_BITS (node, entry.members)
        entry.gain += weights[node];
      ranking->ranked[k] = entry;
      ranking->gains[entry.class] = entry.gain;
      highest = MAX (highest, entry.gain);
    }
  for (guint shift = 0; shift < g_bit_storage (highest + toll); shift += 2 * DIGIT_BITS)
    {
      sort_by_digit (ranking->ranked, spare, n, highest, shift);
      sort_by_digit (spare, ranking->ranked, n, highest, shift + DIGIT_BITS);
    }
  ranking->n = n;
  ranking->ranked[n] = (CspRanked){ .gain = CSP_HOPELESS_GAIN };
}

/* Puts the best class that fits at the first place of @cycle, if one gains more than @least. */
static gboolean
fill_first (CspCycle *cycle, const CspRanking *ranking, gint32 least)
{
  const CspClasses *classes = ranking->classes;
  CspClassId *row = cycle->classes, before = row[cycle->length - 1], after = row[1];
  CspBits barred = classes->list[before].shunned | classes->list[after].shunned;

  for (guint k = 2; k < classes->window; k++)
    barred |= classes->list[row[k]].members | classes->list[row[cycle->length - k]].members;
  for (const CspRanked *entry = ranking->ranked; entry->gain > least; entry++)
    if ((entry->members & barred) == 0 && csp_classes_are_neighbours (classes, before, entry->class)
        && csp_classes_are_neighbours (classes, after, entry->class))
      {
        row[0] = entry->class;
        if (csp_classes_fit_first (classes, row, cycle->length))
          return TRUE;
      }
  return FALSE;
}

/* Replaces the first @n_dropped classes of @cycle by a single one, if that gains. */
static void
try_exchange (CspCycle *cycle, const CspRanking *ranking, guint n_dropped)
{
  CspCycle changed = { .length = cycle->length + 1 - n_dropped };
  gint32 dropped_gain = 0;

  if (changed.length < ranking->classes->window || changed.length > MAX (cycle->length, MAX_GROWN_CYCLE))
    return;
  for (guint k = 0; k < n_dropped; k++)
    dropped_gain += ranking->gains[cycle->classes[k]];
  memcpy (changed.classes + 1, cycle->classes + n_dropped, (changed.length - 1) * sizeof (CspClassId));
  if ((n_dropped < 2 || dropped_gain < 0) && fill_first (&changed, ranking, dropped_gain))
    *cycle = changed;
}

gint32
csp_cycle_improve (CspCycle *cycle, const CspRanking *ranking)
{
  gint32 gain = 0;

  for (guint turns = cycle->length; turns > 0; turns--)
    {
      try_exchange (cycle, ranking, 1);
      try_exchange (cycle, ranking, 0);
      try_exchange (cycle, ranking, 2);

      CspClassId first = cycle->classes[0];
      memmove (cycle->classes, cycle->classes + 1, (cycle->length - 1) * sizeof first);
      cycle->classes[cycle->length - 1] = first;
    }
  for (guint k = 0; k < cycle->length; k++)
    gain += ranking->gains[cycle->classes[k]];
  return gain;
}
