/* Positions as the keys of a GHashTable. Each key is a pointer to a CspXY. */
#pragma once

#include "csp-plane.h"

guint csp_xy_hash (gconstpointer at);

gboolean csp_xy_equal (gconstpointer first, gconstpointer second);
