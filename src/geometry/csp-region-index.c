/* The region's box is cut into level bands, and each lists the sides that reach into it. */
#include "csp-region-index.h"

#define MOST_BANDS 4096

/* Sides that are as tall as the region are in every band, so there are fewer bands where that would take more. */
#define MOST_ENTRIES 4e6

typedef struct
{
  CspXY from, to;
} Side;

struct _CspRegionIndex
{
  const CspRegion *region;
  guint n_bands;
  GArray **bands; /* of Side */
};

static Side
side_of (const CspRegion *region, const CspRing *ring, guint i)
{
  return (Side){ region->corners[ring->first + i], region->corners[ring->first + (i + 1) % ring->n_corners] };
}

static guint
count_bands (const CspRegion *region)
{
  gdouble climb = 0;

  for (const CspRing *ring = region->rings; ring < region->rings + region->n_rings; ring++)
    for (guint i = 0; i < ring->n_corners; i++)
      climb += fabs (side_of (region, ring, i).to.y - side_of (region, ring, i).from.y);
  return (guint) fmax (
      fmin (MOST_ENTRIES * (region->box.y1 - region->box.y0) / climb, MIN (region->n_corners, MOST_BANDS)), 1);
}

static guint
band_of (const CspRegionIndex *index, gdouble y)
{
  CspBox box = index->region->box;

  return (guint) fmin ((y - box.y0) / (box.y1 - box.y0) * index->n_bands, index->n_bands - 1);
}

CspRegionIndex *
csp_region_index_new (const CspRegion *region)
{
  CspRegionIndex *index = g_new (CspRegionIndex, 1);

  index->region = region;
  index->n_bands = count_bands (region);
  index->bands = g_new (GArray *, index->n_bands);
  for (guint band = 0; band < index->n_bands; band++)
    index->bands[band] = g_array_new (FALSE, FALSE, sizeof (Side));
  for (const CspRing *ring = region->rings; ring < region->rings + region->n_rings; ring++)
    for (guint i = 0; i < ring->n_corners; i++)
      {
        Side side = side_of (region, ring, i);
        guint last = band_of (index, MAX (side.from.y, side.to.y));

        for (guint band = band_of (index, MIN (side.from.y, side.to.y)); band <= last; band++)
          g_array_append_val (index->bands[band], side);
      }
  return index;
}

void
csp_region_index_free (CspRegionIndex *index)
{
  for (guint band = 0; band < index->n_bands; band++)
    g_array_unref (index->bands[band]);
  g_free (index->bands);
  g_free (index);
}

gboolean
csp_region_index_contains (const CspRegionIndex *index, CspXY at)
{
  gboolean inside = FALSE;

  if (index->region->is_box || !csp_box_contains (index->region->box, at))
    return csp_box_contains (index->region->box, at);

  const GArray *sides = index->bands[band_of (index, at.y)];
  for (guint i = 0; i < sides->len; i++)
    inside ^= csp_side_lies_east (g_array_index (sides, Side, i).from, g_array_index (sides, Side, i).to, at);
  return inside;
}
