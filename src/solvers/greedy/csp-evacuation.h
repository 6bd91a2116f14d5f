/* A sure and quick way from any plan to full coverage, at the price of a wider span.
 *
 * The transmitters whose cells have holes move to new channels above all others. That only relieves those that stay, so
 * each round leaves a smaller and sparser problem. */
#pragma once

#include "csp-run.h"

/* Offers @run such plans, starting with @start, until one meets the requirement or no channels are left. It goes on
 * when the budget is over, and ends only for a stop. In a band, it may find no room. */
void csp_evacuate (CspRun *run, const CspPlan *start);
