/* How long a piece of work may go on: until a deadline or, repeatably, for a number of steps.
 *
 * A step is one move of a search. Costlier operations charge several, so that a step stays within a few microseconds.
 * A budget is a plain value that belongs to one thread. */
#pragma once

#include <gio/gio.h>

typedef struct _CspBudget CspBudget;

struct _CspBudget
{
  gint64 start_us, deadline_us;
  guint64 steps, max_steps;  /* with max_steps above 0, the clock is ignored */
  GCancellable *cancellable; /* borrowed; may be NULL */
  const gint *halt;          /* borrowed; may be NULL. An atomic flag that ends the work once another thread has won */
  CspBudget *parent;         /* is charged along with this one */
  guint64 next_poll;
  gboolean over;
};

/* A budget of @steps if that is above 0, and else of @seconds from now. */
CspBudget csp_budget_new (gdouble seconds, guint64 steps, GCancellable *cancellable);

/* A part of @budget that ends after @share (0 to 1) of what is left. It must not outlive @budget. */
CspBudget csp_budget_part (CspBudget *budget, gdouble share);

/* A part of @budget that ends after at most @steps, and when @budget does. */
CspBudget csp_budget_part_steps (CspBudget *budget, guint64 steps);

/* What is left of @budget, for another thread: nothing is charged back. */
CspBudget csp_budget_fork (const CspBudget *budget);

/* Charges @steps. Returns FALSE once the work must stop. Cheap enough for every move: it looks at the clock and the
 * flags only every few dozen steps. */
gboolean csp_budget_spend (CspBudget *budget, guint64 steps);

/* Looks at the clock and the flags now. */
gboolean csp_budget_is_over (CspBudget *budget);

/* The share of the budget that has gone, from 0 to 1. */
gdouble csp_budget_used (const CspBudget *budget);

static inline gboolean
csp_budget_is_repeatable (const CspBudget *budget)
{
  return budget->max_steps > 0;
}
