/* Plans for transmitters with many carriers each, where moving one carrier at a time gets nowhere.
 *
 * A pass goes up through the channels and decides for each which transmitters use it, keeping the few best partial
 * plans (a beam search). Serving a transmitter earns its price times the share of its demand that is still open, so
 * all demands run down together, in repeating patterns where those pay. Between passes, the transmitters that finished
 * early get cheaper, until the prices single out those that decide the span. */
#pragma once

#include "csp-budget.h"
#include "csp-graph.h"
#include "csp-random.h"

typedef struct _CspBeam CspBeam;

/* Borrows @graph. Returns NULL if the transmitters are too many, or their demands too small, for it to be of use. */
CspBeam *csp_beam_new (const CspGraph *graph);
void csp_beam_free (CspBeam *beam);

/* Makes a plan from channel @lowest up, and learns from it. @expected_span need only be roughly right. Returns NULL
 * if the plan would pass channel @highest, or if @budget ends. */
CspPlan *csp_beam_pass (CspBeam *beam, gint32 lowest, gint32 highest, gint32 expected_span, CspRandom *random,
                        CspBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspBeam, csp_beam_free)
