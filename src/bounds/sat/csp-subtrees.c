#include "csp-subtrees.h"

#include "csp-parallel.h"

#define MAX_THREADS 8 /* each has the memory of a cycle search */
#define IDLE_POLL_US 1000

typedef struct
{
  CspPartitions *search;
  CspCycleBound *bound;
} Subtree;

struct _CspSubtrees
{
  GMutex lock; /* guards all of this during a round */
  GQueue waiting;
  guint n_taken, n_bounded_nodes, n_used_nodes;
  CspPartitions *found; /* of a waiting subtree */
};

typedef struct
{
  CspSubtrees *subtrees;
  guint threads;
  const CspBudget *budget;
  guint64 steps, most_spent;
} Round;

static Subtree *
subtree_new (CspPartitions *search, CspCycleBound *bound)
{
  return g_memdup2 (&(Subtree){ search, bound }, sizeof (Subtree));
}

static void
subtree_free (gpointer data)
{
  Subtree *subtree = data;

  csp_partitions_free (subtree->search);
  csp_cycle_bound_free (subtree->bound);
  g_free (subtree);
}

CspSubtrees *
csp_subtrees_new (CspPartitions *whole, CspCycleBound *bound)
{
  CspSubtrees *subtrees = g_new0 (CspSubtrees, 1);

  g_mutex_init (&subtrees->lock);
  subtrees->n_bounded_nodes = csp_cycle_bound_count_nodes (bound);
  g_queue_push_head (&subtrees->waiting, subtree_new (whole, bound));
  return subtrees;
}

void
csp_subtrees_free (CspSubtrees *subtrees)
{
  g_queue_clear_full (&subtrees->waiting, subtree_free);
  g_mutex_clear (&subtrees->lock);
  g_free (subtrees);
}

/* Takes the next waiting subtree one step further. Called with the lock, which it lets go meanwhile. */
static void
advance (Round *round, CspBudget *budget)
{
  CspSubtrees *subtrees = round->subtrees;
  Subtree *subtree = g_queue_pop_head (&subtrees->waiting);

  subtrees->n_taken++;
  g_mutex_unlock (&subtrees->lock);
  CspVerdict verdict = csp_partitions_take_bounded_step (subtree->search, subtree->bound, budget);
  g_mutex_lock (&subtrees->lock);
  subtrees->n_taken--;
  round->most_spent = MAX (round->most_spent, budget->steps);

  if (verdict == CSP_UNSATISFIABLE)
    {
      subtrees->n_used_nodes = MAX (subtrees->n_used_nodes, csp_partitions_nodes_used (subtree->search));
      subtree_free (subtree);
      return;
    }
  g_queue_push_head (&subtrees->waiting, subtree);
  if (verdict == CSP_SATISFIABLE)
    subtrees->found = subtree->search;
  /* One more than there are threads, so that none need wait for the end of another's branch. */
  else if (round->threads > 1 && subtrees->n_taken + subtrees->waiting.length <= round->threads
           && csp_partitions_can_split (subtree->search))
    g_queue_push_tail (&subtrees->waiting,
                       subtree_new (csp_partitions_split (subtree->search), csp_cycle_bound_copy (subtree->bound)));
}

static gboolean
is_refuted (const CspSubtrees *subtrees)
{
  return subtrees->n_taken + subtrees->waiting.length == 0;
}

static void
take_part (G_GNUC_UNUSED gsize item, G_GNUC_UNUSED guint thread, gpointer data)
{
  Round *round = data;
  CspSubtrees *subtrees = round->subtrees;
  CspBudget budget = csp_budget_fork (round->budget);

  g_mutex_lock (&subtrees->lock);
  while (subtrees->found == NULL && !is_refuted (subtrees) && round->most_spent < round->steps
         && !csp_budget_is_over (&budget))
    if (subtrees->waiting.length > 0)
      advance (round, &budget);
    else
      {
        g_mutex_unlock (&subtrees->lock);
        g_usleep (IDLE_POLL_US);
        g_mutex_lock (&subtrees->lock);
      }
  g_mutex_unlock (&subtrees->lock);
}

CspVerdict
csp_subtrees_search (CspSubtrees *subtrees, guint threads, guint64 steps, CspBudget *budget)
{
  Round round = { subtrees, csp_budget_is_repeatable (budget) ? 1 : CLAMP (threads, 1, MAX_THREADS), budget, steps, 0 };

  subtrees->found = NULL;
  csp_parallel_for (&(CspWorkers){ .threads = round.threads }, round.threads, take_part, &round);
  csp_budget_spend (budget, round.most_spent);
  if (subtrees->found != NULL)
    return CSP_SATISFIABLE;
  return is_refuted (subtrees) ? CSP_UNSATISFIABLE : CSP_UNDECIDED;
}

CspPartitions *
csp_subtrees_get_found (const CspSubtrees *subtrees)
{
  return subtrees->found;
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
