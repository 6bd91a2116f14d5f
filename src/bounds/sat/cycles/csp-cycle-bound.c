#include "csp-cycle-bound.h"

#include <string.h>

#include "csp-cover.h"
#include "csp-cycle-search.h"

#define SCALE 4096 /* the weight of one channel */
/* In channels. With less, rounding can make a known cycle look like a gain again and again. */
#define LEAST_MARGIN 0.01
#define LOWEST_CAP (SCALE * 3 / 2)
#define CAP_STEP (SCALE / 4)
#define MARGIN_UNDER_CAP (SCALE / 2)
#define LEAST_IMPROVEMENT 40
#define ENOUGH_IMPROVED 2
#define SMOOTHING 0.6 /* the cover's weights swing widely; their running mean finds better cycles */
#define MAX_ROUNDS 500
#define LEAST_SHARE 0.01
#define CLASSES_PER_STEP 256

G_STATIC_ASSERT (CSP_MIN_CYCLE_SPAN + 2 >= CSP_MAX_WINDOW);

struct _CspCycleBound
{
  CspClasses *classes;
  CspCover *cover;
  CspCycleSearch *search;
  CspRanking ranking;
  GArray *cycles[CSP_TABLE_NODES + 2];             /* by depth: of CspCycle, those that are known there */
  guint64 last_use[CSP_MAX_LISTED_CLASSES], clock; /* by class: when it was last in a useful cycle */

  /* Of the latest branch. */
  CspBits channels[CSP_MAX_LISTED_CLASSES]; /* by class: those that it could become */
  CspClassId allowed[CSP_MAX_LISTED_CLASSES];
  guint n_allowed;
  GArray *known;
  guint n_covered; /* of the known cycles, those that the cover has been given */
  gdouble smoothed[CSP_TABLE_NODES];
};

static CspCycleBound *
new_for_classes (CspClasses *classes)
{
  CspCycleBound *bound = g_new0 (CspCycleBound, 1);

  bound->ranking.classes = bound->classes = csp_classes_ref (classes);
  bound->cover = csp_cover_new (classes);
  bound->search = csp_cycle_search_new (classes);
  for (guint depth = 0; depth < G_N_ELEMENTS (bound->cycles); depth++)
    bound->cycles[depth] = g_array_new (FALSE, FALSE, sizeof (CspCycle));
  return bound;
}

CspCycleBound *
csp_cycle_bound_new (const CspLoadTable *table, CspBudget *budget)
{
  g_autoptr (CspClasses) classes = csp_classes_new (table, budget);

  return classes != NULL ? new_for_classes (classes) : NULL;
}

CspCycleBound *
csp_cycle_bound_copy (const CspCycleBound *bound)
{
  CspCycleBound *copy = new_for_classes (bound->classes);

  for (guint depth = 0; depth < G_N_ELEMENTS (bound->cycles); depth++)
    g_array_append_vals (copy->cycles[depth], bound->cycles[depth]->data, bound->cycles[depth]->len);
  memcpy (copy->last_use, bound->last_use, sizeof bound->last_use);
  copy->clock = bound->clock;
  return copy;
}

void
csp_cycle_bound_free (CspCycleBound *bound)
{
  for (guint depth = 0; depth < G_N_ELEMENTS (bound->cycles); depth++)
    g_array_unref (bound->cycles[depth]);
  csp_cycle_search_free (bound->search);
  csp_cover_free (bound->cover);
  csp_classes_unref (bound->classes);
  g_free (bound);
}

guint
csp_cycle_bound_count_nodes (const CspCycleBound *bound)
{
  return bound->classes->n_nodes - 1;
}

/* A class can become a channel whose members are exactly those of its nodes that have one. */
static void
allow_classes (CspCycleBound *bound, const CspBranch *branch)
{
  CspBits listed = CSP_BIT (csp_cycle_bound_count_nodes (bound)) - 1, placed = 0, unused = 0;
  guint channel_of[CSP_TABLE_NODES] = { 0 };

  for (guint k = 0; k < branch->n_channels; k++)
    {
      placed |= branch->members[k] & listed;
      unused |= (branch->members[k] & listed) == 0 ? CSP_BIT (k) : 0;
      CSP_FOR_BITS (node, branch->members[k])
        channel_of[node] = k;
    }
  bound->n_allowed = 0;
  for (guint c = 0; c < bound->classes->n; c++)
    {
      CspBits members = bound->classes->list[c].members & listed, own = members & placed;
      CspBits channels = c == CSP_END_CLASS ? CSP_BIT (branch->n_channels) : unused;

      if (own != 0)
        {
          guint channel = channel_of[__builtin_ctzll (own)];

          channels = own == (branch->members[channel] & listed) ? CSP_BIT (channel) : 0;
        }
      CSP_FOR_BITS (node, members & ~own)
        channels &= branch->domains[node];
      bound->channels[c] = channels;
      if (channels != 0)
        bound->allowed[bound->n_allowed++] = c;
    }
}

