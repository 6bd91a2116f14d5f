/* What locks, allowed sets and the band leave of the channels. */
#pragma once

#include "csp-carriers.h"

/* The channels that some carrier may take; NULL if there are none. */
CspChannelSet *csp_list_usable_channels (const CspCarriers *carriers);

/* The smallest span above @span that a plan on the @usable channels can have, or else `span + 1`. */
gint32 csp_next_span (const CspChannelSet *usable, gint32 span);

/* The transmitters that hold the window of channels furthest up and furthest down. */
void csp_find_anchors (const CspCarriers *carriers, guint32 anchors[2]);
