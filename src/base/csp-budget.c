#include "csp-budget.h"

#define POLL_STEPS 32
#define LONGEST_SECONDS 1e9

CspBudget
csp_budget_new (gdouble seconds, guint64 steps, GCancellable *cancellable)
{
  gint64 now_us = g_get_monotonic_time ();

  return (CspBudget){ .start_us = now_us,
                      .deadline_us = now_us + (gint64) (CLAMP (seconds, 0, LONGEST_SECONDS) * G_USEC_PER_SEC),
                      .max_steps = steps,
                      .cancellable = cancellable };
}

static guint64
steps_left (const CspBudget *budget)
{
  return budget->max_steps - MIN (budget->steps, budget->max_steps);
}

CspBudget
csp_budget_fork (const CspBudget *budget)
{
  return (CspBudget){ .start_us = g_get_monotonic_time (),
                      .deadline_us = budget->deadline_us,
                      .max_steps = csp_budget_is_repeatable (budget) ? MAX (steps_left (budget), 1) : 0,
                      .cancellable = budget->cancellable,
                      .halt = budget->halt,
                      .over = budget->over };
}

CspBudget
csp_budget_part (CspBudget *budget, gdouble share)
{
  CspBudget part = csp_budget_fork (budget);

  part.parent = budget;
  if (share >= 1)
    return part;
  if (csp_budget_is_repeatable (budget))
    part.max_steps = MAX ((guint64) ((gdouble) part.max_steps * share), 1);
  else
    part.deadline_us = part.start_us + (gint64) ((gdouble) (part.deadline_us - part.start_us) * share);
  return part;
}

CspBudget
csp_budget_part_steps (CspBudget *budget, guint64 steps)
{
  CspBudget part = csp_budget_part (budget, 1);

  part.max_steps = MAX (csp_budget_is_repeatable (budget) ? MIN (steps, part.max_steps) : steps, 1);
  return part;
}

gboolean
csp_budget_is_over (CspBudget *budget)
{
  budget->next_poll = budget->steps + POLL_STEPS;
  if (csp_budget_is_repeatable (budget))
    {
      budget->next_poll = MIN (budget->next_poll, budget->max_steps);
      budget->over |= budget->steps >= budget->max_steps;
    }
  else
    budget->over |= g_get_monotonic_time () >= budget->deadline_us;

  budget->over = budget->over || g_cancellable_is_cancelled (budget->cancellable)
                 || (budget->halt != NULL && g_atomic_int_get (budget->halt))
                 || (budget->parent != NULL && csp_budget_is_over (budget->parent));
  return budget->over;
}

gboolean
csp_budget_spend (CspBudget *budget, guint64 steps)
{
  budget->steps += steps;
  for (CspBudget *payer = budget->parent; payer != NULL; payer = payer->parent)
    payer->steps += steps;
  return budget->steps < budget->next_poll ? !budget->over : !csp_budget_is_over (budget);
}

gdouble
csp_budget_used (const CspBudget *budget)
{
  gdouble used = csp_budget_is_repeatable (budget) ? (gdouble) budget->steps / (gdouble) budget->max_steps
                                                   : (gdouble) (g_get_monotonic_time () - budget->start_us)
                                                         / (gdouble) MAX (budget->deadline_us - budget->start_us, 1);

  return MIN (used, 1);
}
