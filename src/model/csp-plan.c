#include "csp-plan.h"

#include "csp-channel-set.h"

CspPlan *
csp_plan_new (guint n_carriers)
{
  CspPlan *plan = g_atomic_rc_box_alloc0 (sizeof (CspPlan) + n_carriers * sizeof (gint32));

  plan->n = n_carriers;
  return plan;
}

CspPlan *
csp_plan_new_from (const gint32 *channels, guint n_carriers)
{
  CspPlan *plan = csp_plan_new (n_carriers);

  if (n_carriers > 0)
    memcpy (plan->channels, channels, n_carriers * sizeof (gint32));
  return plan;
}

CspPlan *
csp_plan_copy (const CspPlan *plan)
{
  return csp_plan_new_from (plan->channels, plan->n);
}

CspPlan *
csp_plan_ref (CspPlan *plan)
{
  return plan != NULL ? g_atomic_rc_box_acquire (plan) : NULL;
}

void
csp_plan_unref (CspPlan *plan)
{
  if (plan != NULL)
    g_atomic_rc_box_release (plan);
}

gint32
csp_plan_lowest (const CspPlan *plan)
{
  gint32 lowest = 0;

  for (guint c = 0; c < plan->n; c++)
    if (plan->channels[c] != 0 && (lowest == 0 || plan->channels[c] < lowest))
      lowest = plan->channels[c];
  return lowest;
}

gint32
csp_plan_highest (const CspPlan *plan)
{
  gint32 highest = 0;

  for (guint c = 0; c < plan->n; c++)
    highest = MAX (highest, plan->channels[c]);
  return highest;
}

gint32
csp_plan_span (const CspPlan *plan)
{
  return csp_plan_highest (plan) - csp_plan_lowest (plan);
}

gboolean
csp_plan_is_complete (const CspPlan *plan)
{
  for (guint c = 0; c < plan->n; c++)
    if (plan->channels[c] == 0)
      return FALSE;
  return TRUE;
}

gboolean
csp_plan_equal (const CspPlan *a, const CspPlan *b)
{
  return a->n == b->n && memcmp (a->channels, b->channels, a->n * sizeof (gint32)) == 0;
}

void
csp_plan_normalise (CspPlan *plan)
{
  gint32 shift = csp_plan_lowest (plan) - 1;

  for (guint c = 0; c < plan->n; c++)
    if (plan->channels[c] != 0)
      plan->channels[c] -= shift;
}

guint
csp_plan_count_channels (const CspPlan *plan)
{
  g_autoptr (CspChannelSet) used = csp_channel_set_new (plan->channels, plan->n);

  return used != NULL ? used->n - (used->channels[0] == 0) : 0;
}
