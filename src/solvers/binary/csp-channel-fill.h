/* A construction for transmitters with many carriers each, where moving one carrier at a time gets nowhere. It is the
 * requirement-exhaustive order of Sivarajan, McEliece and Ketchum (1989), with prices that are learnt.
 *
 * A pass goes up through the channels, and gives each to whoever fits, by falling price times the share of the demand
 * that is still open, unless its neighbours would lose more by waiting. The prices of those that finish early then
 * fall, until the high ones belong to the transmitters that decide the span. */
#pragma once

#include "csp-graph.h"
#include "csp-random.h"

/* Whether restrictions or locked carriers keep the free carriers of @transmitter from @channel. */
gboolean csp_is_barred (const CspGraph *graph, guint32 transmitter, gint32 channel);

/* Makes a plan from channel @lowest up, which is expected to take about @span, and adjusts @prices, which go by
 * transmitter and are 0 at first. Returns NULL if the channels run out or @budget ends. */
CspPlan *csp_fill_channels (const CspGraph *graph, gint32 lowest, gint32 span, gfloat *prices, CspRandom *random,
                            CspBudget *budget);
