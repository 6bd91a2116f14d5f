/* Noise and interference at every cell of an area over terrain, in one pass through the loss maps.
 *
 * A transmitter's cell lies scattered over the hills, so a meter, which goes cell by cell, would fetch each part of
 * every map many times. This goes row by row, and sums the transmitters by channel. */
#pragma once

#include "csp-area.h"
#include "csp-meter.h"

/* By the cells of the area's mesh; those that are no part of the area are left unset. Returns NULL if cancelled. */
CspReading *csp_mesh_read (const CspArea *area, const CspPlan *plan, const CspWorkers *workers);
