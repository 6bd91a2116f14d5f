/* Heat-bath moves: a carrier's channel is drawn from the Boltzmann distribution of what each would cost. At a
 * temperature of 0, that is the cheapest channel. */
#pragma once

#include "csp-loads.h"
#include "csp-run.h"

/* Draws a channel for @carrier, and charges the run. If the rules leave it none, its whole mast is packed anew. */
void csp_heat_bath_draw (CspLoads *loads, guint32 carrier, gfloat temperature, CspRun *run);

/* Sets the window, in which everything must fit, and moves the carriers outside it to their best channels inside. */
void csp_heat_bath_set_window (CspLoads *loads, CspChannelWindow window, CspRun *run);

/* Named pairs can leave a carrier no free channel, until one of its partners has moved. This moves a partner of each
 * such carrier and places it again. Returns FALSE if there was none. */
gboolean csp_heat_bath_mend_pairs (CspLoads *loads, CspRun *run);
