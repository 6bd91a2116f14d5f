/* By Green's theorem, the area is the integral of C dy around the region, where C is the length of the counting cells
 * to the west of a point. C is linear within each cell, so sides are cut at the cells' edges. All of it is in columns
 * and rows, where rows run southwards. */
#include "csp-raster-overlay.h"

typedef struct
{
  const CspRaster *raster;
  gfloat least;
  guint32 **counts; /* by row, made when it is first needed: the counting cells before each column */
} Overlay;

static const guint32 *
counts_of_row (Overlay *overlay, guint row)
{
  const CspRaster *raster = overlay->raster;

  if (overlay->counts[row] == NULL)
    {
      const gfloat *values = raster->values + (gsize) row * raster->columns;
      guint32 *counts = overlay->counts[row] = g_new0 (guint32, raster->columns + 1);

      for (guint i = 0; i < raster->columns; i++)
        counts[i + 1] = counts[i] + (values[i] >= overlay->least);
    }
  return overlay->counts[row];
}

static gdouble
length_to_west (const guint32 *counts, guint columns, gdouble x)
{
  x = CLAMP (x, 0, columns);

  guint column = MIN ((guint) x, columns - 1);
  return counts[column] + (x - column) * (counts[column + 1] - counts[column]);
}

/* The mean of C from @west to @east in one row. */
static gdouble
mean_length (const guint32 *counts, guint columns, gdouble west, gdouble east)
{
  gdouble sum = 0, x = west;

  if (east == west)
    return length_to_west (counts, columns, west);
  while (x < east)
    {
      gdouble next = x < 0 ? MIN (0, east) : x >= columns ? east : MIN (floor (x) + 1, east);

      sum += length_to_west (counts, columns, (x + next) / 2) * (next - x);
      x = next;
    }
  return sum / (east - west);
}

/* @north lies above @south. */
static gdouble
integrate_side (Overlay *overlay, CspXY north, CspXY south)
{
  gdouble sum = 0, y = MAX (north.y, 0), end = MIN (south.y, overlay->raster->rows);

  while (y < end)
    {
      gdouble next = MIN (floor (y) + 1, end);
      gdouble from = csp_xy_between (north, south, (y - north.y) / (south.y - north.y)).x;
      gdouble to = csp_xy_between (north, south, (next - north.y) / (south.y - north.y)).x;

      sum += mean_length (counts_of_row (overlay, (guint) y), overlay->raster->columns, MIN (from, to), MAX (from, to))
             * (next - y);
      y = next;
    }
  return sum;
}

gdouble
csp_raster_area_from (const CspRaster *raster, const CspRegion *region, gfloat least)
{
  g_autofree guint32 **counts = g_new0 (guint32 *, raster->rows);
  Overlay overlay = { raster, least, counts };
  CspBox box = raster->box;
  CspXY cell = { (box.x1 - box.x0) / raster->columns, (box.y1 - box.y0) / raster->rows };
  gdouble n_cells = 0;

  for (const CspRing *ring = region->rings; ring < region->rings + region->n_rings; ring++)
    for (guint i = 0; i < ring->n_corners; i++)
      {
        CspXY a = region->corners[ring->first + i], b = region->corners[ring->first + (i + 1) % ring->n_corners];

        a = (CspXY){ (a.x - box.x0) / cell.x, (box.y1 - a.y) / cell.y };
        b = (CspXY){ (b.x - box.x0) / cell.x, (box.y1 - b.y) / cell.y };
        n_cells += b.y < a.y ? integrate_side (&overlay, b, a) : -integrate_side (&overlay, a, b);
      }
  for (guint row = 0; row < raster->rows; row++)
    g_free (counts[row]);
  return n_cells * cell.x * cell.y;
}
