/* A path's profile as a table: the columns distance_km (or distance_m) and height_m, and perhaps clutter_m and zone. */
#pragma once

#include "csp-path-profile.h"

/* The first row is the transmitter's place and the last the receiver's. */
CspPathProfile *csp_profile_read (const char *path, GError **error);
