/* A beam search for the plan of a critical set: a few dozen carriers that constrain each other so tightly that a local
 * search seldom finds one.
 *
 * A pass goes up through the channels, and keeps the best few hundred partial plans. A carrier's wait is the number of
 * channels that must pass before it fits. It may be placed only on the channel where its wait ends, since any plan can
 * be pushed down into that form.
 *
 * Each carrier has a price. A partial plan scores the prices of its placed carriers and of their separations, less the
 * priced waits of the others. The price of a carrier rises when a pass fails to place it. */
#pragma once

#include "csp-budget.h"
#include "csp-random.h"

#define CSP_MAX_CRITICAL 64
#define CSP_MAX_CRITICAL_SEPARATION 254

typedef struct
{
  guint n;
  guint8 separations[CSP_MAX_CRITICAL][CSP_MAX_CRITICAL]; /* symmetric; 0 on the diagonal and beyond `n` */
} CspCriticalSet;

typedef struct _CspCriticalBeam CspCriticalBeam;

/* Copies @set. */
CspCriticalBeam *csp_critical_beam_new (const CspCriticalSet *set);
void csp_critical_beam_free (CspCriticalBeam *beam);

/* Looks for @offsets from 0 to @span that keep the separations, with @width partial plans. If it fails, it adjusts the
 * prices for the next pass. The time grows with @span times @width. */
gboolean csp_critical_beam_pass (CspCriticalBeam *beam, gint32 span, guint width, gint32 offsets[CSP_MAX_CRITICAL],
                                 CspRandom *random, CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCriticalBeam, csp_critical_beam_free)
