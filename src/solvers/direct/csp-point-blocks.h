/* All the points of a scene with their links, laid out for vector arithmetic. Immutable.
 *
 * A block is eight points on one carrier of their server. Loads are relative to the room that noise leaves. Points
 * that no plan can uncover are left out, and of a very fine grid only an even sample is taken. For a target below
 * 100%, one of the safer points of a cell stands for several. */
#pragma once

#include "csp-scene.h"
#include "csp-vector.h"

typedef struct
{
  CspFloats weights; /* 0 in unused lanes */
  CspFloats tails;   /* the unlisted carriers' load if all were on the same channel */
  guint32 carrier;
  guint32 depth;              /* the greatest of its links' */
  gsize first_link, end_link; /* in `heard` */
} CspBlock;

typedef struct
{
  CspFloats loads; /* on the same channel */
  guint32 index;   /* the carrier that a block hears, or the block that hears a carrier */
  guint32 depth;   /* the separations, from 0, at which the link still matters */
} CspBlockLink;

/* A point loses the share slope · load + offset of its weight, but no less than none and no more than all. A point of a
 * sample is covered or not, so that is a step at a load of 1. A point of the area stands for a patch of it, and a
 * gentle ramp keeps the search from fitting its plan to the points. */
typedef struct
{
  gfloat slope, offset;
} CspRamp;

typedef struct
{
  CspRamp ramp;
  guint n_blocks;
  CspBlock *blocks;
  guint32 *first_block;  /* by carrier, and one past the last */
  CspBlockLink *heard;   /* block by block */
  gsize *first_victim;   /* by carrier, and one past the last */
  CspBlockLink *victims; /* carrier by carrier, the shallowest first */
} CspPointBlocks;

/* The points that the blocks of @server are made from: the scene's, or under a limit on spoiling, a foreign cell's. */
const CspPoints *csp_points_to_heed (const CspScene *scene, guint32 server);

/* Returns NULL if cancelled. */
CspPointBlocks *csp_point_blocks_new (const CspScene *scene, const CspWorkers *workers);
void csp_point_blocks_free (CspPointBlocks *blocks);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPointBlocks, csp_point_blocks_free)
