/* The plain path of a scene, for this folder and its tests. */
#pragma once

#include "csp-points-private.h"
#include "csp-scene.h"

/* csp_field_receive() as the scene has it: over terrain, from the loss maps for the area and path by path for a sample.
 */
CspSignal csp_scene_receive (const CspScene *scene, CspXY at, guint32 server, gdouble *strengths);

/* The plain sum in double precision, on the carrier that fares worst. */
gdouble csp_plain_load (const CspScene *scene, const CspPlan *plan, CspXY at, guint32 server, guint32 *worst_carrier);

/* csp_scene_new() for a scene that is not planned for, and so needs neither points nor locks. NULL if cancelled. */
CspScene *csp_scene_new_unchecked (CspNetwork *network, const CspRadio *radio, const CspRequirement *requirement,
                                   const CspWorkers *workers);
