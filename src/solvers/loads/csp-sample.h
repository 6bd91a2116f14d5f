/* A sample of all the points of a scene, for the searches that give points up.
 *
 * Points that no plan can uncover are left out, and of a very fine grid only an even part is taken. For a target below
 * 100%, one of the safer points of a cell stands for several. */
#pragma once

#include "csp-loads.h"

/* The points that the blocks of @server are made from: the scene's, or under a limit on spoiling, a foreign cell's. */
const CspPoints *csp_points_to_heed (const CspScene *scene, guint32 server);

/* Nothing may be added to the blocks, so threads can share them. Returns NULL if cancelled. */
CspPointBlocks *csp_sample_points (const CspScene *scene, const CspWorkers *workers);

/* The loss that suits the sample of @scene. */
CspLoss csp_sample_loss (const CspScene *scene);
