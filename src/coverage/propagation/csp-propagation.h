/* Received power under every radio model but the base one, which the kernel serves. Immutable.
 *
 * The power law lives in the plane: it ignores heights, tilts and the vertical cut of antennas. */
#pragma once

#include "csp-network.h"
#include "csp-radio.h"

typedef struct _CspPropagation CspPropagation;

/* Borrows @network and @radio. Fails if the model needs terrain and has none. */
CspPropagation *csp_propagation_new (const CspNetwork *network, const CspRadio *radio, GError **error);
void csp_propagation_free (CspPropagation *propagation);

/* Fills @received_mw, by transmitter, with the power of one carrier at @at: always finite and above 0. */
void csp_propagation_receive (const CspPropagation *propagation, CspXY at, gdouble *received_mw);

/* 0 if the model has no noise. */
gdouble csp_propagation_noise_mw (const CspPropagation *propagation);

/* Translated sentences that say where @network lies outside the range for which the model of @radio is valid, or has
 * data that the model ignores. Empty if all is well. The caller frees them. */
GStrv csp_propagation_list_warnings (const CspNetwork *network, const CspRadio *radio);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPropagation, csp_propagation_free)
