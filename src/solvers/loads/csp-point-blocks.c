#include "csp-point-blocks.h"

#define LEAST_ROOM 1e-7

gfloat
csp_block_scale (const CspScene *scene, guint32 carrier, gfloat noise)
{
  gdouble strictness = csp_scene_strictness (scene, carrier);

  return (gfloat) (strictness / MAX (1 - strictness * noise, LEAST_ROOM));
}

CspBlock
csp_block_new (guint32 carrier)
{
  return (CspBlock){ .links = g_array_new (FALSE, TRUE, sizeof (CspBlockLink)), .carrier = carrier, .depth = 1 };
}

void
csp_block_set_point (CspBlock *block, guint lane, const CspScene *scene, const CspHearing *heard, guint32 *places)
{
  const guint32 *first = scene->carriers->first;
  gfloat scale = csp_block_scale (scene, block->carrier, heard->rest.noise);
  GArray *links = block->links;

  block->n_points = MAX (block->n_points, lane + 1);
  block->points[lane] = heard->point->at;
  block->weights[lane] = heard->point->weight;
  block->tails[lane] = scale * heard->rest.tail;
  for (guint i = 0; i < links->len; i++)
    places[g_array_index (links, CspBlockLink, i).index] = i;
  for (const CspLink *given = heard->links; given < heard->links + heard->n_links; given++)
    for (guint32 c = first[given->transmitter]; c < first[given->transmitter + 1]; c++)
      {
        if (places[c] >= links->len || g_array_index (links, CspBlockLink, places[c]).index != c)
          places[c] = g_array_append_vals (links, &(CspBlockLink){ .index = c }, 1)->len - 1;
        g_array_index (links, CspBlockLink, places[c]).loads[lane] = scale * given->load;
      }
}

CspPointBlocks *
csp_point_blocks_new (const CspScene *scene, gfloat least_leaked)
{
  CspPointBlocks *blocks = g_new (CspPointBlocks, 1);
  guint n = scene->carriers->n;

  *blocks = (CspPointBlocks){ scene, g_array_new (FALSE, FALSE, sizeof (CspBlock)), g_new (guint32, n),
                              .victims = g_new (GArray *, n), .least_leaked = least_leaked };
  for (guint32 c = 0; c < n; c++)
    {
      blocks->last[c] = CSP_NO_BLOCK;
      blocks->victims[c] = g_array_new (FALSE, FALSE, sizeof (CspBlockLink));
    }
  return blocks;
}

void
csp_point_blocks_free (CspPointBlocks *blocks)
{
  for (guint32 b = 0; b < blocks->list->len; b++)
    g_array_unref (csp_block_at (blocks, b)->links);
  for (guint32 c = 0; c < blocks->scene->carriers->n; c++)
    g_array_unref (blocks->victims[c]);
  g_array_unref (blocks->list);
  g_free (blocks->last);
  g_free (blocks->victims);
  g_free (blocks);
}

guint32
csp_point_blocks_add (CspPointBlocks *blocks, CspBlock block)
{
  block.previous = blocks->last[block.carrier];
  blocks->last[block.carrier] = blocks->list->len;
  g_array_append_val (blocks->list, block);
  CSP_FOR_LINKS (link, block.links)
    link->twin = 0;
  csp_point_blocks_publish (blocks, blocks->last[block.carrier]);
  return blocks->last[block.carrier];
}

CSP_VECTORISED void
csp_point_blocks_publish (CspPointBlocks *blocks, guint32 index)
{
  CspBlock *block = csp_block_at (blocks, index);

  CSP_FOR_LINKS (link, block->links)
    {
      GArray *victims = blocks->victims[link->index];
      guint32 depth = 1;

      while (depth < CSP_MAX_CHANNEL
             && lanes_any (link->loads * (gfloat) blocks->scene->leakage[depth] > blocks->least_leaked))
        depth++;
      block->depth = MAX (block->depth, depth);
      if (link->twin == 0)
        {
          link->twin = g_array_set_size (victims, victims->len + 1)->len;
          blocks->n_links++;
        }
      g_array_index (victims, CspBlockLink, link->twin - 1) = (CspBlockLink){ link->loads, index, { depth } };
    }
}
