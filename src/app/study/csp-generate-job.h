/* Generating a network off the main thread. */
#pragma once

#include "csp-generator.h"
#include "csp-job.h"

/* One of @network and @error is NULL. The network is not shared yet. */
typedef void (*CspGenerated) (gpointer owner, CspNetwork *network, const GError *error);

/* Starts a job in @slot, on copies of @generator and @density. */
void csp_generate_job_start (CspJob **slot, const CspGenerator *generator, const CspDensity *density,
                             CspGenerated generated, gpointer owner);