static void
inherit_cycles (CspCycleBound *bound, const GArray *from)
{
  for (guint i = 0; i < from->len; i++)
    {
      const CspCycle *cycle = &g_array_index (from, CspCycle, i);
      guint k = 0;

      while (k < cycle->length && bound->channels[cycle->classes[k]] != 0)
        k++;
      if (k == cycle->length)
        g_array_append_vals (bound->known, cycle, 1);
    }
}

static void
mark_used (CspCycleBound *bound, const CspCycle *cycle)
{
  for (guint k = 0; k < cycle->length; k++)
    bound->last_use[cycle->classes[k]] = ++bound->clock;
}

/* NULL where a part of the cover is no cycle. */
static const CspCycle *
cycle_in_cover (const CspCycleBound *bound, guint part, gdouble *amount)
{
  gint number = csp_cover_part (bound->cover, part, amount);

  return number >= 0 ? &g_array_index (bound->known, CspCycle, number) : NULL;
}

/* Returns their sum. */
static gint32
round_weights (const CspCycleBound *bound, const gdouble *weights, gint32 *whole)
{
  gint32 total = 0;

  for (guint node = 0; node < bound->classes->n_nodes; node++)
    total += whole[node] = weights[node] > 0 ? (gint32) (MIN (weights[node], CSP_MAX_RING) * SCALE) : 0;
  return total;
}

/* A node that no known cycle holds is very heavy, and too many paths through it are ahead for the search to end. So
 * weights are capped as far as their sum can spare it. Returns that sum. */
static gint32
cap_weights (const CspCycleBound *bound, guint n_channels, gint32 *weights, gint32 total)
{
  gint32 needed = MIN (total, (gint32) (n_channels + 1) * SCALE + MARGIN_UNDER_CAP), cap = LOWEST_CAP - CAP_STEP;

  for (total = 0; total < needed;)
    {
      cap += CAP_STEP;
      total = 0;
      for (guint node = 0; node < bound->classes->n_nodes; node++)
        total += MIN (weights[node], cap);
    }
  for (guint node = 0; node < bound->classes->n_nodes; node++)
    weights[node] = MIN (weights[node], cap);
  return total;
}

/* Adds those cycles that small changes make of the cover's own, and that would shorten it. Returns their number. */
static guint
improve_cover (CspCycleBound *bound, CspBudget *budget)
{
  gint32 weights[CSP_TABLE_NODES];
  guint n_before = bound->known->len;
  gdouble amount;

  round_weights (bound, csp_cover_weights (bound->cover), weights);
  csp_ranking_fill (&bound->ranking, bound->allowed, bound->n_allowed, weights, SCALE);
  for (guint part = 0; part < bound->classes->n_nodes; part++)
    if (cycle_in_cover (bound, part, &amount) != NULL)
      {
        CspCycle cycle = *cycle_in_cover (bound, part, &amount);

        if (csp_cycle_improve (&cycle, &bound->ranking) > LEAST_IMPROVEMENT)
          g_array_append_val (bound->known, cycle);
        csp_budget_spend (budget, 1 + bound->n_allowed / CLASSES_PER_STEP);
      }
  return bound->known->len - n_before;
}

static gint
compare_uses (gconstpointer a, gconstpointer b, gpointer data)
{
  const guint64 *last_use = data;
  guint64 use_a = last_use[*(const CspClassId *) a], use_b = last_use[*(const CspClassId *) b];

  return (use_a < use_b) - (use_a > use_b);
}

static void
sort_by_use (CspCycleBound *bound)
{
  gdouble amount;

  for (guint part = 0; part < bound->classes->n_nodes; part++)
    if (cycle_in_cover (bound, part, &amount) != NULL)
      mark_used (bound, cycle_in_cover (bound, part, &amount));
  g_qsort_with_data (bound->allowed, (gint) bound->n_allowed, sizeof (CspClassId), compare_uses, bound->last_use);
}

