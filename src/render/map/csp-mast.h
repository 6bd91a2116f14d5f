/* How a transmitter stands on the map. Those on one spot are the sectors of one mast. */
#pragma once

#include "csp-map.h"

/* Whether its antenna favours one direction, so that it is drawn as a wedge. */
gboolean csp_transmitter_is_directional (const CspTransmitter *transmitter);

/* The pixel that lies @distance_px from @site in the direction that @transmitter faces. */
CspXY csp_transmitter_ahead (const CspTransmitter *transmitter, CspXY site, gdouble distance_px);

/* The channels of @transmitter as its label shows them, such as "3·7"; NULL if it has none. @first_carrier is its first
 * in the plan. The caller frees it. */
char *csp_map_format_channels (const CspMap *map, guint transmitter, guint first_carrier);

/* The transmitter whose disc, wedge or label is under @pixel, or -1. */
gint csp_map_pick (const CspMap *map, const CspViewport *viewport, CspXY pixel);
