/* Plans for a knot: a few dozen carriers so tightly bound that a local search seldom untangles them.
 *
 * A pass goes up through the channels with hundreds of partial plans (a beam search). It makes only plans in which no
 * carrier could move down, so a carrier has its chance just on the channels where its wait ends. A partial plan earns
 * the prices of its carriers and of the separations that they take out of the rest, and loses by the waits that it
 * leaves. Carriers that a pass fails to place get dearer. */
#pragma once

#include "csp-budget.h"
#include "csp-random.h"

#define CSP_KNOT_SIZE 64
#define CSP_KNOT_MAX_SEPARATION 254

typedef struct
{
  guint n;
  guint8 separations[CSP_KNOT_SIZE][CSP_KNOT_SIZE]; /* symmetric; 0 on the diagonal and beyond `n` */
} CspKnot;

typedef struct _CspKnotBeam CspKnotBeam;

/* Copies @knot. */
CspKnotBeam *csp_knot_beam_new (const CspKnot *knot);
void csp_knot_beam_free (CspKnotBeam *beam);

/* Looks for @offsets from 0 to @span that keep the separations, with @width partial plans, and learns from it. */
gboolean csp_knot_beam_pass (CspKnotBeam *beam, gint32 span, guint width, gint32 offsets[CSP_KNOT_SIZE],
                             CspRandom *random, CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspKnotBeam, csp_knot_beam_free)
