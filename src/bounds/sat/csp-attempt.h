/* An attempt to refute a span on one patch in one view. It starts with the patch's first sites, takes in more whenever
 * those fit, and can be put aside and taken up again. */
#pragma once

#include "csp-encoding.h"
#include "csp-subtrees.h"

typedef enum
{
  CSP_ATTEMPT_OPEN,
  CSP_ATTEMPT_REFUTED, /* the first sites do not fit into the span */
  CSP_ATTEMPT_FITS,    /* the whole patch does, on `channels` */
  CSP_ATTEMPT_STUCK,   /* it cannot tell: the formula is too large, or only loads that it cannot use are in the way */
} CspAttemptState;

typedef struct
{
  const CspPatch *patch; /* borrowed */
  CspCutter *cutter;     /* borrowed; NULL for bare constraints */
  CspView view;
  gint32 span;
  guint n_sites;
  CspAttemptState state;
  guint64 steps;    /* spent on this span */
  gint32 *channels; /* by node */

  CspFormula *formula; /* NULL until it is needed */
  CspEncoding *encoding;
  GPtrArray *short_cuts, *found_cuts;
  guint n_models; /* of the present formula */

  CspLoadTable *table;
  CspPartitions *partitions; /* in the view of partitions */
  gdouble estimated_steps;

  CspLoadTable *fine_table; /* these serve the view of cycles */
  CspSubtrees *subtrees;
  guint threads;      /* that it may use in the next run */
  guint n_partitions; /* that have passed the bound */
} CspAttempt;

CspAttempt *csp_attempt_new (const CspPatch *patch, CspCutter *cutter);
void csp_attempt_free (CspAttempt *attempt);

/* Turns to @span in @view, with at least @n_sites. The cuts that models have called for are kept. */
void csp_attempt_reset (CspAttempt *attempt, CspView view, gint32 span, guint n_sites);

/* Goes on for about @steps of @budget. Once that is over, the attempt can only be reset or freed. */
void csp_attempt_run (CspAttempt *attempt, guint64 steps, CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspAttempt, csp_attempt_free)
