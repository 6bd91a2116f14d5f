/* The limit on networks in which nearly every transmitter needs a channel of its own. */
#pragma once

#include "csp-field.h"

/* Fails if such a network has more transmitters than there are channels. It looks at a few cells only, since all work
 * on the whole network would grow with the square of its size. */
gboolean csp_density_check (const CspField *field, GError **error);
