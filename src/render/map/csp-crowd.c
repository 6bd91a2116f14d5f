#include "csp-crowd.h"

typedef struct
{
  gint left, top, right, bottom; /* the last two are one past the end */
} CellRange;

CspCrowd
csp_crowd_new (const CspViewport *viewport, gdouble cell_px)
{
  gint columns = (gint) (viewport->width / cell_px) + 1, rows = (gint) (viewport->height / cell_px) + 1;

  return (CspCrowd){ cell_px, columns, rows, g_new0 (guint8, (gsize) columns * rows) };
}

void
csp_crowd_clear (CspCrowd *crowd)
{
  g_clear_pointer (&crowd->counts, g_free);
}

static CellRange
cells_under (const CspCrowd *crowd, CspBox pixels)
{
  gdouble cell = crowd->cell_px;

  return (CellRange){
    (gint) CLAMP (pixels.x0 / cell, 0, crowd->columns),
    (gint) CLAMP (pixels.y0 / cell, 0, crowd->rows),
    (gint) CLAMP (pixels.x1 / cell + 1, 0, crowd->columns),
    (gint) CLAMP (pixels.y1 / cell + 1, 0, crowd->rows),
  };
}

guint
csp_crowd_weigh (const CspCrowd *crowd, CspBox pixels)
{
  CellRange range = cells_under (crowd, pixels);
  guint weight = 0;

  for (gint row = range.top; row < range.bottom; row++)
    for (gint column = range.left; column < range.right; column++)
      weight += crowd->counts[row * crowd->columns + column];
  return weight;
}

void
csp_crowd_fill (CspCrowd *crowd, CspBox pixels)
{
  CellRange range = cells_under (crowd, pixels);

  for (gint row = range.top; row < range.bottom; row++)
    memset (&crowd->counts[row * crowd->columns + range.left], 1, range.right - range.left);
}

gboolean
csp_crowd_claim (CspCrowd *crowd, CspBox pixels)
{
  if (csp_crowd_weigh (crowd, pixels) > 0)
    return FALSE;
  csp_crowd_fill (crowd, pixels);
  return TRUE;
}

gboolean
csp_crowd_add (CspCrowd *crowd, CspXY pixel, guint weight)
{
  gdouble column = pixel.x / crowd->cell_px, row = pixel.y / crowd->cell_px;

  if (column < 0 || row < 0 || column >= crowd->columns || row >= crowd->rows)
    return FALSE;

  guint8 *count = &crowd->counts[(gint) row * crowd->columns + (gint) column];
  gboolean was_empty = *count == 0;

  *count = MIN (*count + weight, G_MAXUINT8);
  return was_empty;
}
