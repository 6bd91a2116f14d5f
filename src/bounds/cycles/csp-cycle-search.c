#include "csp-cycle-search.h"

#include "csp-graph.h"

#define MAX_LENGTH 256
#define MAX_CYCLES 30
#define MAX_FOLLOWERS 2000000 /* in all, which take up to 100 MB */
#define STEPS_AFTER_FIRST_CYCLE 1000
#define TRIALS_PER_STEP 128
#define SORTED_PER_STEP 16
#define LEAD_IN 2 /* empty classes before the start of a path */

/* A class that can lie next to a given one. The two are the state of a path, since they decide what may follow. */
typedef struct
{
  CspBits members; /* a copy, for a quick first test */
  guint class;
  gint32 gain, best; /* of the class, and the highest that a path has reached the state with */
} Follower;

/* A depth-first search. */
typedef struct
{
  const CspClasses *classes;
  const gfloat *gains;   /* by class: whole numbers, or -INFINITY for a class that is left out */
  const guint32 *ranked; /* the classes by falling gain */
  GPtrArray *followers;  /* by class: an array of its followers among the first `n_tried` ranks */
  guint *n_tried;
  guint8 *is_used; /* by class: it is left out, so that the next cycle is a different one */
  GArray *cycles;
  CspBudget *budget;
  guint64 end; /* the step at which it stops; G_MAXUINT64 until it has found a cycle or given up */
  guint n_found, n_followers, trials;
  guint path[MAX_LENGTH];
} Search;

/* Keeps the cycle that closes if the state at @last has occurred before on the path. Returns the place at which it has,
 * or else 0. */
static guint
close_cycle (Search *search, guint last)
{
  CspCycle cycle = { 0 };

  for (guint k = last; k > LEAD_IN; k--)
    {
      cycle.length++;
      cycle.counts[CSP_EMPTY_ROW] += search->path[k] == CSP_EMPTY_CLASS;
      CSP_FOR_BITS (node, search->classes->list[search->path[k]].members)
        cycle.counts[node]++;
      if (search->path[k - 1] == search->path[last] && search->path[k - 2] == search->path[last - 1])
        {
          g_array_append_val (search->cycles, cycle);
          search->is_used[search->path[last]] = search->path[last] != CSP_EMPTY_CLASS;
          search->end =
              ++search->n_found < MAX_CYCLES ? MIN (search->end, search->budget->steps + STEPS_AFTER_FIRST_CYCLE) : 0;
          return k - 1;
        }
    }
  return 0;
}

/* Follower @k of @class, or NULL if a path of @gain cannot afford it. Few are ever needed, so they are found singly. */
static inline Follower *
get_follower (Search *search, guint class, guint k, gint32 gain)
{
  const CspClass *list = search->classes->list, *empty = &list[CSP_EMPTY_CLASS];
  GArray *followers = search->followers->pdata[class];

  for (guint *rank = &search->n_tried[class]; k == followers->len; search->trials++)
    {
      if (*rank == search->classes->n || (gfloat) gain + search->gains[search->ranked[*rank]] <= 0)
        return NULL;

      guint next = search->ranked[(*rank)++];
      if ((list[next].members & list[class].members) == 0 && csp_class_fits_between (empty, &list[class], &list[next])
          && csp_class_fits_between (&list[class], &list[next], empty))
        g_array_append_vals (followers, &(Follower){ list[next].members, next, (gint32) search->gains[next], 0 }, 1);
      search->n_followers += followers->len - k;
    }
  return gain + g_array_index (followers, Follower, k).gain > 0 ? &g_array_index (followers, Follower, k) : NULL;
}

/* Tries every class at place @length of the path. Returns the place at which the search goes on: the one before, the
 * start of a cycle that it has found, or 0 at its end. */
static guint
extend (Search *search, guint length, gint32 gain)
{
  const CspClass *list = search->classes->list, *before = &list[search->path[length - 2]];
  guint last = search->path[length - 1], k = 0;

  if (length == MAX_LENGTH || !csp_budget_spend (search->budget, search->trials / TRIALS_PER_STEP)
      || search->budget->steps >= search->end || search->n_followers > MAX_FOLLOWERS)
    return search->end = 0;
  search->trials %= TRIALS_PER_STEP;
  for (Follower *next; (next = get_follower (search, last, k, gain)) != NULL; k++)
    {
      if (gain + next->gain <= next->best || (next->members & before->members) != 0 || search->is_used[next->class]
          || !csp_class_fits_between (before, &list[last], &list[next->class]))
        continue;
      search->path[length] = next->class;

      guint start = next->best > 0 ? close_cycle (search, length) : 0;
      next->best = gain + next->gain;

      guint place = start != 0 ? start : extend (search, length + 1, next->best);
      if (place < length)
        return place;
    }
  search->trials += k;
  return length - 1;
}

/* A member without weight adds only interference, so the class without it does at least as well. */
static gfloat
gain_of (const CspClasses *classes, guint class, const gint32 *weights, gint32 toll)
{
  gfloat gain = (gfloat) ((class == CSP_EMPTY_CLASS ? weights[CSP_EMPTY_ROW] : 0) - toll);

  CSP_FOR_BITS (node, classes->list[class].members)
    gain += weights[node] > 0 ? (gfloat) weights[node] : -INFINITY;
  return gain;
}

gboolean
csp_find_cycles (const CspClasses *classes, const gint32 *weights, gint32 toll, GArray *cycles, CspBudget *budget)
{
  g_autofree gfloat *gains = g_new (gfloat, classes->n);
  g_autofree guint *n_tried = g_new0 (guint, classes->n);
  g_autofree guint8 *is_used = g_new0 (guint8, classes->n);
  g_autoptr (GPtrArray) followers = g_ptr_array_new_full (classes->n, (GDestroyNotify) g_array_unref);

  for (guint c = 0; c < classes->n; c++)
    {
      gains[c] = gain_of (classes, c, weights, toll);
      g_ptr_array_add (followers, g_array_new (FALSE, FALSE, sizeof (Follower)));
    }
  csp_budget_spend (budget, classes->n / SORTED_PER_STEP);

  g_autofree guint32 *ranked = csp_order_by_weight (gains, classes->n);
  Search search = { classes, gains, ranked, followers, n_tried, is_used, cycles, budget, .end = G_MAXUINT64 };
  extend (&search, LEAD_IN, 0);
  return search.end == G_MAXUINT64;
}
