/* Draws spots from a density, exactly, by rejection under a cover of boxes. */
#pragma once

#include "csp-density.h"
#include "csp-random.h"

typedef struct _CspSampler CspSampler;

/* Borrows @density. Fails if it is 0 all over its region. */
CspSampler *csp_sampler_new (const CspDensity *density, GError **error);
void csp_sampler_free (CspSampler *sampler);

/* One attempt. The spots of those that succeed follow the density. */
gboolean csp_sampler_try (const CspSampler *sampler, CspRandom *random, CspXY *at);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspSampler, csp_sampler_free)
