/* For each group of the site tree, the most that one of its transmitters can deliver at a distance. With it, far
 * transmitters are ruled out in groups under any model that has a law. Immutable. */
#pragma once

#include "csp-propagation.h"
#include "csp-site-tree.h"

#include <string.h>

/* Two to each doubling of the squared distance, so they span distances 65,536 times apart. */
#define CSP_ENVELOPE_STEPS 64

typedef struct
{
  gdouble per_least2;               /* the inverse of the squared distance of the first step */
  gdouble gain[CSP_ENVELOPE_STEPS]; /* the highest path gain of any mast */
  gdouble *peak_mw;                 /* by node and step */
  gfloat *crowd; /* by node: what all of its carriers deliver on a typical bearing, in units of its peak. A guess */
} CspEnvelope;

/* Steps up to the greatest distance between the sites and @box. */
CspEnvelope *csp_envelope_new (const CspPropagation *propagation, const CspNetwork *network, const CspSiteTree *tree,
                               CspBox box);
void csp_envelope_free (CspEnvelope *envelope);

/* The last step that is not beyond @distance2, or -1. */
static inline gint
csp_envelope_step (const CspEnvelope *envelope, gdouble distance2)
{
  const gint64 bits_of_one = 0x3ff0000000000000, half_octave_shift = 51;
  gdouble scaled = distance2 * envelope->per_least2;
  gint64 bits;

  memcpy (&bits, &scaled, sizeof bits);
  return bits < bits_of_one ? -1 : (gint) MIN ((bits - bits_of_one) >> half_octave_shift, CSP_ENVELOPE_STEPS - 1);
}

/* No transmitter of @node delivers more at or beyond the root of @distance2. */
static inline gdouble
csp_envelope_peak_mw (const CspEnvelope *envelope, guint32 node, gdouble distance2)
{
  gint step = csp_envelope_step (envelope, distance2);

  return step < 0 ? INFINITY : envelope->peak_mw[(gsize) node * CSP_ENVELOPE_STEPS + step];
}

/* The same for the path gain of any mast. */
static inline gdouble
csp_envelope_gain (const CspEnvelope *envelope, gdouble distance2)
{
  gint step = csp_envelope_step (envelope, distance2);

  return step < 0 ? INFINITY : envelope->gain[step];
}
