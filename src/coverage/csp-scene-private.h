/* The plain path of a scene, for this folder and its tests. */
#pragma once

#include "csp-points-private.h"
#include "csp-scene.h"

/* csp_field_receive() as the scene has it: over terrain, from the loss maps for the area and path by path for a sample.
 */
CspSignal csp_scene_receive (const CspScene *scene, CspXY at, guint32 server, gdouble *strengths);

/* The plain sum in double precision, on the carrier that fares worst. */
gdouble csp_plain_load (const CspScene *scene, const CspPlan *plan, CspXY at, guint32 server, guint32 *worst_carrier);
