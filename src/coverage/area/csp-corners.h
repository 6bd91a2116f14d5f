/* The corners of a cell that is no polygon: the places where two other transmitters come closest to the server's own
 * level. Sectors have more of them than the eye expects, since a cell may have islands under other masts' beams. */
#pragma once

#include "csp-area.h"

/* Appends to @corners (of CspPoint) the most crowded corners that it finds. @server really serves each of them. */
void csp_corners_find (const CspArea *area, guint32 server, GArray *corners);
