/* The points that a search looks at, with their links, laid out for vector arithmetic.
 *
 * A block is up to eight points on one carrier of their server. Loads are relative to the room that noise leaves. */
#pragma once

#include "csp-lane-math.h"
#include "csp-links.h"

#define CSP_NO_BLOCK G_MAXUINT32

/* One end of a link: the carrier that a block hears, or the block that hears a carrier. */
typedef struct
{
  CspFloats loads; /* on the same channel */
  guint32 index;
  union
  {
    guint32 depth; /* at the carrier's end: the separations, from 0, at which the link still matters */
    guint32 twin;  /* at the block's end: one past the place of the other end, or 0 until it is published */
  };
} CspBlockLink;

typedef struct
{
  CspFloats weights;  /* 0 in unused lanes */
  CspFloats tails;    /* the unlisted carriers' load if all were on the same channel */
  CspFloats unlisted; /* what the evaluator has found beyond the links */
  GArray *links;      /* of CspBlockLink */
  guint32 carrier, n_points;
  guint32 depth;    /* the greatest of its links' */
  guint32 previous; /* the block before it on its carrier, or CSP_NO_BLOCK */
  CspXY points[CSP_LANES];
} CspBlock;

typedef struct
{
  const CspScene *scene; /* borrowed */
  GArray *list;          /* of CspBlock */
  guint32 *last;         /* by carrier: its latest block, or CSP_NO_BLOCK */
  GArray **victims;      /* by carrier, of CspBlockLink: the blocks that hear it */
  gsize n_links;
  gfloat least_leaked; /* a smaller load from another channel does not count for the depths */
} CspPointBlocks;

static inline CspBlock *
csp_block_at (const CspPointBlocks *blocks, guint32 index)
{
  return &g_array_index (blocks->list, CspBlock, index);
}

#define CSP_FOR_BLOCKS(index, blocks, carrier)                                                                         \
  for (guint32 (index) = (blocks)->last[carrier]; (index) != CSP_NO_BLOCK;                                             \
       (index) = csp_block_at (blocks, index)->previous)

#define CSP_FOR_LINKS(link, array)                                                                                     \
  for (CspBlockLink * (link) = (gpointer) (array)->data, *link##_end = (link) + (array)->len; (link) < link##_end;     \
       (link)++)

/* The links of a sample do not fit in the cache, so a loop over them asks for those a kilobyte ahead. */
#define csp_prefetch_links(link) __builtin_prefetch ((const char *) (link) + 1024)

/* What a point hears, on a carrier without a control margin. */
typedef struct
{
  const CspPoint *point;
  const CspLink *links;
  guint n_links;
  CspLinkRest rest;
} CspHearing;

/* What a load at a point with this @noise counts for in a block of @carrier. */
gfloat csp_block_scale (const CspScene *scene, guint32 carrier, gfloat noise);

/* Without points. */
CspBlock csp_block_new (guint32 carrier);

/* Enters a point in @lane, which is the first unused one or has that point already. @places is scratch, by carrier. */
void csp_block_set_point (CspBlock *block, guint lane, const CspScene *scene, const CspHearing *heard, guint32 *places);

/* Without blocks. */
CspPointBlocks *csp_point_blocks_new (const CspScene *scene, gfloat least_leaked);
void csp_point_blocks_free (CspPointBlocks *blocks);

/* Takes over @block, and publishes it. */
guint32 csp_point_blocks_add (CspPointBlocks *blocks, CspBlock block);

/* Brings `victims` up to date with the links of one block. */
void csp_point_blocks_publish (CspPointBlocks *blocks, guint32 index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPointBlocks, csp_point_blocks_free)
