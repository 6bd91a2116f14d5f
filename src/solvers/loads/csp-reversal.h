/* A move of whole channels: the order of a run of them is reversed, as in 2-opt for tours (Croes, 1958).
 *
 * Carriers that shared a channel still do, and only the two ends of the run get new neighbours. That mends clashes
 * between adjacent channels which would take single carriers hundreds of moves. */
#pragma once

#include "csp-loads.h"
#include "csp-run.h"

/* Draws a run to reverse, or none, from the Boltzmann distribution of what each promises to cost. Returns whether it
 * has changed the plan, which it does not if that would break a rule. */
gboolean csp_draw_reversal (CspLoads *loads, gfloat temperature, CspRun *run);
