/* Shows why a spot is as good or as bad as it is. */
#pragma once

#include "csp-map.h"

/* Lines from @at to its server and to its main interferers, each of which is tagged with its share. */
void csp_probe_draw (const CspProbe *probe, CspXY at, const CspMap *map, cairo_t *cr, const CspViewport *viewport);

/* The same in one line of plain text. The caller frees it. */
char *csp_probe_describe (const CspProbe *probe, const CspMap *map);
