/* What has changed its meaning between the versions of the project file. */
#include "csp-project-format.h"

/* In version 1, a transmitter's tilt came on top of the one that its pattern has. */
static void
include_tilts_of_patterns (CspNetwork *network)
{
  for (CspTransmitter *transmitter = network->transmitters; transmitter < network->transmitters + network->n;
       transmitter++)
    if (transmitter->tilt_deg != 0)
      {
        transmitter->tilt_deg += csp_antenna_beam_tilt_deg (transmitter->antenna);
        /* A level beam, which 0 would not ask for. */
        if (transmitter->tilt_deg == 0)
          transmitter->tilt_deg = DBL_EPSILON;
      }
}

void
csp_project_upgrade (CspProject *project, guint version)
{
  if (version < 2)
    include_tilts_of_patterns (project->network);
}
