/* A beam search for the plan of a few dozen transmitters that constrain each other so tightly, or need so many channels
 * each, that a local search seldom finds one.
 *
 * A pass goes up through the channels, and keeps the best partial plans. A site's wait is the number of channels that
 * must pass before it fits. It may take only the channel where its wait ends, since any plan can be pushed down into
 * that form.
 *
 * Each site has a price. A channel scores that price and the site's priced separations, times the share of its demand
 * that is still open, so that all demands fall together. Waits are priced too. A price rises when a pass fails to
 * serve its site. */
#pragma once

#include "csp-patch.h"
#include "csp-random.h"

#define CSP_MAX_BEAM_SITES 64

typedef struct _CspBeam CspBeam;

/* Borrows @patch. Returns NULL if one of its separations is above 254. */
CspBeam *csp_beam_new (const CspPatch *patch);

/* Looks for channels in @window for the patch's carriers, and writes them into @plan. If it fails, it adjusts the
 * prices for the next pass. The time grows with the window times @width, the number of partial plans. */
gboolean csp_beam_pass (CspBeam *beam, CspChannelWindow window, guint width, CspPlan *plan, CspRandom *random,
                        CspBudget *budget);
