#include "csp-cycle-search.h"

#include "csp-graph.h"

#define MAX_LENGTH 256
#define MAX_CYCLES 30
#define STEPS_AFTER_FIRST_CYCLE 1000
#define TRIALS_PER_STEP 512
#define SORTED_PER_STEP 32
#define LEAD_IN 2 /* empty classes before the start of a path */

/* A depth-first search. The state of a path is its last two classes, since those decide what may follow. */
typedef struct
{
  const CspClasses *classes;
  gfloat *gains;    /* by class: whole numbers, or -INFINITY for a class that is left out */
  guint32 *ranked;  /* the classes by falling gain */
  CspBits *members; /* of the ranked classes, close together for a quick first test */
  guint8 *is_used;  /* by class: it is left out, since a cycle has been found with it */
  GPtrArray *best;  /* by the classes of a state, in rows that may be NULL: the highest gain that it was reached with */
  guint path[MAX_LENGTH];
  GArray *cycles;
  guint n_found;
  gboolean has_given_up;
  CspBudget *budget;
} Search;

/* Keeps the cycle that closes if the state at @last has occurred before on the path. */
static gboolean
close_cycle (Search *search, guint last)
{
  CspCycle cycle = { 0 };

  for (guint k = last; k > LEAD_IN; k--)
    {
      cycle.length++;
      cycle.counts[search->classes->n_nodes] += search->path[k] == CSP_EMPTY_CLASS;
      CSP_FOR_BITS (node, search->classes->list[search->path[k]].members)
        cycle.counts[node]++;
      if (search->path[k - 1] == search->path[last] && search->path[k - 2] == search->path[last - 1])
        {
          g_array_append_val (search->cycles, cycle);
          search->n_found++;
          return TRUE;
        }
    }
  return FALSE;
}

/* Tries every class at place @length of the path. Returns FALSE once it has found a cycle or given up. */
static gboolean
extend (Search *search, guint length, gint32 gain)
{
  const CspClass *list = search->classes->list, *last = &list[search->path[length - 1]];
  const CspClass *before = &list[search->path[length - 2]];
  CspBits shunned = last->shunned | before->members;
  guint rank = 0;

  search->has_given_up |= length == MAX_LENGTH || search->budget->over;
  if (search->has_given_up)
    return FALSE;
  if (search->best->pdata[search->path[length - 1]] == NULL)
    search->best->pdata[search->path[length - 1]] = g_new0 (gint32, search->classes->n);

  gint32 *best = search->best->pdata[search->path[length - 1]];
  for (; rank < search->classes->n && (gfloat) gain + search->gains[search->ranked[rank]] > 0; rank++)
    {
      guint next = search->ranked[rank];

      if ((search->members[rank] & shunned) != 0)
        continue;

      gint32 new_gain = gain + (gint32) search->gains[next], known_gain = best[next];
      if (new_gain <= known_gain || search->is_used[next] || !csp_class_fits_between (before, last, &list[next])
          || !csp_class_fits_between (last, &list[next], &list[CSP_EMPTY_CLASS]))
        continue;
      best[next] = new_gain;
      search->path[length] = next;
      if (known_gain > 0 && close_cycle (search, length))
        {
          /* The next cycle should be a different one. */
          while (search->path[length] == CSP_EMPTY_CLASS && length > LEAD_IN)
            length--;
          search->is_used[search->path[length]] = TRUE;
          return FALSE;
        }
      if (!extend (search, length + 1, new_gain))
        return FALSE;
    }
  csp_budget_spend (search->budget, 1 + rank / TRIALS_PER_STEP);
  return TRUE;
}

/* A member without weight adds only interference, so the class without it does at least as well. */
static gfloat
gain_of (const CspClasses *classes, guint class, const gint32 *weights, gint32 toll)
{
  gfloat gain = (gfloat) ((class == CSP_EMPTY_CLASS ? weights[classes->n_nodes] : 0) - toll);

  CSP_FOR_BITS (node, classes->list[class].members)
    gain += weights[node] > 0 ? (gfloat) weights[node] : -INFINITY;
  return gain;
}

gboolean
csp_find_cycles (const CspClasses *classes, const gint32 *weights, gint32 toll, GArray *cycles, CspBudget *budget)
{
  g_autofree gfloat *gains = g_new (gfloat, classes->n);
  g_autofree CspBits *members = g_new (CspBits, classes->n);
  g_autofree guint8 *is_used = g_new0 (guint8, classes->n);
  Search search = {
    .classes = classes, .gains = gains, .members = members, .is_used = is_used, .cycles = cycles, .budget = budget
  };
  CspBudget rest;
  gboolean is_exhausted = FALSE;

  for (guint c = 0; c < classes->n; c++)
    gains[c] = gain_of (classes, c, weights, toll);

  g_autofree guint32 *ranked = search.ranked = csp_order_by_weight (gains, classes->n);
  for (guint rank = 0; rank < classes->n; rank++)
    members[rank] = classes->list[ranked[rank]].members;
  csp_budget_spend (budget, classes->n / SORTED_PER_STEP);
  while (!is_exhausted && !search.has_given_up && search.n_found < MAX_CYCLES)
    {
      g_autoptr (GPtrArray) best = search.best = g_ptr_array_new_with_free_func (g_free);

      g_ptr_array_set_size (best, (gint) classes->n);
      if (search.n_found == 1)
        {
          rest = csp_budget_part_steps (budget, STEPS_AFTER_FIRST_CYCLE);
          search.budget = &rest;
        }
      is_exhausted = extend (&search, LEAD_IN, 0);
    }
  return is_exhausted && search.n_found == 0;
}
