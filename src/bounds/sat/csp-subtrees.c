#include "csp-subtrees.h"

#include "csp-parallel.h"

#define MAX_THREADS 8 /* each has the memory of a cycle search */

typedef struct
{
  CspPartitions *search;
  CspCycleBound *bound;
} Subtree;

struct _CspSubtrees
{
  Subtree open[MAX_THREADS];
  guint n_open, n_bounded_nodes, n_used_nodes;
};

typedef struct
{
  const Subtree *subtrees;
  gint n;
  const CspBudget *budget;
  guint64 steps, spent[MAX_THREADS];
  gint n_done; /* atomic */
} Round;

CspSubtrees *
csp_subtrees_new (CspPartitions *whole, CspCycleBound *bound)
{
  CspSubtrees *subtrees = g_new (CspSubtrees, 1);

  *subtrees = (CspSubtrees){ .open = { { whole, bound } },
                             .n_open = 1,
                             .n_bounded_nodes = csp_cycle_bound_count_nodes (bound) };
  return subtrees;
}

static void
remove_subtree (CspSubtrees *subtrees, guint k)
{
  csp_partitions_free (subtrees->open[k].search);
  csp_cycle_bound_free (subtrees->open[k].bound);
  subtrees->open[k] = subtrees->open[--subtrees->n_open];
}

void
csp_subtrees_free (CspSubtrees *subtrees)
{
  while (subtrees->n_open > 0)
    remove_subtree (subtrees, 0);
  g_free (subtrees);
}

/* Splits where that is nearest to the root, since the parts there last longest. Returns FALSE if none can be split. */
static gboolean
split (CspSubtrees *subtrees)
{
  const Subtree *donor = NULL;
  guint least_depth = G_MAXUINT;

  for (const Subtree *each = subtrees->open; each < subtrees->open + subtrees->n_open; each++)
    if (csp_partitions_find_fork (each->search) < least_depth)
      {
        least_depth = csp_partitions_find_fork (each->search);
        donor = each;
      }
  if (donor != NULL)
    subtrees->open[subtrees->n_open++] =
        (Subtree){ csp_partitions_split (donor->search), csp_cycle_bound_copy (donor->bound) };
  return donor != NULL;
}

/* Not under a budget of steps, where it would depend on the machine. */
static gboolean
has_many_idle_threads (const Round *round)
{
  return !csp_budget_is_repeatable (round->budget) && 2 * g_atomic_int_get (&round->n_done) >= round->n;
}

static void
search_subtree (gsize k, G_GNUC_UNUSED guint thread, gpointer data)
{
  Round *round = data;
  const Subtree *subtree = &round->subtrees[k];
  CspBudget budget = csp_budget_fork (round->budget);

  while (csp_partitions_take_bounded_step (subtree->search, subtree->bound, &budget) && budget.steps < round->steps
         && !has_many_idle_threads (round))
    ;
  round->spent[k] = budget.steps;
  g_atomic_int_inc (&round->n_done);
}

static void
remove_refuted (CspSubtrees *subtrees)
{
  for (guint k = subtrees->n_open; k-- > 0;)
    if (csp_partitions_verdict (subtrees->open[k].search) == CSP_UNSATISFIABLE)
      {
        subtrees->n_used_nodes = MAX (subtrees->n_used_nodes, csp_partitions_nodes_used (subtrees->open[k].search));
        remove_subtree (subtrees, k);
      }
}

CspVerdict
csp_subtrees_search (CspSubtrees *subtrees, guint threads, guint64 steps, CspBudget *budget)
{
  guint wanted = CLAMP (threads, 1, MAX_THREADS);
  guint64 most_spent = 0;

  while (subtrees->n_open < wanted && split (subtrees))
    ;

  /* While threads lack a subtree, the others stop after each branch to be split. */
  Round round = { .subtrees = subtrees->open,
                  .n = (gint) MIN (subtrees->n_open, wanted),
                  .budget = budget,
                  .steps = subtrees->n_open < wanted ? 1 : steps };
  csp_parallel_for (&(CspWorkers){ .threads = wanted }, (gsize) round.n, search_subtree, &round);
  for (gint k = 0; k < round.n; k++)
    most_spent = MAX (most_spent, round.spent[k]);
  csp_budget_spend (budget, most_spent);
  remove_refuted (subtrees);
  if (csp_subtrees_find_partition (subtrees) != NULL)
    return CSP_SATISFIABLE;
  return subtrees->n_open > 0 ? CSP_UNDECIDED : CSP_UNSATISFIABLE;
}

CspPartitions *
csp_subtrees_find_partition (const CspSubtrees *subtrees)
{
  for (guint k = 0; k < subtrees->n_open; k++)
    if (csp_partitions_verdict (subtrees->open[k].search) == CSP_SATISFIABLE)
      return subtrees->open[k].search;
  return NULL;
}

guint
csp_subtrees_count_bounded_nodes (const CspSubtrees *subtrees)
{
  return subtrees->n_bounded_nodes;
}

guint
csp_subtrees_nodes_used (const CspSubtrees *subtrees)
{
  return subtrees->n_used_nodes;
}
