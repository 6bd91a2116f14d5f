/* A quick first plan: each carrier in turn takes the lowest channel that its neighbours leave it. */
#pragma once

#include "csp-budget.h"
#include "csp-graph.h"
#include "csp-random.h"

typedef struct
{
  const GArray *lead; /* of guint32: the transmitters that go first; may be NULL */
  CspRandom *random;  /* varies the order of the others, which is from the most constrained down; may be NULL */
  gint32 from;        /* the lowest channel to take */
  gdouble margin;     /* for a scene: a factor on each arc's load, from which a wider separation may follow */
  gint32 stride;      /* if above 0, each carrier lies at least this far above the one before */
} CspFirstFit;

/* Gives a channel to each carrier of @plan that lacks one or has one that it may not take.
 *
 * The plan is always completed. Returns FALSE if a carrier had to take a channel that is too close to another, for
 * want of a free one or of time. */
gboolean csp_first_fit (const CspGraph *graph, CspFirstFit fit, CspPlan *plan, CspBudget *budget);
