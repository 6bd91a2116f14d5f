/* Separations between named transmitters of a network, as `2 5 > 1` lines. */
#pragma once

#include "csp-network.h"

/* An array of CspNamedPair. Errors give the file, the line and the cause, such as an id that @network lacks. */
GArray *csp_separations_read (const char *path, const CspNetwork *network, GError **error);
