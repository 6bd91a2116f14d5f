#include "csp-ring.h"

#include <string.h>

typedef struct
{
  CspBits open;    /* the neighbours that are still possible */
  CspBits chosen;  /* those of them that are certain */
  CspBits out, in; /* two open joins each way, as a witness that the counts can work out */
} Class;

typedef struct
{
  const CspRingRules *rules;
  CspBits *ring;
  guint branches_left;
  CspBits seen_from, seen_to; /* in the search for an augmenting path */
} Search;

static gboolean
has_two (CspBits bits)
{
  return (bits & (bits - 1)) != 0;
}

static gboolean
has_three (CspBits bits)
{
  return has_two (bits & (bits - 1));
}

static void
toggle_match (Class *classes, guint from, guint to)
{
  classes[from].out ^= CSP_BIT (to);
  classes[to].in ^= CSP_BIT (from);
}

/* Makes room for a chosen join at both of its ends, and matches it. */
static void
force_match (Class *classes, guint from, guint to)
{
  if (has_two (classes[from].out))
    toggle_match (classes, from, __builtin_ctzll (classes[from].out & ~classes[from].chosen));
  if (has_two (classes[to].in))
    toggle_match (classes, __builtin_ctzll (classes[to].in & ~classes[to].chosen), to);
  toggle_match (classes, from, to);
}

static gboolean
augment (Search *search, Class *classes, guint from)
{
  CspBits targets = classes[from].open & ~classes[from].out & ~search->seen_to;

  search->seen_from |= CSP_BIT (from);
  search->seen_to |= targets;
  CSP_FOR_BITS (to, targets)
    if (!has_two (classes[to].in))
      {
        toggle_match (classes, from, to);
        return TRUE;
      }
  CSP_FOR_BITS (to, targets)
    CSP_FOR_BITS (rival, classes[to].in & ~classes[to].chosen)
      if (!(search->seen_from & CSP_BIT (rival)) && augment (search, classes, rival))
        {
          toggle_match (classes, rival, to);
          toggle_match (classes, from, to);
          return TRUE;
        }
  return FALSE;
}

/* Whether every class can have two neighbours if none serves more than two. This catches the commonest reason for
 * failure, that too many classes depend on too few, which branching would take exponentially long to find. */
static gboolean
match (Search *search, Class *classes)
{
  for (guint k = 0; k < search->rules->n; k++)
    {
      classes[k].out &= classes[k].open;
      classes[k].in &= classes[k].open;
    }
  for (guint k = 0; k < search->rules->n; k++)
    CSP_FOR_BITS (l, classes[k].chosen & ~classes[k].out)
      force_match (classes, k, l);
  for (guint k = 0; k < search->rules->n; k++)
    while (!has_two (classes[k].out))
      {
        search->seen_from = search->seen_to = 0;
        if (!augment (search, classes, k))
          return FALSE;
      }
  return TRUE;
}

static gboolean
is_connected (const Class *classes, guint n)
{
  CspBits reached = 1, done = 0;

  for (; reached != done; n--)
    {
      guint k = __builtin_ctzll (reached & ~done);

      done |= CSP_BIT (k);
      reached |= classes[k].open;
    }
  return n == 0;
}

/* The open neighbours of class @k that go with its chosen ones, and with some other. */
static CspBits
supported_joins (const CspRingRules *rules, const Class *class, guint k)
{
  CspBits supported = 0;

  if (class->chosen == 0)
    {
      CSP_FOR_BITS (l, class->open)
        supported |= rules->bears[k][l];
      return supported & class->open;
    }
  supported = has_two (class->chosen) ? class->chosen : class->open;
  CSP_FOR_BITS (l, class->chosen)
    supported &= rules->bears[k][l] | CSP_BIT (l);
  return supported & class->open;
}

/* Draws the consequences of changes to the @stale classes. */
static gboolean
propagate (Search *search, Class *classes, CspBits stale)
{
  while (stale != 0)
    {
      guint k = __builtin_ctzll (stale);
      CspBits kept = supported_joins (search->rules, &classes[k], k), lost = classes[k].open & ~kept;

      if (!has_two (kept) || (classes[k].chosen & ~kept) != 0 || has_three (classes[k].chosen))
        return FALSE;
      CSP_FOR_BITS (l, lost)
        classes[l].open &= ~CSP_BIT (k);
      classes[k].open = kept;
      stale = (stale & ~CSP_BIT (k)) | lost;
      if (has_three (kept))
        continue;
      CSP_FOR_BITS (l, kept & ~classes[k].chosen)
        classes[l].chosen |= CSP_BIT (k);
      stale |= kept & ~classes[k].chosen;
      classes[k].chosen = kept;
    }
  return is_connected (classes, search->rules->n) && match (search, classes);
}

/* The class with the fewest ways left to complete its pair of neighbours, or -1. */
static gint
choose_class (const Class *classes, guint n)
{
  gint best = -1, fewest = G_MAXINT;

  for (guint k = 0; k < n; k++)
    if (!has_two (classes[k].chosen))
      {
        gint ways = __builtin_popcountll (classes[k].open) - (classes[k].chosen != 0 ? 3 : 0);

        if (ways < fewest)
          {
            best = (gint) k;
            fewest = ways;
          }
      }
  return best;
}

static gboolean
complete (Search *search, Class *classes, CspBits stale)
{
  guint n = search->rules->n;

  while (propagate (search, classes, stale))
    {
      gint k = choose_class (classes, n);

      for (guint l = 0; l < n && k < 0; l++)
        search->ring[l] = classes[l].chosen;
      if (k < 0 || search->branches_left == 0)
        return TRUE;
      search->branches_left--;

      CspBits choices = classes[k].open & ~classes[k].chosen;
      guint l = __builtin_ctzll ((choices & search->ring[k]) != 0 ? choices & search->ring[k] : choices);
      Class joined[CSP_MAX_RING];

      stale = CSP_BIT (k) | CSP_BIT (l);
      memcpy (joined, classes, n * sizeof *classes);
      joined[k].chosen |= CSP_BIT (l);
      joined[l].chosen |= CSP_BIT (k);
      if (complete (search, joined, stale))
        return TRUE;
      classes[k].open &= ~CSP_BIT (l);
      classes[l].open &= ~CSP_BIT (k);
    }
  return FALSE;
}

gboolean
csp_ring_may_exist (const CspRingRules *rules, CspBits *ring, guint max_branches, guint64 *work)
{
  Search search = { .rules = rules, .branches_left = max_branches };
  Class classes[CSP_MAX_RING];
  CspBits all = 0;

  search.ring = ring;
  for (guint k = 0; k < rules->n; k++)
    {
      classes[k] = (Class){ rules->joins[k], 0, ring[k], ring[k] };
      all |= CSP_BIT (k);
    }

  gboolean may_exist = complete (&search, classes, all);
  *work += (guint64) rules->n * (1 + max_branches - search.branches_left);
  return may_exist;
}
