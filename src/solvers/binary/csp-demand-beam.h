/* A beam search for transmitters with many carriers each, where moving one carrier at a time gets nowhere.
 *
 * A pass goes up through the channels, decides for each which transmitters use it, and keeps the few best partial
 * plans. Giving a transmitter a channel scores its price times the share of its demand that is still open, so that all
 * demands fall together. Between passes, the prices of the transmitters that finished early fall, until the high prices
 * belong to those that decide the span. */
#pragma once

#include "csp-budget.h"
#include "csp-graph.h"
#include "csp-random.h"

typedef struct _CspDemandBeam CspDemandBeam;

/* Borrows @graph. Returns NULL if the transmitters are too many, or their demands too small, for it to be of use. */
CspDemandBeam *csp_demand_beam_new (const CspGraph *graph);
void csp_demand_beam_free (CspDemandBeam *beam);

/* Makes a plan from channel @lowest up, and adjusts the prices. @expected_span need only be roughly right. Returns NULL
 * if the plan would pass channel @highest, or if @budget ends. */
CspPlan *csp_demand_beam_pass (CspDemandBeam *beam, gint32 lowest, gint32 highest, gint32 expected_span,
                               CspRandom *random, CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspDemandBeam, csp_demand_beam_free)