/* Most cycles that gain are among the classes used last, where they are far quicker to find. */
static guint
count_tried_classes (const CspCycleBound *bound, CspSeeking seeking)
{
  static const guint in_narrow_window[] = { 120, 350, G_MAXUINT }, in_wide_window[] = { 60, 110, G_MAXUINT };

  return MIN (bound->n_allowed, (bound->classes->window < CSP_MAX_WINDOW ? in_narrow_window : in_wide_window)[seeking]);
}

/* Adds cycles that are as heavy for their length as a plan would be. Returns TRUE if there are none. */
static gboolean
seek_cycles (CspCycleBound *bound, guint n_channels, CspBudget *budget)
{
  gint32 weights[CSP_TABLE_NODES];
  gint32 total = cap_weights (bound, n_channels, weights, round_weights (bound, bound->smoothed, weights));
  gint32 toll = (total - 1) / (gint32) (n_channels + 1); /* a plan, with the gap between its ends, gains at least 1 */
  guint n_before = bound->known->len;
  gboolean has_none = FALSE;

  sort_by_use (bound);
  for (CspSeeking seeking = CSP_SEEK_HASTILY; seeking <= CSP_SEEK_THOROUGHLY && bound->known->len == n_before;
       seeking++)
    {
      csp_ranking_fill (&bound->ranking, bound->allowed, count_tried_classes (bound, seeking), weights, toll);
      has_none = csp_cycle_search_run (bound->search, &bound->ranking, seeking, bound->known, budget);
    }
  for (guint k = n_before; k < bound->known->len; k++)
    mark_used (bound, &g_array_index (bound->known, CspCycle, k));
  return has_none && total > 0;
}

/* Returns whether the cover, with all cycles found so far, still needs more than @n_channels and the gap. */
static gboolean
is_cover_too_long (CspCycleBound *bound, guint n_channels, gdouble smoothing, CspBudget *budget)
{
  gdouble enough = n_channels + 1 + LEAST_MARGIN;

  for (; bound->n_covered < bound->known->len; bound->n_covered++)
    csp_cover_add (bound->cover, &g_array_index (bound->known, CspCycle, bound->n_covered));

  gdouble length = csp_cover_solve (bound->cover, enough, budget);
  for (guint node = 0; node < bound->classes->n_nodes; node++)
    bound->smoothed[node] =
        smoothing * bound->smoothed[node] + (1 - smoothing) * csp_cover_weights (bound->cover)[node];
  return length > enough;
}

gboolean
csp_cycle_bound_refutes (CspCycleBound *bound, const CspBranch *branch, CspBudget *budget)
{
  g_assert (branch->n_channels > CSP_MIN_CYCLE_SPAN && branch->n_channels < CSP_MAX_RING);

  allow_classes (bound, branch);
  bound->known = g_array_set_size (bound->cycles[branch->depth], 0);
  bound->n_covered = 0;
  if (branch->depth > 0)
    inherit_cycles (bound, bound->cycles[branch->depth - 1]);
  csp_cover_clear (bound->cover);
  for (guint round = 0;
       round < MAX_ROUNDS && is_cover_too_long (bound, branch->n_channels, round > 0 ? SMOOTHING : 0, budget); round++)
    {
      if (improve_cover (bound, budget) < ENOUGH_IMPROVED && seek_cycles (bound, branch->n_channels, budget))
        return TRUE;
      if (bound->n_covered == bound->known->len || budget->over)
        break;
    }
  return FALSE;
}

CspSpread
csp_cycle_bound_spread (const CspCycleBound *bound, guint node)
{
  gdouble shares[CSP_MAX_RING] = { 0 }, amount;
  CspSpread spread = { 0 };

  if (node >= csp_cycle_bound_count_nodes (bound))
    return (CspSpread){ ~(CspBits) 0, 1 };
  for (guint part = 0; part < bound->classes->n_nodes; part++)
    {
      const CspCycle *cycle = cycle_in_cover (bound, part, &amount);

      for (guint k = 0; cycle != NULL && k < cycle->length; k++)
        if (bound->classes->list[cycle->classes[k]].members & CSP_BIT (node))
          {
            CspBits channels = bound->channels[cycle->classes[k]];
            gdouble share = shares[__builtin_ctzll (channels)] += amount;

            spread.channels |= share > LEAST_SHARE ? channels : 0;
            spread.largest_share = MAX (spread.largest_share, (gfloat) share);
          }
    }
  return spread;
}
