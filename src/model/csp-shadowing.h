/* Margins for the variation of signals from place to place, which is taken to be log-normal and independent for each
 * transmitter. With them a point counts as covered only if `location_percent` of the places around it are. */
#pragma once

#include "csp-radio.h"

/* What the wanted signal needs to spare over noise, which does not vary. 0 at 50% of locations. */
gdouble csp_shadowing_noise_margin_db (const CspRadio *radio);

/* What it needs to spare over interference, which varies as much as it does. */
gdouble csp_shadowing_interference_margin_db (const CspRadio *radio);
