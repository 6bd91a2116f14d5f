/* For each group of the site tree, the most that one of its transmitters can deliver at a distance. With it, far
 * transmitters are bounded in groups under any model that has a law. Immutable. */
#pragma once

#include "csp-propagation.h"
#include "csp-site-tree.h"

#include <string.h>

/* Two to each doubling of the squared distance, so they span distances 65,536 times apart. */
#define CSP_ENVELOPE_STEPS 64

typedef struct
{
  gdouble per_least2; /* the inverse of the squared distance of the first step */
  gdouble *peak_mw;   /* by node and step */
  gfloat *crowd; /* by node: what all of its carriers deliver on a typical bearing, in units of its peak. A guess */
} CspEnvelope;

/* Steps up to the greatest distance between the sites and @box. */
CspEnvelope *csp_envelope_new (const CspPropagation *propagation, const CspNetwork *network, const CspSiteTree *tree,
                               CspBox box);
void csp_envelope_free (CspEnvelope *envelope);

/* No transmitter of @node delivers more at or beyond the root of @distance2. INFINITY before the first step. */
static inline gdouble
csp_envelope_peak_mw (const CspEnvelope *envelope, guint32 node, gdouble distance2)
{
  const gint64 bits_of_one = 0x3ff0000000000000, half_octave_shift = 51;
  gdouble scaled = distance2 * envelope->per_least2;
  gint64 bits;

  memcpy (&bits, &scaled, sizeof bits);
  if (bits < bits_of_one)
    return INFINITY;
  return envelope->peak_mw[(gsize) node * CSP_ENVELOPE_STEPS
                           + MIN ((bits - bits_of_one) >> half_octave_shift, CSP_ENVELOPE_STEPS - 1)];
}
