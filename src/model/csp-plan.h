/* A channel for each carrier. Reference-counted, and immutable once shared. */
#pragma once

#include <glib.h>

typedef struct
{
  guint n;
  gint32 channels[]; /* in the order of CspCarriers; 0 where none is given yet */
} CspPlan;

/* With no channel given. */
CspPlan *csp_plan_new (guint n_carriers);
CspPlan *csp_plan_new_from (const gint32 *channels, guint n_carriers);
CspPlan *csp_plan_copy (const CspPlan *plan);

/* Both accept NULL. */
CspPlan *csp_plan_ref (CspPlan *plan);
void csp_plan_unref (CspPlan *plan);

/* These three pass over carriers without a channel, and are 0 if there are only such. */
gint32 csp_plan_lowest (const CspPlan *plan);
gint32 csp_plan_highest (const CspPlan *plan);
gint32 csp_plan_span (const CspPlan *plan);

/* How many different channels it uses. */
guint csp_plan_count_channels (const CspPlan *plan);

gboolean csp_plan_is_complete (const CspPlan *plan);
gboolean csp_plan_equal (const CspPlan *a, const CspPlan *b);

/* Shifts all channels so that the lowest is 1. */
void csp_plan_normalise (CspPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPlan, csp_plan_unref)
